// One database entry as a species of a system: its activity law, its properties and the balance of its reaction.

import { InputError } from "../problem/errors.js";
import type { GammaLaw, GasSpec, MineralSpec, SoluteSpec, SorbedSpec } from "../problem/system-spec.js";
import type { Database } from "./database.js";
import type { DatabaseEntry } from "./entry.js";
import { accumulate, elementsOf, molarMassOf, splitCharge } from "./formula.js";
import { place, quote, syntaxError } from "./source.js";

const BALANCE_TOLERANCE = 1e-5;
/** log γ = b I of a neutral species whose `-gamma` gives no b. */
const NEUTRAL_B = 0.1;

/** PHREEQC's law for a solute that states none. */
export function phreeqcGamma(charge = 0): GammaLaw {
  return charge ? { law: "davies" } : { law: "debye-huckel", size: 0, b: NEUTRAL_B };
}

function statedGamma(database: Database, entry: DatabaseEntry, charged: boolean): GammaLaw | undefined {
  const { gamma } = entry.options;
  if (!gamma) return undefined;
  if (gamma.law === "davies") return { law: "davies" };
  if (gamma.law === "wateq") {
    // On an exchange species, `-gamma 0 0` asks for Davies's equation.
    if (entry.kind === "exchange" && !gamma.size && !gamma.b) return { law: "davies" };
    return { law: "debye-huckel", size: gamma.size, b: gamma.b ?? (charged ? 0 : NEUTRAL_B) };
  }
  if (!database.llnl) {
    throw syntaxError(
      `${entry.name} uses the LLNL model, but LLNL_AQUEOUS_MODEL_PARAMETERS is missing.`,
      entry.equation,
    );
  }
  if (gamma.law !== "llnl") return { law: "drummond" };
  if (charged && Number.isNaN(gamma.size)) {
    throw syntaxError(`The -llnl_gamma of ${entry.name} is "nan". Give the ion's size in Å.`, entry.equation);
  }
  return charged ? { law: "debye-huckel", size: gamma.size, b: "bdot" } : { law: "unit" };
}

export function soluteSpec(database: Database, entry: DatabaseEntry, name: string): SoluteSpec {
  const { charge } = splitCharge(entry.name);
  const isSolute = entry.name !== "H2O" && entry.name !== "e-";
  return {
    name,
    charge,
    gamma: isSolute ? (statedGamma(database, entry, charge !== 0) ?? phreeqcGamma(charge)) : { law: "unit" },
    alkalinity: isSolute ? database.alkalinity(entry) : 0,
    molarMass: molarMassOf(entry.name, database.weights),
    vm: entry.options.vm,
    millero: entry.options.millero,
    diffusivity: entry.options.diffusivity,
    viscosity: entry.options.viscosity,
    at: place(entry.equation),
  };
}

/** `sites` is how many of the master species it holds. */
export function sorbedSpec(database: Database, entry: DatabaseEntry, master: string, sites: number): SorbedSpec {
  const primary = entry.name === master;
  const common = { name: entry.name, charge: splitCharge(entry.name).charge, primary, at: place(entry.equation) };
  if (entry.kind === "surface") return common;
  const exchangeCharge = primary ? 0 : sites;
  return { ...common, exchangeCharge, gamma: statedGamma(database, entry, true) ?? { law: "unit" } };
}

export function mineralSpec(database: Database, entry: DatabaseEntry): Omit<MineralSpec, "name"> {
  return {
    molarVolume: entry.options.molarVolume || undefined,
    molarMass: molarMassOf(entry.reaction.formula, database.weights),
  };
}

export function gasSpec(database: Database, entry: DatabaseEntry): Omit<GasSpec, "name"> {
  const { temperature, pressure, acentric = 0 } = entry.options.critical;
  return {
    ...mineralSpec(database, entry),
    critical: temperature && pressure ? { temperature, pressure, acentric } : undefined,
  };
}

/** What the entry's equation leaves over of each element and of charge, counting the entry as `formula`. */
export function imbalance(database: Database, entry: DatabaseEntry, formula: string, charge: number): string[] {
  const own = elementsOf(formula);
  if (!own) return [];
  const excess = new Map<string, number>();
  accumulate(excess, [...own, ["charge", charge]], -1);
  for (const [species, coefficient] of entry.reaction.terms) {
    const phase = entry.kind === "phase" && !database.solutes.has(species) ? database.phaseOf(species) : undefined;
    const elements = elementsOf(phase?.reaction.formula ?? species);
    if (!elements) return [];
    accumulate(excess, [...elements, ["charge", splitCharge(species).charge]], coefficient);
  }
  return [...excess].filter(([, amount]) => Math.abs(amount) > BALANCE_TOLERANCE).map(([element]) => element);
}

/** Each redox reaction is a step of many others, and a run may draw many systems. */
const balanced = new WeakSet<DatabaseEntry>();

export function checkBalance(database: Database, entry: DatabaseEntry): void {
  if (balanced.has(entry)) return;
  const { formula } = entry.reaction;
  const wrong = entry.options.unchecked ? [] : imbalance(database, entry, formula, splitCharge(formula).charge);
  if (!wrong.length) {
    balanced.add(entry);
    return;
  }
  const detail = `${quote(entry.equation.text)} does not balance in ${wrong.join(", ")}. Correct it, or mark it -no_check.`;
  throw new InputError("UNBALANCED_REACTION", detail, place(entry.equation));
}
