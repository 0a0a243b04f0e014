// A solution as a sum of speciated ones, which gives it a volume, a density and species before it has reacted.
import type { Calculation } from "../model/calculation.js";
import type { Portion } from "../model/entities.js";

export type Sample = Pick<Calculation, "water" | "properties" | "species">;
export type Blend = readonly Portion<Sample>[];

function total(blend: Blend, amount: (sample: Sample) => number): number {
  return blend.reduce((sum, { of, fraction }) => sum + fraction * amount(of), 0);
}

/** The mean by mass of water. */
export function meanOf(blend: Blend, value: (sample: Sample) => number): number {
  return total(blend, (sample) => sample.water * value(sample)) / total(blend, ({ water }) => water);
}

/** L. */
export function volumeOf(blend: Blend): number {
  return total(blend, ({ water, properties }) => water * properties.volume);
}

/** kg/L. */
export function densityOf(blend: Blend): number {
  return total(blend, ({ water, properties }) => water * properties.mass) / volumeOf(blend);
}

/** What PhreeqcRM gives for the molality of water. */
const LOG_MOLALITY_OF_WATER = -30;

export type SpeciesQuantity = "concentration" | "logGamma" | "logMolality";

/** Rows of mol/L or of log₁₀ values, by species and blend. As in PhreeqcRM, a species that is absent has 0 for each. */
export function speciesRows(
  names: readonly string[],
  count: number,
  blendOf: (index: number) => Blend,
  quantity: SpeciesQuantity,
): Float64Array {
  const rows = new Float64Array(names.length * count);
  for (let index = 0; index < count; index++) {
    const blend = blendOf(index);
    const litres = quantity === "concentration" ? volumeOf(blend) : Number.NaN;
    for (const [s, name] of names.entries()) {
      const at = s * count + index;
      if (quantity === "concentration") rows[at] = total(blend, (sample) => sample.species(name)?.moles ?? 0) / litres;
      else if (quantity === "logGamma") rows[at] = meanOf(blend, (sample) => sample.species(name)?.logGamma ?? 0);
      else if (name === "H2O") rows[at] = LOG_MOLALITY_OF_WATER;
      else rows[at] = Math.log10(meanOf(blend, (sample) => sample.species(name)?.molality ?? 0) || 1);
    }
  }
  return rows;
}
