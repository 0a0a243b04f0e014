import { isSpurious } from "../activity/pitzer";
import { restoreLane, startPhases } from "../equilibrium/start";
import { Plan, Status } from "../layout";
import { count, table } from "../plan";
import { byContinuation } from "./continuation";
import { fromCold, fromElsewhere, solveInner } from "./relaxation";
import { trustTotals } from "./totals";

/** A warm start that needs more than this was far off, and a cold one is quicker. */
const WARM_ITERATIONS = 10;
const CONTINUATION = 3;
const ATTEMPTS = 6;

function attempt(index: i32, lane: i32): Status {
  switch (index) {
    case 0:
      return solveInner(lane, true, true, WARM_ITERATIONS);
    case 1:
      return fromCold(lane, true, 1, 4, 0);
    case 2:
      return fromCold(lane, false, 0.4, 40, 0);
    case CONTINUATION:
      return count(Plan.Constrained) !== 0 ? fromElsewhere(lane) : byContinuation(lane);
    case 4:
      return fromCold(lane, false, 0.5, 20, -7);
    default:
      return fromCold(lane, false, 0.1, 200, 12);
  }
}

/** Solves one lane, or says why not. */
export function rescue(lane: i32): Status {
  let failure = Status.NotConverged;
  let spurious = false;
  for (let index = 0; index < ATTEMPTS; index++) {
    restoreLane(table(Plan.SavedVariables), lane);
    startPhases(1 << lane);
    trustTotals(index >= CONTINUATION);
    let status = attempt(index, lane);
    if (status === Status.Converged && isSpurious(lane)) {
      spurious = true;
      status = Status.NotConverged;
    }
    if (status === Status.Converged || status === Status.NoSolution) return status;
    if (index === CONTINUATION) failure = status;
    if (failure === Status.DriedOut) break;
  }
  return failure === Status.NotConverged && spurious ? Status.OutOfRange : failure;
}
