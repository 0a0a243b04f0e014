// Vector exp and log, good to about 1e-15 beyond what the rounding of the argument costs.
import { add, choose, div, mul, mulAdd, PAIR, ROW, read, splat, sub, times, write } from "./lanes";

/** Adding this rounds to a whole number, which then stands in the low bits. */
const ROUNDER: f64 = 6755399441055744.0;
/** Below the first, exp gives exactly 0; it stops growing at the second, so that sums and products stay finite. */
const EXP_FLOOR: f64 = -690;
const EXP_CEILING: f64 = 300;

function line(x: v128, constant: f64, slope: f64): v128 {
  return mulAdd(x, splat(slope), splat(constant));
}

/** exp of `rows` consecutive rows: 2ᵏ × the [5/5] Padé approximant on |r| ≤ ln 2 / 2. */
export function expRows(to: usize, from: usize, rows: i32): void {
  const bytes = (rows as usize) * ROW;
  for (let at: usize = 0; at < bytes; at += PAIR) {
    const x = f64x2.pmin(read(from + at), splat(EXP_CEILING));
    const shifted = line(x, ROUNDER, Math.LOG2E);
    const r = sub(x, times(Math.LN2, sub(shifted, splat(ROUNDER))));
    const r2 = mul(r, r);
    const odd = mul(r, mulAdd(add(r2, splat(420)), r2, splat(15120)));
    const even = mulAdd(line(r2, 3360, 30), r2, splat(30240));
    const scaled = i64x2.add(div(add(even, odd), sub(even, odd)), i64x2.shl(shifted, 52));
    write(to + at, v128.andnot(scaled, f64x2.lt(x, splat(EXP_FLOOR))));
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
