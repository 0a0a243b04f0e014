// The linearly implicit Euler method for one lane: (I − h J) Δξ = h × rate. `extrapolation.ts` builds its steps from it.
import { balance } from "../equilibrium/tables";
import { branchesOf } from "../expression/evaluate";
import { Balance, Coefficient, Plan } from "../layout";
import { clear, get, put } from "../math/array";
import { slopePart, valuePart } from "../math/dual";
import { row } from "../math/lanes";
import { luFactor, luSolve } from "../math/lu";
import { address, count, flag, int, item, real, size, table } from "../plan";
import { gradientOf, matrix, pivots, rateChange, responseTo } from "./extent-system";
import { available, rate, rateValue, reactionAt, reactionCount, stateOf, work } from "./rates";
import { EulerArray, KineticRow, Reaction, ReactionRow, Workspace } from "./records";

/** Whatever the stated tolerance, a step's error stays within this share of the least total that the reaction changes. */
const RELATIVE_TOLERANCE: f64 = 1e-4;
/** mol/kgw of a total that is too little to follow. */
const NEGLIGIBLE_TOTAL: f64 = 1e-13;
/** A reactant with less than this share of its tolerance left may go all at once. */
const NEGLIGIBLE_SHARE: f64 = 1e-4;

/** One number for each reaction. The rows of the Jacobian follow the last `EulerArray`. */
export function arrayOf(which: i32, lane: i32): usize {
  const n = reactionCount();
  return work(Workspace.EulerArrays) + (((lane * (EulerArray.Width + n) + which) * n) << 3);
}

function jacobianRow(q: i32, lane: i32): usize {
  return arrayOf(EulerArray.Width + q, lane);
}

export function timeRow(which: KineticRow): usize {
  return row(table(Plan.KineticRows), which);
}

function amountLeft(q: i32, lane: i32): f64 {
  return available(reactionAt(q), lane) - stateOf(reactionAt(q), ReactionRow.Extent, lane);
}

function lastBranches(q: i32): f64 {
  return branchesOf(address(reactionAt(q), Reaction.Expression)) as f64;
}

/** The rate at the lane's last equilibrium. A reactant that has run out cannot dissolve. It notes a change of branch. */
export function boundedRate(q: i32, lane: i32): f64 {
  const law = rateValue(reactionAt(q), lane);
  if (lastBranches(q) !== get(arrayOf(EulerArray.Branches, lane), q)) put(arrayOf(EulerArray.Switched, lane), q, 1);
  return amountLeft(q, lane) > 0 ? law : min(law, 0);
}

/** The extent that would use up, or double, the least of the totals that reaction q changes. */
function capacityOf(q: i32, lane: i32): f64 {
  const releases = address(reactionAt(q), Reaction.Releases);
  let capacity: f64 = 1;
  for (let k = 0; k < size(releases); k++) {
    const release = item(releases, k, Coefficient.Width);
    const c = int(release, Coefficient.Index);
    if (c === count(Plan.ComponentCount) || !flag(balance(c), Balance.Maskable)) continue;
    const total = get(row(table(Plan.Dissolved), c), lane) + get(row(table(Plan.Remaining), c), lane);
    capacity = min(capacity, (max(total, 0) + NEGLIGIBLE_TOTAL) / abs(real(release, Coefficient.Value)));
  }
  return capacity;
}

function statedTolerance(q: i32, lane: i32): f64 {
  return real(reactionAt(q), Reaction.Tolerance) / get(table(Plan.Water), lane);
}

/** The error that reaction q may have in a step that advances it by `change`. */
export function toleranceOf(q: i32, lane: i32, change: f64): f64 {
  const stated = statedTolerance(q, lane);
  const capacity = get(arrayOf(EulerArray.Capacity, lane), q);
  const least = max(1e-3 * stated, 1e-7 * min(abs(change), capacity));
  return max(least, min(stated, RELATIVE_TOLERANCE * (capacity + abs(change))));
}

/** How fast reaction q slows itself, in 1/s. It needs the responses to the extents. */
export function stiffnessOf(q: i32, lane: i32): f64 {
  const gradient = gradientOf(q, lane);
  const own = slopePart(rate(reactionAt(q), lane, gradient));
  return max(0, -own - rateChange(q, gradient, responseTo(q), lane));
}

/** That at the start of the step. */
export function startStiffness(q: i32, lane: i32): f64 {
  return -get(jacobianRow(q, lane), q);
}

function stop(q: i32, lane: i32): void {
  put(arrayOf(EulerArray.Slope, lane), q, 0);
  clear(jacobianRow(q, lane), reactionCount());
}

/**
 * Takes the rates and their Jacobian at the start of a step, and returns how long the step may be. It must not go past the
 * end of a reactant, where every estimate would say "all gone" and the error would read zero.
 */
export function startStep(lane: i32): f64 {
  let longest = get(timeRow(KineticRow.StepSize), lane);
  for (let q = 0; q < reactionCount(); q++) {
    const gradient = gradientOf(q, lane);
    const law = rate(reactionAt(q), lane, gradient);
    const jacobian = jacobianRow(q, lane);
    for (let r = 0; r < reactionCount(); r++) {
      const slope = rateChange(q, gradient, responseTo(r), lane);
      // A reaction that speeds itself up is not stiff, and could make the matrix singular.
      put(jacobian, r, !isFinite(slope) ? 0 : r === q ? min(0, slope + slopePart(law)) : slope);
    }
    put(arrayOf(EulerArray.Slope, lane), q, valuePart(law));
    put(arrayOf(EulerArray.Capacity, lane), q, capacityOf(q, lane));
    put(arrayOf(EulerArray.Remnant, lane), q, 0);
    put(arrayOf(EulerArray.Branches, lane), q, lastBranches(q));
    put(arrayOf(EulerArray.Switched, lane), q, 0);
    const left = amountLeft(q, lane);
    const finalRate = valuePart(law) + get(jacobian, q) * left;
    if (!isFinite(valuePart(law))) return NaN;
    if (!(finalRate * longest > left)) continue;
    if (left > NEGLIGIBLE_SHARE * statedTolerance(q, lane)) longest = left / finalRate;
    else {
      put(arrayOf(EulerArray.Remnant, lane), q, left);
      stop(q, lane);
    }
  }
  return longest;
}

/** Factors I − h J. */
export function factorEuler(lane: i32, h: f64): void {
  const n = reactionCount();
  for (let q = 0; q < n; q++) {
    for (let r = 0; r < n; r++) put(matrix(lane), q * n + r, (r === q ? 1 : 0) - h * get(jacobianRow(q, lane), r));
  }
  luFactor(matrix(lane), n, pivots(lane));
}

function isUncoupled(q: i32, lane: i32): bool {
  for (let r = 0; r < reactionCount(); r++) if (get(jacobianRow(q, lane), r) !== 0) return false;
  return true;
}

/** Puts in `step` the Euler step of length h along the lane's `rates`. */
export function eulerStep(lane: i32, h: f64, rates: usize, step: usize): void {
  const n = reactionCount();
  for (let q = 0; q < n; q++) put(step, q, h * get(rates, q));
  luSolve(matrix(lane), n, pivots(lane), step);
  // Whatever the pivoting did, a reaction that has stopped does not move.
  for (let q = 0; q < n; q++) if (isUncoupled(q, lane)) put(step, q, h * get(rates, q));
}
