// BASIC's functions that read the database.

import { GAS_CONSTANT } from "../../problem/constants.js";
import { evaluateSeries } from "../../system/series.js";
import type { DatabaseEntry } from "../../thermo/entry.js";
import { elementsOf, molarMassOf, splitCharge } from "../../thermo/formula.js";
import { phreeqcGamma } from "../../thermo/species.js";
import { type Builtin, type BuiltinTable, byName, unknown, withList } from "./builtin.js";
import type { Context } from "./context.js";
import { SPECIES_TYPES } from "./inventory.js";
import { general } from "./printf.js";
import { kelvinOf } from "./readings.js";

/** PHREEQC's value for what is not defined. */
const NO_CONSTANT = -999.99;

function ofEntry(
  kind: "species" | "phase",
  absent: number,
  value: (entry: DatabaseEntry, context: Context) => number,
): Builtin {
  return byName((context, name) => {
    const entry = context.host.catalogue[kind](name);
    return entry ? value(entry, context) : unknown(context, name, `a ${kind}`, absent);
  });
}

function logK(entry: DatabaseEntry, { host, calculation }: Context): number {
  return host.catalogue.logK(entry, kelvinOf(calculation)) + calculation.logKShift(entry) / entry.reaction.scale;
}

/** kJ/mol, by van 't Hoff's equation over 1 K on either side. */
function enthalpy(entry: DatabaseEntry, { host: { catalogue }, calculation }: Context): number {
  const kelvin = kelvinOf(calculation);
  const slope = (catalogue.logK(entry, kelvin + 1) - catalogue.logK(entry, kelvin - 1)) / 2;
  // At a fixed change of volume, the term of pressure goes as 1/T.
  const ofPressure = -calculation.logKShift(entry) / entry.reaction.scale / kelvin;
  return ((slope + ofPressure) * Math.LN10 * GAS_CONSTANT * kelvin ** 2) / 1000;
}

function equation(entry: DatabaseEntry | undefined): [string, [string, number][]] {
  if (!entry) return ["= ", []];
  const terms = [...entry.reaction.terms].sort(([a], [b]) => (a < b ? -1 : 1));
  const side = (sign: number, own: [string, number][]): string =>
    [...own, ...terms.filter(([, count]) => sign * count > 0)]
      .map(([name, count]) => `${Math.abs(count) === 1 ? "" : general(Math.abs(count))}${name} `)
      .join("+ ");
  const [whole, parts] = [side(-1, [[entry.name, 1]]), side(1, [])];
  return [
    entry.kind === "phase" ? `${whole}= ${parts}` : `${parts}= ${whole}`,
    [[entry.reaction.formula, -1], ...terms],
  ];
}

/** The coefficient of the ionic strength in a species' log γ. */
function linearTerm({ name, options: { gamma } }: DatabaseEntry, { host, calculation }: Context): number {
  if (host.catalogue.database.llnl) return calculation.solvent.bdot;
  const law = gamma ?? phreeqcGamma(splitCharge(name).charge);
  return "b" in law && typeof law.b === "number" ? law.b : 0;
}

export const DATABASE_FUNCTIONS: BuiltinTable = {
  gfw: byName(
    (c, formula) => molarMassOf(formula, c.host.catalogue.database.weights) ?? unknown(c, formula, "a formula", 0),
  ),
  lk_phase: ofEntry("phase", -999.9, logK),
  lk_species: ofEntry("species", NO_CONSTANT, logK),
  lk_named: byName((c, name) => {
    const series = c.host.catalogue.database.namedLogK(name);
    return series
      ? evaluateSeries(series, kelvinOf(c.calculation))
      : unknown(c, name, "a named expression", NO_CONSTANT);
  }),
  dh_bdot: ofEntry("species", NO_CONSTANT, linearTerm),
  delta_h_phase: ofEntry("phase", NO_CONSTANT, enthalpy),
  delta_h_species: ofEntry("species", NO_CONSTANT, enthalpy),
  phase_vm: ofEntry("phase", 0, (entry) => entry.options.molarVolume ?? 0),
  dh_a0: ofEntry("species", NO_CONSTANT, ({ options: { gamma } }) => (gamma && "size" in gamma ? gamma.size : 0)),
  "phase_formula phase_formula$": withList(({ host: { catalogue } }, name) => {
    const entry = catalogue.phase(name);
    return entry ? [entry.reaction.formula, catalogue.elements([{ name, moles: 1 }])] : ["", []];
  }),
  "species_formula species_formula$": withList((c, name) => {
    const kind = c.host.catalogue.species(name)?.kind;
    if (kind !== "solute" && kind !== "exchange" && kind !== "surface") return ["none", []];
    const elements = [...(elementsOf(name) ?? [])].sort(([a], [b]) => (a < b ? -1 : 1));
    return [SPECIES_TYPES[kind], [...elements, ["charge", splitCharge(name).charge]]];
  }),
  "phase_equation phase_equation$": withList((c, name) => equation(c.host.catalogue.phase(name))),
  "species_equation species_equation$": withList((c, name) => equation(c.host.catalogue.species(name))),
};
