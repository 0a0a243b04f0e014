import { Coefficient, DenseArray, Vector } from "../../layout";
import { get, getIndex, put, putIndex } from "../../math/array";
import { address, int, item, real, size } from "../../plan";
import { unknownCount } from "../tables";
import { coefficients, convexCount, dense } from "./basis";

/** Lists a vector's non-zero entries in `Indices` and `Values`, from place `from`. Returns where they end. */
export function expand(vector: usize, from: i32): i32 {
  const indices = dense(DenseArray.Indices);
  const values = dense(DenseArray.Values);
  let end = from;
  if (int(vector, Vector.Carrier) >= 0) {
    const lead = coefficients(int(vector, Vector.Carrier));
    for (let j = 0, n = convexCount(); j < n; j++) {
      if (get(lead, j) === 0) continue;
      putIndex(indices, end, j);
      put(values, end++, get(lead, j));
    }
  }
  const tail = address(vector, Vector.Tail);
  for (let k = 0; k < size(tail); k++) {
    const entry = item(tail, k, Coefficient.Width);
    putIndex(indices, end, int(entry, Coefficient.Index));
    put(values, end++, real(entry, Coefficient.Value));
  }
  // `Values` and `MoreValues` have room for two vectors.
  if (!ASC_NO_ASSERT) assert(end <= 2 * unknownCount());
  return end;
}

/** How much the step changes a quantity that follows the unknowns by `vector`. */
export function directionalDerivative(vector: usize): f64 {
  let sum: f64 = 0;
  for (let k = expand(vector, 0) - 1; k >= 0; k--) {
    sum += get(dense(DenseArray.Values), k) * get(dense(DenseArray.Step), getIndex(dense(DenseArray.Indices), k));
  }
  return sum;
}
