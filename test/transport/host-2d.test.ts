import { Cheproo } from "cheproo";
import { expect, test } from "vitest";
import { Aquifer } from "../../examples/host-2d/aquifer.mjs";
import { largestDifference } from "./stand-ins.js";

async function acidize(solver) {
  const chemistry = await Cheproo.load(new URL("../../examples/host-2d/cheproo.xml", import.meta.url));
  const aquifer = await Aquifer.create(chemistry, 12, 1 / 12);
  const { nodes, dx } = aquifer;
  const before = nodes.totalMoles(dx * dx);
  const discharges = [];
  for (let step = 0; step < 40; step++) {
    await aquifer.step(21600, solver);
    discharges.push(aquifer.discharge);
  }
  const gaps = nodes.totalMoles(dx * dx).map((moles, c) => Math.abs(1 - (before[c] + aquifer.gained[c]) / moles));
  const porosity = nodes.get("porosity");
  await nodes.close();
  return { gaps, discharges, porosity };
}

test("the 2D example opens the same pores by SIA and DSA, carries more water for it, and conserves mass", async () => {
  const [sia, dsa] = [await acidize("sia"), await acidize("dsa")];
  expect(Math.max(...dsa.porosity)).toBeCloseTo(0.05 + 0.02, 5);
  expect(Math.min(...dsa.porosity)).toBeCloseTo(0.05, 3);
  expect(largestDifference(sia.porosity, dsa.porosity)).toBeLessThan(2e-4);
  expect(dsa.discharges.at(-1)).toBeGreaterThan(1.05 * dsa.discharges[0]);
  expect(Math.max(...sia.gaps, ...dsa.gaps)).toBeLessThan(1e-9);
});
