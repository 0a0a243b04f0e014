import { describe, expect, test } from "vitest";
import { NodeStatus, SolveError } from "../../src/index.js";
import { AQUIFER, expectClose, flush, open, place, problem, wad } from "./helpers.js";

test("nodes start at equilibrium, each with its own water and sets", async () => {
  const nodes = await open(3, { water: [2, 1, 2], surfaces: [1, 1, -1] });
  const chloride = [0.566, 2e-7, 0.566];
  expectClose(nodes.get("total:Cl-"), chloride, 1e-8);
  expectClose(nodes.get("si:Calcite"), [0, 0, 0], 0, 1e-7);
  const [na, mg, ca] = nodes.get(["conc:NaX", "conc:MgX2", "conc:CaX2"]);
  const equivalents = na.map((value, node) => 300 * (value + 2 * (mg[node] || 0) + 2 * (ca[node] || 0)) || 0);
  expectClose(equivalents, [30.3, 30.3, 0], 1e-7);
});

test("react conserves every component and works in place", async () => {
  const nodes = await open(11);
  const { mobile } = nodes;
  flush(nodes);
  const [before, unreacted] = [nodes.moles(), mobile.slice()];
  expect(await nodes.react(0)).toEqual({ converged: true, iterations: 1, failed: [], clipped: 0 });
  expect(nodes.mobile).toBe(mobile);
  expect(mobile).not.toEqual(unreacted);
  expectClose(nodes.moles(), before, 1e-12);
  expect(Math.min(...nodes.iterations)).toBeGreaterThan(0);
});

test("total moles weigh each node by its volume", async () => {
  const nodes = await open(2);
  expect(nodes.totalMoles([1, 4])[nodes.components.indexOf("Cl-")]).toBeCloseTo(5 * 300 * 0.566, 5);
});

test("derivatives match finite differences", async () => {
  const nodes = await open(2);
  flush(nodes);
  const start = nodes.save();
  const n = nodes.components.length;
  const derivatives = new Float64Array(2 * n * n);
  await nodes.react(0, { derivatives });
  const reacted = async (j, shift) => {
    nodes.restore(start);
    nodes.mobile[j * 2 + 1] += shift;
    await nodes.react(0);
    return nodes.mobile.slice();
  };
  for (let j = 0; j < n; j++) {
    const [up, down] = [await reacted(j, 1e-6), await reacted(j, -1e-6)];
    const differences = nodes.components.map((_, i) => (up[i * 2 + 1] - down[i * 2 + 1]) / 2e-6);
    expectClose(
      nodes.components.map((_, i) => derivatives[(n + i) * n + j]),
      differences,
      0,
      1e-3,
    );
  }
});

test("kinetics run for dt, and what they release is booked", async () => {
  const chemistry = await problem({
    system: `<mineral name="Quartz"><reactionratelaw type="lasaga" ea="0">
      <term type="catalyst" attr1="1e-12" attr2="1" attr3="1"/></reactionratelaw></mineral>`,
    waters: [{ "Na+": 1e-3, "Cl-": 1e-3, H4SiO4: 0 }],
    sets: '<set id="1" type="mineral"><species name="Quartz" conc="100 mol/kgw" area="1 m2/kgw"/></set>',
  });
  const nodes = await open(1, { minerals: 1, porosity: 0.5 }, chemistry);
  await nodes.react(1000);
  const at = place(nodes, "H4SiO4", 0);
  expectClose([nodes.mobile[at], nodes.moles("reacted")[at]], [1e-9, 500e-9], 1e-4);
});

describe("a node that fails", () => {
  test.each([Number.NaN, Number.POSITIVE_INFINITY])(
    "on %d rejects the call after the others have gone on",
    async (bad) => {
      const [nodes, sound] = [await open(9), await open(9)];
      const calcite = nodes.get("moles:Calcite")[4];
      flush(nodes);
      flush(sound);
      nodes.mobile[place(nodes, "Na+", 4)] = bad;
      await expect(nodes.react(0)).rejects.toThrow(/node 4.*1 of 9 nodes failed/i);
      await sound.react(0);
      expect(nodes.status[4]).toBe(NodeStatus.Invalid);
      expect(nodes.get("pH")).toEqual(sound.get("pH").with(4, Number.NaN));
      expect(nodes.get("moles:Calcite")[4]).toBe(calcite);
      expect(nodes.get("moles:Cl-")[4]).toBeNaN();
      expect(nodes.failure(4)).toBeInstanceOf(SolveError);
      expect(nodes.failure(3)).toBeUndefined();
    },
  );

  test("is only reported on request, and once mended matches one that never failed", async () => {
    const [nodes, sound] = [await open(1), await open(1)];
    flush(nodes);
    flush(sound);
    nodes.mobile[0] = Number.NaN;
    const report = await nodes.react(0, { onFailure: "report" });
    expect(report).toMatchObject({ converged: false, failed: [0], error: expect.any(SolveError) });
    nodes.mobile[0] = sound.mobile[0];
    await Promise.all([nodes.react(0), sound.react(0)]);
    expect(nodes.save()).toEqual(sound.save());
  });
});

