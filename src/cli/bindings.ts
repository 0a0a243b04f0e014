// cheproo bindings
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { cSources } from "../bindings/sources/c.js";
import { fortranSources } from "../bindings/sources/fortran.js";
import { cLocation, pythonLocation } from "../bindings/sources/location.js";
import { pythonSources } from "../bindings/sources/python.js";
import { InputError } from "../problem/errors.js";
import { writeAllAtomic } from "./atomic-file.js";
import { printable } from "./exit.js";

const PACKAGE = resolve(fileURLToPath(new URL("../..", import.meta.url)));
const C_LOCATION = "c/location.h";

/** The sources that are written by hand. */
function shipped(): Record<string, string> {
  const root = join(PACKAGE, "bindings");
  const names = readdirSync(root, { recursive: true, encoding: "utf8" });
  const files = names.filter((name) => statSync(join(root, name)).isFile() && !name.includes("__pycache__"));
  return Object.fromEntries(files.map((name) => [name, readFileSync(join(root, name), "utf8")]));
}

export function writeBindings(folder: string): void {
  const installation = { node: process.execPath, package: PACKAGE };
  const sources = {
    ...shipped(),
    ...cSources(),
    ...fortranSources(),
    ...pythonSources(),
    [C_LOCATION]: cLocation(installation),
    "python/cheproo/_location.py": pythonLocation(installation),
  };
  const files = Object.entries(sources).map(([name, text]) => [join(folder, name), text] as const);
  // Earlier bindings are brought up to date, but a host's own Makefile is not to be lost.
  const taken = existsSync(join(folder, C_LOCATION)) ? undefined : files.find(([path]) => existsSync(path));
  if (taken) {
    const detail = "This file is there already, so nothing was written. Give the bindings a folder of their own.";
    throw new InputError("FILE_EXISTS", detail, { file: taken[0] });
  }
  writeAllAtomic(files);
  const lines = [
    `Wrote the bindings to ${folder}. Next, for a host in`,
    `  C or C++:  make -C ${folder}`,
    `  Fortran:   make -C ${folder} fortran`,
    `  Python:    pip install ${resolve(folder, "python")}`,
  ];
  console.log(printable(lines.join("\n")));
}
