// Kinetic reactions that state their own tolerances, by extrapolation of the linearly implicit Euler method (Deuflhard,
// 1985). Each lane has its own step and its own order, from 2 to 6. A rate costs one equilibrium and no iteration on the
// extents, and the error estimate holds for an approximate Jacobian, so a law may have kinks and jumps.
import { equilibrate } from "../equilibrium/equilibrate";
import { setStatus } from "../equilibrium/outcome";
import { restoreLane, saveLane } from "../equilibrium/start";
import { LANES, Plan, Status } from "../layout";
import { addTo, get, put } from "../math/array";
import { copyRow, has, row } from "../math/lanes";
import { updateObservables } from "../nodes/partition";
import { count, table } from "../plan";
import {
  boundRates,
  entryOf,
  eulerStep,
  factorEuler,
  setEntry,
  startStep,
  startStiffness,
  statedTolerance,
  stiffnessOf,
  toleranceOf,
} from "./euler-steps";
import { linearise, lineariseLaws, respondToExtents, updateTotals } from "./linearisation";
import { evaluateLaws } from "./rate-laws";
import { keepBriefBranches } from "./rate-programs";
import { copyVector, entry, extentOf, laneRow, reactionCount, saveExtents, work } from "./reactions";
import { EulerVector, KineticRow, Vector, Workspace } from "./records";
import { isPositiveTotal } from "./supplies";

const MAX_STEPS = 10000;
/** The most Euler steps into which a step is cut, which is also its highest order. */
const MAX_EULER_STEPS = EulerVector.Width - EulerVector.Table;
/** A shortfall below this, in mol/kgw, is the rounding of what was taken away. */
const ROUNDOFF: f64 = 1e-14;
/** No step advances a reaction by more mol/kgw than this. A wild estimate is then refused before it is solved. */
const MAX_CHANGE: f64 = 5;
/** What a step is multiplied by if it leads where there is no equilibrium or no rate, or if its result is not borne out. */
const RETREAT: f64 = 0.3;
/** By how many of its stated tolerances a result may differ from Euler's, if its law is capped for the length of the step. */
const CAPPED_TOLERANCES: f64 = 30;

function stepOf(lane: i32): f64 {
  return get(laneRow(KineticRow.StepSize), lane);
}

/** Sets a lane's extents to those after a `change`, and its clock to that `share` of its step. */
function moveLane(lane: i32, change: EulerVector, share: f64, dt: f64): void {
  for (let q = 0; q < reactionCount(); q++) {
    const most = entryOf(Vector.Available, q, lane);
    const start = entryOf(EulerVector.Remnant, q, lane) > 0 ? most : entryOf(Vector.Base, q, lane);
    const wanted = entryOf(change, q, lane);
    put(extentOf(q), lane, wanted >= most - start ? most : start + wanted);
  }
  put(laneRow(KineticRow.Elapsed), lane, dt - get(laneRow(KineticRow.TimeLeft), lane) + share * stepOf(lane));
}

function isFeasible(lane: i32): bool {
  for (let q = 0; q < reactionCount(); q++)
    if (!(abs(get(extentOf(q), lane) - entryOf(Vector.Base, q, lane)) <= MAX_CHANGE)) return false;
  for (let c = 0; c < count(Plan.ComponentCount); c++) {
    if (isPositiveTotal(c) && get(row(table(Plan.Supplies), c), lane) < -ROUNDOFF) return false;
  }
  return true;
}

/** Returns the lanes that have an equilibrium at their extents. */
function solveAtExtents(lanes: i32): i32 {
  updateTotals();
  for (let lane = 0; lane < LANES; lane++) if (has(lanes, lane) && !isFeasible(lane)) lanes &= ~(1 << lane);
  if (lanes === 0) return 0;
  const solved = equilibrate(lanes);
  updateObservables();
  return solved;
}

/** Makes the lanes' next Euler step, from the laws as they were last evaluated. */
function nextStep(lanes: i32): void {
  for (let lane = 0; lane < LANES; lane++) if (has(lanes, lane)) boundRates(lane);
  eulerStep(lanes, EulerVector.Rates);
}

