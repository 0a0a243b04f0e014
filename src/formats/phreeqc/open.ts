import { InputError, type Location, suggest } from "../../problem/errors.js";
import type { DatabaseSystemSpec } from "../../problem/system-spec.js";
import { type Files, readText } from "../files.js";
import { beforeEnd, splitBlocks, splitStatements, withIncludes } from "./blocks.js";
import { DatabaseFile, readNotes } from "./database-file.js";

/** The files in databases/, as modules that a bundler loads only when asked. */
const BUILT_IN = new Map<string, () => Promise<{ default: string }>>([
  ["dilute", () => import("./dilute.generated.js")],
  ["brine", () => import("./brine.generated.js")],
]);

export function isBuiltIn(name: string): boolean {
  return BUILT_IN.has(name.toLowerCase());
}

export async function openBuiltIn(name: string, at?: Location): Promise<DatabaseFile> {
  const key = name.toLowerCase();
  const load = BUILT_IN.get(key);
  if (load) return new DatabaseFile((await load()).default, `the built-in database "${key}"`, `${key}.dat`);
  const remedy = /\.dat$/i.test(name) ? `For a file, write file="${name}".` : suggest(name, BUILT_IN.keys());
  throw new InputError("UNKNOWN_DATABASE", `"${name}" is not a built-in database. ${remedy}`, at);
}

/** A built-in database, or a file relative to the one that names it. */
export async function openDatabase(source: DatabaseSystemSpec["database"], files: Files): Promise<DatabaseFile> {
  if ("name" in source) return openBuiltIn(source.name, source.at);
  const file = source.at ? files.resolve(source.file, source.at.file) : source.file;
  const text = await readText(files, file, source.at);
  // An END may also lie in an included file.
  const statements = beforeEnd(await withIncludes(beforeEnd(splitStatements(text, file)), files));
  return new DatabaseFile(splitBlocks(statements), file.replace(/.*[\\/]/, ""), file, readNotes(text));
}
