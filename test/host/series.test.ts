// Steps in a series: what the nodes remember may speed a step, but must not change its answer.
import { expect, test } from "vitest";
import { createNodes, load, shift } from "../../bench/workload-nodes.js";
import { WORKLOADS } from "../../bench/workloads.js";
import { formatRestart, parseRestart } from "../../src/index.js";
import { expectClose, flush, open } from "./helpers.js";

const gently = () => 0.02;

async function atRest(count = 3) {
  const nodes = await open(count);
  await nodes.react(0);
  await nodes.react(0);
  expect([...nodes.iterations]).toEqual(Array(count).fill(0));
  return nodes;
}

test("a smooth series takes fewer iterations than a lone step, and ends at the equilibrium of its totals", async () => {
  const nodes = await open(3);
  const iterations = [];
  for (let step = 0; step < 30; step++) {
    flush(nodes, gently);
    await nodes.react(0);
    iterations.push(nodes.iterations[1]);
  }
  expect(iterations.at(-1)).toBeLessThan(iterations[0] / 2);
  const alone = nodes.take(1).equilibrate();
  for (const column of ["pH", "total:ca+2", "total:mg+2", "conc:calcite"])
    expectClose([nodes.get(column)[1]], [alone.get(column)], 2e-9);
});

test("a trend that breaks off does not show in the answer", async () => {
  const nodes = await open(1);
  for (const share of [0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0, 0.9]) {
    flush(nodes, () => share);
    await nodes.react(0);
    expect(nodes.get("pH")[0]).toBeCloseTo(nodes.take(0).equilibrate().get("pH"), 8);
  }
});

test("a restart file carries the trends, so a resumed series has the same bits", async () => {
  const [nodes, resumed] = [await open(4), await open(4)];
  for (let step = 0; step < 6; step++) {
    flush(nodes, (node) => 0.02 * node);
    await nodes.react(0);
  }
  resumed.restore(parseRestart(formatRestart(nodes.save())));
  for (const each of [nodes, resumed]) {
    flush(each, (node) => 0.02 * node);
    await each.react(0);
  }
  expect(resumed.save()).toEqual(nodes.save());
});

test.each([
  [
    "a total, by a billionth",
    (nodes) => (nodes.mobile[nodes.count * nodes.components.findIndex((name) => /^mg/i.test(name)) + 1] *= 1 + 1e-9),
  ],
  ["its temperature", (nodes) => nodes.set({ temperature: nodes.get("temp").with(1, 40) })],
  ["its water content", (nodes) => nodes.set({ saturation: [1, 0.5, 1] })],
  [
    "a mineral",
    (nodes) => nodes.set({ moles: { calcite: nodes.get("conc:calcite").map((n, k) => (k === 1 ? 0 : 300 * n)) } }),
  ],
  ["its whole state", (nodes) => nodes.put(1, nodes.take(1).heat(60))],
])("a node at rest is solved again when %s changes", async (_, change) => {
  const nodes = await atRest();
  change(nodes);
  await nodes.react(0);
  expect(nodes.iterations[1]).toBeGreaterThan(0);
});

test("nodes at rest keep every bit while a neighbour moves", async () => {
  const nodes = await atRest();
  const before = nodes.take(0).row(["pH", "total:ca+2", "conc:calcite"]);
  flush(nodes, (node) => (node === 1 ? 0.5 : 0));
  await nodes.react(0);
  expect([...nodes.iterations].map(Math.sign)).toEqual([0, 1, 0]);
  expect(nodes.take(0).row(["pH", "total:ca+2", "conc:calcite"])).toEqual(before);
});

test.each(["redox", "large"])(
  "a sharp %s front ends at equilibrium, with bits that no neighbour decides",
  async (name) => {
    const chemistry = await load(WORKLOADS[name]);
    const [column, three] = [await createNodes(chemistry, 5), await createNodes(chemistry, 15)];
    let most = 0;
    for (let step = 0; step < 14; step++) {
      for (const nodes of [column, three]) {
        shift(nodes, chemistry.water(1).mobile, 5);
        await nodes.react(0);
      }
      most = Math.max(most, ...column.iterations);
      for (const mineral of Object.keys(WORKLOADS[name].minerals)) {
        const [indices, amounts] = column.get([`si:${mineral}`, `conc:${mineral}`]);
        for (const [node, index] of indices.entries())
          expect(amounts[node] > 0 ? Math.abs(index) : index, mineral).toBeLessThan(1e-8);
      }
    }
    expect(most).toBeGreaterThan(5);
    expect(most, "iterations, which exceed 30 only in the fallbacks").toBeLessThan(30);
    const pH = [...column.get("pH")];
    expect([...three.get("pH")]).toEqual([...pH, ...pH, ...pH]);
  },
);
