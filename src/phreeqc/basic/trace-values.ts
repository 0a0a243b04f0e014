// BASIC's operators and functions on values that are not known until the kernel runs. Each mirrors the one that
// `operators.ts` or a table of functions gives for numbers.
import { ABSENT_BELOW } from "../../../assembly/layout.js";
import * as math from "../../problem/expression.js";
import type { RateReading } from "../model/rates.js";
import type { Operator } from "./ast.js";
import type { Catalogue } from "./catalogue.js";
import { NO_AMOUNT, NO_LOG, NO_PHASE } from "./chemistry-functions.js";
import type { Context } from "./context.js";
import { operation } from "./operators.js";
import { type Factor, mechanismsOf, type RateTable } from "./rate-tables.js";
import { BasicFault } from "./tokens.js";

export type TracedNumber = math.Expression<RateReading>;
/** Undefined stands for a value that cannot be traced. That does no harm unless SAVE or a branch depends on it. */
export type TracedValue = TracedNumber | string | undefined;

export const isNumeric = (value: TracedValue): value is TracedNumber =>
  value !== undefined && typeof value !== "string";

/** What is known to be 1 or 0, which is where the bitwise operators are logical ones. */
const truths = new WeakSet<object>();

function truth(value: TracedNumber): TracedNumber {
  if (typeof value === "object") truths.add(value);
  return value;
}

const isTruth = (value: TracedNumber): boolean =>
  typeof value === "object" ? truths.has(value) : value === 0 || value === 1;

type Operation = (a: TracedNumber, b: TracedNumber) => TracedValue;

function logical(operate: (a: TracedNumber, b: TracedNumber) => TracedNumber): Operation {
  return (a, b) => (isTruth(a) && isTruth(b) ? truth(operate(a, b)) : undefined);
}

const OPERATIONS: Record<Operator, Operation> = {
  "+": math.add,
  "-": math.subtract,
  "*": math.multiply,
  "/": (a, b) => math.select(b, math.divide(a, b), 0),
  "^": (a, b) => math.select(a, math.power(a, b), 0),
  mod: () => undefined,
  "=": (a, b) => truth(math.equal(a, b)),
  "<>": (a, b) => truth(math.add(math.less(a, b), math.less(b, a))),
  "<": (a, b) => truth(math.less(a, b)),
  "<=": (a, b) => truth(math.lessOrEqual(a, b)),
  ">": (a, b) => truth(math.less(b, a)),
  ">=": (a, b) => truth(math.lessOrEqual(b, a)),
  and: logical((a, b) => math.select(a, b, 0)),
  or: logical((a, b) => math.select(a, 1, b)),
  xor: logical((a, b) => math.subtract(1, math.equal(a, b))),
};

/** For the operators and functions that do not look at their context. */
export const NO_CONTEXT = {} as Context;

export function traceOperation(operator: Operator, a: TracedValue, b: TracedValue): TracedValue {
  if (typeof a === "string" && typeof b === "string" && operator === "+")
    return (a + b).length < 1000 ? a + b : undefined;
  if (a === undefined || b === undefined) return undefined;
  if (typeof a === "object" || typeof b === "object" || operator === "/")
    return OPERATIONS[operator](a as TracedNumber, b as TracedNumber);
  try {
    return operation(
      operator,
      () => a as number,
      () => b as number,
    )(NO_CONTEXT);
  } catch (error) {
    if (error instanceof BasicFault) return Number.NaN;
    throw error;
  }
}

export function traceNot(value: TracedValue): TracedValue {
  if (typeof value === "number") return -Math.round(value) - 1;
  return isNumeric(value) && isTruth(value) ? math.subtract(-1, value) : undefined;
}

/** The value that is `yes` where the condition holds. */
export function either(condition: TracedNumber, yes: TracedValue, no: TracedValue): TracedValue {
  if (yes === no) return yes;
  if (!isNumeric(yes) || !isNumeric(no)) return undefined;
  const value = math.select(condition, yes, no);
  return isTruth(yes) && isTruth(no) ? truth(value) : value;
}

