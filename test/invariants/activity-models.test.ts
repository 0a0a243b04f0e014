// Identities that need no reference values. They run over the registry of activity models.
import { describe, expect, test } from "vitest";
import { ACTIVITY_MODELS } from "../../src/compile/models/registry.js";
import { Cheproo, type NodalChemistry } from "../../src/index.js";
import { named } from "./aquifer.js";
import { ACTIVITY_CASES, AQUEOUS, CHARGES, solutionOf, withGibbsEnergy, withPhases } from "./models.js";

const IONS = Object.keys(CHARGES);
const MIXED = { "Na+": 1.2, "Ca+2": 0.3, "Cl-": 1.4, "SO4-2": 0.2 };
const scaled = (factor: number) => Object.fromEntries(IONS.map((ion) => [ion, MIXED[ion] * factor]));
const lnActivity = (state: NodalChemistry, name: string) => Math.log(state.get(`activity:${name}`));
const lnGamma = (state: NodalChemistry, name: string) => lnActivity(state, name) - Math.log(state.get(`conc:${name}`));

async function waters(model: string, totals: Record<string, number>[], temperature = 25) {
  const chemistry = await Cheproo.create({
    system: AQUEOUS[model],
    waters: totals.map((one, k) => ({ id: k + 1, temperature, constraints: solutionOf(one) })),
  });
  return totals.map((_, k) => chemistry.water(k + 1));
}

/** The two waters on either side of `MIXED`, along `direction`. */
const across = (model: string, direction: Record<string, number>, temperature?: number) =>
  waters(
    model,
    [1e-4, -1e-4].map((h) => Object.fromEntries(IONS.map((ion) => [ion, MIXED[ion] + h * (direction[ion] ?? 0)]))),
    temperature,
  );

test("every registered activity model says which identities it obeys", () => {
  expect(Object.keys(ACTIVITY_CASES).sort()).toEqual(Object.keys(ACTIVITY_MODELS).sort());
});

describe.each(Object.keys(AQUEOUS))("%s", (model) => {
  test("meets the limiting law in dilute water", async () => {
    const [state] = await waters(model, [scaled(1e-8)]);
    // A at 25 °C lies between 0.5089 and 0.5114 in the sources of the conventions.
    const slope = model === "ideal" ? 0 : -0.51 * Math.LN10;
    for (const [ion, charge] of Object.entries(CHARGES)) {
      expect(lnGamma(state, ion) / (charge ** 2 * Math.sqrt(state.get("ionic_strength")))).toBeCloseTo(slope, 2);
    }
    expect(state.get("water_activity")).toBeCloseTo(1, 8);
  });
});

const CONSISTENT = Object.keys(AQUEOUS).filter((name) => {
  const { model } = AQUEOUS[name].aqueous;
  return withGibbsEnergy("solution").includes(model) && !ACTIVITY_CASES[model].withoutGibbsEnergy?.includes(name);
});

test.each(CONSISTENT)("%s obeys Gibbs-Duhem, water included", async (model) => {
  for (const direction of [
    { "Na+": 1, "Cl-": 1 },
    { "Ca+2": 1, "Cl-": 2 },
    { "Ca+2": 1, "Na+": -2 },
    { "SO4-2": 1, "Cl-": -2 },
  ]) {
    const [up, down] = await across(model, direction, 60);
    const terms = IONS.map((ion) => MIXED[ion] * (lnActivity(up, ion) - lnActivity(down, ion)));
    const solvent = Math.log(up.get("water_activity") / down.get("water_activity")) / 0.01801534;
    expect(terms.reduce((sum, term) => sum + term, solvent) / Math.max(...terms.map(Math.abs))).toBeCloseTo(0, 5);
  }
});

// A variant is left out, since the MacInnes scale shifts single ions and breaks their symmetry.
const SYMMETRIC = withGibbsEnergy("solutes", "solution");

test.each(SYMMETRIC)("%s has symmetric cross derivatives, as a Gibbs energy demands", async (model) => {
  const pairs = await Promise.all(IONS.map((ion) => across(model, { [ion]: 1 })));
  const slope = (of: number, by: number) => (lnGamma(pairs[by][0], IONS[of]) - lnGamma(pairs[by][1], IONS[of])) / 2e-4;
  for (const i of IONS.keys()) for (const j of IONS.keys()) expect(slope(i, j)).toBeCloseTo(slope(j, i), 5);
});

describe("mixtures of two members", () => {
  const members = ["first", "second"];
  const MIXTURES = {
    "an ideal solid solution": { minerals: named(...members), solidSolutions: [{ name: "both", members }] },
    "a subregular solid solution": {
      minerals: named(...members),
      solidSolutions: [{ name: "both", members, a0: 1.2, a1: -0.5 }],
    },
    "an ideal gas": { gases: named(...members) },
    "a Peng-Robinson gas": {
      gases: [
        { name: "first", critical: { temperature: 304.2, pressure: 72.86, acentric: 0.225 } },
        { name: "second", critical: { temperature: 190.6, pressure: 45.4, acentric: 0.008 } },
      ],
    },
  };

  /** Gives the state in which the mixture holds about these moles, and each member's ln Ω or ln f. */
  async function mixture(kind: string, pressure = 30) {
    const isGas = "gases" in MIXTURES[kind];
    const chemistry = await Cheproo.create({
      system: withPhases(MIXTURES[kind]),
      waters: [{ id: 1, constraints: solutionOf({ a: 0, b: 0 }) }],
      gasSets: isGas ? [{ id: 1, pressure, gases: [] }] : [],
    });
    return (a: number, b: number) => {
      const state = chemistry
        .water(1)
        .with(isGas ? { gases: 1 } : {})
        .add({ a, b });
      const moles = members.map((name) => state.get(`moles:${name}`));
      const ln = members.map((name) =>
        isGas ? Math.log(state.get(`pressure:${name}`)) : Math.LN10 * state.get(`si:${name}`),
      );
      return { fractions: moles.map((n) => n / (moles[0] + moles[1])), ln };
    };
  }

  test.each(Object.keys(MIXTURES))("%s obeys Gibbs-Duhem", async (kind) => {
    const at = await mixture(kind);
    for (const share of [0.1, 0.5, 0.8]) {
      const [down, middle, up] = [-1e-4, 0, 1e-4].map((h) => at(share + h, 1 - share - h));
      const [first, second] = middle.fractions.map((x, k) => x * (up.ln[k] - down.ln[k]));
      expect(first / second).toBeCloseTo(-1, 4);
    }
  });

  test.each(Object.keys(MIXTURES))("%s follows Raoult's law when nearly pure and at low pressure", async (kind) => {
    const { fractions, ln } = (await mixture(kind, 1e-5))(1, 1e-4);
    expect(ln[0] - (kind.endsWith("gas") ? Math.log(1e-5) : 0)).toBeCloseTo(Math.log(fractions[0]), 6);
  });
});
