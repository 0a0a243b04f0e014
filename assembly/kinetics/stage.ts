// One implicit stage for a batch: Newton on the extents, each lane with a span of its own.
import { equilibrate } from "../equilibrium/equilibrate";
import { setStatus, worstEquations } from "../equilibrium/outcome";
import { NEGLIGIBLE } from "../equilibrium/start";
import { balance, balanceRow, unknownCount } from "../equilibrium/tables";
import { Balance, Coefficient, LANES, Plan, Status } from "../layout";
import { addTo, clear, get, put, putIndex } from "../math/array";
import { has, row } from "../math/lanes";
import { combine, combineMagnitudes } from "../math/programs";
import { updateObservables } from "../nodes/partition";
import { address, count, flag, int, item, real, size, table } from "../plan";
import { extentVector, FRACTION_TO_BOUNDARY, linearise, longestStep, respondToExtents } from "./extent-system";
import { available, progress, reactionAt, reactionCount, setState, stateOf, work } from "./rates";
import { Reaction, ReactionRow, Workspace } from "./records";

const MAX_ITERATIONS = 60;
/** After this many iterations, the tolerances of a stage are loosened. */
const STRICT_ITERATIONS = 12;
/** The absolute tolerance that then applies, in mol/kgw. */
const ABSOLUTE_TOLERANCE: f64 = 1e-16;
/** A step may raise a total by this many times itself, plus this many mol/kgw. */
const MAX_RELATIVE_GAIN: f64 = 9;
const MAX_ABSOLUTE_GAIN: f64 = 1e-4;

