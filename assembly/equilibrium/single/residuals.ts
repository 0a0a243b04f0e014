import { DenseArray, Entry, Plan, Unknown } from "../../layout";
import { addTo, get, getIndex, putIndex } from "../../math/array";
import { address, flag, item, real, size, table } from "../../plan";
import { worstEquations } from "../outcome";
import { unknown, value } from "../tables";
import { clearDense, dense } from "./basis";
import { sumTotals } from "./totals";
import { expand } from "./vectors";

/** A balance with no total holds once its terms are all below this. */
const ABSOLUTE_TOLERANCE: f64 = 1e-112;

/** Sums each equation's `Positive` and `Negative` moving terms and its `Constant` ones. */
export function sumEquations(lane: i32): void {
  const entries = table(Plan.Entries);
  const indices = dense(DenseArray.Indices);
  const values = dense(DenseArray.Values);
  clearDense(DenseArray.Positive, DenseArray.Negative);
  for (let e = 0; e < size(entries); e++) {
    const entry = item(entries, e, Entry.Width);
    const amount = real(entry, Entry.Factor) * value(entry, Entry.Source, lane);
    if (flag(entry, Entry.Constant) || amount === 0) continue;
    for (let k = expand(address(entry, Entry.Equations), 0) - 1; k >= 0; k--) {
      const term = amount * get(values, k);
      addTo(dense(term > 0 ? DenseArray.Positive : DenseArray.Negative), getIndex(indices, k), abs(term));
    }
  }
  sumTotals(lane);
}

/** The size below which equation k has nothing left to balance. */
export function scaleFloor(k: i32): f64 {
  return get(dense(DenseArray.Constant), k) === 0 ? ABSOLUTE_TOLERANCE : 1e-300;
}

export function isEmpty(k: i32): bool {
  return scale(k) < scaleFloor(k);
}

/** The two sides of equation k. */
export function positiveSide(k: i32): f64 {
  return get(dense(DenseArray.Positive), k) + max(0, get(dense(DenseArray.Constant), k));
}

export function negativeSide(k: i32): f64 {
  return get(dense(DenseArray.Negative), k) + max(0, -get(dense(DenseArray.Constant), k));
}

export function residual(k: i32): f64 {
  return positiveSide(k) - negativeSide(k);
}

export function isLinear(k: i32): bool {
  return flag(unknown(k), Unknown.Linear);
}

/** What the residual of equation k is measured against. */
export function scale(k: i32): f64 {
  return isLinear(k) ? 1 : positiveSide(k) + negativeSide(k);
}

/** How far equation k is from holding, in logarithms. */
export function logResidual(k: i32): f64 {
  if (isLinear(k)) return residual(k);
  const ratio = max(positiveSide(k), scaleFloor(k)) / max(negativeSide(k), scaleFloor(k));
  return Math.log(max(1e-300, min(1e300, ratio)));
}

/** The largest relative residual among the first n equations; notes which one that is. */
export function worstError(n: i32, lane: i32): f64 {
  let worst: f64 = 0;
  for (let k = 0; k < n; k++) {
    const error = isEmpty(k) ? 0 : abs(residual(k)) / scale(k);
    if (error <= worst) continue;
    worst = isNaN(error) ? Infinity : error;
    putIndex(worstEquations(), lane, k);
  }
  return worst;
}
