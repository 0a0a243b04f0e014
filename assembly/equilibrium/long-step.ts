// Newton's step where it is long: at a front, or when a buffer is used up or a phase enters far from saturation.
//
// The linear model changes each amount n by a share r. Those new amounts meet the balances, but mass action would make them
// n e^r. So the same factors are used again, to find the step whose rises come nearest to ln(1 + r), in the sense of least
// squares weighted by the amounts. The dominant species then take their logarithmic steps whatever the basis, as they would
// in a basis of their own. Lastly the step is shortened so that no minor species overtakes them.
import { ABSENT_BELOW, Plan, Unknown } from "../layout";
import { log } from "../math/exp-log";
import {
  add,
  choose,
  conditionOf,
  copyRows,
  div,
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
} from "../math/lanes";
import { combine, eliminate } from "../math/programs";
import { hasSpuriousRoots } from "../models/hooks";
import { address, count, flag, table } from "../plan";
import { isMixture } from "./evaluate";
import { balanceRow, phaseAt, phaseCount, unknown, unknownCount, waterVaries } from "./tables";

/** The share of an amount that one logarithmic step leaves at the least, and its logarithm. */
export const LEAST_LEFT: f64 = 0.02;
const LN_LEAST_LEFT: f64 = -3.912;
/** Where the linear amount is negative its buffer is used up. Its logarithm falls on at this slope, down to the limit. */
const OVERDRAFT_SLOPE: f64 = 0.3;
const DEEPEST_FALL: f64 = 100;
/** A step is long if it moves a signed unknown, such as ln a of H⁺, by more than this, or uses up another. */
const LONG_STEP: f64 = 1 - LEAST_LEFT;
/** A phase is far from saturation when its ln Ω exceeds this. */
const FAR_SUPERSATURATED: f64 = 0.5;
/** The second solve loses its digits to a trace that grows more than this, which first takes a plain step. */
const HUGE_GROWTH: f64 = 1e10;
/** A signed unknown whose step exceeds this has no buffer left. */
const UNBUFFERED: f64 = 1e4;
const LARGE_WATER_CHANGE: f64 = 0.25;
/** By how much the logarithm of a species may rise beyond its linear amount. */
const OVERSHOOT: f64 = 1;
const LONGEST_MOVE: f64 = 300;

/**
 * A constraint in place of a balance leaves no sum of amounts to fit, and neither does a diffuse layer, in which co-ions
 * count against their balances. Where the activity model has several roots, a long step could take a node off its branch.
 */
export function takesLongSteps(): bool {
  return count(Plan.Constrained) === 0 && table(Plan.Layers) === 0 && !hasSpuriousRoots();
}

function phaseResidual(p: i32): usize {
  return row(table(Plan.Residuals), count(Plan.ConvexCount) + p);
}

/**
 * Asked to remove a large ln Ω, the linear model would precipitate many times what is dissolved. This asks for about
 * 1 − 1/Ω, which is the share that must go. Returns the lanes in which it changed a residual.
 */
export function temperSupersaturation(): i32 {
  let far = 0;
  for (let p = 0, n = phaseCount(); p < n; p++) {
    if (isMixture(phaseAt(p))) continue;
    const residual = phaseResidual(p);
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const lnOmega = read(residual + v);
      const high = f64x2.gt(lnOmega, splat(FAR_SUPERSATURATED));
      if (!v128.any_true(high)) continue;
      const share = f64x2.pmin(div(lnOmega, add(splat(1), times(0.5, lnOmega))), splat(1 - LEAST_LEFT));
      write(residual + v, choose(high, share, lnOmega));
      far |= lanesOf(high, v);
    }
  }
  return far;
}

/** Where the step changes the mass of water so much that it, and no buffer, is what moves the molalities. */
function changesItsWater(v: usize): v128 {
  if (!waterVaries()) return splat(0);
  return f64x2.gt(f64x2.abs(read(balanceRow(Plan.Steps, count(Plan.ComponentCount)) + v)), splat(LARGE_WATER_CHANGE));
}

/** The lanes whose step in `Plan.Steps` is long. `tempered` are those that `temperSupersaturation` gave. */
export function longLanes(tempered: i32): i32 {
  let lanes = 0;
  for (let v: usize = 0; v < ROW; v += PAIR) {
    let fall = splat(0);
    let growth = fall;
    let swing = fall;
    for (let k = 0, n = count(Plan.ConvexCount); k < n; k++) {
      const back = read(row(table(Plan.Steps), k) + v);
      if (flag(unknown(k), Unknown.Logarithmic)) {
        fall = f64x2.pmax(fall, back);
        growth = f64x2.pmax(growth, f64x2.neg(back));
      } else swing = f64x2.pmax(swing, f64x2.abs(back));
    }
    const long = v128.or(f64x2.gt(f64x2.pmax(fall, swing), splat(LONG_STEP)), conditionOf(tempered, v));
    const traceFirst = v128.and(f64x2.gt(growth, splat(HUGE_GROWTH)), f64x2.le(swing, splat(UNBUFFERED)));
    lanes |= lanesOf(v128.andnot(long, v128.or(traceFirst, changesItsWater(v))), v);
  }
  return lanes;
}

