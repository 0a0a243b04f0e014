// What a host sets node by node beside the conditions: minerals, reactive areas, and which nodes are active.
import { describe, expect, test } from "vitest";
import { Cheproo, formatRestart, NodeStatus, parseRestart } from "../../src/index.js";
import { chain, expectClose, flush, open, place } from "./helpers.js";

const stoichiometry = (species) => [{ species, coefficient: 1 }];
const RATE = 1e-6;
/** Salt holds A at 0.01 mol/kgw. Glass is so soluble that it gives off B at the constant RATE per m². */
const problem = {
  system: {
    aqueous: { model: "ideal", species: [{ name: "A" }, { name: "B" }] },
    minerals: [
      { name: "Salt", molarVolume: 100 },
      { name: "Glass", molarVolume: 50 },
    ],
    reactions: [
      { name: "Salt", logK: -2, stoichiometry: stoichiometry("A") },
      { name: "Glass", logK: 12, stoichiometry: stoichiometry("B"), rateLaw: { type: "lasaga", terms: [{ k: RATE }] } },
    ],
  },
  waters: [{ id: 1, constraints: ["A", "B"].map((species) => ({ species, value: 1e-3 })) }],
};
const chemistry = await Cheproo.create(problem);
const medium = (count, options = {}) => open(count, { porosity: 0.25, ...options }, chemistry);

describe("minerals that a host sets", () => {
  test("an equilibrium mineral dissolves until it is gone or the water is saturated", async () => {
    const nodes = await medium(3);
    nodes.set({ moles: { salt: [0, 1, 10] } });
    expect([...nodes.get("moles:Salt")]).toEqual([0, 1, 10]);
    await nodes.react(0);
    expectClose(nodes.get("total:A"), [1e-3, 5e-3, 1e-2], 1e-9);
    expectClose(nodes.get("moles:Salt"), [0, 0, 10 - 250 * 9e-3], 1e-9);
    nodes.set({ moles: { Salt: 0 } });
    nodes.mobile[2] = 1e-3;
    await nodes.react(0);
    expectClose(nodes.get("total:A"), [1e-3, 5e-3, 1e-3], 1e-9);
  });

  test("a kinetic mineral dissolves as shrinking grains of that amount and area do", async () => {
    const nodes = await medium(2);
    const left = (moles, area, time) => moles * (1 - (RATE * area * time) / (3 * moles)) ** 3;
    nodes.set({ area: { Glass: [100, 300] }, moles: { Glass: 2 } });
    expectClose(nodes.get("area:Glass"), [100, 300], 1e-12);
    await nodes.react(5000);
    expectClose(nodes.get("moles:Glass"), [left(2, 100, 5000), left(2, 300, 5000)], 1e-3);

    const reacted = nodes.moles("reacted");
    nodes.set({ moles: { Glass: 16 } });
    expectClose(nodes.get("area:Glass"), [400, 1200], 1e-9);
    nodes.set({ area: { Glass: [0, 50] } });
    expect(nodes.moles("reacted")).toEqual(reacted);
    await nodes.react(5000);
    expectClose(nodes.get("moles:Glass"), [16, left(16, 50, 5000)], 1e-4);
  });

  test("a mineral that had yet to form takes the area that was given for it", async () => {
    const nodes = await medium(1);
    nodes.set({ area: { Glass: 30 } });
    nodes.set({ moles: { Glass: 5 } });
    expectClose(nodes.get("area:Glass"), [30], 1e-12);
  });

  test("their volume counts in updatePorosity, unless the porosity is given with them", async () => {
    const nodes = await medium(1);
    nodes.set({ moles: { Salt: 100 } });
    nodes.updatePorosity();
    expectClose(nodes.get("porosity"), [0.24], 1e-12);
    nodes.set({ moles: { Salt: 500 }, porosity: 0.3 });
    nodes.updatePorosity();
    expectClose(nodes.get("porosity"), [0.3], 1e-12);
  });

  test("a zone that lacks the mineral takes none of it", async () => {
    const bare = await Cheproo.create({ ...problem, system: { aqueous: problem.system.aqueous } });
    const nodes = await medium(3, { zones: [{ chemistry: bare, nodes: [1], water: 1 }] });
    expect(() => nodes.set({ moles: { Salt: 1 } })).toThrow("at node 1");
    nodes.set({ moles: { Salt: [1, Number.NaN, 2] }, active: [0, 1, 1] });
    await nodes.react(0);
    expectClose(nodes.mobile.subarray(0, 3), [1e-3, 1e-3, 9e-3], 1e-9);
    expect([...nodes.status]).toEqual([NodeStatus.Inactive, NodeStatus.Converged, NodeStatus.Converged]);
  });

  test.each([
    [{ moles: { Salt: 1, Slat: 1 } }, '"Slat"'],
    [{ moles: { Salt: [1, -1] } }, "0 or more"],
    [{ moles: { Salt: [1, Number.NaN] } }, "NaN"],
    [{ moles: { Salt: [1] } }, "2"],
    [{ moles: [1, 2] }, "by name"],
    [{ moles: { Salt: 1 }, area: { Salt: 1 } }, "no rate law"],
    [{ moles: { Salt: 1 }, active: [1, 2] }, "0 for an inactive one"],
    [{ active: 0, porosity: 2 }, "porosity"],
  ])("%j is refused, and changes nothing", async (changes, message) => {
    const nodes = await medium(2);
    const before = nodes.save();
    expect(() => nodes.set(changes)).toThrow(message);
    expect(nodes.save()).toEqual(before);
  });
});

