// The quantities that a diagram varies or holds fixed: their names, units and usual ranges.
import { CELSIUS, checkNumber, type Rule } from "../problem/arguments.js";
import { InputError } from "../problem/errors.js";
import { NameIndex } from "../problem/names.js";
import { parseContent, parseQuantity, splitQuantity } from "../problem/units.js";
import { type Database, isGas } from "../thermo/database.js";
import type { DatabaseEntry } from "../thermo/entry.js";
import { type Master, masterLabel } from "../thermo/masters.js";
import type { DiagramValue } from "./types.js";

export interface Quantity {
  readonly name: string;
  readonly title: string;
  readonly unit: string;
  readonly rule: Rule;
  /** The ends of an axis that states none. */
  readonly range: readonly [number, number];
  readonly logarithmic?: boolean;
  /** Set for a total. */
  readonly master?: Master;
  /** Set for a gas. */
  readonly gas?: DatabaseEntry;
  parse(text: string): number;
}

const between = (low: number, high: number, unit = ""): Rule => ({
  holds: (value) => value >= low && value <= high,
  words: `from ${low} to ${high} ${unit}`.trim(),
});

const amountRule = (most: number, unit: string): Rule => ({
  holds: (value) => value >= 1e-99 && value <= most,
  words: `from 1e-99 to ${most} ${unit}: give the value itself, not its logarithm`,
});

function parseVolts(text: string): number {
  const { value, unit } = splitQuantity(text);
  if (/^m?v$|^$/i.test(unit)) return unit.length === 2 ? value / 1000 : value;
  throw new InputError("BAD_UNIT", `"${unit}" is not a unit of Eh. Use V or mV.`);
}

const GENERAL: readonly Quantity[] = [
  { name: "pH", title: "pH", unit: "", rule: between(-2, 16), range: [0, 14], parse: parseQuantity },
  { name: "pe", title: "pe", unit: "", rule: between(-40, 40), range: [-15, 22], parse: parseQuantity },
  { name: "Eh", title: "Eh (V)", unit: "V", rule: between(-2.5, 2.5, "V"), range: [-0.9, 1.3], parse: parseVolts },
  {
    name: "temp",
    title: "Temperature (°C)",
    unit: "°C",
    rule: CELSIUS,
    range: [0, 100],
    parse: (text) => parseQuantity(text, "temperature"),
  },
];

/** The quantities of which any one sets the redox state. */
export const REDOX_QUANTITIES = ["pe", "Eh", "O2(g)", "H2(g)"];
/** atm. The ranges of the first two span the stability of water. */
const GAS_RANGES: Readonly<Record<string, readonly [number, number]>> = { "O2(g)": [1e-85, 1], "H2(g)": [1e-44, 1] };

function gasQuantity(gas: DatabaseEntry): Quantity {
  const { name } = gas;
  return {
    name,
    gas,
    title: `log pressure of ${name} (atm)`,
    unit: "atm",
    rule: amountRule(1000, "atm"),
    range: GAS_RANGES[name] ?? [1e-6, 1],
    logarithmic: true,
    parse: (text) => parseQuantity(text, "pressure"),
  };
}

function totalQuantity(database: Database, master: Master): Quantity {
  const parse = (text: string): number => {
    const { value, unit, per } = parseContent(text, ["mol", "g"], "mol/kgw");
    const perMole = unit === "g" ? database.weights.get(master.element) : 1;
    if (perMole && per === "kgw" && !/eq\b/i.test(text)) return value / perMole;
    throw new InputError("BAD_UNIT", `"${text}" is no total of ${master.label}. Give it in mol/kgw.`);
  };
  return {
    name: master.label,
    master,
    title: `log total ${master.label} (mol/kgw)`,
    unit: "mol/kgw",
    rule: amountRule(30, "mol/kgw"),
    range: [1e-10, 0.1],
    logarithmic: true,
    parse,
  };
}

/** The rows of the database that stand for a dissolved element or one of its valence states. */
export function soluteMasters(database: Database): Master[] {
  return [...database.masterRows.values()].filter(({ element }) => !/^(H|O|E|alkalinity)$/i.test(element));
}

/** Finds quantities by the names that a user gives them. */
export class Quantities {
  private readonly all: NameIndex<Quantity>;
  private readonly totals: NameIndex<Quantity>;

  constructor(database: Database) {
    const totals = soluteMasters(database).map((master) => totalQuantity(database, master));
    const gases = [...database.phases.values()].filter(isGas).map(gasQuantity);
    const what = `an element or a valence state of a solute in ${database.name}`;
    this.totals = new NameIndex(totals, what, "UNKNOWN_ELEMENT");
    this.all = new NameIndex([...GENERAL, ...totals, ...gases], `pH, Eh, pe, temp, a gas, or ${what}`);
  }

  get(name: string): Quantity {
    return this.all.get(/^(T|temperature)$/.test(name) && !this.totals.find(name) ? "temp" : masterLabel(name));
  }

  total(name: string): Quantity {
    return this.totals.get(masterLabel(name));
  }
}

/** A value in the quantity's own unit, once it is known to be in range. */
export function checkedValue(quantity: Quantity, given: DiagramValue): number {
  const value = typeof given === "string" ? quantity.parse(given) : given;
  checkNumber(quantity.name, value, quantity.rule);
  return value;
}
