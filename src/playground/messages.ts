// What the page and its workers say to each other.
import type { PhreeqcResults } from "../phreeqc/phreeqc.js";
import type { Location } from "../problem/errors.js";
import type { Results } from "../problem/results.js";
import type { ReportOptions } from "../report/content.js";

/** Files by name, and which of them is the problem. */
export interface Input {
  main: string;
  files: Record<string, string>;
}

/** `check` reads the input and solves nothing. */
export interface Job {
  kind: "check" | "run";
  input: Input;
}

export interface Fault {
  text: string;
  at?: Location;
}

export interface FinishedProblem {
  results: Results;
  options: ReportOptions;
}

export interface FinishedPhreeqc {
  phreeqc: PhreeqcResults;
  listing: string;
  options: Pick<ReportOptions, "title">;
}

export type Finished = FinishedProblem | FinishedPhreeqc;

export interface Outcome {
  faults: Fault[];
  finished?: Finished;
}

export interface Progress {
  task: string;
  fraction: number;
}

export type Reply = { progress: Progress } | { outcome: Outcome };
