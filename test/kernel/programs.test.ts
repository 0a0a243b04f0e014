import { expect, test } from "vitest";
import { LANES } from "../../assembly/layout.js";
import { Finish } from "../../assembly/program-layout.js";
import { Factorisation } from "../../src/compile/factorisation.js";
import { rowAt } from "../../src/compile/image.js";
import { Random } from "../reliability/generate/random.js";
import { checked, dot, kernel, largestDifference, numbersAt, sequence, Workspace } from "./numerics.js";

const lanes = (make: (lane: number) => number) => sequence(LANES, make);

test.each([
  ["combine", (x: number) => x],
  ["combineMagnitudes", Math.abs],
])("%s sums rows lane by lane, and a step sees the results of those before it", (routine, term) => {
  const work = new Workspace();
  const [x, y] = [work.array(lanes((k) => k - 3)), work.array(lanes((k) => -k * k))];
  const [first, second, empty] = [work.rows(), work.rows(), work.constantRow(7)];
  const program = work.combinations([
    [first, new Map().set(x, 2).set(y, -0.5)],
    [empty, new Map()],
    [second, new Map().set(first, 4)],
  ]);
  work.load();
  kernel[routine](program);
  const sums = lanes((k) => 2 * term(k - 3) - 0.5 * term(-k * k));
  expect(numbersAt(first)).toEqual(sums);
  expect(numbersAt(second)).toEqual(sums.map((sum) => 4 * term(sum)));
  expect(numbersAt(empty)).toEqual(lanes(() => 0));
});

test("eliminate subtracts its products, and then stores, inverts or multiplies", () => {
  const work = new Workspace();
  const [start, x, two] = [work.constantRow(100), work.array(lanes((k) => k)), work.constantRow(2)];
  const products = [
    [x, x],
    [two, x],
  ] as const;
  const steps = [Finish.Store, Finish.Invert, two].map((finish) => ({ target: work.rows(), start, finish, products }));
  const program = work.eliminations(steps);
  work.load();
  kernel.eliminate(program);
  const sums = lanes((k) => 100 - k * k - 2 * k);
  expect(steps.map(({ target }) => numbersAt(target))).toEqual([sums, sums.map((s) => 1 / s), sums.map((s) => 2 * s)]);
});

/** Solves one matrix and right-hand side in each lane. The matrices are symmetric in their first `symmetric` places. */
function solveSparse(matrices: number[][][], rights: number[][], symmetric: number) {
  const size = rights[0].length;
  const work = new Workspace();
  const matrix = {
    size,
    free: symmetric,
    symmetric,
    has: (i: number, j: number) => matrices.some((one) => one[i][j] !== 0),
    assemble: (i: number, j: number) => ({ row: work.array(lanes((k) => matrices[k][i][j])), scratch: i !== j }),
  };
  const factorisation = new Factorisation(matrix, work, work.rows());
  const [right, solution] = [work.array(sequence(size, (i) => lanes((k) => rights[k][i])).flat()), work.rows(size)];
  const programs = [factorisation.steps, factorisation.solve(right, solution)].map((steps) => work.eliminations(steps));
  work.load();
  for (const program of programs) kernel.eliminate(program);
  return {
    solutions: sequence(LANES, (k) => sequence(size, (i) => numbersAt(rowAt(solution, i))[k])),
    products: factorisation.steps.reduce((count, step) => count + step.products.length, 0),
  };
}

/** Diagonally dominant matrices, one for each lane, with entries where `linked` says. */
function matricesWith(size: number, symmetric: number, linked: (low: number, high: number) => boolean) {
  const entry = (lane: number, i: number, j: number) => {
    const [low, high] = [Math.min(i, j), Math.max(i, j)];
    if (i === j) return size + lane;
    return linked(low, high) ? new Random(lane, ...(high < symmetric ? [low, high] : [i, j])).between(-1, 1) : 0;
  };
  return sequence(LANES, (lane) => sequence(size, (i) => sequence(size, (j) => entry(lane, i, j))));
}

const rightsFor = (matrices: number[][][], x: number[]) => matrices.map((rows) => rows.map((row) => dot(row, x)));

test.each([
  ["symmetric", 20],
  ["symmetric with a border", 15],
  ["unsymmetric", 0],
])("the sparse factorisation solves a different matrix in each lane: %s", (_, symmetric) => {
  const matrices = matricesWith(20, symmetric, (low, high) => new Random(low, high, 1).chance(0.2));
  const wanted = sequence(20, (k) => k - 7);
  const { solutions } = solveSparse(matrices, rightsFor(matrices, wanted), symmetric);
  for (const solution of solutions) expect(largestDifference(solution, wanted)).toBeLessThan(1e-13);
});

test("an arrow matrix is factored without fill, though its full row comes first", () => {
  const matrices = matricesWith(12, 12, (low) => low === 0);
  const rights = rightsFor(matrices, Array(12).fill(1));
  expect(solveSparse(matrices, rights, 12).products).toBe(11);
});

test("an unknown whose row and column are empty in one lane stays at 0 there, and the others are solved", () => {
  const matrices = matricesWith(5, 5, () => true);
  matrices[3] = matrices[3].map((row, i) => row.map((value, j) => (i === 2 || j === 2 ? 0 : value)));
  const { solutions } = solveSparse(matrices, rightsFor(matrices, [1, 2, 3, 4, 5]), 5);
  expect(largestDifference(solutions[3], [1, 2, 0, 4, 5])).toBeLessThan(1e-14);
  expect(largestDifference(solutions[2], [1, 2, 3, 4, 5])).toBeLessThan(1e-14);
});

test.runIf(checked)("the checked build stops at an index beyond a list, and at a row that the plan lacks", () => {
  const work = new Workspace();
  const list = work.list(1, [[5], [6]]);
  const program = work.combinations([[work.rows(), new Map().set(0, 1)]]);
  work.load();
  expect(kernel.item(list, 1, 1)).toBeGreaterThan(list);
  expect(() => kernel.item(list, 2, 1)).toThrow(WebAssembly.RuntimeError);
  expect(() => kernel.combine(program)).toThrow(WebAssembly.RuntimeError);
});
