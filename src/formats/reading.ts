import { Faults, type Location } from "../problem/errors.js";
import { LIMITS } from "../problem/limits.js";
import type { Files } from "./files.js";

/** One pass over a problem's files: where they are, and the faults and warnings found so far. */
export class Reading extends Faults {
  readonly warnings: string[] = [];

  constructor(readonly files: Files) {
    super();
  }

  get full(): boolean {
    return this.errors.length >= LIMITS.faults;
  }

  override add(code: string, detail: string, at?: Location): void {
    if (!this.full) super.add(code, detail, at);
  }

  override attempt<T>(work: () => T): T | undefined {
    return this.full ? undefined : super.attempt(work);
  }

  /** Like `attempt`, for work that reads a file. */
  async settle<T>(work: Promise<T>): Promise<T | undefined> {
    return work.catch((error) =>
      super.attempt(() => {
        throw error;
      }),
    );
  }

  /** For input that is valid, but does not do all that its writer may expect. */
  warn(detail: string, at: Location): void {
    if (this.warnings.length < LIMITS.faults) this.warnings.push(`${at.file}:${at.line}: ${detail}`);
  }
}
