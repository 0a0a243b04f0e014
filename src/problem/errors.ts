import { distance } from "fastest-levenshtein";

/** A place in an input file; lines and columns count from 1. */
export interface Location {
  file: string;
  line?: number;
  column?: number;
}

/** Anything that a reader made remembers where it came from. Typed objects may leave it out. */
export interface Located {
  at?: Location;
}

function describe(code: string, cause: string, at?: Location): string {
  const place = at ? ` at ${[at.file, at.line, at.column].filter((part) => part !== undefined).join(":")}` : "";
  return `${code}${place}: ${cause}`;
}

/** The input is wrong. The command line exits with status 2. */
export class InputError extends Error {
  override readonly name = "InputError";

  /** `detail` gives the cause, then the remedy, in whole sentences. */
  constructor(
    readonly code: string,
    readonly detail: string,
    readonly at?: Location,
  ) {
    super(describe(code, detail, at));
  }
}

/** A calculation failed on valid input. The command line exits with status 1. */
export class SolveError extends Error {
  override readonly name = "SolveError";

  /** `detail` says which water, step or cell, and which equation. */
  constructor(
    readonly code: string,
    readonly detail: string,
    readonly at?: Location,
  ) {
    super(describe(code, detail, at));
  }
}

/** This computer or JavaScript engine cannot run the calculation, whatever the input. The command line exits with status 1. */
export class PlatformError extends Error {
  override readonly name = "PlatformError";

  constructor(
    readonly code: string,
    readonly detail: string,
  ) {
    super(describe(code, detail));
  }
}

/** Several faults of one input, found in one pass. `errors` holds them all; the first gives the code and place. */
export class InputErrors extends InputError {
  constructor(readonly errors: readonly InputError[]) {
    super(errors[0].code, errors[0].detail, errors[0].at);
    this.message = errors.map((error) => error.message).join("\n");
  }
}

/** Collects faults so that one pass can report them all. */
export class Faults {
  readonly errors: InputError[] = [];

  add(code: string, detail: string, at?: Location): void {
    this.errors.push(new InputError(code, detail, at));
  }

  /** Runs `work`; an input error that it throws is kept, and the result is then undefined. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.errors.push(...(error instanceof InputErrors ? error.errors : [error]));
      return undefined;
    }
  }

  throwIfAny(): void {
    if (this.errors.length) throw this.errors.length === 1 ? this.errors[0] : new InputErrors(this.errors);
  }
}

/** A list of valid names is shown if it is no longer than this. */
const MAX_LISTED = 12;
/** The fewest letters of a name that count as an abbreviation of it. */
const MIN_ABBREVIATION = 4;

/** A name without its charge, or its mark of state. */
const stem = (name: string): string => name.replace(/(\((g|aq|s|a)\)|[+-]+\d*)$/, "");
const letters = (name: string): string => [...name].sort().join("");

/** How far two names in lower case are apart; infinite unless one could be a slip for the other. */
function slip(typed: string, name: string): number {
  const edits = distance(typed, name);
  const [short, long] = typed.length < name.length ? [typed, name] : [name, typed];
  if (stem(typed) === stem(name)) return edits / (long.length + 1);
  if (edits === 2 && letters(typed) === letters(name)) return 1;
  // The charge is left out of the length: Pb+2 is no slip for Cd+2.
  const isNear = 3 * edits <= stem(long).length || (short.length >= MIN_ABBREVIATION && long.startsWith(short));
  return isNear ? edits : Number.POSITIVE_INFINITY;
}

/** The valid name that `name` is most likely a slip for, if any is near. */
export function nearest(name: string, valid: Iterable<string>): string | undefined {
  const typed = name.slice(0, 100).toLowerCase();
  let best: { name?: string; apart: number } = { apart: Number.POSITIVE_INFINITY };
  for (const candidate of valid) {
    const apart = slip(typed, candidate.toLowerCase());
    if (apart < best.apart) best = { name: candidate, apart };
  }
  return best.name;
}

/** A sentence that offers the valid name that is near `name`, or else all of them if they are few. */
export function suggest(name: string, valid: Iterable<string>): string {
  const names = [...new Set(valid)];
  const near = nearest(name, names);
  if (near !== undefined) return `Did you mean "${near}"?`;
  if (!names.length) return "There is none to choose from.";
  return names.length <= MAX_LISTED ? `Choose from ${names.join(", ")}.` : "None has a similar name.";
}
