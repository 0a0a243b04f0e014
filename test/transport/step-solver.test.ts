import { describe, expect, test } from "vitest";
import { HostIteration } from "../../src/coupling/host-iteration.js";
import { StepSolver } from "../../src/coupling/step-solver.js";
import { withSmallestBlock } from "./smallest-block.js";
import { channel, langmuir, largestDifference, salt, sparse, standIn } from "./stand-ins.js";

const SOLVERS = ["snia", "sia", "dsa"];
const START = [0, 2, 0];
const INFLOW = [1, 0.1, 1];

async function run(reactor, equation, steps, controls) {
  const solver = new StepSolver(reactor);
  const outcomes = [];
  for (let step = 0; step < steps; step++) {
    const outcome = await solver.step(equation, controls);
    expect(outcome.failure).toBeUndefined();
    outcomes.push({ ...outcome, carried: solver.carried.slice() });
  }
  return outcomes;
}

function moles({ count, mobile, solid }, c) {
  let sum = 0;
  for (let k = c * count; k < (c + 1) * count; k++) sum += mobile[k] + solid[k];
  return sum;
}

function withMineral(reactor, method) {
  const amounts = () => reactor.solid.slice(0, reactor.count);
  return Object.assign(reactor, { minerals: { method, compositions: [[1, 1, 0]], amounts } });
}

describe.each([
  ["a band", 12, 2],
  ["a wide mesh", 6, 12],
])("on %s", (_, nx, ny) => {
  test.each(SOLVERS)("%s conserves mass even when it stops iterating early", async (solver) => {
    const { count, equation, outlets } = channel(nx, ny, INFLOW);
    const reactor = standIn(count, START, langmuir);
    const before = START.map((_, c) => moles(reactor, c));
    const outcomes = await run(reactor, { ...equation, dt: 2, theta: 0.6 }, 5, { solver, tolerance: 0.05 });
    for (const c of START.keys()) {
      const leaving = outcomes.flatMap(({ carried }) =>
        outlets.map(({ node, flow }) => flow * carried[c * count + node]),
      );
      const net =
        2 * (5 * INFLOW[c] * outlets.reduce((sum, { flow }) => sum + flow, 0) - leaving.reduce((a, b) => a + b));
      expect(Math.abs(moles(reactor, c) - before[c] - net) / moles(reactor, c)).toBeLessThan(1e-11);
    }
  });

  test("SIA and DSA give one answer, and DSA in fewer iterations", async () => {
    const { count, equation } = channel(nx, ny, INFLOW);
    const [sia, dsa] = [0, 1].map(() => standIn(count, START, langmuir));
    await run(sia, { ...equation, dt: 2 }, 3, { solver: "sia", tolerance: 1e-9 });
    await run(dsa, { ...equation, dt: 2 }, 3, { solver: "dsa", tolerance: 1e-9 });
    expect(largestDifference(sia.amounts[0], dsa.amounts[0])).toBeLessThan(1e-7);
    expect(dsa.calls).toBeLessThan(sia.calls / 2);
  });

  test.each(["gj", "sv"])(
    "eliminating a dissolving mineral by %s saves an unknown, and changes neither answer nor iterations",
    async (method) => {
      const { count, equation } = channel(nx, ny, [0.1, 0.3, 1]);
      const classic = standIn(count, [4, 3, 0], salt);
      const retraso = withMineral(standIn(count, [4, 3, 0], salt), method);
      const solve = (reactor) => withSmallestBlock(() => run(reactor, { ...equation, dt: 0.5 }, 9, { solver: "dsa" }));
      expect((await solve(classic)).unknowns).toBe(3);
      expect((await solve(retraso)).unknowns).toBe(2);
      expect(classic.solid[0]).toBe(0);
      expect(classic.solid[count - 1]).toBeGreaterThan(1);
      expect(largestDifference(classic.amounts[0], retraso.amounts[0])).toBeLessThan(1e-6);
      expect(Math.abs(retraso.calls - classic.calls)).toBeLessThanOrEqual(1);
    },
  );
});

test.each(SOLVERS)(
  "%s gives the banded answer when the same mesh is numbered so that it must iterate",
  async (solver) => {
    const [nx, ny] = [14, 5];
    const across = (x, y) => y * nx + x;
    const [banded, wide] = [0, 1].map(() => standIn(nx * ny, START, langmuir));
    const controls = { solver, tolerance: 1e-10 };
    const [direct] = await run(banded, { ...channel(nx, ny, INFLOW).equation, dt: 3 }, 2, controls);
    const [iterated] = await run(wide, { ...channel(nx, ny, INFLOW, across).equation, dt: 3 }, 2, controls);
    expect(direct.linearIterations).toBe(0);
    expect(iterated.linearIterations).toBeGreaterThan(0);
    const renumbered = banded.mobile.map((_, k) => {
      const node = k % (nx * ny);
      return wide.mobile[k - node + across(Math.floor(node / ny), node % ny)];
    });
    expect(largestDifference(banded.mobile, renumbered)).toBeLessThan(1e-8);
  },
);

