// Each example of PHREEQC input runs, and shows what its opening comment says.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Phreeqc } from "../../src/phreeqc/index.js";
import { erfc, rowsOf } from "../phreeqc/running.js";

async function rowsOfExample(name) {
  const text = readFileSync(`examples/${name}/input.pqi`, "utf8");
  const results = await (await Phreeqc.loadFor(text)).run(text);
  expect([results.warnings, results.graphs.length]).toEqual([[], 1]);
  return rowsOf(results);
}

test("phreeqc-kinetics starts at its far-from-equilibrium rate and ends saturated, above pH 7", async () => {
  const rows = await rowsOfExample("phreeqc-kinetics");
  expect(rows[0].Ca / (0.01 * 1e-6 * rows[0].time)).toBeCloseTo(1, 2);
  expect(rows.at(-1).si_Calcite).toBeCloseTo(0, 3);
  expect(rows.at(-1).pH).toBeGreaterThan(7);
});

test("phreeqc-column softens water until its sites are used up, and then lets magnesium through first", async () => {
  const rows = await rowsOfExample("phreeqc-column");
  const front = rows.find(({ Ca, Mg }) => Ca + Mg > 0.0015);
  // One pore volume, and as many more as bring the 50 meq of the sites at 6 meq each.
  expect(Math.abs((front.step + 0.5) / 20 - (1 + 50 / 6))).toBeLessThan(0.15);
  expect(front.Mg).toBeGreaterThan(Math.max(front.Ca, 0.001));
});

test("phreeqc-clay spreads water and bromide by the error function, keeps bromide out of the layer, and holds strontium back", async () => {
  const rows = (await rowsOfExample("phreeqc-clay")).filter(({ time, dist_x }) => time > 0 && dist_x > 0);
  const tracer = (x, coefficient) => erfc(x / (2 * Math.sqrt(coefficient * 0.15 ** 2.3 * 864_000)));
  expect(rows).toHaveLength(20);
  for (const { dist_x, Hto, Br } of rows) {
    expect(Math.abs(1e6 * Hto - tracer(dist_x, 2.24e-9))).toBeLessThan(0.01);
    expect(Math.abs(1e6 * Br - tracer(dist_x, 2.09e-9))).toBeLessThan(0.01);
  }
  expect(rows[0].all_Hto / rows[0].Hto).toBeCloseTo(1, 3);
  // The Boltzmann factor B balances the layer's charge: 0.1 B + 0.02 B² − 0.12 / B = 0.4 eq/kg gives B = 2.83.
  expect(rows[0].all_Br / rows[0].Br).toBeCloseTo(0.5 + 0.5 / 2.83, 2);
  const retardation = rows[0].all_Sr / rows[0].Sr / (0.5 + 0.5 * 2.83 ** 2);
  expect(retardation).toBeGreaterThan(3);
  for (const { dist_x, Sr } of rows)
    expect(Math.abs(1e6 * Sr - tracer(dist_x, 0.794e-9 / retardation))).toBeLessThan(0.03);
});
