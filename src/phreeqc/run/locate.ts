// Finds the database of an input, and the files that it includes.
import { type Files, readText } from "../../formats/files.js";
import { keywordOf, splitBlocks, splitStatements } from "../../formats/phreeqc/blocks.js";
import type { DatabaseFile } from "../../formats/phreeqc/database-file.js";
import { isBuiltIn, openBuiltIn, openDatabase } from "../../formats/phreeqc/open.js";
import { InputError, type Location } from "../../problem/errors.js";
import { place } from "../../thermo/source.js";
import { headingWords, inputSyntax } from "../input/words.js";

const DEFAULT_DATABASE = "phreeqc.dat";

/** Most paths in other people's input are those of their own computers, so the last part is tried as well. */
export function lastPart(path: string): string {
  return path.replace(/.*[\\/]/, "");
}

function unquoted(name: string): string {
  return name.replace(/^"(.*)"$/, "$1");
}

/** Opens the first of `places` that is a file. */
async function firstFound<T>(places: readonly string[], open: (place: string) => Promise<T>): Promise<T | undefined> {
  for (const place of new Set(places)) {
    try {
      return await open(place);
    } catch (error) {
      const absent = error instanceof InputError && /^FILE_(NOT_FOUND|UNREADABLE)$/.test(error.code);
      // A file that the opened one includes is its own fault.
      if (!absent || error.at?.line) throw error;
    }
  }
  return undefined;
}

/** As it is written, as in PHREEQC; then beside the file that names it. */
function placesOf(files: Files, name: string, from: string): string[] {
  return [name, files.resolve(name, from), files.resolve(lastPart(name), from)];
}

export async function readIncluded(
  files: Files,
  written: string,
  at: Location,
): Promise<{ file: string; text: string }> {
  const name = unquoted(written);
  const found = await firstFound(placesOf(files, name, at.file), async (file) => ({
    file,
    text: await readText(files, file),
  }));
  if (found) return found;
  const detail = `There is no file "${name}" to include, and no earlier simulation writes one. Put it beside the input.`;
  throw new InputError("FILE_NOT_FOUND", detail, at);
}

/** A built-in database, or a path or URL. */
export function loadDatabase(files: Files, name: string): Promise<DatabaseFile> {
  return isBuiltIn(name) ? openBuiltIn(name) : openDatabase({ file: name }, files);
}

/** `home` is a database, or a folder of them. `note` says which was taken where the input names none and none is near. */
export async function findDatabase(
  files: Files,
  text: string,
  file: string,
  home?: string,
): Promise<{ database: DatabaseFile; note?: string }> {
  const open = (file: string): Promise<DatabaseFile> => openDatabase({ file }, files);
  const atHome = (name: string): string[] => (home ? [`${home}/${name}`, files.resolve(name, home)] : []);
  const [block] = splitBlocks(splitStatements(text, file).filter((statement) => keywordOf(statement) === "database"));
  if (!block) {
    const found = await firstFound(
      [...(home ? [home, `${home}/${DEFAULT_DATABASE}`] : []), files.resolve(DEFAULT_DATABASE, file)],
      open,
    );
    if (found) return { database: found };
    const note = `The input names no database and no ${DEFAULT_DATABASE} was found, so the built-in "dilute" is used. Its constants are not PHREEQC's.`;
    return { database: await openBuiltIn("dilute"), note };
  }
  const name = unquoted(headingWords(block).rest());
  if (!name) throw inputSyntax("DATABASE needs the name of a file.", block.heading);
  const found = await firstFound([...placesOf(files, name, file), ...atHome(lastPart(name))], open);
  if (found) return { database: found };
  if (isBuiltIn(name)) return { database: await openBuiltIn(name) };
  const detail = `There is no database "${name}". Put ${lastPart(name)} beside the input, or name its folder in PHREEQC_DATABASE.`;
  throw new InputError("FILE_NOT_FOUND", detail, place(block.heading));
}
