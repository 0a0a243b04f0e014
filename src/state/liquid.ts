// The density and viscosity of a salt solution, and the vapour pressure of water.
import { ATMOSPHERE, WATER_MOLAR_MASS, ZERO_CELSIUS } from "../problem/constants.js";
import { InputError } from "../problem/errors.js";
import type { ResolvedSystem, Species } from "../system/types.js";

/** Where `liquidDensity` and `liquidViscosity` hold: °C, and kg of salt per kg of liquid. */
const LIQUID_RANGE = { temperature: [0, 250], saltFraction: 0.28 } as const;

/** Names the first state of a sample that lies outside that range. */
export function liquidRangeWarning(
  salt: ArrayLike<number>,
  celsius: ArrayLike<number>,
  subject: (index: number) => string,
): string | undefined {
  const [low, high] = LIQUID_RANGE.temperature;
  const most = LIQUID_RANGE.saltFraction;
  for (let k = 0; k < salt.length; k++) {
    if (!(salt[k] > most || celsius[k] < low || celsius[k] > high)) continue;
    const found = `${subject(k)} is at ${celsius[k]} °C with a salt fraction of ${salt[k].toFixed(3)}`;
    return `Density and viscosity hold from ${low} to ${high} °C and up to a salt fraction of ${most}; ${found}.`;
  }
  return undefined;
}

/** A solute's molar mass in kg/mol. Where it has none of its own, it is the sum over its components. */
export function molarMassOf(solute: Species, system: ResolvedSystem): number {
  if (!Number.isNaN(solute.molarMass)) return solute.molarMass;
  return solute.composition.reduce((sum, coefficient, j) => {
    if (!coefficient) return sum;
    if (j === system.components.length) return sum + coefficient * WATER_MOLAR_MASS;
    const { kind, name, molarMass, at } = system.find(system.components[j], ["solute", "electron"]);
    if (kind === "electron") return sum;
    if (!Number.isNaN(molarMass)) return sum + coefficient * molarMass;
    const detail = `The mass of the solutes is unknown: "${name}" has no molar mass. Give it the property molweight.`;
    throw new InputError("NO_MOLAR_MASS", detail, at);
  }, 0);
}

/**
 * kg/m³ of a solution taken as NaCl of the same mass fraction, at `t` °C and 0.1 MPa:
 * Batzle and Wang (1992), Geophysics 57, 1396, eq. 27.
 */
export function liquidDensity(salt: number, t: number): number {
  const p = 0.1;
  const compression = p * (489 - 2 * t + 0.016 * t ** 2 - 1.3e-5 * t ** 3 - 0.333 * p - 0.002 * t * p);
  const water = 1 + 1e-6 * (-80 * t - 3.3 * t ** 2 + 0.00175 * t ** 3 + compression);
  const correction = 300 * p - 2400 * p * salt + t * (80 + 3 * t - 3300 * salt - 13 * p + 47 * p * salt);
  return 1000 * (water + salt * (0.668 + 0.44 * salt + 1e-6 * correction));
}

/** K, Pa and kg/m³. */
const CRITICAL_POINT = { temperature: 647.096, pressure: 22.064e6, density: 322 };
const DILUTE_TERMS = [1.67752, 2.20462, 0.6366564, -0.241605];
/** Row i and column j multiply (Tc/T − 1)ⁱ (ρ/ρc − 1)ʲ. */
const DENSITY_TERMS = [
  [0.520094, 0.222531, -0.281378, 0.161913, -0.0325372],
  [0.0850895, 0.999115, -0.906851, 0.257399],
  [-1.08374, 1.88797, -0.772479],
  [-0.289555, 1.26613, -0.489837, 0, 0.0698452, 0, -0.00435673],
  [0, 0, -0.25704, 0, 0, 0.00872102],
  [0, 0.120573, 0, 0, 0, 0, -0.000593264],
];

function polynomial(coefficients: readonly number[], x: number): number {
  return coefficients.reduceRight((sum, coefficient) => sum * x + coefficient, 0);
}

/** Pa s at a density in kg/m³: Huber and others (2009), J. Phys. Chem. Ref. Data 38, 101, without the critical term. */
export function waterViscosity(celsius: number, density: number = liquidDensity(0, celsius)): number {
  const inverse = CRITICAL_POINT.temperature / (celsius + ZERO_CELSIUS);
  const reduced = density / CRITICAL_POINT.density;
  const ofDensity = DENSITY_TERMS.reduceRight((sum, row) => sum * (inverse - 1) + polynomial(row, reduced - 1), 0);
  return (1e-4 * Math.exp(reduced * ofDensity)) / (Math.sqrt(inverse) * polynomial(DILUTE_TERMS, inverse));
}

/** kg/mol. */
const NACL_MOLAR_MASS = 0.058443;

/**
 * Pa s of the same solution: that of water, times the salt factor of Phillips and others (1981),
 * A Technical Databook for Geothermal Energy Utilization, as given in the documentation of GEOS.
 */
export function liquidViscosity(salt: number, t: number): number {
  const m = salt / (1 - salt) / NACL_MOLAR_MASS;
  return (
    waterViscosity(t) * (1 + 0.0816 * m + 0.0122 * m ** 2 + 0.000128 * m ** 3 + 0.000629 * t * (1 - Math.exp(-0.7 * m)))
  );
}

/** The coefficient and the exponent of each term in 1 − T/Tc. */
const SATURATION_TERMS = [
  [-7.85951783, 1],
  [1.84408259, 1.5],
  [-11.7866497, 3],
  [22.6807411, 3.5],
  [-15.9618719, 4],
  [1.80122502, 7.5],
];

/** atm over pure water at `t` °C: Wagner and Pruss (1993), J. Phys. Chem. Ref. Data 22, 783, eq. 1. */
export function vapourPressure(t: number): number {
  const reduced = (t + ZERO_CELSIUS) / CRITICAL_POINT.temperature;
  const sum = SATURATION_TERMS.reduce((total, [a, exponent]) => total + a * (1 - reduced) ** exponent, 0);
  return (CRITICAL_POINT.pressure / ATMOSPHERE) * Math.exp(sum / reduced);
}
