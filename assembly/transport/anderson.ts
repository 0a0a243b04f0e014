// Anderson acceleration of the iteration u ← u + δ(u).
import { copy, get, put } from "../math/array";
import { luFactor, luSolve } from "../math/lu";
import { bytes, count, stride } from "./mesh";
import { combine, dot } from "./vectors";

/** Added to the diagonal of the normal equations, in proportion, since old differences grow dependent. */
const DAMPING = 1e-10;

function slot(vectors: usize, index: i32): usize {
  return vectors + (index as usize) * bytes(count * stride);
}

/**
 * Moves u to the combination of the last `depth` iterates whose δ is least in the weighted norm. `iteration` counts
 * from 0. `history` is room for 2·depth + 2 vectors and `small` for 2·depth·(depth + 1) f64; both last between calls.
 */
export function andersonUpdate(
  u: usize,
  delta: usize,
  weights: usize,
  iteration: i32,
  depth: i32,
  history: usize,
  small: usize,
): void {
  const lastDelta = slot(history, 2 * depth);
  const lastImage = slot(history, 2 * depth + 1);
  const known = min(iteration, depth);
  const matrix = small + bytes(depth * depth);
  const shares = matrix + bytes(depth * depth);
  combine(u, u, 1, delta);
  if (known) {
    const newest = (iteration - 1) % depth;
    combine(slot(history, newest), delta, -1, lastDelta);
    combine(slot(history, depth + newest), u, -1, lastImage);
    for (let k = 0; k < known; k++) {
      const product = dot(slot(history, k), slot(history, newest), weights);
      put(small, k * depth + newest, k === newest ? product * (1 + DAMPING) : product);
      if (k !== newest) put(small, newest * depth + k, product);
    }
  }
  copy(lastDelta, delta, count * stride);
  copy(lastImage, u, count * stride);

  for (let k = 0; k < known; k++) {
    copy(matrix + bytes(k * known), small + bytes(k * depth), known);
    put(shares, k, dot(slot(history, k), delta, weights));
  }
  const pivots = shares + bytes(depth);
  luFactor(matrix, known, pivots);
  luSolve(matrix, known, pivots, shares);
  for (let k = 0; k < known; k++) combine(u, u, -get(shares, k), slot(history, depth + k));
}
