import { describe, expect, test } from "vitest";
import { open, samples } from "./fixture.js";

/** One value under one header, in a water whose density is given as 1. */
const one = (header, value, options) => samples(`pH\tDensity (kg/L)\t${header}\n7\t1\t${value}`, options)[0];
const expectNear = (actual, expected, tolerance) => expect(Math.abs(actual / expected - 1)).toBeLessThan(tolerance);

describe("headers", () => {
  // Each value is 0.1 mmol/L, by standard atomic weights.
  test.each([
    ["Calcium (mg/L)", 4.008, "Ca+2"],
    ["CA, DISSOLVED MG/L", 4.008, "Ca+2"],
    ["ca_mg_l", 4.008, "Ca+2"],
    ["Ca²⁺ [meq/L]", 0.2, "Ca+2"],
    ["Ca++ (mM)", 0.1, "Ca+2"],
    ["Ca (mg/L as CaCO3)", 10.009, "Ca+2"],
    ["Mg mg/L", 2.4305, "Mg+2"],
    ["Mg (mg L-1)", 2.4305, "Mg+2"],
    ["Na (ppm)", 2.299, "Na+"],
    ["K (mol/kgw)", 1e-4, "K+"],
    ["F (µg/L)", 1900, "F-"],
    ["Cl- (g/m3)", 3.545, "Cl-"],
    ["SO4 2- (mg/L)", 9.606, "SO4-2"],
    ["SO4-2 (meq/L)", 0.2, "SO4-2"],
    ["SO4-S (mg/L)", 3.206, "SO4-2"],
    ["Sulfate (SO4) mg/L", 9.606, "SO4-2"],
    ["Nitrate (mg/L)", 6.2, "NO3-"],
    ["NO3-N (mg/L)", 1.4007, "NO3-"],
    ["NO3 (mg N/L)", 1.4007, "NO3-"],
    ["Ammonia as N, mg/l", 1.4007, "NH4+"],
    ["PO4 (mg/L as P2O5)", 7.097, "PO4-3"],
    ["Si (mg/L)", 2.8085, "H4SiO4"],
    ["Silica (mg/L)", 6.008, "H4SiO4"],
    ["Fe (ppb)", 5585, "Fe+2"],
    ["Fe(III) (umol/L)", 100, "Fe+3"],
    ["As (ug/L)", 7492, "H3AsO4"],
    ["Cl (mg Cl/L)", 3.545, "Cl-"],
    ["Mg ug/L", 2430.5, "Mg+2"],
    ["Mg (mg Mg/L)", 2.4305, "Mg+2"],
    ["Ferrous iron as Fe (mg/L)", 5.585, "Fe+2"],
    ["Nitrogen, nitrate (mg/L)", 1.4007, "NO3-"],
    ["Nitrogen, nitrate (mg/L as NO3)", 6.2, "NO3-"],
    ["Arsenic as As (ug/L)", 7492, "H3AsO4"],
    ["Iron, ferric (mg/L)", 5.585, "Fe+3"],
    ["F (mg F/L)", 1.9, "F-"],
    ["Nitrate (mg NO3-N/L)", 1.4007, "NO3-"],
    ["Nitrate (NO3) as N (mg/L)", 1.4007, "NO3-"],
    ["Nitrate (mg/l asNO3)", 6.2, "NO3-"],
    ["Nitrate/Nitrite as N (mg/L)", 1.4007, "NO3-"],
    ["Ammonia-nitrogen as N (mg/L)", 1.4007, "NH4+"],
    ["Na+ (Molality)", 1e-4, "Na+"],
    ["Calcium, water, filtered, milligrams per liter", 4.008, "Ca+2"],
    ["p01046", 5585, "Fe+2"],
    ["S(6) (mg/L)", 9.606, "SO4-2"],
    ["N(-3) (mg/L)", 1.4007, "NH4+"],
    ["N(3) (mg/L)", 1.4007, "NO2-"],
  ])("%s is read in its unit and basis", (header, value, species) => {
    expectNear(one(header, value).totals.get(species), 1e-4, 1e-3);
  });

  // Each value is 1 meq/L.
  test.each([
    ["Alkalinity (mg/L as CaCO3)", 50.04],
    ["Total alkalinity, mg CaCO3/L", 50.04],
    ["Alk as HCO3 (mg/L)", 61.02],
    ["Alkalinity (meq/L)", 1],
    ["Alkalinity (mmol/L as CaCO3)", 0.5],
    ["HCO3 (mg/L)", 61.02],
    ["Bicarbonate alkalinity as CaCO3 (mg/L)", 50.04],
    ["CO3 (mg/L)", 30],
  ])("%s is alkalinity", (header, value) => {
    const { kind, value: found } = one(header, value).carbon;
    expect(kind).toBe("alk");
    expectNear(found, 1e-3, 1e-3);
  });

  test.each([
    ["Temp °C", 10],
    ["Temperature (deg F)", 50],
    ["T/K", 283.15],
  ])("%s is a temperature", (header, value) => {
    expect(one(header, value).temperature).toBeCloseTo(10, 9);
  });

  test.each([
    ["Ca", /MISSING_UNIT at lab.csv:1.*--units/],
    ["Alkalinity (mg/L)", /AMBIGUOUS_BASIS.*--alkalinity-as/],
    ["Ca (gpg)", /BAD_UNIT/],
    ["F (?g/L)", /BAD_UNIT/],
    ["Ca (%)", /BAD_UNIT/],
    ["SiO2 (meq/L)", /BAD_UNIT.*equivalents/],
    ["NO3 as P (mg/L)", /BAD_UNIT.*as P/],
    ["F (mg Cl/L)", /BAD_UNIT.*as Cl/],
    ["PH", /DUPLICATE_COLUMN.*--ignore "PH"/],
  ])("%s is asked about", (header, message) => {
    expect(() => one(header, 1)).toThrow(message);
  });

  test("options answer what the headers leave open, and override nothing that they state", () => {
    const options = { units: "mg/L", alkalinityAs: "HCO3", ignore: ["b"] };
    const [{ totals, carbon }] = samples("pH,B,Ca,Na (mmol/L),Alkalinity\n7,x,40.08,1,61.02", options);
    for (const value of [totals.get("Ca+2"), totals.get("Na+"), carbon.value]) expectNear(value, 1e-3, 5e-3);
  });

  test("a concentration that is not understood is carried through with a warning, and a bulk measure without", () => {
    const { carried, warnings } = open("pH,T,Calcum (mg/L),TDS (mg/L),Y\n7,9,1,2,3").columns;
    expect(carried).toEqual([2, 3, 4]);
    expect(warnings).toEqual([expect.stringContaining("Calcum")]);
  });
});

