// The elements of a database, their valence states, and its sites.
import type { Statement } from "./source.js";

/** The species that stands for an element, for one of its redox states, or for a site. */
export interface Master {
  /** As in `Fe`, `Fe(3)`, `S(-2)` or `Alkalinity`: a valence has no plus sign. */
  label: string;
  element: string;
  species: string;
  alkalinity: number;
  /** What a concentration by mass is expressed as: a formula, or its weight in g/mol. */
  gramFormula?: string | number;
  /** g/mol of the element, on its own row. */
  weight?: number;
  at: Statement;
}

export function masterLabel(name: string): string {
  return name.replace("(+", "(");
}

/** The masters by species. The row of a redox state outranks that of its element, and alkalinity is no element. */
export function mastersBySpecies(rows: Iterable<Master>): Map<string, Master> {
  const masters = new Map<string, Master>();
  for (const row of rows) {
    if (row.label.toLowerCase() === "alkalinity") continue;
    if (row.element !== row.label || !masters.has(row.species)) masters.set(row.species, row);
  }
  return masters;
}
