// Reactions that speed up themselves or each other have an unstable steady state, such as that with no biomass. A step that is
// much longer than their growth time leads to that state, and W = (I − span × J)⁻¹ hides this from the estimates of its error.
// Such a step is found by the spectral radius of I − W, which exceeds 1 just where span × J has an eigenvalue whose real
// part exceeds ½.
import { add, clearRows, lanesOf, mul, PAIR, ROW, read, row, splat, sub, write, writeRow } from "../math/lanes";
import { negativeMinors } from "../math/row-lu";
import { addProduct, addScaled } from "../math/rows";
import { solveExtents } from "./extent-system";
import { jacobianAt } from "./linearisation";
import { entry, laneRow, progress, reactionCount, work } from "./reactions";
import { KineticRow, Vector, Workspace } from "./records";

/** mol/kgw of progress that rounding could have made. */
const ROUNDOFF: f64 = 1e-16;
/** So many squarings show growth that is up to 10¹⁵ times too fast for the span. */
const MAX_SQUARINGS = 52;
/** A power of I − W whose diagonal is smaller than this has died away. */
const VANISHED: f64 = 1e-6;

/** Where reaction q takes part in the step. Nothing grows without a seed. */
function advances(q: i32, v: usize): v128 {
  return f64x2.gt(f64x2.abs(add(progress(q, v), read(entry(Vector.Step, q) + v))), splat(ROUNDOFF));
}

/** The lanes in which one reaction, or a group of them, would grow too fast if the others stood still. */
function suspectLanes(): i32 {
  let lanes = negativeMinors(work(Workspace.Matrix), reactionCount());
  for (let q = 0; q < reactionCount(); q++) {
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const feedback = mul(read(laneRow(KineticRow.Span) + v), read(jacobianAt(q, q) + v));
      lanes |= lanesOf(v128.and(f64x2.gt(feedback, splat(0.5)), advances(q, v)), v);
    }
  }
  return lanes;
}

/** Writes W by columns, with those of the identity for the reactions that stand still. */
function writeInverse(w: usize, n: i32): void {
  clearRows(w, n * n);
  for (let r = 0; r < n; r++) {
    const column = row(w, r * n);
    writeRow(row(column, r), splat(1), splat(1), splat(1), splat(1));
    solveExtents(column, column);
    for (let q = 0; q < n; q++) {
      for (let v: usize = 0; v < ROW; v += PAIR)
        write(row(column, q) + v, v128.bitselect(read(row(column, q) + v), splat(q === r ? 1 : 0), advances(r, v)));
    }
  }
}

/** Squares I − W, as W ← 2W − W², which keeps the digits of a small W. */
function square(w: usize, n: i32): void {
  const product = row(w, n * n);
  clearRows(product, n * n);
  for (let i = 0; i < n; i++) {
    for (let k = 0; k < n; k++)
      for (let j = 0; j < n; j++) addProduct(row(product, i * n + j), row(w, i * n + k), row(w, k * n + j));
  }
  addScaled(w, 1, w, n * n);
  addScaled(w, -1, product, n * n);
}

/** After `newtonStep`, those of the lanes whose step is too long to follow their growth. */
export function outgrowing(lanes: i32): i32 {
  let open = lanes & suspectLanes();
  if (open === 0) return 0;
  const n = reactionCount();
  const w = work(Workspace.Powers);
  let growing = 0;
  writeInverse(w, n);
  for (let k = 0; open !== 0 && k < MAX_SQUARINGS; k++) {
    square(w, n);
    for (let v: usize = 0; v < ROW; v += PAIR) {
      let trace = splat(0);
      let size = trace;
      for (let q = 0; q < n; q++) {
        const diagonal = sub(splat(1), read(row(w, q * n + q) + v));
        trace = add(trace, diagonal);
        size = add(size, f64x2.abs(diagonal));
      }
      growing |= open & lanesOf(f64x2.gt(f64x2.abs(trace), splat(2 * n)), v);
      open &= ~(growing | lanesOf(f64x2.lt(size, splat(VANISHED)), v));
    }
  }
  return growing;
}
