// The equations of one implicit stage, ξ = base + span × rate(ξ), linearised for one lane. The equilibrium is nested
// inside: its response to each extent comes from the factors of its own Jacobian.
import { clearPush, prepareResponses, push, respond } from "../equilibrium/sensitivities";
import { value } from "../equilibrium/tables";
import { Coefficient, LANES, Plan, Reaction, ReactionRow } from "../layout";
import { clear, get, put } from "../math/array";
import { clearRows, copyRows, has, increase, mul, PAIR, ROW, read, row } from "../math/lanes";
import { luFactor, luSolve } from "../math/lu";
import { address, count, flag, int, item, real, size, table } from "../plan";
import {
  available,
  byExtent,
  canNucleate,
  observableCount,
  rate,
  reactionAt,
  reactionCount,
  setState,
  stateOf,
} from "./rates";

/** A dissolving mineral with less than this share of its first amount left is gone. */
const EXHAUSTED: f64 = 1e-12;

/** A growing area speeds its own reaction. At the solution that feedback is below ⅔; on the way it is held to this. */
const MOST_GROWTH: f64 = 0.7;

/** Each lane's span: the time, in s, that multiplies the rate in the stage's equation. */
export function spans(): usize {
  return table(Plan.KineticRows);
}

/** A lane's work: the rates' gradients, the factors of the matrix, their pivots, and one vector. */
function gradients(lane: i32): usize {
  const n = reactionCount();
  return table(Plan.KineticWork) + ((lane * n * (observableCount() + n + 2)) << 3);
}

function gradientOf(q: i32, lane: i32): usize {
  return gradients(lane) + ((q * observableCount()) << 3);
}

function matrix(lane: i32): usize {
  return gradients(lane) + ((reactionCount() * observableCount()) << 3);
}

function pivots(lane: i32): usize {
  return matrix(lane) + ((reactionCount() * reactionCount()) << 3);
}

export function extentVector(lane: i32): usize {
  return pivots(lane) + (reactionCount() << 3);
}

/** Replaces the lane's `extentVector` by the solution of its linearised equations. */
export function solveExtents(lane: i32): void {
  luSolve(matrix(lane), reactionCount(), pivots(lane), extentVector(lane));
}

function responseTo(r: i32): usize {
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
  }
}

/** The change of rate q along its `gradient`, given the changes of the observables in the rows at `response`. */
function rateChange(q: i32, gradient: usize, response: usize, lane: i32): f64 {
  const reads = address(reactionAt(q), Reaction.Reads);
  let sum: f64 = 0;
  for (let k = size(reads) - 1; k >= 0; k--) {
    const o = int(item(reads, k, 1), 0);
    sum += get(gradient, o) * get(row(response, o), lane);
  }
  return sum;
}

/** Leaves Newton's step for the lane's extents in its `extentVector`. */
export function linearise(lane: i32): void {
  const n = reactionCount();
  const span = get(spans(), lane);
  const jacobian = matrix(lane);
  for (let q = 0; q < n; q++) {
    const reaction = reactionAt(q);
    const gradient = gradientOf(q, lane);
    const law = rate(reaction, lane, gradient);
    if (canNucleate(reaction, lane)) setState(reaction, ReactionRow.Nucleated, lane, 1);
    const running = stateOf(reaction, ReactionRow.Nucleated, lane) > 0;
    const extent = stateOf(reaction, ReactionRow.Extent, lane);
    const most = available(reaction, lane);
    const wanted = stateOf(reaction, ReactionRow.Base, lane) + (running ? span * law : 0);
    const crumb = (EXHAUSTED * value(reaction, Reaction.Initial, lane)) / get(table(Plan.Water), lane);
    const gone = most - extent <= crumb && law >= 0 && flag(reaction, Reaction.AreaDependent);
    // A shrinking area slows its own reaction, so only a law of constant area is cut off before it gets there.
    const spent =
      gone ||
      (wanted >= most && (byExtent === 0 || stateOf(reaction, ReactionRow.Base, lane) >= most) && extent >= most);
    if (spent || !running) clear(gradient, observableCount());
    for (let r = 0; r < n; r++) {
      const own = r === q ? 1 - (spent || !running ? 0 : min(span * byExtent, MOST_GROWTH)) : 0;
      put(jacobian, q * n + r, own - span * rateChange(q, gradient, responseTo(r), lane));
    }
    put(extentVector(lane), q, (spent ? most : wanted) - extent);
  }
  luFactor(jacobian, n, pivots(lane));
  solveExtents(lane);
}

/** Adds what the reactions do about a push to the dissolved totals in `Responses`. */
export function respondWithKinetics(lanes: i32): void {
  const response = table(Plan.Responses);
  const n = reactionCount();
  const extents = table(Plan.ExtentResponses);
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
