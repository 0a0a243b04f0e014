// One implicit stage for a batch: Newton on the extents, each lane with a span of its own.
import { equilibrate } from "../equilibrium/equilibrate";
import { setStatus, worstEquations } from "../equilibrium/outcome";
import { balance, balanceRow, unknownCount } from "../equilibrium/tables";
import { Balance, Coefficient, LANES, Plan, Reaction, ReactionRow, Status } from "../layout";
import { addTo, clear, get, put, putIndex } from "../math/array";
import { has, row } from "../math/lanes";
import { combine, combineMagnitudes } from "../math/programs";
import { updateObservables } from "../nodes/partition";
import { address, count, flag, int, item, real, size, table } from "../plan";
import { extentVector, linearise, respondToExtents } from "./extent-system";
import { available, reactionAt, reactionCount, setState, stateOf } from "./rates";

const MAX_ITERATIONS = 60;
/** A step may take at most this share of what is left of a component, or of a shrinking mineral. */
const MOST: f64 = 0.999;

/** Puts in `KineticScratch` how the extents in the lane's `extentVector` would change each component. */
export function releasedBy(lane: i32): usize {
  const changes = table(Plan.KineticScratch);
  clear(changes, count(Plan.ComponentCount) + 1);
  for (let r = 0; r < reactionCount(); r++) {
    const releases = address(reactionAt(r), Reaction.Releases);
    for (let k = 0; k < size(releases); k++) {
      const release = item(releases, k, Coefficient.Width);
      addTo(changes, int(release, Coefficient.Index), real(release, Coefficient.Value) * get(extentVector(lane), r));
    }
  }
  return changes;
}

/** The totals, and what supplies each component, at the current extents. */
export function updateTotals(): void {
  combine(table(Plan.KineticTotalProgram));
  combine(table(Plan.SupplyProgram));
}

/** The share of the lane's `extentVector` that leaves every positive total positive. */
export function feasibleShare(lane: i32): f64 {
  const changes = releasedBy(lane);
  let share: f64 = 1;
  for (let c = 0; c < count(Plan.ComponentCount); c++) {
    const supply = get(row(table(Plan.Supplies), c), lane);
    const rounding = 1e-14 * abs(get(row(table(Plan.StartTotals), c), lane));
    if (!flag(balance(c), Balance.Maskable) || supply <= rounding || get(changes, c) >= 0) continue;
    share = min(share, (-MOST * supply) / get(changes, c));
  }
  return share;
}

/** Takes as much of the step in the lane's `extentVector` as is feasible. */
function takeStep(lane: i32): void {
  for (let r = 0; r < reactionCount(); r++) {
    const reaction = reactionAt(r);
    const left = available(reaction, lane) - stateOf(reaction, ReactionRow.Extent, lane);
    const step = get(extentVector(lane), r);
    const shrinks = flag(reaction, Reaction.AreaDependent) && step > left && left > 0;
    put(extentVector(lane), r, shrinks ? MOST * left : min(step, left));
  }
  const share = feasibleShare(lane);
  for (let r = 0; r < reactionCount(); r++) {
    const reaction = reactionAt(r);
    const extent = stateOf(reaction, ReactionRow.Extent, lane);
    const step = share * get(extentVector(lane), r);
    setState(reaction, ReactionRow.Step, lane, step);
    setState(
      reaction,
      ReactionRow.Extent,
      lane,
      step === available(reaction, lane) - extent ? available(reaction, lane) : extent + step,
    );
  }
}

/** Takes back half of the last step, after it led to totals that have no equilibrium. */
function retreat(lane: i32): void {
  for (let r = 0; r < reactionCount(); r++) {
    const reaction = reactionAt(r);
    const half = 0.5 * stateOf(reaction, ReactionRow.Step, lane);
    setState(reaction, ReactionRow.Step, lane, half);
    setState(reaction, ReactionRow.Extent, lane, stateOf(reaction, ReactionRow.Extent, lane) - half);
  }
}

/** Whether Newton's step is negligible beside both the stage's extents and the balances that they change. */
function isNegligible(lane: i32, first: bool): bool {
  for (let r = 0; r < reactionCount(); r++) {
    const reaction = reactionAt(r);
    const releases = address(reaction, Reaction.Releases);
    let room = Infinity;
    for (let k = 0; k < size(releases); k++) {
      const release = item(releases, k, Coefficient.Width);
      room = min(
        room,
        get(balanceRow(Plan.Scales, int(release, Coefficient.Index)), lane) / abs(real(release, Coefficient.Value)),
      );
    }
    const extent = stateOf(reaction, ReactionRow.Extent, lane);
    const progress = abs(extent - stateOf(reaction, ReactionRow.Accepted, lane));
    // A slow reaction is below the equilibrium's noise, but must not be lost in it: it always gets one step.
    const noise = 1e-14 * abs(extent) + (first ? 0 : 1e-9 * min(room, 1)) + 1e-100;
    const step = get(extentVector(lane), r);
    const exhausts = step > 0 && step >= available(reaction, lane) - extent;
    if (abs(step) <= 1e-7 * min(progress, room) + noise && !exhausts) continue;
    putIndex(worstEquations(), lane, unknownCount() + r);
    return false;
  }
  return true;
}

/**
 * Solves extent = base + span × rate in the given lanes, moving first by the guess in each lane's `extentVector`.
 * Returns the lanes that converged; they are left at equilibrium, and linearised there.
 */
export function solveStage(lanes: i32): i32 {
  let pending = lanes;
  let converged = 0;
  updateTotals();
  for (let lane = 0; lane < LANES; lane++) if (has(lanes, lane)) takeStep(lane);
  for (let iteration = 0; pending !== 0 && iteration < MAX_ITERATIONS; iteration++) {
    updateTotals();
    const solved = equilibrate(pending);
    updateObservables();
    combineMagnitudes(table(Plan.ScaleProgram));
    respondToExtents();
    for (let lane = 0; lane < LANES; lane++) {
      if (!has(pending, lane)) continue;
      if (!has(solved, lane)) {
        if (iteration >= 8) pending &= ~(1 << lane);
        retreat(lane);
        continue;
      }
      linearise(lane);
      const done = isNegligible(lane, iteration === 0);
      setStatus(lane, done ? Status.Converged : Status.NotConverged);
      if (done) converged |= 1 << lane;
      else takeStep(lane);
    }
    pending &= ~converged;
  }
  return converged;
}
