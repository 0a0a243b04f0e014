// One system with a phase of each kind, and a way to compare states.
import fc from "fast-check";
import { expect } from "vitest";
import { Cheproo, type NodalChemistry, type Problem, type SystemSpec, type WaterSpec } from "../../src/index.js";
import { draw } from "../reliability/database-systems.js";

export const perKg = <Unit extends string>(value: number, unit: Unit) => ({ value, unit, per: "kgw" as const });
export const named = (...names: string[]) => names.map((name) => ({ name }));

export const IONS = ["Na+", "Ca+2", "Mg+2", "Sr+2", "Ba+2", "Zn+2", "Cl-", "SO4-2", "CO3-2"];

export const aquifer = await draw("dilute", ["H+", ...IONS], {
  minerals: named("Calcite", "Dolomite", "Gypsum", "Anhydrite", "Brucite", "Smithsonite"),
  solidSolutions: [{ name: "sulfate", members: ["Barite", "Celestite"], a0: 1.6 }],
  gases: named("CO2(g)"),
  surfaces: [
    { name: "X", model: "cexch" },
    { name: "Hfo", model: "dl" },
  ],
});

export const SETS = { minerals: 1, surfaces: 1, gases: 1 };

const sets: Partial<Problem> = {
  mineralSets: [{ id: 1, minerals: ["Calcite", "Gypsum"].map((name) => ({ name, amount: perKg(0.005, "mol") })) }],
  surfaceSets: [
    {
      id: 1,
      surfaces: [
        { name: "X", sites: [{ amount: perKg(0.01, "mol") }] },
        {
          name: "Hfo",
          area: perKg(50, "m2"),
          sites: [
            { name: "Hfo_s", amount: perKg(5e-6, "mol") },
            { name: "Hfo_w", amount: perKg(2e-4, "mol") },
          ],
        },
      ],
    },
  ],
  gasSets: [{ id: 1, volume: perKg(1e-3, "m3"), gases: [{ name: "CO2(g)", pressure: 0.01 }] }],
};

export function water(pH: number, totals: Record<string, number>, temperature = 25): Omit<WaterSpec, "id"> {
  const constraints = Object.entries(totals).map(([species, value]) => ({ species, value }));
  return { temperature, constraints: [{ species: "H+", kind: "ph", value: pH }, ...constraints] };
}

const evenly = (low: number, high: number) =>
  fc.integer({ min: 0, max: 1000 }).map((k) => low + ((high - low) * k) / 1000);

export const anyWater = fc
  .tuple(evenly(3, 11), fc.tuple(...IONS.map(() => evenly(-7, -1))), evenly(0, 90))
  .map(([pH, logs, celsius]) => water(pH, Object.fromEntries(IONS.map((ion, k) => [ion, 10 ** logs[k]])), celsius));

/** The waters are numbered from 1. */
export function create(waters: Omit<WaterSpec, "id">[], system: SystemSpec = aquifer): Promise<Cheproo> {
  return Cheproo.create({ system, waters: waters.map((one, k) => ({ ...one, id: k + 1 })), ...sets });
}

export const react = (chemistry: Cheproo, id = 1) => chemistry.water(id).with(SETS).equilibrate();

const SOLUTES = aquifer.aqueous.species.filter(({ name }) => name !== "H2O").map(({ name }) => `conc:${name}`);
const SOLIDS = aquifer.minerals.map(({ name }) => `conc:${name}`);
export const COLUMNS = [...SOLUTES, ...SOLIDS];

/** Molalities agree to 1e-9 of themselves. A solid is a difference of totals, and agrees to 1e-9 of the largest. */
export function expectSame(found: NodalChemistry, expected: NodalChemistry, tolerance = 1e-9): void {
  const largest = Math.max(...SOLIDS.map((column) => expected.get(column)), expected.get("ionic_strength"));
  for (const column of COLUMNS) {
    const scale = SOLIDS.includes(column) ? largest : expected.get(column);
    expect(Math.abs(found.get(column) - expected.get(column)), column).toBeLessThanOrEqual(tolerance * scale);
  }
}
