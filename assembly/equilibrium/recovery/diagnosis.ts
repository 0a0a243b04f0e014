// Why a lane has no solution. The cause is read from the state at which a search ended.

import { Phase, PhaseKind, Plan, Status } from "../../layout";
import { get } from "../../math/array";
import { row } from "../../math/lanes";
import { isAtSpinodal } from "../../models/gas";
import { count, int, table } from "../../plan";
import { evaluatePhases, evaluateSpecies } from "../evaluate";
import { phaseAt, phaseCount } from "../tables";

/** What the failure of an attempt shows. */
export enum Evidence {
  /** It shows nothing, since an iteration may diverge anywhere. */
  None,
  /** A branch of solutions was followed to its end, and the state there gives the cause. */
  EndOfBranch,
  /** Every mass of water was tried, which confirms or refutes that the lane dries out. */
  AllMassesOfWater,
}

/** A search that ends with this little of the water left, as a logarithm, has dried out. */
const LN_NEARLY_DRY: f64 = -3;
/** A wet branch of solutions that ends with more mol/kgw of solutes than this has left the range of its activity model. */
const CONCENTRATED: f64 = 3;

export function isNearlyDry(lane: i32): bool {
  return get(table(Plan.LnWater), lane) < LN_NEARLY_DRY;
}

/** Whether the lane is a brine, by its species as last evaluated. */
export function isConcentrated(lane: i32): bool {
  let solutes: f64 = 0;
  for (let i = 0; i < count(Plan.SoluteCount); i++) solutes += get(row(table(Plan.Amounts), i), lane);
  return solutes > CONCENTRATED * Math.exp(get(table(Plan.LnWater), lane));
}

/** Why the lane, now at the end of its branch of solutions, can go no further. */
export function whyBranchEnds(lane: i32): Status {
  evaluateSpecies();
  evaluatePhases(1 << lane);
  for (let p = 0; p < phaseCount(); p++) {
    if (int(phaseAt(p), Phase.Kind) === PhaseKind.Gas && isAtSpinodal()) return Status.Condensed;
  }
  if (isNearlyDry(lane)) return Status.DriedOut;
  return isConcentrated(lane) ? Status.OutOfRange : Status.NotConverged;
}

/**
 * The diagnosis after one more attempt has failed with `status`. The first branch whose end has a cause decides, but a
 * brine that leaves its activity model while it is still wet has not dried out.
 */
export function reviseDiagnosis(diagnosis: Status, evidence: Evidence, status: Status): Status {
  if (evidence === Evidence.EndOfBranch && diagnosis === Status.NotConverged) return status;
  const refutesDrying = evidence === Evidence.AllMassesOfWater && status === Status.OutOfRange;
  return diagnosis === Status.DriedOut && refutesDrying ? Status.OutOfRange : diagnosis;
}

/** Whether further attempts are pointless, because the lane lacks water at every mass of it. */
export function isConclusive(diagnosis: Status, evidence: Evidence): bool {
  return diagnosis === Status.DriedOut && evidence === Evidence.AllMassesOfWater;
}

/** Where no other cause was found, a root that is not physical shows that the activity model has left its range. */
export function finalDiagnosis(diagnosis: Status, foundSpuriousRoot: bool): Status {
  return diagnosis === Status.NotConverged && foundSpuriousRoot ? Status.OutOfRange : diagnosis;
}
