// How the solve of each lane is going: three rows of whole numbers.
import { LARGEST_TOTAL } from "../constants";
import { LANES, OutcomeRow, Plan, Status } from "../layout";
import { get, getIndex, putIndex } from "../math/array";
import { row } from "../math/lanes";
import { count, table } from "../plan";

/** ln of the share of its water below which a node counts as dried out. */
const LN_DRY: f64 = -20;
const LN_LOW_WATER_ACTIVITY: f64 = -0.5;

export function statuses(): usize {
  return row(table(Plan.Outcome), OutcomeRow.Status);
}

export function iterationCounts(): usize {
  return row(table(Plan.Outcome), OutcomeRow.Iterations);
}

export function worstEquations(): usize {
  return row(table(Plan.Outcome), OutcomeRow.WorstEquation);
}

export function setStatus(lane: i32, status: Status): void {
  putIndex(statuses(), lane, status);
}

export function isDriedOut(lane: i32): bool {
  return get(table(Plan.LnWater), lane) < LN_DRY;
}

/** Whether a water's constraints are met by more of a solute than any water holds, as an ideal solution allows. */
export function hasRunawayAmount(lane: i32): bool {
  for (let i = 0; count(Plan.Constrained) !== 0 && i < count(Plan.SoluteCount); i++) {
    if (get(row(table(Plan.Amounts), i), lane) > 1e-3 * LARGEST_TOTAL) return true;
  }
  return false;
}

/**
 * A constraint such as alkalinity can have a second root, with tens of moles of solutes. If the fast path ends on so low an
 * activity of water, the fallbacks decide, since they start from a dilute guess.
 */
export function isMostlySolutes(lane: i32): bool {
  const lnWaterActivity = get(row(table(Plan.Variables), count(Plan.ComponentCount)), lane);
  return count(Plan.Constrained) !== 0 && lnWaterActivity < LN_LOW_WATER_ACTIVITY;
}

export function countIteration(lane: i32): void {
  countIterations(1 << lane);
}

export function countIterations(lanes: i32): void {
  const counts = iterationCounts();
  for (let lane = 0; lane < LANES; lane++) putIndex(counts, lane, getIndex(counts, lane) + ((lanes >> lane) & 1));
}
