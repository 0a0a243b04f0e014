// Small dense matrices, stored by columns of an even number of f64.
import { get, getIndex, put, putIndex } from "../math/array";
import { bytes, even } from "./mesh";
import { addScaled, putScaled } from "./vectors";

/** A diagonal entry is passed over as the pivot only if it is this much smaller than another. */
const PIVOT_THRESHOLD = 1e-4;

/** Two rows of M·x, where M has `width` columns that lie `step` bytes apart. */
function twoRows(matrix: usize, step: usize, x: usize, width: i32): v128 {
  let sum = f64x2.splat(0);
  let entry = matrix;
  for (let at = x, end = x + bytes(width); at < end; at += 8) {
    sum = f64x2.add(sum, f64x2.mul(v128.load(entry), v128.load64_splat(at)));
    entry += step;
  }
  return sum;
}

/** y = M·x, for the first `length` bytes of each column. */
export function multiply(y: usize, matrix: usize, step: usize, x: usize, length: usize, width: i32): void {
  for (let at: usize = 0; at < length; at += 16) v128.store(y + at, twoRows(matrix + at, step, x, width));
}

/** C = a·C + b·L·R for square matrices of order n, two rows and two columns at a time. */
export function matrixProduct(c: usize, a: f64, b: f64, left: usize, right: usize, n: i32): void {
  const step = bytes(even(n));
  for (let j = 0; j < n; j += 2) {
    const first = (j as usize) * step;
    const second = j + 1 < n ? first + step : first;
    for (let at: usize = 0; at < step; at += 16) {
      let one = f64x2.splat(0);
      let two = f64x2.splat(0);
      let entry = left + at;
      for (let k = right, end = right + bytes(n); k < end; k += 8) {
        const rows = v128.load(entry);
        one = f64x2.add(one, f64x2.mul(rows, v128.load64_splat(k + first)));
        two = f64x2.add(two, f64x2.mul(rows, v128.load64_splat(k + second)));
        entry += step;
      }
      one = f64x2.mul(one, f64x2.splat(b));
      two = f64x2.mul(two, f64x2.splat(b));
      if (a !== 0) {
        one = f64x2.add(one, f64x2.mul(f64x2.splat(a), v128.load(c + first + at)));
        two = f64x2.add(two, f64x2.mul(f64x2.splat(a), v128.load(c + second + at)));
      }
      v128.store(c + first + at, one);
      v128.store(c + second + at, two);
    }
  }
}

function exchange(first: usize, second: usize, step: usize, n: i32): void {
  for (let at: usize = 0, end = step * (n as usize); at < end; at += step) {
    const kept = load<f64>(first + at);
    store<f64>(first + at, load<f64>(second + at));
    store<f64>(second + at, kept);
  }
}

/**
 * Inverts a matrix of order n in place by Gauss-Jordan on its columns; `pivots` is room for n i32. The diagonal is
 * preferred, which keeps a trace component's digits apart from those of the major ones. Returns false if it is singular.
 */
export function invert(matrix: usize, n: i32, pivots: usize): bool {
  const height = even(n);
  const step = bytes(height);
  for (let k = 0; k < n; k++) {
    const own = matrix + bytes(k * height);
    let best = k;
    let most = abs(get(own, k)) / PIVOT_THRESHOLD;
    for (let j = k + 1; j < n; j++) {
      const candidate = abs(get(matrix, j * height + k));
      if (candidate > most) {
        most = candidate;
        best = j;
      }
    }
    putIndex(pivots, k, best);
    if (best !== k) exchange(own, matrix + bytes(best * height), 8, n);
    const inverse = 1 / get(own, k);
    if (!isFinite(inverse)) return false;
    putScaled(own, inverse, own, step);
    put(own, k, inverse);
    for (let j = 0; j < n; j++) {
      const other = matrix + bytes(j * height);
      const factor = get(other, k);
      if (j === k || factor === 0) continue;
      addScaled(other, -factor, own, step);
      put(other, k, -factor * inverse);
    }
  }
  for (let k = n - 1; k >= 0; k--) {
    const other = getIndex(pivots, k);
    if (other !== k) exchange(matrix + bytes(k), matrix + bytes(other), step, n);
  }
  return true;
}
