// What follows from the registries of fields and of result columns, for every entry that they have.
import { describe, expect, test } from "vitest";
import { HOST_RANGES, SCALARS } from "../../src/compile/fields.js";
import { Cheproo } from "../../src/index.js";
import { describeColumn } from "../../src/results/column-labels.js";
import { RESULT_COLUMNS } from "../../src/results/columns.js";
import { restoreFields } from "../../src/state/snapshot.js";
import { fromXml, open, problem, wad, waterXml } from "../host/helpers.js";

const brine = await problem({
  database: "brine",
  system: '<mineral name="Gypsum"/>',
  waters: [
    { "Na+": 1, "Cl-": 1, "Ca+2": 0.1, "SO4-2": 0.1 },
    { "Na+": 8, "Cl-": 8 },
  ],
});

describe("result columns", () => {
  const plain = RESULT_COLUMNS.map(({ name }) => name).filter((name) => !name.endsWith(":"));

  test("each has a name of its own and a label", () => {
    expect(new Set(RESULT_COLUMNS.map(({ name }) => name.toLowerCase())).size).toBe(RESULT_COLUMNS.length);
    for (const { name, label, unit } of RESULT_COLUMNS) expect(describeColumn(name)).toEqual({ label, unit });
  });

  test("each has the same value in a node and in the state taken from it", async () => {
    const nodes = await open(1, { porosity: 0.3, saturation: 0.5, temperature: 40 }, brine);
    expect(nodes.get("mineral_volume")[0]).toBeGreaterThan(0);
    const state = nodes.take(0);
    // Gypsum holds water, so the node has a little less than its `storage`, and a state counts only what is left.
    const carried = state.get("water_mass") / nodes.get("storage")[0];
    for (const name of plain) {
      const expected = nodes.get(name)[0] * (["storage", "saturation"].includes(name) ? carried : 1);
      if (Number.isNaN(expected)) expect(state.get(name), name).toBeNaN();
      else expect(Math.abs(state.get(name) - expected), name).toBeLessThan(1e-8 * (1 + Math.abs(expected)));
    }
  });

  test("a water has the salt fraction of its solutes, and warns of its density only once that is read", () => {
    const water = brine.water(2);
    expect(water.get("salt_fraction")).toBeCloseTo((8 * 0.058443) / (1 + 8 * 0.058443), 4);
    expect(water.warnings().join()).not.toMatch(/Density/);
    water.get("density");
    expect(water.warnings().join()).toMatch(/Density and viscosity hold .* the water is at 25 °C/);
  });

  test("a table may ask for the density, which for pure water at 25 °C is 997 kg/m³ within the correlation's 0.2 %", async () => {
    const chemistry = await fromXml(`<cheproo><chemicalsystem><database name="dilute"/></chemicalsystem>
      <waters>${waterXml(1, {})}</waters></cheproo>`);
    const { waters } = await (await Cheproo.create({ ...chemistry.problem, output: [{ column: "density" }] })).run();
    expect(Math.abs(waters.rows[0][waters.columns.indexOf("density")] / 997.05 - 1)).toBeLessThan(0.002);
  });

  test("a misspelt name gets the nearest, from a water as from nodes", async () => {
    const nodes = await open(1);
    expect(() => nodes.get("densty")).toThrow(/UNKNOWN_COLUMN.*Did you mean "density"/);
    expect(() => wad.water(1).get("densty")).toThrow(/UNKNOWN_COLUMN.*Did you mean "density"/);
  });
});

describe("fields", () => {
  test.each([...HOST_RANGES.keys()])("%s is checked at creation and in set", async (key) => {
    const refusal = new RegExp(`${key} is -1000, and must be`);
    await expect(open(1, { [key]: -1000 })).rejects.toThrow(refusal);
    const nodes = await open(1);
    expect(() => nodes.set({ [key]: -1000 })).toThrow(refusal);
  });

  test.each(SCALARS.filter(([, { hostRange, column }]) => hostRange && column))(
    "%s is read from its column as it was set, and is restored from a snapshot",
    async (key, { column }) => {
      const nodes = await open(2);
      const [before] = nodes.get(column.name);
      const saved = nodes.save();
      nodes.set({ [key]: [1.5 * before, 2 * before] });
      expect([...nodes.get(column.name)]).toEqual([1.5 * before, 2 * before]);
      nodes.restore(saved);
      expect([...nodes.get(column.name)]).toEqual([before, before]);
    },
  );

  test("a field that is newer than a snapshot takes its initial value, and any other must be there", () => {
    const snapshot = { kind: "nodes", fingerprint: {}, fields: {} };
    const field = { name: "newer", values: Float64Array.of(5, 6), required: true };
    expect(() => restoreFields([field], snapshot)).toThrow(/RESTART_INCOMPLETE/);
    expect(restoreFields([{ ...field, whenAbsent: 1 }], snapshot)).toBe(true);
    expect([...field.values]).toEqual([1, 1]);
  });
});
