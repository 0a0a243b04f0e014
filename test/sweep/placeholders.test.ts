// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the placeholders of PHREEQC input.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { filled, readPlaceholders } from "../../src/sweep/placeholders.js";
import { cheproo, readCsv, scratch } from "../cli/support.js";

test("a placeholder is filled wherever it stands, but not in a comment", () => {
  const text = "Na ${salt}\r\nCl ${ salt = 1.5d-3 } # ${other}\n10 a$ = STR$(${k=-2})";
  expect(filled({ text, placeholders: readPlaceholders(text, "a.pqi") })).toBe(
    "Na 0.0015\r\nCl 0.0015 # ${other}\n10 a$ = STR$(-2)",
  );
});

test.each([
  ["pH 7", "has no placeholder"],
  ["pH 7\nNa ${salt}", /a\.pqi:2:4.*has no value/],
  ["${a=1} ${a=2}", "already has a value"],
  ["${a=one}", "is not a number"],
  ["${a=1", "is not a placeholder"],
  ["${run=1}", "Choose another name"],
])("%j is refused", (text, message) => {
  expect(() => readPlaceholders(text, "a.pqi")).toThrow(message);
});

test("a sweep of PHREEQC input starts each case afresh, and runs again when an included file changes", () => {
  const folder = scratch({
    "a.pqi": "DATABASE dilute\nSOLUTION 1\n Na ${salt=1}\n Cl ${salt}\nINCLUDE$ punch.txt\nEND",
    "punch.txt":
      "SELECTED_OUTPUT\n -reset false\n -totals Na\nUSER_PUNCH\n -headings Na\n10 PUT(GET(1) + 1, 1)\n20 PUNCH GET(1)",
    "cases.csv": "case,salt\nown,\nmore,4\nbad,-1 mg\n",
  });
  const sweep = () => ({
    ...cheproo(folder, ["sweep", "a.pqi", "cases.csv"]),
    rows: readCsv(join(folder, "sweep/sweep.csv")),
  });
  expect(sweep()).toMatchObject({
    status: 1,
    rows: [
      { status: "ok", Na: expect.closeTo(1e-3, 9), "Na (2)": 1 },
      { status: "ok", Na: expect.closeTo(4e-3, 9), "Na (2)": 1 },
      { status: "failed" },
    ],
  });
  writeFileSync(join(folder, "punch.txt"), "SELECTED_OUTPUT\n -totals Cl");
  expect(sweep().rows[1].Cl).toBeCloseTo(4e-3, 9);
});
