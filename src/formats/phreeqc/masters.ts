// The rows of the three *_MASTER_SPECIES blocks. Of rows for one element, redox state or site, the last wins.

import { canonical } from "../../thermo/formula.js";
import { type Master, masterLabel } from "../../thermo/masters.js";
import { quote, type Statement, syntaxError } from "../../thermo/source.js";
import { isNumber, number, words } from "./statements.js";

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
