// Kinetic reactions through a span of time, by an implicit exponential method of third order. A step linearises the rates at
// its end, and follows that linear system exactly from its start, so a transient costs no steps for being fast.
//
// The linearisation at the start predicts where the end lies, and Newton's method corrects that. One correction nearly always
// suffices, and the next step starts from the same linearisation, so a step costs one equilibrium. Each lane has its own step.
// In a round, every lane is linearised where it stands, and then iterates, accepts its step or rejects it.
import { equilibrate } from "../equilibrium/equilibrate";
import { setStatus, statuses, worstEquations } from "../equilibrium/outcome";
import { unknownCount } from "../equilibrium/tables";
import { LANES, Plan, Status } from "../layout";
import { addTo, get, getIndex, put, putIndex } from "../math/array";
import { add, choose, clearRows, conditionOf, has, PAIR, ROW, read, write } from "../math/lanes";
import { addProduct, copyLanes, lanesAtMost } from "../math/rows";
import { count, table } from "../plan";
import { dampOscillations, exhausting, gamma, isPinned, newtonStep } from "./extent-system";
import { equilibrateAtExtents, jacobianAt, linearise, updateTotals } from "./linearisation";
import {
  advance,
  copyVector,
  entry,
  laneRow,
  ofLane,
  reactionCount,
  saveExtents,
  setExtents,
  setOfLane,
  vector,
  work,
} from "./reactions";
import { KineticRow, Vector, Workspace } from "./records";
import { estimateError, measureStep, reversingGrowth, setWeights, stalling, stayingLinear } from "./step-error";
import { limitDraws, resetShares, shareWithinGains, takeShares } from "./supplies";
import { rememberRates } from "./theta-step";
import { forecastExcess, nucleate, shareToRegrowth, shareToThreshold } from "./thresholds";

const MAX_ROUNDS = 100000;
const MAX_ITERATIONS = 8;
/** Newton's method has converged when its step is within this many tolerances. What is left is about its square. */
const NEWTON_TOLERANCE: f64 = 1;
/** A last correction below this share of every amount is left out, which saves an equilibrium. */
const NEGLIGIBLE_CORRECTION: f64 = 1e-9;
/** A change below this share of every total is within the residual of the equilibrium, which then still holds. */
const NOISE: f64 = 2e-10;
/** What a step is multiplied by if it leads where there is no equilibrium, or Newton's method does not converge. */
const RETREAT: f64 = 0.2;
const MAX_GROWTH: f64 = 30;
/** A node that is predicted to change by less than this share of every amount tries the whole span in one step. */
const SMALL_CHANGE: f64 = 0.05;

/** Makes the present extents and their linearisation the start of the next step. */
function keepAsStart(lanes: i32): void {
  saveExtents(Vector.Base, lanes);
  copyVector(Vector.StartLaw, Vector.Law, lanes);
  copyVector(Vector.StartOwnSlope, Vector.OwnSlope, lanes);
  copyLanes(work(Workspace.StartJacobian), work(Workspace.Jacobian), reactionCount() * reactionCount(), lanes);
  copyLanes(work(Workspace.AcceptedVariables), table(Plan.Variables), count(Plan.VariableCount), lanes);
  nucleate(lanes);
}

function returnToStart(lanes: i32): void {
  setExtents(Vector.Base, lanes);
  copyVector(Vector.Law, Vector.StartLaw, lanes);
  copyVector(Vector.OwnSlope, Vector.StartOwnSlope, lanes);
  copyLanes(work(Workspace.Jacobian), work(Workspace.StartJacobian), reactionCount() * reactionCount(), lanes);
  copyLanes(table(Plan.Variables), work(Workspace.AcceptedVariables), count(Plan.VariableCount), lanes);
}

/** Starts a step of about that length, which leaves no sliver of the span. */
function chooseStep(lane: i32, wanted: f64): void {
  const left = ofLane(KineticRow.TimeLeft, lane);
  const step = wanted > 0 && 1.1 * wanted < left ? min(wanted, left / 2) : left;
  setOfLane(KineticRow.StepSize, lane, step);
  setOfLane(KineticRow.Span, lane, gamma() * step);
  setOfLane(KineticRow.Iterations, lane, 0);
}

/** Takes as much of `Vector.Step` as is safe. */
function takeStep(lanes: i32, oscillating: i32): void {
  resetShares();
  shareWithinGains();
  if (oscillating !== 0) dampOscillations(oscillating);
  takeShares();
  limitDraws(lanes);
  advance(lanes);
  copyVector(Vector.LastStep, Vector.Step, lanes);
}

/** Those of the lanes whose Newton step is the last that is needed. */
function converging(lanes: i32): i32 {
  measureStep();
  lanes &= lanesAtMost(laneRow(KineticRow.StepNorm), NEWTON_TOLERANCE);
  for (let q = 0; q < reactionCount() && lanes !== 0; q++) lanes &= ~exhausting(q);
  return lanes;
}

