import { expect, test } from "vitest";
import { worstDisagreement } from "../../bench/peer/speed/agreement.js";
import { shift } from "../../bench/workload-nodes.js";

test("a whole-cell shift moves each column's water by one cell, and none from one column to the next", () => {
  const nodes = { count: 4, mobile: Float64Array.of(1, 2, 3, 4, 10, 20, 30, 40) };
  shift(nodes, Float64Array.of(7, 70), 2);
  expect([...nodes.mobile]).toEqual([7, 1, 7, 3, 70, 10, 70, 30]);
});

test.each([
  ["pH", [7.005, 8], [7, 8], 0.5],
  ["total:Ca+2", [1.02e-3, 1], [1e-3, 1], 2],
  ["conc:Calcite", [1e-6, 1], [0, 1], 0.1],
])("the benchmark against PhreeqcRM measures a difference in %s by its tolerance", (column, ours, theirs, share) => {
  expect(worstDisagreement([column], [ours], [theirs]).share).toBeCloseTo(share, 6);
});

test("the benchmark against PhreeqcRM never takes a failed node for an agreement", () => {
  expect(worstDisagreement(["pH"], [[7, Number.NaN]], [[7, 7]]).share).toBeGreaterThan(1);
});
