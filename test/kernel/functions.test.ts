import { expect, test } from "vitest";
import { ABSENT, LANES } from "../../assembly/layout.js";
import { kernel, numbersAt, sequence, Workspace } from "./numerics.js";

function apply(routine: "expRows" | "logRows", values: number[]): number[] {
  const work = new Workspace();
  const rows = Math.ceil(values.length / LANES);
  const to = work.array(Array(rows * LANES).fill(0));
  const from = work.array(values);
  work.load();
  kernel[routine](to, from, rows);
  return numbersAt(to, values.length);
}

const spread = (from: number, to: number) => sequence(4001, (k) => from + ((to - from) * k) / 4000);

test.each([
  [-1, 1],
  [-690, 300],
])("exp from %d to %d is good to 1.5e-15, beyond what the rounding of its argument costs", (from, to) => {
  const xs = spread(from, to);
  const errors = apply("expRows", xs).map(
    (y, k) => Math.abs(y / Math.exp(xs[k]) - 1) - Number.EPSILON * Math.abs(xs[k]),
  );
  expect(Math.max(...errors)).toBeLessThan(1.5e-15);
});

test("exp is exactly 1 at 0, and exactly 0 for an absent species", () => {
  expect(apply("expRows", [0, -691, ABSENT, 3 * ABSENT, -Infinity])).toEqual([1, 0, 0, 0, 0]);
});

test("exp stops growing at 300, so that the product of two results is finite", () => {
  for (const y of apply("expRows", [300, 710, Infinity])) expect(y / Math.exp(300)).toBeCloseTo(1, 12);
});

test.each([
  ["near 1", spread(0.5, 2)],
  ["over all normal numbers", spread(-708, 709).map(Math.exp)],
  ["where its reduction changes branch", spread(-1e-12, 1e-12).map((x) => Math.SQRT2 + x)],
])("log is good to 1e-15 %s", (_, xs) => {
  const errors = apply("logRows", xs).map((y, k) => Math.abs(y - Math.log(xs[k])) / (Math.abs(Math.log(xs[k])) || 1));
  expect(Math.max(...errors)).toBeLessThan(1e-15);
});

test.each(["expRows", "logRows"] as const)("%s carries a NaN through, in its own lane alone", (routine) => {
  expect(apply(routine, [1, Number.NaN, 1]).map(Number.isNaN)).toEqual([false, true, false]);
});

test("the rounding errors of a sum and of a product are exact", () => {
  expect(kernel.sumError(1, 2 ** -60)).toBe(2 ** -60);
  expect(kernel.sumError(2 ** -60, 1)).toBe(2 ** -60);
  expect(kernel.productError(1 + 2 ** -30, 1 - 2 ** -30)).toBe(-(2 ** -60));
});
