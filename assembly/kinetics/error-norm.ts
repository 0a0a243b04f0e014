import { phaseAt, phaseCount } from "../equilibrium/tables";
import { Phase, PhaseKind, Plan } from "../layout";
import { log } from "../math/exp-log";
import {
  add,
  choose,
  clearRows,
  div,
  isPositive,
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
import { combineMagnitudes } from "../math/programs";
import { addProduct, addScaled, exp } from "../math/rows";
import { address, count, int, real, table } from "../plan";
import { observableChange, phaseResponseTo } from "./linearisation";
import {
  amountLeft,
  entry,
  laneRow,
  progress,
  reactionAt,
  reactionCount,
  shrinks,
  statesTolerances,
  vector,
  work,
} from "./reactions";
import { KineticRow, Reaction, Vector, Workspace } from "./records";
import { isPositiveTotal, releasedBy, supplyOf } from "./supplies";

/** mol/kgw. */
const ABSOLUTE_TOLERANCE: f64 = 1e-13;
/** A phase at equilibrium counts as at least this many mol/kgw, so that steps do not crowd where it appears. */
const LEAST_PHASE: f64 = 1e-6;

/**
 * The amount that a mineral's error is measured against. Grains that vanish never grow back, so for them it is the error
 * in the radius that is held constant as they shrink.
 */
function mineralScale(q: i32, v: usize): v128 {
  const hundredth = times(1e-2, f64x2.pmax(read(entry(Vector.Initial, q) + v), splat(0)));
  const left = amountLeft(q, v);
  const scarce = f64x2.lt(left, hundredth);
  if (!v128.any_true(scarce)) return left;
  const byRadius = f64x2.pmax(exp(times(1.0 / 3, log(mul(hundredth, mul(left, left))))), times(1e-4, hundredth));
  return choose(scarce, choose(shrinks(q, v), byRadius, hundredth), left);
}

function weightOf(amount: v128, tolerance: f64): v128 {
  return div(splat(1), add(times(tolerance, amount), splat(ABSOLUTE_TOLERANCE)));
}

/** A rate program's tolerance is in moles, and bounds the error of its extent. */
function weighByStatedTolerances(): void {
  for (let q = 0; q < reactionCount(); q++) {
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const stated = div(splat(real(reactionAt(q), Reaction.Tolerance)), read(table(Plan.Water) + v));
      const allowed = f64x2.pmax(stated, times(1e-7, f64x2.abs(progress(q, v))));
      write(entry(Vector.Weight, q) + v, div(splat(1), allowed));
    }
  }
}

/** One mineral may turn into another at equilibrium while the totals of the water and of the solids stay the same. */
function weighPhases(tolerance: f64): void {
  for (let p = 0; p < phaseCount(); p++) {
    const phase = phaseAt(p);
    const finite = int(phase, Phase.Kind) !== PhaseKind.Reservoir;
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const amount = f64x2.abs(add(read(address(phase, Phase.Change) + v), read(address(phase, Phase.Offset) + v)));
      const least = add(times(1e-2, read(address(phase, Phase.Start) + v)), splat(LEAST_PHASE));
      const weight = v128.and(
        weightOf(f64x2.pmax(amount, least), tolerance),
        isPositive(read(address(phase, Phase.Active) + v)),
      );
      write(row(work(Workspace.PhaseWeights), p) + v, finite ? weight : splat(0));
    }
  }
}

/** Sets the error that each mineral and total tolerates, at the last equilibrium. */
export function setWeights(tolerance: f64): void {
  combineMagnitudes(table(Plan.ScaleProgram));
  for (let q = 0; q < reactionCount(); q++) {
    for (let v: usize = 0; v < ROW; v += PAIR)
      write(entry(Vector.Weight, q) + v, weightOf(add(mineralScale(q, v), f64x2.abs(progress(q, v))), tolerance));
  }
  weighPhases(tolerance);
  if (statesTolerances()) weighByStatedTolerances();
  for (let c = 0; c < count(Plan.ComponentCount); c++) {
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const scale = read(row(table(Plan.Scales), c) + v);
      const dissolved = isPositiveTotal(c) ? f64x2.abs(read(row(table(Plan.Dissolved), c) + v)) : scale;
      write(row(work(Workspace.DissolvedWeights), c) + v, weightOf(dissolved, tolerance));
      // Surfaces and minerals at equilibrium take up the rest of an error. A mineral that has just formed holds very little.
      const supply = f64x2.abs(supplyOf(c, v));
      const held = isPositiveTotal(c) ? add(f64x2.abs(sub(supply, dissolved)), times(0.1, scale)) : add(supply, scale);
      write(row(work(Workspace.HeldWeights), c) + v, weightOf(held, tolerance));
    }
  }
}

/** Raises a row of norms to `factor` × |error| × weight. A NaN stays. */
function raise(norms: usize, factor: f64, errors: usize, weights: usize): void {
  for (let v: usize = 0; v < ROW; v += PAIR) {
    const weighted = times(factor, f64x2.abs(mul(read(errors + v), read(weights + v))));
    write(norms + v, add(f64x2.pmax(read(norms + v), weighted), sub(weighted, weighted)));
  }
}

/** Raises a row of norms to `factor` × the errors of the extents at `errors`, over what any mineral or total tolerates. */
export function raiseToNorm(norms: usize, factor: f64, errors: usize): void {
  const changes = releasedBy(errors);
  const change = laneRow(KineticRow.Scratch);
  for (let q = 0; q < reactionCount(); q++) raise(norms, factor, row(errors, q), entry(Vector.Weight, q));
  for (let c = 0; c < count(Plan.ComponentCount); c++) {
    observableChange(change, c, errors);
    raise(norms, factor, change, row(work(Workspace.DissolvedWeights), c));
    addScaled(row(changes, c), -1, change, 1);
    raise(norms, factor, row(changes, c), row(work(Workspace.HeldWeights), c));
  }
  for (let p = 0; p < phaseCount(); p++) {
    clearRows(change, 1);
    for (let r = 0; r < reactionCount(); r++) addProduct(change, row(phaseResponseTo(r), p), row(errors, r));
    raise(norms, factor, change, row(work(Workspace.PhaseWeights), p));
  }
}

/** Puts the length of `Vector.Step` in `KineticRow.StepNorm`. */
export function measureStep(): void {
  clearRows(laneRow(KineticRow.StepNorm), 1);
  raiseToNorm(laneRow(KineticRow.StepNorm), 1, vector(Vector.Step));
}
