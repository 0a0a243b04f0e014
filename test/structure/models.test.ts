// The solvers reach a model only through the files that dispatch to it.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const ROOT = new URL("../../", import.meta.url);

/** The files of `models` that anything outside it imports, from under `top`. */
function importedModels(top) {
  const files = readdirSync(new URL(top, ROOT), { recursive: true, encoding: "utf8" }).filter(
    (name) => name.endsWith(".ts") && !name.startsWith("models"),
  );
  const texts = files.map((name) => readFileSync(new URL(`${top}/${name}`, ROOT), "utf8"));
  const names = texts.flatMap((text) => [...text.matchAll(/from "[^"]*\/models\/([\w-]+)/g)].map(([, name]) => name));
  return [...new Set(names)].sort();
}

test("the kernel's solvers import no single model", () => {
  expect(importedModels("assembly")).toEqual(["gas", "hooks", "mixtures"]);
});

test("the compiler of plans imports no single model", () => {
  expect(importedModels("src/compile")).toEqual(["gamma-classes", "gas", "mixtures", "registry", "surface-model"]);
});