/** Adds the third-order term to the step of some lanes. */
function addCorrection(lanes: i32): void {
  for (let q = 0; q < reactionCount(); q++) {
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const step = entry(Vector.Step, q) + v;
      const corrected = f64x2.pmin(
        add(read(step), read(entry(Vector.Correction, q) + v)),
        read(entry(Vector.Room, q) + v),
      );
      write(step, choose(v128.andnot(conditionOf(lanes, v), isPinned(q, v)), corrected, read(step)));
    }
  }
}

/** Moves every lane's `Vector.Law` along `Vector.Step`. */
function forecastLaws(): void {
  for (let q = 0; q < reactionCount(); q++) {
    addProduct(entry(Vector.Law, q), entry(Vector.OwnSlope, q), entry(Vector.Step, q));
    for (let r = 0; r < reactionCount(); r++) addProduct(entry(Vector.Law, q), jacobianAt(q, r), entry(Vector.Step, r));
  }
}

function growthFor(ratio: f64): f64 {
  return ratio < Infinity ? max(0.1, min(MAX_GROWTH, 0.8 / Math.cbrt(ratio))) : RETREAT;
}

/** Names the reaction whose step is the largest beside what it tolerates, for the message of a failure. */
function blameReaction(lane: i32): void {
  let worst = 0;
  let largest: f64 = 0;
  for (let q = 0; q < reactionCount(); q++) {
    let size = abs(get(entry(Vector.Step, q), lane)) + abs(get(entry(Vector.Correction, q), lane));
    if (!isFinite(get(entry(Vector.Law, q), lane))) size = Infinity;
    if (!(size > largest)) continue;
    largest = size;
    worst = q;
  }
  putIndex(worstEquations(), lane, unknownCount() + worst);
  setStatus(lane, Status.NotConverged);
}

/**
 * Shortens the lane's step by `factor`, and returns whether it is still worth trying. The error of a step that spans a transient
 * hardly falls with its length, so each further rejection cuts deeper.
 */
function reject(lane: i32, factor: f64, dt: f64): bool {
  const step = ofLane(KineticRow.StepSize, lane) * factor * Math.pow(0.3, min(ofLane(KineticRow.Rejections, lane), 4));
  addTo(laneRow(KineticRow.Rejections), lane, 1);
  chooseStep(lane, step);
  return step > (getIndex(statuses(), lane) === Status.NoSolution ? 1e-12 : 1e-45) * dt;
}

/** Moves the lane's clock, and chooses its next step. What follows the first step of a call is the hint for the next call. */
function accept(lane: i32, dt: f64): void {
  const step = ofLane(KineticRow.StepSize, lane);
  const growth = growthFor(ofLane(KineticRow.ErrorRatio, lane));
  const next = step * (ofLane(KineticRow.Rejections, lane) > 0 ? min(growth, 2) : growth);
  if (ofLane(KineticRow.TimeLeft, lane) === dt) put(table(Plan.StepHint), lane, next);
  addTo(laneRow(KineticRow.TimeLeft), lane, -step);
  setOfLane(KineticRow.Rejections, lane, 0);
  rememberRates(lane, step);
  chooseStep(lane, next);
}

/** Those of the lanes that change so little in the whole span that the prediction is the answer. */
function settledLanes(lanes: i32): i32 {
  lanes = converging(lanes);
  if (lanes === 0) return 0;
  forecastExcess();
  for (let lane = 0; lane < LANES; lane++) if (has(lanes, lane) && shareToThreshold(lane) < 1) lanes &= ~(1 << lane);
  return lanes & stayingLinear() & ~reversingGrowth();
}

/** Sets each lane's `KineticRow.Growth`, which is below 1 if its step must be rejected. Returns the lanes whose step is complete. */
function judge(lanes: i32, tolerance: f64): i32 {
  newtonStep(lanes, true);
  estimateError(tolerance);
  forecastExcess();
  const reversed = reversingGrowth();
  let complete = converging(lanes) & ~stalling();
  for (let lane = 0; lane < LANES; lane++) {
    if (!has(lanes, lane)) continue;
    const ratio = has(reversed, lane) ? Infinity : ofLane(KineticRow.ErrorRatio, lane);
    addTo(laneRow(KineticRow.Iterations), lane, 1);
    setStatus(lane, Status.Converged);
    let growth: f64 = 1;
    if (!(ratio <= 1)) growth = growthFor(ratio);
    else if (has(complete, lane)) growth = min(shareToThreshold(lane), shareToRegrowth(lane));
    else if (ofLane(KineticRow.Iterations, lane) === MAX_ITERATIONS) growth = RETREAT;
    setOfLane(KineticRow.Growth, lane, growth);
    if (growth < 1) complete &= ~(1 << lane);
  }
  return complete;
}

