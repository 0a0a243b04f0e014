// Continuation from a dilute copy of a lane.
import { isAtSpinodal } from "../activity/peng-robinson";
import { isSpurious } from "../activity/pitzer";
import { evaluatePhases, evaluateSpecies } from "../equilibrium/evaluate";
import { restoreLane, saveLane } from "../equilibrium/start";
import { phaseAt, phaseCount, setValue, value } from "../equilibrium/tables";
import { Phase, PhaseKind, Plan, Status } from "../layout";
import { get, put } from "../math/array";
import { row } from "../math/lanes";
import { count, int, table } from "../plan";
import { descend } from "./descent";
import { drift, fromCold } from "./relaxation";

/** A branch of solutions that ends has dried out if this little of its water is left, as a logarithm. */
const LN_NEARLY_DRY: f64 = -3;
/** Otherwise, with more mol/kgw of solutes than this, it has left the range of its activity model. */
const CONCENTRATED: f64 = 3;
/** Where a branch ends, another is sought this much further on, so many times at most. */
const LEAP: f64 = 0.05;
const LEAPS = 3;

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

function isNearlyDry(lane: i32): bool {
  return get(table(Plan.LnWater), lane) < LN_NEARLY_DRY;
}

/** Why the lane, now at the end of its branch of solutions, can be concentrated no further. */
function whyStalled(lane: i32): Status {
  evaluateSpecies();
  evaluatePhases(1 << lane);
  for (let p = 0; p < phaseCount(); p++) {
    if (int(phaseAt(p), Phase.Kind) === PhaseKind.Gas && isAtSpinodal()) return Status.Condensed;
  }
  if (isNearlyDry(lane)) return Status.DriedOut;
  let solutes: f64 = 0;
  for (let i = 0; i < count(Plan.SoluteCount); i++) solutes += get(row(table(Plan.Amounts), i), lane);
  return solutes > CONCENTRATED * Math.exp(get(table(Plan.LnWater), lane)) ? Status.OutOfRange : Status.NotConverged;
}

/** Solves a dilute version and concentrates it, as evaporation would. That keeps a brine on its physical branch. */
export function byContinuation(lane: i32): Status {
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
  let leaps = 0;
  for (let tries = 0; status === Status.Converged && share < 1; tries++) {
    saveLane(kept, lane);
    const next = min(1, share * (1 + stride));
    dilute(lane, next);
    if (descend(lane, true, false, 40) === Status.Converged && !isSpurious(lane)) {
      share = next;
      stride *= 1.5;
    } else {
      restoreLane(kept, lane);
      stride = (next / share - 1) / 4;
    }
    if (stride >= 1e-6 && tries <= 300) continue;
    status = whyStalled(lane);
    if (status === Status.DriedOut || status === Status.Condensed || leaps++ === LEAPS) break;
    share = min(1, share * (1 + LEAP));
    stride = LEAP;
    dilute(lane, share);
    if (drift(lane) === Status.Converged && !isSpurious(lane)) status = Status.Converged;
    else if (isNearlyDry(lane)) status = Status.DriedOut;
  }
  dilute(lane, 1);
  return status;
}
