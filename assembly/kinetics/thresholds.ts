import { get } from "../math/array";
import { add, choose, conditionOf, isPositive, PAIR, ROW, read, splat, write } from "../math/lanes";
import { int } from "../plan";
import { observableChange } from "./linearisation";
import { aboveThreshold, hasThreshold } from "./rate-laws";
import { amountLeft, copyVector, entry, ofLane, reactionAt, reactionCount, shrinks, vector } from "./reactions";
import { KineticRow, Reaction, Vector } from "./records";

/** How far ln Ω may pass the threshold before the mineral starts. */
const THRESHOLD_TOLERANCE: f64 = 1e-5;

/** Fills `Vector.Excess` with how far ln Ω would be above the threshold after `Vector.Step`. */
export function forecastExcess(): void {
  for (let q = 0; q < reactionCount(); q++) {
    if (!hasThreshold(q)) continue;
    const excess = entry(Vector.Excess, q);
    observableChange(excess, int(reactionAt(q), Reaction.Probe), vector(Vector.Step));
    // A mineral whose grains have vanished never starts again.
    for (let v: usize = 0; v < ROW; v += PAIR)
      write(excess + v, choose(shrinks(q, v), splat(-Infinity), add(read(excess + v), aboveThreshold(q, v))));
  }
}

/** Settles which reactions run in the step that starts at the present extents, whose excess has been forecast. */
export function nucleate(lanes: i32): void {
  for (let q = 0; q < reactionCount(); q++) {
    const running = entry(Vector.Running, q);
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const able = v128.or(isPositive(amountLeft(q, v)), f64x2.ge(read(entry(Vector.Excess, q) + v), splat(0)));
      const runs = hasThreshold(q) ? v128.and(able, splat(1)) : splat(1);
      write(running + v, choose(conditionOf(lanes, v), runs, read(running + v)));
    }
  }
  copyVector(Vector.StartExcess, Vector.Excess, lanes);
}

/** The share of the lane's step at which a waiting mineral reaches its threshold, or 1 if none goes past it. */
export function shareToThreshold(lane: i32): f64 {
  let share: f64 = 1;
  for (let q = 0; q < reactionCount(); q++) {
    const excess = get(entry(Vector.Excess, q), lane);
    if (get(entry(Vector.Running, q), lane) > 0 || !(excess > THRESHOLD_TOLERANCE)) continue;
    const start = get(entry(Vector.StartExcess, q), lane);
    share = min(share, max(1e-3, min(0.9, (0.5 * THRESHOLD_TOLERANCE - start) / (excess - start))));
  }
  return share;
}

/**
 * The same for a mineral that the step leaves at zero, although it grows by the end. Its rate has changed sign on the way, and what
 * has grown since then is missing.
 */
export function shareToRegrowth(lane: i32): f64 {
  let share: f64 = 1;
  for (let q = 0; q < reactionCount(); q++) {
    const law = get(entry(Vector.Law, q), lane);
    if (!(law < 0 && get(entry(Vector.Pinned, q), lane) > 0 && get(entry(Vector.Running, q), lane) > 0)) continue;
    const growing = law / (law - max(0, get(entry(Vector.StartLaw, q), lane)));
    const missing = -0.5 * law * growing * ofLane(KineticRow.StepSize, lane);
    if (missing * get(entry(Vector.Weight, q), lane) > 1) share = min(share, max(0.2, min(0.9, 1 - growing)));
  }
  return share;
}