describe("a negative total", () => {
  async function undershoot(negative) {
    const nodes = await open(3, { negative });
    const at = place(nodes, "Cl-", 1);
    nodes.mobile[at] = -1e-6;
    nodes.mobile[place(nodes, "H+", 2)] = -1e-3;
    return { nodes, at, before: nodes.moles(), report: await nodes.react(0, { onFailure: "report" }) };
  }

  test("is kept by default, so that no mass is made", async () => {
    const { nodes, at, report, before } = await undershoot(undefined);
    expect([report.converged, nodes.mobile[at]]).toEqual([true, -1e-6]);
    expectClose(nodes.moles(), before, 1e-12);
  });

  test("is clipped with the added mass reported, unless its component is signed", async () => {
    const { nodes, at, report, before } = await undershoot("clip");
    expect([report.clipped, nodes.mobile[at]]).toEqual([1, 0]);
    const added = nodes.moles("added");
    expectClose(added, new Float64Array(added.length).with(at, 300e-6), 1e-12);
    expectClose(
      nodes.moles(),
      before.map((moles, k) => moles + added[k]),
      1e-12,
      1e-18,
    );
  });

  test("is rejected as its own node's failure, unless its component is signed", async () => {
    const { nodes, report, before } = await undershoot("reject");
    expect([...nodes.status]).toEqual([NodeStatus.Converged, NodeStatus.Invalid, NodeStatus.Converged]);
    expect(report.error.message).toMatch(/NEGATIVE_TOTAL.*Cl- at node 1/);
    expectClose(nodes.moles(), before, 1e-12);
  });
});

describe("misuse", () => {
  test.each([
    [{ count: 0 }, /count is 0/],
    [{ count: 2.5 }, /whole number/],
    [{ count: 1e9 }, /LIMIT/],
    [{ threads: 1000 }, /LIMIT/],
    [{ water: undefined }, /water is undefined/],
    [{ water: 7 }, /water.* 7/],
    [{ minerals: 3 }, /mineral.* 3/],
    [{ water: [1, 2, 1] }, /water has 3 values, and must have 2/],
    [{ porosity: 30 }, /porosity is 30/],
    [{ porosity: [0.3, Number.NaN] }, /porosity\[1\] is NaN/],
    [{ density: 1.02 }, /kg\/m³/],
    [{ mineral: 1 }, /no option "mineral". Did you mean "minerals"/],
    [{ negative: "ignore" }, /"keep", "clip", "reject"/],
  ])("createNodes names the fault in %o", async (options, message) => {
    await expect(wad.createNodes({ count: 2, ...AQUIFER, ...options })).rejects.toThrow(message);
  });

  test("a bad argument is named, and changes nothing", async () => {
    const nodes = await open(2);
    const before = nodes.save();
    await expect(nodes.react(-1)).rejects.toThrow(/dt is -1/);
    await expect(nodes.react()).rejects.toThrow(/dt is undefined/);
    await expect(nodes.react(1, { derivatives: new Float64Array(3) })).rejects.toThrow(/must have 72 values/);
    expect(() => nodes.get("si:Calcit")).toThrow(/Calcite/);
    expect(() => nodes.get("waterFraction")).toThrow(/Did you mean "water_fraction"/);
    expect(() => nodes.take(2)).toThrow(/a node from 0 to 1/);
    expect(() => nodes.take()).toThrow(/node is undefined/);
    expect(() => nodes.set({ temperature: 50, saturation: [1, -1] })).toThrow(/saturation\[1\] is -1/);
    expect(() => nodes.restore("<cheproorestart/>")).toThrow(/parseRestart/);
    expect(nodes.save()).toEqual(before);
  });

  test("a call that overlaps another is refused, and the first goes on", async () => {
    const nodes = await open(2);
    const first = nodes.react(0);
    expect(() => nodes.get("pH")).toThrow(/BUSY.*react/);
    const second = nodes.react(0);
    await expect(second).rejects.toThrow(/BUSY/);
    expect((await first).converged).toBe(true);
  });

  test("close waits for a running call, and later ones are refused", async () => {
    const nodes = await open(2);
    const running = nodes.react(0);
    await nodes.close();
    expect((await running).converged).toBe(true);
    await expect(nodes.react(0)).rejects.toThrow(/CLOSED/);
    expect(() => nodes.save()).toThrow(/CLOSED/);
  });
});

test("a timer's abort stops a loop that only awaits react", async () => {
  const nodes = await open(2);
  const signal = AbortSignal.timeout(20);
  const loop = async () => {
    for (;;) await nodes.react(0, { signal });
  };
  await expect(loop()).rejects.toMatchObject({ name: "TimeoutError" });
});
