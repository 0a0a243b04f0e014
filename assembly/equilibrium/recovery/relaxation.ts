// From a cold start to an answer: γ and the water are frozen, and relaxed in an outer loop, until Newton can take them.
import { WATER_MOLAR_MASS } from "../../constants";
import { DenseArray, Plan, Status, Unknown } from "../../layout";
import { addTo, clear, get, put } from "../../math/array";
import { row } from "../../math/lanes";
import { address, count, real, table } from "../../plan";
import { evaluateSpecies } from "../evaluate";
import { dense } from "../single/basis";
import { coldStart } from "../single/cold-start";
import { settleAround, sinkCoupled, solveConstrained } from "../single/constrained";
import { descend } from "../single/descent";
import { logResidual, residual, sumEquations } from "../single/residuals";
import { firstSlowUnknown, unknown, unknownCount, waterVaries } from "../tables";

const FROZEN_ITERATIONS = 600;
const FREE_ITERATIONS = 80;
/** Newton on everything takes over once γ and the water are this near to consistent. */
const NEARLY: f64 = 0.05;
/** A search that ends with this little of the water left, as a logarithm, has dried out. */
const LN_NEARLY_DRY: f64 = -3;
/** A wet branch of solutions that ends with more mol/kgw of solutes than this has left the range of its activity model. */
const CONCENTRATED: f64 = 3;
const DRIFT_ROUNDS = 200;
const SHORTEST_MOVE: f64 = 5e-4;

/** How far from their usual cold values the ln activities that no total places are tried. */
const SHIFTS = memory.data<f64>([7, -14, -25, -45, -90, 3, -3]);
const SHIFT_COUNT = 7;

export function solveInner(lane: i32, free: bool, bold: bool, iterations: i32): Status {
  if (count(Plan.Constrained) !== 0) return solveConstrained(lane, free, min(iterations, FREE_ITERATIONS));
  return descend(lane, free, bold, iterations);
}

/** Moves γ, the ionic strength and the water a `share` of the way to what the species imply. Returns the whole way. */
function relax(lane: i32, share: f64): f64 {
  let distance: f64 = 0;
  for (let k = firstSlowUnknown(); k < unknownCount(); k++) {
    const limit = real(unknown(k), Unknown.Limit);
    distance = max(distance, abs(logResidual(k)));
    addTo(address(unknown(k), Unknown.Row), lane, -share * max(-limit, min(limit, logResidual(k))));
  }
  return distance;
}

/** From a cold start, alternates the frozen problem with `relax` for at most `rounds`, then frees everything. */
export function fromCold(lane: i32, bold: bool, share: f64, rounds: i32, shift: f64, nearly: f64 = NEARLY): Status {
  coldStart(lane, shift);
  if (count(Plan.Constrained) !== 0 && !bold) settleAround(lane);
  for (let round = 0; round < rounds; round++) {
    const status = solveInner(lane, false, bold, FROZEN_ITERATIONS);
    if (status !== Status.Converged) return status;
    if (relax(lane, round === rounds - 1 ? 0 : share) < nearly) break;
  }
  return solveInner(lane, true, bold, FREE_ITERATIONS);
}

export function isNearlyDry(lane: i32): bool {
  return get(table(Plan.LnWater), lane) < LN_NEARLY_DRY;
}

/** Whether the lane is a brine, by its species as last evaluated. */
export function isConcentrated(lane: i32): bool {
  let solutes: f64 = 0;
  for (let i = 0; i < count(Plan.SoluteCount); i++) solutes += get(row(table(Plan.Amounts), i), lane);
  return solutes > CONCENTRATED * Math.exp(get(table(Plan.LnWater), lane));
}

/** What the balance of water is over by, as a share of the liquid, which hydrates may dwarf. */
export function waterExcess(lane: i32): f64 {
  return (residual(unknownCount() - 1) * WATER_MOLAR_MASS) / get(table(Plan.Solvent), lane);
}

/**
 * Lets γ and the water drift from where they stand to a stable state, as they would where a branch of solutions turns
 * back. Each move halves when it changes direction, so this also homes in on a jump, such as a hydration makes.
 */
export function drift(lane: i32): Status {
  const last = dense(DenseArray.LastMove);
  clear(last, unknownCount());
  for (let round = 0; round < DRIFT_ROUNDS; round++) {
    if (descend(lane, false, false, FREE_ITERATIONS) !== Status.Converged) break;
    let largest: f64 = 0;
    for (let k = firstSlowUnknown(); k < unknownCount(); k++) {
      const wanted = -0.5 * (waterVaries() && k === unknownCount() - 1 ? waterExcess(lane) : logResidual(k));
      const most = max(SHORTEST_MOVE, abs(get(last, k)) * (wanted * get(last, k) < 0 ? 0.5 : 1.3));
      put(last, k, Math.sign(wanted) * min(abs(wanted), min(most, 0.5 * real(unknown(k), Unknown.Limit))));
      addTo(address(unknown(k), Unknown.Row), lane, get(last, k));
      largest = max(largest, abs(get(last, k)));
    }
    if (round > 10 && largest < 2 * SHORTEST_MOVE) break;
  }
  const dry = isNearlyDry(lane);
  if (descend(lane, true, false, FREE_ITERATIONS) === Status.Converged) return Status.Converged;
  return dry ? Status.DriedOut : Status.NotConverged;
}

/** In a brine, saturation at frozen γ lies absurdly far off; so this settles γ first, and approaches it with γ free. */
function fromSettled(lane: i32): Status {
  for (let round = 0; round < 60; round++) {
    settleAround(lane);
    evaluateSpecies();
    sumEquations(lane);
    if (relax(lane, 0.7) < NEARLY) break;
  }
  return solveConstrained(lane, true, 2 * FREE_ITERATIONS);
}

/** A constrained water is not convex, so where it starts matters. */
export function fromElsewhere(lane: i32): Status {
  for (let k = 0; k < SHIFT_COUNT; k++) {
    if (fromCold(lane, false, 0.5, 20, get(SHIFTS, k)) === Status.Converged) return Status.Converged;
    coldStart(lane, get(SHIFTS, k));
    if (fromSettled(lane) === Status.Converged) return Status.Converged;
  }
  coldStart(lane, 0);
  sinkCoupled(lane);
  return fromSettled(lane);
}
