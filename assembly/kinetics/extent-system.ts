// The equations of one implicit stage, ξ = base + span × rate(ξ), linearised for one lane. The equilibrium is nested
// inside: its response to each extent comes from the factors of its own Jacobian.
import { clearPush, prepareResponses, push, respond } from "../equilibrium/sensitivities";
import { value } from "../equilibrium/tables";
import { Coefficient, LANES, Plan } from "../layout";
import { clear, get, put } from "../math/array";
import { slopePart, valuePart } from "../math/dual";
import { clearRows, copyRows, has, increase, mul, PAIR, ROW, read, row } from "../math/lanes";
import { luFactor, luSolve } from "../math/lu";
import { address, count, flag, int, item, real, size, table } from "../plan";
import {
  available,
  canNucleate,
  NUCLEATED,
  observableCount,
  rate,
  reactionAt,
  reactionCount,
  setState,
  stateOf,
  UNDECIDED,
  work,
} from "./rates";
import { KineticRow, Reaction, ReactionRow, Workspace } from "./records";

/** A dissolving mineral with less than this share of its first amount left is gone. */
const EXHAUSTED: f64 = 1e-12;

/** A growing area speeds its own reaction. At the solution that feedback is below ⅔; on the way it is held to this. */
const MAX_AREA_FEEDBACK: f64 = 0.7;

/** Each lane's span: the time, in s, that multiplies the rate in the stage's equation. */
export function spans(): usize {
  return row(table(Plan.KineticRows), KineticRow.Span);
}

/** A step may take at most this share of what is left of a component, or of a shrinking mineral. */
export const FRACTION_TO_BOUNDARY: f64 = 0.999;

/** The part of a workspace that belongs to a lane, where each lane has `length` numbers for each reaction. */
function laneWork(workspace: Workspace, length: i32, lane: i32): usize {
  assert(lane >= 0 && lane < LANES);
  return work(workspace) + ((lane * reactionCount() * length) << 3);
}

export function gradientOf(q: i32, lane: i32): usize {
  if (!ASC_NO_ASSERT) assert(q >= 0 && q < reactionCount());
  return laneWork(Workspace.RateGradients, observableCount(), lane) + ((q * observableCount()) << 3);
}

export function matrix(lane: i32): usize {
  return laneWork(Workspace.ExtentMatrices, reactionCount(), lane);
}

export function pivots(lane: i32): usize {
  return laneWork(Workspace.ExtentPivots, 1, lane);
}

export function extentVector(lane: i32): usize {
  return laneWork(Workspace.ExtentVectors, 1, lane);
}

/** Replaces the lane's `extentVector` by the solution of its linearised equations. */
export function solveExtents(lane: i32): void {
  const vector = extentVector(lane);
  for (let q = 0; q < reactionCount(); q++)
    put(vector, q, get(vector, q) / stateOf(reactionAt(q), ReactionRow.RowScale, lane));
  luSolve(matrix(lane), reactionCount(), pivots(lane), vector);
}

export function responseTo(r: i32): usize {
  return row(table(Plan.Responses), (r + 1) * observableCount());
}

/** How the observables of every lane respond to each extent. */
export function respondToExtents(): void {
  prepareResponses();
  for (let r = 0; r < reactionCount(); r++) {
    const releases = address(reactionAt(r), Reaction.Releases);
    clearPush();
    for (let k = 0; k < size(releases); k++) {
      const release = item(releases, k, Coefficient.Width);
      push(int(release, Coefficient.Index), real(release, Coefficient.Value));
    }
    respond();
    copyRows(responseTo(r), table(Plan.Responses), observableCount());
    const own = int(reactionAt(r), Reaction.ExtentProbe);
    for (let lane = 0; lane < LANES && own !== 0; lane++) put(row(responseTo(r), own), lane, 1);
  }
}

/** The change of rate q along its `gradient`, given the changes of the observables in the rows at `response`. */
export function rateChange(q: i32, gradient: usize, response: usize, lane: i32): f64 {
  const reads = address(reactionAt(q), Reaction.Reads);
  let sum: f64 = 0;
  for (let k = size(reads) - 1; k >= 0; k--) {
    const o = int(item(reads, k, 1), 0);
    sum += get(gradient, o) * get(row(response, o), lane);
  }
  return sum;
}

/** By how many e-folds reaction q would speed itself up over the span, through the water, as growing biomass does. */
export function selfAcceleration(q: i32, lane: i32): f64 {
  return get(spans(), lane) * rateChange(q, gradientOf(q, lane), responseTo(q), lane);
}

/** How far a reaction may go in one step. A shrinking area slows it, so it only nears the end of its mineral. */
export function longestStep(reaction: usize, lane: i32): f64 {
  const left = available(reaction, lane) - stateOf(reaction, ReactionRow.Extent, lane);
  return shrinks(reaction, lane) && left > exhaustionLimit(reaction, lane) ? FRACTION_TO_BOUNDARY * left : left;
}

/** Whether the reaction's area vanishes with its mineral. */
export function shrinks(reaction: usize, lane: i32): bool {
  return flag(reaction, Reaction.AreaDependent) && value(reaction, Reaction.AreaFloor, lane) === 0;
}

/** The mol/kgw below which a dissolving mineral is gone. */
function exhaustionLimit(reaction: usize, lane: i32): f64 {
  return (EXHAUSTED * value(reaction, Reaction.Initial, lane)) / get(table(Plan.Water), lane);
}

