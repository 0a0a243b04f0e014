// Tracer diffusion coefficients, which follow the viscosity of pure water.
import { ZERO_CELSIUS } from "../problem/constants.js";
import type { Diffusivity } from "../problem/input/solute-transport.js";
import { waterViscosity } from "./liquid.js";

const STANDARD_CELSIUS = 25;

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
