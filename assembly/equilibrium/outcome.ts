// How the solve of each lane is going: three rows of whole numbers.
import { OutcomeRow, Plan, Status } from "../layout";
import { get, getIndex, putIndex } from "../math/array";
import { row } from "../math/lanes";
import { table } from "../plan";

/** ln of the share of its water below which a node counts as dried out. */
const LN_DRY: f64 = -20;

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

export function countIteration(lane: i32): void {
  putIndex(iterationCounts(), lane, getIndex(iterationCounts(), lane) + 1);
}
