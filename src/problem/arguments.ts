// Checks of a caller's arguments, which plain JavaScript may get wrong in any way.
import { COLDEST, HOTTEST, KINETIC_TOLERANCES, PRESSURES } from "./constants.js";
import { Faults, InputError, suggest } from "./errors.js";
import type { Check } from "./shape.js";

/** One value for all nodes, or one for each. */
export type PerNode = number | ArrayLike<number>;

/** A range of numbers, and the words that complete "must be …". */
export interface Rule {
  readonly holds: (value: number) => boolean;
  readonly words: string;
}

export const POSITIVE: Rule = { holds: (x) => x > 0 && Number.isFinite(x), words: "a number above 0" };
export const WHOLE: Rule = { holds: (x) => Number.isInteger(x) && x >= 1, words: "a whole number from 1" };
export const FRACTION: Rule = { holds: (x) => x >= 0 && x <= 1, words: "from 0 to 1" };
export const SHARE: Rule = { holds: (x) => x > 0 && x <= 1, words: "above 0 and at most 1" };
export const CELSIUS: Rule = { holds: (x) => x >= COLDEST && x <= HOTTEST, words: `from ${COLDEST} to ${HOTTEST} °C` };
export const ATMOSPHERES: Rule = {
  holds: (x) => x >= PRESSURES[0] && x <= PRESSURES[1],
  words: `from ${PRESSURES.join(" to ")} atm`,
};
export const TOLERANCE_OF_KINETICS: Rule = {
  holds: (x) => x >= KINETIC_TOLERANCES[0] && x <= KINETIC_TOLERANCES[1],
  words: `from ${KINETIC_TOLERANCES[0]} to ${KINETIC_TOLERANCES[1]}`,
};
export const SECONDS: Rule = { holds: (x) => x >= 0 && Number.isFinite(x), words: "a number of seconds from 0" };

export function nodeOf(count: number): Rule {
  return { holds: (x) => Number.isInteger(x) && x >= 0 && x < count, words: `a node from 0 to ${count - 1}` };
}

export function badArgument(detail: string): InputError {
  return new InputError("BAD_ARGUMENT", detail);
}

const shown = (value: unknown): string => (typeof value === "string" ? `"${value}"` : String(value).slice(0, 40));

export function checkNumber(name: string, value: unknown, rule: Rule): void {
  if (typeof value === "number" && rule.holds(value)) return;
  throw badArgument(`${name} is ${shown(value)}, and must be ${rule.words}.`);
}

export function checkOptional(name: string, value: unknown, rule: Rule): void {
  if (value !== undefined) checkNumber(name, value, rule);
}

export function checkChoice(name: string, value: unknown, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value as string)) return;
  throw badArgument(`${name} is ${shown(value)}, and must be one of ${choices.map(shown).join(", ")}.`);
}

/** A misspelt option would otherwise do nothing, in silence. */
export function checkKeys(call: string, options: unknown, keys: readonly string[]): void {
  if (typeof options !== "object" || options === null) {
    throw badArgument(`${call} takes an object with ${keys.join(", ")}, not ${shown(options)}.`);
  }
  const unknown = Object.keys(options).find((key) => !keys.includes(key));
  if (unknown !== undefined) throw badArgument(`${call} has no option "${unknown}". ${suggest(unknown, keys)}`);
}

/** Checks an argument that is nested data. With `only`, faults of other codes are left to the caller. */
export function checkData(name: string, value: unknown, shape: Check, only?: string): void {
  const faults = new Faults();
  shape(value, { key: name, faults });
  const fault = faults.errors.find(({ code }) => code === (only ?? code));
  if (fault) throw new InputError("BAD_ARGUMENT", fault.detail, fault.at);
}

/** Makes methods that have no options refuse an object of them. `arities` says how many arguments each does take. */
export function refuseOptions<T extends object>(prototype: T, arities: { [Method in keyof T]?: number }): void {
  for (const [name, arity] of Object.entries(arities) as [string, number][]) {
    const method = Reflect.get(prototype, name) as (...values: unknown[]) => unknown;
    Reflect.set(prototype, name, function (this: T, ...values: unknown[]): unknown {
      // An index and a list follow the argument where a method is passed to `map`.
      const options = values.slice(arity).find((value) => value?.constructor === Object);
      const [key] = Object.keys(options ?? {});
      if (key !== undefined) throw badArgument(`${name} has no option "${key}". It takes no options.`);
      return method.apply(this, values);
    });
  }
}

export function checkList(name: string, values: ArrayLike<number>, length: number, rule?: Rule): void {
  if (values?.length !== length) {
    const found = typeof values?.length === "number" ? `has ${values.length} values` : `is ${shown(values)}`;
    throw badArgument(`${name} ${found}, and must have ${length} values.`);
  }
  for (let i = 0; rule && i < length; i++) {
    if (typeof values[i] !== "number" || !rule.holds(values[i])) checkNumber(`${name}[${i}]`, values[i], rule);
  }
}

/** `inList` is the rule for the entries of a list, where it is not that of a single value. */
export function checkPerNode(name: string, value: PerNode, count: number, rule: Rule, inList: Rule = rule): void {
  if (typeof value === "object" && value !== null) checkList(name, value, count, inList);
  else checkNumber(name, value, rule);
}

export function checkSignal(signal: AbortSignal | undefined): void {
  if (signal === undefined || typeof signal?.throwIfAborted === "function") return;
  throw badArgument("signal must be an AbortSignal, such as an AbortController's signal.");
}

/** An optional array that a call fills. */
export function checkOutput(name: string, values: Float64Array | undefined, length: number): void {
  if (values === undefined) return;
  if (!(values instanceof Float64Array)) throw badArgument(`${name} must be a Float64Array, to be filled.`);
  checkList(name, values, length);
}

export function valueAt(value: PerNode, node: number): number {
  return typeof value === "number" ? value : value[node];
}
