// A solution's concentrations, in any unit, as molalities.

import { InputError } from "../../problem/errors.js";
import type { Database } from "../../thermo/database.js";
import { molarMassOf } from "../../thermo/formula.js";
import { type Master, masterLabel } from "../../thermo/masters.js";
import type { Concentration, SolutionDefinition } from "../model/definitions.js";

export interface Molality {
  readonly given: Concentration;
  readonly master: Master;
  /** mol/kgw of the element, or eq/kgw of alkalinity. */
  readonly value: number;
}

export const isAlkalinity = ({ label }: Master): boolean => label.toLowerCase() === "alkalinity";

/** g/mol, or g/eq for alkalinity. */
function weightOf(database: Database, { weight, as, name, at }: Concentration, master: Master): number {
  if (weight) return weight;
  const formula = as ?? master.gramFormula ?? 0;
  if (typeof formula === "number") return formula;
  const mass = molarMassOf(formula, database.weights);
  if (mass) return isAlkalinity(master) && as === "CaCO3" ? mass / 2 : mass;
  const remedy = "Write a formula of elements that the database weighs, or give the weight with gfw.";
  throw new InputError("BAD_FORMULA", `The weight of ${name} as ${formula} is not known. ${remedy}`, at);
}

/** Those above zero. One that the database lacks is left out, with a warning. */
export function molalitiesOf(
  database: Database,
  definition: SolutionDefinition,
  warn: (message: string) => void,
): Molality[] {
  const { pH, density, concentrations } = definition;
  const grams = (formula: string): number => molarMassOf(formula, database.weights) ?? 0;
  let solutes = 10 ** -pH * grams("H") + 10 ** (pH - 14) * grams("OH");
  const perKilogram = concentrations.flatMap((given): Molality[] => {
    const master = database.masterRows.get(masterLabel(given.name));
    if (!master && given.value > 0) warn(`${given.name} is not in ${database.name}, and is left out of the solution.`);
    if (master && !(given.value > 0) && (given.adjustment || given.value < 0))
      warn(`${given.name} is left out of the solution: its concentration must be above 0.`);
    if (!master || !(given.value > 0)) return [];
    const { prefix, amount } = given.unit ?? definition.unit;
    const weight = weightOf(database, given, master);
    const value = (given.value * prefix) / (definition.unit.per === "L" ? density : 1);
    solutes += amount === "g" ? value : value * weight;
    return [{ given, master, value: amount === "g" && weight ? value / weight : value }];
  });
  const water = definition.unit.per === "kgw" ? 1 : (definition.waterFraction ?? 1 - 1e-3 * solutes);
  if (water > 0) return perKilogram.map((one) => ({ ...one, value: one.value / water }));
  const detail = "The solutes weigh more than the solution. Check the units and the density.";
  throw new InputError("IMPOSSIBLE_CONSTRAINT", detail, definition.at);
}
