// Small systems whose answers have closed forms.
import { Cheproo } from "../../src/index.js";

export const reaction = (name, logK, stoichiometry, rest = {}) => ({
  name,
  logK,
  stoichiometry: Object.entries(stoichiometry).map(([species, coefficient]) => ({ species, coefficient })),
  ...rest,
});

export const solutes = (charges) => Object.entries(charges).map(([name, charge]) => ({ name, charge }));

export const perKg = (value, unit = "mol") => ({ value, unit, per: "kgw" });

/** A number is a total; anything else is the rest of a constraint. */
export const water = (id, constraints, temperature = 25) => ({
  id,
  temperature,
  constraints: Object.entries(constraints).map(([species, given]) =>
    typeof given === "number" ? { species, value: given } : { species, ...given },
  ),
});

export const minerals = (amounts, id = 1) => ({
  id,
  minerals: Object.entries(amounts).map(([name, moles]) => ({ name, amount: perKg(moles) })),
});

/** An ideal solution of the given solutes, with no water and no acids. */
export const ideal = (charges, rest = {}) => ({ aqueous: { model: "ideal", species: solutes(charges) }, ...rest });

export const KW = 1e-14;
export const K1 = 10 ** -6.35;
export const K2 = 10 ** -10.33;
export const HENRY = 10 ** -1.47;
export const CALCITE = 10 ** -8.48;

export const carbonate = (model = "ideal") => ({
  aqueous: {
    model,
    species: solutes({ H2O: 0, "H+": 1, "Na+": 1, "Cl-": -1, "Ca+2": 2, "HCO3-": -1, "OH-": -1, CO2: 0, "CO3-2": -2 }),
  },
  minerals: [{ name: "Calcite" }],
  gases: [{ name: "CO2(g)" }],
  reactions: [
    reaction("OH-", 14, { H2O: 1, "H+": -1 }),
    reaction("CO2", -6.35, { "H+": 1, "HCO3-": 1, H2O: -1 }),
    reaction("CO3-2", 10.33, { "HCO3-": 1, "H+": -1 }),
    reaction("Calcite", -8.48, { "Ca+2": 1, "CO3-2": 1 }),
    reaction("CO2(g)", -1.47, { CO2: 1 }),
  ],
});

export const create = (system, waters, rest = {}) => Cheproo.create({ system, waters, ...rest });

/** The relative distance of two numbers. */
export const apart = (found, expected) => Math.abs(found / expected - 1);

export function bisect(f, low, high) {
  let [a, b] = [low, high];
  for (let k = 0; k < 200; k++) {
    const middle = (a + b) / 2;
    if (f(middle) * f(a) > 0) a = middle;
    else b = middle;
  }
  return a;
}
