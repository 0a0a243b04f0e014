// The totals of one lane in the current basis: each equation's `Constant`. There a total may be a trace that is left
// between large ones, so this takes care over rounding.

import { ABSENT_BELOW, Carrier, Coefficient, DenseArray, Entry, Plan, Unknown, Vector } from "../../layout";
import { addTo, get, getIndex, put } from "../../math/array";
import { productError, sumError } from "../../math/rounding";
import { address, flag, int, item, real, size, table } from "../../plan";
import { unknown, unknownCount, value } from "../tables";
import { carrier, clearDense, coefficients, convexCount, dense, unitCarrier } from "./basis";
import { expand } from "./vectors";

/** A total within this share of its terms' magnitudes is rounding error, and coefficient as 0. */
const ROUNDOFF: f64 = 8e-16;
/** The tableau's own rounding cannot spoil a total by more than this share; a larger correction is noise. */
const MAX_CORRECTION: f64 = 1e-12;
/** A difference below this share of its terms shows that they cancel. */
const CANCELLATION: f64 = 1e-9;

/** How a total that is within roundoff of zero is treated. */
export enum Totals {
  /** It coefficient as zero. The search can then alternate, if the total is roundoff in one basis and not in the next. */
  Rounded,
  /** It is taken as it is. */
  Exact,
}

/** The setting of the current attempt. */
let roundoff = ROUNDOFF;

export function treatTotalsAs(totals: Totals): void {
  roundoff = totals === Totals.Exact ? 0 : ROUNDOFF;
}

/** Whether unknown k is an absent component, whose equation is left out. */
export function isMasked(k: i32, lane: i32): bool {
  return k < convexCount() && value(unknown(k), Unknown.Row, lane) < ABSENT_BELOW;
}

/** Moves unknown k, unless it is absent: a failed step must not make it seem to be there. */
export function move(k: i32, lane: i32, change: f64): void {
  if (!isMasked(k, lane)) addTo(address(unknown(k), Unknown.Row), lane, change);
}

/** Adds an amount of a carrier to the `Shortfall` in the original basis, and what that drops to `ShortfallError`. */
function addExactly(index: i32, amount: f64): void {
  const list = address(carrier(index), Carrier.Coefficients);
  for (let i = 0; i < size(list); i++) {
    const k = int(item(list, i, Coefficient.Width), Coefficient.Index);
    const coefficient = real(item(list, i, Coefficient.Width), Coefficient.Value);
    const dropped = sumError(get(dense(DenseArray.Shortfall), k), amount * coefficient);
    addTo(dense(DenseArray.ShortfallError), k, dropped + productError(amount, coefficient));
    addTo(dense(DenseArray.Shortfall), k, amount * coefficient);
  }
}

/** One step of iterative refinement of the totals, against the original basis, whose coefficients are exact. */
function refine(): void {
  const n = convexCount();
  const totals = dense(DenseArray.Constant);
  for (let j = 0; j < n; j++) addExactly(getIndex(dense(DenseArray.BasisCarrier), j), -get(totals, j));
  for (let j = 0; j < n; j++) {
    let correction: f64 = 0;
    for (let k = 0; k < n; k++) {
      const shortfall = get(dense(DenseArray.Shortfall), k) + get(dense(DenseArray.ShortfallError), k);
      correction += shortfall * get(coefficients(unitCarrier(k)), j);
    }
    const limit = MAX_CORRECTION * get(dense(DenseArray.ConstantScale), j);
    addTo(totals, j, max(-limit, min(limit, correction)));
  }
}

