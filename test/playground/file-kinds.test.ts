import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { firstToRun, isRunnable, kindOf } from "../../src/playground/file-kinds.js";

test("of PHREEQC files, an input can be run, and its database and what it includes cannot", () => {
  const files = {
    "mine.txt": readFileSync("databases/brine.dat", "utf8"),
    "waters.pqi": "SOLUTION 1",
    "main.dat": "SOLUTION_SPECIES; Na+ = Na+\nINCLUDE$ C:\\work\\waters.pqi # the analyses",
  };
  expect(Object.keys(files).filter((name) => isRunnable(name, files))).toEqual(["main.dat"]);
});

test("a problem with any root tag is run, so that its fault shows, but not a system that it includes", () => {
  const files = {
    "system.xml": "<!-- shared --><chemicalsystem/>",
    "part.xml": "<chemicalsytem/>",
    "typo.xml": '<cheprooo><chemicalsystem><file name="parts/part.xml"/></chemicalsystem></cheprooo>',
    "untagged.xml": "cheproo>",
    "misspelt.pqi": "SOLUTON 1",
    "notes.txt": "Sampled after rain.",
    "report.html": "<!doctype html>",
  };
  expect(Object.keys(files).filter((name) => isRunnable(name, files))).toEqual([
    "typo.xml",
    "untagged.xml",
    "misspelt.pqi",
  ]);
});

test("a sheet is known by its name or by a column of pH, and gives way to a problem that comes with it", () => {
  expect(kindOf("a.csv", "Solution;pH\n1;7")).toBe("sheet");
  expect(kindOf("export.txt", "Site 4\nWell\tpH (field)\tCa\nA\t7\t1")).toBe("sheet");
  expect(kindOf("notes.txt", "After rain, pH was high.\nSample again.")).toBeUndefined();
  expect(kindOf("che.inp", "'Calcite, pH 7'\n1, 2")).toBe("problem");
  expect(kindOf("spread.tsv", "SOLUTION_SPREAD\nNumber\tpH\n")).toBe("phreeqc");
  const files = { "a.csv": "pH\n7", "b.pqi": "SOLUTION 1" };
  expect(firstToRun(Object.keys(files), files)).toBe("b.pqi");
});
