import { InputError, type Location } from "../../problem/errors.js";
import type { ConstraintSpec, Problem, WaterSpec } from "../../problem/problem.js";
import type { SoluteSpec } from "../../problem/system-spec.js";
import { CONSTRAINT_DIMENSIONS, contentUnit, type Dimension, splitQuantity, unitFactor } from "../../problem/units.js";
import { SpeciesIndex } from "../../system/names.js";
import { canonical, molarMassOf, splitCharge } from "../phreeqc/formula.js";
import { openDatabase } from "../phreeqc/open.js";
import type { Reading } from "../reading.js";
import { type Read, readAttribute } from "./grammar.js";
import type { CONSTRAINT, WATER } from "./vocabulary.js";

type Constraint = Read<typeof CONSTRAINT>;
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
  const { name, icon, ctot, cguess, constraint, at } = row;
  const dimension = CONSTRAINT_DIMENSIONS[icon ?? "tot"];
  if (constraint && !icon) reading.add("MISSING_ATTRIBUTE", 'A constraint needs icon="eqmin" or icon="eqgas".', at);
  const value =
    dimension && ctot ? readAttribute("ctot", reading, () => readValue(row, ctot, dimension, describe)) : undefined;
  return {
    species: name,
    kind: icon,
    // The original holds a `conc` at its guess.
    value: icon === "conc" && !ctot ? cguess : value,
    phase: icon === "eqmin" || icon === "eqgas" ? constraint : undefined,
    guess: cguess && cguess > 0 ? cguess : undefined,
    at,
  };
}

/** A water without an id takes its place in the file. */
export async function readWaters(
  waters: Read<typeof WATER>[],
  system: Problem["system"] | undefined,
  reading: Reading,
): Promise<WaterSpec[]> {
  const rows = waters.flatMap((water) => water.children.species);
  // Without a system, which is reported, any factor will do.
  const describe = system ? await describer(system, rows, reading) : () => ({ molarMass: 1, charge: 1 });
  return waters.map(({ id, name, temp, children, at }, index) => ({
    id: id ?? index + 1,
    name,
    temperature: temp,
    // Old files list the solvent, whose amount is always 1 kg.
    constraints: children.species
      .filter((row) => row.name.toLowerCase() !== "h2o")
      .map((row) => readConstraint(row, describe, reading)),
    at,
  }));
}
