import { expect, test } from "vitest";
import { Cheproo } from "../../src/cheproo.js";
import { runColumn } from "../../src/column/column.js";
import { run, salts, tracer, valuesOf, worstBalance } from "./columns.js";

const SCHEDULE = {
  cells: 8,
  porosityFeedback: true,
  profiles: [0.5],
  inflows: [{ water: 1 }, { water: 2, from: 1.2 }],
};

test.each(["snia", "sia", "dsa"])(
  "a %s run resumed from any checkpoint equals the unbroken one to the bit",
  async (solver) => {
    const snapshots = [];
    const onCheckpoint = (snapshot) => snapshots.push(snapshot);
    const whole = await run(salts({}, SCHEDULE), { solver, onCheckpoint, checkpointEvery: 1 });
    const atJump = snapshots.findIndex(({ fields }) => fields.time[0] === 1.2);
    for (const k of [0, 40, atJump, atJump + 1, snapshots.length - 1]) {
      expect(await run(salts({}, SCHEDULE), { solver, restart: snapshots[k] })).toEqual(whole);
    }
  },
);

test("an abort keeps the rows so far, and leaves a checkpoint that finishes the run", async () => {
  const control = new AbortController();
  let restart: unknown;
  const stopped = await run(salts(), {
    signal: control.signal,
    onProgress: (fraction) => fraction > 0.3 && control.abort(),
    onCheckpoint: (snapshot) => (restart = snapshot),
  });
  const whole = await run(salts());
  expect(stopped.failure.code).toBe("ABORTED");
  expect(stopped.breakthrough.rows.at(-1)[0]).toBeCloseTo(0.6, 1);
  expect(stopped.breakthrough.rows).toEqual(whole.breakthrough.rows.slice(0, stopped.breakthrough.rows.length));
  expect(worstBalance(stopped)).toBeLessThan(1e-9);
  expect(await run(salts(), { restart })).toEqual(whole);
});

test("a timer can stop a run that would take hours", async () => {
  const { failure } = await run(tracer({ dt: 1e-8 }), { signal: AbortSignal.timeout(50) });
  expect(failure.code).toBe("ABORTED");
});

test.each([
  [{ cells: 41 }, /"cells" was 40 and is now 41/],
  [{ velocity: 2 }, /"log flow"/],
  [{ time: 1 }, /saved at 2 s, and the run ends at 1 s/],
])("a checkpoint is refused by a column with %o", async (change, message) => {
  let restart: unknown;
  await run(salts(), { onCheckpoint: (snapshot) => (restart = snapshot) });
  await expect(run(salts({}, change), { restart })).rejects.toThrow(message);
});

/** Runs a column whose chemistry reports cell 8 as failed whenever `fails(dt, call)`. */
async function runTroubled(problem, fails) {
  const { model } = await Cheproo.create(problem);
  const createBlock = model.createBlock.bind(model);
  let calls = 0;
  model.createBlock = (options) => {
    const block = createBlock(options);
    block.react = async (options) => {
      const failed = block.solve(options);
      if (!fails(options.dt, calls++)) return failed;
      block.status[7] = 2;
      return 1;
    };
    return block;
  };
  return runColumn(model, { all: true });
}

test("a fixed step that fails is taken in parts, with a warning", async () => {
  const results = await runTroubled(salts({}, { dt: 0.1 }), (dt) => dt > 0.04);
  expect(results.failure).toBeUndefined();
  expect(results.warnings).toEqual([expect.stringMatching(/shorter than dt/)]);
  expect(worstBalance(results)).toBeLessThan(1e-9);
});

test("chemistry that keeps failing ends the run with its cell and time, and the rows before it", async () => {
  const results = await runTroubled(salts(), (_, call) => call > 150);
  const times = valuesOf(results.breakthrough, "time_s");
  expect(results.failure.message).toContain(`Cell 8 at ${Number(times.at(-1).toPrecision(6))} s`);
  expect(times.length).toBeGreaterThan(20);
  expect(valuesOf(results.profiles, "time_s")).toEqual(new Array(40).fill(times.at(-1)));
  expect(worstBalance(results)).toBeLessThan(1e-9);
});

