// The linearly implicit Euler method: (I − h J) Δξ = h × rate. `extrapolation.ts` builds its steps from it.

import { Coefficient, Plan } from "../layout";
import { get, put } from "../math/array";
import { mul, PAIR, ROW, read, row, splat, sub, write } from "../math/lanes";
import { factorRows } from "../math/row-lu";
import { setProduct } from "../math/rows";
import { address, count, int, item, real, size, table } from "../plan";
import { solveExtents } from "./extent-system";
import { jacobianAt } from "./linearisation";
import { lastBranches } from "./rate-programs";
import { copyVector, entry, laneRow, mineralLeft, ofLane, reactionAt, reactionCount, vector, work } from "./reactions";
import { EulerVector, KineticRow, Reaction, Vector, Workspace } from "./records";
import { isPositiveTotal } from "./supplies";

/** Whatever the stated tolerance, a step's error stays within this share of the least total that the reaction changes. */
export const RELATIVE_TOLERANCE: f64 = 1e-4;
/** mol/kgw of a total that is too little to follow. */
const NEGLIGIBLE_TOTAL: f64 = 1e-13;
/** A reactant with less than this share of its tolerance left may go all at once. */
const NEGLIGIBLE_SHARE: f64 = 1e-4;

/** One lane's number for reaction q, in a `Vector` or an `EulerVector`. */
export function entryOf(which: i32, q: i32, lane: i32): f64 {
  return get(entry(which, q), lane);
}

export function setEntry(which: i32, q: i32, lane: i32, to: f64): void {
  put(entry(which, q), lane, to);
}

function startJacobianAt(q: i32, r: i32): usize {
  return row(work(Workspace.StartJacobian), q * reactionCount() + r);
}

/** Sets `EulerVector.Rates` from the laws. A reactant that has run out cannot dissolve. It notes a change of branch. */
export function boundRates(lane: i32): void {
  for (let q = 0; q < reactionCount(); q++) {
    const law = entryOf(Vector.Law, q, lane);
    if (lastBranches(q, lane) !== entryOf(Vector.Branches, q, lane)) setEntry(EulerVector.Switched, q, lane, 1);
    setEntry(EulerVector.Rates, q, lane, mineralLeft(q, lane) > 0 ? law : min(law, 0));
  }
}

/** The extent that would use up, or double, the least of the totals that reaction q changes. */
function capacityOf(q: i32, lane: i32): f64 {
  const releases = address(reactionAt(q), Reaction.Releases);
  let capacity: f64 = 1;
  for (let k = 0; k < size(releases); k++) {
    const release = item(releases, k, Coefficient.Width);
    const c = int(release, Coefficient.Index);
    if (c === count(Plan.ComponentCount) || !isPositiveTotal(c)) continue;
    const total = get(row(table(Plan.Dissolved), c), lane) + get(row(table(Plan.Remaining), c), lane);
    capacity = min(capacity, (max(total, 0) + NEGLIGIBLE_TOTAL) / abs(real(release, Coefficient.Value)));
  }
  return capacity;
}

export function statedTolerance(q: i32, lane: i32): f64 {
  return real(reactionAt(q), Reaction.Tolerance) / get(table(Plan.Water), lane);
}

/** The error that reaction q may have in a step that advances it by `change`. */
export function toleranceOf(q: i32, lane: i32, change: f64): f64 {
  const stated = statedTolerance(q, lane);
  const capacity = entryOf(EulerVector.Capacity, q, lane);
  const least = max(1e-3 * stated, 1e-7 * min(abs(change), capacity));
  return max(least, min(stated, RELATIVE_TOLERANCE * (capacity + abs(change))));
}

/** How fast reaction q slows itself at the last linearisation, in 1/s. */
export function stiffnessOf(q: i32, lane: i32): f64 {
  return max(0, -entryOf(Vector.OwnSlope, q, lane) - get(jacobianAt(q, q), lane));
}

/** That at the start of the step. */
export function startStiffness(q: i32, lane: i32): f64 {
  return -get(startJacobianAt(q, q), lane);
}

function stop(q: i32, lane: i32): void {
  setEntry(Vector.StartLaw, q, lane, 0);
  for (let r = 0; r < reactionCount(); r++) put(startJacobianAt(q, r), lane, 0);
}

/**
 * Keeps the last linearisation as the start of a step, and returns how long the step may be. It must not go past the end of a
 * reactant, where every estimate would say "all gone" and the error would read zero.
 */
export function startStep(lane: i32): f64 {
  let longest = ofLane(KineticRow.StepSize, lane);
  for (let q = 0; q < reactionCount(); q++) {
    const law = entryOf(Vector.Law, q, lane);
    for (let r = 0; r < reactionCount(); r++) {
      const slope = get(jacobianAt(q, r), lane);
      // A reaction that speeds itself up is not stiff, and could make the matrix singular.
      put(startJacobianAt(q, r), lane, !isFinite(slope) ? 0 : r === q ? -stiffnessOf(q, lane) : slope);
    }
    setEntry(Vector.StartLaw, q, lane, law);
    setEntry(EulerVector.Capacity, q, lane, capacityOf(q, lane));
    setEntry(EulerVector.Remnant, q, lane, 0);
    setEntry(Vector.Branches, q, lane, lastBranches(q, lane));
    setEntry(EulerVector.Switched, q, lane, 0);
    const left = mineralLeft(q, lane);
    const finalRate = law - startStiffness(q, lane) * left;
    if (!isFinite(law)) return NaN;
    if (!(finalRate * longest > left)) continue;
    if (left > NEGLIGIBLE_SHARE * statedTolerance(q, lane)) longest = left / finalRate;
    else {
      setEntry(EulerVector.Remnant, q, lane, left);
      stop(q, lane);
    }
  }
  return longest;
}

/** Factors I − span × J, with the Jacobian at the start of the step. */
export function factorEuler(): void {
  const n = reactionCount();
  const matrix = work(Workspace.Matrix);
  for (let q = 0; q < n; q++) {
    for (let r = 0; r < n; r++) {
      for (let v: usize = 0; v < ROW; v += PAIR) {
        const change = mul(read(laneRow(KineticRow.Span) + v), read(startJacobianAt(q, r) + v));
        write(row(matrix, q * n + r) + v, sub(splat(r === q ? 1 : 0), change));
      }
    }
  }
  factorRows(matrix, n);
}

/** Makes the lanes' `Vector.Step` the Euler step along a vector of rates, and keeps the two steps before it. */
export function eulerStep(lanes: i32, rates: i32): void {
  for (let q = 0; q < reactionCount(); q++)
    setProduct(entry(Vector.Result, q), laneRow(KineticRow.Span), entry(rates, q));
  solveExtents(vector(Vector.Result), vector(Vector.Result));
  copyVector(EulerVector.EarlierStep, Vector.LastStep, lanes);
  copyVector(Vector.LastStep, Vector.Step, lanes);
  copyVector(Vector.Step, Vector.Result, lanes);
}
