// One implicit stage for a batch, ξ = base + span × rate(ξ): Newton on the extents, each lane with a span of its own.
import { setStatus, worstEquations } from "../equilibrium/outcome";
import { NEGLIGIBLE } from "../equilibrium/start";
import { unknownCount } from "../equilibrium/tables";
import { hasFixedEquations } from "../equilibrium/warm-start";
import { LANES, Plan, Status } from "../layout";
import { addTo, get, put, putIndex } from "../math/array";
import { add, clearRows, conditionOf, has, lanesOf, PAIR, ROW, read, row, splat, times, write } from "../math/lanes";
import { combineMagnitudes } from "../math/programs";
import { count, table } from "../plan";
import { dampOscillations, exhausting, findRoom, newtonStep } from "./extent-system";
import { equilibrateAtExtents, linearise, lineariseAtWarmStart, updateTotals } from "./linearisation";
import { canNucleate } from "./rate-laws";
import { advance, copyVector, entry, extentOf, reactionCount, vector } from "./reactions";
import { Vector } from "./records";
import {
  capacityOf,
  releasedBy,
  resetShares,
  roundoffOf,
  shareWithinGains,
  shareWithinSupplies,
  takeShares,
} from "./supplies";

const MAX_ITERATIONS = 60;
/** After this many iterations, the tolerances of a stage are loosened. */
const STRICT_ITERATIONS = 12;
/** The absolute tolerance that then applies, in mol/kgw. */
const ABSOLUTE_TOLERANCE: f64 = 1e-16;

function toleranceAt(iteration: i32): f64 {
  return iteration < STRICT_ITERATIONS ? 1e-7 : 1e-4;
}

function takeGuess(lanes: i32): void {
  updateTotals();
  findRoom();
  for (let at: usize = 0, end = row(0, reactionCount()); at < end; at += PAIR)
    write(vector(Vector.Step) + at, f64x2.pmin(read(vector(Vector.Step) + at), read(vector(Vector.Room) + at)));
  resetShares();
  shareWithinSupplies();
  takeShares();
  advance(lanes);
  clearRows(vector(Vector.LastStep), reactionCount());
}

function takeStep(lanes: i32, iteration: i32): void {
  resetShares();
  shareWithinSupplies();
  shareWithinGains();
  if (iteration > 2) dampOscillations(lanes);
  takeShares();
  advance(lanes);
  copyVector(Vector.LastStep, Vector.Step, lanes);
}

/**
 * Takes the extents' part of a Newton step on the extents and the equilibrium together. Fast reactions then buffer a change of
 * the totals before the equilibrium is solved, which would otherwise swing far away and back.
 */
function anticipate(lanes: i32): void {
  lineariseAtWarmStart(lanes);
  nucleate(lanes);
  newtonStep(lanes, false);
  for (let q = 0; q < reactionCount(); q++) {
    for (let lane = 0; lane < LANES; lane++) if (!isFinite(get(entry(Vector.Step, q), lane))) lanes &= ~(1 << lane);
  }
  takeStep(lanes, 0);
  // The warm start is of other totals, so it does not decide which minerals have passed their thresholds.
  clearRows(vector(Vector.Running), reactionCount());
}

/** Takes back half of the last step, after it led to totals that have no equilibrium. */
function backtrack(lane: i32): void {
  for (let q = 0; q < reactionCount(); q++) {
    const half = 0.5 * get(entry(Vector.LastStep, q), lane);
    put(entry(Vector.LastStep, q), lane, half);
    addTo(extentOf(q), lane, -half);
  }
}

/** An absent mineral runs from the first iterate that is past its threshold. */
function nucleate(lanes: i32): void {
  for (let q = 0; q < reactionCount(); q++) {
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const running = entry(Vector.Running, q) + v;
      write(running, v128.or(read(running), v128.and(v128.and(canNucleate(q, v), conditionOf(lanes, v)), splat(1))));
    }
  }
}

function floorAt(iteration: i32): v128 {
  return splat(iteration < STRICT_ITERATIONS ? NEGLIGIBLE : ABSOLUTE_TOLERANCE);
}

/** The lanes in which Newton's step for reaction q is negligible beside its own progress. */
function settledExtents(q: i32, iteration: i32): i32 {
  let lanes = 0;
  for (let v: usize = 0; v < ROW; v += PAIR) {
    let allowed = add(times(10 * toleranceAt(iteration), f64x2.abs(read(extentOf(q) + v))), floorAt(iteration));
    // A slow reaction is below the equilibrium's noise, but must not be lost in it: it always gets one step.
    if (iteration > 0) allowed = add(allowed, times(1e-9, capacityOf(q, v)));
    lanes |= lanesOf(f64x2.le(f64x2.abs(read(entry(Vector.Step, q) + v)), allowed), v);
  }
  return lanes & ~exhausting(q);
}

/**
 * Those of the lanes whose Newton step is negligible: beside each balance, and beside each reaction's own progress. The second
 * test is the looser, and eases with time, since reactions that undo each other pass the equilibrium's noise back and forth.
 */
function settled(lanes: i32, iteration: i32): i32 {
  combineMagnitudes(table(Plan.ScaleProgram));
  let negligible = lanes;
  for (let q = 0; q < reactionCount(); q++) {
    const moving = lanes & ~settledExtents(q, iteration);
    for (let lane = 0; lane < LANES; lane++)
      if (has(moving, lane)) putIndex(worstEquations(), lane, unknownCount() + q);
    negligible &= ~moving;
  }
  const changes = releasedBy(vector(Vector.Step));
  for (let c = 0; c < count(Plan.ComponentCount) && negligible !== 0; c++) {
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const change = f64x2.abs(read(row(changes, c) + v));
      const large = f64x2.gt(change, times(toleranceAt(iteration), read(row(table(Plan.Scales), c) + v)));
      if ((lanesOf(large, v) & negligible) === 0) continue;
      negligible &= ~lanesOf(v128.and(large, f64x2.gt(change, add(roundoffOf(c, v), floorAt(iteration)))), v);
    }
  }
  return negligible;
}

/**
 * Solves the stage in the given lanes, moving first by the guess in `Vector.Step`. Returns the lanes that converged; they
 * are left at equilibrium, and linearised there.
 */
export function solveStage(lanes: i32, anticipating: bool): i32 {
  let pending = lanes;
  let converged = 0;
  takeGuess(lanes);
  const first = anticipating && hasFixedEquations() ? 1 : 0;
  if (first === 1) anticipate(lanes);
  for (let iteration = first; pending !== 0 && iteration < MAX_ITERATIONS; iteration++) {
    const solved = equilibrateAtExtents(pending);
    nucleate(solved);
    linearise(solved | converged);
    newtonStep(solved | converged, false);
    const done = settled(solved, iteration);
    for (let lane = 0; lane < LANES; lane++) {
      if (has(solved, lane)) setStatus(lane, has(done, lane) ? Status.Converged : Status.NotConverged);
      else if (has(pending, lane)) backtrack(lane);
    }
    if (iteration === 0 || iteration >= 8) pending &= solved;
    converged |= done;
    pending &= ~done;
    if (solved !== done) takeStep(solved & ~done, iteration);
  }
  return converged;
}
