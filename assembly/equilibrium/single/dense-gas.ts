// Near its critical point, a gas's density rises with its fugacity in an S, across which Newton leaps to and fro. So a
// step in its mean ln f that turns back is held to half of the last, which closes in as bisection does.
import { packing } from "../../activity/peng-robinson";

/** A gas that is packed more thinly than this is nearly ideal. */
const DENSE: f64 = 0.01;
const LEAST_REACH: f64 = 1e-5;

let last: f64 = 0;
let reach = Infinity;

export function forgetGasSteps(): void {
  last = 0;
  reach = Infinity;
}

/** Shortens a step whose whole would raise the mean ln f of the gas just evaluated by `rise`. */
export function limitDenseGas(length: f64, rise: f64): f64 {
  if (!(packing > DENSE)) reach = Infinity;
  else reach = rise * last < 0 ? max(LEAST_REACH, 0.5 * abs(last)) : 1.5 * reach;
  if (length * abs(rise) > reach) length = reach / abs(rise);
  last = length * rise;
  return length;
}
