// Kinetic reactions that state their own tolerances, by extrapolation of the linearly implicit Euler method (Deuflhard,
// 1985). Each lane has its own step and its own order, from 2 to 6. A rate costs one equilibrium and no iteration on the
// extents, and the error estimate holds for an approximate Jacobian, so a law may have kinks and jumps.
import { equilibrate } from "../equilibrium/equilibrate";
import { setStatus } from "../equilibrium/outcome";
import { restoreLane, saveLane } from "../equilibrium/start";
import { balance } from "../equilibrium/tables";
import { Balance, LANES, Plan, Status } from "../layout";
import { addTo, clear, copy, get, put } from "../math/array";
import { has, row } from "../math/lanes";
import { updateObservables } from "../nodes/partition";
import { count, flag, table } from "../plan";
import {
  arrayOf,
  boundedRate,
  eulerStep,
  factorEuler,
  startStep,
  startStiffness,
  stiffnessOf,
  timeRow,
  toleranceOf,
} from "./euler-steps";
import { respondToExtents } from "./extent-system";
import { available, progress, reactionAt, reactionCount, setState, stateOf, work } from "./rates";
import { EulerArray, KineticRow, ReactionRow, Workspace } from "./records";
import { updateTotals } from "./stage";

const MAX_STEPS = 10000;
/** The most Euler steps into which a step is cut, which is also its highest order. */
const MAX_EULER_STEPS = EulerArray.Width - EulerArray.Table;
/** A shortfall below this, in mol/kgw, is the rounding of what was taken away. */
const ROUNDOFF: f64 = 1e-14;
/** No step advances a reaction by more mol/kgw than this. A wild estimate is then refused before it is solved. */
const MAX_CHANGE: f64 = 5;
/** What a step is multiplied by if it leads where there is no equilibrium or no rate, or if its result is not borne out. */
const RETREAT: f64 = 0.3;

function stepOf(lane: i32): f64 {
  return get(timeRow(KineticRow.StepSize), lane);
}

/** Sets a lane's extents to those after a `change`, and its clock to that `share` of its step. */
function moveLane(lane: i32, change: usize, share: f64, dt: f64): void {
  for (let r = 0; r < reactionCount(); r++) {
    const reaction = reactionAt(r);
    const most = available(reaction, lane);
    const start = get(arrayOf(EulerArray.Remnant, lane), r) > 0 ? most : stateOf(reaction, ReactionRow.Accepted, lane);
    const wanted = get(change, r);
    setState(reaction, ReactionRow.Extent, lane, wanted >= most - start ? most : start + wanted);
  }
  put(timeRow(KineticRow.Elapsed), lane, dt - get(timeRow(KineticRow.TimeLeft), lane) + share * stepOf(lane));
}

