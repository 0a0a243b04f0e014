// Kinetic reactions through a span of time: one step of the θ scheme, or each lane's own error-controlled steps of
// Alexander's two-stage, L-stable SDIRK method.
import { equilibrate } from "../equilibrium/equilibrate";
import { setStatus, statuses } from "../equilibrium/outcome";
import { setValue, value } from "../equilibrium/tables";
import { LANES, Plan, Status } from "../layout";
import { clear, get, getIndex, put } from "../math/array";
import { has, row } from "../math/lanes";
import { updateObservables } from "../nodes/partition";
import { table } from "../plan";
import { extentVector, spans } from "./extent-system";
import {
  available,
  BELOW_THRESHOLD,
  canNucleate,
  NUCLEATED,
  observeRates,
  progress,
  rateValue,
  reactionAt,
  reactionCount,
  setState,
  stateOf,
} from "./rates";
import { KineticRow, Reaction, ReactionRow } from "./records";
import { feasibleShare, limitDraws, solveStage, updateTotals } from "./stage";
import { errorRatio, GAMMA } from "./step-error";

const MAX_STEPS = 20000;
const MAX_SPANS = 80;

function stepSizes(): usize {
  return row(table(Plan.KineticRows), KineticRow.StepSize);
}

function timesLeft(): usize {
  return row(table(Plan.KineticRows), KineticRow.TimeLeft);
}

/** Sets up a stage whose explicit part is in the lane's `extentVector`, or backward Euler if that part overshoots. */
function prepareStage(lane: i32, step: f64, implicitShare: f64): void {
  const positive = implicitShare === 1 || feasibleShare(lane) === 1;
  const span = positive ? implicitShare * step : step;
  put(spans(), lane, span);
  for (let r = 0; r < reactionCount(); r++) {
    const reaction = reactionAt(r);
    const explicit = positive && implicitShare < 1 ? get(extentVector(lane), r) : 0;
    setState(reaction, ReactionRow.Base, lane, stateOf(reaction, ReactionRow.Accepted, lane) + explicit);
    put(extentVector(lane), r, explicit + span * value(reaction, Reaction.LastRate, lane));
  }
}

/** Goes back to the accepted extents. */
function rewind(lanes: i32): void {
  for (let lane = 0; lane < LANES; lane++) {
    for (let r = 0; r < reactionCount() && has(lanes, lane); r++) {
      const reaction = reactionAt(r);
      setState(reaction, ReactionRow.Extent, lane, stateOf(reaction, ReactionRow.Accepted, lane));
    }
  }
  updateTotals();
}

/** Keeps the stage's rates as the next guess. */
function rememberRates(lane: i32): void {
  for (let r = 0; r < reactionCount() && get(spans(), lane) > 0; r++) {
    const reaction = reactionAt(r);
    const implicit = stateOf(reaction, ReactionRow.Extent, lane) - stateOf(reaction, ReactionRow.Base, lane);
    setValue(reaction, Reaction.LastRate, lane, implicit / get(spans(), lane));
  }
}

/** Reaches a stage that Newton missed through shorter spans, each from the last one's extents. Returns the lanes that got there. */
function byContinuationInSpan(lanes: i32): i32 {
  const wanted = timesLeft();
  const reached = stepSizes();
  let running = lanes;
  let finished = 0;
  for (let lane = 0; lane < LANES; lane++) {
    if (!has(lanes, lane)) continue;
    put(wanted, lane, get(spans(), lane));
    put(reached, lane, 0);
    put(spans(), lane, 1e-3 * get(wanted, lane));
    copyExtents(lane, ReactionRow.Base, ReactionRow.FirstStage);
  }
  for (let tries = 0; running !== 0 && tries < MAX_SPANS; tries++) {
    for (let lane = 0; lane < LANES; lane++) {
      if (!has(running, lane)) continue;
      copyExtents(lane, ReactionRow.FirstStage, ReactionRow.Extent);
      clear(extentVector(lane), reactionCount());
    }
    const solved = solveStage(running);
    for (let lane = 0; lane < LANES; lane++) {
      if (!has(running, lane)) continue;
      const span = get(spans(), lane);
      const last = get(reached, lane);
      if (!has(solved, lane)) put(spans(), lane, last > 0 ? sqrt(last * span) : 1e-3 * span);
      else if (span === get(wanted, lane)) finished |= 1 << lane;
      else {
        copyExtents(lane, ReactionRow.Extent, ReactionRow.FirstStage);
        put(reached, lane, span);
        put(spans(), lane, min(get(wanted, lane), span * (last > 0 ? min(30, Math.pow(span / last, 2)) : 10)));
      }
    }
    running &= ~finished;
  }
  for (let lane = 0; lane < LANES; lane++) if (has(running, lane)) setStatus(lane, Status.NotConverged);
  return finished;
}

function copyExtents(lane: i32, from: ReactionRow, to: ReactionRow): void {
  for (let r = 0; r < reactionCount(); r++) setState(reactionAt(r), to, lane, stateOf(reactionAt(r), from, lane));
}

/** Puts the rates at the start of the span in each reaction's `Rate`. Returns the lanes that have an equilibrium there. */
function startRates(lanes: i32): i32 {
  const solved = equilibrate(lanes);
  updateObservables();
  for (let lane = 0; lane < LANES; lane++) if (has(solved, lane)) observeRates(lane);
  return solved;
}

