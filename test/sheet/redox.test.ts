import { describe, expect, test } from "vitest";
import { DatabaseFile } from "../../src/formats/phreeqc/database-file.js";
import { BASE } from "../databases/batch.js";
import { open, samples, speciate } from "./fixture.js";

const MOLAL = { units: "mmol/kgw" };

describe("Eh and pe", () => {
  // At 25 °C a pe of 1 is 59.16 mV.
  test.each([
    ["Eh (mV)", 591.6, {}],
    ["Eh, V", 0.5916, {}],
    ["Eh", 591.6, {}],
    ["pe", 10, {}],
    ["ORP (mV vs SHE)", 591.6, {}],
    ["ORP (mV)", 391.6, { orpOffset: "200" }],
  ])("%s of %d is a pe of 10", (header, value, options) => {
    expect(samples(`pH\t${header}\n3\t${value}`, options)[0].pe).toBeCloseTo(10, 3);
  });

  test.each(["ORP (mV)", "Eh (mV Ag/AgCl)"])("%s is not taken for Eh", (header) => {
    expect(open(`T,pH,${header}\n25,7,100`).columns).toMatchObject({
      potentials: [],
      warnings: [expect.stringContaining("--orp-offset")],
    });
  });

  const [shared, measured, without, spoilt] = speciate(
    "pH,pe,Fe,Fe(II),SO4,NO3,Mn\n2,13,3,,8,1,0.1\n2,13,3,1,8,1,0.1\n2,,3,,8,1,0.1\n2,high,3,,8,1,0.1",
    MOLAL,
  );

  test("a total is shared by the Nernst equation, and the states that were measured stay", () => {
    // Fe+2 = Fe+3 + e- has a log K of -13.02.
    expect(Math.log10(shared["activity:Fe+3"] / shared["activity:Fe+2"])).toBeCloseTo(13 - 13.02, 5);
    expect(shared["total:Fe+2"] + shared["total:Fe+3"]).toBeCloseTo(0.003, 9);
    expect(shared).toMatchObject({ pe: 13, "total:SO4-2": 0.008, "total:NO3-": 0.001 });
  });

  test("a mineral that takes electrons has a saturation index only where there is a pe", () => {
    // MnO2 + 4 H+ + 2 e- = Mn+2 + 2 H2O has a log K of 41.38.
    const product = Math.log10(shared["activity:Mn+2"] * shared.water_activity ** 2) + 4 * 2 + 2 * 13;
    expect(shared["si:Pyrolusite"]).toBeCloseTo(product - 41.38, 4);
    expect(without["si:Pyrolusite"]).toBeNaN();
  });

  test("a measured state outranks the pe", () => {
    expect(measured).toMatchObject({ "total:Fe+2": 0.001, "total:Fe+3": 0.002 });
  });

  test("a row without a usable pe is speciated without one", () => {
    expect(without).toMatchObject({ "total:Fe+2": 0.003, "total:Fe+3": 0 });
    expect(spoilt).toMatchObject({ "total:Fe+2": 0.003, message: expect.stringContaining('"high" under "pe"') });
  });
});

describe("valence states that only the database knows", () => {
  const chromium = `SOLUTION_MASTER_SPECIES
    Cr CrO4-2 0 Cr 52; Cr(6) CrO4-2 0 Cr; Cr(2) Cr+2 0 Cr; Cr(3) Cr+3 0 Cr
    SOLUTION_SPECIES
    CrO4-2 = CrO4-2
    CrO4-2 + 8 H+ + 3 e- = Cr+3 + 4 H2O; log_k 77
    CrO4-2 + 8 H+ + 4 e- = Cr+2 + 4 H2O; log_k 70\n`;
  const database = new DatabaseFile(BASE + chromium, "base.dat");

  test.each([
    ["Cr(VI)", "2", { "CrO4-2": 0.002 }],
    ["Cr+++,Cr6+", "1,2", { "Cr+3": 0.001, "CrO4-2": 0.002 }],
    ["Chromium (mmol/kgw),Hexavalent chromium", "3,2", { "Cr+3": 0.001, "CrO4-2": 0.002 }],
    ["Cr_tot (mmol/kgw),Cr_III_diss", "3,1", { "Cr+3": 0.001, "CrO4-2": 0.002 }],
  ])("%s of %s", (headers, cells, expected) => {
    const [row] = speciate(`pH,${headers}\n4,${cells}`, MOLAL, database);
    for (const [name, value] of Object.entries(expected)) expect(row[`total:${name}`]).toBeCloseTo(value, 10);
  });
});

describe("acid waters", () => {
  test.each(["Alkalinity (mg/L as CaCO3)", "HCO3 (mg/L)"])(
    "a net acidity under %s leaves no carbon, with a warning",
    (header) => {
      const text = `pH,${header},Ca (mmol/kgw),SO4 (mmol/kgw)\n4.2,-40,3,3\n3,-40,3,3.5\n6.2,-40,3,3`;
      for (const row of speciate(text)) {
        expect(row).toMatchObject({
          status: "warning",
          "total:HCO3-": 0,
          message: expect.stringContaining("without carbon"),
        });
      }
    },
  );

  test("measured inorganic carbon then takes its place", () => {
    expect(speciate("pH,Alk (meq/kgw),DIC (mmol/kgw)\n4.2,-1,2")[0]["total:HCO3-"]).toBe(0.002);
  });

  test("a negative alkalinity in an alkaline water is an error", () => {
    expect(speciate("pH,Alk (meq/kgw)\n8,-1")[0].status).toBe("error");
  });
});
