// The fast path: warm-started, lightly damped Newton on all lanes at once. A lane that has converged is frozen, so its
// bits depend on nothing but its own node.
import { ABSENT_BELOW, LANES, NewtonRow, Phase, PhaseKind, Plan, Unknown } from "../layout";
import { log } from "../math/exp-log";
import {
  add,
  choose,
  clamp,
  clearRows,
  conditionOf,
  div,
  has,
  increase,
  isPositive,
  lanesOf,
  mul,
  PAIR,
  ROW,
  read,
  row,
  splat,
  sub,
  times,
  write,
} from "../math/lanes";
import { combine, combineMagnitudes, eliminate } from "../math/programs";
import { address, count, flag, int, real, setting, table } from "../plan";
import { evaluatePhases, evaluateSpecies, factorJacobian } from "./evaluate";
import { countIteration } from "./outcome";
import { firstSlowUnknown, phaseAt, phaseCount, unknown, unknownCount } from "./tables";

const MAX_ITERATIONS = 20;
/** Every equation must hold to this share of the magnitudes of its terms. */
const RESIDUAL_TOLERANCE: f64 = 5e-10;
/** A phase enters when its ln Ω exceeds this. */
export const SUPERSATURATED: f64 = 1e-10;
/** Phases enter only once the steps are smaller than this: until then, supersaturation may be an artefact. */
const PHASE_ENTRY_STEP: f64 = 0.3;

/** Starts with the phases that are there, and with those that the warm start shows to have just been. */
function guessPhases(lanes: i32): void {
  for (let p = 0; p < phaseCount(); p++) {
    const phase = phaseAt(p);
    if (int(phase, Phase.Kind) === PhaseKind.Reservoir) continue;
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const saturation = read(address(phase, Phase.Saturation) + v);
      const active = address(phase, Phase.Active) + v;
      const possible = v128.and(isPositive(read(active)), f64x2.gt(saturation, splat(ABSENT_BELOW)));
      const guess = v128.or(possible, f64x2.lt(f64x2.abs(saturation), splat(1e-8)));
      write(active, choose(conditionOf(lanes, v), v128.and(guess, splat(1)), read(active)));
    }
  }
}

/** Lets the most supersaturated phase of each given lane in. Returns the lanes where one entered. */
function enterPhases(lanes: i32): i32 {
  let entered = 0;
  for (let v: usize = 0; v < ROW; v += PAIR) {
    let highest = splat(SUPERSATURATED);
    for (let p = 0; p < phaseCount(); p++) highest = f64x2.pmax(highest, inactiveSaturation(phaseAt(p), v));
    const entering = v128.and(f64x2.gt(highest, splat(SUPERSATURATED)), conditionOf(lanes, v));
    if (!v128.any_true(entering)) continue;
    entered |= lanesOf(entering, v);
    for (let p = 0; p < phaseCount(); p++) {
      const phase = phaseAt(p);
      const chosen = v128.and(entering, f64x2.eq(inactiveSaturation(phase, v), highest));
      const change = address(phase, Phase.Change) + v;
      write(change, choose(chosen, f64x2.neg(read(address(phase, Phase.Offset) + v)), read(change)));
      increase(address(phase, Phase.Active) + v, v128.and(chosen, splat(1)));
    }
  }
  return entered;
}

function inactiveSaturation(phase: usize, v: usize): v128 {
  return v128.andnot(read(address(phase, Phase.Saturation) + v), isPositive(read(address(phase, Phase.Active) + v)));
}

/** An absent component's balance is left out: a negative or negligible total stays in the water as it is. */
function isAbsent(k: i32, v: usize): v128 {
  return k < count(Plan.ConvexCount)
    ? f64x2.lt(read(address(unknown(k), Unknown.Row) + v), splat(ABSENT_BELOW))
    : splat(0);
}

/** The lanes in which every equation holds. */
function balanced(): i32 {
  combineMagnitudes(table(Plan.ScaleProgram));
  let lanes = 0;
  for (let v: usize = 0; v < ROW; v += PAIR) {
    let holds = i64x2.splat(-1);
    for (let k = 0; k < unknownCount(); k++) {
      const allowed = times(RESIDUAL_TOLERANCE, read(row(table(Plan.Scales), k) + v));
      const close = f64x2.le(f64x2.abs(read(row(table(Plan.Residuals), k) + v)), allowed);
      holds = v128.and(holds, v128.or(close, isAbsent(k, v)));
    }
    lanes |= lanesOf(holds, v);
  }
  return lanes;
}

