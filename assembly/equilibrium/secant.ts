// The secant method for a number that a whole equilibrium both depends on and gives.
import { get, put } from "../math/array";
import { row } from "../math/lanes";

/** The most that a step may be, and what it is where the secant slopes the wrong way, as multiples of the excess. */
const LONGEST_STRIDE: f64 = 20;
const BLIND_STRIDE: f64 = 2;

/**
 * The value to try next, if the one `tried` gave a value larger by `excess`. The two rows at `history` keep both numbers
 * for the next round, and are not read in the `first`.
 */
export function secantStep(history: usize, lane: i32, tried: f64, excess: f64, first: bool): f64 {
  const lastExcess = row(history, 1);
  const stride = first ? 1 : (get(history, lane) - tried) / (excess - get(lastExcess, lane));
  put(history, lane, tried);
  put(lastExcess, lane, excess);
  return tried + excess * (stride > 0 ? min(stride, LONGEST_STRIDE) : BLIND_STRIDE);
}
