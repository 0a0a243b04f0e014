import { DenseArray, Plan, Status, Unknown } from "../../layout";
import { addTo, clear, get, put } from "../../math/array";
import { address, real, setting, table } from "../../plan";
import { dense } from "../single/basis";
import { descend, Steps, Unknowns } from "../single/descent";
import { logResidual, residual } from "../single/residuals";
import { firstSlowUnknown, unknown, unknownCount, waterVaries } from "../tables";
import { isNearlyDry } from "./diagnosis";
import { FREE_ITERATIONS } from "./relaxation";

const MAX_ROUNDS = 200;
/** The moves start at this logarithm and grow, so the first `MIN_ROUNDS` are too short to show convergence. */
const MIN_MOVE: f64 = 5e-4;
const MIN_ROUNDS = 10;

/** The water that the lane lacks, as a share of the liquid and not of the total, which hydrates may dominate. */
export function waterDeficit(lane: i32): f64 {
  return (residual(unknownCount() - 1) * setting(Plan.WaterMolarMass)) / get(table(Plan.Solvent), lane);
}

/**
 * Lets γ and the water drift from where they stand to a stable state, as they would where a branch of solutions turns
 * back. Each move halves when it changes direction, so this also homes in on a jump, such as a hydration makes.
 */
export function drift(lane: i32): Status {
  const last = dense(DenseArray.LastMove);
  clear(last, unknownCount());
  for (let round = 0; round < MAX_ROUNDS; round++) {
    if (descend(lane, Unknowns.Convex, Steps.Safe, FREE_ITERATIONS) !== Status.Converged) break;
    let largest: f64 = 0;
    for (let k = firstSlowUnknown(); k < unknownCount(); k++) {
      const wanted = -0.5 * (waterVaries() && k === unknownCount() - 1 ? waterDeficit(lane) : logResidual(k));
      const most = max(MIN_MOVE, abs(get(last, k)) * (wanted * get(last, k) < 0 ? 0.5 : 1.3));
      put(last, k, Math.sign(wanted) * min(abs(wanted), min(most, 0.5 * real(unknown(k), Unknown.Limit))));
      addTo(address(unknown(k), Unknown.Row), lane, get(last, k));
      largest = max(largest, abs(get(last, k)));
    }
    if (round > MIN_ROUNDS && largest < 2 * MIN_MOVE) break;
  }
  const dry = isNearlyDry(lane);
  if (descend(lane, Unknowns.All, Steps.Safe, FREE_ITERATIONS) === Status.Converged) return Status.Converged;
  return dry ? Status.DriedOut : Status.NotConverged;
}
