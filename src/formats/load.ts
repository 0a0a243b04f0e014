import { Faults, InputError, InputErrors, type Location } from "../problem/errors.js";
import { LIMITS } from "../problem/limits.js";
import type { Problem } from "../problem/problem.js";
import { validateProblem } from "../problem/validate.js";
import { createFiles, type FileContents, readText } from "./files.js";
import { Reading } from "./reading.js";
import { readRetrasoProblem } from "./retraso/read-problem.js";
import { readXmlProblem } from "./xml/read-problem.js";

interface Options {
  /** The problem and all that it names are taken from these. */
  files?: FileContents;
  /** Builds the chemical system. It is tried on a faulty problem, so that misspelt names are listed in the same pass. */
  build?: (problem: Problem) => Promise<unknown>;
}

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

/** Adds those of `found` that are new. A stand-in for a faulty value is not faulted again. */
function addNew(errors: InputError[], found: readonly InputError[]): void {
  const places = new Set(errors.map(place));
  const repeats = (error: InputError): boolean =>
    places.has(place(error)) || (places.size > 0 && error.detail.endsWith("not NaN."));
  errors.push(...found.filter((error) => !repeats(error)).slice(0, Math.max(0, LIMITS.faults - errors.length)));
}

/** Of what `build` finds in a problem that is already faulty, only unknown names can be trusted. */
async function unknownNames(problem: Problem, errors: InputError[], build: Options["build"]): Promise<InputError[]> {
  // A system without a place is a stand-in.
  if (!problem.system.at || errors.some(({ code }) => code === "LIMIT")) return [];
  const error = await build?.(problem).catch((error: unknown) => error);
  const found = error instanceof InputErrors ? error.errors : error instanceof InputError ? [error] : [];
  return found.filter(({ code, at }) => at && /^UNKNOWN_(NAME|SPECIES|PHASE|SURFACE|DATABASE|COLUMN)$/.test(code));
}

function sortByPlace(errors: InputError[]): void {
  const files = [...new Set(errors.map((error) => error.at?.file))];
  errors.sort((a, b) => files.indexOf(a.at?.file) - files.indexOf(b.at?.file) || (a.at?.line ?? 0) - (b.at?.line ?? 0));
}

/** Reads and validates the problem at a path or URL. Rejects with an InputError that lists every fault found. */
export async function loadProblem(location: string | URL, { files, build }: Options = {}): Promise<Problem> {
  const file = String(location);
  const reading = new Reading(createFiles(files));
  const text = await readText(reading.files, file);
  const read = isRetraso(text, file) ? readRetrasoProblem : readXmlProblem;
  const problem = await reading.settle(read(text, file, reading));
  const { errors, warnings } = reading;
  if (problem && !reading.full) {
    prune(problem);
    const invalid = new Faults();
    invalid.attempt(() => validateProblem(problem));
    addNew(errors, invalid.errors);
    if (errors.length) addNew(errors, await unknownNames(problem, errors, build));
  }
  sortByPlace(errors);
  reading.throwIfAny();
  return { ...(problem as Problem), ...(warnings.length ? { warnings } : {}) };
}
