// Kinetic reactions through a span of time: one step of the θ scheme, or each lane's own error-controlled steps of
// Alexander's two-stage, L-stable SDIRK method.
import { equilibrate } from "../equilibrium/equilibrate";
import { setStatus, statuses } from "../equilibrium/outcome";
import { setValue, value } from "../equilibrium/tables";
import { LANES, Plan, Reaction, ReactionRow, Status } from "../layout";
import { clear, get, getIndex, put } from "../math/array";
import { has, row } from "../math/lanes";

import { updateObservables } from "../nodes/partition";
import { count, table } from "../plan";
import { extentVector, solveExtents, spans } from "./extent-system";
import { available, observeRates, reactionAt, reactionCount, setState, stateOf } from "./rates";
import { feasibleShare, releasedBy, solveStage, updateTotals } from "./stage";

const GAMMA: f64 = 1 - Math.SQRT1_2;
/** On the first-order estimate of a step's error; the second-order result is far more accurate. */
const RELATIVE_TOLERANCE: f64 = 5e-4;
/** mol/kgw. */
const ABSOLUTE_TOLERANCE: f64 = 1e-13;
const MAX_STEPS = 20000;
const MAX_SPANS = 80;

function stepSizes(): usize {
  return row(table(Plan.KineticRows), 1);
}

function timesLeft(): usize {
  return row(table(Plan.KineticRows), 2);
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
      setState(reaction, ReactionRow.Nucleated, lane, 0);
    }
  }
  updateTotals();
}

function progress(reaction: usize, lane: i32): f64 {
  return stateOf(reaction, ReactionRow.Extent, lane) - stateOf(reaction, ReactionRow.Accepted, lane);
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
function bySpans(lanes: i32): i32 {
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

/** One step of the θ scheme. Returns the lanes that converged. */
export function thetaStep(lanes: i32, dt: f64, theta: f64): i32 {
  if (theta < 1) {
    lanes = equilibrate(lanes);
    updateObservables();
  }
  for (let lane = 0; lane < LANES; lane++) {
    if (!has(lanes, lane)) continue;
    if (theta < 1) observeRates(lane);
    for (let r = 0; r < reactionCount() && theta < 1; r++) {
      put(extentVector(lane), r, (1 - theta) * dt * stateOf(reactionAt(r), ReactionRow.Rate, lane));
    }
    prepareStage(lane, dt, theta);
  }
  let converged = solveStage(lanes);
  if (converged !== lanes) converged |= bySpans(lanes & ~converged);
  for (let lane = 0; lane < LANES; lane++) if (has(converged, lane)) rememberRates(lane);
  return converged;
}

/** The step's error over its tolerance. The stage's matrix filters it, so that stiff reactions do not inflate it. */
function errorRatio(lane: i32): f64 {
  for (let r = 0; r < reactionCount(); r++) {
    const reaction = reactionAt(r);
    const most = available(reaction, lane) - stateOf(reaction, ReactionRow.Accepted, lane);
    const firstOrder = min(stateOf(reaction, ReactionRow.FirstStage, lane) / GAMMA, most);
    put(extentVector(lane), r, progress(reaction, lane) - firstOrder);
  }
  solveExtents(lane);
  let ratio: f64 = 0;
  for (let r = 0; r < reactionCount(); r++) {
    const reaction = reactionAt(r);
    const initial = value(reaction, Reaction.Initial, lane) / get(table(Plan.Water), lane);
    const left = available(reaction, lane) - stateOf(reaction, ReactionRow.Extent, lane);
    const amount = max(left, 1e-2 * initial) + abs(progress(reaction, lane));
    ratio = max(ratio, abs(get(extentVector(lane), r)) / (RELATIVE_TOLERANCE * amount + ABSOLUTE_TOLERANCE));
  }
  const changes = releasedBy(lane);
  for (let c = 0; c < count(Plan.ComponentCount); c++) {
    const amount = get(row(table(Plan.Scales), c), lane);
    ratio = max(ratio, abs(get(changes, c)) / (RELATIVE_TOLERANCE * amount + ABSOLUTE_TOLERANCE));
  }
  return ratio;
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
  for (let lane = 0; lane < LANES; lane++) if (has(first, lane)) prepareStage(lane, get(stepSizes(), lane), GAMMA);
  return solveStage(first);
}

function accept(lane: i32): void {
  rememberRates(lane);
  copyExtents(lane, ReactionRow.Extent, ReactionRow.Accepted);
  put(timesLeft(), lane, get(timesLeft(), lane) - get(stepSizes(), lane));
}

/** Runs the given lanes through `dt` seconds. Returns those that got there. */
export function integrate(lanes: i32, dt: f64): i32 {
  const hints = table(Plan.StepHint);
  let running = lanes;
  let finished = 0;
  for (let lane = 0; lane < LANES; lane++) put(timesLeft(), lane, dt);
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
