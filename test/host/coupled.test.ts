import { describe, expect, test } from "vitest";
import { NodeStatus } from "../../src/index.js";
import { chain, expectClose, open, place, wad, YEAR } from "./helpers.js";

const COUNT = 4;
/** A quarter of each node's water is replaced in a year. */
const FLOW = 75 / YEAR;

async function reference() {
  const nodes = await open(COUNT);
  await nodes.step({ ...chain(nodes, FLOW), dt: YEAR }, { tolerance: 1e-9 });
  return nodes.mobile.slice();
}

test.each(["snia", "sia", "dsa"])("%s moves chloride as a tracer and closes every balance", async (solver) => {
  const nodes = await open(COUNT);
  const before = nodes.totalMoles(1);
  const carried = new Float64Array(nodes.mobile.length);
  const report = await nodes.step({ ...chain(nodes, FLOW), dt: YEAR }, { solver, carried });
  expect(report.converged).toBe(true);
  // Backward Euler with a Courant number of 1/4 passes 1/5 of the disturbance on to each next node.
  const chloride = [1, 2, 3, 4].map((k) => 0.566 - (0.566 - 2e-7) / 5 ** k);
  expectClose(nodes.get("total:Cl-"), chloride, 1e-7);
  const inflow = wad.water(1).mobile;
  const after = before.map((moles, c) => moles + 75 * (inflow[c] - carried[(c + 1) * COUNT - 1]));
  expectClose(nodes.totalMoles(1), after, 1e-11);
});

test("a host's own SIA loop reaches the answer of DSA", async () => {
  const nodes = await open(COUNT);
  const [old, inflow] = [nodes.mobile.slice(), wad.water(1).mobile];
  const step = nodes.beginStep(YEAR);
  let report = { converged: false, iterations: 0 };
  do {
    for (let at = 0; at < old.length; at++) {
      const upstream = at % COUNT ? nodes.mobile[at - 1] : inflow[at / COUNT];
      nodes.mobile[at] = (old[at] + YEAR * step.reaction[at] + 0.25 * upstream) / 1.25;
    }
    report = await step.updateReaction(1e-8);
  } while (!report.converged && report.iterations < 100);
  expect(report.converged).toBe(true);
  expectClose(nodes.mobile, await reference(), 1e-6);
});

/** Gauss-Jordan on an augmented matrix, with pivoting. */
function solveDense(rows) {
  for (let k = 0; k < rows.length; k++) {
    const best = rows.reduce((p, row, i) => (i > k && Math.abs(row[k]) > Math.abs(rows[p][k]) ? i : p), k);
    [rows[k], rows[best]] = [rows[best], rows[k]];
    rows = rows.map((row, i, all) => (i === k ? row : row.map((v, j) => v - (row[k] / all[k][k]) * all[k][j])));
  }
  return rows.map((row, k) => row.at(-1) / row[k]);
}

test("a host's own Newton loop reaches the answer of DSA in a few iterations", async () => {
  const nodes = await open(COUNT);
  const step = nodes.beginStep(YEAR);
  for (let iteration = 0; iteration < 5; iteration++) {
    const { residual, jacobian } = await step.linearize(chain(nodes, FLOW));
    const { size, rowStart, columns, values } = jacobian;
    const rows = Array.from(residual, (value) => [...new Array(residual.length).fill(0), -value]);
    for (const [at, value] of values.entries()) {
      const block = Math.floor(at / size ** 2);
      const node = rowStart.findLastIndex((start) => start <= block);
      rows[(Math.floor(at / size) % size) * COUNT + node][(at % size) * COUNT + columns[block]] = value;
    }
    for (const [at, change] of solveDense(rows).entries()) step.unknowns[at] += change;
  }
  expectClose(nodes.mobile, await reference(), 1e-6);
});

test("a dry node outside the flow is passed over", async () => {
  const nodes = await open(2, { saturation: [1, 0] });
  const operator = { rowStart: [0, 1, 1], columns: [0], values: [FLOW] };
  await nodes.step({ storage: nodes.get("storage"), operator, dt: YEAR });
  expect([...nodes.status]).toEqual([NodeStatus.Converged, NodeStatus.Dry]);
  expect(nodes.get("total:Cl-")[0]).toBeCloseTo(0.566 / 1.25, 7);
});

describe("every bit comes back", () => {
  test("after a step that fails, and a retry matches a run that never failed", async () => {
    const nodes = await open(COUNT);
    const [before, equation] = [nodes.save(), { ...chain(nodes, FLOW), dt: YEAR }];
    await expect(nodes.step(equation, { maxIterations: 1 })).rejects.toThrow(/STEP_NOT_CONVERGED/);
    expect(nodes.save()).toEqual(before);
    await nodes.step(equation, { tolerance: 1e-9 });
    expect(nodes.mobile).toEqual(await reference());
  });

  test("after an abort within a step", async () => {
    const nodes = await open(COUNT);
    const [before, controller] = [nodes.save(), new AbortController()];
    const running = nodes.step({ ...chain(nodes, FLOW), dt: YEAR }, { solver: "sia", signal: controller.signal });
    controller.abort(new Error("enough"));
    await expect(running).rejects.toThrow("enough");
    expect(nodes.save()).toEqual(before);
  });

  test("after a host undoes its own step, or a node fails in it", async () => {
    const nodes = await open(COUNT);
    const before = nodes.save();
    const step = nodes.beginStep(YEAR);
    nodes.mobile[place(nodes, "Na+", 0)] /= 2;
    await step.updateReaction();
    step.undo();
    expect(nodes.save()).toEqual(before);
    nodes.mobile[2] = Number.NaN;
    await expect(step.updateReaction()).rejects.toThrow(/node 2/i);
    expect(nodes.save()).toEqual(before);
  });
});

test("a step that ends below zero follows the policy for negative totals", async () => {
  const overdraw = async (negative) => {
    const nodes = await open(COUNT, { negative });
    const [before, equation] = [nodes.save(), { ...chain(nodes, 0), dt: 1 }];
    equation.source[place(nodes, "Cl-", 2)] = -300 * 0.567;
    return { nodes, before, report: await nodes.step(equation, { onFailure: "report" }) };
  };
  const clip = await overdraw("clip");
  expect(clip.report.clipped).toBe(1);
  expect(clip.nodes.moles("added")[place(clip.nodes, "Cl-", 2)]).toBeCloseTo(0.3, 5);
  const reject = await overdraw("reject");
  expect(reject.report).toMatchObject({ converged: false, failed: [2], error: { code: "NEGATIVE_TOTAL" } });
  expect(reject.nodes.save()).toEqual(reject.before);
});

test("an open step ends when its nodes move on", async () => {
  const nodes = await open(COUNT);
  const step = nodes.beginStep(YEAR);
  await nodes.react(0);
  expect(() => step.undo()).toThrow(/STEP_ENDED/);
  await expect(step.updateReaction()).rejects.toThrow(/STEP_ENDED/);
});