/** Sums each equation's `Constant`, and the magnitudes of its terms in `ConstantScale`. */
export function sumTotals(lane: i32): void {
  const entries = table(Plan.Entries);
  const indices = dense(DenseArray.Indices);
  const values = dense(DenseArray.Values);
  clearDense(DenseArray.Constant, DenseArray.ShortfallError);
  for (let e = 0; e < size(entries); e++) {
    const entry = item(entries, e, Entry.Width);
    const amount = real(entry, Entry.Factor) * value(entry, Entry.Source, lane);
    if (!flag(entry, Entry.Constant) || amount === 0) continue;
    const vector = address(entry, Entry.Equations);
    if (int(vector, Vector.Carrier) >= 0) addExactly(int(vector, Vector.Carrier), amount);
    for (let k = expand(vector, 0) - 1; k >= 0; k--) {
      addTo(dense(DenseArray.Constant), getIndex(indices, k), amount * get(values, k));
      addTo(dense(DenseArray.ConstantScale), getIndex(indices, k), abs(amount * get(values, k)));
    }
  }
  refine();
  memory.copy(dense(DenseArray.RoundingScale), dense(DenseArray.ConstantScale), unknownCount() << 3);
  for (let k = 0; k < unknownCount(); k++) {
    if (isRoundoff(k) && get(dense(DenseArray.Constant), k) !== 0 && !isMasked(k, lane)) zeroTotal(k, lane);
  }
  for (let k = 0; k < unknownCount(); k++)
    if (isRoundoff(k) || isMasked(k, lane)) put(dense(DenseArray.Constant), k, 0);
}

function isRoundoff(k: i32): bool {
  return abs(get(dense(DenseArray.Constant), k)) < roundoff * get(dense(DenseArray.RoundingScale), k);
}

/** The constant entry with the largest term in equation k. */
function largestEntryIn(k: i32, lane: i32): usize {
  const entries = table(Plan.Entries);
  let largest: f64 = 0;
  let found: usize = 0;
  for (let e = 0; e < size(entries); e++) {
    const entry = item(entries, e, Entry.Width);
    if (!flag(entry, Entry.Constant)) continue;
    const term = abs(value(entry, Entry.Source, lane) * coefficientIn(entry, k));
    if (term <= largest) continue;
    largest = term;
    found = entry;
  }
  return found;
}

function coefficientIn(entry: usize, k: i32): f64 {
  for (let i = expand(address(entry, Entry.Equations), 0) - 1; i >= 0; i--) {
    if (getIndex(dense(DenseArray.Indices), i) === k) return get(dense(DenseArray.Values), i);
  }
  return 0;
}

/** Takes `ratio` times the total of equation k from that of j. Where their large terms cancel, a trace is summed anew. */
function subtractTotal(j: i32, k: i32, ratio: f64, lane: i32): void {
  const entries = table(Plan.Entries);
  let sum: f64 = 0;
  let magnitude: f64 = 0;
  for (let e = 0; e < size(entries); e++) {
    const entry = item(entries, e, Entry.Width);
    const coefficient = flag(entry, Entry.Constant) ? coefficientIn(entry, j) - ratio * coefficientIn(entry, k) : 0;
    const term =
      abs(coefficient) < CANCELLATION ? 0 : coefficient * real(entry, Entry.Factor) * value(entry, Entry.Source, lane);
    sum += term;
    magnitude += abs(term);
  }
  addTo(dense(DenseArray.Constant), j, -ratio * get(dense(DenseArray.Constant), k));
  if (magnitude > CANCELLATION * get(dense(DenseArray.RoundingScale), j)) return;
  put(dense(DenseArray.Constant), j, sum);
  put(dense(DenseArray.RoundingScale), j, magnitude);
}

/** Makes the total of equation k zero, by changing the largest amount in it, for which the relative change is least. */
export function zeroTotal(k: i32, lane: i32): void {
  const largest = largestEntryIn(k, lane);
  for (let j = 0; j < unknownCount(); j++) {
    const ratio = coefficientIn(largest, j) / coefficientIn(largest, k);
    if (j !== k && ratio !== 0) subtractTotal(j, k, ratio, lane);
  }
  put(dense(DenseArray.Constant), k, 0);
}
