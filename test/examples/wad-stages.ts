import { expect } from "vitest";

const CATIONS = { Na: "total:Na+", Mg: "total:Mg+2", Ca: "total:Ca+2" };

function stage(row) {
  if (row["total:Cl-"] > 0.566 / 2) return "saline";
  return Object.keys(CATIONS).sort((a, b) => row[CATIONS[b]] - row[CATIONS[a]])[0];
}

/** The stages of section 7.2.1 of the CHEPROO User's Guide, in the rows of a breakthrough curve. */
export function expectFourStages(rows) {
  const starts = rows.filter((row, k) => k === 0 || stage(row) !== stage(rows[k - 1]));
  expect(starts.map(stage)).toEqual(["saline", "Na", "Mg", "Ca"]);
  // Chloride does not react, so it leaves after one pore volume: 20 m at 0.5 m/yr.
  expect(Math.abs(starts[1].time_yr - 40)).toBeLessThan(4);
  // At the end the outflow is the inflow.
  expect(rows.at(-1)["total:Ca+2"] / 1.7e-3).toBeCloseTo(1, 1);
}
