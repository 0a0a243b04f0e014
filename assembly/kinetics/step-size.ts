// Each lane's clock, and the length of its next step of the exponential method.
import { setStatus, statuses, worstEquations } from "../equilibrium/outcome";
import { unknownCount } from "../equilibrium/tables";
import { Plan, Status } from "../layout";
import { addTo, get, getIndex, put, putIndex } from "../math/array";
import { table } from "../plan";
import { gamma } from "./extent-system";
import { entry, laneRow, ofLane, reactionCount, setOfLane, statesTolerances } from "./reactions";
import { KineticRow, Vector } from "./records";
import { rememberRates } from "./theta-step";

/** What a step is multiplied by if it leads where there is no equilibrium, or Newton's method does not converge. */
export const RETREAT: f64 = 0.2;
const MAX_GROWTH: f64 = 30;

/** Starts a step of about that length, which leaves no sliver of the span. */
export function chooseStep(lane: i32, wanted: f64): void {
  const left = ofLane(KineticRow.TimeLeft, lane);
  const step = wanted > 0 && 1.1 * wanted < left ? min(wanted, left / 2) : left;
  setOfLane(KineticRow.StepSize, lane, step);
  setOfLane(KineticRow.Span, lane, gamma() * step);
  setOfLane(KineticRow.Iterations, lane, 0);
}

export function growthFor(ratio: f64): f64 {
  return ratio < Infinity ? max(0.03, min(MAX_GROWTH, 0.8 / Math.cbrt(ratio))) : RETREAT;
}

/**
 * Shortens the lane's step by `factor`, and returns whether it is still worth trying. The error of a step that spans a transient
 * hardly falls with its length, so each further rejection cuts deeper.
 */
export function reject(lane: i32, factor: f64, dt: f64): bool {
  const cut = min(factor, Math.pow(0.3, min(ofLane(KineticRow.Rejections, lane), 6)));
  const step = cut * ofLane(KineticRow.StepSize, lane);
  addTo(laneRow(KineticRow.Rejections), lane, 1);
  chooseStep(lane, step);
  return step > (getIndex(statuses(), lane) === Status.NoSolution ? 1e-12 : 1e-45) * dt;
}

/**
 * Moves the lane's clock, and chooses its next step. What follows the first step of a call is the hint for the next call. Rate
 * programs are told their last step instead.
 */
export function accept(lane: i32, dt: f64): void {
  const step = ofLane(KineticRow.StepSize, lane);
  const growth = growthFor(ofLane(KineticRow.ErrorRatio, lane));
  const next = step * (ofLane(KineticRow.Rejections, lane) > 0 ? min(growth, 2) : growth);
  if (statesTolerances()) put(table(Plan.StepHint), lane, step);
  else if (ofLane(KineticRow.TimeLeft, lane) === dt) put(table(Plan.StepHint), lane, next);
  addTo(laneRow(KineticRow.TimeLeft), lane, -step);
  setOfLane(KineticRow.Rejections, lane, 0);
  rememberRates(lane, step);
  chooseStep(lane, next);
}

/** A span that needed no step has no estimate of its error, and so leaves no hint for the next call. */
export function acceptSettled(lane: i32, dt: f64): void {
  put(table(Plan.StepHint), lane, statesTolerances() ? dt : 0);
  rememberRates(lane, dt);
}

/** Names the reaction whose step is the largest beside what it tolerates, for the message of a failure. */
export function blameReaction(lane: i32): void {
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
