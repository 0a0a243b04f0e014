// The error of one step of the exponential method, over its tolerance. The step is exact for rates that are linear in the
// extents, however stiff, so its error comes from the defect: how far the rates at its start depart from the linearisation at
// its end. W is (I − span × J)⁻¹.

import { NEGLIGIBLE } from "../equilibrium/start";
import { Plan } from "../layout";
import {
  ALL_LANES,
  add,
  choose,
  clearRows,
  div,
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
import { address, count, flag, int, item, size, table } from "../plan";
import { raiseToNorm } from "./error-norm";
import { applyPolynomial, gamma, isPinned, solveExtents } from "./extent-system";
import { observableChange } from "./linearisation";
import { entry, extentOf, laneRow, progress, reactionAt, reactionCount, vector } from "./reactions";
import { KineticRow, Reaction, Vector, Workspace } from "./records";
import { capacityOf } from "./supplies";

/**
 * A transient that is over before the step ends leaves no error. But one that is far from linear may hide an event, such as a
 * mineral that vanishes on the way. So its departure from linearity must be below this share of each amount.
 */
const HIDDEN_TRANSIENT: f64 = 0.3;

/** Span × the rate at the start of the step, where a mineral that is absent or waits for its threshold stands still. */
function startChange(q: i32, v: usize): v128 {
  const law = read(entry(Vector.StartLaw, q) + v);
  const spent = v128.and(
    isPositive(law),
    f64x2.ge(read(entry(Vector.Base, q) + v), read(entry(Vector.Available, q) + v)),
  );
  const moves = v128.andnot(isPositive(read(entry(Vector.Running, q) + v)), spent);
  const change = v128.and(mul(read(laneRow(KineticRow.Span) + v), law), moves);
  // However fast a mineral went, no more than all of it is in doubt.
  const most = times(4 * gamma(), add(progress(q, v), read(entry(Vector.Step, q) + v)));
  return choose(isPinned(q, v), f64x2.pmin(change, most), change);
}

/** Puts in `KineticRow.ErrorRatio` the length of the whole step at the rates of its start. */
export function measureStartRates(): void {
  for (let q = 0; q < reactionCount(); q++)
    for (let v: usize = 0; v < ROW; v += PAIR) write(entry(Vector.Result, q) + v, startChange(q, v));
  clearRows(laneRow(KineticRow.ErrorRatio), 1);
  raiseToNorm(laneRow(KineticRow.ErrorRatio), 1 / gamma(), vector(Vector.Result));
}

/** Span × W × the defect is W (span × the rate at the start) less the same of the linearised rate there. */
function filterDefect(to: usize): void {
  for (let q = 0; q < reactionCount(); q++)
    for (let v: usize = 0; v < ROW; v += PAIR) write(row(to, q) + v, startChange(q, v));
  solveExtents(to, to);
  for (let q = 0; q < reactionCount(); q++) {
    for (let v: usize = 0; v < ROW; v += PAIR)
      write(row(to, q) + v, sub(read(row(to, q) + v), add(read(entry(Vector.EulerStep, q) + v), progress(q, v))));
  }
}

/** What the rational approximation of the exponential has missed. */
function approximationError(to: usize): void {
  for (let q = 0; q < reactionCount(); q++) {
    for (let v: usize = 0; v < ROW; v += PAIR)
      write(entry(Vector.Argument, q) + v, add(read(entry(Vector.EulerStep, q) + v), progress(q, v)));
  }
  applyPolynomial(to, Workspace.PhiError, vector(Vector.Argument));
}

/** After `newtonStep`, fills `Vector.Correction` and `KineticRow.ErrorRatio`, which is at most 1 for a step that may be accepted. */
export function estimateError(tolerance: f64): void {
  const ratios = laneRow(KineticRow.ErrorRatio);
  const result = vector(Vector.Result);
  clearRows(ratios, 1);
  filterDefect(result);
  raiseToNorm(ratios, tolerance / HIDDEN_TRANSIENT, result);
  applyPolynomial(vector(Vector.Correction), Workspace.DefectResponse, result);
  raiseToNorm(ratios, 1, vector(Vector.Correction));
  approximationError(result);
  raiseToNorm(ratios, 1, result);
}

/**
 * The lanes in which Newton's step goes on in the direction of the last, and has not shrunk. However far below the tolerance it
 * is, it then says nothing of the distance to the solution: a rate that is exponential or singular holds it back.
 */
export function stalling(): i32 {
  let lanes = 0;
  for (let q = 0; q < reactionCount(); q++) {
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const step = read(entry(Vector.Step, q) + v);
      const contraction = div(step, read(entry(Vector.LastStep, q) + v));
      const stalls = v128.and(f64x2.gt(contraction, splat(0.5)), f64x2.lt(contraction, splat(100)));
      if (!v128.any_true(stalls)) continue;
      const noise = add(times(1e-9, capacityOf(q, v)), times(1e-13, f64x2.abs(read(extentOf(q) + v))));
      lanes |= lanesOf(v128.and(stalls, f64x2.gt(f64x2.abs(step), add(noise, splat(NEGLIGIBLE)))), v);
    }
  }
  return lanes;
}

/** The lanes in which the step changes all that the rates read by less than a hundredth, traces included. */
export function stayingLinear(): i32 {
  const change = laneRow(KineticRow.Scratch);
  let lanes = ALL_LANES;
  for (let q = 0; q < reactionCount(); q++) {
    const reads = address(reactionAt(q), Reaction.Reads);
    for (let k = 0; k < size(reads); k++) {
      const o = int(item(reads, k, 1), 0);
      observableChange(change, o, vector(Vector.Step));
      for (let v: usize = 0; v < ROW; v += PAIR) {
        // A probe may be a logarithm or an amount, so both measures apply.
        const value = f64x2.abs(read(row(table(Plan.Observables), o) + v));
        const scale =
          o > count(Plan.ComponentCount) && !flag(reactionAt(q), Reaction.Expression)
            ? splat(1)
            : f64x2.pmin(value, splat(1));
        lanes &= ~lanesOf(f64x2.gt(f64x2.abs(read(change + v)), times(0.01, scale)), v);
      }
    }
  }
  return lanes;
}
