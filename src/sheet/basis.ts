// What one unit in an analyte's column amounts to, from the unit and the basis that its header states.
import type { Database } from "../thermo/database.js";
import { elementsOf, molarMassOf } from "../thermo/formula.js";
import { ALKALINITY, type Analyte, INORGANIC_CARBON, type Naming } from "./analytes.js";
import type { ConcentrationUnit } from "./concentration.js";

/** What a header leaves open. `question` continues "The column …". */
export interface Doubt {
  code: string;
  question: string;
  /** What the column is most likely expressed as. */
  usualBasis?: string;
}

/** Moles of an analyte that one mole of `formula` stands for. "As CaCO3" counts equivalents, two to the mole. */
function countIn(formula: string, analyte: Analyte): number | undefined {
  if (analyte.species.length || analyte === INORGANIC_CARBON) {
    const atoms = elementsOf(formula)?.get(analyte.element);
    return atoms ?? (formula === "CaCO3" && analyte.charge ? 2 / analyte.charge : undefined);
  }
  const equivalents = { CaCO3: 2, CO3: 2, HCO3: 1, OH: 1 }[formula];
  if (equivalents) return equivalents / analyte.charge;
  return analyte === ALKALINITY ? undefined : elementsOf(formula)?.get(analyte.element);
}

/** Moles of the analyte in one of the column's units. */
export function molesIn(
  { analyte, basis, stated }: Naming & { stated?: string },
  { amount, factor }: ConcentrationUnit,
  { weights }: Database,
  alkalinityBasis?: string,
): number | Doubt {
  if (amount === "eq") {
    if (analyte.charge) return factor * (1 / analyte.charge);
    return {
      code: "BAD_UNIT",
      question: "has no fixed charge, so equivalents are ambiguous. Give it by mass or moles.",
    };
  }
  const isCarbon = !analyte.species.length;
  const formula = stated ?? basis ?? (amount === "mol" ? analyte.formula : isCarbon && alkalinityBasis);
  if (!formula) {
    const question = isCarbon
      ? 'does not say what the alkalinity is expressed as. Write "as CaCO3" or "as HCO3" in its header, or add --alkalinity-as CaCO3 (or HCO3).'
      : `does not say what it is expressed as. Write "as ${analyte.element}" or "as ${analyte.formula}" in its header or with --read.`;
    return { code: "AMBIGUOUS_BASIS", question, usualBasis: isCarbon ? "CaCO3" : analyte.element };
  }
  const count = countIn(formula, analyte);
  const grams = amount === "g" ? molarMassOf(formula, weights) : 1;
  return count && grams
    ? factor * (count / grams)
    : { code: "BAD_UNIT", question: `cannot be expressed as ${formula}.` };
}
