// Equilibrium of one lane by an active-set descent. With γ and the water frozen, the balances are the gradient of a
// convex function of the ln activities, each phase is a constraint ln Ω ≤ 0, and its amount is the multiplier; so this
// converges from anywhere. With them free it is Newton on everything, under the same safeguards.

import { DenseArray, Phase, PhaseKind, Status } from "../../layout";
import { addTo, clear, get, put, putIndex } from "../../math/array";
import { address, int } from "../../plan";
import { evaluatePhases, evaluateSpecies } from "../evaluate";
import { countIteration, isDriedOut, worstEquations } from "../outcome";
import { SUPERSATURATED } from "../phase-set";
import { firstSlowUnknown, phaseAt, phaseCount, setValue, unknownCount, value } from "../tables";
import { canHold, coefficients, convexCount, dense, isHeld, resetBasis, switchBasis, unitCarrier } from "./basis";
import { resetGasStepLimit } from "./dense-gas";
import { assemble, matrix, solveDense } from "./jacobian";
import { isEmpty, negativeSide, positiveSide, residual, scale, sumEquations, worstError } from "./residuals";
import { becomesSaturated, lengthToSaturation, stepLength } from "./step-length";
import { move, zeroTotal } from "./totals";

/** The unknowns that a solve moves. */
export enum Unknowns {
  /** The activity coefficients and the water are frozen, which leaves a convex problem. */
  Convex,
  /** The mass of water is held, and its balance is left out. */
  AllButWater,
  All,
}

export enum Steps {
  /** Steps are so short that the convex function must fall. */
  Safe,
  /** Steps are longer, which is quicker as a rule but may fail. */
  Long,
}

/** Every equation must hold to this share of the magnitudes of its terms. */
export const TOLERANCE: f64 = 1e-11;
/** The most by which one step may raise the logarithm of a major species. */
const SAFE_RISE: f64 = 1;
const LONG_RISE: f64 = 1.7;

/**
 * The dual regularisation of each phase's constraint. When an entering phase depends on those present (gypsum with
 * anhydrite, or an invariant point), the step is then a large exchange of amounts along that dependence, and the first
 * phase to run out leaves.
 */
const REGULARISATION: f64 = 1e-10;
/** A total that is infeasible by this share of its terms is the error of an earlier solve or of a host, and counts as 0. */
const FEASIBILITY_TOLERANCE: f64 = 1e-8;
/**
 * A solid solution whose main member depends on the pure phases present is supersaturated by its traces alone. It grows a
 * little in every step, which upsets their balances. So after this many steps, a phase within tolerance is left as it is.
 */
const POLISHING_ITERATIONS = 40;

function activate(phase: usize, lane: i32): void {
  setValue(phase, Phase.Active, lane, 1);
  setValue(phase, Phase.Change, lane, -value(phase, Phase.Offset, lane));
}

/** Returns the phase that entered, or −1. */
function enterMostSupersaturated(lane: i32): i32 {
  let entering = -1;
  let highest = SUPERSATURATED;
  for (let p = 0; p < phaseCount(); p++) {
    const phase = phaseAt(p);
    if (value(phase, Phase.Active, lane) > 0 || value(phase, Phase.Saturation, lane) <= highest) continue;
    entering = p;
    highest = value(phase, Phase.Saturation, lane);
  }
  if (entering >= 0) activate(phaseAt(entering), lane);
  return entering;
}

/** Moves the phases' amounts along the step until one runs out, and returns it; −1 if none would. */
function exhaustFirst(lane: i32): i32 {
  let leaving = -1;
  let soonest: f64 = 1;
  for (let p = 0; p < phaseCount(); p++) {
    const phase = phaseAt(p);
    const loss = -get(dense(DenseArray.Step), convexCount() + p);
    if (int(phase, Phase.Kind) === PhaseKind.Reservoir || value(phase, Phase.Active, lane) === 0 || loss <= 0) continue;
    const when = (value(phase, Phase.Offset, lane) + value(phase, Phase.Change, lane)) / loss;
    if (when >= soonest) continue;
    leaving = p;
    soonest = when;
  }
  // The others take over what it held, so that the next to run out can be told.
  for (let p = 0; p < phaseCount() && leaving >= 0; p++) {
    addTo(address(phaseAt(p), Phase.Change), lane, soonest * get(dense(DenseArray.Step), convexCount() + p));
  }
  return leaving;
}