/** Crosses each lane's step in so many equal Euler steps, and sums them in its `Change`. Returns the lanes that got across. */
function cross(lanes: i32, pieces: i32, dt: f64): i32 {
  for (let lane = 0; lane < LANES; lane++)
    if (has(lanes, lane)) put(laneRow(KineticRow.Span), lane, stepOf(lane) / pieces);
  factorEuler();
  eulerStep(lanes, Vector.StartLaw);
  copyVector(EulerVector.Change, Vector.Step, lanes);
  for (let k = 1; k < pieces && lanes !== 0; k++) {
    for (let lane = 0; lane < LANES; lane++)
      if (has(lanes, lane)) moveLane(lane, EulerVector.Change, (k as f64) / pieces, dt);
    lanes = solveAtExtents(lanes);
    evaluateLaws(lanes, false);
    nextStep(lanes);
    for (let lane = 0; lane < LANES; lane++) {
      for (let q = 0; q < reactionCount() && has(lanes, lane); q++)
        addTo(entry(EulerVector.Change, q), lane, entryOf(Vector.Step, q, lane));
    }
  }
  return lanes;
}

/** Adds a row to the lane's Aitken-Neville table, and leaves its last entry in `Extrapolated`. Returns its error over the tolerance. */
function extendTable(lane: i32, pieces: i32): f64 {
  let ratio: f64 = 0;
  for (let q = 0; q < reactionCount(); q++) {
    let estimate = entryOf(EulerVector.Change, q, lane);
    let correction: f64 = 0;
    for (let k = 1; k < pieces; k++) {
      const column = EulerVector.Table + k - 1;
      correction = ((estimate - entryOf(column, q, lane)) * (pieces - k)) / k;
      setEntry(column, q, lane, estimate);
      estimate += correction;
    }
    setEntry(EulerVector.Table + pieces - 1, q, lane, estimate);
    setEntry(EulerVector.Extrapolated, q, lane, estimate);
    ratio = max(ratio, abs(correction) / toleranceOf(q, lane, estimate));
  }
  return ratio;
}

/** Raises each lane's order until its error is tolerable or never will be. Sets `Growth`, and returns the lanes of the first kind. */
function refine(lanes: i32, dt: f64): i32 {
  const ratios = laneRow(KineticRow.ErrorRatio);
  const growths = laneRow(KineticRow.Growth);
  let converged = 0;
  for (let pieces = 1; lanes !== 0; pieces++) {
    lanes = cross(lanes, pieces, dt);
    for (let lane = 0; lane < LANES; lane++) {
      if (!has(lanes, lane)) continue;
      const ratio = extendTable(lane, pieces);
      const last = get(ratios, lane);
      put(ratios, lane, pieces === 1 ? Infinity : ratio);
      if (pieces === 1) continue;
      const growth = 0.85 * Math.pow(ratio, -1.0 / pieces);
      if (ratio <= 1) {
        converged |= 1 << lane;
        // A step that a low order managed could have been longer at a high one.
        put(growths, lane, min(10, growth * (pieces < MAX_EULER_STEPS - 1 ? 2 : 1)));
      } else if (pieces < MAX_EULER_STEPS && ratio * Math.pow(ratio / last, MAX_EULER_STEPS - pieces) <= 1) continue;
      else if (isFinite(ratio)) put(growths, lane, max(0.1, min(0.6, 2 * growth)));
      lanes &= ~(1 << lane);
    }
  }
  return converged;
}

/**
 * Whether the result can be believed, with the lane at equilibrium there. A rate that is cut off in the first Euler step
 * makes the results extrapolate neatly to nothing, and one that is cut off in the last is not seen by them at all. So across
 * a change of branch, Euler's method must meet the tolerance by itself. A Jacobian that is far too steep, as that of a
 * logarithm is near 0, holds back the reaction and its error alike. A program that saves no more than there is
 * becomes a decay whose time is the step's own, and would leave 1/e of its reactant however long the step.
 */
function isBorneOut(lane: i32): bool {
  const h = stepOf(lane);
  for (let q = 0; q < reactionCount(); q++) {
    const result = entryOf(EulerVector.Extrapolated, q, lane);
    const tolerance = toleranceOf(q, lane, result);
    const euler = entryOf(EulerVector.Change, q, lane);
    const smooth = 1 - entryOf(EulerVector.Switched, q, lane);
    const capped = entryOf(EulerVector.BriefBranches, q, lane) !== entryOf(Vector.Branches, q, lane);
    const slack = min(0.3 * abs(euler), capped ? CAPPED_TOLERANCES * statedTolerance(q, lane) : Infinity);
    if (!(abs(result - euler) <= smooth * slack + tolerance)) return false;
    const last = entryOf(Vector.LastStep, q, lane);
    const trend = abs(last - entryOf(EulerVector.EarlierStep, q, lane));
    if (!(abs(entryOf(Vector.Step, q, lane) - last) <= smooth * (3 * trend + 1e-3 * abs(last)) + tolerance))
      return false;
    const heldBack = h * abs(entryOf(EulerVector.Rates, q, lane)) > 3 * abs(result) + tolerance;
    if (heldBack && 1 + h * startStiffness(q, lane) > 3 * (1 + h * stiffnessOf(q, lane))) return false;
  }
  return true;
}

