// A water under general constraints is not a convex problem, so whether it is solved depends on where the search starts.
import { Plan, Status } from "../../layout";
import { get } from "../../math/array";
import { count } from "../../plan";
import { evaluateSpecies } from "../evaluate";
import { coldStart } from "../single/cold-start";
import { lowerCoupledToTraces, solveConstrained, solveUncoupled } from "../single/constrained";
import { Unknowns } from "../single/descent";
import { sumEquations } from "../single/residuals";
import { byRelaxation, FREE_ITERATIONS, NEARLY_CONSISTENT, relax, Schedule } from "./relaxation";

/** The shifts of `coldStart` that are tried in turn. */
const SHIFTS = memory.data<f64>([7, -14]);
const SHIFT_COUNT = 2;

const MAX_ROUNDS = 60;
const RELAXATION_FACTOR: f64 = 0.7;

/** In a brine, saturation at frozen γ lies absurdly far off. So this relaxes γ first, and then solves with γ free. */
function relaxThenSolve(lane: i32): Status {
  for (let round = 0; round < MAX_ROUNDS; round++) {
    solveUncoupled(lane);
    evaluateSpecies();
    sumEquations(lane);
    if (relax(lane, RELAXATION_FACTOR) < NEARLY_CONSISTENT) break;
  }
  return solveConstrained(lane, Unknowns.All, 2 * FREE_ITERATIONS);
}

export function byOtherStarts(lane: i32): Status {
  if (count(Plan.Constrained) === 0) return Status.NotConverged;
  for (let k = 0; k < SHIFT_COUNT; k++) {
    if (byRelaxation(lane, Schedule.Brief, get(SHIFTS, k)) === Status.Converged) return Status.Converged;
    coldStart(lane, get(SHIFTS, k));
    if (relaxThenSolve(lane) === Status.Converged) return Status.Converged;
  }
  coldStart(lane, 0);
  lowerCoupledToTraces(lane);
  return relaxThenSolve(lane);
}
