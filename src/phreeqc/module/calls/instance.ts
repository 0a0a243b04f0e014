// An object that a host in another language calls by name, with numbers, strings and arrays.
import { InputError, PlatformError, SolveError } from "../../../problem/errors.js";

/** Integers and truth values are numbers. */
export type Value = number | string | Int32Array | Float64Array | readonly string[];

/** PhreeqcRM's IRM_RESULT. */
export const Status = { ok: 0, outOfMemory: -1, invalidArgument: -3, badInstance: -6, failed: -7 } as const;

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

export function failureOf(name: string, error: unknown): Reply {
  const isKnown = error instanceof InputError || error instanceof SolveError || error instanceof PlatformError;
  const status = isKnown && error.code === "BAD_ARGUMENT" ? Status.invalidArgument : Status.failed;
  return { status, error: `${name}: ${error instanceof Error ? error.message : String(error)}` };
}
