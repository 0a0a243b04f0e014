import { worstEquations } from "../equilibrium/outcome";
import { unknown, unknownCount, value } from "../equilibrium/tables";
import { ABSENT_BELOW, DenseArray, Entry, Plan, Unknown } from "../layout";
import { addTo, clear, get, getIndex, put, putIndex } from "../math/array";
import { productError, sumError } from "../math/rounding";
import { address, flag, item, real, size, table } from "../plan";
import { convexCount, dense } from "./basis";
import { expand } from "./vectors";

/** A total within this share of its terms' magnitudes is rounding error, and counts as 0. */
const ROUNDING: f64 = 2e-15;
/** A balance with no total holds once its terms are all below this. */
const NOTHING: f64 = 1e-112;

let rounding = ROUNDING;

/** A total that is rounding in one basis and not in the next can make the search alternate; taking it as it is cannot. */
export function trustTotals(exactly: bool): void {
  rounding = exactly ? 0 : ROUNDING;
}

/** Whether unknown k is an absent component, whose equation is left out. */
export function isMasked(k: i32, lane: i32): bool {
  return k < convexCount() && value(unknown(k), Unknown.Row, lane) < ABSENT_BELOW;
}

/** A total in the new basis may be a trace left between large ones, so its rounding errors are kept too. */
function addConstant(k: i32, amount: f64, coefficient: f64): void {
  const term = amount * coefficient;
  addTo(
    dense(DenseArray.ConstantError),
    k,
    productError(amount, coefficient) + sumError(get(dense(DenseArray.Constant), k), term),
  );
  addTo(dense(DenseArray.Constant), k, term);
  addTo(dense(DenseArray.ConstantScale), k, abs(term));
}

/** Sums each equation's `Positive` and `Negative` moving terms and its `Constant` ones. */
export function sumEquations(lane: i32): void {
  const entries = table(Plan.Entries);
  const indices = dense(DenseArray.Indices);
  const values = dense(DenseArray.Values);
  clear(dense(DenseArray.Positive), 5 * unknownCount());
  for (let e = 0; e < size(entries); e++) {
    const entry = item(entries, e, Entry.Width);
    const amount = real(entry, Entry.Factor) * value(entry, Entry.Source, lane);
    if (amount === 0) continue;
    for (let k = expand(address(entry, Entry.Equations), 0) - 1; k >= 0; k--) {
      const term = amount * get(values, k);
      if (flag(entry, Entry.Constant)) addConstant(getIndex(indices, k), amount, get(values, k));
      else addTo(dense(term > 0 ? DenseArray.Positive : DenseArray.Negative), getIndex(indices, k), abs(term));
    }
  }
  for (let k = 0; k < unknownCount(); k++)
    addTo(dense(DenseArray.Constant), k, get(dense(DenseArray.ConstantError), k));
  for (let k = 0; k < unknownCount(); k++) {
    if (isRounding(k) && get(dense(DenseArray.Constant), k) !== 0 && !isMasked(k, lane)) forgive(k, lane);
  }
  for (let k = 0; k < unknownCount(); k++)
    if (isRounding(k) || isMasked(k, lane)) put(dense(DenseArray.Constant), k, 0);
}

function isRounding(k: i32): bool {
  return abs(get(dense(DenseArray.Constant), k)) < rounding * get(dense(DenseArray.ConstantScale), k);
}

/** Makes the total of equation k zero, at the cost of the largest amount in it, which feels that least. */
export function forgive(k: i32, lane: i32): void {
  const entries = table(Plan.Entries);
  const indices = dense(DenseArray.Indices);
  const values = dense(DenseArray.Values);
  let largest: f64 = 0;
  let payer: usize = 0;
  let coefficient: f64 = 0;
  for (let e = 0; e < size(entries); e++) {
    const entry = item(entries, e, Entry.Width);
    if (!flag(entry, Entry.Constant)) continue;
    for (let i = expand(address(entry, Entry.Equations), 0) - 1; i >= 0; i--) {
      const term = abs(value(entry, Entry.Source, lane) * get(values, i));
      if (getIndex(indices, i) !== k || term <= largest) continue;
      largest = term;
      payer = entry;
      coefficient = get(values, i);
    }
  }
  const change = -get(dense(DenseArray.Constant), k) / coefficient;
  for (let i = expand(address(payer, Entry.Equations), 0) - 1; i >= 0; i--) {
    addTo(dense(DenseArray.Constant), getIndex(indices, i), change * get(values, i));
  }
  put(dense(DenseArray.Constant), k, 0);
}

/** The size below which equation k has nothing left to balance. */
export function least(k: i32): f64 {
  return get(dense(DenseArray.Constant), k) === 0 ? NOTHING : 1e-300;
}

export function isEmpty(k: i32): bool {
  return scale(k) < least(k);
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
  const ratio = max(positiveSide(k), least(k)) / max(negativeSide(k), least(k));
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