describe("conversion", () => {
  // 4 mol/kgw NaCl: 233.77 g of salt in 1233.77 g, at about 1.14 kg/L.
  const [salt, density] = [4 * 58.4428, 1.14];
  const perKg = 4000 / (1000 + salt);

  test.each([
    ["mol/L", perKg * density, perKg * density],
    ["ppm", perKg * 22_989.8, perKg * 35_453],
    ["mol/kgw", 4, 4],
  ])("4 molal NaCl in %s comes back as 4 molal", (unit, na, cl) => {
    const [{ totals }] = samples(`pH,Density (g/cm3),Na (${unit}),Cl (${unit})\n7,${density},${na},${cl}`);
    expectNear(totals.get("Na+"), 4, 1e-9);
    expectNear(totals.get("Cl-"), 4, 1e-9);
  });

  test("alkalinity outranks its parts, which outrank inorganic carbon; and 0 is no alkalinity", () => {
    const text =
      "pH,Alk (meq/kgw),HCO3 (mmol/kgw),CO3 (mmol/kgw),DIC (mmol/kgw)\n8,1,2,3,4\n8,,2,3,4\n4,0,,,4\n3,-1,,,";
    expect(samples(text).map(({ carbon }) => `${carbon.kind} ${carbon.value}`)).toEqual([
      "alk 0.001",
      "alk 0.008",
      "tot 0.004",
      "alk -0.001",
    ]);
  });

  test.each(["", "<0.01", "< 0,5", "n.d.", "ND", "N/A", "bdl", "-"])("%j is an absent substance", (cell) => {
    expect(one("Ca (mg/L)", cell).totals.size).toBe(0);
  });
});

describe("files", () => {
  const PLAIN = 'Sample,Temp (°C),pH,SO4 (mg/L),F (µg/L)\n"Río, low",9.5,7.25,1620,80\n';
  const EUROPEAN = "Survey of pH, Ca;;\n\nSample;Temp;pH;SO4;F\n;°C;-;mg/l;µg/l\nRío, low;9,5;7,25;1.620;80\n;;;;\n";

  test.each([
    ["a title, units below, semicolons and decimal commas", EUROPEAN],
    ["Windows-1252", Buffer.from(EUROPEAN, "latin1")],
    ["UTF-16", Buffer.from(`\ufeff${PLAIN}`, "utf16le")],
    ["a byte-order mark and CRLF", `\ufeff${PLAIN.replaceAll("\n", "\r\n")}`],
    ["carriage returns alone", PLAIN.replaceAll("\n", "\r")],
    ["a sep= line and spaces", `sep=,\n${PLAIN.replace(",9.5,", " , 9.5 , ").replace('"Río', ' "Río')}`],
    ["quoted thousands", PLAIN.replace("1620", '"1,620"')],
    ["a header on two lines of one cell", PLAIN.replace("SO4 (mg/L)", '"SO4\n(mg/L)"')],
  ])("%s change nothing", (_, content) => {
    expect(samples(content)).toEqual(samples(PLAIN));
    expect([...open(content).rows()][0].cells[0]).toBe("Río, low");
  });

  test("a number that may be thousands is asked about when no other shows the decimal mark", () => {
    const text = "pH;SO4 (mmol/kgw)\n7;12\n7;1,620";
    expect(() => samples(text)).toThrow(/AMBIGUOUS_NUMBER at lab.csv:3.*--decimal/);
    expect(samples(text, { decimal: "comma" })[1].totals.get("SO4-2")).toBeCloseTo(0.00162, 12);
  });

  test("a workbook is told from text, and a table without known headers from a sheet", () => {
    expect(() => open(Uint8Array.of(0x50, 0x4b, 3, 4, 0, 0))).toThrow("save it as CSV");
    expect(() => open("x,y\n1,2")).toThrow("NO_HEADER");
  });
});
