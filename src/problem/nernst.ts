import { FARADAY, GAS_CONSTANT, ZERO_CELSIUS } from "./constants.js";

/** The Eh, in volts, of a pe of 1. */
export function nernstSlope(celsius: number): number {
  return (Math.LN10 * GAS_CONSTANT * (celsius + ZERO_CELSIUS)) / FARADAY;
}
