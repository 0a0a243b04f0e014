// The totals of one lane in the current basis: each equation's `Constant`. There a total may be a trace that is left
// between large ones, so this takes care over rounding.

import { ABSENT_BELOW, Carrier, Coefficient, DenseArray, Entry, Plan, Unknown, Vector } from "../../layout";
import { addTo, clear, get, getIndex, put } from "../../math/array";
import { productError, sumError } from "../../math/rounding";
import { address, flag, int, item, real, size, table } from "../../plan";
import { unknown, unknownCount, value } from "../tables";
import { carrier, coefficients, convexCount, dense, unitCarrier } from "./basis";
import { expand } from "./vectors";

/** A total within this share of its terms' magnitudes is rounding error, and counts as 0. */
const ROUNDING: f64 = 8e-16;
/** The tableau's own rounding cannot spoil a total by more than this share; a larger correction is noise. */
const LARGEST_CORRECTION: f64 = 1e-12;
/** What is left of a difference, as a share of its terms, if they cancel. */
const CANCELLED: f64 = 1e-9;

let rounding = ROUNDING;

/** A total that is rounding in one basis and not in the next can make the search alternate; taking it as it is cannot. */
export function trustTotals(exactly: bool): void {
  rounding = exactly ? 0 : ROUNDING;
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

/** Takes the totals back to the original basis, whose coefficients are exact, and makes up what they miss there. */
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
    const most = LARGEST_CORRECTION * get(dense(DenseArray.ConstantScale), j);
    addTo(totals, j, max(-most, min(most, correction)));
  }
}

/** Sums each equation's `Constant`, and the magnitudes of its terms in `ConstantScale`. */
export function sumTotals(lane: i32): void {
  const entries = table(Plan.Entries);
  const indices = dense(DenseArray.Indices);
  const values = dense(DenseArray.Values);
  clear(dense(DenseArray.Constant), 5 * unknownCount());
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
    if (isRounding(k) && get(dense(DenseArray.Constant), k) !== 0 && !isMasked(k, lane)) forgive(k, lane);
  }
  for (let k = 0; k < unknownCount(); k++)
    if (isRounding(k) || isMasked(k, lane)) put(dense(DenseArray.Constant), k, 0);
}

function isRounding(k: i32): bool {
  return abs(get(dense(DenseArray.Constant), k)) < rounding * get(dense(DenseArray.RoundingScale), k);
}

/** The constant entry with the largest term in equation k. */
function largestIn(k: i32, lane: i32): usize {
  const entries = table(Plan.Entries);
  let largest: f64 = 0;
  let found: usize = 0;
  for (let e = 0; e < size(entries); e++) {
    const entry = item(entries, e, Entry.Width);
    if (!flag(entry, Entry.Constant)) continue;
    const term = abs(value(entry, Entry.Source, lane) * countsIn(entry, k));
    if (term <= largest) continue;
    largest = term;
    found = entry;
  }
  return found;
}

function countsIn(entry: usize, k: i32): f64 {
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
    const counts = flag(entry, Entry.Constant) ? countsIn(entry, j) - ratio * countsIn(entry, k) : 0;
    const term = abs(counts) < CANCELLED ? 0 : counts * real(entry, Entry.Factor) * value(entry, Entry.Source, lane);
    sum += term;
    magnitude += abs(term);
  }
  addTo(dense(DenseArray.Constant), j, -ratio * get(dense(DenseArray.Constant), k));
  if (magnitude > CANCELLED * get(dense(DenseArray.RoundingScale), j)) return;
  put(dense(DenseArray.Constant), j, sum);
  put(dense(DenseArray.RoundingScale), j, magnitude);
}

/** Makes the total of equation k zero, at the cost of the largest amount in it, which feels that least. */
export function forgive(k: i32, lane: i32): void {
  const payer = largestIn(k, lane);
  for (let j = 0; j < unknownCount(); j++) {
    const ratio = countsIn(payer, j) / countsIn(payer, k);
    if (j !== k && ratio !== 0) subtractTotal(j, k, ratio, lane);
  }
  put(dense(DenseArray.Constant), k, 0);
}
