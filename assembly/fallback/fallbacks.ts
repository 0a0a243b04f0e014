// What a lane goes through when the fast path has not settled it. Each attempt uses the same evaluation and tables.
import { evaluateSpecies } from "../equilibrium/evaluate";
import { restoreLane, saveLane, startPhases } from "../equilibrium/start";
import { firstSlowUnknown, phaseAt, phaseCount, setValue, unknown, unknownCount, value } from "../equilibrium/tables";
import { Phase, Plan, Status, Unknown } from "../layout";
import { addTo, get, put } from "../math/array";
import { row } from "../math/lanes";
import { address, count, real, table } from "../plan";
import { coldStart } from "./cold-start";
import { settleAround, solveConstrained } from "./constrained";
import { logResidual, sumEquations, trustTotals } from "./dense-system";
import { descend } from "./descent";

const FROZEN_ITERATIONS = 600;
const FREE_ITERATIONS = 80;
/** A warm start that needs more than this was far off, and a cold one is quicker. */
const WARM_ITERATIONS = 10;
/** Newton on everything takes over once γ and the water are this near to consistent. */
const NEARLY: f64 = 0.05;

/** A branch of solutions that ends has dried out if this little of its water is left, as a logarithm. */
const LN_NEARLY_DRY: f64 = -3;
/** Otherwise, with more mol/kgw of solutes than this, it has left the range of its activity model. */
const CONCENTRATED: f64 = 3;

function solveInner(lane: i32, free: bool, bold: bool, iterations: i32): Status {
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
function fromCold(lane: i32, bold: bool, share: f64, rounds: i32, shift: f64): Status {
  coldStart(lane, shift);
  if (count(Plan.Constrained) !== 0 && !bold) settleAround(lane);
  for (let round = 0; round < rounds; round++) {
    const status = solveInner(lane, false, bold, FROZEN_ITERATIONS);
    if (status !== Status.Converged) return status;
    if (relax(lane, round === rounds - 1 ? 0 : share) < NEARLY) break;
  }
  return solveInner(lane, true, bold, FREE_ITERATIONS);
}

/** Sets the lane's totals and starting amounts to a `share` of the real ones. */
function dilute(lane: i32, share: f64): void {
  for (let k = 0; k < count(Plan.LoadCount); k++) {
    put(row(table(Plan.Totals), k), lane, share * get(row(table(Plan.SavedLoads), k), lane));
  }
  for (let p = 0; p < phaseCount(); p++) {
    const phase = phaseAt(p);
    const least = -value(phase, Phase.Offset, lane);
    if (least < 0 && value(phase, Phase.Change, lane) < least) setValue(phase, Phase.Change, lane, least);
  }
}

/** Why the lane, now at the end of its branch of solutions, can be concentrated no further. */
function whyStalled(lane: i32): Status {
  if (get(table(Plan.LnWater), lane) < LN_NEARLY_DRY) return Status.DriedOut;
  evaluateSpecies();
  let solutes: f64 = 0;
  for (let i = 0; i < count(Plan.SoluteCount); i++) solutes += get(row(table(Plan.Amounts), i), lane);
  return solutes > CONCENTRATED * Math.exp(get(table(Plan.LnWater), lane)) ? Status.OutOfRange : Status.NotConverged;
}

/** Solves a dilute version and concentrates it, as evaporation would. That keeps a brine on its physical branch. */
function byContinuation(lane: i32): Status {
  const kept = table(Plan.KeptVariables);
  for (let k = 0; k < count(Plan.LoadCount); k++) {
    put(row(table(Plan.SavedLoads), k), lane, get(row(table(Plan.Totals), k), lane));
  }
  let share: f64 = 1;
  let status = Status.NotConverged;
  while (status !== Status.Converged && share > 1e-9) {
    share /= 64;
    dilute(lane, share);
    status = fromCold(lane, false, 0.5, 20, 0);
  }
  let stride: f64 = 1;
  for (let tries = 0; status === Status.Converged && share < 1; tries++) {
    saveLane(kept, lane);
    const next = min(1, share * (1 + stride));
    dilute(lane, next);
    if (descend(lane, true, false, 40) === Status.Converged) {
      share = next;
      stride *= 1.5;
    } else {
      restoreLane(kept, lane);
      stride = (next / share - 1) / 4;
    }
    if (stride < 1e-6 || tries > 300) status = whyStalled(lane);
  }
  dilute(lane, 1);
  return status;
}

/** How far from their usual cold values the ln activities that no total places are tried. */
const SHIFTS = memory.data<f64>([7, -14, -25, -45, -90, 3, -3]);
const SHIFT_COUNT = 7;

/** A constrained water is not convex, so where it starts matters. */
function fromElsewhere(lane: i32): Status {
  for (let k = 0; k < SHIFT_COUNT; k++) {
    if (fromCold(lane, false, 0.5, 20, get(SHIFTS, k)) === Status.Converged) return Status.Converged;
    // In a brine, saturation at frozen γ lies absurdly far off; so settle γ first, and approach it with γ free.
    coldStart(lane, get(SHIFTS, k));
    for (let round = 0; round < 60; round++) {
      settleAround(lane);
      evaluateSpecies();
      sumEquations(lane);
      if (relax(lane, 0.7) < NEARLY) break;
    }
    if (solveConstrained(lane, true, 2 * FREE_ITERATIONS) === Status.Converged) return Status.Converged;
  }
  return Status.NotConverged;
}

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
  for (let index = 0; index < ATTEMPTS; index++) {
    restoreLane(table(Plan.SavedVariables), lane);
    startPhases(1 << lane);
    trustTotals(index >= CONTINUATION);
    const status = attempt(index, lane);
    if (status === Status.Converged || status === Status.NoSolution) return status;
    if (index === CONTINUATION) failure = status;
    if (failure === Status.DriedOut) break;
  }
  return failure;
}