/** Sets reaction q's gradient and residual, and the part of its diagonal that its own area makes. */
function evaluateReaction(q: i32, lane: i32): void {
  const reaction = reactionAt(q);
  const span = get(spans(), lane);
  const law = rate(reaction, lane, gradientOf(q, lane));
  if (stateOf(reaction, ReactionRow.Nucleated, lane) === UNDECIDED && canNucleate(reaction, lane))
    setState(reaction, ReactionRow.Nucleated, lane, NUCLEATED);
  const running = stateOf(reaction, ReactionRow.Nucleated, lane) === NUCLEATED;
  const extent = stateOf(reaction, ReactionRow.Extent, lane);
  const most = available(reaction, lane);
  const wanted = stateOf(reaction, ReactionRow.Base, lane) + (running ? span * valuePart(law) : 0);
  const gone = most - extent <= exhaustionLimit(reaction, lane) && valuePart(law) >= 0 && shrinks(reaction, lane);
  setState(reaction, ReactionRow.Residual, lane, wanted - extent);
  setState(reaction, ReactionRow.Diagonal, lane, 1 - min(span * slopePart(law), MAX_AREA_FEEDBACK));
  if (gone || (wanted >= most && extent >= most)) pin(q, lane, most - extent);
  else if (!running) pin(q, lane, wanted - extent);
}

/** Takes reaction q out of the coupling, with a step of its own. */
function pin(q: i32, lane: i32, step: f64): void {
  clear(gradientOf(q, lane), observableCount());
  setState(reactionAt(q), ReactionRow.Residual, lane, step);
  setState(reactionAt(q), ReactionRow.Diagonal, lane, 1);
}

/** Each row is scaled to its largest entry, since rates may differ by forty decades. */
function solveLinearised(lane: i32): void {
  const n = reactionCount();
  const span = get(spans(), lane);
  const jacobian = matrix(lane);
  for (let q = 0; q < n; q++) {
    const reaction = reactionAt(q);
    const gradient = gradientOf(q, lane);
    let largest: f64 = 1;
    for (let r = 0; r < n; r++) {
      const own = r === q ? stateOf(reaction, ReactionRow.Diagonal, lane) : 0;
      put(jacobian, q * n + r, own - span * rateChange(q, gradient, responseTo(r), lane));
      largest = max(largest, abs(get(jacobian, q * n + r)));
    }
    for (let r = 0; r < n; r++) put(jacobian, q * n + r, get(jacobian, q * n + r) / largest);
    setState(reaction, ReactionRow.RowScale, lane, largest);
    put(extentVector(lane), q, stateOf(reaction, ReactionRow.Residual, lane));
  }
  luFactor(jacobian, n, pivots(lane));
  solveExtents(lane);
}

/** The reaction that the step would soonest take past its `longestStep`, or −1. */
function firstOverrun(lane: i32): i32 {
  let first = -1;
  let soonest: f64 = 1 - 1e-9;
  for (let r = 0; r < reactionCount(); r++) {
    const step = get(extentVector(lane), r);
    if (!(step > 0) || !(longestStep(reactionAt(r), lane) / step < soonest)) continue;
    soonest = longestStep(reactionAt(r), lane) / step;
    first = r;
  }
  return first;
}

/** Leaves Newton's step for the lane's extents in its `extentVector`. The others adapt to a mineral that runs out. */
export function linearise(lane: i32): void {
  for (let q = 0; q < reactionCount(); q++) evaluateReaction(q, lane);
  solveLinearised(lane);
  for (let round = 0, q = firstOverrun(lane); q >= 0 && round < reactionCount(); round++, q = firstOverrun(lane)) {
    pin(q, lane, longestStep(reactionAt(q), lane));
    solveLinearised(lane);
  }
  // The step of a reaction that no other affects, a pinned one too, comes back exactly, whatever the pivoting did to it.
  for (let q = 0; q < reactionCount(); q++) {
    const reaction = reactionAt(q);
    const step = stateOf(reaction, ReactionRow.Residual, lane) / stateOf(reaction, ReactionRow.Diagonal, lane);
    if (isZero(gradientOf(q, lane))) put(extentVector(lane), q, step);
  }
}

function isZero(gradient: usize): bool {
  for (let o = observableCount() - 1; o >= 0; o--) if (get(gradient, o) !== 0) return false;
  return true;
}

/** Adds what the reactions do about a push to the dissolved totals in `Responses`. */
export function respondWithKinetics(lanes: i32): void {
  const response = table(Plan.Responses);
  const n = reactionCount();
  const extents = work(Workspace.ExtentResponses);
  clearRows(extents, n);
  for (let lane = 0; lane < LANES; lane++) {
    if (!has(lanes, lane)) continue;
    const vector = extentVector(lane);
    for (let q = 0; q < n; q++) put(vector, q, get(spans(), lane) * rateChange(q, gradientOf(q, lane), response, lane));
    solveExtents(lane);
    for (let r = 0; r < n; r++) put(row(extents, r), lane, get(vector, r));
  }
  const end = row(0, count(Plan.MobileCount));
  for (let r = 0; r < n; r++) {
    const toExtent = responseTo(r);
    for (let at: usize = 0; at < end; at += PAIR)
      increase(response + at, mul(read(row(extents, r) + (at % ROW)), read(toExtent + at)));
  }
}
