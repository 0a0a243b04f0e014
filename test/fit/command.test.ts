import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { XMLValidator } from "fast-xml-parser";
import { expect, test } from "vitest";
import { cheproo, ROOT, readCsv, scratch } from "../cli/support.js";

const example = (name) => readFileSync(join(ROOT, "examples/fit", name), "utf8");
const copy = (...names) => Object.fromEntries(names.map((name) => [name, example(name)]));

test("the example recovers its exchange capacity and rate constant from 3 % of noise", () => {
  const folder = scratch(copy("column.xml", "outflow.csv"));
  const { status, stderr } = cheproo(folder, /^cheproo (.*)/m.exec(example("README.md"))[1].split(" "));
  expect([status, stderr]).toEqual([0, ""]);
  const estimates = readCsv(join(folder, "column/estimates.csv"));
  for (const [k, truth] of [25, 2e-5].entries()) {
    const { lower_95, upper_95 } = estimates[k];
    expect([lower_95 < truth, truth < upper_95, upper_95 / lower_95 < 1.1]).toEqual([true, true, true]);
  }
  expect(XMLValidator.validate(readFileSync(join(folder, "column/fit-1.svg"), "utf8"))).toBe(true);
  const { stdout } = cheproo(folder, ["fit", "column/fitted.xml", "--list"]);
  expect(Number(/surfaces:1:X +(\S+)/.exec(stdout)[1])).toBeCloseTo(estimates[0].estimate, 3);
});

test("a fit of PHREEQC input that runs out of iterations fails, and still writes input without placeholders", () => {
  const folder = scratch({
    ...copy("isotherm.pqi"),
    "two.csv": example("isotherm.csv").split("\n").slice(0, 3).join("\n"),
  });
  const { status, stderr } = cheproo(folder, [
    "fit",
    "isotherm.pqi",
    "two.csv",
    "--adjust",
    "logk_zn=-1",
    "--iterations",
    "1",
  ]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("has not converged")]);
  const [{ estimate }] = readCsv(join(folder, "fit/estimates.csv"));
  expect(estimate).toBeGreaterThan(-1);
  expect(Number(/log_k (\S+)/.exec(readFileSync(join(folder, "fit/fitted.pqi"), "utf8"))[1])).toBeCloseTo(estimate, 6);
});

test("an observed column that the results lack is bad input, and no file is written", () => {
  const folder = scratch({ ...copy("isotherm.pqi"), "a.csv": "zinc,ZN\n1,1e-4\n2,2e-4\n" });
  const { status, stderr } = cheproo(folder, ["fit", "isotherm.pqi", "a.csv", "--adjust", "sites"]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/a\.csv:2.*Did you mean "Zn"/)]);
  expect(
    readdirSync(folder, { recursive: true })
      .filter((name) => name !== "fit")
      .sort(),
  ).toEqual(["a.csv", "isotherm.pqi"]);
});
