import { Plan, Status } from "../../layout";
import { isSpurious } from "../../models/hooks";
import { table } from "../../plan";
import { hasRunawayAmount } from "../outcome";
import { isFiniteLane, restoreLane, startPhases } from "../start";
import { evidenceOf, isAttempt, makeAttempt } from "./attempts";
import { finalDiagnosis, isConclusive, reviseDiagnosis } from "./diagnosis";

/** Solves one lane by the first attempt that succeeds, or says why it has no solution. */
export function recover(lane: i32): Status {
  let diagnosis = Status.NotConverged;
  let foundSpuriousRoot = false;
  for (let attempt = 0; isAttempt(attempt); attempt++) {
    restoreLane(table(Plan.SavedVariables), lane);
    startPhases(1 << lane);
    let status = makeAttempt(attempt, lane);
    if (status === Status.Converged && !isFiniteLane(lane)) status = Status.NotConverged;
    if (status === Status.Converged && (isSpurious(lane) || hasRunawayAmount(lane))) {
      foundSpuriousRoot = true;
      status = Status.NotConverged;
    }
    // Any attempt that reports no solution has a proof: a balance that no amounts can meet.
    if (status === Status.Converged || status === Status.NoSolution) return status;
    diagnosis = reviseDiagnosis(diagnosis, evidenceOf(attempt), status);
    if (isConclusive(diagnosis, evidenceOf(attempt))) break;
  }
  return finalDiagnosis(diagnosis, foundSpuriousRoot);
}
