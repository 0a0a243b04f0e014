// Dense LU with partial pivoting, on row-major f64 matrices. Allocates nothing.
import { get, getIndex, put, putIndex } from "./array";

/**
 * Factors the n × n matrix at `a` in place, and writes n i32 row exchanges to `pivots`.
 * Returns false if a column had no pivot; `luSolve` then gives 0 for that unknown.
 */
export function luFactor(a: usize, n: i32, pivots: usize): bool {
  let regular = true;
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (abs(get(a, i * n + k)) > abs(get(a, best * n + k))) best = i;
    putIndex(pivots, k, best);
    if (best !== k) {
      for (let j = 0; j < n; j++) {
        const kept = get(a, k * n + j);
        put(a, k * n + j, get(a, best * n + j));
        put(a, best * n + j, kept);
      }
    }
    const pivot = get(a, k * n + k);
    if (pivot === 0) {
      regular = false;
      continue;
    }
    for (let i = k + 1; i < n; i++) {
      if (get(a, i * n + k) === 0) continue;
      const factor = get(a, i * n + k) / pivot;
      put(a, i * n + k, factor);
      for (let j = k + 1; j < n; j++) put(a, i * n + j, get(a, i * n + j) - factor * get(a, k * n + j));
    }
  }
  return regular;
}

/** Overwrites the n values at `b` with the solution, given the results of `luFactor`. */
export function luSolve(a: usize, n: i32, pivots: usize, b: usize): void {
  for (let i = 0; i < n; i++) {
    const other = getIndex(pivots, i);
    let sum = get(b, other);
    put(b, other, get(b, i));
    for (let j = 0; j < i; j++) sum -= get(a, i * n + j) * get(b, j);
    put(b, i, sum);
  }
  for (let i = n - 1; i >= 0; i--) {
    let sum = get(b, i);
    for (let j = i + 1; j < n; j++) sum -= get(a, i * n + j) * get(b, j);
    const pivot = get(a, i * n + i);
    put(b, i, pivot === 0 ? 0 : sum / pivot);
  }
}
