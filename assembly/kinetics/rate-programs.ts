// What the exponential method must watch in a law that is an expression: its branches, and whether it reads the step's length.
import { branchesOf } from "../expression/evaluate";
import { LANES } from "../layout";
import { get, put } from "../math/array";
import { has, lanesOf, PAIR, ROW, read, sub, times, write } from "../math/lanes";
import { address, flag } from "../plan";
import { evaluateLaws } from "./rate-laws";
import { copyVector, entry, laneRow, ofLane, reactionAt, reactionCount } from "./reactions";
import { EulerVector, KineticRow, Reaction, Vector } from "./records";

/** A step in which a law changes branch is at most this share of the span, so that it does not leap over a whole branch. */
const LONGEST_ACROSS_BRANCHES: f64 = 0.2;
/** 2⁻⁶⁴, by which a step is scaled and scaled back without rounding. */
const BRIEF: f64 = 1.0 / 4294967296.0 / 4294967296.0;

export function lastBranches(q: i32, lane: i32): f64 {
  return branchesOf(address(reactionAt(q), Reaction.Expression), lane) as f64;
}

export function keepBranches(to: i32, lanes: i32): void {
  for (let q = 0; q < reactionCount(); q++) {
    if (!flag(reactionAt(q), Reaction.Expression)) continue;
    for (let lane = 0; lane < LANES; lane++) if (has(lanes, lane)) put(entry(to, q), lane, lastBranches(q, lane));
  }
}

/** The share of the lane's step that the branches of its laws allow. */
export function shareAcrossBranches(lane: i32, dt: f64): f64 {
  const share = (LONGEST_ACROSS_BRANCHES * dt) / ofLane(KineticRow.StepSize, lane);
  for (let q = 0; q < reactionCount() && share < 1; q++) {
    if (flag(reactionAt(q), Reaction.Expression) && lastBranches(q, lane) !== get(entry(Vector.Branches, q), lane))
      return 0.9 * share;
  }
  return 1;
}

function scaleSteps(factor: f64): void {
  const steps = laneRow(KineticRow.StepSize);
  for (let v: usize = 0; v < ROW; v += PAIR) write(steps + v, times(factor, read(steps + v)));
}

/** Keeps the laws' values for a step of half the length. */
export function evaluateHalfStep(lanes: i32): void {
  scaleSteps(0.5);
  evaluateLaws(lanes, false);
  copyVector(Vector.Result, Vector.Law, lanes);
  scaleSteps(2);
}

/** Keeps the branches that the laws take for a very short step, in which none would save more than there is. */
export function keepBriefBranches(lanes: i32): void {
  scaleSteps(BRIEF);
  evaluateLaws(lanes, false);
  keepBranches(EulerVector.BriefBranches, lanes);
  scaleSteps(1 / BRIEF);
}

/** The lanes in which the laws differ from those values, as when a program saves no more than there is. They are no rates of change. */
export function dependingOnStep(): i32 {
  let lanes = 0;
  for (let q = 0; q < reactionCount(); q++) {
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const law = read(entry(Vector.Law, q) + v);
      const difference = f64x2.abs(sub(law, read(entry(Vector.Result, q) + v)));
      lanes |= lanesOf(f64x2.gt(difference, times(1e-9, f64x2.abs(law))), v);
    }
  }
  return lanes;
}
