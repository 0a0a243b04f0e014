import { expect, test } from "vitest";
import { Random } from "../reliability/generate/random.js";
import { dot, kernel, largestDifference, numbersAt, sequence, Workspace } from "./numerics.js";

function solve(rows: number[][], right: number[]) {
  const work = new Workspace();
  const [a, b, pivots] = [work.array(rows.flat()), work.array(right), work.numbers(rows.length)];
  work.load();
  const regular = kernel.luFactor(a, rows.length, pivots) === 1;
  kernel.luSolve(a, rows.length, pivots, b);
  return { regular, x: numbersAt(b, rows.length) };
}

test.each([1, 2, 7, 30])("LU recovers the solution of a random system of %i equations", (n) => {
  const random = new Random(n);
  const rows = sequence(n, () => sequence(n, () => random.between(-1, 1)));
  const wanted = sequence(n, (k) => k + 1);
  const { regular, x } = solve(
    rows,
    rows.map((row) => dot(row, wanted)),
  );
  expect(regular).toBe(true);
  expect(largestDifference(x, wanted)).toBeLessThan(1e-10);
});

test.each([0, 1e-20])("LU exchanges rows to avoid a pivot of %d", (pivot) => {
  expect(
    solve(
      [
        [pivot, 1],
        [1, 1],
      ],
      [1, 2],
    ),
  ).toEqual({ regular: true, x: [1, 1] });
});

test("LU reports an empty column, and leaves its unknown at 0", () => {
  expect(
    solve(
      [
        [2, 0],
        [0, 0],
      ],
      [6, 5],
    ),
  ).toEqual({ regular: false, x: [3, 0] });
});

function decompose(columns: number[][]) {
  const [m, n] = [columns[0].length, columns.length];
  const work = new Workspace();
  const [a, v, sigma] = [work.array(columns.flat()), work.numbers(n * n), work.numbers(n)];
  work.load();
  kernel.svd(a, m, n, v, sigma);
  return {
    scaledLeft: sequence(n, (j) => numbersAt(a + 8 * m * j, m)),
    right: sequence(n, (j) => numbersAt(v + 8 * n * j, n)),
    sigma: numbersAt(sigma, n).sort((x, y) => x - y),
  };
}

test("the singular values of the second difference are 2 − 2 cos(kπ/(n + 1))", () => {
  const n = 9;
  const { sigma } = decompose(sequence(n, (j) => sequence(n, (i) => [2, -1][Math.abs(i - j)] ?? 0)));
  const wanted = sequence(n, (k) => 2 - 2 * Math.cos(((k + 1) * Math.PI) / (n + 1)));
  expect(largestDifference(sigma, wanted)).toBeLessThan(1e-14);
});

test.each([
  [8, 5],
  [3, 7],
])("the SVD of a %i × %i matrix has orthonormal right vectors, its rank, and gives the matrix back", (m, n) => {
  const random = new Random(m, n);
  const columns = sequence(n, () => sequence(m, () => random.between(-1, 1)));
  const { scaledLeft, right, sigma } = decompose(columns);
  const products = right.flatMap((p) => right.map((q) => dot(p, q)));
  const identity = right.flatMap((p) => right.map((q) => Number(p === q)));
  expect(largestDifference(products, identity)).toBeLessThan(1e-14);
  expect(sigma.filter((value) => value > 1e-14)).toHaveLength(Math.min(m, n));
  const entry = (i: number, j: number) => right.reduce((sum, vector, k) => sum + scaledLeft[k][i] * vector[j], 0);
  const rebuilt = columns.flatMap((column, j) => column.map((_, i) => entry(i, j)));
  expect(largestDifference(rebuilt, columns.flat())).toBeLessThan(1e-14);
});
