import { expect, test } from "vitest";
import { MIN_POROSITY } from "../../src/host/porosity.js";
import { run, valuesOf, worstBalance } from "./columns.js";

const water = (id, pH, balance, totals) => ({
  id,
  constraints: [
    { species: "H+", kind: "ph", value: pH },
    { species: balance, kind: "chgbal" },
    ...Object.entries(totals).map(([species, value]) => ({ species, value })),
  ],
});

test("a cell that gypsum has clogged goes on reacting in long steps", async () => {
  let steps = 0;
  const problem = {
    system: { database: { name: "dilute" }, minerals: [{ name: "Calcite" }, { name: "Gypsum" }] },
    waters: [
      water(1, 1.2, "SO4-2", { "Na+": 0.05, "Ca+2": 1e-4, "HCO3-": 1e-3 }),
      water(2, 7.5, "Cl-", { "Na+": 3e-3, "Ca+2": 1e-3, "HCO3-": 2e-3, "SO4-2": 1e-4 }),
    ],
    mineralSets: [{ id: 1, minerals: [{ name: "Calcite", amount: { value: 9000, unit: "mol", per: "m3" } }] }],
    transport: {
      ...{ length: 0.5, cells: 10, porosity: 0.1, darcy: 1e-6, dispersivity: 0.03, time: 4e6, porosityFeedback: true },
      zones: [{ water: 2, minerals: 1 }],
      inflows: [{ water: 1 }],
    },
  };
  const results = await run(problem, { solver: "dsa", onCheckpoint: ({ fields }) => ([steps] = fields.steps) });
  expect(valuesOf(results.profiles, "porosity")[0]).toBe(MIN_POROSITY);
  // Sodium takes no part, and no cell loses water any more, so the inflow's molality holds everywhere.
  for (const sodium of valuesOf(results.profiles, "total:Na+")) expect(sodium).toBeCloseTo(0.05, 5);
  expect(worstBalance(results)).toBeLessThan(1e-9);
  expect(steps).toBeLessThan(600);
});
