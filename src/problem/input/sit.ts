// An interaction coefficient of the specific ion interaction theory.
import { choice, identifier, quantities, quantity } from "../attribute.js";
import { Declaration } from "../declaration.js";
import type { Located } from "../errors.js";
import { finite } from "../shape.js";

export interface SitParameter extends Located {
  /** Two solutes, in either order. */
  first: string;
  second: string;
  /** ε in kg/mol, for log₁₀ γ. */
  value?: number;
  /** In place of `value`: the coefficients of 1, T, 1/T, ln T, 1/T² and T². */
  series?: readonly number[];
  /** What multiplies it: 1 by default, the ionic strength I, or log₁₀ I. A pair may have one of each. */
  times?: "one" | "strength" | "log-strength";
}

export const EPSILON = new Declaration<SitParameter>("epsilon", {
  first: identifier("One solute of the pair.").required(),
  second: identifier("The other solute.").required(),
  value: quantity("number", finite, "The interaction coefficient in kg/mol."),
  series: quantities("number", finite, "In place of a value, its series in temperature.", 1),
  times: choice(["one", "strength", "log-strength"], "The function of the ionic strength that multiplies it."),
});
