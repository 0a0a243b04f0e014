// Sparse linear algebra on rows. TypeScript tables each sum once per system; every lane runs the same instructions.
// The formats are in `program-layout.ts`. The four vectors of a row are summed side by side, which
// hides their latency and shares each index load.
import { CombineStep, CombineTerm, EliminateProduct, EliminateStep, Finish, Program } from "../program-layout";
import { checkRow, div, mul, mulAdd, splat, sub, writeRow } from "./lanes";

function term(source: v128, magnitudes: bool): v128 {
  return magnitudes ? f64x2.abs(source) : source;
}

/** Callers inline this, so that `magnitudes` costs nothing. */
function sumRows(program: usize, magnitudes: bool): void {
  const end = program + load<u32>(program, Program.Length);
  let at = program + Program.Bytes;
  while (at < end) {
    const target = load<u32>(at, CombineStep.Target);
    const last = at + CombineStep.Bytes + load<u32>(at, CombineStep.TermCount) * CombineTerm.Bytes;
    assert(last <= end);
    let a = splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (at += CombineStep.Bytes; at < last; at += CombineTerm.Bytes) {
      const coefficient = v128.load64_splat(at, CombineTerm.Coefficient);
      const source = load<u32>(at, CombineTerm.Source);
      checkRow(source);
      a = mulAdd(coefficient, term(v128.load(source), magnitudes), a);
      b = mulAdd(coefficient, term(v128.load(source, 16), magnitudes), b);
      c = mulAdd(coefficient, term(v128.load(source, 32), magnitudes), c);
      d = mulAdd(coefficient, term(v128.load(source, 48), magnitudes), d);
    }
    writeRow(target, a, b, c, d);
  }
}

/** Rows that are linear combinations of others: mass action, balances, Jacobian entries. */
export function combine(program: usize): void {
  inline.always(sumRows(program, false));
}

/** As `combine`, on the magnitudes of the sources. */
export function combineMagnitudes(program: usize): void {
  inline.always(sumRows(program, true));
}

/** An empty row and column, as an absent component or phase leaves, has inverse pivot 0, so its unknown stays put. */
function invert(pivot: v128, diagonal: v128): v128 {
  const empty = f64x2.eq(v128.or(pivot, diagonal), splat(0));
  return v128.andnot(div(splat(1), pivot), empty);
}

/** Pivot-free elimination: LDLᵀ, LU and their triangular solves are all runs of `EliminateStep`. */
export function eliminate(program: usize): void {
  const end = program + load<u32>(program, Program.Length);
  let at = program + Program.Bytes;
  while (at < end) {
    const target = load<u32>(at, EliminateStep.Target);
    const start = load<u32>(at, EliminateStep.Start);
    const finish = load<u32>(at, EliminateStep.Finish);
    const last = at + EliminateStep.Bytes + load<u32>(at, EliminateStep.ProductCount) * EliminateProduct.Bytes;
    assert(last <= end);
    checkRow(start);
    let a = v128.load(start);
    let b = v128.load(start, 16);
    let c = v128.load(start, 32);
    let d = v128.load(start, 48);
    for (at += EliminateStep.Bytes; at < last; at += EliminateProduct.Bytes) {
      const left = load<u32>(at, EliminateProduct.Left);
      const right = load<u32>(at, EliminateProduct.Right);
      checkRow(left);
      checkRow(right);
      a = sub(a, mul(v128.load(left), v128.load(right)));
      b = sub(b, mul(v128.load(left, 16), v128.load(right, 16)));
      c = sub(c, mul(v128.load(left, 32), v128.load(right, 32)));
      d = sub(d, mul(v128.load(left, 48), v128.load(right, 48)));
    }
    if (finish === Finish.Invert) {
      a = invert(a, v128.load(start));
      b = invert(b, v128.load(start, 16));
      c = invert(c, v128.load(start, 32));
      d = invert(d, v128.load(start, 48));
    } else if (finish !== Finish.Store) {
      a = mul(a, v128.load(finish));
      b = mul(b, v128.load(finish, 16));
      c = mul(c, v128.load(finish, 32));
      d = mul(d, v128.load(finish, 48));
    }
    writeRow(target, a, b, c, d);
  }
}
