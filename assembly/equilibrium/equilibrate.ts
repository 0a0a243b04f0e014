// Equilibrium of a batch from its totals: Newton on all lanes at once, then recovery for each lane that is left.

import { LANES, Plan, Status } from "../layout";
import { copyRows, has } from "../math/lanes";
import { hasSpuriousRoots, isSpurious } from "../models/hooks";
import { count, table } from "../plan";
import { followCarriers, startCarriedSites } from "./carried-sites";
import { newton } from "./newton";
import { startOneWayPhases, switchOneWayPhases } from "./one-way";
import { hasRunawayAmount, isDriedOut, isMostlySolutes, setStatus } from "./outcome";
import { recover } from "./recovery/recover";
import { followGas, pressureFollowsGas } from "./space-pressure";
import { admitLiquid, maskComponents, restoreLane, startPhases } from "./start";
import { waterVaries } from "./tables";

/** Rounds of a search around the whole solve: for the pressure in a rigid space, or for what the solids allow. */
const MAX_ROUNDS = 60;

/** A rigid space is first taken to hold a vapour. If that would condense, the space is opened to its liquid. */
function recoverAnyFluid(lane: i32): Status {
  const status = recover(lane);
  if (status !== Status.Condensed) return status;
  restoreLane(table(Plan.SavedVariables), lane);
  admitLiquid(1 << lane, true);
  return recover(lane) === Status.Converged ? Status.Converged : status;
}

function equilibrateAsLoaded(lanes: i32): i32 {
  maskComponents(lanes);
  startPhases(lanes);
  admitLiquid(lanes, false);
  copyRows(table(Plan.SavedVariables), table(Plan.Variables), count(Plan.VariableCount));
  let converged = newton(lanes);
  const doubtful = waterVaries() || hasSpuriousRoots() || count(Plan.Constrained) !== 0;
  for (let lane = 0; doubtful && lane < LANES; lane++) {
    if (isDriedOut(lane) || isSpurious(lane) || hasRunawayAmount(lane) || isMostlySolutes(lane))
      converged &= ~(1 << lane);
  }
  for (let lane = 0; converged !== lanes && lane < LANES; lane++) {
    if (!has(lanes & ~converged, lane)) continue;
    const status = recoverAnyFluid(lane);
    setStatus(lane, status);
    if (status === Status.Converged) converged |= 1 << lane;
    else restoreLane(table(Plan.SavedVariables), lane);
  }
  return converged;
}

function giveUp(lanes: i32): void {
  for (let lane = 0; lane < LANES; lane++) if (has(lanes, lane)) setStatus(lane, Status.NotConverged);
}

/** Solves again until no mineral has reacted in a way that it may not, and the sites match the minerals that carry them. */
function equilibrateAtPressure(lanes: i32): i32 {
  if (table(Plan.OneWayPhases) === 0 && table(Plan.SiteCarriers) === 0) return equilibrateAsLoaded(lanes);
  startCarriedSites(lanes);
  startOneWayPhases(lanes);
  let converged = 0;
  let pending = lanes;
  for (let round = 0; pending !== 0 && round < MAX_ROUNDS; round++) {
    const solved = equilibrateAsLoaded(pending);
    pending = switchOneWayPhases(solved);
    pending |= followCarriers(solved & ~pending);
    converged |= solved & ~pending;
  }
  giveUp(pending);
  return converged;
}

/** Solves the given lanes and returns those that converged. The others get a status, and keep their warm start. */
export function equilibrate(lanes: i32): i32 {
  let converged = equilibrateAtPressure(lanes);
  if (!pressureFollowsGas()) return converged;
  let moved = followGas(converged, true);
  for (let round = 0; moved !== 0 && round < MAX_ROUNDS; round++) {
    const solved = equilibrateAtPressure(moved);
    converged &= solved | ~moved;
    moved = followGas(solved, false);
  }
  giveUp(moved);
  return converged & ~moved;
}
