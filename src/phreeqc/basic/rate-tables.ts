// RATE_PK, RATE_SVD and RATE_HERMANSKA: dissolution rates in mol/m²/s, from a database's tables of parameters.
import type { Location } from "../../problem/errors.js";
import { quote } from "../../thermo/source.js";
import { type Builtin, type BuiltinTable, byName } from "./builtin.js";
import type { Catalogue } from "./catalogue.js";
import { CHEMISTRY_FUNCTIONS } from "./chemistry-functions.js";
import { kelvinOf } from "./readings.js";
import { BasicFault } from "./tokens.js";

/** The sum of a BASIC function over some names. A name that the database lacks adds nothing. */
export interface Quantity {
  readonly of: "act" | "sr" | "tot";
  readonly names: readonly string[];
}

/** A quantity to a power, or with a `scale` one more than the quantity over that scale. */
export interface Factor {
  readonly quantity: Quantity;
  readonly power: number;
  readonly scale?: number;
}

/** exp(`lnA` − `activation` / T) times the factors, with T in K. A rate is the sum of its mechanisms. */
export interface Mechanism {
  readonly lnA: number;
  readonly activation: number;
  readonly factors: readonly Factor[];
}

const activity = (...names: string[]): Quantity => ({ of: "act", names });
const PROTONS = activity("H+");
const CARBON_DIOXIDE: Quantity = { of: "sr", names: ["CO2(g)"] };
const order = (quantity: Quantity, power: number): Factor => ({ quantity, power });

/** kJ/mol/K, to the figures that the tables are used with. */
const GAS_CONSTANT = 8.314e-3;
const ROUNDED_LN10 = Number(Math.LN10.toFixed(3));

/** log₁₀ k is `logK` at `kelvin`, and falls by `slope` for each unit of 1/T. */
function mechanism(logK: number, slope: number, kelvin: number, ...factors: Factor[]): Mechanism {
  return { lnA: Math.LN10 * (logK + slope / kelvin), activation: Math.LN10 * slope, factors };
}

/** Palandri and Kharaka (2004). A row may end with the number of their table for carbonates, 33, or for sulfides, 35. */
function palandriKharaka(row: readonly number[]): Mechanism[] | undefined {
  const table = row.length > 8 ? row.at(-1) : 0;
  const oxidants = [[PROTONS, activity("Fe+3")], [activity("O2")], [PROTONS]];
  const orders = table === 35 ? oxidants : [[PROTONS], [], [table === 33 ? CARBON_DIOXIDE : PROTONS]];
  if (row.length !== { 0: 8, 33: 9, 35: 11 }[table ?? 0]) return undefined;
  const left = [...row];
  return orders.flatMap((quantities) => {
    const [logK, energy, ...powers] = left.splice(0, 2 + quantities.length);
    const factors = quantities.map((quantity, k) => order(quantity, powers[k]));
    return logK > -30 ? mechanism(logK, energy / (ROUNDED_LN10 * GAS_CONSTANT), 298.15, ...factors) : [];
  });
}

const INHIBITORS = [activity("Al+3"), activity("Na+", "K+", "Mg+2", "Ca+2"), activity("H4SiO4", "SiO2")];
const ORGANIC_MATTER: Quantity = { of: "tot", names: ["Organicmatter"] };
const MICRO = 1e-6;

/** Sverdrup and others (2019), whose constants are in kmol/m²/s at 281 K, and whose limits are in µmol/kgw. */
function sverdrup(row: readonly number[]): Mechanism[] | undefined {
  if (row.length !== 31) return undefined;
  const [acid, water, carbonic, , base] = row;
  const brakes = (first: number, count: number): Factor[] =>
    INHIBITORS.slice(0, count).map((quantity, k) => ({
      quantity,
      power: -row[first + 2 * k],
      scale: MICRO * row[first + 2 * k + 1],
    }));
  const organic = [order(ORGANIC_MATTER, row[21]), { ...order(ORGANIC_MATTER, -row[21]), scale: MICRO * row[22] }];
  return [
    mechanism(3 - row[5], acid, 281, order(PROTONS, row[6]), ...brakes(7, 2)),
    mechanism(3 - row[11], water, 281, ...brakes(12, 3)),
    mechanism(3 - row[18], carbonic, 281, order(CARBON_DIOXIDE, row[19])),
    // PHREEQC takes this constant as it stands: in mol, and at any temperature.
    mechanism(-row[20], 0, 281, ...organic),
    mechanism(3 - row[23], base, 281, order(activity("OH-"), row[24]), ...brakes(25, 3)),
  ];
}

