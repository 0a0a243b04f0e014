// An implicit step stores its water in the pores that it ends with, so a column forecasts each cell's porosity.
import { boundedPorosity } from "../host/porosity.js";
import type { SavedField } from "../state/snapshot.js";

/** A forecast changes a porosity by this factor at most. */
const MAX_FACTOR = 2;

export class PorosityForecast {
  /**
   * dφ/dt over the last accepted step, as a share of the present φ. Minerals grow as fast as the flow feeds them, however
   * little pore space is left, so φ is extrapolated along a straight line.
   */
  private readonly trend: Float64Array;
  /** The porosity that the present step started from. */
  private readonly start: Float64Array;

  constructor(cells: number) {
    this.trend = new Float64Array(cells);
    this.start = new Float64Array(cells);
  }

  /** The porosity that the cells will probably have `step` seconds after they had `present`. */
  predict(present: Float64Array, step: number): Float64Array {
    this.start.set(present);
    return present.map((porosity, cell) => {
      const factor = Math.min(MAX_FACTOR, Math.max(1 / MAX_FACTOR, 1 + this.trend[cell] * step));
      return boundedPorosity(factor * porosity);
    });
  }

  /** Takes the trend from the porosity that the step really ended with. */
  update(final: Float64Array, step: number): void {
    for (const [cell, start] of this.start.entries()) this.trend[cell] = (1 - start / final[cell]) / step;
  }

  fields(): SavedField[] {
    return [{ name: "porosity-trend", values: this.trend, required: false }];
  }
}
