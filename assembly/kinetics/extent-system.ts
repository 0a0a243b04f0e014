// Newton's step for the extents: the step to where the linearised rates would carry them from their base. Backward Euler
// and the exponential method both need only the factors of I − span × J.
import { LANES, Plan } from "../layout";
import { get, put } from "../math/array";
import {
  add,
  choose,
  conditionOf,
  has,
  isPositive,
  lanesOf,
  mul,
  mulAdd,
  PAIR,
  ROW,
  read,
  row,
  splat,
  sub,
  times,
  write,
} from "../math/lanes";
import { factorRows, solveRows } from "../math/row-lu";
import { addProduct } from "../math/rows";
import { count, item, real, size, table } from "../plan";
import { rateChange, responseTo } from "./linearisation";
import { amountLeft, entry, laneRow, progress, reactionCount, shrinks, vector, work } from "./reactions";
import { KineticRow, Vector, Workspace } from "./records";
import { FRACTION_TO_BOUNDARY } from "./supplies";

/** A dissolving mineral with less than this share of its first amount left is gone. */
const EXHAUSTED: f64 = 1e-12;
/** A growing area speeds its own reaction. At the solution, that feedback is below this for each method, and on the way it is held there. */
const EULER_AREA_FEEDBACK: f64 = 0.7;
const EXPONENTIAL_AREA_FEEDBACK: f64 = 2;

/** The exponential method's span, as a share of its step. */
export function gamma(): f64 {
  return real(table(Plan.KineticWork), Workspace.Gamma);
}

/** W = (I − span × J)⁻¹, times the vector at `from`. */
export function solveExtents(to: usize, from: usize): void {
  solveRows(work(Workspace.Matrix), reactionCount(), from, to);
}

/** A polynomial in I − W, times the vector at `from`, by Horner's rule. */
export function applyPolynomial(to: usize, polynomial: Workspace, from: usize): void {
  const coefficients = work(polynomial);
  const scratch = vector(Vector.Scratch);
  const end = row(0, reactionCount());
  const highest = real(item(coefficients, size(coefficients) - 1, 1), 0);
  for (let at: usize = 0; at < end; at += PAIR) write(to + at, times(highest, read(from + at)));
  for (let k = size(coefficients) - 2; k >= 0; k--) {
    const coefficient = splat(real(item(coefficients, k, 1), 0));
    solveExtents(scratch, to);
    for (let at: usize = 0; at < end; at += PAIR)
      write(to + at, mulAdd(coefficient, read(from + at), sub(read(to + at), read(scratch + at))));
  }
}

export function isPinned(q: i32, v: usize): v128 {
  return isPositive(read(entry(Vector.Pinned, q) + v));
}

/** Where a shrinking mineral has too little left to follow. */
function isDust(q: i32, v: usize): v128 {
  return f64x2.le(amountLeft(q, v), times(EXHAUSTED, read(entry(Vector.Initial, q) + v)));
}

/** How far each reaction may go in one iteration. A shrinking area slows it, so it only nears the end of its mineral. */
export function findRoom(): void {
  for (let q = 0; q < reactionCount(); q++) {
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const left = amountLeft(q, v);
      const slows = v128.andnot(shrinks(q, v), isDust(q, v));
      write(entry(Vector.Room, q) + v, choose(slows, times(FRACTION_TO_BOUNDARY, left), left));
    }
  }
}

/** Sets the residuals, and pins the reactions that wait for their threshold or whose mineral is gone. */
function setResiduals(): void {
  for (let q = 0; q < reactionCount(); q++) {
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const law = read(entry(Vector.Law, q) + v);
      const running = isPositive(read(entry(Vector.Running, q) + v));
      const left = amountLeft(q, v);
      const residual = sub(v128.and(mul(read(laneRow(KineticRow.Span) + v), law), running), progress(q, v));
      const dust = v128.and(v128.and(shrinks(q, v), isDust(q, v)), f64x2.ge(law, splat(0)));
      const gone = v128.or(dust, v128.and(f64x2.ge(residual, left), f64x2.le(left, splat(0))));
      write(entry(Vector.Residual, q) + v, residual);
      write(entry(Vector.Pinned, q) + v, v128.and(v128.or(gone, v128.not(running)), splat(1)));
      write(entry(Vector.PinnedStep, q) + v, choose(gone, left, residual));
    }
  }
}

/** Factors I − span × J, without the rates of the pinned reactions. `feedback` bounds span × `Vector.OwnSlope`. */
function factorExtents(feedback: f64): void {
  const n = reactionCount();
  const jacobian = work(Workspace.Jacobian);
  const matrix = work(Workspace.Matrix);
  for (let q = 0; q < n; q++) {
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const span = read(laneRow(KineticRow.Span) + v);
      const pinned = isPinned(q, v);
      for (let at = row(v, q * n), end = row(at, n); at < end; at += ROW)
        write(matrix + at, v128.andnot(mul(f64x2.neg(span), read(jacobian + at)), pinned));
      const own = f64x2.pmin(mul(span, read(entry(Vector.OwnSlope, q) + v)), splat(feedback));
      const diagonal = row(matrix, q * n + q) + v;
      write(diagonal, add(read(diagonal), sub(splat(1), v128.andnot(own, pinned))));
    }
  }
  factorRows(matrix, n);
}

