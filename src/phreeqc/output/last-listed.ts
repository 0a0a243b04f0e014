// Most cells of a long run lie ahead of a front or have reached a steady state, and their water is then the same to the
// last bit as a shift earlier. Its part of the listing is kept, and written again.
import type { Calculation } from "../model/calculation.js";
import type { Position } from "../model/position.js";
import type { Page } from "./page.js";

/** The most cells that are remembered, and the most text that is kept for them. */
const MOST_CELLS = 4096;
const MOST_BYTES = 1 << 25;

interface Entry {
  readonly calculation: Calculation;
  /** Kept from the second time that this water is listed. */
  text?: Uint8Array;
}

export class LastListed {
  private readonly cells = new Map<number, Entry>();
  private keptBytes = 0;

  /** Whether this is a cell of a column whose water is what it was when it was last listed. */
  isUnchanged(calculation: Calculation, position: Position): boolean {
    return this.find(calculation, position) !== undefined;
  }

  /** Puts on the page what `write` does, which must depend on the water alone. */
  list(page: Page, calculation: Calculation, position: Position, write: () => void): void {
    const entry = this.find(calculation, position);
    if (entry?.text) {
      page.paste(entry.text);
      return;
    }
    const start = page.length;
    write();
    if (!entry) this.remember(calculation, position);
    else if (this.keptBytes < MOST_BYTES) {
      entry.text = page.since(start);
      this.keptBytes += entry.text.length;
    }
  }

  private find(calculation: Calculation, { state, solution }: Position): Entry | undefined {
    const entry = state === "transp" || state === "advect" ? this.cells.get(solution) : undefined;
    return entry && calculation.hasWaterOf(entry.calculation) ? entry : undefined;
  }

  private remember(calculation: Calculation, { state, solution }: Position): void {
    const earlier = this.cells.get(solution);
    if ((state !== "transp" && state !== "advect") || (!earlier && this.cells.size === MOST_CELLS)) return;
    this.keptBytes -= earlier?.text?.length ?? 0;
    this.cells.set(solution, { calculation });
  }
}
