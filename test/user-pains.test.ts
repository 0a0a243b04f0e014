// Faults that users report of other geochemical codes, each as the behaviour that should hold instead.
import { describe, expect, test } from "vitest";
import { Cheproo, type NodalChemistry, type Problem, SolveError } from "../src/index.js";
import { aquifer, COLUMNS, create, expectSame, IONS, named, react, SETS, water } from "./invariants/aquifer.js";
import { draw } from "./reliability/database-systems.js";

const TOTALS = { "Na+": 0.01, "Ca+2": 0.002, "Mg+2": 0.001, "Cl-": 0.012, "SO4-2": 0.001, "CO3-2": 0.002 };
const groundwater = water(7.2, TOTALS);

function onDatabase(name: string, one: ReturnType<typeof water>, system = {}, rest: Partial<Problem> = {}) {
  return Cheproo.create({ system: { database: { name }, ...system }, waters: [{ id: 1, ...one }], ...rest });
}

describe("equilibrium", () => {
  test.each([1e-9, 1e3, 1e9])("%d kg of water on rock reach the molalities of 1 kg", async (kg) => {
    const start = (await create([groundwater])).water(1).with(SETS);
    expectSame(start.scale(kg).equilibrate(), start.equilibrate());
  });

  test("listing absent elements changes nothing, and they stay exactly zero", async () => {
    const { solidSolutions, gases, surfaces } = aquifer;
    const minerals = named(...aquifer.minerals.map(({ name }) => name), "Fluorite", "Cerussite");
    const padded = await draw("dilute", ["F-", "Pb+2", ...IONS.toReversed(), "H+"], {
      minerals,
      solidSolutions,
      gases,
      surfaces,
    });
    const state = react(await create([groundwater], padded));
    expectSame(state, react(await create([groundwater])));
    const absent = ["total:F-", "conc:HF", "total:Pb+2", "moles:Fluorite", "moles:Cerussite"];
    expect(absent.map((column) => state.get(column))).toEqual([0, 0, 0, 0, 0]);
  });

  test("water with no redox buffer converges, with the pH of water without redox and a warning about its pe", async () => {
    const salt = solutionWith({ species: "e-", value: 0 });
    const [inert, unbuffered] = await Promise.all([onDatabase("dilute", solutionWith()), onDatabase("dilute", salt)]);
    let state = unbuffered.water(1);
    for (const celsius of [80, 5, 25]) state = state.heat(celsius);
    expect(state.get("pH")).toBeCloseTo(inert.water(1).get("pH"), 9);
    expect(state.warnings().join()).toMatch(/\bpe\b/);
    expect(state.add({ O2: 2e-4 }).warnings()).toEqual([]);
  });

  test("brine under air stays between pH 5 and 6 when nitrogen is held apart, and turns acid when it is not", async () => {
    const air = [
      { name: "O2(g)", pressure: 0.21 },
      { name: "N2(g)", pressure: 0.78 },
      { name: "CO2(g)", pressure: 4e-4 },
    ];
    const pH = async (...nitrogen: string[]) => {
      const brine = solutionWith({ species: "O2", value: 2e-4 }, ...nitrogen.map((species) => ({ species, value: 0 })));
      const chemistry = await onDatabase(
        "dilute",
        brine,
        { gases: named("O2(g)", "N2(g)", "CO2(g)") },
        { gasSets: [{ id: 1, gases: air }] },
      );
      return chemistry.water(1).with({ gases: 1 }).equilibrate().get("pH");
    };
    expect(Math.abs((await pH("NO3-", "N2")) - 5.5)).toBeLessThan(0.5);
    expect(await pH("NO3-")).toBeLessThan(3);
  });

  test("a bubble and a mineral come and go at the same points in both directions, and carbon is conserved", async () => {
    const system = { minerals: named("Calcite"), gases: named("CO2(g)", "H2O(g)") };
    const hard = water(8.5, { "Ca+2": 0.002, "CO3-2": 0.004 });
    const chemistry = await onDatabase("dilute", hard, system, { gasSets: [{ id: 1, pressure: 1, gases: [] }] });
    const up = [chemistry.water(1).with({ gases: 1 }).equilibrate()];
    for (let k = 0; k < 30; k++) up.push(up[k].add({ CO2: 0.002 }));
    const phases = (state: NodalChemistry) => ["moles:Calcite", "moles:CO2(g)"].map((column) => state.get(column));
    expect([up[0], up[8], up[30]].map((state) => phases(state).map(Math.sign))).toEqual([
      [1, 0],
      [0, 0],
      [0, 1],
    ]);
    let down = up[30];
    for (let k = 29; k >= 0; k--) {
      down = down.add({ CO2: -0.002 });
      const [calcite, gas] = phases(down);
      expect(calcite + gas + down.get("total:CO3-2") * down.get("water_mass")).toBeCloseTo(0.004 + 0.002 * k, 10);
      expect(down.get("pH")).toBeCloseTo(up[k].get("pH"), 8);
      expect(down.get("water_mass")).toBeCloseTo(1, 3);
    }
  });

  test("a thousand passes over an untouched brine move its pH by less than 1e-9", async () => {
    let state = (await onDatabase("brine", water(7, { "Na+": 5, "Mg+2": 0.3, "Cl-": 5.4, "SO4-2": 0.1 }))).water(1);
    for (let pass = 0; pass < 1000; pass++) state = state.equilibrate();
    expect(Math.abs(state.get("pH") - 7)).toBeLessThan(1e-9);
  });

  test("a solver that has just met a different water gives the bits of a fresh one", async () => {
    const waters = [groundwater, water(1, { "Na+": 3, "SO4-2": 1.5, "Zn+2": 0.1 }, 95)];
    const [fresh, used] = [await create(waters), await create(waters)];
    react(used, 2);
    const bits = (state: NodalChemistry) => COLUMNS.map((column) => state.get(column));
    expect(bits(react(used))).toEqual(bits(react(fresh)));
  });
});

