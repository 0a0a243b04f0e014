// Pure liquid water at a temperature and a pressure, from 0 to 300 °C and to 1,000 atm, and extrapolated beyond.
import { ATMOSPHERE, AVOGADRO, GAS_CONSTANT, ZERO_CELSIUS } from "../constants";

export const BAR_PER_ATM: f64 = 1.01325;
/** cm³ atm/mol/K. */
export const GAS_CONSTANT_CM3_ATM: f64 = (1e6 * GAS_CONSTANT) / ATMOSPHERE;

/** Set by `setWater`: g/cm³, 1/atm, and the relative permittivity. */
export let density: f64 = 0;
export let compressibility: f64 = 0;
export let waterPermittivity: f64 = 0;
/** Debye and Hückel's B in (kg/mol)^½/Å, and their limiting slope of volumes, Av, in cm³ kg^½/mol^1.5. */
export let waterB: f64 = 0;
export let volumeSlope: f64 = 0;
/** Born's Q = −∂(1/ε)/∂P, in 1/bar. */
export let bornQ: f64 = 0;

export function quartic(t: f64, c0: f64, c1: f64, c2: f64, c3: f64, c4: f64): f64 {
  return c0 + t * (c1 + t * (c2 + t * (c3 + t * c4)));
}

/** 1 − T/Tc, on which the properties of saturated water are expanded. */
export function fromCritical(kelvin: f64): f64 {
  return 1 - kelvin / 647.096;
}

/** g/cm³ of water under its own vapour (Wagner and Pruss, 1993). */
export function saturatedDensity(kelvin: f64): f64 {
  const third = Math.cbrt(fromCritical(kelvin));
  const low = 1 + 1.99274064 * third + 1.09965342 * third * third - 0.510839303 * Math.pow(third, 5);
  const high = 1.75493479 * Math.pow(third, 16) + 45.5170352 * Math.pow(third, 43) + 6.7469445e5 * Math.pow(third, 110);
  return 0.322 * (low - high);
}

/** atm, by Antoine's equation, from which the fit of the compression counts its pressures. */
export function boilingPressure(kelvin: f64): f64 {
  return Math.exp(11.6702 - 3816.44 / (kelvin - 46.13));
}

/** Bradley and Pitzer (1979) write ε = ε(1000 bar) + C ln((B + P)/(B + 1000)). */
function bradleyC(kelvin: f64): f64 {
  return -2.0525 + 3115.9 / (kelvin - 182.89);
}

function bradleyB(kelvin: f64): f64 {
  return -8032.5 + 4.2142e6 / kelvin + 2.1417 * kelvin;
}

export function relativePermittivity(kelvin: f64, bar: f64): f64 {
  const atKilobar = 342.79 * Math.exp(kelvin * (-5.0866e-3 + 9.469e-7 * kelvin));
  return atKilobar + bradleyC(kelvin) * Math.log((bradleyB(kelvin) + bar) / (bradleyB(kelvin) + 1000));
}

/** cm. */
export function bjerrumLength(kelvin: f64, permittivity: f64): f64 {
  return 1.671008e-3 / (permittivity * kelvin);
}

/** 1/cm at an ionic strength of 1 mol/kgw. */
export function inverseDebyeLength(bjerrum: f64, gramsPerCm3: f64): f64 {
  return sqrt((8 * Math.PI * AVOGADRO * bjerrum * gramsPerCm3) / 1000);
}

/**
 * The kg/m³ that water gains at `excess` atm above its boiling pressure are a sum over the powers 1, 2, 3 and 3.5. The
 * coefficients are those of PHREEQC 3 (Appelo, Parkhurst and Post, 2014), fitted to Wagner and Pruss (2002).
 */
function compress(kelvin: f64, excess: f64): void {
  const t = kelvin - ZERO_CELSIUS;
  const first = quartic(t, 5.188e-2, -4.1885519e-4, 6.6780748e-6, -3.6648699e-8, 8.3501912e-11);
  const second = excess * quartic(t, -6.0251348e-6, 3.6696407e-7, -9.2056269e-9, 6.7024182e-11, -1.5947241e-13);
  const square = excess * excess;
  const third = square * quartic(t, -2.2983596e-9, -4.0133819e-10, 1.2619821e-11, -9.8952363e-14, 2.3363281e-16);
  const last = quartic(t, 7.0517647e-11, 6.8566831e-12, -2.282975e-13, 1.8113313e-15, -4.2475324e-18);
  const fourth = square * sqrt(excess) * last;
  density = max(1e-5, saturatedDensity(kelvin) + (excess * (first + second + third + fourth)) / 1000);
  compressibility = (first + 2 * second + 3 * third + 3.5 * fourth) / 1000 / density;
}

/** Below its boiling pressure, water has the density that it has there. */
export function setWater(kelvin: f64, atm: f64): void {
  const bar = BAR_PER_ATM * atm;
  compress(kelvin, max(0, atm - boilingPressure(kelvin)));
  waterPermittivity = relativePermittivity(kelvin, bar);
  const lnPermittivityByBar = bradleyC(kelvin) / (bradleyB(kelvin) + bar) / waterPermittivity;
  const bjerrum = bjerrumLength(kelvin, waterPermittivity);
  const kappa = inverseDebyeLength(bjerrum, density);
  waterB = kappa / 1e8;
  bornQ = lnPermittivityByBar / waterPermittivity;
  volumeSlope =
    kappa * bjerrum * GAS_CONSTANT_CM3_ATM * kelvin * (BAR_PER_ATM * lnPermittivityByBar - compressibility / 3);
}
