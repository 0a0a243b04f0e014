import fc from "fast-check";
import { expect, test } from "vitest";
import { csvLine } from "../../src/formats/csv.js";
import { openBuiltIn } from "../../src/formats/phreeqc/open.js";
import { InputError } from "../../src/problem/errors.js";
import { Speciation } from "../../src/sheet/speciate.js";
import { BATCH_SIZE } from "../../src/sheet/waters.js";
import { dilute, open, speciate } from "./fixture.js";

const HEADER = "Sample,Temp,pH,Ca (mmol/kgw),Cl (mmol/kgw),Alkalinity (meq/kgw)";
const GOOD = "good,25,8.3,1,1,1";

test("a sample keeps its totals and alkalinity, and its imbalance is reported, not removed", () => {
  const [row] = speciate("pH,Na (mmol/kgw),Cl (mmol/kgw),Alk (meq/kgw)\n7,3,0.5,0.5");
  expect([row["total:Na+"], row["total:Cl-"], row.alkalinity]).toEqual([0.003, 0.0005, 0.0005]);
  expect(row.charge_balance).toBeCloseTo(50, 1);
});

test("a saturation index is the ion activity product over K, and empty where an element is absent", () => {
  const [salty, fresh] = speciate("pH,Na (mol/kgw),Cl (mol/kgw)\n7,0.1,0.1\n7,0.001,n.d.");
  expect(salty["si:Halite"]).toBeCloseTo(Math.log10(salty["activity:Na+"] * salty["activity:Cl-"]) - 1.57, 6);
  expect(fresh["si:Halite"]).toBeNaN();
});

test.each([
  ["bad,25,8,high,1,1", /"high" under "Ca \(mmol\/kgw\)" is not a number/],
  ["bad,25,,1,1,1", /pH is missing/],
  ["bad,25,83,1,1,1", /pH 83 is outside/],
  ["bad,25,8,-1,1,1", /negative/],
  ["bad, unquoted,25,8,1,1,1", /7 cells under 6 headers/],
  ['"bad,25,8,1,1,1', /quote/],
  ["bad,25,12,1,1,0.1", /alkalinity/i],
])("the row %j is an error of its own, and its neighbours are solved", (bad, message) => {
  const [alone] = speciate(`${HEADER}\n${GOOD}`);
  const [before, failed, after] = speciate([HEADER, GOOD, bad, GOOD.replace("good", '"good"')].join("\n"));
  expect([before, after]).toEqual([alone, alone]);
  expect(failed).toMatchObject({ status: "error", ionic_strength: "", message: expect.stringMatching(message) });
});

test("a trace of alkalinity in an acid water warns of the carbon that it implies", () => {
  expect(speciate(`${HEADER}\nacid,25,3,1,2,0.1`)[0].message).toContain("over 1 atm of CO2");
});

test("a negative alkalinity is accepted", () => {
  expect(speciate(`${HEADER}\nacid,25,4,1,2,-0.1`)[0]).toMatchObject({ status: "ok", alkalinity: -1e-4 });
});

test("a sample outside the database's range, and a column that it lacks, are warned of", async () => {
  const brine = await openBuiltIn("brine");
  expect(speciate(`${HEADER}\nhot,60,7,1,1,1`, {}, brine)[0].message).toMatch(/60 °C is outside.*20 to 30 °C/);
  expect(open("T,pH,F (mg/L)\n25,7,1", {}, brine).columns.warnings).toEqual([
    expect.stringMatching(/"F \(mg\/L\)".*lacks/),
  ]);
});

test("a row's result does not depend on its place among the batches", () => {
  const others = Array.from({ length: BATCH_SIZE + 2 }, (_, i) => `s,${i % 60},${6 + (i % 3)},${i % 7},2,${i % 4}`);
  const rows = speciate([HEADER, GOOD, ...others, GOOD].join("\n"));
  expect(rows.filter(({ message }) => /^(The charges are [^:]*:[^.]*\.)?$/.test(message))).toHaveLength(
    others.length + 2,
  );
  expect(rows.at(-1)).toEqual(rows[0]);
});

test("a sample's name is never a formula in the output", () => {
  const [[row]] = new Speciation(open(`${HEADER}\n${GOOD.replace("good", "=1+1")}`), dilute).batches();
  expect(csvLine(row.cells)).toMatch(/^'=1\+1,/);
});

test("a damaged sheet gives a located error, or rows that are solved or say why not", () => {
  const text = `Title\n${HEADER}\n${GOOD}\n"b, c",10,6.5,2,<1,4\n`;
  const junk = ["", ",", ";", '"', "\n", "\r", "-", "1e400", "1e-320", "99999", "(", "\t", ".", "µ", "constructor"];
  const edit = fc.tuple(fc.nat(text.length), fc.nat(4), fc.constantFrom(...junk));
  const survives = (edits) => {
    try {
      for (const row of speciate(
        edits.reduce((all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut), text),
      )) {
        if (row.status === "error") expect(row.message).toMatch(/\w/);
        else if (row.status !== "skipped") expect(row.ionic_strength).toBeGreaterThan(0);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.at.file).toBe("lab.csv");
    }
  };
  fc.assert(fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), survives), { seed: 7, numRuns: 150 });
});