function isFeasible(lane: i32): bool {
  for (let r = 0; r < reactionCount(); r++) if (!(abs(progress(reactionAt(r), lane)) <= MAX_CHANGE)) return false;
  for (let c = 0; c < count(Plan.ComponentCount); c++) {
    if (flag(balance(c), Balance.Maskable) && get(row(table(Plan.Supplies), c), lane) < -ROUNDOFF) return false;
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

/** Makes the lane's next Euler step, from the rates at its last equilibrium, and keeps the one before it. */
function nextStep(lane: i32): usize {
  const rates = arrayOf(EulerArray.Rates, lane);
  const step = arrayOf(EulerArray.Step, lane);
  for (let q = 0; q < reactionCount(); q++) put(rates, q, boundedRate(q, lane));
  copy(arrayOf(EulerArray.EarlierStep, lane), arrayOf(EulerArray.LastStep, lane), reactionCount());
  copy(arrayOf(EulerArray.LastStep, lane), step, reactionCount());
  eulerStep(lane, get(timeRow(KineticRow.Span), lane), rates, step);
  return step;
}

/** Crosses each lane's step in so many equal Euler steps, and sums them in its `Change`. Returns the lanes that got across. */
function cross(lanes: i32, pieces: i32, dt: f64): i32 {
  for (let lane = 0; lane < LANES; lane++) {
    if (!has(lanes, lane)) continue;
    const h = stepOf(lane) / pieces;
    put(timeRow(KineticRow.Span), lane, h);
    factorEuler(lane, h);
    eulerStep(lane, h, arrayOf(EulerArray.Slope, lane), arrayOf(EulerArray.Step, lane));
    copy(arrayOf(EulerArray.Change, lane), arrayOf(EulerArray.Step, lane), reactionCount());
  }
  for (let k = 1; k < pieces && lanes !== 0; k++) {
    for (let lane = 0; lane < LANES; lane++) {
      if (has(lanes, lane)) moveLane(lane, arrayOf(EulerArray.Change, lane), (k as f64) / pieces, dt);
    }
    lanes = solveAtExtents(lanes);
    for (let lane = 0; lane < LANES; lane++) {
      if (!has(lanes, lane)) continue;
      const step = nextStep(lane);
      for (let q = 0; q < reactionCount(); q++) addTo(arrayOf(EulerArray.Change, lane), q, get(step, q));
    }
  }
  return lanes;
}

/** Adds a row to the lane's Aitken-Neville table, and leaves its last entry in `Result`. Returns its error over the tolerance. */
function extendTable(lane: i32, pieces: i32): f64 {
  let ratio: f64 = 0;
  for (let q = 0; q < reactionCount(); q++) {
    let entry = get(arrayOf(EulerArray.Change, lane), q);
    let correction: f64 = 0;
    for (let k = 1; k < pieces; k++) {
      const column = arrayOf(EulerArray.Table + k - 1, lane);
      correction = ((entry - get(column, q)) * (pieces - k)) / k;
      put(column, q, entry);
      entry += correction;
    }
    put(arrayOf(EulerArray.Table + pieces - 1, lane), q, entry);
    put(arrayOf(EulerArray.Result, lane), q, entry);
    ratio = max(ratio, abs(correction) / toleranceOf(q, lane, entry));
  }
  return ratio;
}

/** Raises each lane's order until its error is tolerable or never will be. Sets `Growth`, and returns the lanes of the first kind. */
function refine(lanes: i32, dt: f64): i32 {
  const ratios = timeRow(KineticRow.ErrorRatio);
  const growths = timeRow(KineticRow.Growth);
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
 * logarithm is near 0, holds back the reaction and its error alike.
 */
function isBorneOut(lane: i32): bool {
  const next = nextStep(lane);
  const h = stepOf(lane);
  for (let q = 0; q < reactionCount(); q++) {
    const result = get(arrayOf(EulerArray.Result, lane), q);
    const tolerance = toleranceOf(q, lane, result);
    const euler = get(arrayOf(EulerArray.Change, lane), q);
    const smooth = 1 - get(arrayOf(EulerArray.Switched, lane), q);
    if (!(abs(result - euler) <= smooth * 0.3 * abs(euler) + tolerance)) return false;
    const last = get(arrayOf(EulerArray.LastStep, lane), q);
    const trend = abs(last - get(arrayOf(EulerArray.EarlierStep, lane), q));
    if (!(abs(get(next, q) - last) <= smooth * (3 * trend + 1e-3 * abs(last)) + tolerance)) return false;
    const heldBack = h * abs(get(arrayOf(EulerArray.Rates, lane), q)) > 3 * abs(result) + tolerance;
    if (heldBack && 1 + h * startStiffness(q, lane) > 3 * (1 + h * stiffnessOf(q, lane))) return false;
  }
  return true;
}

/** Tries one step in each lane. Returns the lanes where it holds; they are left at its end, with the responses there. */
function tryStep(lanes: i32, dt: f64): i32 {
  let holding = refine(lanes, dt);
  for (let lane = 0; lane < LANES; lane++)
    if (has(holding, lane)) moveLane(lane, arrayOf(EulerArray.Result, lane), 1, dt);
  const solved = solveAtExtents(holding);
  if (solved !== 0) respondToExtents();
  for (let lane = 0; lane < LANES; lane++) {
    if (!has(holding, lane) || (has(solved, lane) && isBorneOut(lane))) continue;
    holding &= ~(1 << lane);
    put(timeRow(KineticRow.Growth), lane, RETREAT);
  }
  return holding;
}

/** Brings the lanes to equilibrium at their accepted extents, with the responses there. Returns those that have one. */
function rewind(lanes: i32, dt: f64): i32 {
  for (let lane = 0; lane < LANES; lane++) {
    if (!has(lanes, lane)) continue;
    clear(arrayOf(EulerArray.Remnant, lane), reactionCount());
    moveLane(lane, arrayOf(EulerArray.Remnant, lane), 0, dt);
  }
  const solved = solveAtExtents(lanes);
  respondToExtents();
  return solved;
}

/** Chooses the length of the lane's step and linearises it. Returns whether the step gets anywhere. */
function prepareStep(lane: i32, dt: f64): bool {
  const steps = timeRow(KineticRow.StepSize);
  const left = get(timeRow(KineticRow.TimeLeft), lane);
  if (left < 1.1 * stepOf(lane)) put(steps, lane, left);
  const longest = startStep(lane);
  // A law may read the length of the step.
  if (longest < stepOf(lane)) {
    put(steps, lane, longest);
    startStep(lane);
  }
  put(timeRow(KineticRow.Growth), lane, RETREAT);
  saveLane(work(Workspace.AcceptedVariables), lane);
  return longest > 1e-45 * dt && (longest === left || dt - left + longest > dt - left);
}

function accept(lane: i32): void {
  for (let r = 0; r < reactionCount(); r++) {
    setState(reactionAt(r), ReactionRow.Accepted, lane, stateOf(reactionAt(r), ReactionRow.Extent, lane));
  }
  addTo(timeRow(KineticRow.TimeLeft), lane, -stepOf(lane));
  put(table(Plan.StepHint), lane, stepOf(lane));
}

/** Runs the given lanes through `dt` seconds, and returns those that got there. Each keeps its last step as its `StepHint`. */
export function extrapolate(lanes: i32, dt: f64): i32 {
  for (let lane = 0; lane < LANES; lane++) {
    put(timeRow(KineticRow.TimeLeft), lane, dt);
    put(timeRow(KineticRow.StepSize), lane, dt);
  }
  let running = lanes;
  let accepted = 0;
  let finished = 0;
  for (let steps = 0; running !== 0 && steps < MAX_STEPS; steps++) {
    if ((running & ~accepted) !== 0) running &= accepted | rewind(running & ~accepted, dt);
    for (let lane = 0; lane < LANES; lane++) if (has(running, lane) && !prepareStep(lane, dt)) running &= ~(1 << lane);
    accepted = tryStep(running, dt);
    for (let lane = 0; lane < LANES; lane++) {
      if (!has(running, lane)) continue;
      if (has(accepted, lane)) accept(lane);
      else restoreLane(work(Workspace.AcceptedVariables), lane);
      if (get(timeRow(KineticRow.TimeLeft), lane) <= 0) finished |= 1 << lane;
      put(timeRow(KineticRow.StepSize), lane, stepOf(lane) * get(timeRow(KineticRow.Growth), lane));
    }
    running &= ~finished;
  }
  for (let lane = 0; lane < LANES; lane++) {
    if (has(lanes, lane)) setStatus(lane, has(finished, lane) ? Status.Converged : Status.NotConverged);
  }
  return finished;
}
