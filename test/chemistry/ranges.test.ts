import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Cheproo, NodeStatus } from "../../src/index.js";
import { vapourPressure } from "../../src/state/liquid.js";
import { apart, carbonate, create, ideal, perKg, reaction, water } from "./systems.js";

const dilute = (...gases) => ({ database: { name: "dilute" }, gases: gases.map((name) => ({ name })) });
const salty = (celsius = 25, rest = {}) =>
  water(1, { "H+": { kind: "ph", value: 7 }, "Na+": 0.01, "Cl-": 0.01, ...rest }, celsius);

describe("a gas under pressure, in a system without molar volumes", () => {
  const system = { database: { file: "base.dat" }, gases: [{ name: "CO2(g)" }] };
  const files = { "base.dat": readFileSync("databases/dilute.dat", "utf8").replaceAll(/; *-Vm[^;#\n]*/g, " ") };
  const withoutVolumes = (waters, rest = {}) => Cheproo.create({ system, waters, ...rest }, { files });
  const gases = (pressure) => [{ name: "CO2(g)", pressure }];

  test.each([
    ["a reservoir", (pressure) => ({ gases: gases(pressure) })],
    ["a bubble", (pressure) => ({ pressure, gases: [] })],
    ["a rigid space", (pressure) => ({ volume: perKg(0.01, "m3"), gases: gases(pressure) })],
  ])("brings a warning above 10 atm in %s, in a path and in nodes", async (_, set) => {
    const chemistry = await withoutVolumes([salty(75)], {
      gasSets: [8, 100].map((pressure) => ({ id: pressure, ...set(pressure) })),
      paths: [8, 100].map((id) => ({ name: `${id}`, water: 1, gases: id, actions: [{ type: "equilibrate" }] })),
    });
    expect((await chemistry.run()).warnings).toEqual([expect.stringMatching(/^Path "100".*no pressure term/)]);
    const nodes = await chemistry.createNodes({ count: 2, water: 1, gases: [8, 100] });
    expect(nodes.warnings()).toEqual([expect.stringContaining("no pressure term")]);
    await nodes.close();
  });

  test("brings a warning as a water's constraint", async () => {
    const carbonated = water(1, { "H+": { kind: "chgbal" }, "HCO3-": { kind: "eqgas", phase: "CO2(g)", value: 50 } });
    const { warnings } = await (await withoutVolumes([carbonated])).run();
    expect(warnings).toEqual([expect.stringMatching(/^Water 1.*no pressure term/)]);
  });

  test("brings none if it is the water's own steam", async () => {
    const chemistry = await create(dilute("H2O(g)"), [salty(200)]);
    expect(chemistry.water(1).warnings().join()).not.toContain("pressure term");
  });
});

describe("a temperature that the constants were not given for", () => {
  const warningsAt = async (system, celsius, solutes = { A: 1e-3 }, files = {}) =>
    (await Cheproo.create({ system, waters: [water(1, solutes, celsius)] }, { files })).water(1).warnings().join();
  const isomers = (logK) => ideal({ A: 0, B: 0 }, { reactions: [reaction("B", logK, { A: 1 })] });

  test("brings a warning that guesses at kelvins, in a water and in nodes", async () => {
    const chemistry = await create(carbonate(), [salty(298.15), { ...salty(), id: 2 }]);
    const words = /298.\d °C is outside .* 25 °C only.*not in kelvins/;
    expect((await chemistry.run()).warnings).toEqual([expect.stringMatching(words)]);
    const nodes = await chemistry.createNodes({ count: 1, water: 2, temperature: 298.15 });
    expect(nodes.warnings().join()).toMatch(words);
    await nodes.close();
  });

  test("is one more than 5 °C beyond a table of log K", async () => {
    const system = isomers({ points: [25, 60].map((temperature) => ({ temperature, value: 1 })) });
    expect(await warningsAt(system, 64)).toBe("");
    expect(await warningsAt(system, 70)).toMatch(/70 °C .* log K of B, given for 25 to 60 °C/);
    expect(await warningsAt(system, 10)).toMatch(/^10 °C/);
  });

  test("is 25 °C, where a file gives its only log K at 60 °C", async () => {
    const text = `<cheproo><chemicalsystem><phase type="aqueous" model="ideal"><species name="A"/><species name="B"/></phase>
      <reaction name="B"><stoichiometry><species name="A" coeff="1"/></stoichiometry><logk temp="60" value="1"/></reaction></chemicalsystem>
      <water id="1" temp="60"><species name="A" ctot="1e-3"/></water><water id="2"><species name="A" ctot="1e-3"/></water></cheproo>`;
    const { warnings } = await (await Cheproo.load("a.xml", { files: { "a.xml": text } })).run();
    expect(warnings).toEqual([expect.stringMatching(/^Water 2: 25 °C .* given for 60 °C/)]);
  });

  test.each([
    ["dilute", 90, 150, /own.dat, taken as 0 to 100 °C/],
    ["brine", 25, 60, /own.dat, given for 25 °C/],
  ])("is found in a copy of %s that states no range", async (name, within, beyond, words) => {
    const files = { "own.dat": readFileSync(`databases/${name}.dat`, "utf8").replace("# range:", "#") };
    const at = (celsius) => warningsAt({ database: { file: "own.dat" } }, celsius, { "Na+": 0.1, "Cl-": 0.1 }, files);
    expect(await at(within)).toBe("");
    expect(await at(beyond)).toMatch(words);
  });
});

describe("water at 150 °C under 1 bar", () => {
  const heated = async (gas, set, start = salty(150)) =>
    (await create(dilute(gas), [start], { gasSets: [{ id: 1, ...set }] })).water(1).with({ gases: 1 });

  test("has the vapour pressure of the steam tables, 476.16 kPa", () => {
    expect(apart(vapourPressure(150) * 101.325, 476.16)).toBeLessThan(1e-4);
  });

  test.each([
    ["a bubble", { pressure: 0.987, gases: [] }],
    ["a reservoir", { gases: [{ name: "H2O(g)", pressure: 0.987 }] }],
  ])("boils away into %s", async (_, set) => {
    const state = await heated("H2O(g)", set, water(1, { "H+": { kind: "chgbal" } }, 150));
    expect(() => state.equilibrate()).toThrow(
      expect.objectContaining({ code: "DRIED_OUT", message: expect.stringMatching(/boils away.*4\.7 atm/) }),
    );
  });

  test("brings a warning if its salt leaves a brine", async () => {
    const state = await heated("H2O(g)", { pressure: 0.987, gases: [] });
    expect(state.equilibrate().warnings().join()).toMatch(/The water boils/);
  });

  test("brings a warning if the system has no steam", async () => {
    const state = await heated("CO2(g)", { pressure: 0.987, gases: [] });
    expect(state.equilibrate().warnings().join()).toMatch(/would boil/);
  });
});

test.each([1e30, -1e30])("a node with totals of %d is invalid at once, and its neighbour is solved", async (mark) => {
  const nodes = await (await create(dilute(), [salty()])).createNodes({ count: 2, water: 1 });
  for (const c of nodes.components.keys()) nodes.mobile[2 * c + 1] = mark;
  await nodes.react(0).catch((error) => expect(error.code).toBe("INVALID_STATE"));
  expect([...nodes.status]).toEqual([NodeStatus.Converged, NodeStatus.Invalid]);
  expect(nodes.get("iterations")[1]).toBe(0);
  expect(nodes.failure(1).message).toContain("1e+30");
  await nodes.close();
});
