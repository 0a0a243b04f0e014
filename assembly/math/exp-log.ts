// Vector exp and log, good to about 1e-15 beyond what the rounding of the argument costs.
import { add, choose, div, mul, mulAdd, PAIR, ROW, read, splat, splatFrom, sub, times, write } from "./lanes";

/** Adding this rounds to a whole number, which then stands in the low bits. */
const ROUNDER: f64 = 6755399441055744.0;
/** Below the first, exp gives exactly 0; it stops growing at the second, so that sums and products stay finite. */
const EXP_FLOOR: f64 = -690;
const EXP_CEILING: f64 = 300;

/** V8 builds a literal vector anew at each use, but keeps one that it has loaded in a register. */
const REDUCTION = memory.data<f64>([EXP_FLOOR, EXP_CEILING, ROUNDER, Math.LOG2E, Math.LN2]);
const PADE = memory.data<f64>([30240, 15120, 3360, 420, 30]);

function line(x: v128, constant: f64, slope: f64): v128 {
  return mulAdd(x, splat(slope), splat(constant));
}

/**
 * exp of `rows` consecutive rows, into other rows: 2ᵏ × the [5/5] Padé approximant on |r| ≤ ln 2 / 2. In two short loops
 * the processor overlaps more vectors than in one long one.
 */
export function expRows(to: usize, from: usize, rows: i32): void {
  const bytes = (rows as usize) * ROW;
  assert(to >= from + bytes || from >= to + bytes);
  const floor = splatFrom(REDUCTION, 0);
  const ceiling = splatFrom(REDUCTION, 1);
  const rounder = splatFrom(REDUCTION, 2);
  const log2e = splatFrom(REDUCTION, 3);
  const ln2 = splatFrom(REDUCTION, 4);
  for (let at: usize = 0; at < bytes; at += PAIR) {
    const x = f64x2.pmin(read(from + at), ceiling);
    write(to + at, sub(x, mul(ln2, sub(mulAdd(x, log2e, rounder), rounder))));
  }
  const c0 = splatFrom(PADE, 0);
  const c1 = splatFrom(PADE, 1);
  const c2 = splatFrom(PADE, 2);
  const c3 = splatFrom(PADE, 3);
  const c4 = splatFrom(PADE, 4);
  for (let at: usize = 0; at < bytes; at += PAIR) {
    const r = read(to + at);
    const r2 = mul(r, r);
    const odd = mul(r, mulAdd(add(r2, c3), r2, c1));
    const even = mulAdd(mulAdd(r2, c4, c2), r2, c0);
    const x = f64x2.pmin(read(from + at), ceiling);
    const scaled = i64x2.add(div(add(even, odd), sub(even, odd)), i64x2.shl(mulAdd(x, log2e, rounder), 52));
    write(to + at, v128.andnot(scaled, f64x2.lt(x, floor)));
  }
}

/** ln x for a positive, normal x: k ln 2 + 2 artanh((m − 1)/(m + 1)), with x = 2ᵏ m. */
export function log(x: v128): v128 {
  const fraction = v128.or(v128.and(x, i64x2.splat(0x000fffffffffffff)), splat(1));
  const exponent = sub(v128.or(i64x2.shr_u(x, 52), splat(4503599627370496.0)), splat(4503599627371519.0));
  const large = f64x2.gt(fraction, splat(Math.SQRT2));
  const m = choose(large, times(0.5, fraction), fraction);
  const k = add(exponent, v128.and(large, splat(1)));
  const s = div(sub(m, splat(1)), add(m, splat(1)));
  const s2 = mul(s, s);
  const s4 = mul(s2, s2);
  let series = line(s2, 2.0 / 17, 2.0 / 19);
  series = mulAdd(s4, series, line(s2, 2.0 / 13, 2.0 / 15));
  series = mulAdd(s4, series, line(s2, 2.0 / 9, 2.0 / 11));
  series = mulAdd(s4, series, line(s2, 2.0 / 5, 2.0 / 7));
  series = mulAdd(s4, series, line(s2, 2, 2.0 / 3));
  // x − x carries a NaN through.
  return add(mulAdd(k, splat(Math.LN2), mul(s, series)), sub(x, x));
}
