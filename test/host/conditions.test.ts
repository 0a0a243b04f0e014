import { describe, expect, test } from "vitest";
import { NodeStatus } from "../../src/index.js";
import { expectClose, flush, open, place, problem, wad } from "./helpers.js";

const gypsum = await problem({
  system: '<mineral name="Gypsum"/>',
  waters: [{ "Ca+2": 1e-3, "SO4-2": 1e-3 }],
  sets: '<set id="1" type="mineral"><species name="Gypsum" conc="0.1" unitconc="m3"/></set>',
});

test("a node holds porosity × saturation × density × water fraction kg of water", async () => {
  const nodes = await open(2, { saturation: [1, 0.5], density: 1025, waterFraction: 0.965 });
  expectClose(nodes.get("water_mass"), [296.7375, 148.36875], 1e-14);
  expectClose(nodes.get("total:Cl-"), [0.566, 0.566], 1e-8);
});

test("a change in water keeps the moles, or on request the molalities", async () => {
  const nodes = await open(2);
  const before = nodes.moles();
  nodes.set({ porosity: [0.15, 0.3], saturation: [1, 0.25] });
  await nodes.react(0);
  expectClose(nodes.moles(), before, 1e-12);
  expectClose(nodes.get("total:Cl-"), [2 * 0.566, 4 * 0.566], 1e-8);
  const mobile = nodes.mobile.slice();
  nodes.set({ saturation: 1 }, { keep: "molality" });
  expect(nodes.mobile).toEqual(mobile);
});

test("each node reacts at its own temperature, as a path heated to it does", async () => {
  const nodes = await open(2, { minerals: 1 }, gypsum);
  const heated = [10, 80].map((celsius) => nodes.take(0).heat(celsius).get("total:Ca+2"));
  nodes.set({ temperature: [10, 80] });
  await nodes.react(0);
  // A path's water mass follows the reaction, and a node's does not; saturation fixes the molality in both.
  expectClose(nodes.get("total:Ca+2"), heated, 1e-6);
  expect(Math.abs(heated[0] / heated[1] - 1)).toBeGreaterThan(0.01);
});

test.each(["temperature", "porosity", "saturation"])("a NaN %s fails its own node, and loses nothing", async (name) => {
  const nodes = await open(2);
  const sound = { temperature: 25, porosity: 0.3, saturation: 1 }[name];
  const before = nodes.moles();
  nodes.set({ [name]: [sound, Number.NaN] });
  expect((await nodes.react(0, { onFailure: "report" })).failed).toEqual([1]);
  nodes.set({ [name]: sound });
  await nodes.react(0);
  expectClose(nodes.moles(), before, 1e-12);
});

test("drying and rewetting conserves every component at each stage", async () => {
  const nodes = await open(2);
  const [before, calcite] = [nodes.moles(), nodes.get("moles:Calcite")];
  nodes.set({ saturation: [1, 0] });
  expect((await nodes.react(0)).converged).toBe(true);
  expect([...nodes.status]).toEqual([NodeStatus.Converged, NodeStatus.Dry]);
  expect([nodes.get("pH")[1], nodes.get("moles:Calcite")[1]]).toEqual([Number.NaN, calcite[1]]);
  expect(nodes.moles("residue")[place(nodes, "Cl-", 1)]).toBeCloseTo(300 * 0.566, 5);
  expectClose(nodes.moles(), before, 1e-12);
  nodes.set({ saturation: [1, 0.5] });
  await nodes.react(0);
  expectClose(nodes.get("total:Cl-"), [0.566, 2 * 0.566], 1e-8);
  expectClose(nodes.moles(), before, 1e-12);
});