/** Tries one step in each lane. Returns the lanes where it holds; they are left at its end, with the responses there. */
function tryStep(lanes: i32, dt: f64): i32 {
  let holding = refine(lanes, dt);
  for (let lane = 0; lane < LANES; lane++) if (has(holding, lane)) moveLane(lane, EulerVector.Extrapolated, 1, dt);
  const solved = solveAtExtents(holding);
  if (solved !== 0) {
    keepBriefBranches(solved);
    linearise(solved);
    nextStep(solved);
  }
  for (let lane = 0; lane < LANES; lane++) {
    if (!has(holding, lane) || (has(solved, lane) && isBorneOut(lane))) continue;
    holding &= ~(1 << lane);
    put(laneRow(KineticRow.Growth), lane, RETREAT);
  }
  return holding;
}

/** Brings the lanes to equilibrium at their accepted extents, with the responses there. Returns those that have one. */
function rewind(lanes: i32, dt: f64): i32 {
  for (let lane = 0; lane < LANES; lane++) {
    if (!has(lanes, lane)) continue;
    for (let q = 0; q < reactionCount(); q++) setEntry(EulerVector.Remnant, q, lane, 0);
    moveLane(lane, EulerVector.Remnant, 0, dt);
  }
  const solved = solveAtExtents(lanes);
  respondToExtents();
  return solved;
}

/** Chooses the length of each lane's step and linearises it. Returns the lanes whose step gets anywhere. */
function prepareSteps(lanes: i32, dt: f64): i32 {
  const steps = laneRow(KineticRow.StepSize);
  const times = laneRow(KineticRow.TimeLeft);
  for (let lane = 0; lane < LANES; lane++)
    if (get(times, lane) < 1.1 * stepOf(lane)) put(steps, lane, get(times, lane));
  lineariseLaws(lanes);
  let shortened = 0;
  for (let lane = 0; lane < LANES; lane++) {
    if (!has(lanes, lane)) continue;
    const longest = startStep(lane);
    const left = get(times, lane);
    if (longest < stepOf(lane)) shortened |= 1 << lane;
    put(steps, lane, longest);
    put(laneRow(KineticRow.Growth), lane, RETREAT);
    saveLane(work(Workspace.AcceptedVariables), lane);
    if (!(longest > 1e-45 * dt && (longest === left || dt - left + longest > dt - left))) lanes &= ~(1 << lane);
  }
  // A law may read the length of the step.
  if (shortened !== 0) lineariseLaws(shortened);
  for (let lane = 0; lane < LANES; lane++) if (has(shortened, lane)) startStep(lane);
  return lanes;
}

function accept(lane: i32): void {
  saveExtents(Vector.Base, 1 << lane);
  addTo(laneRow(KineticRow.TimeLeft), lane, -stepOf(lane));
  put(table(Plan.StepHint), lane, stepOf(lane));
}

/** Runs the given lanes from `Vector.Base` through what is left of `dt` seconds, and returns those that got there. Each keeps its last step as its `StepHint`. */
export function extrapolate(lanes: i32, dt: f64): i32 {
  copyRow(laneRow(KineticRow.StepSize), laneRow(KineticRow.TimeLeft));
  let running = lanes;
  let accepted = 0;
  let finished = 0;
  for (let steps = 0; running !== 0 && steps < MAX_STEPS; steps++) {
    if ((running & ~accepted) !== 0) running &= accepted | rewind(running & ~accepted, dt);
    running = prepareSteps(running, dt);
    accepted = tryStep(running, dt);
    for (let lane = 0; lane < LANES; lane++) {
      if (!has(running, lane)) continue;
      if (has(accepted, lane)) accept(lane);
      else restoreLane(work(Workspace.AcceptedVariables), lane);
      if (get(laneRow(KineticRow.TimeLeft), lane) <= 0) finished |= 1 << lane;
      put(laneRow(KineticRow.StepSize), lane, stepOf(lane) * get(laneRow(KineticRow.Growth), lane));
    }
    running &= ~finished;
  }
  for (let lane = 0; lane < LANES; lane++) {
    if (has(lanes, lane)) setStatus(lane, has(finished, lane) ? Status.Converged : Status.NotConverged);
  }
  return finished;
}
