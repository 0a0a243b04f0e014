// Kinetic reactions through a span of time, by an implicit exponential method of third order. A step linearises the rates at
// its end, and follows that linear system exactly from its start, so a transient costs no steps for being fast.
//
// The linearisation at the start predicts where the end lies, and Newton's method corrects that. One correction nearly always
// suffices, and the next step starts from the same linearisation, so a step costs one equilibrium. Each lane has its own step.
// In a round, every lane is linearised where it stands, and then iterates, accepts its step or rejects it.
import { equilibrate } from "../equilibrium/equilibrate";
import { setStatus } from "../equilibrium/outcome";
import { LANES, Plan, Status } from "../layout";
import { addTo, get } from "../math/array";
import { add, choose, clearRows, conditionOf, has, PAIR, ROW, read, write } from "../math/lanes";
import { addProduct, copyLanes, lanesAtMost } from "../math/rows";
import { count, table } from "../plan";
import { measureStep, setWeights } from "./error-norm";
import { dampOscillations, exhausting, isPinned, newtonStep } from "./extent-system";
import { outgrowing } from "./growth";
import { equilibrateAtExtents, jacobianAt, linearise, updateTotals } from "./linearisation";
import { dependingOnStep, evaluateHalfStep, keepBranches, shareAcrossBranches } from "./rate-programs";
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
  statesTolerances,
  vector,
  work,
} from "./reactions";
import { KineticRow, Vector, Workspace } from "./records";
import { estimateError, measureStartRates, stalling, stayingLinear } from "./step-error";
import { accept, acceptSettled, blameReaction, chooseStep, growthFor, RETREAT, reject } from "./step-size";
import { limitDraws, resetShares, shareWithinGains, takeShares } from "./supplies";
import { forecastExcess, nucleate, shareToRegrowth, shareToThreshold } from "./thresholds";

const MAX_ROUNDS = 100000;
/** Rate programs that take more rounds than this have jumps or a tight tolerance, which extrapolation follows better. */
const MAX_PROGRAM_ROUNDS = 100;
const MAX_ITERATIONS = 8;
/** Newton's method has converged when its step is within this many tolerances. What is left is about its square. */
const NEWTON_TOLERANCE: f64 = 1;
/** A last correction below this share of every amount is left out, which saves an equilibrium. */
const NEGLIGIBLE_CORRECTION: f64 = 1e-9;
/** A change below this share of every total is within the residual of the equilibrium, which then still holds. */
const NOISE: f64 = 2e-10;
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
  keepBranches(Vector.Branches, lanes);
}

