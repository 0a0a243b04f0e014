// The fast path: warm-started, lightly damped Newton on all lanes at once. Near the root, a lane keeps the factors of its
// Jacobian for further steps (the chord method). A lane that wants new factors waits until no other needs the old ones, and
// one that has converged is frozen, so a lane's bits depend on nothing but its own node.
import { ABSENT_BELOW, NewtonRow, Plan, Unknown } from "../layout";
import { log } from "../math/exp-log";
import {
  add,
  choose,
  clamp,
  conditionOf,
  div,
  increase,
  lanesOf,
  mul,
  mulAdd,
  PAIR,
  ROW,
  read,
  row,
  splat,
  times,
  write,
} from "../math/lanes";
import { combine, combineMagnitudes, eliminate } from "../math/programs";
import { address, count, flag, real, setting, table } from "../plan";
import { evaluatePhases, evaluateSpecies, factorJacobian } from "./evaluate";
import { LEAST_LEFT, longLanes, takeLongStep, takesLongSteps, temperSupersaturation } from "./long-step";
import { countIterations } from "./outcome";
import { enterPhases, guessPhases, movePhases } from "./phase-set";
import { firstSlowUnknown, phaseCount, unknown, unknownCount } from "./tables";

const MAX_JACOBIANS = 30;
/** Only the first few Jacobians are kept, so that lanes which need many do not each make the others wait. */
const KEPT_JACOBIANS = 3;
const MAX_STEPS_ON_A_JACOBIAN = 5;
/** Every equation must hold to this share of the magnitudes of its terms. */
const RESIDUAL_TOLERANCE: f64 = 5e-10;
/** Phases enter only once the steps are smaller than this: until then, supersaturation may be an artefact. */
const PHASE_ENTRY_STEP: f64 = 0.3;
/** The same where long steps can undo a mistake. */
const EARLY_ENTRY_STEP: f64 = 2;
/** Up to this length, ln(1 + δ) is taken as its Padé approximant, and no unknown is at its limit. */
const SHORT_STEP: f64 = 0.25;

function newtonRow(which: NewtonRow): usize {
  return row(table(Plan.NewtonRows), which);
}

/** The lanes in which every equation holds. An absent component's balance is left out: its total stays in the water as it is. */
function balanced(): i32 {
  combineMagnitudes(table(Plan.ScaleProgram));
  const convex = count(Plan.ConvexCount);
  let failing = 0;
  for (let k = 0, n = unknownCount(); k < n; k++) {
    const scale = row(table(Plan.Scales), k);
    const residual = row(table(Plan.Residuals), k);
    const variable = address(unknown(k), Unknown.Row);
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const close = f64x2.le(f64x2.abs(read(residual + v)), times(RESIDUAL_TOLERANCE, read(scale + v)));
      if (i64x2.all_true(close)) continue;
      const absent = k < convex ? f64x2.lt(read(variable + v), splat(ABSENT_BELOW)) : splat(0);
      failing |= lanesOf(v128.not(v128.or(close, absent)), v);
    }
  }
  return ~failing;
}

/** Puts the length of each lane's step in its row, and returns the lanes in which it exceeds `SHORT_STEP`. */
function measureSteps(): i32 {
  const steps = table(Plan.Steps);
  const phases = row(0, count(Plan.ConvexCount));
  const slow = row(0, firstSlowUnknown());
  const end = row(0, unknownCount());
  let lanes = 0;
  for (let v: usize = 0; v < ROW; v += PAIR) {
    let squares = splat(0);
    for (let at = v; at < phases; at += ROW) squares = mulAdd(read(steps + at), read(steps + at), squares);
    for (let at = slow + v; at < end; at += ROW) squares = mulAdd(read(steps + at), read(steps + at), squares);
    write(newtonRow(NewtonRow.Length) + v, f64x2.sqrt(squares));
    lanes |= lanesOf(f64x2.gt(squares, splat(SHORT_STEP * SHORT_STEP)), v);
  }
  return lanes;
}

/** Moves unknown k by its step δ, where the row `moving` says: by ln(1 + δ) if it is logarithmic. */
function moveUnknown(k: i32, moving: usize, short: bool): void {
  const record = unknown(k);
  const variable = address(record, Unknown.Row);
  const steps = row(table(Plan.Steps), k);
  const logarithmic = flag(record, Unknown.Logarithmic);
  const limit = real(record, Unknown.Limit);
  const two = splat(2);
  for (let v: usize = 0; v < ROW; v += PAIR) {
    const step = v128.and(f64x2.neg(read(steps + v)), read(moving + v));
    let change = logarithmic ? div(add(step, step), add(two, step)) : step;
    if (!short) change = logarithmic ? logarithmicStep(step, change) : clamp(step, -limit, limit);
    increase(variable + v, change);
  }
}

