// Which front end a file is for.
import { statSync } from "node:fs";
import { createFiles, readText } from "../formats/files.js";
import { isPhreeqcInput } from "../phreeqc/input/recognise.js";
import { InputError } from "../problem/errors.js";

const COLUMN_OPTIONS = ["solver", "all", "checkpoint", "checkpointEvery", "restart"];

/** A file that cannot be read is faulted by its reader. */
function holdsPhreeqc(file: string): Promise<boolean> {
  return readText(createFiles(), file).then(
    (text) => isPhreeqcInput(text, file),
    () => false,
  );
}

/** Whether a file is PHREEQC input. Refuses the options that are only for the other kinds. */
export async function takesPhreeqc(file: string, options: object): Promise<boolean> {
  // A pipe can be read only once, so its kind is told by --database.
  const regular = statSync(file, { throwIfNoEntry: false })?.isFile() ?? false;
  const phreeqc = regular ? await holdsPhreeqc(file) : "database" in options;
  const misplaced = (phreeqc ? COLUMN_OPTIONS : ["database"]).find((option) => option in options);
  if (!misplaced) return phreeqc;
  const flag = `--${misplaced.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`;
  const detail = `${flag} is ${phreeqc ? "not" : "only"} for PHREEQC input, which this is${phreeqc ? "" : " not"}. Leave it out.`;
  throw new InputError("USAGE", detail, { file });
}
