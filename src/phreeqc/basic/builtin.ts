// How a function of BASIC is declared.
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

/** A number that takes no argument, such as TC. */
export function property(evaluate: (context: Context) => number): Builtin {
  return builtin("number", [], [], evaluate);
}

/** A number for a name, such as TOT("Ca"). */
export function byName(evaluate: (context: Context, name: string) => number): Builtin {
  return builtin("number", ["string"], [], evaluate);
}

export function refused(refusal: string, parameters: readonly Parameter[] = [], type: ValueType = "number"): Builtin {
  const evaluate = (): Value => (type === "number" ? Number.NaN : "nan");
  return { type, parameters, required: Math.min(1, parameters.length), refusal, evaluate };
}
