// The options under a reaction: its constant, its activity law and its physical properties.
import type { Location } from "../../problem/errors.js";
import { findOption, isNumber, number, quote, type Statement, syntaxError, unsupported, words } from "./statements.js";

export interface Options {
  /** log₁₀ K of the reaction as written, as a series in 1, T, 1/T, ln T, 1/T² and T². */
  logK: number[];
  /** Named expressions that add to log K. */
  addends: { name: string; coefficient: number; at: Statement }[];
  gamma?: { law: "wateq"; size: number; b: number } | { law: "llnl"; size: number } | { law: "co2" | "davies" };
  unchecked: boolean;
  /** The formula to count in mole balances, where it is not the species' name. */
  moleBalance?: string;
  /** cm³/mol. */
  molarVolume?: number;
  critical: { temperature?: number; pressure?: number; acentric?: number };
}

interface Draft extends Options {
  logK25: number;
  /** kJ/mol. */
  enthalpy: number;
  constant: number;
  analytic: number[];
}

type Reader = (draft: Draft, values: string[], at: Statement) => void;

export const REFERENCE_KELVIN = 298.15;
/** kJ/mol/K, as PHREEQC rounds it: the databases' enthalpies are read with this value. */
const GAS_CONSTANT = 8.3147e-3;
const KILOJOULES = new Map([
  ["kj", 1],
  ["kcal", 4.184],
  ["j", 1e-3],
  ["joules", 1e-3],
  ["cal", 4.184e-3],
]);
const CUBIC_CENTIMETRES = new Map([
  ["cm3", 1],
  ["dm3", 1e3],
  ["m3", 1e6],
]);

function withUnit([value, unit]: string[], units: ReadonlyMap<string, number>, at: Statement): number {
  const factor = unit === undefined ? 1 : units.get(unit.toLowerCase().replace(/\/mole?$/, ""));
  if (factor) return number(value, at) * factor;
  throw syntaxError(`${quote(unit)} in ${quote(at.text)} is not one of ${[...units.keys()].join(", ")}.`, at);
}

function single(values: string[], at: Statement): number {
  if (values.length > 1 && isNumber(values[1])) throw syntaxError(`${quote(at.text)} takes one number.`, at);
  return number(values[0], at);
}

const logK: Reader = (draft, values, at) => {
  draft.logK25 = single(values, at);
};
const enthalpy: Reader = (draft, values, at) => {
  draft.enthalpy = withUnit(values, KILOJOULES, at);
};
const analytic: Reader = (draft, values, at) => {
  if (!values.length || values.length > 6) throw syntaxError(`${quote(at.text)} takes one to six numbers.`, at);
  draft.analytic = values.map((value) => number(value, at));
};
const moleBalance: Reader = (draft, [formula]) => {
  draft.moleBalance = formula;
};
const addend: Reader = (draft, [name = "", coefficient = "1"], at) => {
  draft.addends.push({ name, coefficient: number(coefficient, at), at });
};
const critical =
  (field: keyof Options["critical"]): Reader =>
  (draft, values, at) => {
    draft.critical[field] = single(values, at);
  };
const ignore: Reader = () => {};

/** In the order in which abbreviations are tried. An option without a reader would change the answer. */
const READERS: Record<string, Reader | undefined> = {
  no_check: (draft) => {
    draft.unchecked = true;
  },
  check: (draft) => {
    draft.unchecked = false;
  },
  gamma: (draft, [size, b = "0", activeFraction], at) => {
    if (activeFraction && number(activeFraction, at)) {
      throw unsupported(`The active-fraction model (the third number of ${quote(at.text)}) is not supported.`, at);
    }
    draft.gamma = { law: "wateq", size: number(size, at), b: number(b, at) };
  },
  mb: moleBalance,
  mass_balance: moleBalance,
  mole_balance: moleBalance,
  log_k: logK,
  logk: logK,
  delta_h: enthalpy,
  deltah: enthalpy,
  analytical_expression: analytic,
  a_e: analytic,
  ae: analytic,
  llnl_gamma: (draft, values, at) => {
    draft.gamma = { law: "llnl", size: single(values, at) };
  },
  co2_llnl_gamma: (draft) => {
    draft.gamma = { law: "co2" };
  },
  davies: (draft) => {
    draft.gamma = { law: "davies" };
  },
  add_logk: addend,
  add_log_k: addend,
  add_constant: (draft, values, at) => {
    draft.constant += single(values, at);
  },
  t_c: critical("temperature"),
  p_c: critical("pressure"),
  omega: critical("acentric"),
  vm: (draft, values, at) => {
    draft.molarVolume = withUnit(values, CUBIC_CENTIMETRES, at);
  },
  dw: ignore,
  erm_ddl: ignore,
  millero: ignore,
  viscosity: ignore,
  activity_water: undefined,
  offset: undefined,
  cd_music: undefined,
  music: undefined,
  ln_alpha1000: undefined,
};
const NAMES = Object.keys(READERS);

/** Whether a statement's first word, in lower case, starts an option. */
export function isOption(word: string): boolean {
  return /^-[a-z]/.test(word) || Object.hasOwn(READERS, word);
}

/** An analytic expression overrides van 't Hoff's equation. */
function seriesOf({ analytic, logK25, enthalpy, constant }: Draft): number[] {
  if (analytic.some((value) => value !== 0)) {
    const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = analytic;
    return [a + constant, b, c, d / Math.LN10, e, f];
  }
  const slope = -enthalpy / (GAS_CONSTANT * Math.LN10);
  return [logK25 + constant - slope / REFERENCE_KELVIN, 0, slope, 0, 0, 0];
}

/** Reads the options of `owner`; of repeats, the last wins. Only a phase's `-Vm` is a plain molar volume. */
export function readOptions(statements: readonly Statement[], owner: string, isPhase: boolean): Options {
  const draft: Draft = {
    logK: [],
    addends: [],
    unchecked: false,
    critical: {},
    logK25: 0,
    enthalpy: 0,
    constant: 0,
    analytic: [],
  };
  for (const at of statements) {
    const [word, ...values] = words(at.text.replace("=", " "));
    const name = findOption(word.toLowerCase(), NAMES);
    const reader = name && READERS[name];
    if (!reader) throw refusal(word, owner, name !== undefined, at);
    if (name !== "vm" || isPhase) reader(draft, values, at);
  }
  draft.logK = seriesOf(draft);
  return draft;
}

function refusal(word: string, owner: string, known: boolean, at: Location): Error {
  return known
    ? unsupported(`The option ${word} of ${owner} is not supported. Remove it, or ${owner}, from the database.`, at)
    : syntaxError(`${quote(word)} under ${owner} is not an option. Correct it or remove it.`, at);
}
