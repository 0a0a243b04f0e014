import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { column, salt } from "./problems.js";
import { cheproo, contents, example, ROOT, scratch } from "./support.js";

test("init copies the WAD example unless told another", () => {
  const folder = scratch();
  cheproo(folder, ["init"]);
  cheproo(folder, ["init", "Redox", "--out", "a/b"]);
  expect(readFileSync(join(folder, "cheproo.xml"))).toEqual(readFileSync(example("wad")));
  expect(readFileSync(join(folder, "a/b/cheproo.xml"))).toEqual(readFileSync(example("redox")));
});

test("init never writes over a file", () => {
  const folder = scratch({ "cheproo.xml": "mine" });
  expect(cheproo(folder, ["init"]).status).toBe(2);
  expect(contents(folder)).toEqual({ "cheproo.xml": "mine" });
});

test("init lists every example with a title, and offers the nearest to a wrong name", () => {
  const lines = cheproo(scratch(), ["init", "--list"]).stdout.trimEnd().split("\n");
  expect(lines.map((line) => /^ +(\S+) +\S/.exec(line)?.[1])).toEqual(readdirSync(join(ROOT, "examples")));
  expect(cheproo(scratch(), ["init", "evaporate"]).stderr).toContain('Did you mean "evaporation"?');
});

test("check shows the problem as understood, and writes nothing", () => {
  const folder = scratch({ "p.xml": salt(column()) });
  const { status, stdout } = cheproo(folder, ["check", "p.xml"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/Components \(2\)\s+Na\+, Cl-.*2 pore volumes.*Péclet number 1\n/s);
  expect(readdirSync(folder)).toEqual(["p.xml"]);
});

test("check lists every fault at once", () => {
  const faulty = salt(column('dispersion="1"'))
    .replace('ctot="0.001"', 'ctot="1 furlong"')
    .replace('"Cl-" ctot="0.5"', '"Cll-" ctot="0.5"');
  const { status, stderr } = cheproo(scratch({ "p.xml": faulty }), ["check", "p.xml"]);
  expect(status).toBe(2);
  for (const fault of ["furlong", "dispersion", "Cll-"]) expect(stderr).toContain(fault);
});
