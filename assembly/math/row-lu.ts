// Dense LU of a small matrix in every lane at once. A matrix is n × n rows, row-major. Its equations are scaled to their
// largest entries, and a lane exchanges two of them only where a pivot would be poor, so most batches never do.
import { LANES } from "../layout";
import { get, getIndex, put, putIndex } from "./array";
import { div, has, lanesOf, PAIR, ROW, read, row, splat, times, write } from "./lanes";
import { setProduct, subtractProducts } from "./rows";

/** A pivot is kept unless an entry below it is this many times as large. */
const PIVOT_THRESHOLD: f64 = 1e3;

/** The n rows after the matrix hold each equation's scale. */
function scales(a: usize, n: i32): usize {
  return row(a, n * n);
}

/** The next n hold, as i32s, the equation that each lane has exchanged for the kth, and then the set of those lanes. */
function exchanges(a: usize, n: i32, k: i32): usize {
  return row(a, n * (n + 1) + k);
}

function swap(first: usize, second: usize, lane: i32): void {
  const kept = get(first, lane);
  put(first, lane, get(second, lane));
  put(second, lane, kept);
}

function scaleEquations(a: usize, n: i32): void {
  for (let i = 0; i < n; i++) {
    const scale = row(scales(a, n), i);
    for (let v: usize = 0; v < ROW; v += PAIR) {
      let largest = splat(1);
      for (let j = 0; j < n; j++) largest = f64x2.pmax(largest, f64x2.abs(read(row(a, i * n + j) + v)));
      write(scale + v, div(splat(1), largest));
    }
    for (let j = 0; j < n; j++) setProduct(row(a, i * n + j), row(a, i * n + j), scale);
  }
}

function choosePivots(a: usize, n: i32, k: i32): void {
  let poor = 0;
  for (let v: usize = 0; v < ROW; v += PAIR) {
    let largest = splat(0);
    for (let i = k + 1; i < n; i++) largest = f64x2.pmax(largest, f64x2.abs(read(row(a, i * n + k) + v)));
    poor |= lanesOf(f64x2.gt(largest, times(PIVOT_THRESHOLD, f64x2.abs(read(row(a, k * n + k) + v)))), v);
  }
  putIndex(exchanges(a, n, k), LANES, poor);
  for (let lane = 0; poor !== 0 && lane < LANES; lane++) {
    if (!has(poor, lane)) continue;
    let best = k;
    for (let i = k + 1; i < n; i++)
      if (abs(get(row(a, i * n + k), lane)) > abs(get(row(a, best * n + k), lane))) best = i;
    putIndex(exchanges(a, n, k), lane, best);
    for (let j = 0; j < n; j++) swap(row(a, k * n + j), row(a, best * n + j), lane);
  }
}

/** Factors the matrix in place. It must be followed by room for 2n more rows. An unknown that has no pivot solves to 0. */
export function factorRows(a: usize, n: i32): void {
  scaleEquations(a, n);
  for (let k = 0; k < n; k++) {
    choosePivots(a, n, k);
    const pivot = row(a, k * n + k);
    for (let v: usize = 0; v < ROW; v += PAIR)
      write(pivot + v, v128.andnot(div(splat(1), read(pivot + v)), f64x2.eq(read(pivot + v), splat(0))));
    for (let i = k + 1; i < n; i++) {
      const factor = row(a, i * n + k);
      setProduct(factor, factor, pivot);
      for (let j = k + 1; j < n; j++) subtractProducts(row(a, i * n + j), factor, row(a, k * n + j), 1);
    }
  }
}

/** The lanes of a factored matrix with a negative pivot that no exchange explains. They include all with a negative determinant. */
export function negativeMinors(a: usize, n: i32): i32 {
  let lanes = 0;
  for (let k = 0; k < n; k++) {
    let negative = 0;
    for (let v: usize = 0; v < ROW; v += PAIR) negative |= lanesOf(f64x2.lt(read(row(a, k * n + k) + v), splat(0)), v);
    lanes |= negative ^ getIndex(exchanges(a, n, k), LANES);
  }
  return lanes;
}

/** Puts in the n rows at `x` the solution for those at `b`, which may be the same. */
export function solveRows(a: usize, n: i32, b: usize, x: usize): void {
  for (let i = 0; i < n; i++) setProduct(row(x, i), row(b, i), row(scales(a, n), i));
  for (let i = 0; i < n; i++) {
    const exchanged = getIndex(exchanges(a, n, i), LANES);
    for (let lane = 0; exchanged !== 0 && lane < LANES; lane++)
      if (has(exchanged, lane)) swap(row(x, i), row(x, getIndex(exchanges(a, n, i), lane)), lane);
    inline.always(subtractProducts(row(x, i), row(a, i * n), x, i));
  }
  for (let i = n - 1; i >= 0; i--) {
    inline.always(subtractProducts(row(x, i), row(a, i * n + i + 1), row(x, i + 1), n - 1 - i));
    inline.always(setProduct(row(x, i), row(x, i), row(a, i * n + i)));
  }
}
