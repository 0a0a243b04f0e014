// The molar volumes of solutes, in cm³/mol:  V = limit + debye √I / (1 + reach √I) + salting Iᵖ.
// Appelo, Parkhurst and Post (2014), Geochim. Cosmochim. Acta 125, 49; or Millero's polynomials in temperature.
import { ZERO_CELSIUS } from "../constants";
import { get, put } from "../math/array";
import { row } from "../math/lanes";
import { address, int, real } from "../plan";
import { SoluteVolume, VolumeLaw, VolumeRow } from "./records";
import { BAR_PER_ATM, bornQ, quartic, setWater, volumeSlope, waterB } from "./water";

/** cm³ bar in a calorie. */
export const CALORIE: f64 = 41.84004;
/** The solvent's constants in the equation of Helgeson, Kirkham and Flowers: Ψ in bar and Θ in K. */
const PSI: f64 = 2600;
const THETA: f64 = 228;

/** Set by `molarVolume`: ∂V/∂ln I. */
export let volumeByStrength: f64 = 0;

/** Sets a lane of the coefficients in `rows`, after `setWater`. Neutral solutes have no terms in I. */
export function setVolumeLaw(solute: usize, rows: usize, lane: i32, kelvin: f64, atm: f64): void {
  const p = address(solute, SoluteVolume.Parameters);
  const chargeSquared = real(solute, SoluteVolume.ChargeSquared);
  let limit: f64;
  let salting: f64;
  let reach: f64 = 0;
  if (int(solute, SoluteVolume.Law) === VolumeLaw.Millero) {
    limit = quartic(kelvin - ZERO_CELSIUS, real(p, 0), real(p, 1), real(p, 2), 0, 0);
    salting = quartic(kelvin - ZERO_CELSIUS, real(p, 3), real(p, 4), real(p, 5), 0, 0);
  } else {
    const squeeze = 1 / (PSI + BAR_PER_ATM * atm);
    const warmth = kelvin - THETA;
    const intrinsic = 0.1 * real(p, 0) + 100 * real(p, 1) * squeeze;
    limit = CALORIE * (intrinsic + (real(p, 2) + 1e4 * real(p, 3) * squeeze) / warmth - 1e5 * real(p, 4) * bornQ);
    reach = max(0, real(p, 5)) * waterB;
    salting = real(p, 6) + real(p, 7) / warmth + real(p, 8) * warmth;
  }
  put(row(rows, VolumeRow.Limit), lane, limit);
  put(row(rows, VolumeRow.Debye), lane, 0.5 * chargeSquared * volumeSlope);
  put(row(rows, VolumeRow.Reach), lane, reach);
  put(row(rows, VolumeRow.Salting), lane, chargeSquared > 0 ? salting : 0);
}

/** From a lane of the coefficients in `rows`, at an ionic strength that is given as its root and its logarithm. */
export function molarVolume(solute: usize, rows: usize, lane: i32, root: f64, lnStrength: f64): f64 {
  const power = real(address(solute, SoluteVolume.Parameters), 9);
  const salting = get(row(rows, VolumeRow.Salting), lane);
  const shortRange = salting * (power === 1 || salting === 0 ? root * root : Math.exp(power * lnStrength));
  const damping = 1 / (1 + get(row(rows, VolumeRow.Reach), lane) * root);
  const longRange = get(row(rows, VolumeRow.Debye), lane) * root * damping;
  volumeByStrength = 0.5 * longRange * damping + power * shortRange;
  return get(row(rows, VolumeRow.Limit), lane) + longRange + shortRange;
}

/** From one `SoluteVolume` record, which need be in no plan. `scratch` is the rows of `VolumeRow`. */
export function soluteVolume(solute: usize, celsius: f64, atm: f64, strength: f64, scratch: usize): f64 {
  setWater(celsius + ZERO_CELSIUS, atm);
  setVolumeLaw(solute, scratch, 0, celsius + ZERO_CELSIUS, atm);
  return molarVolume(solute, scratch, 0, sqrt(strength), Math.log(strength));
}
