// The Jacobian of a slow unknown that the kernel works out from the molalities.
import { Finish } from "../../../assembly/program-layout.js";
import type { Draft } from "../draft.js";
import { unit, type Vector } from "../equations.js";
import type { Row } from "../image.js";
import type { Amount } from "../species.js";

/** Adds the equation `unknown` = `value`. `slopes` are those of the value by the ln m of solutes. */
export function equate(draft: Draft, unknown: Row, value: Row, slopes: readonly (readonly [Row, Molality])[]): void {
  const { equations, one } = draft;
  const equation = unit(unknown);
  equations.entry(unknown, 1, equation, "other");
  equations.entry(value, -1, equation, "other");
  equations.term(one, 1, equation, equation, "other");
  for (const [slope, { vector }] of slopes) equations.term(slope, -1, equation, vector, "other");
  const products = slopes.flatMap(([slope, { strengthSlopes }]) => strengthSlopes.map((row) => [slope, row] as const));
  if (!products.length) return;
  const target = draft.image.rows();
  draft.products.push({ target, start: draft.zero, finish: Finish.Store, products });
  equations.term(target, -1, equation, unit(draft.field(draft.layout.lnStrength)), "other");
}

/** How a solute's ln m follows the unknowns. */
export interface Molality extends Pick<Amount, "strengthSlopes"> {
  readonly vector: Vector;
}

export function molalityOf({ lnWater }: Draft, { vector: { terms, carrier }, strengthSlopes }: Amount): Molality {
  return { vector: { terms: new Map([...terms].filter(([row]) => row !== lnWater)), carrier }, strengthSlopes };
}
