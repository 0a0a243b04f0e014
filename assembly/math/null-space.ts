// Bases of the vectors x with A x = 0. A is m × n, stored column by column, and is overwritten. Each function writes
// its vectors to `out`, one after another (room for n × n), returns their number, and uses n f64 of `work`.
import { clear, copy, get, getIndex, put, putIndex } from "./array";
import { svd } from "./svd";

/** A pivot or singular value below this share of the largest entry is rounding error. */
const RANK_TOLERANCE = 1e-10;

function largest(a: usize, count: i32): f64 {
  let size = 0.0;
  for (let i = 0; i < count; i++) size = max(size, abs(get(a, i)));
  return size;
}

/** Moves row `from` to row `to`, scales it to 1 in `column`, and clears that column from the other rows. */
function pivot(a: usize, m: i32, column: i32, from: i32, to: i32): void {
  const size = get(a, column * m + from);
  put(a, column * m + from, get(a, column * m + to));
  for (let j = 0; j < column; j++) {
    const value = get(a, j * m + from) / size;
    put(a, j * m + from, get(a, j * m + to));
    if (value !== 0) for (let i = 0; i < m; i++) put(a, j * m + i, get(a, j * m + i) - value * get(a, column * m + i));
    put(a, j * m + to, value);
  }
}

/** Pivots on the last columns first, so that the vectors start with an identity matrix wherever they can. */
export function nullSpaceByGaussJordan(a: usize, m: i32, n: i32, out: usize, work: usize): i32 {
  const negligible = RANK_TOLERANCE * largest(a, m * n);
  let rank = 0;
  for (let j = n - 1; j >= 0; j--) {
    let best = rank;
    for (let i = rank + 1; i < m; i++) if (abs(get(a, j * m + i)) > abs(get(a, j * m + best))) best = i;
    const found = rank < m && abs(get(a, j * m + best)) > negligible;
    putIndex(work, j, found ? rank : -1);
    if (found) pivot(a, m, j, best, rank++);
  }
  clear(out, (n - rank) * n);
  let count = 0;
  for (let free = 0; free < n; free++) {
    if (getIndex(work, free) >= 0) continue;
    put(out, count * n + free, 1);
    for (let j = free + 1; j < n; j++) {
      if (getIndex(work, j) >= 0) put(out, count * n + j, 0 - get(a, free * m + getIndex(work, j)));
    }
    count++;
  }
  return count;
}

/** The right singular vectors whose singular value is zero: an orthonormal basis. */
export function nullSpaceBySvd(a: usize, m: i32, n: i32, out: usize, work: usize): i32 {
  const negligible = RANK_TOLERANCE * largest(a, m * n);
  svd(a, m, n, out, work);
  let count = 0;
  for (let j = 0; j < n; j++) {
    if (get(work, j) <= negligible) copy(out + ((count++ * n) << 3), out + ((j * n) << 3), n);
  }
  return count;
}
