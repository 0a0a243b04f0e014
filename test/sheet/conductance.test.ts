import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { DatabaseFile } from "../../src/formats/phreeqc/database-file.js";
import { conductanceColumn } from "../../src/sheet/conductance.js";
import { Speciation } from "../../src/sheet/speciate.js";
import { dilute, open } from "./fixture.js";

function speciate(text, database = dilute) {
  const speciation = new Speciation(open(text, {}, database), database);
  const rows = [...speciation.batches()].flat();
  return rows.map(({ cells }) => Object.fromEntries(speciation.headers.map((header, i) => [header, cells[i]])));
}

const without = (options) => new DatabaseFile(readFileSync("databases/dilute.dat", "utf8").replace(options, ""), "cut");

/** The standard of 0.01 mol/L KCl has 1413 µS/cm at 25 °C and 1278 at 20 °C. */
const standard = (header, ...rows) => `Temp,pH,K (mmol/L),Cl (mmol/L),${header}\n${rows.join("\n")}`;

test.each([
  ["EC (µS/cm)", 1, 25],
  ["Specific conductance, water, unfiltered, microsiemens per centimeter at 25 degrees Celsius", 1, 25],
  ["SpCond_uS_cm", 1, 25],
  ["EC25 [dS/m]", 1000, 25],
  ["Sp. Cond. mS cm-1", 1000, 25],
  ["Conductivity (µmhos/cm)", 1, 25],
  ["Leitfähigkeit bei 20 °C (mS/m)", 10, 20],
  ["Electrical conductivity (S/m)", 1e4, 25],
  ["EC", undefined, 25],
  ["EC (?S/cm)", undefined, 25],
])("%j is a conductance in units of %s µS/cm at %d °C", (header, factor, reference) => {
  expect(conductanceColumn(header, 0)).toMatchObject({ reference, factor });
});

test.each(["Sc", "Sc (ug/L)", "Hydraulic conductivity (m/s)", "EC method", "Condition"])(
  "%j is no conductance",
  (header) => {
    expect(conductanceColumn(header, 0)).toBeUndefined();
  },
);

test("the calculated conductance is at the header's temperature, whatever the sample's", () => {
  for (const [header, measured] of [
    ["EC (uS/cm)", 1413],
    ["EC at 20 C (mS/cm)", "1.2780"],
  ]) {
    for (const row of speciate(standard(header, `5,7,10,10,${measured}`, `60,7,9.85,9.85,${measured}`))) {
      expect(Math.abs(row.conductance_difference)).toBeLessThan(0.6);
      expect(row.status).toBe("ok");
    }
  }
});

test("an analysis that lacks a salt balances in charge, and is found out by its conductance", () => {
  const [row] = speciate(standard("EC (uS/cm)", "25,7,5,5,1413"));
  expect(row).toMatchObject({ status: "warning", message: expect.stringMatching(/49 % below .* a missing ion/) });
});

test("a cell that is no number, and a row that fails, leave the others compared", () => {
  const [text, failed, good] = speciate(
    standard("EC (uS/cm)", "25,7,10,10,broken", "25,,10,10,1413", "25,7,10,10,1413"),
  );
  expect(text).toMatchObject({ status: "ok", conductance: good.conductance, conductance_difference: Number.NaN });
  expect(failed.status).toBe("error");
  expect(Math.abs(good.conductance_difference)).toBeLessThan(0.6);
});

test("the analysis is not blamed where the database has no coefficient for a major ion", () => {
  const [row] = speciate(standard("EC (uS/cm)", "25,7,10,10,1413"), without(/-dw 1.96e-9[^;#]*/));
  expect(row.message).toMatch(/ions that have no diffusion coefficient/);
  expect(row.message).not.toMatch(/missing ion/);
});

test("the summary says why a column is not checked", () => {
  expect(open(standard("EC", "25,7,10,10,1413")).columns.warnings.join()).toMatch(/"EC" is not checked. Give its unit/);
  const bare = without(/-dw [^;#]*/g);
  expect(open(standard("EC (uS/cm)", "25,7,10,10,1413"), {}, bare).columns.warnings.join()).toMatch(
    /no diffusion coefficients/,
  );
});