/** Of the lanes whose step is complete, those that have reached the end of the span, and are as good as there already. */
function arrived(lanes: i32, tolerance: f64): i32 {
  for (let lane = 0; lane < LANES; lane++) {
    const distance = tolerance * (ofLane(KineticRow.StepNorm, lane) + ofLane(KineticRow.ErrorRatio, lane));
    const last = ofLane(KineticRow.StepSize, lane) === ofLane(KineticRow.TimeLeft, lane);
    if (!(last && distance <= NEGLIGIBLE_CORRECTION)) lanes &= ~(1 << lane);
  }
  return lanes;
}

/** Linearises the lanes as they were loaded, and puts the prediction for the whole span in `Vector.Step`. */
function start(lanes: i32, dt: f64, tolerance: f64): void {
  linearise(lanes);
  setWeights(tolerance);
  clearRows(vector(Vector.Step), reactionCount());
  forecastExcess();
  keepAsStart(lanes);
  for (let lane = 0; lane < LANES; lane++) {
    setOfLane(KineticRow.TimeLeft, lane, dt);
    setOfLane(KineticRow.Rejections, lane, 0);
    chooseStep(lane, dt);
  }
  newtonStep(lanes, true);
}

/** Where the prediction for the whole span is no small change, predicts a first step like that of the last call instead. */
function followHints(lanes: i32, dt: f64, tolerance: f64): void {
  let shortened = 0;
  for (let lane = 0; lane < LANES; lane++) {
    if (!has(lanes, lane) || tolerance * ofLane(KineticRow.StepNorm, lane) <= SMALL_CHANGE) continue;
    chooseStep(lane, get(table(Plan.StepHint), lane));
    if (ofLane(KineticRow.StepSize, lane) < dt) shortened |= 1 << lane;
  }
  if (shortened !== 0) newtonStep(lanes, true);
}

/** Takes steps from the first prediction on, and returns the lanes that reach the end. Some have moved since their last equilibrium. */
function march(lanes: i32, dt: f64, tolerance: f64): i32 {
  let running = lanes;
  let finished = 0;
  for (let round = 0; running !== 0; round++) {
    const solved = equilibrateAtExtents(running);
    linearise(solved);
    setWeights(tolerance);
    const complete = judge(solved, tolerance);
    let rejected = running & ~solved;
    let repeating = 0;
    for (let lane = 0; lane < LANES; lane++) {
      if (has(solved, lane) && ofLane(KineticRow.Growth, lane) < 1) rejected |= 1 << lane;
      if (ofLane(KineticRow.Iterations, lane) > 1) repeating |= 1 << lane;
    }
    const staying = arrived(complete, tolerance);
    addCorrection(complete);
    takeStep(solved & ~rejected & ~staying, repeating & solved & ~complete);
    forecastLaws();
    forecastExcess();
    for (let lane = 0; lane < LANES; lane++) {
      if (has(complete, lane)) {
        accept(lane, dt);
        setOfLane(KineticRow.Stale, lane, has(staying, lane) ? 0 : 1);
        if (ofLane(KineticRow.TimeLeft, lane) <= 0) finished |= 1 << lane;
      }
      if (!has(running & ~finished, lane)) continue;
      const factor = has(solved, lane) ? ofLane(KineticRow.Growth, lane) : RETREAT;
      if (round < MAX_ROUNDS && (!has(rejected, lane) || reject(lane, factor, dt))) continue;
      if (has(solved, lane)) blameReaction(lane);
      running &= ~(1 << lane);
    }
    running &= ~finished;
    const starting = running & (complete | rejected);
    if (starting === 0) continue;
    keepAsStart(starting & complete);
    if ((starting & rejected) !== 0) returnToStart(starting & rejected);
    updateTotals();
    newtonStep(starting, true);
    takeStep(starting, 0);
  }
  return finished;
}

/** Runs the given lanes through `dt` seconds, each step to that relative tolerance. Returns those that got there. */
export function integrate(lanes: i32, dt: f64, tolerance: f64): i32 {
  lanes = equilibrateAtExtents(lanes);
  start(lanes, dt, tolerance);
  const settled = settledLanes(lanes);
  followHints(lanes, dt, tolerance);
  takeStep(lanes, 0);
  for (let lane = 0; lane < LANES; lane++) {
    if (!has(settled, lane)) continue;
    rememberRates(lane, dt);
    setOfLane(KineticRow.Stale, lane, tolerance * ofLane(KineticRow.StepNorm, lane) > NOISE ? 1 : 0);
  }
  const finished = settled | march(lanes & ~settled, dt, tolerance);
  const stale = finished & ~lanesAtMost(laneRow(KineticRow.Stale), 0);
  updateTotals();
  return stale === 0 ? finished : (finished & ~stale) | equilibrate(stale);
}
