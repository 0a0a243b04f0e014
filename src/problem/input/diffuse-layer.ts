// The water next to a charged surface, and the ions in it that balance the surface's charge.
import { choice, flag, identifier, quantity } from "../attribute.js";
import { Declaration, many } from "../declaration.js";
import type { Located } from "../errors.js";
import { nonNegative, numberThat, positive } from "../shape.js";

export interface EnrichmentSpec extends Located {
  species: string;
  /** It multiplies the solute's molality in the layer. */
  factor: number;
}

const ENRICHMENT = new Declaration<EnrichmentSpec>("enrichment", {
  species: identifier("The solute.").required(),
  factor: quantity("number", nonNegative, "What multiplies the solute's molality in the layer.").required(),
});

export interface DiffuseLayerSpec extends Located {
  /** One mean potential in the whole layer, or the profile of the Poisson-Boltzmann equation. */
  model: "donnan" | "explicit";
  /** m. The default is 10⁻⁸. */
  thickness?: number;
  /** The thickness of a Donnan layer in Debye lengths, in place of `thickness`. */
  debyeLengths?: number;
  /** With `debyeLengths`, the largest share of the pore water that the layers may take. The default is 0.8. */
  waterLimit?: number;
  /** Whether ions of the opposite sign alone balance the surface's charge. */
  counterIonsOnly?: boolean;
  enrichments?: readonly EnrichmentSpec[];
}

const share = numberThat("above 0 and below 1", (value) => value > 0 && value < 1);

export const DIFFUSE_LAYER = new Declaration<DiffuseLayerSpec>("diffuselayer", {
  model: choice(["donnan", "explicit"], "One mean potential, or the Poisson-Boltzmann profile.").required(),
  thickness: quantity("length", positive, "The layer's thickness.").default(1e-8),
  debyeLengths: quantity("number", positive, "The thickness of a Donnan layer, in Debye lengths.").spelt(
    "debyelengths",
  ),
  waterLimit: quantity("number", share, "With debyelengths, the largest share of the pore water in the layers.")
    .default(0.8)
    .spelt("waterlimit"),
  counterIonsOnly: flag("Whether ions of the opposite sign alone balance the charge.").spelt("counterionsonly"),
  enrichments: many(ENRICHMENT).optional(),
});
