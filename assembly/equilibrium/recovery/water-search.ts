// A search along the mass of water. The balance of water is left out, and the liquid is held at ever smaller masses.
// An equilibrium lies wherever the lane goes from needing more water than it has to needing less.

import { Phase, Plan, Status } from "../../layout";
import { get, put } from "../../math/array";
import { isSpurious } from "../../models/hooks";
import { address, table } from "../../plan";
import { evaluateSpecies } from "../evaluate";
import { coldStart } from "../single/cold-start";
import { descend, Steps, Unknowns } from "../single/descent";
import { restoreLane, saveLane } from "../start";
import { phaseAt, phaseCount, value, waterVaries } from "../tables";
import { isConcentrated, isNearlyDry } from "./diagnosis";
import { drift, waterDeficit } from "./drift";
import { FREE_ITERATIONS, FROZEN_ITERATIONS } from "./relaxation";

/** The range of the search and its longest step, in ln of the kg of liquid for each kg at the start. */
const LN_WETTEST: f64 = 6;
const LN_DRIEST: f64 = -9;
const MAX_STEP: f64 = 0.15;
/** Steps shorten to this where the solids change, since a hydrate may be stable at that kink alone. */
const MIN_STEP: f64 = 5e-4;
/** The search ends when it has gone this far without a solution. */
const MAX_GAP: f64 = 0.6;
const CORRECTOR_ITERATIONS = 40;

function solveAt(lane: i32, lnWater: f64): bool {
  put(table(Plan.LnWater), lane, lnWater);
  return (
    descend(lane, Unknowns.AllButWater, Steps.Safe, CORRECTOR_ITERATIONS) === Status.Converged && !isSpurious(lane)
  );
}

function hasOtherSolids(kept: usize, lane: i32): bool {
  for (let p = 0; p < phaseCount(); p++) {
    const before = get(kept + address(phaseAt(p), Phase.Active) - table(Plan.Variables), lane);
    if (value(phaseAt(p), Phase.Active, lane) !== before) return true;
  }
  return false;
}

/** Frees the water, from a state that is next to an equilibrium. */
function balanceWater(kept: usize, lane: i32): bool {
  if (descend(lane, Unknowns.All, Steps.Safe, FREE_ITERATIONS) === Status.Converged && !isSpurious(lane)) return true;
  restoreLane(kept, lane);
  return drift(lane) === Status.Converged && !isSpurious(lane);
}

function isWetBrine(lane: i32): bool {
  return !isNearlyDry(lane) && isConcentrated(lane);
}

/**
 * A lane has dried out only if it lacks water all the way down. A wet brine whose states end, or jump past the balance of
 * water, has left its activity model instead.
 */
export function byWaterSearch(lane: i32): Status {
  if (!waterVaries()) return Status.NotConverged;
  const kept = table(Plan.KeptVariables);
  coldStart(lane, 0);
  put(table(Plan.LnWater), lane, LN_WETTEST);
  if (descend(lane, Unknowns.Convex, Steps.Safe, FROZEN_ITERATIONS) !== Status.Converged) return Status.NotConverged;
  saveLane(kept, lane);
  let lacking = false;
  let jumped = false;
  let solved = LN_WETTEST;
  for (let reached = solved, step = MAX_STEP; reached > max(LN_DRIEST, solved - MAX_GAP); restoreLane(kept, lane)) {
    const found = solveAt(lane, reached - step);
    if (found && reached === solved && step > MIN_STEP && hasOtherSolids(kept, lane)) {
      step /= 4;
      continue;
    }
    reached -= step;
    step = min(MAX_STEP, 2 * step);
    if (!found) continue;
    solved = reached;
    saveLane(kept, lane);
    const crossed = lacking && waterDeficit(lane) <= 0;
    lacking = waterDeficit(lane) > 0;
    jumped = jumped || (crossed && isWetBrine(lane));
    if (crossed && balanceWater(kept, lane)) return Status.Converged;
  }
  evaluateSpecies();
  return jumped || isWetBrine(lane) ? Status.OutOfRange : Status.NotConverged;
}