/** Puts in `Released` how the extents in the lane's `extentVector` would change each component. */
export function releasedBy(lane: i32): usize {
  const changes = work(Workspace.Released);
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

/** What there is of component c to draw on; infinite if its total may be negative, or is too small to hold a step back. */
function supplyOf(c: i32, lane: i32): f64 {
  const supply = get(row(table(Plan.Supplies), c), lane);
  const rounding = 1e-14 * abs(get(row(table(Plan.StartTotals), c), lane));
  return flag(balance(c), Balance.Maskable) && supply > rounding + NEGLIGIBLE ? supply : Infinity;
}

/** How much of component c reaction r would take, by the lane's `extentVector`. */
function drawOf(r: i32, c: i32, lane: i32): f64 {
  const releases = address(reactionAt(r), Reaction.Releases);
  for (let k = 0; k < size(releases); k++) {
    const release = item(releases, k, Coefficient.Width);
    if (int(release, Coefficient.Index) === c)
      return max(0, -real(release, Coefficient.Value) * get(extentVector(lane), r));
  }
  return 0;
}

/** Cuts back, in the lane's `extentVector`, only the reactions that would overdraw a component, each in proportion. */
export function limitDraws(lane: i32): void {
  for (let round = 0; round < reactionCount() && feasibleShare(lane) < 1; round++) {
    for (let c = 0; c < count(Plan.ComponentCount); c++) {
      const shortfall = -get(releasedBy(lane), c) - FRACTION_TO_BOUNDARY * FRACTION_TO_BOUNDARY * supplyOf(c, lane);
      if (!(shortfall > 0)) continue;
      let drawn: f64 = 0;
      for (let r = 0; r < reactionCount(); r++) drawn += drawOf(r, c, lane);
      for (let r = 0; r < reactionCount(); r++) {
        if (drawOf(r, c, lane) > 0) addTo(extentVector(lane), r, (-shortfall / drawn) * get(extentVector(lane), r));
      }
    }
  }
}

/** The share of the lane's `extentVector` that leaves every positive total positive. */
export function feasibleShare(lane: i32): f64 {
  const changes = releasedBy(lane);
  let share: f64 = 1;
  for (let c = 0; c < count(Plan.ComponentCount); c++) {
    if (get(changes, c) < 0) share = min(share, (-FRACTION_TO_BOUNDARY * supplyOf(c, lane)) / get(changes, c));
  }
  return share;
}

/** The share of the lane's `extentVector` that raises no total too much. Far from saturation, the rate does not show where that lies. */
function dampingFactor(lane: i32): f64 {
  let share = feasibleShare(lane);
  const changes = releasedBy(lane);
  for (let c = 0; c < count(Plan.ComponentCount); c++) {
    const most = MAX_RELATIVE_GAIN * get(row(table(Plan.Scales), c), lane) + MAX_ABSOLUTE_GAIN;
    if (flag(balance(c), Balance.Maskable) && get(changes, c) > most) share = min(share, most / get(changes, c));
  }
  return share;
}

/** Whether the step turns back on the last without having shrunk, as Newton does across a kink or a steep root. */
function isOscillating(lane: i32): bool {
  for (let r = 0; r < reactionCount(); r++) {
    if (
      get(extentVector(lane), r) / stateOf(reactionAt(r), ReactionRow.Step, lane) < -0.5 &&
      stateOf(reactionAt(r), ReactionRow.Step, lane) !== 0
    )
      return true;
  }
  return false;
}

/** Takes `share` of the step in the lane's `extentVector`, which no mineral's amount may fall short of. */
function takeStep(lane: i32, share: f64): void {
  for (let r = 0; r < reactionCount(); r++) {
    const reaction = reactionAt(r);
    const extent = stateOf(reaction, ReactionRow.Extent, lane);
    const step = share * get(extentVector(lane), r);
    const most = available(reaction, lane);
    setState(reaction, ReactionRow.Step, lane, step);
    setState(reaction, ReactionRow.Extent, lane, step >= most - extent ? most : extent + step);
  }
}

function takeGuess(lane: i32): void {
  for (let r = 0; r < reactionCount(); r++) {
    put(extentVector(lane), r, min(get(extentVector(lane), r), longestStep(reactionAt(r), lane)));
  }
  takeStep(lane, feasibleShare(lane));
  for (let r = 0; r < reactionCount(); r++) setState(reactionAt(r), ReactionRow.Step, lane, 0);
}

/** Takes back half of the last step, after it led to totals that have no equilibrium. */
function backtrack(lane: i32): void {
  for (let r = 0; r < reactionCount(); r++) {
    const reaction = reactionAt(r);
    const half = 0.5 * stateOf(reaction, ReactionRow.Step, lane);
    setState(reaction, ReactionRow.Step, lane, half);
    setState(reaction, ReactionRow.Extent, lane, stateOf(reaction, ReactionRow.Extent, lane) - half);
  }
}

/** What rounding alone does to a total that reactions feed and drain. */
function roundoffOf(c: i32, lane: i32): f64 {
  let gross = abs(get(row(table(Plan.StartTotals), c), lane));
  for (let r = 0; r < reactionCount(); r++) {
    const releases = address(reactionAt(r), Reaction.Releases);
    for (let k = 0; k < size(releases); k++) {
      const release = item(releases, k, Coefficient.Width);
      if (int(release, Coefficient.Index) !== c) continue;
      gross += abs(real(release, Coefficient.Value) * stateOf(reactionAt(r), ReactionRow.Extent, lane));
    }
  }
  return 1e-14 * gross + NEGLIGIBLE;
}

/** The extent at which a reaction would change the smallest of its balances by its whole size. */
function capacityOf(reaction: usize, lane: i32): f64 {
  const releases = address(reaction, Reaction.Releases);
  let room: f64 = 1;
  for (let k = 0; k < size(releases); k++) {
    const release = item(releases, k, Coefficient.Width);
    const scale = get(balanceRow(Plan.Scales, int(release, Coefficient.Index)), lane);
    room = min(room, scale / abs(real(release, Coefficient.Value)));
  }
  return room;
}

/**
 * Whether Newton's step is negligible: beside each balance, and beside each reaction's own progress. The second test is
 * the looser, and eases with time, since reactions that undo each other pass the equilibrium's noise back and forth.
 */
function isNegligible(lane: i32, iteration: i32): bool {
  const tolerance = iteration < STRICT_ITERATIONS ? 1e-7 : 1e-4;
  let negligible = true;
  for (let r = 0; r < reactionCount(); r++) {
    const reaction = reactionAt(r);
    const extent = stateOf(reaction, ReactionRow.Extent, lane);
    // A slow reaction is below the equilibrium's noise, but must not be lost in it: it always gets one step.
    const noise = 1e-14 * abs(extent) + (iteration === 0 ? 0 : 1e-9 * capacityOf(reaction, lane));
    const step = get(extentVector(lane), r);
    const exhausts = step > 0 && step >= longestStep(reaction, lane);
    if (
      abs(step) <=
        10 * tolerance * abs(progress(reaction, lane)) +
          noise +
          (iteration < STRICT_ITERATIONS ? NEGLIGIBLE : ABSOLUTE_TOLERANCE) &&
      !exhausts
    )
      continue;
    putIndex(worstEquations(), lane, unknownCount() + r);
    negligible = false;
  }
  const changes = releasedBy(lane);
  for (let c = 0; c < count(Plan.ComponentCount) && negligible; c++) {
    const change = abs(get(changes, c));
    negligible =
      change <= tolerance * get(row(table(Plan.Scales), c), lane) ||
      change <= roundoffOf(c, lane) + (iteration < STRICT_ITERATIONS ? 0 : ABSOLUTE_TOLERANCE);
  }
  return negligible;
}

/**
 * Solves extent = base + span × rate in the given lanes, moving first by the guess in each lane's `extentVector`.
 * Returns the lanes that converged; they are left at equilibrium, and linearised there.
 */
export function solveStage(lanes: i32): i32 {
  let pending = lanes;
  let converged = 0;
  updateTotals();
  for (let lane = 0; lane < LANES; lane++) if (has(lanes, lane)) takeGuess(lane);
  for (let iteration = 0; pending !== 0 && iteration < MAX_ITERATIONS; iteration++) {
    updateTotals();
    const solved = equilibrate(pending);
    updateObservables();
    combineMagnitudes(table(Plan.ScaleProgram));
    respondToExtents();
    for (let lane = 0; lane < LANES; lane++) {
      if (!has(pending, lane)) continue;
      if (!has(solved, lane)) {
        if (iteration === 0 || iteration >= 8) pending &= ~(1 << lane);
        backtrack(lane);
        continue;
      }
      linearise(lane);
      const done = isNegligible(lane, iteration);
      setStatus(lane, done ? Status.Converged : Status.NotConverged);
      if (done) converged |= 1 << lane;
      else takeStep(lane, dampingFactor(lane) * (iteration > 2 && isOscillating(lane) ? 0.5 : 1));
    }
    pending &= ~converged;
  }
  return converged;
}
