// <water>. The unit of a constraint's value depends on its kind, and may need its species' mass or charge.

import { InputError, type Location } from "../../problem/errors.js";
import type { SoluteSpec } from "../../problem/input/aqueous.js";
import type { Problem } from "../../problem/input/problem.js";
import {
  CONSTRAINT,
  CONSTRAINT_DIMENSIONS,
  type ConstraintSpec,
  WATER,
  type WaterSpec,
} from "../../problem/input/water.js";
import { contentUnit, type Dimension, splitQuantity, unitFactor } from "../../problem/units.js";
import { SpeciesIndex } from "../../system/names.js";
import { canonical, molarMassOf, splitCharge } from "../../thermo/formula.js";
import { openDatabase } from "../phreeqc/open.js";
import type { Reading } from "../reading.js";
import { readDeclared, ruleOf, writeDeclared } from "./declared.js";
import { deferred, type Read, readAttribute, required, text } from "./grammar.js";
import type { Markup } from "./markup.js";

const CONSTRAINT_RULE = ruleOf([CONSTRAINT], { name: required(text), ctot: deferred, unit: text });
export const WATER_RULE = ruleOf([WATER], {}, { species: CONSTRAINT_RULE });

type Constraint = Read<typeof CONSTRAINT_RULE>;
/** Finds what turns a species' grams and equivalents into moles. */
type Describe = (name: string, at: Location) => Pick<SoluteSpec, "molarMass" | "charge">;

const MASS = /(?:^|[\d.\s])(?:ppm|[muµμk]?gr?)\b/i;
const EQUIVALENTS = /^[muµμ]?eq\b/i;

/** A database is opened here only for its atomic weights, and only if a water needs them. */
async function describer(system: Problem["system"], rows: Constraint[], reading: Reading): Promise<Describe> {
  if ("aqueous" in system) {
    const index = new SpeciesIndex(system.aqueous.species, "a solute of the system");
    return (name, at) => index.get(name, at);
  }
  const weighed = rows.some(({ ctot = "", unit = "" }) => MASS.test(ctot) || MASS.test(unit));
  const database = weighed ? await reading.settle(openDatabase(system.database, reading.files)) : undefined;
  return (name, at) => ({
    charge: splitCharge(name).charge,
    molarMass: database && molarMassOf(database.index("solute").get(canonical(name), at).name, database.weights),
  });
}

/** The mol/kgw in one `unit` of a species. */
function molality(unit: string, { name, at }: Constraint, describe: Describe): number {
  const refuse = (detail: string): never => {
    throw new InputError("BAD_UNIT", `"${unit}" ${detail} Use mol/kgw.`, at);
  };
  if (EQUIVALENTS.test(unit)) {
    const charge = describe(name, at).charge || refuse(`needs a charged species, and "${name}" is none.`);
    return unitFactor(unit, "alkalinity", at) / Math.abs(charge);
  }
  if (!MASS.test(unit)) return unitFactor(unit, "molality", at);
  const grams = contentUnit(unit, ["g"], at);
  if (grams.per !== "kgw") refuse("is not per kg of water.");
  return grams.value / (describe(name, at).molarMass || refuse(`needs the molar mass (molweight) of "${name}".`));
}

function readValue(row: Constraint, ctot: string, dimension: Dimension, describe: Describe): number {
  const { value, unit: own } = splitQuantity(ctot, row.at);
  // The original's files give every row a `unit`, which bears only on concentrations.
  const general = row.unit === "m" || dimension === "number" ? undefined : row.unit;
  if (own && general) throw new InputError("BAD_UNIT", "The unit is given twice. Remove the attribute unit.", row.at);
  const unit = own || general;
  if (!unit) return value;
  return value * (dimension === "molality" ? molality(unit, row, describe) : unitFactor(unit, dimension, row.at));
}

function readConstraint(row: Constraint, describe: Describe, reading: Reading): ConstraintSpec {
  const { ctot, at } = row;
  const spec = readDeclared(CONSTRAINT, row, reading);
  const { kind, phase, guess } = spec;
  const dimension = CONSTRAINT_DIMENSIONS[CONSTRAINT.value(spec, "kind")];
  if (phase && !kind) reading.add("MISSING_ATTRIBUTE", 'A constraint needs icon="eqmin" or icon="eqgas".', at);
  const value =
    dimension && ctot ? readAttribute("ctot", reading, () => readValue(row, ctot, dimension, describe)) : undefined;
  return {
    ...spec,
    // The original holds a `conc` at its guess.
    value: kind === "conc" && !ctot ? guess : value,
    phase: kind === "eqmin" || kind === "eqgas" ? phase : undefined,
    guess: guess && guess > 0 ? guess : undefined,
  };
}

export async function readWaters(
  waters: Read<typeof WATER_RULE>[],
  system: Problem["system"] | undefined,
  reading: Reading,
): Promise<WaterSpec[]> {
  const rows = waters.flatMap((water) => water.children.species);
  // Without a system, which is reported, any factor will do.
  const describe = system ? await describer(system, rows, reading) : () => ({ molarMass: 1, charge: 1 });
  return waters.map((water, index) => ({
    ...readDeclared(WATER, water, reading, index),
    // Old files list the solvent, whose amount is always 1 kg.
    constraints: water.children.species
      .filter((row) => row.name.toLowerCase() !== "h2o")
      .map((row) => readConstraint(row, describe, reading)),
  }));
}

export function writeWater(water: WaterSpec): Markup {
  const constraints = water.constraints.map((spec) => ({ ...spec, kind: CONSTRAINT.value(spec, "kind") }));
  return writeDeclared(WATER, { ...water, constraints });
}
