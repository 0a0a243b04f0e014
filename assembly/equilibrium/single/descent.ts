// Equilibrium of one lane by an active-set descent. With γ and the water frozen, the balances are the gradient of a
// convex function of the ln activities, each phase is a constraint ln Ω ≤ 0, and its amount is the multiplier; so this
// converges from anywhere. With them free it is Newton on everything, under the same safeguards.

import { DenseArray, Phase, PhaseKind, Status } from "../../layout";
import { addTo, clear, get, put, putIndex } from "../../math/array";
import { address, int } from "../../plan";
import { evaluatePhases, evaluateSpecies } from "../evaluate";
import { SUPERSATURATED } from "../newton";
import { countIteration, isDriedOut, worstEquations } from "../outcome";
import { firstSlowUnknown, phaseAt, phaseCount, setValue, unknownCount, value } from "../tables";
import { canHold, coefficients, convexCount, dense, isHeld, resetBasis, switchBasis, unitCarrier } from "./basis";
import { forgetGasSteps } from "./dense-gas";
import { assemble, matrix, solveDense } from "./jacobian";
import { isEmpty, negativeSide, positiveSide, residual, scale, sumEquations, worstError } from "./residuals";
import { blocking, stepLength } from "./step-length";
import { forgive, move } from "./totals";

export const TOLERANCE: f64 = 1e-11;

/**
 * Softens each phase's constraint. When an entering phase depends on those present (gypsum with anhydrite; an invariant
 * point), the step is then a large exchange of amounts along that dependence, and the first phase to run out leaves.
 */
const SOFTNESS: f64 = 1e-10;
/** A total this little beyond what is possible is what an earlier solve or a host's arithmetic left over, and counts as 0. */
const FORGIVEN: f64 = 1e-8;
/**
 * A solid solution whose main member depends on the pure phases present is supersaturated by its traces alone. It grows a
 * little in every step, which upsets their balances. So after this many steps, a phase within tolerance is left as it is.
 */
const PATIENCE = 40;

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
function isImpossible(lane: i32): bool {
  for (let j = 0; j < convexCount(); j++) {
    const total = -get(dense(DenseArray.Constant), j);
    if (total === 0 || isHeld(j) || canHold(j, total)) continue;
    putIndex(worstEquations(), lane, j);
    if (abs(total) > FORGIVEN * get(dense(DenseArray.ConstantScale), j)) return true;
    forgive(j, lane);
  }
  return false;
}

/** Far from a balance, Newton on an exponential leaps upward and creeps downward. Makes both logarithmic. */
function temper(j: i32, n: i32, bold: bool): void {
  const curvature = max(0, get(matrix(), j * n + j));
  const gap = abs(residual(j));
  if (gap > curvature) put(matrix(), j * n + j, gap / min(50, 1 + Math.log(gap / curvature)));
  const excess = Math.log(get(dense(DenseArray.Positive), j) / (negativeSide(j) + positiveSide(j) * 1e-15));
  const hurried = negativeSide(j) === 0 ? get(dense(DenseArray.Constant), j) === 0 : bold;
  if (hurried && excess > 3 && gap <= 2 * curvature) put(dense(DenseArray.Step), j, (-residual(j) * excess) / 3);
}

/** Newton's step on the first n unknowns, in `Step`. Returns whether active phases contradict each other. */
function direction(n: i32, lane: i32, bold: bool, patient: bool): bool {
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
    put(step, i, saturated && !patient ? 0 : -residual(i));
    if (i < convexCount() && !isHeld(i)) temper(i, n, bold);
    const magnitude = max(max(scale(i), abs(get(jacobian, i * n + i))), 1e-280);

    put(step, i, get(step, i) / magnitude);
    for (let j = 0; j < n; j++) put(jacobian, i * n + j, get(jacobian, i * n + j) / magnitude);
  }
  for (let k = convexCount(); k < firstSlowUnknown(); k++) {
    let largest: f64 = 0;
    for (let i = 0; i < n; i++) largest = max(largest, abs(get(jacobian, i * n + k)));
    put(units, k, largest > 0 ? 1 / largest : 0);
    for (let i = 0; i < n; i++) put(jacobian, i * n + k, get(jacobian, i * n + k) * get(units, k));
    put(jacobian, k * n + k, -SOFTNESS);
  }
  solveDense(n);
  let contradiction = false;
  for (let k = convexCount(); k < firstSlowUnknown(); k++) {
    contradiction = contradiction || abs(get(step, k)) * SOFTNESS > 1e-6;
    put(step, k, get(step, k) * get(units, k));
  }
  return contradiction;
}

/** Takes a share of the step. Returns whether it would have made an amount negative. */
function advance(lane: i32, length: f64): bool {
  let spent = false;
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
    spent = spent || value(phase, Phase.Active, lane) > 0;
    setValue(phase, Phase.Change, lane, least);
  }
  return spent;
}

/**
 * Solves the lane from where it stands; `free` includes γ and the water, whose mass and balance `heldWater` leaves out.
 * `bold` takes longer steps, without proof.
 */
export function descend(lane: i32, free: bool, bold: bool, iterations: i32, heldWater: bool = false): Status {
  const n = free ? unknownCount() - i32(heldWater) : firstSlowUnknown();
  // A phase may leave only after a step that went its full length, or when another has entered: so the set cannot cycle.
  let mayLeave = true;
  let left = -1;
  // Whether the last step began from an equilibrium, but for a phase that had just left.
  let settled = false;
  // A phase that the last step used up leaves before another enters, or the two could keep each other out.
  let spent = false;
  resetBasis();
  forgetGasSteps();
  for (let iteration = 0; iteration < iterations; iteration++) {
    countIteration(lane);
    evaluateSpecies();
    evaluatePhases(1 << lane);
    const entered = left < 0 && !spent ? enterMostSupersaturated(lane) : -1;
    if (entered >= 0) evaluatePhases(1 << lane);
    switchBasis(lane);
    sumEquations(lane);
    if (isImpossible(lane)) return Status.NoSolution;
    const error = worstError(n, lane);
    if (isDriedOut(lane)) return Status.DriedOut;
    if (error <= TOLERANCE && left < 0 && !spent) return Status.Converged;
    if (error === Infinity) break;
    const dependent = direction(n, lane, bold, iteration < PATIENCE);
    let leaving = mayLeave || entered >= 0 || dependent ? exhaustFirst(lane) : -1;
    if (leaving >= 0 && leaving === entered && settled) {
      leaving = exhaustBackwards(lane);
      if (leaving < 0) break;
    }
    settled = error <= TOLERANCE;
    if (leaving >= 0) {
      setValue(phaseAt(leaving), Phase.Active, lane, 0);
      left = leaving;
      mayLeave = spent = false;
      continue;
    }
    const length = stepLength(lane, bold ? 1.7 : 1, left);
    spent = advance(lane, length) && free && !spent;
    if (blocking >= 0) activate(phaseAt(blocking), lane);
    mayLeave = blocking < 0;
    left = -1;
  }
  return Status.NotConverged;
}