test("SNIA's splitting error halves with the step", async () => {
  const { count, equation } = channel(10, 1, INFLOW);
  const errors = [];
  for (const steps of [40, 80]) {
    const [snia, dsa] = [0, 1].map(() => standIn(count, START, langmuir));
    await run(snia, { ...equation, dt: 4 / steps }, steps, { solver: "snia" });
    await run(dsa, { ...equation, dt: 4 / steps }, steps, { solver: "dsa" });
    errors.push(largestDifference(snia.mobile, dsa.mobile));
  }
  expect(errors[0] / errors[1]).toBeCloseTo(2, 0);
});

test("Newton settles linear chemistry in one step, even where its blocks need pivoting", async () => {
  const { count, equation } = channel(8, 1, INFLOW);
  // At the inlet, F/dt + A·D has 1 + 1.7·(−1/1.7) = 0 as its first pivot.
  const reactor = standIn(count, START, ([a, b, tracer]) => [-a / 1.7 + b, b - a, tracer]);
  const [{ iterations }] = await run(reactor, { ...equation, dt: 1 }, 1, { solver: "dsa", tolerance: 1e-4 });
  expect(iterations).toBe(2);
});

test.each(SOLVERS)("%s with a consistent mass matrix obeys the discrete balance for a tracer", async (solver) => {
  const { count, entries, equation } = channel(6, 1, INFLOW);
  const element = (i) => [0, 1].flatMap((a) => [0, 1].map((b) => [i + a, i + b, a === b ? 1 / 3 : 1 / 6]));
  const mass = [0, 1, 2, 3, 4].flatMap(element);
  const reactor = standIn(count, START, langmuir);
  await run(reactor, { ...equation, storage: sparse(count, mass), dt: 1 }, 1, { solver });
  const left = new Array(count).fill(0);
  for (const [i, j, value] of [...mass, ...entries]) left[i] += value * reactor.mobile[2 * count + j];
  expect(largestDifference(left, equation.source.subarray(2 * count))).toBeLessThan(1e-13);
});

test.each(SOLVERS)("%s leaves a dry node as it is, and solves the rest as if it were not there", async (solver) => {
  const { count, entries, equation } = channel(5, 1, INFLOW);
  const [wet, withDry] = [count, count + 1].map((nodes) => standIn(nodes, START, langmuir));
  const before = withDry.mobile.slice();
  const source = INFLOW.flatMap((value) => [value, 0, 0, 0, 0, 0]);
  await run(wet, { ...equation, dt: 1 }, 1, { solver });
  await run(withDry, { storage: [1, 1, 1, 1, 1, 0], operator: sparse(6, entries), source, dt: 1 }, 1, { solver });
  for (const c of START.keys()) {
    expect(withDry.mobile[6 * c + 5]).toBeCloseTo(before[6 * c + 5], 12);
    expect(largestDifference(wet.mobile.subarray(5 * c, 5 * c + 5), withDry.mobile.subarray(6 * c))).toBeLessThan(1e-6);
  }
});

test.each(SOLVERS)(
  "a %s step that fails gives back every bit, and its retry matches a run that never failed",
  async (solver) => {
    const { count, equation } = channel(8, 1, INFLOW);
    const [troubled, calm] = [0, 1].map(() => standIn(count, START, langmuir));
    const stepper = new StepSolver(troubled);
    troubled.failFrom = solver === "snia" ? 1 : 2;
    expect((await stepper.step({ ...equation, dt: 5 }, { solver })).failure.code).toBe("NOT_CONVERGED");
    expect(troubled.amounts).toEqual(calm.amounts);
    troubled.failFrom = Number.POSITIVE_INFINITY;
    await stepper.step({ ...equation, dt: 1 }, { solver });
    await run(calm, { ...equation, dt: 1 }, 1, { solver });
    expect(troubled.amounts).toEqual(calm.amounts);
  },
);

test("an iteration that runs out names the node and component furthest off", async () => {
  const { count, equation } = channel(8, 1, INFLOW);
  const reactor = Object.assign(standIn(count, START, langmuir), { components: ["A", "B", "tracer"] });
  const { failure } = await new StepSolver(reactor).step({ ...equation, dt: 5 }, { solver: "sia", maxIterations: 2 });
  expect(failure.message).toMatch(/SIA did not converge in 2 iterations: the mass balance of [AB] in node \d/);
});

test("an abort between iterations gives the state back", async () => {
  const { count, equation } = channel(8, 1, INFLOW);
  const control = new AbortController();
  const reactor = standIn(count, START, (totals) => {
    if (totals[0] > 0) control.abort(new Error("enough"));
    return langmuir(totals);
  });
  const before = reactor.amounts[0].slice();
  const step = new StepSolver(reactor).step({ ...equation, dt: 5 }, { solver: "sia", signal: control.signal });
  await expect(step).rejects.toThrow("enough");
  expect(reactor.amounts[0]).toEqual(before);
});

