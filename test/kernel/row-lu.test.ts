import { expect, test } from "vitest";
import { LANES } from "../../assembly/layout.js";
import { kernel, numbersAt, sequence, Workspace } from "./numerics.js";

/** Solves a 3 × 3 system in each lane. */
function solve(matrices: number[][], sides: number[][]) {
  const work = new Workspace();
  const inRows = (values: number[][], rows: number) =>
    sequence(rows, (k) => sequence(LANES, (lane) => values[lane % values.length][k] ?? 0)).flat();
  const [matrix, vector] = [work.array(inRows(matrices, 15)), work.array(inRows(sides, 3))];
  work.load();
  kernel.factorRows(matrix, 3);
  kernel.solveRows(matrix, 3, vector, vector);
  const solution = numbersAt(vector, 3 * LANES);
  return matrices.map((_, lane) => sequence(3, (k) => solution[k * LANES + lane]));
}

const times = (a: number[], x: number[]) =>
  sequence(3, (i) => a[3 * i] * x[0] + a[3 * i + 1] * x[1] + a[3 * i + 2] * x[2]);

const MATRICES = [
  [4, 1, 0, 1, 3, 1, 0, 1, 2],
  [0, 1, 2, 3, 0, 1, 1, 1, 0],
  [1, 1, 1, 1, 1, 2, 1, 2, 3],
  [1e40, 2e40, 0, 1e-9, 0, 1, 3, 1, 1],
];

test("each lane solves its own system, with zero pivots and equations forty decades apart", () => {
  const x = [1, -2, 3];
  const sides = MATRICES.map((a) => times(a, x));
  const solutions = solve(MATRICES, sides);
  for (const solution of solutions) for (const [k, value] of x.entries()) expect(solution[k]).toBeCloseTo(value, 12);
  // A lane's exchanges of equations leave its neighbours' bits alone.
  expect(solutions).toEqual(MATRICES.map((a, lane) => solve([a], [sides[lane]])[0]));
});

test("an unknown that no equation holds solves to zero", () => {
  expect(solve([[2, 0, 0, 0, 0, 0, 0, 0, 4]], [[2, 0, 2]])).toEqual([[1, 0, 0.5]]);
});
