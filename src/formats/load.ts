import { Faults, InputError, type Location } from "../problem/errors.js";
import type { Problem } from "../problem/problem.js";
import { validateProblem } from "../problem/validate.js";
import { createFiles, type FileContents, readText } from "./files.js";
import { Reading } from "./reading.js";
import { readRetrasoProblem } from "./retraso/read-problem.js";
import { readXmlProblem } from "./xml/read-problem.js";

/** A che.inp starts with its title, in quotes. */
function isRetraso(text: string, file: string): boolean {
  const first = text.trimStart().charAt(0);
  if (first === "<" || /\.xml$/i.test(file)) return false;
  if (/\.inp$/i.test(file) || /['"‘’“]/.test(first)) return true;
  const detail = "This is neither XML nor a RETRASO che.inp. Name the problem's file; `cheproo init` makes one.";
  throw new InputError("WRONG_FILE", detail, { file, line: 1 });
}

/** Removes, in place, every property that is undefined. */
function prune(value: unknown): void {
  if (typeof value !== "object" || value === null) return;
  const record = value as Record<string, unknown>;
  for (const key in record) {
    if (record[key] === undefined) delete record[key];
    else if (key !== "at") prune(record[key]);
  }
}

function place({ at }: { at?: Location }): string {
  return `${at?.file}:${at?.line}:${at?.column}`;
}

/** The reader's faults and the validator's, by file and line. Stand-ins for faulty values are not faulted again. */
function allFaults(problem: Problem | undefined, reading: Reading): Faults {
  const faults = new Faults();
  if (problem && !reading.full) faults.attempt(() => validateProblem(problem));
  const places = new Set(reading.errors.map(place));
  const repeats = (error: InputError): boolean =>
    places.has(place(error)) || (places.size > 0 && error.detail.endsWith("not NaN."));
  const errors = [...reading.errors, ...faults.errors.filter((error) => !repeats(error))];
  const files = [...new Set(errors.map((error) => error.at?.file))];
  const order = (a: InputError, b: InputError): number =>
    files.indexOf(a.at?.file) - files.indexOf(b.at?.file) || (a.at?.line ?? 0) - (b.at?.line ?? 0);
  faults.errors.splice(0, faults.errors.length, ...errors.sort(order));
  return faults;
}

/**
 * Reads and validates the problem at a path or URL. With `files`, it and all that it names are taken from
 * those. Rejects with an InputError that lists every fault found.
 */
export async function loadProblem(location: string | URL, options: { files?: FileContents } = {}): Promise<Problem> {
  const file = String(location);
  const reading = new Reading(createFiles(options.files));
  const text = await readText(reading.files, file);
  const read = isRetraso(text, file) ? readRetrasoProblem : readXmlProblem;
  const problem = await reading.settle(read(text, file, reading));
  prune(problem);
  allFaults(problem, reading).throwIfAny();
  return { ...(problem as Problem), ...(reading.warnings.length ? { warnings: reading.warnings } : {}) };
}
