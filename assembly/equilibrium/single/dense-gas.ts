// Near its critical point, a gas's density rises with its fugacity in an S, across which Newton oscillates. So a
// step in its mean ln f that turns back is held to half of the last, which closes in as bisection does.
import { packing } from "../../models/gas";

/** A gas that is packed more thinly than this is nearly ideal. */
const DENSE_PACKING: f64 = 0.01;
const MIN_RADIUS: f64 = 1e-5;

let lastRise: f64 = 0;
let trustRadius = Infinity;

export function resetGasStepLimit(): void {
  lastRise = 0;
  trustRadius = Infinity;
}

/** Shortens a step whose whole would raise the mean ln f of the gas just evaluated by `rise`. */
export function limitDenseGas(length: f64, rise: f64): f64 {
  if (!(packing() > DENSE_PACKING)) trustRadius = Infinity;
  else trustRadius = rise * lastRise < 0 ? max(MIN_RADIUS, 0.5 * abs(lastRise)) : 1.5 * trustRadius;
  if (length * abs(rise) > trustRadius) length = trustRadius / abs(rise);
  lastRise = length * rise;
  return length;
}
