// The viscosity of pure water, and the tracer diffusion coefficients that follow it.
import { ZERO_CELSIUS } from "../problem/constants.js";
import type { Diffusivity } from "../problem/input/solute-transport.js";
import { liquidDensity } from "./liquid.js";

const STANDARD_CELSIUS = 25;

/** K and kg/m³. */
const CRITICAL = { temperature: 647.096, density: 322 };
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
  const inverse = CRITICAL.temperature / (celsius + ZERO_CELSIUS);
  const reduced = density / CRITICAL.density;
  const rows = DENSITY_TERMS.map((row) => polynomial(row, reduced - 1));
  return (
    (1e-4 * Math.exp(reduced * polynomial(rows, inverse - 1))) /
    (Math.sqrt(inverse) * polynomial(DILUTE_TERMS, inverse))
  );
}

/** Pure water has this density in kg/m³ at 25 °C and 1 atm. */
const STANDARD_DENSITY = 997.047;
const STANDARD_VISCOSITY = waterViscosity(STANDARD_CELSIUS, STANDARD_DENSITY);

/** How many times more fluid pure water is at `celsius`, and at a density in kg/m³, than at 25 °C and 1 atm. */
export function relativeFluidity(celsius: number, density?: number): number {
  const standard = density ? STANDARD_VISCOSITY : waterViscosity(STANDARD_CELSIUS);
  return standard / waterViscosity(celsius, density);
}

/** m²/s in pure water at `celsius`, where its relative fluidity is `fluidity`. It is 0 without parameters. */
export function tracerDiffusivity(tracer: Diffusivity | undefined, celsius: number, fluidity: number): number {
  const cooling = 1 / (celsius + ZERO_CELSIUS) - 1 / (STANDARD_CELSIUS + ZERO_CELSIUS);
  return tracer ? tracer.coefficient * fluidity * Math.exp((tracer.temperatureTerm ?? 0) * cooling) : 0;
}
