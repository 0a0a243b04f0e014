import { expect, test } from "vitest";
import { select, selectionFor } from "../../src/sweep/selection.js";

const results = {
  breakthrough: {
    columns: ["time_d", "pH"],
    rows: [
      [0, 6],
      [1, 8],
      [2.9999999999999996, 9],
    ],
  },
  paths: {
    columns: ["path", "step", "pH"],
    rows: [
      ["a", 0, 1],
      ["a", 1, 2],
      ["a", 2, 3],
      ["b", 0, 4],
      ["b", 1, 5],
    ],
  },
};
const rows = (table, at) => select(results, { table, at }).rows;

test("times between rows are interpolated, and rounding does not put the last one out of reach", () => {
  expect(rows("breakthrough", [0, 0.25, 3])).toEqual([
    [0, 6],
    [0.25, 6.5],
    [3, 9],
  ]);
});

test("each path is a curve of its own", () => {
  expect(rows("paths", "end")).toEqual([
    ["a", 2, 3],
    ["b", 1, 5],
  ]);
  expect(rows("paths", [2])).toEqual([["a", 2, 3]]);
});

test.each([-1, 4])("the time %d, beyond the curve, is not extrapolated", (time) => {
  expect(() => rows("breakthrough", [time])).toThrow("OUT_OF_RANGE");
});

test("a table that the problem does not make is refused", () => {
  expect(() => selectionFor({ waters: [] }, { table: "profiles" })).toThrow("<transport>");
  expect(() => selectionFor({ waters: [] }, { at: [1] })).toThrow("no curve");
});

test("nothing is interpolated across a reversal of the flow, or across cells without immobile water", () => {
  const table = (...rows) => ({ columns: ["time_d", "x_m", "Cl"], rows });
  const run = {
    breakthrough: table([0, 5, 1], [2, 5, 3], [4, 1, 9]),
    profiles: table([4, 1, 0], [4, 2, 0], [4, 3, 0], [4, 5, 0]),
    immobile: table([4, 1, 2], [4, 2, 4], [4, 5, 6]),
  };
  expect(select(run, { table: "breakthrough", at: [1] }).rows).toEqual([[1, 5, 2]]);
  expect(() => select(run, { table: "breakthrough", at: [3] })).toThrow("the flow reverses");
  expect(select(run, { table: "immobile", at: [1.5] }).rows).toEqual([[4, 1.5, 3]]);
  expect(() => select(run, { table: "immobile", at: [3] })).toThrow("no immobile water");
});
