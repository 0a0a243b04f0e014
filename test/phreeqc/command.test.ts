import { mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { cheproo, contents, example, interrupt, ROOT, scratch } from "../cli/support.js";

const INPUT = "SELECTED_OUTPUT; -reset false; -totals Na\nSOLUTION 1; Na 2; Cl 2\n";
const NO_HOME = { PHREEQC_DATABASE: "" };

it("cheproo phreeqc writes the listing and the tables to the current folder, and warns of the built-in database", () => {
  const folder = scratch({ "a.pqi": Buffer.from(`# 25 °C\r\n${INPUT}`, "latin1") });
  const { status, stderr } = cheproo(folder, ["phreeqc", "a.pqi"], NO_HOME);
  const files = contents(folder);
  expect([status, Object.keys(files)]).toEqual([0, ["a.pqi", "a.pqi.out", "selected_output_1.sel"]]);
  expect(Number(files["selected_output_1.sel"].split("\n")[1])).toBe(0.002);
  expect(stderr).toContain('built-in "dilute"');
});

it("cheproo run tells PHREEQC input by its content, finds its database, and keeps every file in its folder", () => {
  const folder = scratch({ "a.txt": `DATABASE C:\\data\\brine.dat\nSELECTED_OUTPUT; -file ../up.sel\nSOLUTION` });
  mkdirSync(join(folder, "out"));
  const { status } = cheproo(folder, ["run", "a.txt", "--out", "out"], { PHREEQC_DATABASE: join(ROOT, "databases") });
  expect([status, readdirSync(folder)]).toEqual([0, ["a.txt", "out"]]);
  expect(readdirSync(join(folder, "out"))).toEqual(expect.arrayContaining(["a.txt.out", "up.sel"]));
});

it("a refused input exits with 2 and writes nothing; a failed calculation exits with 1 and keeps its rows", () => {
  const folder = scratch({ "a.pqi": `${INPUT}END\nINVERSE_MODELING`, "b.pqi": `${INPUT}REACTION; NaCl -1; 1` });
  const refused = cheproo(folder, ["phreeqc", "a.pqi", "a.out", "dilute"]);
  expect([refused.status, readdirSync(folder)]).toEqual([2, ["a.pqi", "b.pqi"]]);
  expect(refused.stderr).toContain("UNSUPPORTED at a.pqi:4");
  expect(cheproo(folder, ["phreeqc", "b.pqi", "b.out", "dilute"]).status).toBe(1);
  expect(readFileSync(join(folder, "selected_output_1.sel"), "utf8").trim().split("\n")).toHaveLength(2);
});

it("Ctrl-C keeps the rows so far", async () => {
  const folder = scratch({ "a.pqi": `${INPUT}SOLUTION 0\nADVECTION; -cells 1; -shifts 100000000` });
  const listed = () =>
    readdirSync(folder).some((name) => name.endsWith(".tmp") && statSync(join(folder, name)).size > 0);
  const { status } = await interrupt(folder, ["phreeqc", "a.pqi", "a.out", "dilute"], "SIGINT", listed);
  expect(status).toBe(130);
  expect(contents(folder)["selected_output_1.sel"].split("\n").length).toBeGreaterThan(3);
});

it("an input is never written over", () => {
  const text = "SELECTED_OUTPUT; -file a.pqi\nSOLUTION";
  const folder = scratch({ "a.pqi": text });
  expect(cheproo(folder, ["phreeqc", "a.pqi", "a.out", "dilute"]).status).toBe(2);
  expect(contents(folder)["a.pqi"]).toBe(text);
});

it("cheproo check solves nothing, and --database is refused for XML", () => {
  const folder = scratch({ "a.pqi": INPUT });
  expect(cheproo(folder, ["check", "a.pqi", "--database", "dilute"]).stdout).toContain("No faults in a.pqi");
  expect(readdirSync(folder)).toEqual(["a.pqi"]);
  expect(cheproo(folder, ["check", example("wad"), "--database", "dilute"]).status).toBe(2);
});
