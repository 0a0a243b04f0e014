// A water, and what fixes each of its components.
import { choice, identifier, quantity, title } from "../attribute.js";
import { Declaration, many } from "../declaration.js";
import type { Located } from "../errors.js";
import { finite, nonNegative } from "../shape.js";
import type { Dimension } from "../units.js";
import { celsius, IDENTIFIED, pressureRange } from "./common.js";

export type ConstraintKind = "tot" | "conc" | "act" | "eqmin" | "eqgas" | "chgbal" | "ph" | "pe" | "alk";

/** The dimension of a constraint's value, for the kinds that have one. */
export const CONSTRAINT_DIMENSIONS: Partial<Record<ConstraintKind, Dimension>> = {
  tot: "molality",
  conc: "molality",
  act: "number",
  eqgas: "pressure",
  ph: "number",
  pe: "number",
  alk: "alkalinity",
};

/** What fixes one component of a water. */
export interface ConstraintSpec extends Located {
  species: string;
  /** Default `tot`. */
  kind?: ConstraintKind;
  /** mol/kgw, an activity, atm, pH, pe or eq/kgw, by `kind`. Unused by `eqmin` and `chgbal`. */
  value?: number;
  /** The mineral of `eqmin` or the gas of `eqgas`. */
  phase?: string;
  /** A first estimate of the species' molality. */
  guess?: number;
}

export const CONSTRAINT = new Declaration<ConstraintSpec>("species", {
  species: identifier("The species that stands for the component.").spelt("name").required(),
  kind: choice(["tot", "conc", "act", "eqmin", "eqgas", "chgbal", "ph", "pe", "alk"], "What fixes the component.")
    .spelt("icon")
    .default("tot"),
  value: quantity("number", finite, "The total, molality, activity, pressure, pH, pe or alkalinity, by icon.")
    .spelt("ctot")
    .byHand(),
  phase: title("The mineral of eqmin, or the gas of eqgas.").spelt("constraint"),
  guess: quantity("molality", nonNegative, "A first estimate of the species' molality.").spelt("cguess"),
});

export interface WaterSpec extends Located {
  id: number;
  name?: string;
  temperature?: number;
  /** atm. */
  pressure?: number;
  constraints: readonly ConstraintSpec[];
}

export const WATER = new Declaration<WaterSpec>("water", {
  ...IDENTIFIED,
  temperature: quantity("temperature", celsius, "The water's temperature; by default, the system's.")
    .spelt("temp")
    .swept(),
  pressure: quantity("pressure", pressureRange, "The pressure on the water; by default, the first that a water states.")
    .default(1)
    .swept(),
  constraints: many(CONSTRAINT).byHand(),
});
