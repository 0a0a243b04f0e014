import type { SolveError } from "./errors.js";

/** A table of results. NaN is a value that does not exist, written as an empty cell. */
export interface Table {
  columns: string[];
  rows: (number | string)[][];
}

/** What a run gives. Each table is one CSV file; a table that the problem does not ask for is left out. */
export interface Results {
  waters: Table;
  paths?: Table;
  profiles?: Table;
  /** The profiles of a column's immobile water, if it has any. */
  immobile?: Table;
  breakthrough?: Table;
  balance?: Table;
  warnings: string[];
  /** Calculations that failed. The tables keep the rows made before each. */
  failures: SolveError[];
}
