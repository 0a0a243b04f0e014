// The rate laws of kinetic reactions.

import type { Attribute } from "../attribute.js";
import { choice, flag, identifier, quantity, title } from "../attribute.js";
import { Declaration, irregular, type Members, many, variants } from "../declaration.js";
import type { Located } from "../errors.js";
import { inputsOf } from "../expression.js";
import { type Formula, parseFormula } from "../rate-formula.js";
import { type Check, finite, nonNegative, numberThat, optional, optionalList, positive } from "../shape.js";
import type { Dimension } from "../units.js";
import { celsius } from "./common.js";

/** A species and its exponent, half-saturation constant or inhibition constant. */
export interface RateFactor extends Located {
  species: string;
  value: number;
}

function factor(dimension: Dimension, range: Check, doc: string): Declaration<RateFactor> {
  return new Declaration<RateFactor>("species", {
    species: identifier("The species on which the rate depends.").spelt("name").required(),
    value: quantity(dimension, range, doc).spelt("attr1").required(),
  });
}

export const CATALYST = factor("number", finite, "The exponent of a catalyst.");

/** The lists of factors of a Monod law, each with the `type` of its `<term>`. */
export const MONOD_FACTORS = {
  monod: { type: "monod", of: factor("molality", nonNegative, "A half-saturation constant.") },
  nonmonod: { type: "nonmonod", of: factor("number", finite, "The exponent of a nonmonod factor.") },
  inhibitors: { type: "inhibitor", of: factor("molality", positive, "An inhibition constant.") },
} as const;

interface RateLawBase extends Located {
  name?: string;
  /** kJ/mol. */
  activationEnergy?: number;
  /** Where the constants hold, in °C (default 25). With `"none"` the factor is exp(−Ea/RT). */
  referenceTemperature?: number | "none";
}

function anyLaw<const Type extends string>(
  type: Type,
): Members<RateLawBase> & { type: Attribute<Exclude<Type, undefined>> } {
  const energy = numberThat("within 1000 kJ/mol of 0", (value) => Math.abs(value) <= 1000);
  return {
    name: title("A title."),
    type: choice([type], "The form of the law.").required(),
    activationEnergy: quantity("energy", energy, "The activation energy.").default(0).spelt("ea").swept(),
    referenceTemperature: quantity("temperature", celsius, "Where the constants hold; none gives a bare exp(−Ea/RT).")
      .default(25)
      .or("none")
      .spelt("tref"),
  };
}

/** rate = area × Σ k Π aᵖ |1 − Ω^θ|^η, with the sign of 1 − Ω; k in mol/m²/s. */
export interface LasagaSpec extends RateLawBase {
  type: "lasaga";
  terms: readonly { k: number; theta?: number; eta?: number; catalysts?: readonly RateFactor[] }[];
  /** The Ω that an absent mineral needs to start growing (default 1). */
  threshold?: number;
  /** False drops the area, so that k is in mol/kgw/s. */
  areaDependent?: boolean;
}

export function lasagaRateDimension(law: LasagaSpec): Dimension {
  return law.areaDependent === false ? "waterRate" : "areaRate";
}

export const LASAGA_TERM = new Declaration<LasagaSpec["terms"][number]>("term", {
  k: quantity("areaRate", finite, "The rate constant.").spelt("attr1").required().byHand(),
  theta: quantity("number", nonNegative, "The exponent θ of the saturation ratio.")
    .default(1)
    .spelt("attr2")
    .swept({ as: "theta" }),
  eta: quantity("number", nonNegative, "The exponent η of the saturation factor.")
    .default(1)
    .spelt("attr3")
    .swept({ as: "eta" }),
  catalysts: many(CATALYST).optional(),
});

export const LASAGA = new Declaration<LasagaSpec>("reactionratelaw", {
  ...anyLaw("lasaga"),
  terms: many(LASAGA_TERM, 1).byHand(),
  threshold: quantity("number", positive, "Lasaga: the saturation ratio that an absent mineral needs to grow.")
    .default(1)
    .spelt("attr1")
    .swept({ as: "threshold" }),
  areaDependent: flag("Whether a Lasaga rate is proportional to the mineral's area.").spelt("areadep"),
});

/** rate = k Π uᵖ Π u/(K + u) Π K/(K + u) × |1 − Ω|^η with the sign of 1 − Ω, less `minimumRate`; in mol/kgw/s. */
export interface MonodSpec extends RateLawBase {
  type: "monod";
  k: number;
  monod?: readonly RateFactor[];
  nonmonod?: readonly RateFactor[];
  inhibitors?: readonly RateFactor[];
  minimumRate?: number;
  /** η; 0, the default, drops the saturation factor. */
  saturationExponent?: number;
}

export const MONOD = new Declaration<MonodSpec>("reactionratelaw", {
  ...anyLaw("monod"),
  k: quantity("waterRate", finite, "Monod: the rate constant.").spelt("attr1").required().swept({ as: "k" }),
  monod: irregular(optionalList(MONOD_FACTORS.monod.of.check)),
  nonmonod: irregular(optionalList(MONOD_FACTORS.nonmonod.of.check)),
  inhibitors: irregular(optionalList(MONOD_FACTORS.inhibitors.of.check)),
  minimumRate: quantity("waterRate", finite, "Monod: the minimum rate.").spelt("attr2"),
  saturationExponent: quantity("number", nonNegative, "Monod: the exponent η of the saturation factor.").spelt("attr3"),
});

/** A named constant of an expression. */
export interface RateParameter extends Located {
  name: string;
  value: number;
}

/** A rate in mol/kgw/s, as in `k * area * (1 - omega)`. It is positive where the reaction's own species is consumed. */
export interface ExpressionSpec extends RateLawBase {
  type: "expression";
  rate: string;
  parameters?: readonly RateParameter[];
}

export const RATE_PARAMETER = new Declaration<RateParameter>("parameter", {
  name: identifier("The name by which the rate refers to it.").required(),
  value: quantity("number", finite, "Its value, in the units that the rate needs.").required(),
});

export const EXPRESSION = new Declaration<ExpressionSpec>("reactionratelaw", {
  ...anyLaw("expression"),
  rate: identifier(
    "Expression: the rate in mol/kgw/s, positive where the reaction's own species is consumed.",
  ).required(),
  parameters: many(RATE_PARAMETER).optional(),
});

/** Throws if the rate cannot be read. */
export function formulaOf({ rate, parameters = [], at }: ExpressionSpec): Formula {
  return parseFormula(rate, parameters, at);
}

export type RateLawSpec = LasagaSpec | MonodSpec | ExpressionSpec;

export const RATE_LAWS = { lasaga: LASAGA, monod: MONOD, expression: EXPRESSION } satisfies Record<
  RateLawSpec["type"],
  unknown
>;

export const rateLaw = irregular(optional(variants("type", RATE_LAWS)));

/** Every dissolved species that a law names, with its exponent or constant. In an expression, that is 1. */
export function factorsOf(law: RateLawSpec): readonly RateFactor[] {
  if (law.type === "expression") {
    return inputsOf(formulaOf(law)).flatMap(({ quantity, name }) =>
      name && ["total", "molality", "activity"].includes(quantity) ? { species: name, value: 1, at: law.at } : [],
    );
  }
  if (law.type === "lasaga") return law.terms.flatMap((term) => term.catalysts ?? []);
  return [...(law.monod ?? []), ...(law.nonmonod ?? []), ...(law.inhibitors ?? [])];
}