/** Functions of one number. Those without an entry of their own here are traced only where it is a constant. */
export const MATHEMATICAL = new Map<string, ((x: TracedNumber) => TracedNumber) | undefined>([
  ["abs", math.abs],
  ["exp", math.exp],
  ["log", math.log],
  ["log10", math.log10],
  ["sqrt", math.sqrt],
  ["sqr", (x) => math.multiply(x, x)],
  ["sgn", (x) => math.subtract(math.less(0, x), math.less(x, 0))],
  ...["arctan", "ceil", "cos", "floor", "sin", "tan"].map((name) => [name, undefined] as const),
]);

export const reading = (read: RateReading): TracedNumber => math.input(read);
const tenTo = (log: TracedNumber): TracedNumber => math.exp(math.multiply(Math.LN10, log));

function ifPresent(log: TracedNumber, value: TracedNumber, absent: number): TracedNumber {
  return math.select(math.less(math.abs(log), -ABSENT_BELOW / Math.LN10), value, absent);
}

function ofSpecies(wanted: string, name: string, catalogue: Catalogue): TracedValue {
  const kind = catalogue.species(name)?.kind ?? "solute";
  const log = reading({ kind: "logActivity", name });
  if (wanted === "la") return ifPresent(log, log, NO_LOG);
  if (wanted === "act") return ifPresent(log, tenTo(log), NO_AMOUNT);
  const molality = reading({ kind: "molality", name });
  if (wanted === "mol") return name === "e-" ? NO_AMOUNT : ifPresent(log, molality, NO_AMOUNT);
  if (name === "e-" || name === "H2O") return undefined;
  if (kind !== "solute") {
    const moles = math.multiply(molality, reading({ kind: "water" }));
    return wanted === "lm" ? math.select(moles, math.log10(moles), NO_LOG) : undefined;
  }
  const logMolality = math.select(molality, math.log10(molality), log);
  if (wanted === "lm") return ifPresent(log, logMolality, NO_LOG);
  const logGamma = math.subtract(log, logMolality);
  return ifPresent(log, wanted === "lg" ? logGamma : tenTo(logGamma), 0);
}

function total(name: string, catalogue: Catalogue): TracedNumber | undefined {
  const component = catalogue.component(name);
  if (!component) return ["water", "charge"].includes(name.toLowerCase()) ? undefined : 0;
  if (component.name === "H(1)" || component.name === "O(-2)") return 0;
  return reading({ kind: component.isSite ? "sites" : "dissolved", name: component.name });
}

/** A function that reads the solution or its phases by a name. */
export function traceReading(wanted: string, name: string, catalogue: Catalogue): TracedValue {
  switch (wanted) {
    case "act":
    case "la":
    case "mol":
    case "lm":
    case "lg":
    case "gamma":
      return ofSpecies(wanted, name, catalogue);
    case "tot":
      return total(name, catalogue) ?? (name.toLowerCase() === "water" ? reading({ kind: "water" }) : undefined);
    case "totmole":
    case "totmol":
    case "totmoles":
      return traceOperation("*", total(name, catalogue), reading({ kind: "water" }));
    case "si":
    case "sr": {
      if (!catalogue.phase(name)) return wanted === "si" ? NO_PHASE : NO_AMOUNT;
      const index = reading({ kind: "saturationIndex", name });
      return wanted === "si" ? ifPresent(index, index, NO_LOG) : ifPresent(index, tenTo(index), 0);
    }
    case "equi":
      return reading({ kind: "phaseMoles", name });
    case "s_s":
      return reading({ kind: "memberMoles", name });
    case "gas":
      return reading({ kind: "gasMoles", name });
    default:
      return undefined;
  }
}

/** RATE_PK and its like. */
export function traceRateTable(
  table: RateTable,
  mineral: string,
  kelvin: TracedNumber,
  catalogue: Catalogue,
): TracedValue {
  const effect = ({ quantity: { of, names }, power, scale }: Factor): TracedNumber => {
    const amount = names.map((name) => traceReading(of, name, catalogue) as TracedNumber).reduce(math.add, 0);
    return math.power(scale === undefined ? amount : math.add(1, math.divide(amount, scale)), power);
  };
  try {
    return mechanismsOf(table, mineral, catalogue)
      .map(({ lnA, activation, factors }) =>
        factors.map(effect).reduce(math.multiply, math.exp(math.subtract(lnA, math.divide(activation, kelvin)))),
      )
      .reduce(math.add, 0);
  } catch (error) {
    if (error instanceof BasicFault) return undefined;
    throw error;
  }
}
