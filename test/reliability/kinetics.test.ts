// Competing Lasaga minerals, whose rates span forty decades, for a second to three thousand years.
import { expect, test } from "vitest";
import { Cheproo } from "../../src/index.js";
import { Random } from "./generate/random.js";

const FAST = ["Calcite", "Dolomite", "Gypsum"];
const MINERALS = [...FAST, "Quartz", "Kaolinite", "K-feldspar", "Gibbsite"];
const SOLUTES = ["Ca+2", "Mg+2", "K+", "Na+", "Cl-", "SO4-2", "HCO3-", "H4SiO4", "Al+3"];
/** Moles of a solute's element in each mineral, from the formulas. */
const CONTENTS = {
  "Ca+2": { Calcite: 1, Dolomite: 1, Gypsum: 1 },
  "Mg+2": { Dolomite: 1 },
  H4SiO4: { Quartz: 1, Kaolinite: 2, "K-feldspar": 3 },
  "Al+3": { Kaolinite: 2, "K-feldspar": 1, Gibbsite: 1 },
};
const IDS = [1, 2, 3, 4, 5, 6];

function rateLaw(random: Random, k: number) {
  return {
    type: "lasaga",
    activationEnergy: random.between(0, 40),
    terms: [
      { k: k * random.decades(1e-3, 1e3), theta: random.pick([0.5, 1, 1]), eta: random.pick([0.6, 1, 1, 1, 2]) },
      { k: 1e3 * k, catalysts: [{ species: "H+", value: random.pick([0.5, 1]) }] },
    ],
  };
}

function problem(random: Random) {
  const minerals = MINERALS.map((name) =>
    random.chance(0.3) ? { name } : { name, rateLaw: rateLaw(random, FAST.includes(name) ? 1e-6 : 1e-12) },
  );
  const waters = IDS.map((id) => ({
    id,
    temperature: random.between(5, 75),
    constraints: [
      { species: "H+", kind: "ph", value: random.between(2, 11) },
      ...SOLUTES.map((species) => ({
        species,
        value: random.chance(0.3) ? 0 : random.decades(1e-8, species === "Al+3" ? 1e-4 : 1e-2),
      })),
    ],
  }));
  const mineralSets = IDS.map((id) => ({
    id,
    minerals: MINERALS.map((name) => ({
      name,
      amount: { value: random.chance(0.4) ? 0 : random.decades(1e-5, 10), unit: "mol", per: "kgw" },
      area: { value: random.decades(1e-3, 100), unit: "m2", per: "kgw" },
    })),
  }));
  return { system: { database: { name: "dilute" }, minerals }, waters, mineralSets };
}

function molesOf(state, solute: string) {
  const held = Object.entries(CONTENTS[solute]).map(([name, count]) => count * state.get(`moles:${name}`));
  return held.reduce((sum, moles) => sum + moles, state.get(`total:${solute}`) * state.get("water_mass"));
}

test.each([1, 2, 3, 4, 5, 6])("the minerals of system %i react, keep their mass and stay positive", async (seed) => {
  const random = new Random(seed);
  const chemistry = await Cheproo.create(problem(random));
  for (const id of IDS) {
    const start = chemistry.water(id).with({ minerals: id });
    for (const theta of [undefined, 1]) {
      const end = start.react(random.decades(1, 1e11), { theta });
      for (const name of MINERALS) expect(end.get(`moles:${name}`)).toBeGreaterThanOrEqual(0);
      for (const solute of Object.keys(CONTENTS)) {
        const before = molesOf(start, solute);
        expect(Math.abs(molesOf(end, solute) - before)).toBeLessThanOrEqual(1e-8 * before);
      }
    }
  }
});
