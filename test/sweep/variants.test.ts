import { expect, test } from "vitest";
import { Cheproo } from "../../src/cheproo.js";
import { run } from "../../src/run.js";
import { withValue } from "../../src/sweep/parameter.js";
import { Variants } from "../../src/sweep/variants.js";

const problem = () => ({
  system: { database: { name: "dilute" }, minerals: [{ name: "Calcite" }, { name: "Goethite" }] },
  waters: [
    {
      id: 1,
      constraints: [
        { species: "H+", kind: "ph", value: 7 },
        { species: "e-", kind: "pe", value: 4 },
        ...Object.entries({ "Ca+2": 1e-3, "HCO3-": 2e-3, "Fe+2": 1e-5 }).map(([species, value]) => ({
          species,
          value,
        })),
      ],
    },
  ],
  mineralSets: [{ id: 1, minerals: [{ name: "Calcite", amount: { value: 1e-4, unit: "mol", per: "kgw" } }] }],
  paths: [{ name: "settle", water: 1, minerals: 1, actions: [{ type: "equilibrate" }] }],
});

const PH = ["waters", 0, "constraints", 0, "value"];
const CHANGES = [
  [PH, 4],
  [["waters", 0, "constraints", 1, "value"], -3],
  [["waters", 0, "constraints", 4, "value"], 0],
  [["mineralSets", 0, "minerals", 0, "amount", "value"], 0.5],
  [["waters", 0, "pressure"], 300],
  [["waters", 0, "temperature"], 60],
];

test("a variant gives the bits and the warnings that its problem gives alone, whatever came before it", async () => {
  const [base, variants] = [problem(), new Variants()];
  for (const [place, value] of CHANGES) {
    const changed = withValue(base, place, value);
    expect(await run(await variants.model(changed), {})).toEqual(await (await Cheproo.create(changed)).run());
  }
});

test("variants share their engine, until the chemical system changes", async () => {
  const [base, variants] = [problem(), new Variants()];
  const { engine } = (await variants.model(base)).solver;
  expect((await variants.model(withValue(base, PH, 5))).solver.engine).toBe(engine);
  expect((await variants.model(problem())).solver.engine).not.toBe(engine);
});

test("a variant with a value out of range is refused, each time that it comes", async () => {
  const [base, variants] = [problem(), new Variants()];
  await variants.model(base);
  const scalding = withValue(base, ["waters", 0, "temperature"], 1e4);
  await expect(variants.model(scalding)).rejects.toThrow(/temperature/);
  await expect(variants.model(scalding)).rejects.toThrow(/temperature/);
});