/** The rise of its logarithm that is wanted of an amount whose linear change is the share r. */
function wantedRise(r: v128): v128 {
  const overdraft = f64x2.pmin(add(r, splat(1 - LEAST_LEFT)), splat(0));
  const rise = mulAdd(splat(OVERDRAFT_SLOPE), overdraft, log(f64x2.pmax(add(r, splat(1)), splat(LEAST_LEFT))));
  return f64x2.pmax(rise, splat(-DEEPEST_FALL));
}

/** Changes the amounts so that their residuals ask for the wanted rises, and notes in `Plan.Room` how far each may rise. */
function askForLogarithms(long: v128, v: usize): void {
  const amounts = table(Plan.Amounts);
  const rises = table(Plan.Rises);
  const room = table(Plan.Room);
  const end = row(0, count(Plan.SpeciesCount));
  let overdrawn = splat(f64.MIN_NORMAL_VALUE);
  for (let at = v; at < end; at += ROW) {
    const amount = read(amounts + at);
    const share = add(read(rises + at), splat(1));
    const wanted = wantedRise(read(rises + at));
    overdrawn = f64x2.pmax(overdrawn, f64x2.neg(mul(amount, share)));
    write(amounts + at, choose(long, mul(amount, sub(share, wanted)), amount));
    write(room + at, add(f64x2.pmax(wanted, splat(0)), splat(OVERSHOOT)));
  }
  // Any species may have to take up what an exhausted buffer cannot give.
  const lnOverdrawn = log(overdrawn);
  const lnAmounts = table(Plan.LnAmounts);
  for (let at = v; at < end; at += ROW) {
    write(room + at, f64x2.pmax(read(room + at), sub(lnOverdrawn, read(lnAmounts + at))));
  }
}

/** The share of the step in `Plan.Steps` that keeps every species within its room. */
function safeShare(v: usize): v128 {
  let excess = splat(1);
  for (let at = v, end = row(0, count(Plan.SpeciesCount)); at < end; at += ROW) {
    const present = f64x2.gt(read(table(Plan.LnAmounts) + at), splat(ABSENT_BELOW));
    excess = f64x2.pmax(excess, v128.and(div(read(table(Plan.Rises) + at), read(table(Plan.Room) + at)), present));
  }
  for (let k = 0, n = count(Plan.ConvexCount); k < n; k++) {
    excess = f64x2.pmax(excess, times(1 / LONGEST_MOVE, f64x2.abs(read(row(table(Plan.Steps), k) + v))));
  }
  return div(splat(1), excess);
}

/** Moves the convex unknowns of the given lanes, and leaves in `Plan.Steps` the rest of the step, for all lanes. */
export function takeLongStep(lanes: i32): void {
  const steps = table(Plan.Steps);
  const linearSteps = table(Plan.LinearSteps);
  copyRows(linearSteps, steps, unknownCount());
  combine(table(Plan.RiseProgram));
  for (let v: usize = 0; v < ROW; v += PAIR) {
    if (v128.any_true(conditionOf(lanes, v))) askForLogarithms(conditionOf(lanes, v), v);
  }
  combine(table(Plan.ResidualProgram));
  for (let p = 0; p < phaseCount(); p++) {
    for (let v: usize = 0; v < ROW; v += PAIR) {
      write(phaseResidual(p) + v, f64x2.pmin(read(phaseResidual(p) + v), splat(-LN_LEAST_LEFT)));
    }
  }
  eliminate(table(Plan.SolveProgram));
  combine(table(Plan.RiseProgram));
  for (let v: usize = 0; v < ROW; v += PAIR) {
    const long = conditionOf(lanes, v);
    if (!v128.any_true(long)) continue;
    const share = safeShare(v);
    for (let k = 0, n = count(Plan.ConvexCount); k < n; k++) {
      increase(address(unknown(k), Unknown.Row) + v, v128.and(f64x2.neg(mul(share, read(row(steps, k) + v))), long));
      write(row(linearSteps, k) + v, v128.andnot(read(row(linearSteps, k) + v), long));
    }
  }
  copyRows(steps, linearSteps, unknownCount());
}