/** ln(1 + δ): by its Padé approximant for a small δ, and never falling more than fifty-fold. */
function logarithmicStep(step: v128): v128 {
  const small = div(step, add(splat(1), times(0.5, step)));
  const large = f64x2.gt(f64x2.abs(step), splat(0.25));
  if (!v128.any_true(large)) return small;
  return choose(large, log(f64x2.pmax(add(step, splat(1)), splat(0.02))), small);
}

/** Moves the phases' amounts. Returns where one ran out, and left. */
function movePhases(moving: v128, v: usize): v128 {
  let left = splat(0);
  for (let p = 0; p < phaseCount(); p++) {
    const phase = phaseAt(p);
    const change = address(phase, Phase.Change) + v;
    write(change, sub(read(change), v128.and(read(row(table(Plan.Steps), count(Plan.ConvexCount) + p) + v), moving)));
    if (int(phase, Phase.Kind) === PhaseKind.Reservoir) continue;
    const active = address(phase, Phase.Active) + v;
    const negative = f64x2.lt(add(read(change), read(address(phase, Phase.Offset) + v)), splat(0));
    const leaving = v128.and(v128.and(negative, moving), isPositive(read(active)));
    write(active, v128.andnot(read(active), leaving));
    left = v128.or(left, leaving);
  }
  return left;
}

/** Moves unknown k by its step, where `moving`, and adds the step's square to `squares`. */
function moveUnknown(k: i32, moving: usize, squares: usize): void {
  const record = unknown(k);
  const variable = address(record, Unknown.Row);
  const steps = row(table(Plan.Steps), k);
  const logarithmic = flag(record, Unknown.Logarithmic);
  const limit = real(record, Unknown.Limit);
  for (let v: usize = 0; v < ROW; v += PAIR) {
    const step = v128.and(f64x2.neg(read(steps + v)), read(moving + v));
    increase(squares + v, mul(step, step));
    increase(variable + v, logarithmic ? logarithmicStep(step) : clamp(step, -limit, limit));
  }
}

/** Takes the Newton step in the given lanes, and puts its length in `NewtonRow.StepNorm`. Returns where a phase left. */
function move(lanes: i32): i32 {
  const moving = row(table(Plan.NewtonRows), NewtonRow.Moving);
  const squares = row(table(Plan.NewtonRows), NewtonRow.StepNorm);
  for (let v: usize = 0; v < ROW; v += PAIR) write(moving + v, conditionOf(lanes, v));
  clearRows(squares, 1);
  for (let k = 0, n = count(Plan.ConvexCount); k < n; k++) moveUnknown(k, moving, squares);
  for (let k = firstSlowUnknown(), n = unknownCount(); k < n; k++) moveUnknown(k, moving, squares);
  let left = 0;
  for (let v: usize = 0; v < ROW; v += PAIR) {
    write(squares + v, f64x2.sqrt(read(squares + v)));
    left |= lanesOf(movePhases(read(moving + v), v), v);
  }
  return left;
}

/** The lanes whose last step was no longer than `limit`. */
function lanesWithin(limit: f64): i32 {
  const norms = row(table(Plan.NewtonRows), NewtonRow.StepNorm);
  let lanes = 0;
  for (let v: usize = 0; v < ROW; v += PAIR) lanes |= lanesOf(f64x2.le(read(norms + v), splat(limit)), v);
  return lanes;
}

/** Solves the given lanes. Returns those that converged; their species and phases are left evaluated. */
export function newton(lanes: i32): i32 {
  let pending = lanes;
  let converged = 0;
  // The lanes whose last step was short enough for a phase to enter, and short enough to test for convergence.
  let mayEnter = 0;
  let mayStop = 0;
  for (let iteration = 0; pending !== 0; iteration++) {
    evaluateSpecies();
    if (phaseCount() > 0) {
      evaluatePhases(pending);
      if (iteration === 0) guessPhases(pending);
      const entered = (mayEnter & pending) !== 0 ? enterPhases(mayEnter & pending) : 0;
      if (iteration === 0 || entered !== 0) evaluatePhases(pending);
      mayStop &= ~entered;
    }
    combine(table(Plan.ResidualProgram));
    if ((mayStop & pending) !== 0) converged |= mayStop & pending & balanced();
    pending &= ~converged;
    if (pending === 0 || iteration === MAX_ITERATIONS) break;
    factorJacobian();
    eliminate(table(Plan.SolveProgram));
    const left = move(pending);
    mayEnter = lanesWithin(PHASE_ENTRY_STEP) & ~left;
    mayStop = lanesWithin(setting(Plan.StepTolerance)) & ~left;
    for (let lane = 0; lane < LANES; lane++) if (has(pending, lane)) countIteration(lane);
    // A lane whose step is not finite has diverged.
    pending &= lanesWithin(f64.MAX_VALUE);
  }
  return converged;
}