/**
 * A supersaturated phase whose amount Newton would make negative lies where the Gibbs energy curves downward. Downhill is
 * then the other way, until another phase runs out. Returns that phase, or −1 if none would.
 */
function exhaustBackwards(lane: i32): i32 {
  const step = dense(DenseArray.Step);
  for (let k = convexCount(); k < firstSlowUnknown(); k++) put(step, k, -1e30 * get(step, k));
  return exhaustFirst(lane);
}

/** Finds a balance that no amounts can meet, which proves that there is no solution. */
function isInfeasible(lane: i32): bool {
  for (let j = 0; j < convexCount(); j++) {
    const total = -get(dense(DenseArray.Constant), j);
    if (total === 0 || isHeld(j) || canHold(j, total)) continue;
    putIndex(worstEquations(), lane, j);
    if (abs(total) > FEASIBILITY_TOLERANCE * get(dense(DenseArray.ConstantScale), j)) return true;
    zeroTotal(j, lane);
  }
  return false;
}

/** Far from a balance, Newton on an exponential overshoots upward and creeps downward. This makes both steps logarithmic. */
function scaleLogarithmically(j: i32, n: i32, steps: Steps): void {
  const curvature = max(0, get(matrix(), j * n + j));
  const gap = abs(residual(j));
  if (gap > curvature) put(matrix(), j * n + j, gap / min(50, 1 + Math.log(gap / curvature)));
  const excess = Math.log(get(dense(DenseArray.Positive), j) / (negativeSide(j) + positiveSide(j) * 1e-15));
  const accelerated = negativeSide(j) === 0 ? get(dense(DenseArray.Constant), j) === 0 : steps === Steps.Long;
  if (accelerated && excess > 3 && gap <= 2 * curvature) put(dense(DenseArray.Step), j, (-residual(j) * excess) / 3);
}

/** Puts Newton's step on the first n unknowns in `Step`. Returns whether active phases contradict each other. */
function newtonDirection(n: i32, lane: i32, steps: Steps, polishing: bool): bool {
  const jacobian = matrix();
  const step = dense(DenseArray.Step);
  const units = dense(DenseArray.ColumnScale);
  assemble(n, lane, false);
  for (let i = 0; i < n; i++) {
    if (isEmpty(i) && !(i < convexCount() && isHeld(i))) {
      put(step, i, 0);
      clear(jacobian + ((i * n) << 3), n);
      continue;
    }
    const saturated = i >= convexCount() && i < firstSlowUnknown() && abs(residual(i)) < TOLERANCE;
    put(step, i, saturated && !polishing ? 0 : -residual(i));
    if (i < convexCount() && !isHeld(i)) scaleLogarithmically(i, n, steps);
    const magnitude = max(max(scale(i), abs(get(jacobian, i * n + i))), 1e-280);
    put(step, i, get(step, i) / magnitude);
    for (let j = 0; j < n; j++) put(jacobian, i * n + j, get(jacobian, i * n + j) / magnitude);
  }
  for (let k = convexCount(); k < firstSlowUnknown(); k++) {
    let largest: f64 = 0;
    for (let i = 0; i < n; i++) largest = max(largest, abs(get(jacobian, i * n + k)));
    put(units, k, largest > 0 ? 1 / largest : 0);
    for (let i = 0; i < n; i++) put(jacobian, i * n + k, get(jacobian, i * n + k) * get(units, k));
    put(jacobian, k * n + k, -REGULARISATION);
  }
  solveDense(n);
  let contradiction = false;
  for (let k = convexCount(); k < firstSlowUnknown(); k++) {
    contradiction = contradiction || abs(get(step, k)) * REGULARISATION > 1e-6;
    put(step, k, get(step, k) * get(units, k));
  }
  return contradiction;
}

