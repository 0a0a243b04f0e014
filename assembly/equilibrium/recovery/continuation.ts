// Continuation: a lane is solved with a small share of its loads, which then grows to the whole.

import { Member, Phase, PhaseKind, Plan, Status } from "../../layout";
import { get, put } from "../../math/array";
import { row } from "../../math/lanes";
import { isSpurious } from "../../models/hooks";
import { address, count, int, table } from "../../plan";
import { evaluatePhases, evaluateSpecies } from "../evaluate";
import { descend, Steps, Unknowns } from "../single/descent";
import { restoreLane, saveLane } from "../start";
import { memberAt, memberCount, phaseAt, phaseCount, setValue, value } from "../tables";
import { whyBranchEnds } from "./diagnosis";
import { drift } from "./drift";
import { byRelaxation, FREE_ITERATIONS, FROZEN_ITERATIONS, Schedule } from "./relaxation";

/** The first share that is tried is this much smaller than the whole, and so on down to `MIN_SHARE`. */
const DILUTION: f64 = 64;
const MIN_SHARE: f64 = 1e-9;
/** A branch has ended when the relative step in the share falls below this, or after `MAX_STEPS`. */
const MIN_STEP: f64 = 1e-6;
const MAX_STEPS = 300;
const CORRECTOR_ITERATIONS = 40;
/** Where a branch ends, another is sought at a share that is larger by this fraction. */
const BRANCH_JUMP: f64 = 0.05;
const MAX_JUMPS = 3;
/** A solid whose ln Ω is further than this from 0 at the warm start was not part of the last equilibrium. */
const SATURATION_TOLERANCE: f64 = 1e-6;

/** Notes the lane's loads, which are its totals, starting amounts and gas space. `growing` marks all of them to be scaled. */
function saveLoads(lane: i32, growing: bool): void {
  for (let k = 0; k < count(Plan.LoadCount); k++) {
    put(row(table(Plan.SavedLoads), k), lane, get(row(table(Plan.Totals), k), lane));
    put(row(table(Plan.GrowingLoads), k), lane, growing ? 1 : 0);
  }
}

function markGrowing(load: usize, lane: i32): void {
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

/** Follows the solution that the lane has at `share` up to its whole loads. */
function follow(lane: i32, share: f64): Status {
  const kept = table(Plan.KeptVariables);
  let step: f64 = 1;
  for (let tries = 0, jumps = 0; share < 1; tries++) {
    saveLane(kept, lane);
    const next = min(1, share * (1 + step));
    setLoads(lane, next);
    if (descend(lane, Unknowns.All, Steps.Safe, CORRECTOR_ITERATIONS) === Status.Converged && !isSpurious(lane)) {
      share = next;
      step *= 1.5;
    } else {
      restoreLane(kept, lane);
      step = (next / share - 1) / 4;
    }
    if (share === 1 || (step >= MIN_STEP && tries <= MAX_STEPS)) continue;
    const cause = whyBranchEnds(lane);
    if (cause === Status.DriedOut || cause === Status.Condensed || jumps++ === MAX_JUMPS) return cause;
    share = min(1, share * (1 + BRANCH_JUMP));
    step = BRANCH_JUMP;
    setLoads(lane, share);
    const landing = drift(lane);
    if (landing === Status.DriedOut) return landing;
    if (landing !== Status.Converged || isSpurious(lane)) return cause;
  }
  return Status.Converged;
}

/** γ is frozen at first, since a component that only the solids supply starts far too high. */
function fromWarm(lane: i32): Status {
  const status = descend(lane, Unknowns.Convex, Steps.Safe, FROZEN_ITERATIONS);
  return status === Status.Converged ? descend(lane, Unknowns.All, Steps.Safe, FREE_ITERATIONS) : status;
}

/** Finds a share that can be solved, from where the lane stands if `warm`, and follows it. */
function grow(lane: i32, warm: bool): Status {
  let share: f64 = 1;
  let status = Status.NotConverged;
  saveLane(table(Plan.KeptVariables), lane);
  while (status !== Status.Converged && share > MIN_SHARE) {
    share /= DILUTION;
    restoreLane(table(Plan.KeptVariables), lane);
    setLoads(lane, share);
    status = warm ? fromWarm(lane) : byRelaxation(lane, Schedule.Brief, 0);
  }
  if (status === Status.Converged) status = follow(lane, share);
  setLoads(lane, 1);
  return status;
}

/** Solves a dilute version and concentrates it, as evaporation would. That keeps a brine on its physical branch. */
export function byConcentrating(lane: i32): Status {
  if (count(Plan.Constrained) !== 0) return Status.NotConverged;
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
    const isNew =
      value(phase, Phase.Start, lane) > 0 && abs(value(phase, Phase.Saturation, lane)) > SATURATION_TOLERANCE;
    if (!isNew || int(phase, Phase.Kind) === PhaseKind.Gas) continue;
    markGrowing(address(phase, Phase.Start), lane);
    for (let k = 0; k < memberCount(phase); k++) markGrowing(address(memberAt(phase, k), Member.Start), lane);
    setValue(phase, Phase.Active, lane, 0);
    added = true;
  }
  const status = added ? grow(lane, true) : Status.NotConverged;
  // A share of the solids may lack what the whole supplies, so its having no solution proves nothing.
  return status === Status.NoSolution ? Status.NotConverged : status;
}