/** Half-molal sodium chloride at the pH of pure water, with more constraints. */
function solutionWith(...more: { species: string; value: number }[]) {
  return {
    constraints: [{ species: "H+", value: 0 }, { species: "Na+", value: 0.5 }, { species: "Cl-", value: 0.5 }, ...more],
  };
}

describe("input and diagnosis", () => {
  test("charge is balanced only on request, and the results show the imbalance or the adjustment", async () => {
    const analysis = water(7, { "Na+": 0.05, "Cl-": 0.01 });
    const asGiven = (await onDatabase("dilute", analysis)).water(1).equilibrate();
    expect(asGiven.get("total:Na+")).toBeCloseTo(0.05, 10);
    expect(asGiven.get("charge_balance")).toBeCloseTo((100 * 0.04) / 0.06, 2);
    const constraints = [...analysis.constraints.slice(0, 2), { species: "Cl-", kind: "chgbal" as const, value: 0.01 }];
    const balanced = (await onDatabase("dilute", { constraints })).water(1);
    expect(balanced.get("charge_balance")).toBeCloseTo(0, 6);
    expect(balanced.get("total:Cl-")).toBeCloseTo(0.05, 6);
  });

  test("a name that the database or the system lacks is an error that offers the nearest, never a silent loss", async () => {
    await expect(onDatabase("dilute", water(7, { "Ca+3": 1e-3 }))).rejects.toThrow(/"Ca\+3".*Did you mean "Ca\+2"/);
    await expect(onDatabase("dilute", groundwater, { minerals: named("Calcit") })).rejects.toThrow(
      /Did you mean "Calcite"/,
    );
    const state = (await onDatabase("dilute", groundwater)).water(1);
    expect(() => state.add({ "Pb+2": 1e-3 })).toThrow(/"Pb\+2" is not a species of the system/);
  });

  test("a failure carries a code, the node, its cause and its totals, and can be replayed elsewhere", async () => {
    const chemistry = await onDatabase("dilute", groundwater);
    const [nodes, replay] = await Promise.all([1, 2].map(() => chemistry.createNodes({ count: 5, water: 1 })));
    // So much salt leaves the water no activity.
    for (const ion of ["Na+", "Cl-"]) nodes.mobile[nodes.components.indexOf(ion) * 5 + 3] = 40;
    replay.restore(nodes.save());
    const { failed, error } = await nodes.react(0, { onFailure: "report" });
    expect(failed).toEqual([3]);
    expect(error).toBeInstanceOf(SolveError);
    expect(error.message).toMatch(/^OUT_OF_RANGE.*node 3/i);
    expect(error.message).toMatch(/activity model.*Na\+ 40/);
    await expect(replay.react(0)).rejects.toThrow(error.message);
  });

  test.each([
    ["ionic strength", water(7, { "Na+": 5, "Cl-": 5 }), /ionic strength/i],
    ["temperature", water(7, { "Na+": 0.1, "Cl-": 0.1 }, 150), /°C/],
    // 1 − 0.017 × 30 mol/kgw of a neutral solute, which adds nothing to the ionic strength.
    ["water activity", water(2, { H4SiO4: 30 }), /water activity falls to 0\.49/],
  ])("a result beyond the database's %s carries a warning, and one within it none", async (_, beyond, words) => {
    expect((await (await onDatabase("dilute", beyond)).run()).warnings.join()).toMatch(words);
    expect((await (await onDatabase("dilute", groundwater)).run()).warnings).toEqual([]);
  });
});
