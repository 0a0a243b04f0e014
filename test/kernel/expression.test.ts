import { expect, test } from "vitest";
import { instructionsOf, writeExpression } from "../../src/compile/expression.js";
import { rowAt } from "../../src/compile/image.js";
import * as math from "../../src/problem/expression.js";
import { kernel, numbersAt, Workspace } from "./numerics.js";

const LANE = 5;

/** The kernel's value and gradient of a function, with its arguments in one lane. */
function evaluate(make, point: number[]) {
  const work = new Workspace();
  const inputs = point.map((value, place) => math.input({ row: work.array([0, 0, 0, 0, 0, value]), place }));
  const program = writeExpression(work, make(...inputs));
  const gradient = work.rows(point.length);
  const weights = work.constantRow(1);
  work.load();
  const value = numbersAt(kernel.evaluateExpression(program, 1 << LANE))[LANE];
  kernel.differentiateExpression(program, 1 << LANE, weights, gradient);
  return { value, gradient: point.map((_, place) => numbersAt(rowAt(gradient, place))[LANE]) };
}

const [x, y] = [1.7, 0.6];

test.each([
  ["a sum", math.add, x + y, [1, 1]],
  ["a difference", math.subtract, x - y, [1, -1]],
  ["a product", math.multiply, x * y, [y, x]],
  ["a quotient", math.divide, x / y, [1 / y, -x / y ** 2]],
  ["a power", math.power, x ** y, [y * x ** (y - 1), x ** y * Math.log(x)]],
  ["an odd power of a negative number", (a) => math.power(math.negate(a), 3), -(x ** 3), [-3 * x * x, 0]],
  ["an exponential", (a, b) => math.exp(math.multiply(a, b)), Math.exp(x * y), [y, x].map((k) => k * Math.exp(x * y))],
  ["a logarithm", (a) => math.log10(a), Math.log10(x), [1 / (x * Math.LN10), 0]],
  [
    "an input that is used twice",
    (a, b) => math.divide(a, math.add(a, b)),
    x / (x + y),
    [y, -x].map((k) => k / (x + y) ** 2),
  ],
  ["the smaller of two", math.min, y, [0, 1]],
  ["a magnitude", (a, b) => math.abs(math.subtract(b, a)), x - y, [1, -1]],
  ["comparisons", (a, b) => math.add(math.lessOrEqual(a, a), math.equal(a, b)), 1, [0, 0]],
  ["a constant", () => 4, 4, [0, 0]],
])("%s has its value and its derivatives, in the kernel and folded", (_, make, value, gradient) => {
  const found = evaluate(make, [x, y]);
  expect(found.value).toBeCloseTo(value, 13);
  expect(make(x, y)).toBeCloseTo(value, 13);
  for (const [k, slope] of gradient.entries()) expect(found.gradient[k]).toBeCloseTo(slope, 13);
});

test("the side of a branch that is not taken may be NaN", () => {
  const root = (a, b) => math.select(math.less(0, a), math.multiply(b, math.sqrt(a)), math.multiply(2, b));
  expect(evaluate(root, [-1, 3])).toEqual({ value: 6, gradient: [0, 2] });
});

test("a root of zero has a finite slope", () => {
  expect(evaluate((a, b) => math.add(math.sqrt(a), b), [0, 3])).toEqual({ value: 3, gradient: [0, 1] });
});

test("equal parts and constant parts cost nothing", () => {
  const part = () => math.exp(math.multiply(math.input({ row: 64, place: 0 }), math.add(1, 2)));
  // The input, 3, their product, its exponential, and the sum.
  expect(instructionsOf(math.add(part(), math.multiply(1, part())))).toHaveLength(5);
});

test("a chain of 20,000 operations needs no deep stack", () => {
  const sum = (a) => Array.from({ length: 20_000 }).reduce((total) => math.add(total, a), 0);
  expect(evaluate(sum, [0.5])).toEqual({ value: 10_000, gradient: [20_000] });
});