/** Heřmanská and others (2022, 2023). Their log k at 25 °C only says, by a 0, that a neutral or basic mechanism is absent. */
function hermanska(row: readonly number[]): Mechanism[] | undefined {
  if (row.length !== 11) return undefined;
  const arrhenius = (first: number, ...factors: Factor[]): Mechanism[] =>
    row[first + 1] > 0 && (!first || row[first])
      ? [{ lnA: Math.log(row[first + 1]), activation: row[first + 2] / GAS_CONSTANT, factors }]
      : [];
  return [...arrhenius(0, order(PROTONS, row[3])), ...arrhenius(4), ...arrhenius(7, order(PROTONS, row[10]))];
}

const TABLES = {
  rate_pk: { mechanisms: palandriKharaka, needs: "8 numbers, or 8 and then 33, or 10 and then 35" },
  rate_svd: { mechanisms: sverdrup, needs: "31 numbers" },
  rate_hermanska: { mechanisms: hermanska, needs: "11 numbers" },
};

export type RateTable = keyof typeof TABLES;

const known = new WeakMap<Catalogue, Map<string, Mechanism[]>>();

const where = ({ file, line }: Location): string => `${file}:${line}`;

function lookUp(table: RateTable, mineral: string, catalogue: Catalogue): Mechanism[] {
  const keyword = table.replace("_", "_parameters_");
  const row = catalogue.row(keyword, mineral);
  if (!row) throw new BasicFault(`${quote(mineral)} is not in ${keyword.toUpperCase()}. Define it there.`);
  const { mechanisms, needs } = TABLES[table];
  const found = mechanisms(row.values);
  if (!found) throw new BasicFault(`The rate parameters of ${mineral}, at ${where(row.at)}, must be ${needs}.`);
  const lookUps = { act: "species", sr: "phase", tot: "component" } as const;
  return found.map((one) => ({
    ...one,
    factors: one.factors.flatMap(({ quantity: { of, names }, ...factor }) =>
      factor.power ? { ...factor, quantity: { of, names: names.filter((name) => catalogue[lookUps[of]](name)) } } : [],
    ),
  }));
}

/** Throws a `BasicFault` if the table has no usable row for the mineral. */
export function mechanismsOf(table: RateTable, mineral: string, catalogue: Catalogue): readonly Mechanism[] {
  const found = known.get(catalogue) ?? new Map<string, Mechanism[]>();
  const key = `${table} ${mineral}`;
  const mechanisms = found.get(key) ?? lookUp(table, mineral, catalogue);
  known.set(catalogue, found.set(key, mechanisms));
  return mechanisms;
}

function rateFunction(table: RateTable): Builtin {
  return byName((context, mineral) => {
    const amount = ({ of, names }: Quantity): number =>
      names.reduce((sum, name) => sum + Number(CHEMISTRY_FUNCTIONS[of].evaluate(context, name)), 0);
    const effect = ({ quantity, power, scale }: Factor): number =>
      (scale === undefined ? amount(quantity) : 1 + amount(quantity) / scale) ** power;
    const kelvin = kelvinOf(context.calculation);
    return mechanismsOf(table, mineral, context.host.catalogue).reduce(
      (sum, { lnA, activation, factors }) =>
        sum + factors.reduce((product, factor) => product * effect(factor), Math.exp(lnA - activation / kelvin)),
      0,
    );
  });
}

export const RATE_TABLE_FUNCTIONS: BuiltinTable = Object.fromEntries(
  (Object.keys(TABLES) as RateTable[]).map((table) => [table, rateFunction(table)]),
);
