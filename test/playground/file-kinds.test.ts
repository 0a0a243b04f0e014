import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { isProblem } from "../../src/playground/file-kinds.js";

test("of PHREEQC files, an input can be run, and its database and what it includes cannot", () => {
  const files = {
    "mine.txt": readFileSync("databases/brine.dat", "utf8"),
    "waters.pqi": "SOLUTION 1",
    "main.dat": "SOLUTION_SPECIES; Na+ = Na+\nINCLUDE$ C:\\work\\waters.pqi # the analyses",
  };
  expect(Object.keys(files).filter((name) => isProblem(name, files))).toEqual(["main.dat"]);
});
