// Totals of the elements and of charge, as the amounts of master species that entities hold.

import { addAmounts, ELECTRONS, PROTONS } from "../chemistry/amounts.js";
import { inputSyntax } from "../input/words.js";
import type { Reading } from "./fields.js";

/** `totals` are moles by element or site, with all the H and O. They may be changes, and so negative. */
export function amountsOf(
  totals: Iterable<readonly [string, number]>,
  charge: number,
  { elements, at }: Reading,
): number[] {
  const amounts = [0, 0, -charge];
  for (const [name, moles] of totals) if (moles) addAmounts(amounts, elements.ofFormula(name, 0, at), moles);
  return amounts;
}

/**
 * Electrons are the small difference between totals of H, O and charge. Where they are within `rounding` of what is
 * `expected`, they become that, and protons keep the charge.
 */
export function settleElectrons(amounts: number[], expected: number, rounding: number): number[] {
  const excess = amounts[ELECTRONS] - expected;
  return Math.abs(excess) > rounding
    ? amounts
    : amounts.with(ELECTRONS, expected).with(PROTONS, amounts[PROTONS] - excess);
}

export function checkTotal(name: string, moles: number, { at }: Reading): void {
  if (moles < 0) throw inputSyntax(`The total of ${name} is ${moles} mol. Give 0 or more.`, at);
}
