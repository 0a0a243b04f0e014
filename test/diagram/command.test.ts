import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { XMLValidator } from "fast-xml-parser";
import { expect, test } from "vitest";
import { cheproo, ROOT, readCsv, scratch } from "../cli/support.js";

/** The arguments of each command in the example. */
const COMMANDS = [
  ...readFileSync(join(ROOT, "examples/diagram/README.md"), "utf8")
    .replace(/\\\n/g, "")
    .matchAll(/^cheproo (.*)/gm),
].map(([, line]) => line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', "")));

function runExample(index) {
  const folder = scratch({ "samples.csv": readFileSync(join(ROOT, "examples/diagram/samples.csv")) });
  const { status, stdout, stderr } = cheproo(folder, COMMANDS[index]);
  expect([status, stderr]).toEqual([0, ""]);
  const out = join(folder, COMMANDS[index].at(-1));
  return { stdout, out, svg: readFileSync(join(out, "diagram.svg"), "utf8") };
}

test("the example's iron diagram names every field, and puts mine water with ferrous iron", () => {
  const { out, svg } = runExample(0);
  expect(XMLValidator.validate(svg)).toBe(true);
  const written = [...svg.matchAll(/<text.*?<\/text>/g)].map(([text]) => text.replace(/<.*?>/g, ""));
  for (const label of ["Fe2+", "Fe3+", "Fe(OH)3(a)", "Siderite", "Pyrite", "Mackinawite", "Eh (V)", "7 samples"])
    expect(written).toContain(label);
  const fields = Object.fromEntries(readCsv(join(out, "sample-fields.csv")).map((row) => [row.sample, row]));
  expect(fields["Mine adit"]).toMatchObject({ pH: 3.1, Eh: 0.64, field: "Fe+2" });
  expect(fields.Stream.field).toBe("Fe(OH)3(a)");
});

test("the example's aluminium is least soluble near pH 6, and its copper forms two minerals", () => {
  const curve = readCsv(join(runExample(1).out, "boundaries.csv")).filter(({ left }) => left === "Gibbsite");
  expect(curve.toSorted((a, b) => a["log Al"] - b["log Al"])[0].pH).toBeCloseTo(6.2, 0);
  expect(runExample(2).stdout).toMatch(/Tenorite.*Malachite|Malachite.*Tenorite/s);
});

test("samples that cannot be plotted are named, and no name is markup", () => {
  const sheet = "Sample,pH,Al (mg/L)\n<b>&well,5,0.1\nnone found,6,<0.01\nlye,13,1\n";
  const folder = scratch({ "s.csv": sheet });
  const { status, stdout } = cheproo(folder, ["diagram", "Al", "--x", "pH=3:11", "--samples", "s.csv"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/for want of the pH or the Al: none found\..*off the axes: lye\./s);
  expect(XMLValidator.validate(readFileSync(join(folder, "diagram/diagram.svg"), "utf8"))).toBe(true);
  expect(readCsv(join(folder, "diagram/sample-fields.csv"))[0]["log Al"]).toBeCloseTo(Math.log10(0.1e-3 / 26.98), 2);
});

test.each([
  [["Fe", "--x", "pH=2-12"], "is not an axis"],
  [["Fe", "--with", "S"], "is not a condition"],
  [["Fe", "--samples", "s.csv"], "does not give the Eh"],
])("%j is refused, and nothing is written", (args, message) => {
  const folder = scratch({ "s.csv": "Sample,pH\na,7\n" });
  const { status, stderr } = cheproo(folder, ["diagram", ...args]);
  expect([status, readdirSync(folder)]).toEqual([2, ["s.csv"]]);
  expect(stderr).toContain(message);
});
