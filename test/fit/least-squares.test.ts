import { expect, test } from "vitest";
import { residualOf } from "../../src/fit/deviation.js";
import { minimise } from "../../src/fit/least-squares.js";
import { studentT95, uncertaintyAt } from "../../src/fit/statistics.js";

function search(model, start, options = {}) {
  const [low, high] = [-Infinity, Infinity].map((bound) => start.map(() => bound));
  const residuals = async (variables) => model(variables);
  return minimise(
    { variables: start, residuals: model(start) },
    { residuals, low, high, width: 1, maxIterations: 100, ...options },
  );
}

const X = [0, 1, 2, 3, 4];
const Y = [1.1, 2.9, 5.2, 6.8, 9.1];
const line = ([a, b]) => X.map((x, k) => Y[k] - a - b * x);
const valley = ([x, y]) => [10 * (y - x * x), 1 - x, 0];

test.each([
  [1, 12.706],
  [2, 4.303],
  [5, 2.571],
  [30, 2.042],
  [1000, 1.962],
])("Student's t for %i degrees of freedom is the tables' %f", (freedom, t) => {
  expect(studentT95(freedom)).toBeCloseTo(t, 3);
});

test("a straight line has the estimates, intervals and correlation of linear regression", async () => {
  const minimum = await search(line, [0, 0]);
  // The mean of x is 2, its squares about that sum to 10, and the products with y to 19.9.
  expect(minimum.variables).toEqual([expect.closeTo(5.02 - 2 * 1.99, 6), expect.closeTo(1.99, 6)]);
  const s = Math.sqrt(line([1.04, 1.99]).reduce((sum, r) => sum + r * r, 0) / 3);
  const { halfWidths, correlations } = uncertaintyAt(minimum);
  expect(halfWidths).toEqual([0.6, 0.1].map((factor) => expect.closeTo(3.1824 * s * Math.sqrt(factor), 4)));
  expect(correlations[0][1]).toBeCloseTo(-2 / Math.sqrt(6), 9);
});

test("Rosenbrock's valley is followed to its end, by the same steps however many are tried at once", async () => {
  const [one, three] = await Promise.all([1, 3].map((width) => search(valley, [-1.2, 1], { width })));
  expect(one).toMatchObject({ end: "converged", variables: [expect.closeTo(1, 5), expect.closeTo(1, 5)] });
  expect(three).toEqual(one);
  expect((await search(valley, [-1.2, 1], { maxIterations: 2 })).end).toBe("iterations");
});

test("a bound holds its variable, is never passed, and lets the others find their best", async () => {
  const bounded = (variables) => {
    expect(variables[1]).toBeLessThanOrEqual(1.5);
    return line(variables);
  };
  const { variables, end } = await search(bounded, [0, 0], { high: [Infinity, 1.5] });
  expect([end, ...variables]).toEqual(["converged", expect.closeTo(5.02 - 2 * 1.5, 6), 1.5]);
});

test("a failed trial is stepped around, and a minimum among the failures is not claimed", async () => {
  let failures = 0;
  const steep =
    (limit) =>
    ([u]) =>
      u > limit ? void failures++ : [Math.exp(u) - 3, 0];
  expect(await search(steep(1.11), [0])).toMatchObject({
    end: "converged",
    variables: [expect.closeTo(Math.log(3), 5)],
  });
  expect(failures).toBeGreaterThan(0);
  const blocked = ([u]) => (u > 0.5 ? undefined : X.map(() => Math.exp(u) - 3));
  expect((await search(blocked, [0])).end).toBe("stalled");
});

test("variables that act only together, or not at all, have no interval, and the others keep theirs", async () => {
  const { halfWidths, correlations } = uncertaintyAt(await search(([a, b, c]) => line([a, b + c]), [0, 0, 0, 0]));
  expect(halfWidths.map(Number.isFinite)).toEqual([true, false, false, false]);
  expect(correlations[1][2]).toBeCloseTo(-1, 6);
});

test("a relative error weighs a double and a half alike, and has a residual for a calculated 0", () => {
  const deviation = { relative: 0.1, absolute: 0 };
  expect([1, 4].map((calculated) => residualOf(2, calculated, deviation))).toEqual(
    [1, -1].map((sign) => expect.closeTo(sign * 10 * Math.LN2, 9)),
  );
  expect(residualOf(2, 0, deviation)).toBeGreaterThan(residualOf(2, 0.1, deviation));
  expect(residualOf(-2, -2.002, { relative: 0.1, absolute: 0.3 })).toBeCloseTo(0.002 / 0.5, 5);
});
