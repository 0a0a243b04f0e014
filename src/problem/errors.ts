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

/** A sentence that offers the valid name nearest to `name`. */
export function suggest(name: string, valid: Iterable<string>): string {
  const wanted = name.slice(0, 100).toLowerCase();
  let best: { name: string; distance: number } | undefined;
  for (const candidate of valid) {
    const apart = distance(wanted, candidate.toLowerCase());
    if (!best || apart < best.distance) best = { name: candidate, distance: apart };
  }
  return best ? `Did you mean "${best.name}"?` : "There is none to choose from.";
}
