import { ZERO_CELSIUS } from "../problem/constants.js";
import { evaluateSeries } from "./series.js";
import type { MassAction, RateLaw, Series } from "./types.js";

/** The dissociation of one mole of a species into the system's primary species, or one mole of a kinetic reaction. */
export class Reaction {
  readonly name: string;
  /** Products are positive. */
  readonly stoichiometry: readonly { readonly species: string; readonly coefficient: number }[];
  /** Set if the reaction is kinetic. */
  readonly rateLaw?: RateLaw;
  private readonly lnK: Series;

  /** @internal */
  constructor(source: MassAction & { name: string; law?: RateLaw }, basis: readonly string[]) {
    this.name = source.name;
    this.stoichiometry = source.composition.flatMap((coefficient, j) =>
      coefficient ? [{ species: basis[j], coefficient }] : [],
    );
    this.rateLaw = source.law;
    this.lnK = source.lnK;
  }

  /** log₁₀ K at a temperature in °C. */
  logK(temperature = 25): number {
    return evaluateSeries(this.lnK, temperature + ZERO_CELSIUS) / Math.LN10;
  }
}
