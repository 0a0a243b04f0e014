// What passes between the driver of a run and its output.

import type { DatabaseFile } from "../../formats/phreeqc/database-file.js";
import type { Location } from "../../problem/errors.js";
import type { Page } from "./page.js";

/** Where text goes. A file that the run wrote is complete, up to its last row, whenever a call of `Output` returns. */
export interface Sink {
  /** Starts the file afresh, or with `append` keeps what it holds. */
  open(file: string, append: boolean): void;
  write(file: string, text: string): void;
  /** The listing. Without it, none is worked out, though USER_PRINT still runs. */
  readonly page?: Page;
  /** Called once for each different warning. */
  warn(message: string, at?: Location): void;
}

/** A cell that a row lacks is null. */
export interface SelectedTable {
  readonly number: number;
  readonly file: string;
  readonly headings: string[];
  readonly rows: (number | string | null)[][];
}

export interface Simulation {
  /** From 1. */
  readonly number: number;
  /** Its TITLE, if it has one. */
  readonly title?: string;
  /** With all that the input has defined so far. */
  readonly database: DatabaseFile;
  /** Its lines, for the listing to repeat. */
  readonly lines?: readonly { readonly text: string }[];
}
