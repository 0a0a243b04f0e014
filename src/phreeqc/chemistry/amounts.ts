import type { Amounts } from "../model/entities.js";

/** The places that every `Amounts` starts with. */
export const WATER = 0;
export const PROTONS = 1;
export const ELECTRONS = 2;

/** Adds `factor` times `amounts` to `sum`, and returns it. */
export function addAmounts(sum: number[], amounts: Amounts, factor = 1): number[] {
  while (sum.length < amounts.length) sum.push(0);
  for (let k = 0; k < amounts.length; k++) sum[k] += factor * amounts[k];
  return sum;
}
