// A better start for Newton's method: each unknown is extrapolated from its last steps by Newton's backward differences.
// A node uses as many differences as would have predicted its last step best. That is none at a front, or when its host's
// steps are irregular. The trend decides only how soon the equilibrium is found.
import { firstSlowUnknown, phaseCount, unknown, unknownCount } from "../equilibrium/tables";
import { ABSENT_BELOW, Nodes, Plan, Unknown } from "../layout";
import {
  add,
  choose,
  conditionOf,
  increase,
  lanesOf,
  mulAdd,
  PAIR,
  ROW,
  read,
  splat,
  sub,
  times,
  writeLanes,
} from "../math/lanes";
import { address, count, table } from "../plan";
import { DIFFERENCES, HistoryField } from "./history-records";
import { fieldAddress, fieldStride } from "./load";

/** A trend is followed if its error in the last step was below this share of that step, and below `LARGEST_ERROR`. */
const LARGEST_SHARE: f64 = 0.5;
const LARGEST_ERROR: f64 = 0.5;
/** A node whose unknowns have moved by less than this in a step has come to rest. */
const AT_REST: f64 = 1e-9;

/** Where a field of the history of the batch that starts at node `first` is kept. */
export function historyAddress(nodes: usize, field: i32, first: i32): usize {
  return address(nodes, Nodes.History) + field * fieldStride(nodes) + ((first as usize) << 3);
}

function trendCount(): i32 {
  return unknownCount() - phaseCount();
}

/** The row of the k-th unknown that has a trend. */
function trendRow(k: i32): usize {
  const convex = count(Plan.ConvexCount);
  return address(unknown(k < convex ? k : k - convex + firstSlowUnknown()), Unknown.Row);
}

/** Moves the loaded unknowns of the given lanes on by their trends. */
export function followTrend(nodes: usize, first: i32, lanes: i32): void {
  const stride = fieldStride(nodes);
  for (let v: usize = 0; v < ROW; v += PAIR) {
    const order = v128.and(read(historyAddress(nodes, HistoryField.Order, first) + v), conditionOf(lanes, v));
    if (!v128.any_true(order)) continue;
    const hasFirst = f64x2.ge(order, splat(1));
    const hasSecond = f64x2.ge(order, splat(2));
    const hasThird = f64x2.ge(order, splat(3));
    const hasFourth = f64x2.ge(order, splat(4));
    let at = historyAddress(nodes, HistoryField.Width, first) + v;
    for (let k = 0, n = trendCount(); k < n; k++, at += DIFFERENCES * stride) {
      const low = add(v128.and(read(at), hasFirst), v128.and(read(at + stride), hasSecond));
      const high = add(v128.and(read(at + 2 * stride), hasThird), v128.and(read(at + 3 * stride), hasFourth));
      increase(trendRow(k) + v, add(low, high));
    }
  }
}

/** Stores the newest difference of one order, and returns that of the next order. */
function replaceDifference(at: usize, difference: v128, lanes: i32, v: usize): v128 {
  const next = sub(difference, read(at));
  writeLanes(at, difference, lanes, v);
  return next;
}

/** Adds the step that the given lanes have just been solved for, before they are stored. Returns those that are at rest. */
export function extendTrend(nodes: usize, first: i32, lanes: i32): i32 {
  const stride = fieldStride(nodes);
  const fields = table(Plan.Fields);
  const stored = fieldAddress(nodes, 0, first);
  let resting = 0;
  for (let v: usize = 0; v < ROW; v += PAIR) {
    // The sums of the squared errors that each order would have made.
    let none = splat(0);
    let linear = none;
    let quadratic = none;
    let cubic = none;
    let quartic = none;
    let at = historyAddress(nodes, HistoryField.Width, first) + v;
    for (let k = 0, n = trendCount(); k < n; k++, at += DIFFERENCES * stride) {
      const variable = trendRow(k);
      const now = read(variable + v);
      const before = read(stored + ((variable - fields) / ROW) * stride + v);
      let difference = v128.and(sub(now, before), f64x2.gt(f64x2.pmin(now, before), splat(ABSENT_BELOW)));
      none = mulAdd(difference, difference, none);
      difference = replaceDifference(at, difference, lanes, v);
      linear = mulAdd(difference, difference, linear);
      difference = replaceDifference(at + stride, difference, lanes, v);
      quadratic = mulAdd(difference, difference, quadratic);
      difference = replaceDifference(at + 2 * stride, difference, lanes, v);
      cubic = mulAdd(difference, difference, cubic);
      difference = replaceDifference(at + 3 * stride, difference, lanes, v);
      quartic = mulAdd(difference, difference, quartic);
    }
    const least = f64x2.pmin(f64x2.pmin(linear, quadratic), f64x2.pmin(cubic, quartic));
    const allowed = f64x2.pmin(times(LARGEST_SHARE * LARGEST_SHARE, none), splat(LARGEST_ERROR * LARGEST_ERROR));
    const atRest = f64x2.le(none, splat(AT_REST * AT_REST));
    let order = choose(f64x2.eq(cubic, least), splat(3), splat(4));
    order = choose(f64x2.eq(quadratic, least), splat(2), order);
    order = choose(f64x2.eq(linear, least), splat(1), order);
    order = v128.and(order, v128.andnot(f64x2.lt(least, allowed), atRest));
    writeLanes(historyAddress(nodes, HistoryField.Order, first) + v, order, lanes, v);
    resting |= lanesOf(atRest, v);
  }
  return resting & lanes;
}
