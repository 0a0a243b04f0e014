// The rows of the three *_MASTER_SPECIES blocks. Of rows for one element, redox state or site, the last wins.
import { canonical } from "./formula.js";
import { isNumber, number, quote, type Statement, syntaxError, words } from "./statements.js";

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

function readMaster(at: Statement): Master {
  const [name, species, alkalinity, formula, weight] = words(at.text);
  if (alkalinity === undefined) {
    throw syntaxError(`${quote(at.text)} needs an element, its master species and an alkalinity.`, at);
  }
  const label = masterLabel(name);
  const element = label.replace(/\(.*/, "");
  return {
    label,
    element,
    species: canonical(species),
    alkalinity: number(alkalinity, at),
    gramFormula: formula !== undefined && isNumber(formula) ? number(formula, at) : formula,
    weight: element === label && weight !== undefined ? number(weight, at) : undefined,
    at,
  };
}

function readSite(at: Statement): Master {
  const [element, species] = words(at.text);
  if (!species) throw syntaxError(`${quote(at.text)} needs a site's name and its master species.`, at);
  return { label: element, element, species: canonical(species), alkalinity: 0, at };
}

const byLabel = (rows: Master[]): Map<string, Master> => new Map(rows.map((row) => [row.label, row]));

export function readMasters(block: readonly Statement[]): Map<string, Master> {
  return byLabel(block.map(readMaster));
}

export function readSites(block: readonly Statement[]): Master[] {
  return [...byLabel(block.map(readSite)).values()];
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
