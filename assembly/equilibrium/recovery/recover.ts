import { isSpurious } from "../../activity/pitzer";
import { Plan, Status } from "../../layout";
import { count, table } from "../../plan";
import { trustTotals } from "../single/totals";
import { isFiniteLane, restoreLane, startPhases } from "../start";
import { byConcentrating, byDissolving } from "./continuation";
import { byDraining } from "./draining";
import { fromCold, fromElsewhere, solveInner } from "./relaxation";

/** A warm start that needs more than this was far off, and a cold one is quicker. */
const WARM_ITERATIONS = 10;
/** These two attempts follow a branch of solutions to its end, so they can tell why there is none. */
const CONCENTRATING = 3;
const DISSOLVING = 4;
/** After this attempt, a lane that has dried out has been searched at every mass of water. */
const DRAINING = 5;
const ATTEMPTS = 9;
/** In a strong brine Newton can diverge from close by, so the last attempt relaxes γ until it is this consistent. */
const SETTLED: f64 = 1e-4;

function attempt(index: i32, lane: i32): Status {
  switch (index) {
    case 0:
      return solveInner(lane, true, true, WARM_ITERATIONS);
    case 1:
      return fromCold(lane, true, 1, 4, 0);
    case 2:
      return fromCold(lane, false, 0.4, 40, 0);
    case CONCENTRATING:
      return count(Plan.Constrained) !== 0 ? fromElsewhere(lane) : byConcentrating(lane);
    case DISSOLVING:
      return byDissolving(lane);
    case DRAINING:
      return byDraining(lane);
    case 6:
      return fromCold(lane, false, 0.5, 20, -7);
    case 7:
      return fromCold(lane, false, 0.1, 200, 12);
    default:
      return fromCold(lane, false, 0.1, 400, 0, SETTLED);
  }
}

/** Solves one lane, or says why not. */
export function rescue(lane: i32): Status {
  let failure = Status.NotConverged;
  let spurious = false;
  for (let index = 0; index < ATTEMPTS; index++) {
    restoreLane(table(Plan.SavedVariables), lane);
    startPhases(1 << lane);
    trustTotals(index >= CONCENTRATING);
    let status = attempt(index, lane);
    if (status === Status.Converged && !isFiniteLane(lane)) status = Status.NotConverged;
    if (status === Status.Converged && isSpurious(lane)) {
      spurious = true;
      status = Status.NotConverged;
    }
    if (status === Status.Converged || status === Status.NoSolution) return status;
    if ((index === CONCENTRATING || index === DISSOLVING) && failure === Status.NotConverged) failure = status;
    if (index !== DRAINING || failure !== Status.DriedOut) continue;
    if (status !== Status.OutOfRange) break;
    failure = status;
  }
  return failure === Status.NotConverged && spurious ? Status.OutOfRange : failure;
}
