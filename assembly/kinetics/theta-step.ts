// One step of the θ scheme, with no control of its error.
import { setStatus } from "../equilibrium/outcome";
import { setValue, value } from "../equilibrium/tables";
import { LANES, Status } from "../layout";
import { get, put } from "../math/array";
import { clearRows, has } from "../math/lanes";
import { newtonStep } from "./extent-system";
import { equilibrateAtExtents, linearise } from "./linearisation";
import { observeRates } from "./rate-laws";
import {
  copyVector,
  entry,
  extentOf,
  ofLane,
  reactionAt,
  reactionCount,
  rowOf,
  saveExtents,
  setExtents,
  setOfLane,
  vector,
} from "./reactions";
import { KineticRow, Reaction, ReactionRow, Vector } from "./records";
import { solveStage } from "./stage";
import { resetShares, shareWithinSupplies } from "./supplies";

const MAX_SPANS = 80;

/** An explicit part that takes more of a mineral than there is would use it up, even in water that saturates first. */
function overdrawsMineral(lane: i32): bool {
  for (let q = 0; q < reactionCount(); q++)
    if (get(entry(Vector.Step, q), lane) > max(0, get(entry(Vector.Available, q), lane))) return true;
  return false;
}

/** Makes the explicit part each lane's base and shortens its span, unless that part overshoots. Returns the lanes that have an equilibrium. */
function takeExplicitPart(lanes: i32, dt: f64, theta: f64): i32 {
  const solved = equilibrateAtExtents(lanes);
  observeRates(solved);
  for (let q = 0; q < reactionCount(); q++) {
    for (let lane = 0; lane < LANES; lane++)
      put(entry(Vector.Step, q), lane, (1 - theta) * dt * get(rowOf(q, ReactionRow.Rate), lane));
  }
  resetShares();
  shareWithinSupplies();
  for (let lane = 0; lane < LANES; lane++) {
    if (!has(solved, lane) || ofLane(KineticRow.Share, lane) < 1 || overdrawsMineral(lane)) continue;
    copyVector(Vector.Base, Vector.Step, 1 << lane);
    setOfLane(KineticRow.Span, lane, theta * dt);
  }
  return solved;
}

/** Reaches a stage that Newton missed through shorter spans, each from the last one's extents. Returns the lanes that got there. */
function byContinuationInSpan(lanes: i32): i32 {
  let running = lanes;
  let finished = 0;
  for (let lane = 0; lane < LANES; lane++) {
    if (!has(lanes, lane)) continue;
    setOfLane(KineticRow.StepSize, lane, ofLane(KineticRow.Span, lane));
    setOfLane(KineticRow.Reached, lane, 0);
    setOfLane(KineticRow.Span, lane, 1e-3 * ofLane(KineticRow.Span, lane));
  }
  copyVector(Vector.Reached, Vector.Base, lanes);
  for (let tries = 0; running !== 0 && tries < MAX_SPANS; tries++) {
    setExtents(Vector.Reached, running);
    clearRows(vector(Vector.Step), reactionCount());
    const solved = solveStage(running, false);
    saveExtents(Vector.Reached, solved);
    for (let lane = 0; lane < LANES; lane++) {
      if (!has(running, lane)) continue;
      const span = ofLane(KineticRow.Span, lane);
      const last = ofLane(KineticRow.Reached, lane);
      const wanted = ofLane(KineticRow.StepSize, lane);
      if (!has(solved, lane)) setOfLane(KineticRow.Span, lane, last > 0 ? sqrt(last * span) : 1e-3 * span);
      else if (span === wanted) finished |= 1 << lane;
      else {
        setOfLane(KineticRow.Reached, lane, span);
        setOfLane(KineticRow.Span, lane, min(wanted, span * (last > 0 ? min(30, Math.pow(span / last, 2)) : 10)));
      }
    }
    running &= ~finished;
  }
  for (let lane = 0; lane < LANES; lane++) if (has(running, lane)) setStatus(lane, Status.NotConverged);
  return finished;
}

/** Keeps the mean rates since the base as the first guess of the next θ step. */
export function rememberRates(lane: i32, seconds: f64): void {
  for (let q = 0; q < reactionCount() && seconds > 0; q++) {
    const made = get(extentOf(q), lane) - get(entry(Vector.Base, q), lane);
    setValue(reactionAt(q), Reaction.LastRate, lane, made / seconds);
  }
}

/** Returns the lanes that converged. They are left linearised, for `respondWithKinetics`. */
export function thetaStep(lanes: i32, dt: f64, theta: f64): i32 {
  clearRows(vector(Vector.Running), reactionCount());
  for (let lane = 0; lane < LANES; lane++) setOfLane(KineticRow.Span, lane, dt);
  if (theta < 1) lanes = takeExplicitPart(lanes, dt, theta);
  for (let q = 0; q < reactionCount(); q++) {
    for (let lane = 0; lane < LANES; lane++) {
      const implicit = ofLane(KineticRow.Span, lane) * value(reactionAt(q), Reaction.LastRate, lane);
      put(entry(Vector.Step, q), lane, get(entry(Vector.Base, q), lane) + implicit);
    }
  }
  let converged = solveStage(lanes, true);
  if (converged !== lanes) {
    converged |= byContinuationInSpan(lanes & ~converged);
    linearise(converged);
    newtonStep(converged, false);
  }
  for (let lane = 0; lane < LANES; lane++) if (has(converged, lane)) rememberRates(lane, ofLane(KineticRow.Span, lane));
  return converged;
}