/** Takes a share of the step. Returns whether it would have made an amount negative. */
function advance(lane: i32, length: f64): bool {
  let exhausted = false;
  const step = dense(DenseArray.Step);
  for (let k = 0; k < unknownCount(); k++) {
    let change = get(step, k);
    if (k < convexCount()) {
      change = 0;
      for (let j = 0; j < convexCount(); j++) change += get(coefficients(unitCarrier(k)), j) * get(step, j);
    }
    move(k, lane, length * change);
  }
  for (let p = 0; p < phaseCount(); p++) {
    const phase = phaseAt(p);
    if (int(phase, Phase.Kind) === PhaseKind.Reservoir) continue;
    const least = -value(phase, Phase.Offset, lane);
    if (value(phase, Phase.Change, lane) >= least) continue;
    exhausted = exhausted || value(phase, Phase.Active, lane) > 0;
    setValue(phase, Phase.Change, lane, least);
  }
  return exhausted;
}

/** Solves the lane from where it stands. */
export function descend(lane: i32, unknowns: Unknowns, steps: Steps, iterations: i32): Status {
  const convex = unknowns === Unknowns.Convex;
  const n = convex ? firstSlowUnknown() : unknownCount() - i32(unknowns === Unknowns.AllButWater);
  // A phase may leave only after a step that went its full length, or when another has entered: so the set cannot cycle.
  let mayLeave = true;
  let left = -1;
  // Whether the last step began from an equilibrium, but for a phase that had just left.
  let wasAtEquilibrium = false;
  // A phase that the last step used up leaves before another enters, or the two could keep each other out.
  let exhausted = false;
  resetBasis();
  resetGasStepLimit();
  for (let iteration = 0; iteration < iterations; iteration++) {
    countIteration(lane);
    evaluateSpecies();
    evaluatePhases(1 << lane);
    const entered = left < 0 && !exhausted ? enterMostSupersaturated(lane) : -1;
    if (entered >= 0) evaluatePhases(1 << lane);
    switchBasis(lane);
    sumEquations(lane);
    if (isInfeasible(lane)) return Status.NoSolution;
    const error = worstError(n, lane);
    if (isDriedOut(lane)) return Status.DriedOut;
    if (error <= TOLERANCE && left < 0 && !exhausted) return Status.Converged;
    if (error === Infinity) break;
    const dependent = newtonDirection(n, lane, steps, iteration < POLISHING_ITERATIONS);
    let leaving = mayLeave || entered >= 0 || dependent ? exhaustFirst(lane) : -1;
    if (leaving >= 0 && leaving === entered && wasAtEquilibrium) {
      leaving = exhaustBackwards(lane);
      if (leaving < 0) break;
    }
    wasAtEquilibrium = error <= TOLERANCE;
    if (leaving >= 0) {
      setValue(phaseAt(leaving), Phase.Active, lane, 0);
      left = leaving;
      mayLeave = exhausted = false;
      continue;
    }
    let length = stepLength(lane, steps === Steps.Long ? LONG_RISE : SAFE_RISE);
    // The step stops at the first phase that it saturates, other than one that has just left.
    let blocking = -1;
    for (let p = 0; p < phaseCount(); p++) {
      if (p === left || !becomesSaturated(phaseAt(p), lane, length)) continue;
      length = lengthToSaturation(phaseAt(p), lane, length);
      blocking = p;
    }
    exhausted = advance(lane, length) && !convex && !exhausted;
    if (blocking >= 0) activate(phaseAt(blocking), lane);
    mayLeave = blocking < 0;
    left = -1;
  }
  return Status.NotConverged;
}
