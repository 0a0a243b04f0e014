// Loads what a sweep or a fit varies, and lists its parameters.
import { existsSync } from "node:fs";
import { Cheproo } from "../cheproo.js";
import { createFiles } from "../formats/files.js";
import { resolveSystem } from "../formats/resolve-system.js";
import type { Problem } from "../problem/problem.js";
import { type LoadedSubject, parametersFor } from "../sweep/subject.js";
import { printable } from "./exit.js";
import { takesPhreeqc } from "./input-kind.js";
import { aligned } from "./text-layout.js";

export interface Loaded {
  subject: LoadedSubject;
  /** A problem as its file states it. */
  stated?: Problem;
  /** The file of the database of PHREEQC input, if it is not a built-in one. */
  databaseFile?: string;
}

export async function loadSubject(file: string, options: { database?: string }): Promise<Loaded> {
  if (await takesPhreeqc(file, options)) {
    const { openTemplate } = await import("../sweep/phreeqc-runs.js");
    const databases = process.env.PHREEQC_DATABASE || undefined;
    const { template, database, notes } = await openTemplate(file, { database: options.database, databases });
    for (const note of notes) console.error(printable(`Warning: ${note}`));
    return { subject: template, databaseFile: existsSync(database.file) ? database.file : undefined };
  }
  // The reader's warnings hold places in the file, which must not become part of what a sweep's rows are known by.
  const { warnings = [], ...stated } = (await Cheproo.load(file)).problem;
  for (const warning of warnings) console.error(printable(warning));
  return { subject: { ...stated, system: await resolveSystem(stated, createFiles()) }, stated };
}

export function listParameters(subject: LoadedSubject): void {
  const rows = parametersFor(subject).map(({ names, value, unit }) => [
    names[0],
    value === undefined ? "" : String(Number(value.toPrecision(6))),
    unit,
  ]);
  console.log(printable(aligned([["column", "value", "a bare number is in"], ...rows]).join("\n")));
}
