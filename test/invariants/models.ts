// A small system for each model, with invented constants.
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

const llnl = {
  temperatures: [0, 25, 100],
  a: [0.494, 0.5114, 0.6],
  b: [0.325, 0.329, 0.342],
  bdot: [0.037, 0.041, 0.046],
};

export const AQUEOUS: Record<string, SystemSpec> = {
  ...Object.fromEntries(
    (["ideal", "davies", "dhext", "bdot"] as const).map((model) => [model, { aqueous: { model, species } }]),
  ),
  "bdot by PHREEQC's conventions": { conventions: "phreeqc", aqueous: { model: "bdot", species } },
  "an LLNL table": {
    conventions: "phreeqc",
    aqueous: {
      model: "dhext",
      species: species.map((one) => (one.name === "a" ? { ...one, gamma: { law: "drummond" } } : one)),
      llnl: { ...llnl, co2: [-1.03, 0.0013, 256, 0.44, -0.0016] },
    },
  },
  pitzer: { aqueous: { model: "pitzer", species, pitzer: { parameters } } },
  "pitzer on the MacInnes scale": {
    conventions: "phreeqc",
    aqueous: { model: "pitzer", species, pitzer: { parameters, macInnes: true } },
  },
};

/** Adds phases whose members, `first` and `second`, dissolve into the neutral solutes `a` and `b`. */
export function withPhases(phases: Partial<SystemSpec>, system = AQUEOUS.dhext): SystemSpec {
  return { ...system, ...phases, reactions: [reaction("first", -3, { a: 1 }), reaction("second", -3.4, { b: 1 })] };
}
