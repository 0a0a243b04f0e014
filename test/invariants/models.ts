// A small system for each model, with invented constants.
import { ACTIVITY_MODELS, SURFACE_MODELS } from "../../src/compile/models/registry.js";
import type { SystemSpec } from "../../src/index.js";
import { reaction } from "../system/fixtures.js";
import { named } from "./aquifer.js";

export const CHARGES = { "Na+": 1, "Ca+2": 2, "Cl-": -1, "SO4-2": -2 };

export const solutionOf = (totals: Record<string, number>) =>
  Object.entries(totals).map(([species, value]) => ({ species, value }));

const ions = Object.entries(CHARGES).map(([name, charge], k) => ({ name, charge, ionSize: 3 + k, bdot: 0.02 * k }));
const species = [...named("H2O", "a", "b"), ...ions];

const parameters = (
  [
    ["beta0", "Na+ Cl-", [0.07, 1e-5]],
    ["beta1", "Na+ Cl-", 0.27],
    ["cphi", "Na+ Cl-", 0.0013],
    ["beta0", "Ca+2 Cl-", 0.3],
    ["beta1", "Ca+2 Cl-", 1.6],
    ["beta1", "Ca+2 SO4-2", 3.2],
    ["beta2", "Ca+2 SO4-2", -54],
    ["cphi", "Na+ SO4-2", 0.005],
    ["theta", "Na+ Ca+2", 0.07],
    ["psi", "Na+ Ca+2 Cl-", -0.007],
    ["psi", "Cl- SO4-2 Na+", 0.0014],
    ["lambda", "a Na+", 0.1],
    ["lambda", "a a", -0.02],
    ["zeta", "a Na+ SO4-2", -0.015],
  ] as const
).map(([kind, names, value]) => ({ kind, species: names.split(" "), value }));

const epsilons = [
  { first: "Na+", second: "Cl-", series: [0.027, 1e-5] },
  { first: "Ca+2", second: "Cl-", value: 0.14 },
  { first: "SO4-2", second: "Na+", value: -0.12 },
  { first: "a", second: "Na+", value: 0.08 },
];
const varyingEpsilons = [
  ...epsilons,
  { first: "Na+", second: "Cl-", value: 0.004, times: "strength" },
  { first: "Na+", second: "SO4-2", value: 0.14, times: "log-strength" },
  { first: "a", second: "a", value: -0.03 },
];

const llnl = {
  temperatures: [0, 25, 100],
  a: [0.494, 0.5114, 0.6],
  b: [0.325, 0.329, 0.342],
  bdot: [0.037, 0.041, 0.046],
};

const VARYING_SIT = "SIT's coefficients that follow the ionic strength";

/**
 * The entry by which an activity model joins the suite, under its name in the registry. `gibbsEnergy` says what derives
 * from one excess Gibbs energy: the "solutes" alone, or the whole "solution", water included. Where ion sizes differ, or
 * the activity of water is a rule of thumb, less does. `withoutGibbsEnergy` names the variants whose terms are empirical.
 */
export const ACTIVITY_CASES = {
  ideal: {},
  davies: { gibbsEnergy: "solutes" },
  dhext: {
    variants: {
      "an LLNL table": {
        conventions: "phreeqc",
        aqueous: {
          species: species.map((one) => (one.name === "a" ? { ...one, gamma: { law: "drummond" } } : one)),
          llnl: { ...llnl, co2: [-1.03, 0.0013, 256, 0.44, -0.0016] },
        },
      },
    },
  },
  bdot: { variants: { "bdot by PHREEQC's conventions": { conventions: "phreeqc" } } },
  pitzer: {
    gibbsEnergy: "solution",
    aqueous: { pitzer: { parameters } },
    variants: {
      "pitzer on the MacInnes scale": { conventions: "phreeqc", aqueous: { pitzer: { parameters, macInnes: true } } },
    },
  },
  sit: {
    gibbsEnergy: "solution",
    aqueous: { sit: epsilons },
    variants: { [VARYING_SIT]: { aqueous: { sit: varyingEpsilons } } },
    withoutGibbsEnergy: [VARYING_SIT],
  },
};

/** Every registered model and its variants. One without an entry is tested with no parameters. */
export const AQUEOUS: Record<string, SystemSpec> = Object.fromEntries(
  Object.keys(ACTIVITY_MODELS).flatMap((model) => {
    const { aqueous, variants } = ACTIVITY_CASES[model] ?? {};
    return Object.entries({ [model]: {}, ...variants }).map(([name, variant]) => [
      name,
      { ...variant, aqueous: { model, species, ...aqueous, ...variant.aqueous } },
    ]);
  }),
);

/** The registered activity models whose entry claims one of these extents for its Gibbs energy. */
export const withGibbsEnergy = (...extents: string[]) =>
  Object.keys(ACTIVITY_MODELS).filter((model) => extents.includes(ACTIVITY_CASES[model]?.gibbsEnergy));

/** What a surface of a model needs beyond two capacitances, under the model's name. */
export const SURFACE_ATTRIBUTES: Record<string, object> = {};

export const OXIDE_MODELS = Object.keys(SURFACE_MODELS).filter((model) => model !== "cexch");

/** Adds phases whose members, `first` and `second`, dissolve into the neutral solutes `a` and `b`. */
export function withPhases(phases: Partial<SystemSpec>, system = AQUEOUS.dhext): SystemSpec {
  return { ...system, ...phases, reactions: [reaction("first", -3, { a: 1 }), reaction("second", -3.4, { b: 1 })] };
}