/** ln(1 + δ), which never falls below ln `LEAST_LEFT`. */
function logarithmicStep(step: v128, pade: v128): v128 {
  const large = f64x2.gt(f64x2.abs(step), splat(SHORT_STEP));
  if (!v128.any_true(large)) return pade;
  return choose(large, log(f64x2.pmax(add(step, splat(1)), splat(LEAST_LEFT))), pade);
}

/** Solves for a step and takes it in the given lanes. Returns where a phase left. */
function step(lanes: i32): i32 {
  const bold = takesLongSteps();
  const tempered = bold ? temperSupersaturation() & lanes : 0;
  eliminate(table(Plan.SolveProgram));
  const short = ((measureSteps() | tempered) & lanes) === 0;
  const long = bold && !short ? longLanes(tempered) & lanes : 0;
  if (long !== 0) takeLongStep(long);
  const moving = newtonRow(NewtonRow.Moving);
  for (let v: usize = 0; v < ROW; v += PAIR) write(moving + v, conditionOf(lanes, v));
  for (let k = 0, n = count(Plan.ConvexCount); k < n; k++) moveUnknown(k, moving, short);
  for (let k = firstSlowUnknown(), n = unknownCount(); k < n; k++) moveUnknown(k, moving, short);
  return movePhases(moving);
}

/** Solves the given lanes. Returns those that converged; their species and phases are left evaluated. */
export function newton(lanes: i32): i32 {
  const tolerance = splat(setting(Plan.StepTolerance) * setting(Plan.StepTolerance));
  const entryStep = splat(takesLongSteps() ? EARLY_ENTRY_STEP : PHASE_ENTRY_STEP);
  let pending = lanes;
  let converged = 0;
  let jacobians = 0;
  let steps = 0;
  // The lanes that took the last step, and those of them in which it was short enough for a phase to enter, for a test
  // of convergence, and for the factors to serve again.
  let moved = lanes;
  let mayEnter = 0;
  let mayStop = 0;
  let mayKeep = 0;
  while (pending !== 0) {
    evaluateSpecies();
    let changed = 0;
    if (phaseCount() > 0) {
      evaluatePhases(moved);
      changed = jacobians === 0 ? guessPhases(moved) : mayEnter !== 0 ? enterPhases(mayEnter) : 0;
      if (changed !== 0) evaluatePhases(changed);
    }
    combine(table(Plan.ResidualProgram));
    if ((mayStop & ~changed) !== 0) converged |= mayStop & ~changed & balanced();
    pending &= ~converged;
    const reusable = jacobians <= KEPT_JACOBIANS && steps < MAX_STEPS_ON_A_JACOBIAN;
    moved = reusable ? pending & mayKeep & ~changed : 0;
    if (moved === 0) {
      if (pending === 0 || jacobians++ === MAX_JACOBIANS) break;
      factorJacobian();
      moved = pending;
      steps = 0;
    }
    const steady = moved & ~step(moved);
    countIterations(moved);
    mayEnter = mayStop = mayKeep = 0;
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const length = read(newtonRow(NewtonRow.Length) + v);
      const lastLength = newtonRow(NewtonRow.LastLength) + v;
      const drift = steps === 0 ? length : add(length, read(newtonRow(NewtonRow.Drift) + v));
      // The Jacobian is out of date by about the drift, and each step cuts the error by that factor, or by less if it is seen to.
      const contraction = steps === 0 ? drift : f64x2.pmax(drift, div(length, read(lastLength)));
      const error = mul(length, contraction);
      write(newtonRow(NewtonRow.Drift) + v, drift);
      write(lastLength, length);
      mayEnter |= steady & lanesOf(f64x2.le(length, entryStep), v);
      mayStop |= steady & lanesOf(f64x2.le(error, tolerance), v);
      mayKeep |= steady & lanesOf(f64x2.le(mul(error, mul(contraction, contraction)), tolerance), v);
      // A lane whose step is not finite has diverged.
      pending &= ~(moved & lanesOf(v128.not(f64x2.le(length, splat(f64.MAX_VALUE))), v));
    }
    steps++;
  }
  return converged;
}
