// cheproo convert
import { existsSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { createFiles } from "../formats/files.js";
import { loadProblem } from "../formats/load.js";
import { writeXmlProblem } from "../formats/xml/write-problem.js";
import { isUrl } from "../platform/fetch.js";
import { InputError } from "../problem/errors.js";
import type { Problem } from "../problem/problem.js";
import { checkWritable, refuseToOverwrite, writeAtomic } from "./atomic-file.js";
import { printable } from "./exit.js";

/** The problem with its database file, if it has one, named as seen from `folder`. */
export function movedTo(folder: string, problem: Problem): Problem {
  const { system } = problem;
  if (!("database" in system && "file" in system.database)) return problem;
  const location = createFiles().resolve(system.database.file, system.database.at?.file ?? ".");
  const file = isUrl(location) ? location : relative(folder, location).replaceAll("\\", "/");
  return { ...problem, system: { ...system, database: { file } } };
}

export async function convert(file: string, { out, force }: { out: string; force?: boolean }): Promise<void> {
  const problem = await loadProblem(file);
  const target = join(out, "cheproo.xml");
  const text = writeXmlProblem(movedTo(out, problem));
  refuseToOverwrite(target, [file]);
  checkWritable(target);
  if (!force && existsSync(target) && readFileSync(target, "utf8") !== text) {
    const detail =
      "A different file of this name is there already. Choose another --out, or add --force to replace it.";
    throw new InputError("FILE_EXISTS", detail, { file: target });
  }
  writeAtomic(target, text);
  for (const warning of problem.warnings ?? []) console.error(printable(`Warning: ${warning}`));
  console.log(`Wrote ${target}\nNext: cheproo run ${target}`);
}
