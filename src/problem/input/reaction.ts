// A reaction and its equilibrium constant.
import { choice, identifier, quantity } from "../attribute.js";
import { Declaration, irregular } from "../declaration.js";
import type { Located } from "../errors.js";
import { boolean as anyBoolean, between, either, finite, listOf, optional, record } from "../shape.js";
import { type RateLawSpec, rateLaw } from "./rate-law.js";

/** Coefficients of 1, T, 1/T, ln T, 1/T² and T², with T in kelvin. Missing ones are 0. */
export type TemperatureSeries = readonly number[];

export const series = listOf(finite, 1, 6);

/** log₁₀ K of dissociation: a constant, values at temperatures in °C (fitted), or a series. */
export type LogK =
  number | { points: readonly { temperature: number; value: number }[] } | { series: TemperatureSeries };

const logKValue = between(-10_000, 10_000);
const logKPoint = record<{ temperature: number; value: number }>({
  temperature: between(-100, 1000, " °C"),
  value: logKValue,
});
const logKPoints = record<{ points: unknown }>({ points: listOf(logKPoint, 1, 1000) });
const logKSeries = record<{ series: unknown }>({ series });
const logK = either((value) => ("points" in value ? logKPoints : "series" in value ? logKSeries : logKValue));

/** One mole of the species `name` dissociates into `stoichiometry`. */
export interface ReactionSpec extends Located {
  /** A kinetic reaction may bear a name that is no species: it is then `stoichiometry` alone. */
  name: string;
  /** Where a solute and a mineral or gas share a name, which of them this reaction defines. */
  defines?: "solute" | "sorbed" | "mineral" | "gas";
  logK?: LogK;
  stoichiometry: readonly ({ species: string; coefficient: number } & Located)[];
  /** What a mole of a solute or sorbed species counts as in the balances; `stoichiometry` then gives only mass action. */
  moleBalance?: ReactionSpec["stoichiometry"];
  /** Makes the reaction kinetic. */
  rateLaw?: RateLawSpec;
  /** Skips the check that charge balances. */
  unchecked?: boolean;
}

export const REACTANT = new Declaration<ReactionSpec["stoichiometry"][number]>("species", {
  species: identifier("A species of the reaction.").spelt("name").required(),
  coefficient: quantity("number", between(-10_000, 10_000), "Its coefficient; that of a product is positive.")
    .spelt("coeff")
    .required(),
});

export const REACTION = new Declaration<ReactionSpec>("reaction", {
  name: identifier("The species of which one mole dissociates.").required(),
  defines: choice(["solute", "sorbed", "mineral", "gas"], "Which species is meant, where two share the name."),
  logK: irregular(optional(logK)),
  stoichiometry: irregular(listOf(REACTANT.check)),
  moleBalance: irregular(optional(listOf(REACTANT.check, 1))),
  rateLaw,
  unchecked: irregular(optional(anyBoolean)),
});
