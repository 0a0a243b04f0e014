// One lane's Jacobian as a dense matrix in the current basis, and its solution by pivoted LU.

import { DenseArray, Plan, Term } from "../../layout";
import { addTo, clear, get, getIndex, put } from "../../math/array";
import { luFactor, luSolve } from "../../math/lu";
import { address, item, real, size, table } from "../../plan";
import { evaluateSlopes } from "../evaluate";
import { unknownCount, value } from "../tables";
import { dense } from "./basis";
import { isLinear, negativeSide, positiveSide, scaleFloor } from "./residuals";
import { expand } from "./vectors";

/** The n × n matrix. */
export function matrix(): usize {
  return table(Plan.DenseMatrix);
}

/** The Jacobian of the first n equations; if `logarithmic`, that of their `logResidual`. */
export function assemble(n: i32, lane: i32, logarithmic: bool): void {
  if (!ASC_NO_ASSERT) assert(n <= unknownCount());
  evaluateSlopes();
  const terms = table(Plan.Terms);
  const indices = dense(DenseArray.Indices);
  const values = dense(DenseArray.Values);
  const jacobian = matrix();
  clear(jacobian, n * n);
  for (let t = 0; t < size(terms); t++) {
    const term = item(terms, t, Term.Width);
    const weight = real(term, Term.Factor) * value(term, Term.Source, lane);
    if (weight === 0) continue;
    const middle = expand(address(term, Term.Equations), 0);
    const end = expand(address(term, Term.Unknowns), middle);
    for (let a = 0; a < middle; a++) {
      const i = getIndex(indices, a);
      if (i >= n) continue;
      let factor = weight * get(values, a);
      if (logarithmic && !isLinear(i))
        factor /= max(scaleFloor(i), get(values, a) > 0 ? positiveSide(i) : negativeSide(i));
      for (let b = middle; b < end; b++) {
        if (getIndex(indices, b) < n) addTo(jacobian, i * n + getIndex(indices, b), factor * get(values, b));
      }
    }
  }
}

/** Replaces the right-hand side in `Step` by the solution. An unknown whose row is empty stays put. */
export function solveDense(n: i32): void {
  const jacobian = matrix();
  for (let i = 0; i < n; i++) {
    let empty = true;
    for (let j = 0; j < n && empty; j++) empty = get(jacobian, i * n + j) === 0;
    if (empty) put(jacobian, i * n + i, 1);
  }
  luFactor(jacobian, n, dense(DenseArray.Pivots));
  luSolve(jacobian, n, dense(DenseArray.Pivots), dense(DenseArray.Step));
  for (let k = n; k < unknownCount(); k++) put(dense(DenseArray.Step), k, 0);
}
