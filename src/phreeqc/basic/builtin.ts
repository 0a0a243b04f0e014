// How a function of BASIC is declared.
import { quote } from "../../thermo/source.js";
import type { Value, ValueType } from "./ast.js";
import type { Context } from "./context.js";

/** What each kind of parameter hands to a function. An `Out` fills a variable; arrays are filled from element 1. */
interface Arguments {
  number: number;
  string: string;
  numberOut: (value: number) => void;
  stringOut: (value: string) => void;
  numbersOut: (values: readonly number[]) => void;
  stringsOut: (values: readonly string[]) => void;
}

export type Parameter = keyof Arguments;
export type Argument = Arguments[Parameter];

export interface Builtin {
  readonly type: ValueType;
  readonly parameters: readonly Parameter[];
  /** So many of the parameters must be given. */
  readonly required: number;
  /** Whether its one parameter may be given any number of times. */
  readonly repeats?: boolean;
  /** Why it is not supported. It then has no value. */
  readonly refusal?: string;
  evaluate(context: Context, ...values: Argument[]): Value;
}

/** A key holds the names of one function, with spaces between them. */
export type BuiltinTable = Readonly<Record<string, Builtin>>;

type Given<P extends readonly Parameter[]> = { -readonly [K in keyof P]: Arguments[P[K]] };

/** The parser sees to it that the values are those of `required`, and then of some or all of `optional`. */
export function builtin<
  T extends ValueType,
  const R extends readonly Parameter[],
  const O extends readonly Parameter[],
>(
  type: T,
  required: R,
  optional: O,
  evaluate: (context: Context, ...values: [...Given<R>, ...Partial<Given<O>>]) => Arguments[T],
): Builtin {
  return {
    type,
    parameters: [...required, ...optional],
    required: required.length,
    evaluate: evaluate as unknown as Builtin["evaluate"],
  };
}

/** Finding a name, and going through all species, cost about as much as so many statements. */
const STEPS_PER_LOOKUP = 20;
export const STEPS_PER_LIST = 1000;

/** A number that takes no argument, such as TC. */
export function property(evaluate: (context: Context) => number): Builtin {
  return builtin("number", [], [], evaluate);
}

/** A number for a name, such as TOT("Ca"). */
export function byName(evaluate: (context: Context, name: string) => number): Builtin {
  return builtin("number", ["string"], [], (context, name) => {
    context.steps += STEPS_PER_LOOKUP;
    return evaluate(context, name);
  });
}

export function refused(refusal: string, parameters: readonly Parameter[] = [], type: ValueType = "number"): Builtin {
  const evaluate = (): Value => (type === "number" ? Number.NaN : "nan");
  return { type, parameters, required: Math.min(1, parameters.length), refusal, evaluate };
}

export const LIST = ["numberOut", "stringsOut", "numbersOut"] as const;

/** A function that returns a text, and may fill a count, names and numbers. */
export function withList(
  describe: (context: Context, name: string) => [string, Iterable<readonly [string, number]>],
): Builtin {
  return builtin("string", ["string"], LIST, (context, name, setCount, setNames, setNumbers) => {
    const [text, list] = describe(context, name);
    const items = [...list];
    setCount?.(items.length);
    setNames?.(items.map(([item]) => item));
    setNumbers?.(items.map(([, count]) => count));
    return text;
  });
}

/** Warns of a name that the database lacks, and returns what stands for it. */
export function unknown(context: Context, name: string, what: string, value: number): number {
  context.warn(`${quote(name)} is not ${what} in ${context.host.catalogue.database.name}, so it gives ${value}.`);
  return value;
}
