// A water under general constraints, for one lane. The problem is not convex, and may have no solution, so this is
// Newton on ln(positive terms / negative terms), which is nearly linear in the ln activities, with a line search.

import { Balance, DenseArray, Status, Unknown } from "../../layout";
import { clear, get, put } from "../../math/array";
import { flag, real } from "../../plan";
import { evaluateSpecies } from "../evaluate";
import { countIteration } from "../outcome";
import { balance, balanceCount, unknown, unknownCount, value } from "../tables";
import { convexCount, dense, resetBasis } from "./basis";
import { TOLERANCE, Unknowns } from "./descent";
import { assemble, matrix, solveDense } from "./jacobian";
import { isLinear, logResidual, sumEquations, worstError } from "./residuals";
import { isMasked, move } from "./totals";

/** The largest change of a ln activity in one step. */
const MAX_STEP: f64 = 10;
const MAX_BACKTRACKS = 6;
const UNCOUPLED_ITERATIONS = 25;
/** A ln activity that is lowered by this much becomes a trace. */
const LN_TRACE_FACTOR: f64 = 300;

/** The merit function of the line search: the sum of the squares of the first n residuals. */
function merit(n: i32, lane: i32): f64 {
  evaluateSpecies();
  sumEquations(lane);
  let sum: f64 = 0;
  for (let k = 0; k < n; k++) sum += logResidual(k) * logResidual(k);
  return sum;
}

function advance(n: i32, lane: i32, length: f64): void {
  for (let k = 0; k < n; k++) move(k, lane, length * get(dense(DenseArray.Step), k));
}

/**
 * Whether an activity has left all that is plausible, as it does when its constraint cannot be met. A total can be met
 * however scarce its own species is: that of ethane is below 10⁻²⁶⁰ of the carbon in an aerated water.
 */
function hasDiverged(lane: i32): bool {
  for (let k = 0; k < convexCount(); k++) {
    const lnActivity = value(unknown(k), Unknown.Row, lane);
    const isTotal = k < balanceCount() && flag(balance(k), Balance.Given);
    if (!isMasked(k, lane) && ((lnActivity < -600 && !isTotal) || lnActivity > 200)) return true;
  }
  return false;
}

/** Whether constraint k ties its component to others, as a mineral or the charge does; a pH stands alone. Needs the Jacobian. */
function isCoupling(k: i32, n: i32): bool {
  for (let j = 0; j < n && !flag(balance(k), Balance.Given); j++)
    if (j !== k && get(matrix(), k * n + j) !== 0) return true;
  return false;
}

/**
 * Meets the other constraints while the components that others set stay where they are. A saturation may rise
 * and fall again along such a component, and this decides which side of the peak the search starts from.
 */
export function solveUncoupled(lane: i32): void {
  const n = convexCount();
  const step = dense(DenseArray.Step);
  for (let iteration = 0; iteration < UNCOUPLED_ITERATIONS && isFinite(merit(n, lane)); iteration++) {
    countIteration(lane);
    assemble(n, lane, true);
    for (let k = 0; k < n; k++) {
      const held = isCoupling(k, n);
      put(step, k, held ? 0 : -logResidual(k));
      if (held) clear(matrix() + ((k * n) << 3), n);
    }
    solveDense(n);
    let longest: f64 = 0;
    for (let k = 0; k < n; k++) longest = max(longest, abs(get(step, k)));
    advance(n, lane, min(1, MAX_STEP / longest));
    if (longest < 0.1) break;
  }
}

/** Makes traces of the components that minerals and gases set. From there, Newton climbs to the first saturation. */
export function lowerCoupledToTraces(lane: i32): void {
  const n = convexCount();
  merit(n, lane);
  assemble(n, lane, true);
  for (let k = 0; k < n; k++) if (isLinear(k) && isCoupling(k, n)) move(k, lane, -LN_TRACE_FACTOR);
}

/** Solves the lane from where it stands. */
export function solveConstrained(lane: i32, unknowns: Unknowns, iterations: i32): Status {
  const n = unknowns === Unknowns.Convex ? convexCount() : unknownCount();
  const step = dense(DenseArray.Step);
  resetBasis();
  let current = merit(n, lane);
  for (let iteration = 0; iteration < iterations; iteration++) {
    countIteration(lane);
    if (worstError(n, lane) <= 0.1 * TOLERANCE || (current < TOLERANCE * TOLERANCE && iteration > 0))
      return Status.Converged;
    if (hasDiverged(lane) || !isFinite(current)) break;
    assemble(n, lane, true);
    for (let k = 0; k < n; k++) put(step, k, -logResidual(k));
    solveDense(n);
    let length: f64 = 1;
    for (let k = 0; k < n; k++) {
      length = min(length, (k < convexCount() ? MAX_STEP : real(unknown(k), Unknown.Limit)) / abs(get(step, k)));
    }
    advance(n, lane, length);
    const before = current;
    current = merit(n, lane);
    for (let halving = 0; halving < MAX_BACKTRACKS && !(current <= before * (1 + 1e-6)); halving++) {
      length /= 2;
      advance(n, lane, -length);
      current = merit(n, lane);
    }
  }
  return Status.NotConverged;
}