test("fixed steps are dt long, and end on each profile", async () => {
  const { breakthrough, profiles } = await run(
    tracer({ cells: 2, time: 7200, timeUnit: "h", dt: 1800, profiles: [0, 4500] }),
  );
  expect(valuesOf(breakthrough, "time_h")).toEqual([0, 0.5, 1, 1.25, 1.75, 2]);
  expect(valuesOf(profiles, "time_h")).toEqual([0, 0, 1.25, 1.25, 2, 2]);
  expect(valuesOf(profiles, "x_m").slice(0, 2)).toEqual([0.5, 1.5]);
});

test("ten thousand steps give a breakthrough curve of between 500 and 3,000 rows", async () => {
  const times = valuesOf((await run(tracer({ cells: 4, dt: 6e-5 }))).breakthrough, "time_s");
  expect(times.length).toBeGreaterThan(500);
  expect(times.length).toBeLessThan(3002);
  expect(times.at(-1)).toBe(0.6);
});

test("a single cell fills as a stirred tank", async () => {
  const { profiles } = await run(tracer({ cells: 1, time: 3 }));
  expect(valuesOf(profiles, "total:A")[0] / 1e-6).toBeCloseTo(1 - Math.exp(-1.5), 3);
});

test("a closed column evens out and keeps its mass", async () => {
  const zones = [{ water: 2 }, { water: 1, to: 0.5 }];
  const { profiles } = await run(tracer({ velocity: 0, diffusion: 1, time: 10, zones, inflows: [] }));
  for (const total of valuesOf(profiles, "total:A")) expect(total / 1e-6).toBeCloseTo(0.25, 6);
});

test("a zone too thin to hold a cell centre is warned of", async () => {
  const { warnings } = await run(tracer({ zones: [{ water: 2 }, { water: 1, from: 1, to: 1.005 }] }));
  expect(warnings).toEqual([expect.stringMatching(/zone from 1 to 1.005 m has no effect/)]);
});

test("steps long enough to undershoot show no negative total, and lose no mass", async () => {
  const results = await run(
    tracer({ cells: 10, dispersivity: 0.1, time: 30, dt: 3, inflows: [{ water: 2 }], zones: [{ water: 1 }] }),
  );
  expect(Math.min(...valuesOf(results.breakthrough, "total:A"))).toBe(0);
  expect(worstBalance(results)).toBeLessThan(1e-12);
});

test("a warm inflow does not heat the column, and a warning says so", async () => {
  const problem = tracer({ cells: 2, dispersivity: 1 });
  problem.waters[0].temperature = 60;
  const { profiles, warnings } = await run(problem);
  expect(valuesOf(profiles, "temp")).toEqual([25, 25]);
  expect(warnings).toEqual([expect.stringMatching(/carries no heat/)]);
});

test("a column's permeability follows its porosity by Kozeny-Carman, in a resumed run too", async () => {
  const problem = { ...salts({}, SCHEDULE), output: [{ column: "permeability_ratio" }] };
  const snapshots = [];
  const whole = await run(problem, { all: false, onCheckpoint: (saved) => snapshots.push(saved), checkpointEvery: 50 });
  const ratios = valuesOf(whole.profiles, "permeability_ratio");
  expect(Math.max(...ratios)).toBeGreaterThan(1.1);
  for (const [row, porosity] of valuesOf(whole.profiles, "porosity").entries())
    expect(ratios[row]).toBeCloseTo((porosity / 0.25) ** 3 * (0.75 / (1 - porosity)) ** 2, 12);
  expect(await run(problem, { all: false, restart: snapshots[0] })).toEqual(whole);
});

test("a column warns of a density beyond the range of its correlation, if the density is asked for", async () => {
  const aqueous = { model: "ideal", species: [{ name: "A", molarMass: 100 }] };
  const waters = [1, 2].map((id) => ({ id, constraints: [{ species: "A", value: 6 }] }));
  const brine = { ...tracer({ cells: 2 }, { aqueous }), waters, output: [{ column: "density" }] };
  expect((await run(brine, { all: false })).warnings.join()).toMatch(/Density and viscosity hold .* cell 1 is/);
  expect((await run(brine)).warnings.join()).not.toMatch(/Density/);
});
