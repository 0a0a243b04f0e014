// The order of the folders, as docs/architecture.md gives it. An import of types alone counts like any other.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const ROOT = new URL("../../", import.meta.url);

/** A folder may import from those before it. Folders in one string may not import from each other. */
const ORDER = [
  ...["assembly", "problem", "platform", "thermo", "system", "compile", "runtime", "state", "results", "chemistry"],
  ...["paths", "coupling", "host", "column", "formats", "phreeqc", "report", "sheet", "diagram", "facade", "sweep"],
  "fit bindings",
  "cli playground",
];

function sources(folder) {
  return readdirSync(new URL(folder, ROOT), { recursive: true, encoding: "utf8" })
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`)
    .filter((file) => /(?<!\.generated|\.d)\.ts$/.test(file));
}

/** The files that a text imports or re-exports, statically or not. AssemblyScript leaves out the extension. */
function importsOf(file, text) {
  const specifiers = [...text.matchAll(/\b(?:from|import)\s*\(?\s*"(\.\.?\/[^"]+)"/g)].map(
    ([, specifier]) => specifier,
  );
  return [...new Set(specifiers)].map((name) => `${posix.join(posix.dirname(file), name.replace(/\.js$/, ""))}.ts`);
}

/** The files directly in `src` are the facade. */
function folderOf(file) {
  const [top, folder, inside] = file.split("/");
  if (top !== "src") return top;
  return inside ? folder : "facade";
}

const rankOf = (file) => ORDER.findIndex((names) => names.split(" ").includes(folderOf(file)));

function againstOrder(graph) {
  return [...graph].flatMap(([file, imports]) =>
    imports
      .filter((other) => folderOf(other) !== folderOf(file) && rankOf(other) >= rankOf(file))
      .map((other) => `${file} -> ${other}`),
  );
}

/** One circle for each import that leads back to a file that a depth-first search has not yet left. */
function circles(graph) {
  const [found, path, finished] = [[], [], new Set()];
  const visit = (file) => {
    if (path.includes(file)) found.push([...path.slice(path.indexOf(file)), file].join(" -> "));
    if (path.includes(file) || finished.has(file)) return;
    path.push(file);
    for (const other of graph.get(file) ?? []) visit(other);
    finished.add(path.pop());
  };
  for (const file of graph.keys()) visit(file);
  return found;
}

const graphOf = (texts) => new Map(texts.map(([file, text]) => [file, importsOf(file, text)]));
const project = graphOf(
  ["src", "assembly"].flatMap(sources).map((file) => [file, readFileSync(new URL(file, ROOT), "utf8")]),
);

test("every folder has a place in the order", () => {
  expect([...project.keys()].filter((file) => rankOf(file) < 0)).toEqual([]);
});

test("a folder imports only from those before it", () => {
  expect(againstOrder(project)).toEqual([]);
});

test("no files import each other in a circle", () => {
  expect(circles(project)).toEqual([]);
});

test("imports of types, re-exports and dynamic imports are all seen", () => {
  const graph = graphOf([
    ["src/state/a.ts", 'import type { B } from "../results/b.js";'],
    ["src/results/b.ts", 'export {\n  c,\n} from "./c.js";'],
    ["src/results/c.ts", 'await import("../state/a.js");'],
  ]);
  expect(againstOrder(graph)).toEqual(["src/state/a.ts -> src/results/b.ts"]);
  expect(circles(graph)).toEqual(["src/state/a.ts -> src/results/b.ts -> src/results/c.ts -> src/state/a.ts"]);
});
