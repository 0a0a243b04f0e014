// The standard deviation of an observation, and the residual that it weights.
import { InputError, type Location } from "../problem/errors.js";
import { parseQuantity } from "../problem/units.js";

/** The standard deviation is `relative` times the observed value, plus `absolute`. */
export interface Deviation {
  readonly relative: number;
  readonly absolute: number;
}

/** Below this ratio of calculated to observed, the logarithm is continued by its tangent, so that 0 has a residual. */
const LEAST_RATIO = 0.1;

/** Reads `0.05`, `3%` or `3%+1e-6`. `number` reads each of the numbers. */
export function readDeviation(
  text: string,
  at?: Location,
  number = (part: string) => parseQuantity(part, "number", at),
): Deviation {
  const [, percent = "0", rest = text] = /^([^%]*)%\s*\+?(.*)$/.exec(text) ?? [];
  const [relative, absolute] = [number(percent.trim()) / 100, rest.trim() ? number(rest.trim()) : 0];
  if (relative >= 0 && absolute >= 0 && relative + absolute > 0) return { relative, absolute };
  throw new InputError(
    "BAD_NUMBER",
    `A standard deviation of "${text}" is not above 0. Write it as 0.05, 3% or 3%+1e-6.`,
    at,
  );
}

/**
 * Observed less calculated, in standard deviations. A relative error is measured by the logarithm of the ratio. Dividing by
 * the observed value would give most weight to the values that happen to be low, and bias the fit.
 */
export function residualOf(observed: number, calculated: number, { relative, absolute }: Deviation): number {
  if (!relative) return (observed - calculated) / absolute;
  const sign = observed < 0 ? -1 : 1;
  const ratio = 1 + (sign * (calculated - observed)) / (Math.abs(observed) + absolute / relative);
  const logarithm = ratio >= LEAST_RATIO ? Math.log(ratio) : Math.log(LEAST_RATIO) + ratio / LEAST_RATIO - 1;
  return (-sign * logarithm) / relative;
}