test.each([
  [{ dt: 0 }, /dt is 0/],
  [{ theta: 2 }, /theta is 2/],
  [{ storage: [1, 1] }, /storage has 2 values/],
  [{ storage: [1, -1, 1] }, /storage\[1\] is -1/],
  [{ source: new Array(9).fill(Number.NaN) }, /source\[0\] is NaN/],
  [{ operator: sparse(3, [[0, 3, 1]]) }, /operator.columns\[0\] is 3/],
  [{ operator: { rowStart: [0, 1, 0, 1], columns: [0], values: [1] } }, /rowStart\[2\] is 0/],
  [{ operator: sparse(3, [[1, 1, -1]]) }, /singular at node 1/],
])("a bad equation is refused by its entry: %#", async (change, message) => {
  const { count, equation } = channel(3, 1, INFLOW);
  const step = new StepSolver(standIn(count, START, langmuir)).step(
    { ...equation, dt: 1, ...change },
    { solver: "dsa" },
  );
  await expect(step).rejects.toThrow(message);
});

describe("a host's own loop", () => {
  const { count, entries, equation } = channel(4, 1, INFLOW);

  async function solved() {
    const reactor = standIn(count, START, langmuir);
    const solver = new StepSolver(reactor);
    await solver.step({ ...equation, dt: 1 }, { solver: "dsa", tolerance: 1e-11 });
    return { mobile: reactor.mobile, reaction: solver.reaction };
  }

  test("reaches the built-in answer by SIA", async () => {
    const reactor = standIn(count, START, langmuir);
    const old = reactor.mobile.slice();
    const loop = new HostIteration(reactor, 1);
    do {
      for (let sweep = 0; sweep < 200; sweep++) {
        const left = old.map((value, k) => value + loop.reaction[k] + equation.source[k] - reactor.mobile[k]);
        for (const [i, j, a] of entries)
          for (let c = 0; c < 3; c++) left[c * count + i] -= a * reactor.mobile[c * count + j];
        for (const [k, value] of left.entries()) reactor.mobile[k] += value / 3.4;
      }
    } while (!(await loop.updateReaction(1e-10)).converged);
    expect(largestDifference(reactor.mobile, (await solved()).mobile)).toBeLessThan(1e-8);
  });

  test("gets a DSA residual that vanishes at the answer, and a Jacobian that matches its differences", async () => {
    const answer = await solved();
    const loop = new HostIteration(standIn(count, START, langmuir), 1);
    loop.unknowns.set(answer.mobile.map((m, k) => m - answer.reaction[k]));
    const { residual, jacobian } = await loop.linearize(equation);
    expect(Math.max(...residual.map(Math.abs))).toBeLessThan(1e-10);
    const direction = residual.map((_, k) => Math.sin(k + 1));
    const product = new Float64Array(residual.length);
    for (let row = 0; row < count; row++) {
      for (let entry = jacobian.rowStart[row]; entry < jacobian.rowStart[row + 1]; entry++) {
        for (let k = 0; k < 9; k++) {
          const along = direction[(k % 3) * count + jacobian.columns[entry]];
          product[Math.floor(k / 3) * count + row] += jacobian.values[9 * entry + k] * along;
        }
      }
    }
    for (const [k, along] of direction.entries()) loop.unknowns[k] += 1e-6 * along;
    const moved = (await loop.linearize(equation)).residual;
    const differenced = moved.map((value, k) => (value - residual[k]) / 1e-6);
    expect(largestDifference(product, differenced)).toBeLessThan(1e-4);
  });
});

test.each([
  [0.7, 1e4],
  [0.05, 1e4],
  [0.05, 30],
])(
  "a shuffled mesh with central differences, dispersion %d and dt %d is solved to round-off",
  async (dispersion, dt) => {
    const [side, count] = [20, 400];
    const place = (x, y) => ((x * side + y) * 151) % count;
    const { entries, equation } = channel(side, side, INFLOW, place);
    for (let y = 0; y < side; y++) {
      for (let x = 0; x + 1 < side; x++) {
        const [i, j, less] = [place(x, y), place(x + 1, y), 0.7 + (1 + (y % 3)) / 2 - dispersion];
        entries.push([i, i, -less], [i, j, less], [j, i, less], [j, j, -less]);
      }
    }
    const reactor = standIn(count, START, ([a, b, tracer]) => [a / 5, b, tracer]);
    await run(reactor, { ...equation, operator: sparse(count, entries), dt }, 1, { solver: "dsa" });
    const left = reactor.mobile.slice(0, count).map((m, i) => (m + reactor.solid[i]) / dt);
    for (const [i, j, value] of entries) left[i] += value * reactor.mobile[j];
    expect(largestDifference(left, equation.source)).toBeLessThan(1e-10);
  },
);

// Only between 5 and 6 does the water respond, and from either side Newton's method leaps to the other.
test("DSA finds a narrow range of totals between two minerals' plateaus", async () => {
  const reactor = standIn(1, [0], ([total]) => [Math.min(1, Math.max(0, total - 5))]);
  const equation = { storage: [1], operator: sparse(1, [[0, 0, 1000]]), source: [305.3], dt: 1 };
  await run(reactor, equation, 1, { solver: "dsa" });
  expect(reactor.mobile[0]).toBeCloseTo(0.3, 6);
  expect(reactor.solid[0]).toBeCloseTo(5, 6);
});
