// The files that a run leaves in its folder.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { csvLines } from "../formats/csv.js";
import type { Results } from "../problem/results.js";
import { type Content, writeAllAtomic } from "./atomic-file.js";

export const TABLES = ["waters", "paths", "profiles", "immobile", "breakthrough", "balance"] as const;
export const REPORT = "report.html";
const FAILURES = "failures.txt";
const ALL_FILES = [...TABLES.map((name) => `${name}.csv`), REPORT, FAILURES];

export interface Written {
  files: string[];
  /** Files of an earlier run that this one has no new version of; they now end in `.old`. */
  stale: string[];
}

/** Replaces the results in `folder` together, so that all of them come from one run. */
export function writeResults(folder: string, results: Results, report: string): Written {
  const contents = new Map<string, Content>();
  for (const name of TABLES) {
    const table = results[name];
    if (table) contents.set(`${name}.csv`, csvLines(table));
  }
  contents.set(REPORT, report);
  if (results.failures.length) {
    contents.set(
      FAILURES,
      results.failures.map(({ message }) => `${message}\n`),
    );
  }
  const stale = earlierResults(folder).filter((name) => !contents.has(name));
  writeAllAtomic(
    [...contents].map(([name, content]) => [join(folder, name), content]),
    stale.map((name) => join(folder, name)),
  );
  return { files: [...contents.keys()], stale };
}

/** The result files that `folder` holds. */
export function earlierResults(folder: string): string[] {
  return ALL_FILES.filter((name) => existsSync(join(folder, name)));
}
