// What the page and its workers say to each other.
import type { Location } from "../problem/errors.js";
import type { Table } from "../problem/results.js";
import type { Content } from "../report/content.js";
import type { Input } from "./input.js";

export type { Input };

/** `check` reads the input and solves nothing. */
export interface Job {
  kind: "check" | "run";
  input: Input;
}

export interface Fault {
  text: string;
  at?: Location;
}

export interface Finished {
  content: Content;
  /** The files that the command would write, but for the report. A table becomes CSV. */
  files: [name: string, content: string | Table][];
  /** The name of the report's file. */
  report: string;
  /** The rows of a speciated sheet for a workbook, the header first, unless they are too many for one. */
  workbook?: (string | number)[][];
}

export interface Outcome {
  faults: Fault[];
  /** The files that nothing read. After a fault that is not known. */
  unused?: string[];
  finished?: Finished;
}

export interface Progress {
  task: string;
  fraction: number;
}

export type Reply = { progress: Progress } | { outcome: Outcome };
