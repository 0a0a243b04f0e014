import { expect, test } from "vitest";
import { Cheproo } from "../../src/index.js";
import { ideal, minerals, reaction, water } from "./systems.js";

// AB is saturated at 1 mmol/kgw of each ion, and its unstable twin AB2 at 2 mmol/kgw.
const salts = (specs, amounts, rest = {}) =>
  Cheproo.create({
    system: ideal(
      { "A+": 1, "B-": -1 },
      {
        minerals: specs,
        reactions: specs.map(({ name }) => reaction(name, name === "AB" ? -6 : Math.log10(4e-6), { "A+": 1, "B-": 1 })),
        ...rest.system,
      },
    ),
    waters: [water(1, { "A+": 5e-3, "B-": 5e-3 }), water(2, { "A+": 2e-4, "B-": 2e-4 })],
    mineralSets: [minerals(amounts)],
    ...rest.problem,
  });

test.each([
  ["dissolve", 0.01, [5e-3, 1e-3]],
  ["dissolve", 3e-4, [5e-3, 5e-4]],
  ["dissolve", 0, [5e-3, 2e-4]],
  ["precipitate", 0.01, [1e-3, 2e-4]],
  ["precipitate", 0, [1e-3, 2e-4]],
])("a salt that may only %s, with %f mol, reacts that way alone in states and nodes", async (only, moles, totals) => {
  const chemistry = await salts([{ name: "AB", only }], { AB: moles });
  const nodes = await chemistry.createNodes({ count: 2, water: [1, 2], minerals: 1 });
  for (const [k, first] of [5e-3, 2e-4].entries()) {
    const state = chemistry
      .water(k + 1)
      .with({ minerals: 1 })
      .equilibrate();
    expect(state.get("total:A+") / totals[k]).toBeCloseTo(1, 8);
    expect(state.get("moles:AB")).toBeCloseTo(moles + first - totals[k], 11);
    expect(nodes.get("total:A+")[k] / totals[k]).toBeCloseTo(1, 8);
    expect(nodes.get("si:AB")[k]).toBeCloseTo(6 + 2 * Math.log10(totals[k]), 7);
    expect(nodes.moles()[k]).toBeCloseTo(1000 * (moles + first), 9);
  }
  await nodes.close();
});

test("what has dissolved does not grow back, and a barred mineral leaves a node's totals free", async () => {
  const chemistry = await salts([{ name: "AB", only: "dissolve" }], { AB: 0.01 });
  const nodes = await chemistry.createNodes({ count: 1, water: 2, minerals: 1 });
  const derivatives = new Float64Array(4);
  nodes.mobile.fill(3e-3);
  await nodes.react(1, { derivatives });
  expect([...nodes.mobile, ...derivatives].map((x) => +x.toFixed(9))).toEqual([3e-3, 3e-3, 1, 0, 0, 1]);
  nodes.mobile.fill(1e-4);
  await nodes.react(1, { derivatives });
  expect([...nodes.mobile, ...derivatives].map((x) => +x.toFixed(7))).toEqual([1e-3, 1e-3, 0.5, -0.5, -0.5, 0.5]);
  await nodes.close();
});

test("an unstable salt sets the water beside a stable one that may not grow, and is kept if it may not dissolve", async () => {
  const react = async (stable, unstable) => {
    const specs = [
      { name: "AB", only: stable },
      { name: "AB2", only: unstable },
    ];
    const state = (await salts(specs, { AB: 0.01, AB2: 0.01 })).water(2).with({ minerals: 1 }).equilibrate();
    return state.get(["total:A+", "moles:AB", "moles:AB2"]).map((x) => +x.toFixed(10));
  };
  expect(await react("dissolve", "dissolve")).toEqual([2e-3, 0.01, 8.2e-3]);
  expect(await react("dissolve", "precipitate")).toEqual([1e-3, 9.2e-3, 0.01]);
  expect(await react("precipitate", undefined)).toEqual([1e-3, 0.0192, 0]);
});

test.each(["classic", "retraso"])(
  "a supersaturated inflow passes a %s column of a salt that only dissolves",
  async (type) => {
    const transport = {
      ...{ length: 1, cells: 10, porosity: 0.5, velocity: 1, dispersivity: 0.05, time: 5 },
      zones: [{ water: 2, minerals: 1 }],
      inflows: [{ water: 1 }],
    };
    const chemistry = await salts(
      [{ name: "AB", only: "dissolve", molarVolume: 10 }],
      { AB: 0.01 },
      { system: { type }, problem: { transport } },
    );
    const { profiles } = await chemistry.run();
    const column = (name) => profiles.rows.map((row) => row[profiles.columns.indexOf(name)]);
    for (const total of column("total:A+")) expect(total).toBeCloseTo(5e-3, 6);
    for (const share of column("volfrac:AB")) expect(share / (500 * 9.2e-3 * 1e-5)).toBeCloseTo(1, 4);
  },
);

test("XML keeps dolomite from growing, and a kinetic or inert mineral is refused the attribute", async () => {
  const text = `<cheproo><chemicalsystem><database name="dilute"/>
    <mineral name="Dolomite" only="dissolve"/><mineral name="Calcite"/><mineral name="Gypsum"/></chemicalsystem>
    <water id="1"><species name="H+" icon="chgbal"/><species name="Mg+2" ctot="0.05"/><species name="Cl-" ctot="0.1"/></water></cheproo>`;
  const state = (await Cheproo.load("p.xml", { files: { "p.xml": text } })).water(1).add({ Dolomite: 1, Calcite: 1 });
  expect(state.get("si:Dolomite")).toBeGreaterThan(1);
  expect(state.get("moles:Dolomite")).toBe(1);
  expect(state.get("si:Calcite")).toBeCloseTo(0, 8);
  await expect(salts([{ name: "AB", only: "dissolve", inert: true }], {})).rejects.toThrow("cannot be told only to");
});