/** A pinned reaction goes at the constant rate that makes its step. The span is that `share` of the time. */
function pinResiduals(share: f64): void {
  for (let q = 0; q < reactionCount(); q++) {
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const residual = entry(Vector.Residual, q) + v;
      const pinned = add(times(share, read(entry(Vector.PinnedStep, q) + v)), times(share - 1, progress(q, v)));
      write(residual, choose(isPinned(q, v), pinned, read(residual)));
    }
  }
}

/** With Δ the progress, Δ + `EulerStep` is span × W × the linearised rate at the base, and φ₁ makes the whole progress of that. */
function exponentiate(): void {
  for (let q = 0; q < reactionCount(); q++) {
    for (let v: usize = 0; v < ROW; v += PAIR)
      write(entry(Vector.Argument, q) + v, add(read(entry(Vector.EulerStep, q) + v), progress(q, v)));
  }
  applyPolynomial(vector(Vector.Step), Workspace.Phi, vector(Vector.Argument));
  for (let q = 0; q < reactionCount(); q++) {
    for (let v: usize = 0; v < ROW; v += PAIR)
      write(entry(Vector.Step, q) + v, sub(read(entry(Vector.Step, q) + v), progress(q, v)));
  }
}

/** Gives the pinned reactions exactly their steps. Returns the lanes in which another would go past its room. */
function findOverruns(): i32 {
  let lanes = 0;
  for (let q = 0; q < reactionCount(); q++) {
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const step = entry(Vector.Step, q) + v;
      write(step, choose(isPinned(q, v), read(entry(Vector.PinnedStep, q) + v), read(step)));
      const overruns = f64x2.gt(times(1 - 1e-9, read(step)), f64x2.pmax(read(entry(Vector.Room, q) + v), splat(0)));
      lanes |= lanesOf(v128.andnot(overruns, isPinned(q, v)), v);
    }
  }
  return lanes;
}

function pinFirstOverrun(lane: i32): void {
  let first = 0;
  let soonest: f64 = Infinity;
  for (let q = 0; q < reactionCount(); q++) {
    const step = get(entry(Vector.Step, q), lane);
    const share = get(entry(Vector.Room, q), lane) / step;
    if (get(entry(Vector.Pinned, q), lane) > 0 || !(step > 0 && share < soonest)) continue;
    soonest = share;
    first = q;
  }
  put(entry(Vector.Pinned, first), lane, 1);
  put(entry(Vector.PinnedStep, first), lane, get(entry(Vector.Room, first), lane));
}

/** Leaves Newton's step in `Vector.Step`. Where a mineral would run out, the other reactions adapt to that. */
export function newtonStep(lanes: i32, exponential: bool): void {
  findRoom();
  setResiduals();
  for (let overruns = lanes; overruns !== 0; ) {
    factorExtents(exponential ? EXPONENTIAL_AREA_FEEDBACK * gamma() : EULER_AREA_FEEDBACK);
    pinResiduals(exponential ? gamma() : 1);
    solveExtents(vector(exponential ? Vector.EulerStep : Vector.Step), vector(Vector.Residual));
    if (exponential) exponentiate();
    overruns = lanes & findOverruns();
    for (let lane = 0; lane < LANES; lane++) if (has(overruns, lane)) pinFirstOverrun(lane);
  }
}

/** The lanes in which the step takes a mineral as far as it may, so that the next may take it further. */
export function exhausting(q: i32): i32 {
  let lanes = 0;
  for (let v: usize = 0; v < ROW; v += PAIR) {
    const step = read(entry(Vector.Step, q) + v);
    lanes |= lanesOf(v128.and(isPositive(step), f64x2.ge(step, read(entry(Vector.Room, q) + v))), v);
  }
  return lanes;
}

/** Halves `KineticRow.Share` where the step turns back on the last without having shrunk, as across a kink or a steep root. */
export function dampOscillations(lanes: i32): void {
  const shares = laneRow(KineticRow.Share);
  for (let v: usize = 0; v < ROW; v += PAIR) {
    let turns = splat(0);
    for (let q = 0; q < reactionCount(); q++) {
      const last = read(entry(Vector.LastStep, q) + v);
      turns = v128.or(turns, f64x2.lt(mul(read(entry(Vector.Step, q) + v), last), times(-0.5, mul(last, last))));
    }
    write(shares + v, choose(v128.and(turns, conditionOf(lanes, v)), times(0.5, read(shares + v)), read(shares + v)));
  }
}

/** Adds what the reactions of a backward Euler step do about a push to the dissolved totals in `Responses`. */
export function respondWithKinetics(): void {
  const response = table(Plan.Responses);
  const extents = vector(Vector.Result);
  for (let q = 0; q < reactionCount(); q++) {
    const change = row(extents, q);
    rateChange(change, q, response);
    for (let v: usize = 0; v < ROW; v += PAIR)
      write(change + v, v128.andnot(mul(read(laneRow(KineticRow.Span) + v), read(change + v)), isPinned(q, v)));
  }
  solveExtents(extents, extents);
  for (let r = 0; r < reactionCount(); r++) {
    const toExtent = responseTo(r);
    for (let c = 0, n = count(Plan.MobileCount); c < n; c++)
      inline.always(addProduct(row(response, c), row(extents, r), row(toExtent, c)));
  }
}