function returnToStart(lanes: i32): void {
  setExtents(Vector.Base, lanes);
  copyVector(Vector.Law, Vector.StartLaw, lanes);
  copyVector(Vector.OwnSlope, Vector.StartOwnSlope, lanes);
  copyLanes(work(Workspace.Jacobian), work(Workspace.StartJacobian), reactionCount() * reactionCount(), lanes);
  copyLanes(table(Plan.Variables), work(Workspace.AcceptedVariables), count(Plan.VariableCount), lanes);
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

/** Those of the lanes that change so little in the whole span that the prediction is the answer. */
function settledLanes(lanes: i32): i32 {
  lanes = converging(lanes);
  if (lanes === 0) return 0;
  forecastExcess();
  for (let lane = 0; lane < LANES; lane++) if (has(lanes, lane) && shareToThreshold(lane) < 1) lanes &= ~(1 << lane);
  lanes &= stayingLinear();
  return lanes & ~outgrowing(lanes);
}

/** Sets each lane's `KineticRow.Growth`, which is below 1 if its step must be rejected. Returns the lanes whose step is complete. */
function judge(lanes: i32, dt: f64, tolerance: f64): i32 {
  newtonStep(lanes, true);
  estimateError(tolerance);
  forecastExcess();
  const growing = outgrowing(lanes);
  let complete = converging(lanes) & ~stalling();
  for (let lane = 0; lane < LANES; lane++) {
    if (!has(lanes, lane)) continue;
    const ratio = has(growing, lane) ? Infinity : ofLane(KineticRow.ErrorRatio, lane);
    addTo(laneRow(KineticRow.Iterations), lane, 1);
    setStatus(lane, Status.Converged);
    let growth: f64 = 1;
    if (!(ratio <= 1)) growth = growthFor(ratio);
    else if (has(complete, lane))
      growth = min(min(shareToThreshold(lane), shareToRegrowth(lane)), shareAcrossBranches(lane, dt));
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

/** Brings the lanes to equilibrium at their extents, and linearises them there. Returns those for which that could be done. */
function evaluate(lanes: i32, tolerance: f64): i32 {
  const solved = equilibrateAtExtents(lanes);
  if (statesTolerances()) evaluateHalfStep(solved);
  linearise(solved);
  setWeights(tolerance);
  return statesTolerances() ? solved & ~dependingOnStep() : solved;
}

/** Linearises the lanes as they were loaded, and puts the prediction for the whole span in `Vector.Step`. Returns the lanes that have one. */
function start(lanes: i32, dt: f64, tolerance: f64): i32 {
  for (let lane = 0; lane < LANES; lane++) {
    setOfLane(KineticRow.Rejections, lane, 0);
    chooseStep(lane, dt);
  }
  lanes = evaluate(lanes, tolerance);
  clearRows(vector(Vector.Step), reactionCount());
  forecastExcess();
  keepAsStart(lanes);
  newtonStep(lanes, true);
  return lanes;
}

/**
 * Where the prediction for the whole span is no small change, predicts a shorter first step: one like that of the last call, or
 * else one in which the present rates make about the change that a third-order step can follow.
 */
function shortenFirstSteps(predicted: i32, dt: f64, tolerance: f64): void {
  const lanes = predicted & ~lanesAtMost(laneRow(KineticRow.StepNorm), SMALL_CHANGE / tolerance);
  if (lanes === 0) return;
  if ((lanes & lanesAtMost(table(Plan.StepHint), 0)) !== 0) measureStartRates();
  for (let lane = 0; lane < LANES; lane++) {
    if (!has(lanes, lane)) continue;
    const hint = get(table(Plan.StepHint), lane);
    chooseStep(
      lane,
      hint > 0 ? hint : (dt * Math.cbrt(10 * tolerance)) / (tolerance * ofLane(KineticRow.ErrorRatio, lane)),
    );
  }
  newtonStep(predicted, true);
}

/** Takes steps from the first prediction on, and returns the lanes that reach the end. Some have moved since their last equilibrium. */
function march(lanes: i32, dt: f64, tolerance: f64): i32 {
  let running = lanes;
  let finished = 0;
  const rounds = statesTolerances() ? MAX_PROGRAM_ROUNDS : MAX_ROUNDS;
  for (let round = 0; running !== 0; round++) {
    const solved = evaluate(running, tolerance);
    const complete = judge(solved, dt, tolerance);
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
      if (!has(running & ~complete, lane)) continue;
      const factor = has(solved, lane) ? ofLane(KineticRow.Growth, lane) : RETREAT;
      if (round < rounds && (!has(rejected, lane) || reject(lane, factor, dt))) continue;
      if (has(solved, lane)) blameReaction(lane);
      running &= ~(1 << lane);
    }
    running &= ~finished;
    const starting = running & (complete | rejected);
    if (starting === 0) continue;
    keepAsStart(starting & complete);
    if (round >= rounds) {
      for (let lane = 0; lane < LANES; lane++) if (has(running, lane)) blameReaction(lane);
      break;
    }
    if ((starting & rejected) !== 0) returnToStart(starting & rejected);
    updateTotals();
    newtonStep(starting, true);
    takeStep(starting, 0);
  }
  return finished;
}

/**
 * Runs the given lanes through `dt` seconds, each step to that relative tolerance. Returns those that got there. The others
 * have got as far as `Vector.Base`, with `KineticRow.TimeLeft` to go.
 */
export function integrate(lanes: i32, dt: f64, tolerance: f64): i32 {
  lanes = start(lanes, dt, tolerance);
  const settled = settledLanes(lanes);
  shortenFirstSteps(lanes, dt, tolerance);
  takeStep(lanes, 0);
  for (let lane = 0; lane < LANES; lane++) {
    if (!has(settled, lane)) continue;
    acceptSettled(lane, dt);
    setOfLane(KineticRow.Stale, lane, tolerance * ofLane(KineticRow.StepNorm, lane) > NOISE ? 1 : 0);
  }
  const finished = settled | march(lanes & ~settled, dt, tolerance);
  const stale = finished & ~lanesAtMost(laneRow(KineticRow.Stale), 0);
  updateTotals();
  return stale === 0 ? finished : (finished & ~stale) | equilibrate(stale);
}
