// Arithmetic on whole rows, for the small dense problems that are not tabled as programs.
import {
  choose,
  conditionOf,
  increase,
  lanesOf,
  mul,
  mulAdd,
  PAIR,
  ROW,
  read,
  row,
  splat,
  sub,
  times,
  write,
  writeRow,
} from "./lanes";

/** The exponential of one vector, over the whole range of numbers. */
export function exp(x: v128): v128 {
  return f64x2(Math.exp(f64x2.extract_lane(x, 0)), Math.exp(f64x2.extract_lane(x, 1)));
}

/** to += factor × from, for so many rows. */
export function addScaled(to: usize, factor: f64, from: usize, rows: i32): void {
  for (let k = 0; k < rows; k++, to += ROW, from += ROW) {
    increase(to, times(factor, read(from)));
    increase(to + 16, times(factor, read(from + 16)));
    increase(to + 32, times(factor, read(from + 32)));
    increase(to + 48, times(factor, read(from + 48)));
  }
}

/** to = a × b. */
export function setProduct(to: usize, a: usize, b: usize): void {
  writeRow(
    to,
    mul(read(a), read(b)),
    mul(read(a + 16), read(b + 16)),
    mul(read(a + 32), read(b + 32)),
    mul(read(a + 48), read(b + 48)),
  );
}

/** to += a × b. */
export function addProduct(to: usize, a: usize, b: usize): void {
  writeRow(
    to,
    mulAdd(read(a), read(b), read(to)),
    mulAdd(read(a + 16), read(b + 16), read(to + 16)),
    mulAdd(read(a + 32), read(b + 32), read(to + 32)),
    mulAdd(read(a + 48), read(b + 48), read(to + 48)),
  );
}

/** to −= the scalar product of two runs of rows. */
export function subtractProducts(to: usize, left: usize, right: usize, rows: i32): void {
  let a = read(to);
  let b = read(to + 16);
  let c = read(to + 32);
  let d = read(to + 48);
  for (let k = 0; k < rows; k++, left += ROW, right += ROW) {
    a = sub(a, mul(read(left), read(right)));
    b = sub(b, mul(read(left + 16), read(right + 16)));
    c = sub(c, mul(read(left + 32), read(right + 32)));
    d = sub(d, mul(read(left + 48), read(right + 48)));
  }
  writeRow(to, a, b, c, d);
}

/** Copies some lanes of a run of rows. */
export function copyLanes(to: usize, from: usize, rows: i32, lanes: i32): void {
  for (let v: usize = 0; v < ROW; v += PAIR) {
    if (!hasPair(lanes, v)) continue;
    const chosen = conditionOf(lanes, v);
    for (let at = v, end = row(0, rows); at < end; at += ROW)
      write(to + at, choose(chosen, read(from + at), read(to + at)));
  }
}

/** Whether any of the lanes is in the vector at that offset of a row. */
export function hasPair(lanes: i32, offset: usize): bool {
  return ((lanes >> ((offset >> 3) as i32)) & 3) !== 0;
}

/** The lanes of a row that are at most `limit`, which a NaN is not. */
export function lanesAtMost(values: usize, limit: f64): i32 {
  let lanes = 0;
  for (let v: usize = 0; v < ROW; v += PAIR) lanes |= lanesOf(f64x2.le(read(values + v), splat(limit)), v);
  return lanes;
}