describe("take and put", () => {
  test("a node put back as it was taken is unchanged", async () => {
    const nodes = await open(3);
    flush(nodes);
    await nodes.react(0);
    const [moles, pH] = [nodes.moles(), nodes.get("pH")];
    nodes.put(1, nodes.take(1));
    expectClose(nodes.moles(), moles, 1e-13);
    expectClose(nodes.get("pH"), pH, 1e-9);
  });

  test("an evaporated node comes back with less water and all its moles", async () => {
    const nodes = await open(2);
    const before = nodes.moles();
    nodes.put(1, nodes.take(1).evaporate(2, "closed"));
    await nodes.react(0);
    expectClose(nodes.get("saturation"), [1, 0.5], 1e-3);
    expectClose(nodes.get("total:Cl-"), [0.566, 2 * 0.566], 1e-3);
    expectClose(nodes.moles(), before, 1e-11);
  });

  test("a problem's water fills the node's pores", async () => {
    const nodes = await open(1);
    nodes.put(0, wad.water(1).with({ minerals: 1, porosity: 0.2 }).equilibrate());
    expectClose(
      nodes.get(["water_mass", "porosity", "volfrac:Calcite"]).map(([value]) => value),
      [200, 0.2, 0.5],
      1e-4,
    );
  });

  test("a dry node that is given water dissolves its residue", async () => {
    const nodes = await open(1);
    const before = nodes.moles();
    nodes.set({ saturation: 0 });
    nodes.put(0, nodes.take(0).add({ H2O: 1e4 }));
    await nodes.react(0);
    expectClose(nodes.moles(), before, 1e-11);
    expectClose(nodes.get("total:Cl-"), [(300 * 0.566) / 180.15], 1e-3);
  });

  test("a state of another system is refused", async () => {
    const nodes = await open(1);
    expect(() => nodes.put(0, gypsum.water(1))).toThrow(/system/);
    expect(() => nodes.put(0, {})).toThrow(/OTHER_SYSTEM/);
  });
});

describe("feedback to flow", () => {
  /** Dissolves 1 mol/kgw of gypsum in 300 kg of saturated water, so that 300 mol of it form again. */
  async function precipitate() {
    const nodes = await open(2, { minerals: 1, porosity: 0.3 }, gypsum);
    const made = nodes.get("water_produced");
    for (const name of ["Ca+2", "SO4-2", "H2O", "H2O"]) nodes.mobile[place(nodes, name, 1)] += 1;
    await nodes.react(0);
    return { nodes, made };
  }

  test("precipitation lowers the porosity by its volume, and the permeability by Kozeny-Carman", async () => {
    const { nodes } = await precipitate();
    const before = nodes.moles();
    nodes.updatePorosity();
    nodes.updatePorosity();
    const porosity = 0.3 - 300 * gypsum.system.find("Gypsum").molarVolume;
    expectClose(nodes.get("porosity"), [0.3, porosity], 1e-8);
    const carman = (p) => p ** 3 / (1 - p) ** 2;
    expectClose(nodes.get("permeability_ratio"), [1, carman(porosity) / carman(0.3)], 1e-7);
    expectClose(nodes.moles(), before, 1e-12, 1e-15);
  });

  test("a mole of gypsum takes two of water", async () => {
    const { nodes, made } = await precipitate();
    const change = nodes.get("water_produced").map((kg, node) => kg - made[node]);
    expectClose(change, [0, -600 * 0.018015], 1e-4, 1e-8);
  });

  test("water that minerals give off is carried beside the host's, whose storage stays", async () => {
    const nodes = await open(1, { minerals: 1, porosity: 0.3 }, gypsum);
    const [[storage], [mass], [total]] = nodes.get(["storage", "water_mass", "total:Ca+2"]);
    const dissolved = storage * nodes.mobile[place(nodes, "Ca+2", 0)];
    expect(storage).toBe(300);
    expectClose([mass - storage], [2 * 0.018015 * (dissolved - 0.3)], 1e-3);
    expectClose([mass * total], [dissolved], 1e-12);
  });

  test("the salt fraction is the solutes' share of the mass, and leaves its range with a warning", async () => {
    const brine = await problem({
      database: "brine",
      waters: [
        { "Na+": 4, "Cl-": 4 },
        { "Na+": 8, "Cl-": 8 },
      ],
    });
    const nodes = await open(1, {}, brine);
    const salt = (4 * 0.058443) / (1 + 4 * 0.058443);
    expectClose(
      nodes.get(["salt_fraction", "water_fraction"]).map(([value]) => value),
      [salt, 1 - salt],
      1e-4,
    );
    nodes.get("density");
    expect(nodes.warnings().join()).not.toMatch(/Density/);
    nodes.mobile.set(brine.water(2).mobile);
    await nodes.react(0);
    expect(nodes.warnings().join()).toMatch(/Density and viscosity hold/);
  });

  test("a system without molar masses says which one the density needs", async () => {
    const nodes = await open(1);
    expect(() => nodes.get("density")).toThrow(/NO_MOLAR_MASS.*"H\+"/);
  });
});
