// Null spaces, for component matrices, and small linear systems. The binary is compiled on first use.
import { binary } from "./components.generated.js";
import { compile, createMemory, HEAP_BASE, instantiate } from "./wasm.js";

type NullSpace = (matrix: number, rows: number, columns: number, out: number, work: number) => number;

interface Workspace {
  readonly heap: Float64Array;
  readonly kernel: {
    nullSpaceByGaussJordan: NullSpace;
    nullSpaceBySvd: NullSpace;
    luFactor(matrix: number, size: number, pivots: number): void;
    luSolve(matrix: number, size: number, pivots: number, vector: number): void;
  };
}

/** Doubles in the workspace that is kept between calls; a larger matrix gets one of its own. */
const KEPT_SIZE = 32768;
let kept: Workspace | undefined;

function createWorkspace(size: number): Workspace {
  const memory = createMemory(HEAP_BASE + 8 * size);
  return { heap: new Float64Array(memory.buffer, HEAP_BASE), kernel: instantiate(compile(binary), memory) };
}

function workspace(size: number): Workspace {
  kept ??= createWorkspace(KEPT_SIZE);
  return size <= KEPT_SIZE ? kept : createWorkspace(size);
}

/** The x for which `rows` · x is `right`. */
export function solveLinear(rows: readonly (readonly number[])[], right: readonly number[]): number[] {
  const n = right.length;
  const { heap, kernel } = workspace(n * (n + 2));
  for (const [i, row] of [...rows, right].entries()) heap.set(row, i * n);
  const [vector, pivots] = [n, n + 1].map((row) => HEAP_BASE + 8 * row * n);
  kernel.luFactor(HEAP_BASE, n, pivots);
  kernel.luSolve(HEAP_BASE, n, pivots, vector);
  return right.map((_, i) => heap[n * n + i]);
}

/**
 * A basis of the vectors, of length `columns`, that are orthogonal to all of `rows`, which may be dependent. By `gj`,
 * each has a 1 where the others have 0, in the earliest columns that allow it; by `sv`, they are orthonormal.
 */
export function nullSpace(rows: readonly (readonly number[])[], columns: number, method: "gj" | "sv"): number[][] {
  const out = rows.length * columns;
  const work = out + columns * columns;
  const { heap, kernel } = workspace(work + columns);
  for (const [i, row] of rows.entries()) for (let j = 0; j < columns; j++) heap[j * rows.length + i] = row[j];
  const solve = method === "gj" ? kernel.nullSpaceByGaussJordan : kernel.nullSpaceBySvd;
  const count = solve(HEAP_BASE, rows.length, columns, HEAP_BASE + 8 * out, HEAP_BASE + 8 * work);
  return Array.from({ length: count }, (_, k) => [...heap.subarray(out + k * columns, out + (k + 1) * columns)]);
}
