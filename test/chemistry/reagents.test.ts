import { describe, expect, test } from "vitest";
import { Cheproo } from "../../src/index.js";
import { Frame } from "../../src/report/story/frame.js";
import { splitStages } from "../../src/report/story/stages.js";
import { formulaUnits } from "../../src/state/reagent.js";
import { create, ideal, reaction, water } from "./systems.js";

const DILUTE = { database: { name: "dilute" } };
const PURE = { "H+": { kind: "chgbal" } };
const WATER_KG_PER_MOL = 0.018015;
const list = (moles) => Object.entries(moles).map(([name, moles]) => ({ name, moles }));
const withPath = (actions, constraints = PURE) =>
  create(DILUTE, [water(1, constraints)], { paths: [{ name: "p", water: 1, actions }] });
const add = (moles) => ({ type: "add", species: list(moles) });
const last = ({ columns, rows }) => Object.fromEntries(columns.map((name, k) => [name, rows.at(-1)[k]]));
const moles = (state, name) => state.get(`total:${name}`) * state.get("water_mass");

describe("a dose", () => {
  test.each([
    [{ "Ca+2": 0.016, "OH-": 0.032 }, 0.016, "Ca(OH)2"],
    [{ "SO4-2": 0.3, "Fe+3": 0.2 }, 0.1, "Fe2(SO4)3"],
    [{ "Na+": -2, "Cl-": -2, "K+": 0 }, -2, "NaCl"],
    [{ Calcite: 1, "CO2(g)": 2 }, 1, "Calcite + 2 CO2(g)"],
    [{ NaCl: 0.47, KCl: 0.01 }, 0.47, "NaCl + 0.02128 KCl"],
  ])("of %j is %d mol of %s", (reagent, amount, name) => {
    expect(formulaUnits(list(reagent))).toEqual({ name, moles: expect.closeTo(amount, 12) });
  });

  test("of the example's lime is 16 mmol of Ca(OH)2, in the table and on the axis", async () => {
    const { paths } = await (await Cheproo.load("examples/titration/cheproo.xml")).run();
    const [lime, titration] = new Frame(paths).splitBy("path");
    expect(lime.texts("reagent").at(-1)).toBe("Ca(OH)2");
    const [axis] = splitStages(lime)[0].axes;
    expect([axis.label, axis.values.at(-1)]).toEqual(["Ca(OH)2 added", 0.016]);
    const end = (column) => titration.numbers(column).at(-1);
    expect(end("added_mol")).toBeCloseTo(end("total:Ca+2") * end("water_mass") + end("moles:Gypsum") - 0.005, 9);
  });

  test("names every reagent that it sums", async () => {
    const { paths } = await (await withPath([add({ KOH: 0.002 }), add({ HNO3: 0.001 })])).run();
    expect(last(paths)).toMatchObject({ added_mol: 0.003, reagent: "KOH, then HNO3" });
  });
});

describe("a formula", () => {
  test.each([
    ["Ca(OH)2", { "Ca+2": 1, "OH-": 2 }],
    ["CaO", { "Ca+2": 1, "OH-": 2, H2O: -1 }],
    ["CaCl2:2H2O", { "Ca+2": 1, "Cl-": 2, H2O: 2 }],
    ["MgSO4·7H2O", { "Mg+2": 1, "SO4-2": 1, H2O: 7 }],
    ["Na2CO3", { "Na+": 2, "CO3-2": 1 }],
    ["Fe2(SO4)3", { "Fe+3": 2, "SO4-2": 3 }],
    ["FeSO4:7H2O", { "Fe+2": 1, "SO4-2": 1, H2O: 7 }],
    ["Na2S", { "Na+": 2, "HS-": 1, "H+": -1 }],
    ["NH4NO3", { "NH4+": 1, "NO3-": 1 }],
  ])("%s brings in its elements, and acts as %j", async (formula, ions) => {
    const start = (await withPath([add({ [formula]: 1e-3 })])).water(1);
    const columns = ["pH", "ionic_strength", "water_mass", "alkalinity"];
    const expected = start.add(list(ions).map(({ name, moles }) => ({ name, moles: moles / 1000 }))).get(columns);
    expect(start.add({ [formula]: 1e-3 }).get(columns)).toEqual(expected.map((value) => expect.closeTo(value, 9)));
  });

  test("adds its water of crystallisation to the solvent", async () => {
    const row = last((await (await withPath([add({ "CaCl2:2H2O": 0.1 })])).run()).paths);
    expect(row.water_mass).toBeCloseTo(1 + 0.2 * WATER_KG_PER_MOL, 6);
    expect(row["total:Cl-"] * row.water_mass).toBeCloseTo(0.2, 10);
  });

  test("titrates a strong acid with half its moles of lime", async () => {
    const acid = (await create(DILUTE, [water(1, { ...PURE, "Cl-": 0.002, "Ca+2": 0 })])).water(1);
    expect(moles(acid.titrate(7, { "Ca(OH)2": 1 }), "Ca+2")).toBeCloseTo(0.001, 7);
  });

  test("gives up its electrons where they pass: CH2O takes one O2", async () => {
    const start = (await withPath([add({ CH2O: 1e-4 })], { ...PURE, O2: 2.5e-4 })).water(1);
    expect(start.add({ CH2O: 1e-4 }).get("conc:O2")).toBeCloseTo(1.5e-4, 8);
  });

  test("is read in a system whose names are in lower case, where cobalt is no carbon", async () => {
    const charges = { h2o: 0, "h+": 1, "oh-": -1, "co+2": 2, "na+": 1, "hco3-": -1 };
    const system = ideal(charges, { reactions: [reaction("oh-", 14, { h2o: 1, "h+": -1 })] });
    const state = (await create(system, [water(1, { "h+": { kind: "chgbal" } })])).water(1).add({ NaHCO3: 0.01 });
    expect(["na+", "hco3-", "co+2"].map((name) => moles(state, name))).toEqual(
      [0.01, 0.01, 0].map((value) => expect.closeTo(value, 12)),
    );
  });

  test.each([
    ["CH2O", /NEEDS_ELECTRONS.*"CH2O"/],
    ["CaCl3", /NEEDS_ELECTRONS.*Check the formula/],
    ["CaCl2.2H2O", /UNKNOWN_SPECIES/],
    ["C02", /UNKNOWN_SPECIES/],
    ["CaCl2:2H20", /UNKNOWN_SPECIES/],
    ["CaCl2:2", /UNKNOWN_SPECIES/],
    ["Ca", /"Ca\+2"/],
    ["XeF2", /UNKNOWN_SPECIES.*holds Xe, which .*"dilute" lacks/],
    ["Calcit", /UNKNOWN_SPECIES.*"Calcit" is not/],
  ])("%s is refused", async (formula, message) => {
    await expect(withPath([add({ [formula]: 1 })])).rejects.toThrow(message);
  });

  test("whose element a finished system lacks says how to bring it in", async () => {
    const state = (await create(DILUTE, [water(1, PURE)])).water(1);
    expect(() => state.add({ "Ca(OH)2": 1e-3 })).toThrow(/needs Ca, .* with a total of 0/);
  });
});
