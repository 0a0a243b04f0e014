// An entry point for test/kernel alone: the numerical routines that know no chemistry. It is not shipped.
import { log } from "./math/exp-log";
import { PAIR, ROW, read, write } from "./math/lanes";

export { differentiateExpression, evaluateExpression } from "./expression/evaluate";
export { expRows } from "./math/exp-log";
export { luFactor, luSolve } from "./math/lu";
export { combine, combineMagnitudes, eliminate } from "./math/programs";
export { productError, sumError } from "./math/rounding";
export { svd } from "./math/svd";
export { item } from "./plan";

export function logRows(to: usize, from: usize, rows: i32): void {
  for (let at: usize = 0; at < (rows as usize) * ROW; at += PAIR) write(to + at, log(read(from + at)));
}
export { factorRows, solveRows } from "./math/row-lu";
