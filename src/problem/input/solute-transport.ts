// How a solute diffuses, conducts and thickens the water. docs/models.md has the equations.
import { quantities, quantity } from "../attribute.js";
import { Declaration } from "../declaration.js";
import type { Located } from "../errors.js";
import { finite, nonNegative } from "../shape.js";

/** A solute's tracer diffusion coefficient, and how it changes with the solution: PHREEQC's `-dw`. */
export interface Diffusivity extends Located {
  /** m²/s in pure water at 25 °C. */
  coefficient: number;
  /** K: d in the factor exp(d/T − d/298.15). */
  temperatureTerm?: number;
  /** Up to four parameters of the conductance at higher ionic strength: a, a2, the viscosity's exponent, and a3. */
  conductance?: readonly number[];
  /** The power of the ratio of pure water's viscosity to the solution's. */
  viscosityExponent?: number;
}

export const DIFFUSIVITY = new Declaration<Diffusivity>("diffusivity", {
  coefficient: quantity("diffusivity", nonNegative, "The tracer diffusion coefficient in water at 25 °C.").required(),
  temperatureTerm: quantity("number", finite, "d, in kelvin, of the factor exp(d/T − d/298.15).").spelt("dt"),
  conductance: quantities("number", finite, "The conductance's parameters: a, a2, the viscosity's exponent, and a3."),
  viscosityExponent: quantity("number", finite, "The power of the solution's relative fluidity.").spelt("exponent"),
});

/** A solute's terms in the Jones-Dole equation, B = b0 + b1 exp(−b2 t) and D = d1 exp(−d2 t): PHREEQC's `-viscosity`. */
export interface JonesDole extends Located {
  b0?: number;
  b1?: number;
  b2?: number;
  d1?: number;
  d2?: number;
  /** The power of the concentration in the D term. */
  d3?: number;
  /** Multiplies the molar volume of an anion or a neutral solute where that is compared with chloride's. */
  volumeFactor?: number;
}

export const JONES_DOLE = new Declaration<JonesDole>("viscosity", {
  b0: quantity("number", finite, "The constant part of Jones and Dole's B, in kgw/mol."),
  b1: quantity("number", finite, "The part of B that falls as exp(−b2 t), with t in °C."),
  b2: quantity("number", finite, "How fast that part falls with the temperature."),
  d1: quantity("number", finite, "Jones and Dole's D at 0 °C."),
  d2: quantity("number", finite, "How fast D falls with the temperature."),
  d3: quantity("number", finite, "The power of the concentration in the D term."),
  volumeFactor: quantity("number", finite, "The weight of its molar volume against chloride's.").spelt("volume"),
});
