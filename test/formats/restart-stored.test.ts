// Files that earlier releases wrote. Never rewrite them: if a field is renamed, teach the reader its old name.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { Cheproo, parseRestart } from "../../src/index.js";
import { expectClose, flush, open } from "../host/helpers.js";

const path = (name) => fileURLToPath(new URL(`restart/${name}`, import.meta.url));
const chemistry = await Cheproo.load(path("problem.xml"));

async function advance(nodes) {
  flush(nodes, undefined, chemistry.water(1).mobile);
  await nodes.react(3600);
}

test("nodes saved in version 1 go on as an unbroken run does", async () => {
  const unbroken = await open(3, { water: 2, minerals: 1, surfaces: 1, gases: 1, porosity: 0.3 }, chemistry);
  await advance(unbroken);
  unbroken.updatePorosity();
  unbroken.set({ saturation: [1, 0.5, 0], density: 1010, waterFraction: 0.99 });
  await advance(unbroken);
  const resumed = await open(3, {}, chemistry);
  resumed.restore(parseRestart(readFileSync(path("nodes-1.xml"), "utf8")));
  for (const nodes of [unbroken, resumed]) {
    nodes.set({ saturation: 0.9 });
    await advance(nodes);
    nodes.updatePorosity();
  }
  for (const part of ["mobile", "sorbed", "phases", "reacted"])
    expectClose(resumed.moles(part), unbroken.moles(part), 1e-4);
  expectClose(resumed.get("permeability_ratio"), unbroken.get("permeability_ratio"), 1e-7);
});

test("a column saved in version 1 ends as an unbroken run does", async () => {
  const resumed = await chemistry.run({ restart: readFileSync(path("column-1.xml"), "utf8") });
  const unbroken = await chemistry.run();
  expect(resumed.failures).toEqual([]);
  const numbers = ({ rows }) => rows.flat().map((value) => value || 0);
  expectClose(numbers(resumed.profiles), numbers(unbroken.profiles), 1e-4, 1e-7);
  expect(resumed.breakthrough.rows.length).toBe(unbroken.breakthrough.rows.length);
});

test("a column saved in version 1 with a gas at 40 atm resumes, although pressure did not act then", async () => {
  const gassy = await Cheproo.load(path("problem-gas.xml"));
  const { failures, breakthrough } = await gassy.run({ restart: readFileSync(path("column-gas-1.xml"), "utf8") });
  expect(failures).toEqual([]);
  const pressures = breakthrough.rows.map((row) => row[breakthrough.columns.indexOf("total_pressure")]);
  expect(pressures).toHaveLength(17);
  expect(pressures.slice(0, 9).every(Number.isNaN)).toBe(true);
  expect(pressures.slice(9).every((atm) => atm > 1 && atm < 41)).toBe(true);
});
