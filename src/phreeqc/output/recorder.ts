// What the driver of a run asks of output and of BASIC programs.
import type { Database } from "../../formats/phreeqc/database.js";
import type { Statement } from "../../formats/phreeqc/statements.js";
import type { Location } from "../../problem/errors.js";
import type { Calculation, RateProgram } from "../model/calculation.js";
import type { Cell, KineticReactant } from "../model/entities.js";
import type { Label, Position } from "../model/position.js";

export const OUTPUT_KEYWORDS = [
  "selected_output",
  "user_punch",
  "user_print",
  "user_graph",
  "print",
  "rates",
  "calculate_values",
  "dump",
] as const;
export type OutputKeyword = (typeof OUTPUT_KEYWORDS)[number];

/** `heading` is the keyword's own line, with the keyword. */
export interface OutputBlock {
  readonly keyword: OutputKeyword;
  readonly heading: Statement;
  readonly statements: readonly Statement[];
}

/** Where text goes. A file that the run wrote is complete, up to its last row, whenever a call of `Recorder` returns. */
export interface Sink {
  /** Starts the file afresh, or with `append` keeps what it holds. */
  open(file: string, append: boolean): void;
  write(file: string, text: string): void;
  /** The listing. Without it, none is worked out, though USER_PRINT still runs. */
  readonly list?: (text: string) => void;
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
  /** The latest TITLE, if this simulation has one. */
  readonly title?: string;
  /** With all that the input has defined so far. */
  readonly database: Database;
}

/** The numbered entities of a run, for DUMP. */
export type Stored = {
  readonly [part in keyof Cell]-?: Iterable<Label & { readonly entity: NonNullable<Cell[part]> }>;
};

export interface Recorder<Definition> {
  /** Takes effect at once. Blocks come in the order of the input, the database's first. */
  define(definition: Definition): void;
  /** Before anything is solved: throws if a reactant has no rate, or if its program is faulty or not supported. */
  checkRate(reactant: KineticReactant, ahead: readonly Definition[]): void;
  /** After a simulation's blocks are defined, and before its first calculation. Writes any new headings. */
  beginSimulation(simulation: Simulation): void;
  /** Adds a heading, such as "Beginning of batch-reaction calculations.", to the listing. */
  heading(text: string): void;
  /** Whether `record` would do anything with these switches; if not, the caller need not make a `Calculation`. */
  wants(print: boolean, punch: boolean): boolean;
  /** `punch` covers selected output and graphs. */
  record(calculation: Calculation, position: Position, print: boolean, punch: boolean): void;
  /** `position.time` is that at the start of the step. */
  rates(position: Position): RateProgram;
  /** A warning from the driver or the chemistry: it goes to the listing and the sink. */
  warn(message: string, at?: Location): void;
  /** After SAVE, COPY and RUN_CELLS, and before DELETE: writes what DUMP asks for. */
  endSimulation(stored: () => Stored): void;
  /** By their numbers. */
  tables(): SelectedTable[];
  /** Forgets the rows and curves so far, as a library does between runs; definitions stay. */
  clear(): void;
}