/** One step of the θ scheme. Returns the lanes that converged. */
export function thetaStep(lanes: i32, dt: f64, theta: f64): i32 {
  if (theta < 1) lanes = startRates(lanes);
  for (let lane = 0; lane < LANES; lane++) {
    if (!has(lanes, lane)) continue;
    // An explicit part that takes more of a mineral than there is would use it up, even in water that saturates first.
    let overdrawn = false;
    for (let r = 0; r < reactionCount() && theta < 1; r++) {
      const explicit = (1 - theta) * dt * stateOf(reactionAt(r), ReactionRow.Rate, lane);
      put(extentVector(lane), r, explicit);
      if (explicit > max(0, available(reactionAt(r), lane))) overdrawn = true;
    }
    prepareStage(lane, dt, overdrawn ? 1 : theta);
  }
  let converged = solveStage(lanes);
  if (converged !== lanes) converged |= byContinuationInSpan(lanes & ~converged);
  for (let lane = 0; lane < LANES; lane++) if (has(converged, lane)) rememberRates(lane);
  return converged;
}

/** Both stages of one step in each given lane. Returns the lanes that converged. */
function takeStages(lanes: i32): i32 {
  rewind(lanes);
  for (let lane = 0; lane < LANES; lane++) if (has(lanes, lane)) prepareStage(lane, GAMMA * get(stepSizes(), lane), 1);
  const first = solveStage(lanes);
  for (let lane = 0; lane < LANES; lane++) {
    if (!has(first, lane)) continue;
    rememberRates(lane);
    for (let r = 0; r < reactionCount(); r++) {
      setState(reactionAt(r), ReactionRow.FirstStage, lane, progress(reactionAt(r), lane));
      put(extentVector(lane), r, ((1 - GAMMA) / GAMMA) * progress(reactionAt(r), lane));
    }
  }
  rewind(first);
  for (let lane = 0; lane < LANES; lane++) {
    if (!has(first, lane)) continue;
    // Otherwise the last trace of one reactant would put every reaction on backward Euler, which is of first order.
    limitDraws(lane);
    prepareStage(lane, get(stepSizes(), lane), GAMMA);
  }
  return solveStage(first);
}

/** Settles which absent minerals may grow in the next step. One that has just passed its threshold starts at full rate. */
function nucleate(lane: i32): void {
  for (let r = 0; r < reactionCount(); r++) {
    const reaction = reactionAt(r);
    const grows = canNucleate(reaction, lane);
    if (grows && stateOf(reaction, ReactionRow.Nucleated, lane) === BELOW_THRESHOLD)
      setState(reaction, ReactionRow.Rate, lane, rateValue(reaction, lane));
    setState(reaction, ReactionRow.Nucleated, lane, grows ? NUCLEATED : BELOW_THRESHOLD);
  }
}

function accept(lane: i32): void {
  rememberRates(lane);
  copyExtents(lane, ReactionRow.Extent, ReactionRow.Accepted);
  // The last stage's rates are those at the start of the next step.
  for (let r = 0; r < reactionCount(); r++) {
    const reaction = reactionAt(r);
    const spent = stateOf(reaction, ReactionRow.Extent, lane) >= available(reaction, lane);
    setState(reaction, ReactionRow.Rate, lane, spent ? 0 : value(reaction, Reaction.LastRate, lane));
  }
  nucleate(lane);
  put(timesLeft(), lane, get(timesLeft(), lane) - get(stepSizes(), lane));
}

/** Runs the given lanes through `dt` seconds. Returns those that got there. */
export function integrate(lanes: i32, dt: f64): i32 {
  const hints = table(Plan.StepHint);
  let running = startRates(lanes);
  let finished = 0;
  for (let lane = 0; lane < LANES; lane++) {
    put(timesLeft(), lane, dt);
    if (has(running, lane)) nucleate(lane);
  }
  for (let steps = 0; running !== 0; steps++) {
    for (let lane = 0; lane < LANES; lane++) {
      const left = get(timesLeft(), lane);
      put(
        stepSizes(),
        lane,
        get(hints, lane) > 0 && 1.1 * get(hints, lane) < left ? min(get(hints, lane), left / 2) : left,
      );
    }
    const solved = takeStages(running);
    for (let lane = 0; lane < LANES; lane++) {
      if (!has(running, lane)) continue;
      const step = get(stepSizes(), lane);
      const ratio = has(solved, lane) ? errorRatio(lane) : Infinity;
      const next = step * (ratio < Infinity ? max(0.1, min(5, 0.85 / sqrt(ratio))) : 0.1);
      put(hints, lane, ratio < 0.5 ? max(next, get(hints, lane)) : next);
      if (ratio <= 1) accept(lane);
      if (get(timesLeft(), lane) <= 0) finished |= 1 << lane;
      else if (
        steps === MAX_STEPS ||
        next < 1e-45 * dt ||
        (getIndex(statuses(), lane) === Status.NoSolution && next < 1e-12 * dt)
      ) {
        if (has(solved, lane)) setStatus(lane, Status.NotConverged);
        running &= ~(1 << lane);
      }
    }
    running &= ~finished;
  }
  return finished;
}
