// An object that a host in another language calls by name, with numbers, strings and arrays.
import { badArgument } from "../../../problem/arguments.js";
import { InputError, PlatformError, SolveError } from "../../../problem/errors.js";

/** Integers and truth values are numbers. */
export type Value = number | string | Int32Array | Float64Array | readonly string[];

/** PhreeqcRM's IRM_RESULT. */
export const Status = {
  ok: 0,
  outOfMemory: -1,
  invalidArgument: -3,
  invalidRow: -4,
  invalidColumn: -5,
  badInstance: -6,
  failed: -7,
} as const;

export interface Reply {
  /** 0, or a negative IRM_RESULT. */
  readonly status: number;
  /** An array may be overwritten by the next call. */
  readonly value?: Value;
  /** Where the status is negative: the name of the call, the cause and the remedy. */
  readonly error?: string;
}

/** What an instance needs of the host's process. */
export interface HostIo {
  /** Writes a file, which it starts afresh unless `append`. */
  write(file: string, text: string, append: boolean): void;
  /** Text for the host's standard output or standard error. */
  print(text: string, stream: "out" | "error"): void;
}

export interface Instance {
  /** Never rejects. Await one call before the next. */
  call(name: string, args: readonly Value[]): Promise<Reply>;
  close(): Promise<void>;
}

const STATUS_OF_CODE: Readonly<Record<string, number>> = {
  BAD_ARGUMENT: Status.invalidArgument,
  BAD_ROW: Status.invalidRow,
  BAD_COLUMN: Status.invalidColumn,
};

export function failureOf(name: string, error: unknown): Reply & { readonly error: string } {
  const isKnown = error instanceof InputError || error instanceof SolveError || error instanceof PlatformError;
  const status = (isKnown && STATUS_OF_CODE[error.code]) || Status.failed;
  return { status, error: `${name}: ${error instanceof Error ? error.message : String(error)}` };
}

/** The arguments of one call, checked as they are read. */
export class Arguments {
  constructor(private readonly values: readonly Value[]) {}

  value(index: number): Value {
    const value = this.values[index];
    if (value === undefined) throw this.wrong(index, "given");
    return value;
  }

  number(index: number): number {
    const value = this.values[index];
    if (typeof value !== "number") throw this.wrong(index, "a number");
    return value;
  }

  /** A place in a list of `count`, from 0. */
  index(index: number, count: number): number {
    const value = this.number(index);
    if (!(Number.isInteger(value) && value >= 0 && value < count))
      throw this.wrong(index, `from 0 and below ${count}, not ${value}`);
    return value;
  }

  /** One that is left out is false. */
  flag(index: number): boolean {
    return index < this.values.length && this.number(index) !== 0;
  }

  text(index: number): string {
    const value = this.values[index];
    if (typeof value !== "string") throw this.wrong(index, "a string");
    return value;
  }

  /** The first `length` numbers of an array, or all. */
  list(index: number, length?: number): Float64Array | Int32Array {
    const value = this.values[index];
    if (!(value instanceof Float64Array || value instanceof Int32Array)) throw this.wrong(index, "an array of numbers");
    if (length !== undefined && value.length < length)
      throw this.wrong(index, `an array of ${length} numbers, not of ${value.length}`);
    return value.subarray(0, length);
  }

  /** One that is left out or empty gives nothing. */
  optionalList(index: number, length: number): Float64Array | Int32Array | undefined {
    return index < this.values.length && this.list(index).length ? this.list(index, length) : undefined;
  }

  private wrong(index: number, wanted: string): InputError {
    return badArgument(`Argument ${index + 1} must be ${wanted}.`);
  }
}

/** What a call does to its target. It throws its errors. A truth value goes to the host as 0 or 1. */
export type Call<Target> = (target: Target, args: Arguments) => unknown;

/** By the names that PhreeqcRM's or IPhreeqc's C++ class gives them. */
export type Calls<Target> = Readonly<Record<string, Call<Target>>>;

export async function invoke<Target>(
  calls: Calls<Target>,
  target: Target,
  name: string,
  args: readonly Value[],
): Promise<Value | undefined> {
  if (!Object.hasOwn(calls, name)) throw new InputError("UNSUPPORTED", `cheproo does not support the call ${name}.`);
  const value = await calls[name](target, new Arguments(args));
  return typeof value === "boolean" ? Number(value) : (value as Value | undefined);
}

/** `Set` and `Get` of a name, for a plain property of the target. */
export function accessors<Target>(name: string, key: keyof Target, kind: "flag" | "number" | "text"): Calls<Target> {
  return {
    [`Set${name}`]: (target, args) => {
      target[key] = args[kind](0) as Target[keyof Target];
    },
    [`Get${name}`]: (target) => target[key],
  };
}
