// The options under a reaction: its constant, its activity law and its physical properties.
import type { EntryKind, Options } from "../../thermo/entry.js";
import { caution, quote, type Statement, syntaxError, unsupported } from "../../thermo/source.js";
import { findOption, fortranExponent, leadingNumbers, words } from "./statements.js";

interface Draft extends Options {
  logK25: number;
  /** kJ/mol. */
  enthalpy: number;
  constant: number;
  analytic: number[];
}

type Reader = (draft: Draft, values: string[], at: Statement, kind: EntryKind) => void;

export const REFERENCE_KELVIN = 298.15;
/** kJ/mol/K, as PHREEQC rounds it: the databases' enthalpies are read with this value. */
const GAS_CONSTANT = 8.3147e-3;

function single(values: string[], at: Statement): number {
  return leadingNumbers(values, 1, at)[0];
}

const ENERGY_UNIT = /^(k|kilo)?(?:j|joules?|(cal|calories?))(?![a-z])/;
const CUBIC_CENTIMETRES: Record<string, number> = { cm3: 1, dm3: 1e3, m3: 1e6 };

function kilojoules(values: string[], at: Statement): number {
  const value = single(values, at);
  const unit = values[1]?.toLowerCase() ?? "";
  if (!value || !/^[a-z]/.test(unit)) return value;
  const [known, kilo, calories] = ENERGY_UNIT.exec(unit) ?? [];
  if (known) return value * (kilo ? 1 : 1e-3) * (calories ? 4.184 : 1);
  throw syntaxError(`${quote(values[1])} in ${quote(at.text)} is not one of kJ, kcal, J, cal.`, at);
}

function cubicCentimetres(values: string[], at: Statement): number {
  const unit = values.find((word) => /^[a-z]/i.test(word))?.toLowerCase() ?? "cm3";
  const known = /^[cd]?m3/.exec(unit)?.[0];
  if (known) return single(values, at) * CUBIC_CENTIMETRES[known];
  throw syntaxError(`${quote(unit)} in ${quote(at.text)} is not one of cm3, dm3, m3.`, at);
}

const logK: Reader = (draft, values, at) => {
  draft.logK25 = single(values, at);
};
const enthalpy: Reader = (draft, values, at) => {
  const [joined, value, unit] = /^(.*[\d.])((?:k|j|cal)\S*)$/i.exec(values[0] ?? "") ?? [];
  draft.enthalpy = kilojoules(joined ? [value, unit] : values, at);
  if (joined && draft.enthalpy !== single([value], at)) {
    draft.cautions.push(
      caution(`${joined} is read in ${unit}; without a space before the unit, PHREEQC takes kJ.`, at),
    );
  }
};
const analytic: Reader = (draft, values, at) => {
  draft.analytic = leadingNumbers(values, 6, at);
  draft.isAnalytic = draft.analytic.some((value) => value !== 0);
};
const moleBalance: Reader = (draft, [formula], at) => {
  if (!formula) throw syntaxError(`${quote(at.text)} lacks a formula.`, at);
  draft.moleBalance = formula;
};
const addend: Reader = (draft, [name = "", coefficient = ""], at) => {
  draft.addends.push({ name, coefficient: /^[\d.+-]/.test(coefficient) ? single([coefficient], at) : 1, at });
};
const critical =
  (field: keyof Options["critical"]): Reader =>
  (draft, values, at) => {
    draft.critical[field] = single(values, at);
  };
/** The last two numbers share the charge of a central ion between planes 0 and 1. */
const chargeDistribution: Reader = (draft, values, at) => {
  const [inner, middle = 0, outer = 0, fraction = 0, central = 0] = leadingNumbers(values, 5, at);
  draft.chargeDistribution = [inner + fraction * central, middle + (1 - fraction) * central, outer];
};
const ignore: Reader = () => {};

