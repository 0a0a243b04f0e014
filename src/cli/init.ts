// cheproo init
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../problem/errors.js";
import { NameIndex } from "../problem/names.js";
import { writeAllAtomic } from "./atomic-file.js";
import { aligned } from "./text-layout.js";

const EXAMPLES = fileURLToPath(new URL("../../examples", import.meta.url));
const PROBLEMS = ["cheproo.xml", "input.pqi"];

export interface Example {
  name: string;
  title: string;
  files: Map<string, string>;
  /** The file to run, if it has one. */
  problem?: string;
}

function readExample(name: string): Example {
  const entries = readdirSync(join(EXAMPLES, name), { withFileTypes: true }).filter((entry) => entry.isFile());
  const files = new Map(entries.map((entry) => [entry.name, readFileSync(join(EXAMPLES, name, entry.name), "utf8")]));
  const problem = PROBLEMS.find((file) => files.has(file));
  // The first sentence of the opening comment, or the heading of a README.
  const opening = files.get("README.md") ?? files.get(problem ?? "") ?? "";
  const title = /^# (.*?)\.?(\n|$)/.exec(opening)?.[1] ?? /<!--\s*(.*?)\.(\s|-->)/s.exec(opening)?.[1] ?? "";
  return { name, title: title.replace(/\s+/g, " "), files, problem };
}

export function readExamples(): Example[] {
  const folders = readdirSync(EXAMPLES, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return folders.map((folder) => readExample(folder.name));
}

function nextStep({ files, problem }: Example, out: string): string {
  if (files.has("README.md") || !problem) return `Next, read ${join(out, "README.md")}.`;
  return `Next: cheproo run ${join(out, problem)}`;
}

export function init(name: string, { out, list }: { out: string; list?: boolean }): void {
  const examples = readExamples();
  if (list) {
    console.log(aligned(examples.map(({ name, title }) => [name, title])).join("\n"));
    return;
  }
  const example = new NameIndex(examples, "among the examples of `cheproo init --list`", "UNKNOWN_EXAMPLE").get(name);
  const copies = [...example.files].map(([file, text]) => [join(out, file), text] as const);
  const taken = copies.find(([path]) => existsSync(path));
  if (taken) {
    const detail = "This file is there already, so nothing was copied. Choose another folder with --out.";
    throw new InputError("FILE_EXISTS", detail, { file: taken[0] });
  }
  writeAllAtomic(copies);
  console.log(`${example.title}\nWrote ${copies.map(([path]) => path).join(", ")}`);
  console.log(`${nextStep(example, out)}\nThe other examples: cheproo init --list`);
}
