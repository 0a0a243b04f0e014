import { describe, expect, it } from "vitest";
import { parseContent, parseQuantity } from "../../src/problem/units.js";

describe("parseQuantity", () => {
  it.each([
    ["1.5d-3", "number", 0.0015],
    ["+.5D+1", "number", 5],
    ["−2.", "number", -2],
    ["2d", "time", 172_800],
    ["2d0", "time", 2],
    ["1 yr", "time", 31_557_600],
    ["8.64 cm/d", "velocity", 1e-6],
    ["1e-5 cm² s⁻¹", "diffusivity", 1e-9],
    ["212 °F", "temperature", 100],
    ["300 K", "temperature", 26.85],
    ["101.325 kPa", "pressure", 1],
    ["3 µmol / kgw", "molality", 3e-6],
    ["2 meq/kgw", "alkalinity", 0.002],
    ["10 kcal/mol", "energy", 41.84],
    ["20 uF/cm2", "capacitance", 0.2],
    ["1 mol/cm2/min", "areaRate", 1e4 / 60],
    ["30 %", "fraction", 0.3],
  ])("reads %s as a %s", (text, dimension, expected) => {
    expect(parseQuantity(text, dimension) / expected).toBeCloseTo(1, 12);
  });

  it.each([
    ["1,5", "number", /decimal point/],
    ["1 000", "length", /separator of thousands/],
    ["1.2.3", "number", /not a number/],
    ["NaN", "number", /not a number/],
    ["0x10", "number", /BAD_UNIT/],
    ["1e999", "number", /too large/],
    ["3 m", "time", /s, min, h, d or yr/],
    ["1 constructor", "time", /BAD_UNIT/],
    ["0.1 M", "molality", /needs a density/],
    ["0.1 mol/L", "molality", /needs a density/],
  ])("refuses %s as a %s", (text, dimension, cause) => {
    expect(() => parseQuantity(text, dimension)).toThrow(cause);
  });
});

describe("parseContent", () => {
  it("keeps apart what is per kg of water and per m³ of medium", () => {
    expect(parseContent("2 meq/kgw", ["mol"], "mol/m3")).toEqual({ value: 0.002, unit: "mol", per: "kgw" });
    expect(parseContent("2", ["mol"], "mol/m3")).toEqual({ value: 2, unit: "mol", per: "m3" });
    expect(parseContent("5 ppm/m3rock", ["mol", "g"], "mol")).toEqual({ value: 0.005, unit: "g", per: "m3" });
  });

  it("refuses a content per kg, which could be one of rock", () => {
    expect(() => parseContent("10 meq/kg", ["mol"], "mol/m3")).toThrow(/BAD_UNIT/);
  });
});