describe("inactive nodes", () => {
  const stateOf = (nodes, node) =>
    Object.entries(nodes.save().fields).flatMap(([name, values]) =>
      ["status", "iterations"].includes(name) ? [] : [[name, values[node]]],
    );

  test.each(["keep", "clip", "reject"])("react skips them whatever they hold, when negatives %s", async (negative) => {
    const [nodes, all] = [await open(4, { negative }), await open(4)];
    for (const each of [nodes, all]) flush(each);
    nodes.set({ active: [1, 0, 0, 1] });
    const at = place(nodes, "Na+", 1);
    [nodes.mobile[at], nodes.mobile[at + 1]] = [-1, 1e30];
    const before = [stateOf(nodes, 1), stateOf(nodes, 2)];
    expect(await nodes.react(1e6)).toMatchObject({ converged: true, clipped: 0 });
    expect([stateOf(nodes, 1), stateOf(nodes, 2)]).toEqual(before);
    expect([...nodes.status]).toEqual([0, NodeStatus.Inactive, NodeStatus.Inactive, 0]);
    expect([nodes.failure(1), nodes.get("pH")[1]]).toEqual([undefined, Number.NaN]);
    expect(nodes.warnings()).toEqual(all.warnings());

    nodes.mobile.set(all.mobile.subarray(at, at + 2), at);
    nodes.set({ active: 1 });
    for (const each of [nodes, all]) await each.react(0);
    expect(nodes.get("pH").slice(1, 3)).toEqual(all.get("pH").slice(1, 3));
  });

  test.each(["snia", "sia", "dsa"])("a step by %s carries solutes through them, unreacted", async (solver) => {
    const nodes = await medium(3);
    nodes.set({ moles: { Salt: [100, 100, 100] }, active: [0, 0, 1] });
    await nodes.step({ ...chain(nodes, 250, [1e-3, 1e-3]), dt: 1 }, { solver });
    expectClose(nodes.mobile.subarray(0, 3), [1e-3, 1e-3, 1e-2], 1e-6);
    expect([...nodes.get("moles:Salt").subarray(0, 2)]).toEqual([100, 100]);
    expect(nodes.status[0]).toBe(NodeStatus.Inactive);
    nodes.mobile[0] = 1e30;
    await expect(nodes.step({ ...chain(nodes, 250, [0, 0]), dt: 1 }, { solver })).rejects.toThrow("inactive node 0");
    expect(() => nodes.beginStep(1)).toThrow("inactive node 0");
  });

  test("a restart file keeps them, and one without them makes all active", async () => {
    const [nodes, other] = [await open(2), await open(2)];
    const allActive = other.save();
    nodes.set({ active: [0, 1] });
    other.restore(parseRestart(formatRestart(nodes.save())));
    nodes.restore(allActive);
    for (const each of [nodes, other]) await each.react(0);
    expect([nodes.status[0], other.status[0]]).toEqual([NodeStatus.Converged, NodeStatus.Inactive]);
  });
});

test("signed says which totals may be negative", async () => {
  const { components, signed } = await open(1);
  expect(components.filter((_, c) => signed[c])).toEqual(["H+"]);
  expect(Object.isFrozen(signed)).toBe(true);
});
