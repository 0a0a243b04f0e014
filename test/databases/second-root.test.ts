import { expect, test } from "vitest";
import { Cheproo } from "../../src/index.js";
import { BASE } from "./batch.js";

const POLYSULFIDE = "SOLUTION_SPECIES\nHS- = S5-2 + H+; log_k -9.6; -no_check; -mole_balance S(-2)5\n";

async function warnings(pe) {
  const constraints = [
    { species: "H+", kind: "ph", value: 9 },
    ...(pe === undefined ? [] : [{ species: "e-", kind: "pe", value: pe }]),
    { species: "HS-", value: 0.01 },
  ];
  const problem = { system: { database: { file: "base.dat" } }, waters: [{ id: 1, constraints }] };
  const chemistry = await Cheproo.create(problem, { files: { "base.dat": BASE + POLYSULFIDE } });
  return chemistry.water(1).warnings().join("\n");
}

test("a polysulfide whose equation leaves out its electrons brings a warning of a second solution", async () => {
  expect(await warnings(-8)).toMatch(/S5-2 reaches .* second solution/);
});

test("there is no such warning where it is scarce, or where no electrons pass", async () => {
  expect(await warnings(4)).not.toMatch(/second solution/);
  expect(await warnings(undefined)).not.toMatch(/second solution/);
});
