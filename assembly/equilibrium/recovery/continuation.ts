// Continuation: a lane is solved with a small share of its loads, which then grows to the whole.
import { isAtSpinodal } from "../../activity/peng-robinson";
import { isSpurious } from "../../activity/pitzer";
import { Member, Phase, PhaseKind, Plan, Status } from "../../layout";
import { get, put } from "../../math/array";
import { row } from "../../math/lanes";
import { address, count, int, table } from "../../plan";
import { evaluatePhases, evaluateSpecies } from "../evaluate";
import { descend } from "../single/descent";
import { restoreLane, saveLane } from "../start";
import { memberAt, memberCount, phaseAt, phaseCount, setValue, value } from "../tables";
import { drift, fromCold, isConcentrated, isNearlyDry } from "./relaxation";

/** Where a branch ends, another is sought this much further on, so many times at most. */
const LEAP: f64 = 0.05;
const LEAPS = 3;
/** A solid whose ln Ω is further than this from 0 at the warm start was not part of the last equilibrium. */
const UNSETTLED: f64 = 1e-6;

/** Notes the lane's loads, which are its totals, starting amounts and gas space. All of them grow, or none so far. */
function saveLoads(lane: i32, growing: bool): void {
  for (let k = 0; k < count(Plan.LoadCount); k++) {
    put(row(table(Plan.SavedLoads), k), lane, get(row(table(Plan.Totals), k), lane));
    put(row(table(Plan.GrowingLoads), k), lane, growing ? 1 : 0);
  }
}

function letGrow(load: usize, lane: i32): void {
  put(table(Plan.GrowingLoads) + load - table(Plan.Totals), lane, 1);
}

/** Sets the loads that grow to a `share` of the real ones. */
function setLoads(lane: i32, share: f64): void {
  for (let k = 0; k < count(Plan.LoadCount); k++) {
    const factor = get(row(table(Plan.GrowingLoads), k), lane) > 0 ? share : 1;
    put(row(table(Plan.Totals), k), lane, factor * get(row(table(Plan.SavedLoads), k), lane));
  }
  for (let p = 0; p < phaseCount(); p++) {
    const phase = phaseAt(p);
    const least = -value(phase, Phase.Offset, lane);
    if (least < 0 && value(phase, Phase.Change, lane) < least) setValue(phase, Phase.Change, lane, least);
  }
}

/** Why the lane, now at the end of its branch of solutions, can go no further. */
function whyStalled(lane: i32): Status {
  evaluateSpecies();
  evaluatePhases(1 << lane);
  for (let p = 0; p < phaseCount(); p++) {
    if (int(phaseAt(p), Phase.Kind) === PhaseKind.Gas && isAtSpinodal()) return Status.Condensed;
  }
  if (isNearlyDry(lane)) return Status.DriedOut;
  return isConcentrated(lane) ? Status.OutOfRange : Status.NotConverged;
}

/** Follows the solution that the lane has at `share` up to its whole loads. */
function follow(lane: i32, share: f64): Status {
  const kept = table(Plan.KeptVariables);
  let stride: f64 = 1;
  for (let tries = 0, leaps = 0; share < 1; tries++) {
    saveLane(kept, lane);
    const next = min(1, share * (1 + stride));
    setLoads(lane, next);
    if (descend(lane, true, false, 40) === Status.Converged && !isSpurious(lane)) {
      share = next;
      stride *= 1.5;
    } else {
      restoreLane(kept, lane);
      stride = (next / share - 1) / 4;
    }
    if (share === 1 || (stride >= 1e-6 && tries <= 300)) continue;
    const cause = whyStalled(lane);
    if (cause === Status.DriedOut || cause === Status.Condensed || leaps++ === LEAPS) return cause;
    share = min(1, share * (1 + LEAP));
    stride = LEAP;
    setLoads(lane, share);
    const landing = drift(lane);
    if (landing === Status.DriedOut) return landing;
    if (landing !== Status.Converged || isSpurious(lane)) return cause;
  }
  return Status.Converged;
}

/** γ is frozen at first, since a component that only the solids supply starts far too high. */
function fromWarm(lane: i32): Status {
  const status = descend(lane, false, false, 600);
  return status === Status.Converged ? descend(lane, true, false, 80) : status;
}

/** Finds a share that can be solved, from where the lane stands if `warm`, and follows it. */
function grow(lane: i32, warm: bool): Status {
  let share: f64 = 1;
  let status = Status.NotConverged;
  saveLane(table(Plan.KeptVariables), lane);
  while (status !== Status.Converged && share > 1e-9) {
    share /= 64;
    restoreLane(table(Plan.KeptVariables), lane);
    setLoads(lane, share);
    status = warm ? fromWarm(lane) : fromCold(lane, false, 0.5, 20, 0);
  }
  if (status === Status.Converged) status = follow(lane, share);
  setLoads(lane, 1);
  return status;
}

/** Solves a dilute version and concentrates it, as evaporation would. That keeps a brine on its physical branch. */
export function byConcentrating(lane: i32): Status {
  saveLoads(lane, true);
  return grow(lane, false);
}

/** Goes on from the last equilibrium, and adds the solids that have come since a little at a time. */
export function byDissolving(lane: i32): Status {
  let added = false;
  saveLoads(lane, false);
  evaluateSpecies();
  evaluatePhases(1 << lane);
  for (let p = 0; p < phaseCount(); p++) {
    const phase = phaseAt(p);
    const unsettled = value(phase, Phase.Start, lane) > 0 && abs(value(phase, Phase.Saturation, lane)) > UNSETTLED;
    if (!unsettled || int(phase, Phase.Kind) === PhaseKind.Gas) continue;
    letGrow(address(phase, Phase.Start), lane);
    for (let k = 0; k < memberCount(phase); k++) letGrow(address(memberAt(phase, k), Member.Start), lane);
    setValue(phase, Phase.Active, lane, 0);
    added = true;
  }
  const status = added ? grow(lane, true) : Status.NotConverged;
  // A share of the solids may lack what the whole supplies, so its having no solution proves nothing.
  return status === Status.NoSolution ? Status.NotConverged : status;
}
