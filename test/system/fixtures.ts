import type { ReactionSpec, SystemSpec } from "../../src/index.js";
import type { InputError, InputErrors } from "../../src/problem/errors.js";

export function reaction(name: string, logK, terms: Record<string, number>, rest = {}): ReactionSpec {
  const stoichiometry = Object.entries(terms).map(([species, coefficient]) => ({ species, coefficient }));
  return { name, logK, stoichiometry, ...rest };
}

export const solutes = (charges: Record<string, number>) =>
  Object.entries(charges).map(([name, charge]) => ({ name, charge }));

/** Carbonate water over two minerals, a gas and an exchanger, with round constants. */
export function limestone(changes: Partial<SystemSpec> = {}, more: ReactionSpec[] = []): SystemSpec {
  return {
    aqueous: {
      model: "davies",
      species: solutes({
        ...{ "CO3-2": -2, "HCO3-": -1, CO2: 0, H2O: 0, "H+": 1, "OH-": -1 },
        ...{ "Ca+2": 2, "Mg+2": 2, "Na+": 1, "Cl-": -1, "CaHCO3+": 1 },
      }),
    },
    minerals: [{ name: "Calcite", molarVolume: 37 }, { name: "Dolomite" }],
    gases: [{ name: "CO2(g)" }],
    surfaces: [
      {
        name: "Clay",
        model: "cexch",
        sites: [{ name: "X", species: [{ name: "CaX2", exchangeCharge: 2 }, { name: "NaX" }, { name: "MgX2" }] }],
      },
    ],
    reactions: [
      reaction("CO2", -6.3, { "HCO3-": 1, "H+": 1, H2O: -1 }),
      reaction("HCO3-", -10.3, { "CO3-2": 1, "H+": 1 }),
      reaction("OH-", 14, { H2O: 1, "H+": -1 }),
      reaction("CaHCO3+", -1.1, { "Ca+2": 1, "HCO3-": 1 }),
      reaction("Calcite", -8.5, { "Ca+2": 1, "CO3-2": 1 }),
      reaction("Dolomite", -0.1, { Calcite: 2, "Mg+2": 1, "Ca+2": -1 }),
      reaction("CO2(g)", -1.5, { CO2: 1 }),
      reaction("NaX", 0.4, { CaX2: 0.5, "Ca+2": -0.5, "Na+": 1 }),
      reaction("MgX2", -0.6, { NaX: 2, "Na+": -2, "Mg+2": 1 }),
      ...more,
    ],
    ...changes,
  };
}

export const named = (...names: string[]) => names.map((name) => ({ name }));

export function faultsOf(work: () => unknown): readonly InputError[] {
  try {
    work();
  } catch (error) {
    return (error as InputErrors).errors ?? [error as InputError];
  }
  return [];
}

/** A species' or kinetic reaction's non-zero coefficients, by name of the basis entry. */
export const formula = (system, { composition }) =>
  Object.fromEntries(system.basis.map((name, j) => [name, composition[j]]).filter(([, value]) => value !== 0));