/** In the order in which abbreviations are tried. */
const READERS: Record<string, Reader> = {
  no_check: (draft) => {
    draft.unchecked = true;
  },
  check: (draft) => {
    draft.unchecked = false;
  },
  gamma: (draft, values, at, kind) => {
    const earlier = draft.gamma?.law === "wateq" ? draft.gamma.b : undefined;
    const [size, b = earlier, activeFraction] = leadingNumbers(values, kind === "exchange" ? 3 : 2, at);
    if (activeFraction) {
      throw unsupported(`The active-fraction model (the third number of ${quote(at.text)}) is not supported.`, at);
    }
    draft.gamma = { law: "wateq", size, b };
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
    // Files made by scripts write "nan" for a size that they lack, which a neutral species does not need.
    draft.gamma = { law: "llnl", size: /^nan$/i.test(values[0]) ? Number.NaN : single(values, at) };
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
    draft.hasConstant = true;
  },
  t_c: critical("temperature"),
  p_c: critical("pressure"),
  omega: critical("acentric"),
  vm: (draft, values, at, kind) => {
    if (kind === "phase") draft.molarVolume = cubicCentimetres(values, at);
    if (kind === "solute") draft.vm = leadingNumbers(values, 10, at);
  },
  offset: (draft, values, at) => {
    draft.logK25 += single(values, at);
  },
  dw: (draft, values, at) => {
    const numbers = leadingNumbers(values, 7, at);
    const [coefficient, temperatureTerm = 0, a = 0, a2 = 0, viscosity = 0, a3 = 0, viscosityExponent = 0] = numbers;
    draft.diffusivity = { coefficient, temperatureTerm, conductance: [a, a2, viscosity, a3], viscosityExponent };
  },
  erm_ddl: (draft, values, at) => {
    const factor = single(values, at);
    draft.enrichment = factor < 0 ? 1 : factor;
  },
  millero: (draft, values, at) => {
    draft.millero = leadingNumbers(values, 6, at);
  },
  viscosity: (draft, values, at) => {
    const numbers = leadingNumbers(values, 9, at);
    const [b0, b1 = 0, b2 = 0, d1 = 0, d2 = 0, d3 = 0, volumeFactor = 0, b25 = 0, d25 = 0] = numbers;
    // The last two are B and D at 25 °C, and replace b0 and d1.
    const anchored = b25 || d25 ? { b0: b25 - b1 * Math.exp(-25 * b2), d1: d25 * Math.exp(25 * d2) } : {};
    draft.viscosity = { b0, b1, b2, d1, d2, d3, volumeFactor, ...anchored };
  },
  cd_music: chargeDistribution,
  music: chargeDistribution,
};

/** Options that would change the answer, and the model that each belongs to. */
const MODELS: Record<string, string> = {
  activity_water: "The model of isotopes",
  ln_alpha1000: "The model of isotopes",
};

const ALL = [...Object.keys(READERS), ...Object.keys(MODELS)];
const CONSTANT = "log_k logk delta_h deltah analytical_expression a_e ae add_logk add_log_k add_constant vm".split(" ");

/** What a word without a dash may be under a phase or an expression. Any other is the name of the next one. */
const BESIDE_NAMES: Partial<Record<EntryKind, string[]>> = {
  phase: [...CONSTANT, "no_check", "check", "t_c", "p_c", "omega"],
  expression: [...CONSTANT, "ln_alpha1000"],
};
const ON_SITES = ALL.filter((name) => name !== "omega");

/** Whether a statement's first word, in lower case, starts an option. */
export function isOption(word: string, kind: EntryKind): boolean {
  return /^-[a-z]/.test(word) || (BESIDE_NAMES[kind] ?? ALL).includes(word);
}

/** The full name of the option that a word stands for. */
export function optionNamed(word: string, kind: EntryKind): string | undefined {
  return findOption(word.toLowerCase(), kind === "exchange" || kind === "surface" ? ON_SITES : ALL);
}

/** An analytic expression overrides van 't Hoff's equation. */
function seriesOf({ analytic, isAnalytic, logK25, enthalpy, constant }: Draft): number[] {
  if (isAnalytic) {
    const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = analytic;
    return [a + constant, b, c, d / Math.LN10, e, f];
  }
  const slope = -enthalpy / (GAS_CONSTANT * Math.LN10);
  return [logK25 + constant - slope / REFERENCE_KELVIN, 0, slope, 0, 0, 0];
}

/** Reads the options of `owner`; of repeats, the last wins. */
export function readOptions(statements: readonly Statement[], owner: string, kind: EntryKind): Options {
  const draft: Draft = {
    logK: [],
    addends: [],
    isAnalytic: false,
    hasConstant: false,
    cautions: [],
    unchecked: false,
    critical: {},
    logK25: 0,
    enthalpy: 0,
    constant: 0,
    analytic: [],
  };
  for (const at of statements) {
    const [word, ...values] = words(at.text.replace("=", " "));
    const name = optionNamed(word, kind);
    if (!name) throw syntaxError(`${quote(word)} under ${owner} is not an option. Correct it or remove it.`, at);
    if (name in MODELS) throw unsupported(`${MODELS[name]} (the option ${word} of ${owner}) is not supported.`, at);
    READERS[name](draft, values, at, kind);
    if (READERS[name] !== ignore) draft.cautions.push(...fortranExponent(at));
  }
  draft.logK = seriesOf(draft);
  return draft;
}
