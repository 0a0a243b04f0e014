import { expect, test } from "vitest";
import { chain, expectClose, flush, open, place, problem, wad, YEAR } from "./helpers.js";

// Its components come in another order than the aquifer's, it lacks Mg+2, and it adds SO4-2.
const gypsum = await problem({
  system: '<mineral name="Gypsum"/>',
  waters: [{ "SO4-2": 1e-3, "Cl-": 0.1, "Na+": 0.1, "Ca+2": 1e-3, "HCO3-": 1e-3 }],
  sets: '<set id="1" type="mineral"><species name="Gypsum" conc="1 mol/kgw"/></set>',
});
const zones = [{ chemistry: gypsum, nodes: [3, 1], water: 1, minerals: [1, -1] }];

test("each zone reacts as its own system does alone", async () => {
  const nodes = await open(4, { zones });
  const [aquifer, bed] = [await open(1), await open(2, { minerals: [-1, 1], porosity: 0.3 }, gypsum)];
  expect(nodes.components).toEqual([...aquifer.components, "SO4-2", "H2O"]);
  for (const each of [nodes, aquifer, bed]) {
    for (let node = 0; node < each.count; node++) each.mobile[place(each, "Ca+2", node)] += 0.01;
    await each.react(0);
  }
  for (const column of ["pH", "total:Ca+2"]) {
    const [a, b] = [aquifer.get(column), bed.get(column)];
    expect([...nodes.get(column)]).toEqual([a[0], b[0], a[0], b[1]]);
  }
  expect([...nodes.get("si:Gypsum")].map(Number.isNaN)).toEqual([true, false, true, false]);
  expect(() => nodes.get("si:Halite")).toThrow(/Halite/);
});

test.each(["snia", "sia", "dsa"])("%s carries a component through a zone that lacks it", async (solver) => {
  const nodes = await open(4, { zones });
  const before = nodes.totalMoles(1);
  const carried = new Float64Array(nodes.mobile.length);
  await nodes.step({ ...chain(nodes, 75 / YEAR), dt: YEAR }, { solver, carried });
  const inflow = wad.water(1).mobile;
  const after = before.map((moles, c) => moles + 75 * ((inflow[c] ?? 0) - carried[4 * c + 3]));
  expectClose(nodes.totalMoles(1), after, 1e-11);
  const sulphate = nodes.get("total:SO4-2");
  expectClose([sulphate[2]], [sulphate[1] / 5], 1e-5);
});

test("zones are saved and restored to the bit, and only into the same zones", async () => {
  const nodes = await open(4, { zones });
  const advance = async () => {
    flush(nodes);
    await nodes.react(0);
    return nodes.save();
  };
  const [first, second] = [await advance(), await advance()];
  nodes.restore(first);
  expect(await advance()).toEqual(second);
  const other = await open(4, { zones: [{ ...zones[0], nodes: [2, 1] }] });
  expect(() => other.restore(first)).toThrow(/RESTART_OTHER_SYSTEM/);
});

test("a failure in a zone names the node as the host numbers it", async () => {
  const nodes = await open(4, { zones });
  nodes.mobile[place(nodes, "Na+", 3)] = Number.NaN;
  await expect(nodes.react(0)).rejects.toThrow(/node 3/i);
});

test("a node is taken from its own zone, and put back there", async () => {
  const nodes = await open(4, { zones });
  nodes.put(1, nodes.take(3));
  expect(nodes.get("si:Gypsum")[1]).toBeCloseTo(0, 7);
  const moles = nodes.moles("mobile");
  expectClose([moles[place(nodes, "SO4-2", 1)]], [moles[place(nodes, "SO4-2", 3)]], 1e-13);
});

test("zones that overlap, or that write carbon in different species, are refused", async () => {
  await expect(open(4, { zones: [...zones, ...zones] })).rejects.toThrow(/node 1 twice/);
  const chemistry = await problem({ waters: [{ "Na+": 1e-3, "CO3-2": 1e-3 }] });
  await expect(open(4, { zones: [{ chemistry, nodes: [0], water: 1 }] })).rejects.toThrow(/ZONE_BASIS.*CO3-2/);
});
