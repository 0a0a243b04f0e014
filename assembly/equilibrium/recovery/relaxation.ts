// From a cold start to a solution. The activity coefficients and the water are frozen, and updated by an under-relaxed
// fixed-point iteration, until they are consistent enough for Newton's method on all unknowns.
import { Plan, Status, Unknown } from "../../layout";
import { addTo, get } from "../../math/array";
import { address, count, real } from "../../plan";
import { coldStart } from "../single/cold-start";
import { solveConstrained, solveUncoupled } from "../single/constrained";
import { descend, Steps, Unknowns } from "../single/descent";
import { logResidual } from "../single/residuals";
import { firstSlowUnknown, unknown, unknownCount } from "../tables";

/** The most iterations of one solve, with the activity coefficients and the water frozen, and with them free. */
export const FROZEN_ITERATIONS = 600;
export const FREE_ITERATIONS = 80;
/** The usual `Column.Handover`. */
export const NEARLY_CONSISTENT: f64 = 0.05;

/** A row of `SCHEDULES`. */
export enum Schedule {
  Undamped,
  Damped,
  /** For the strategies that make many cold starts. */
  Brief,
  /** In a strong brine Newton's method can diverge from close by, so this one hands over late. */
  Slow,
}

enum Column {
  Steps,
  /** The relaxation factor: the share of each update that is taken. */
  Factor,
  Rounds,
  /** Newton's method on all unknowns takes over once no update is larger than this logarithm. */
  Handover,
  Width,
}

// biome-ignore format: the columns are aligned
const SCHEDULES = memory.data<f64>([
  //             Steps       Factor Rounds Handover
  /* Undamped */ Steps.Long, 1,     4,     NEARLY_CONSISTENT,
  /* Damped */   Steps.Safe, 0.4,   40,    NEARLY_CONSISTENT,
  /* Brief */    Steps.Safe, 0.5,   20,    NEARLY_CONSISTENT,
  /* Slow */     Steps.Safe, 0.1,   400,   1e-4,
]);

function entry(schedule: Schedule, column: Column): f64 {
  return get(SCHEDULES, schedule * Column.Width + column);
}

/** Solves the lane from where it stands, by the method that suits its problem. */
export function solveInner(lane: i32, unknowns: Unknowns, steps: Steps, iterations: i32): Status {
  if (count(Plan.Constrained) !== 0) return solveConstrained(lane, unknowns, min(iterations, FREE_ITERATIONS));
  return descend(lane, unknowns, steps, iterations);
}

/** Moves γ, the ionic strength and the water by `factor` times their updates. Returns the largest whole update. */
export function relax(lane: i32, factor: f64): f64 {
  let distance: f64 = 0;
  for (let k = firstSlowUnknown(); k < unknownCount(); k++) {
    const limit = real(unknown(k), Unknown.Limit);
    distance = max(distance, abs(logResidual(k)));
    addTo(address(unknown(k), Unknown.Row), lane, -factor * max(-limit, min(limit, logResidual(k))));
  }
  return distance;
}

/** `shift` is that of `coldStart`. */
export function byRelaxation(lane: i32, schedule: Schedule, shift: f64 = 0): Status {
  const steps = i32(entry(schedule, Column.Steps));
  const rounds = i32(entry(schedule, Column.Rounds));
  coldStart(lane, shift);
  if (count(Plan.Constrained) !== 0 && steps === Steps.Safe) solveUncoupled(lane);
  for (let round = 0; round < rounds; round++) {
    const status = solveInner(lane, Unknowns.Convex, steps, FROZEN_ITERATIONS);
    if (status !== Status.Converged) return status;
    const factor = round === rounds - 1 ? 0 : entry(schedule, Column.Factor);
    if (relax(lane, factor) < entry(schedule, Column.Handover)) break;
  }
  return solveInner(lane, Unknowns.All, steps, FREE_ITERATIONS);
}
