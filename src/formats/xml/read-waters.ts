import { InputError } from "../../problem/errors.js";
import type { ConstraintKind, ConstraintSpec, WaterSpec } from "../../problem/problem.js";
import type { SoluteSpec } from "../../problem/system-spec.js";
import { contentUnit, type Dimension, splitQuantity, unitFactor } from "../../problem/units.js";
import type { Reading } from "../reading.js";
import { type Read, readAttribute } from "./grammar.js";
import type { CONSTRAINT, WATER } from "./vocabulary.js";

type Constraint = Read<typeof CONSTRAINT>;

/** The dimension of `ctot`, for the kinds that use it. */
const DIMENSIONS: Partial<Record<ConstraintKind, Dimension>> = {
  tot: "molality",
  conc: "molality",
  act: "number",
  eqgas: "pressure",
  ph: "number",
  pe: "number",
  alk: "alkalinity",
};

/** mol/kgw in one `unit` of mass per kg of water. */
function massFactor(unit: string, { name, at }: Constraint, solutes: readonly SoluteSpec[]): number {
  const grams = contentUnit(unit, ["g"], at);
  const molarMass = solutes.find((solute) => solute.name.toLowerCase() === name.toLowerCase())?.molarMass;
  if (molarMass && grams.per === "kgw") return grams.value / molarMass;
  const detail = `"${unit}" needs a mass per kgw and the molweight property of ${name}. Use mol/kgw, or give analyses to \`cheproo speciate\`.`;
  throw new InputError("BAD_UNIT", detail, at);
}

function readValue(row: Constraint, ctot: string, dimension: Dimension, solutes: readonly SoluteSpec[]): number {
  const { value, unit: own } = splitQuantity(ctot, row.at);
  // The original's files give every row a `unit`, which bears only on concentrations.
  const general = row.unit === "m" || dimension === "number" ? undefined : row.unit;
  if (own && general) throw new InputError("BAD_UNIT", "The unit is given twice. Remove the attribute unit.", row.at);
  const unit = own || general;
  if (!unit) return value;
  const isMass = dimension === "molality" && /^(ppm|[muµμk]?gr?)\b/i.test(unit);
  return value * (isMass ? massFactor(unit, row, solutes) : unitFactor(unit, dimension, row.at));
}

function readConstraint(row: Constraint, solutes: readonly SoluteSpec[], reading: Reading): ConstraintSpec {
  const { name, icon, ctot, cguess, constraint, at } = row;
  const dimension = DIMENSIONS[icon ?? "tot"];
  if (constraint && !icon) reading.add("MISSING_ATTRIBUTE", 'A constraint needs icon="eqmin" or icon="eqgas".', at);
  const value =
    dimension && ctot ? readAttribute("ctot", reading, () => readValue(row, ctot, dimension, solutes)) : undefined;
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

/** A water without an id takes its place in the file. `solutes` are those of a system that is written out. */
export function readWaters(
  waters: Read<typeof WATER>[],
  solutes: readonly SoluteSpec[],
  reading: Reading,
): WaterSpec[] {
  return waters.map(({ id, name, temp, children, at }, index) => ({
    id: id ?? index + 1,
    name,
    temperature: temp,
    // Old files list the solvent, whose amount is always 1 kg.
    constraints: children.species
      .filter((row) => row.name.toLowerCase() !== "h2o")
      .map((row) => readConstraint(row, solutes, reading)),
    at,
  }));
}
