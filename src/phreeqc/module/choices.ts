// Checks the numbered solutions and reactants that a host chooses, and says how much of each a cell gets.
import { badArgument, checkList, FRACTION } from "../../problem/arguments.js";
import { PARTS } from "../input/kinds.js";
import type { Choice } from "./cells.js";
import { type Grid, INTEGER } from "./grid.js";
import { REACTANTS, type Settings } from "./settings.js";
import { reactantExtent } from "./units.js";

function checkChoice({ first, second, fraction }: Choice, length: number): void {
  checkList("first", first, length, INTEGER);
  if (second) checkList("second", second, length, INTEGER);
  if (!fraction) return;
  checkList("fraction", fraction, length);
  for (let at = 0; at < length; at++) {
    if (first[at] >= 0 && !FRACTION.holds(fraction[at]))
      throw badArgument(`fraction[${at}] is ${fraction[at]}, and must be ${FRACTION.words}.`);
  }
}

/** A choice by grid cell, as one by chemistry cell. */
export function cellChoice(grid: Grid, choice: Choice): Choice {
  checkChoice(choice, PARTS.length * grid.size);
  const { first, second, fraction } = choice;
  return {
    first: grid.gather(first),
    second: second && grid.gather(second),
    fraction: fraction && grid.gather(fraction),
  };
}

/** As in PhreeqcRM, a negative first number stands for the highest that there is. */
export function boundaryChoice(choice: Choice, last: number): Choice {
  if (!choice.first?.length) throw badArgument("first must be a list of the numbers of solutions.");
  const first = Array.from(choice.first, (number) => (number < 0 ? Math.max(0, last) : number));
  checkChoice({ ...choice, first }, first.length);
  return { ...choice, first };
}

/** Rows of the litres of solution, and of the litres that each reactant is per. A dry cell gets a solution as if it were full. */
export function initialAmounts(grid: Grid, units: Settings["units"]): Float64Array {
  const { count, volume } = grid;
  const [porosity, representative] = [grid.of("porosity"), grid.of("representativeVolume")];
  const amounts = new Float64Array(PARTS.length * count);
  for (let cell = 0; cell < count; cell++) {
    amounts[cell] = volume[cell] || (porosity[cell] || 1) * representative[cell];
    for (const [k, reactant] of REACTANTS.entries())
      amounts[(k + 1) * count + cell] = reactantExtent(units[reactant], porosity[cell], representative[cell]);
  }
  return amounts;
}
