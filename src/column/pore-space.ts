// Porosity feedback in a column. A cell keeps its dissolved moles as its water changes.
import type { NodeBlock } from "../chemistry/block.js";
import { MIN_POROSITY, openSpace, porosityFromMinerals } from "../chemistry/feedback.js";
import type { Field } from "../state/snapshot.js";

/** A forecast changes a porosity by this factor at most. */
const MAX_FORECAST = 2;

export class PoreSpace {
  private readonly space: Float64Array;
  /** d ln φ/dt over the last step. */
  private readonly trend: Float64Array;
  /** The porosity that the present step started from. */
  private readonly start: Float64Array;

  constructor(private readonly block: NodeBlock) {
    this.space = openSpace(block);
    this.trend = new Float64Array(block.count);
    this.start = new Float64Array(block.count);
  }

  /** Gives the cells the porosity that they will probably have after `step`, since an implicit step stores its water there. */
  forecast(step: number): void {
    this.start.set(this.block.porosity);
    const expected = this.start.map((porosity, cell) => {
      const factor = Math.min(MAX_FORECAST, Math.max(1 / MAX_FORECAST, Math.exp(this.trend[cell] * step)));
      return Math.min(1, Math.max(MIN_POROSITY, factor * porosity));
    });
    this.resize(expected);
  }

  /** A copy of amounts per kg of the water that the step started with, per kg of the water that is forecast. */
  inForecastWater(amounts: Float64Array): Float64Array {
    const copy = amounts.slice();
    concentrate(copy, this.start, this.block.porosity);
    return copy;
  }

  /** Gives the cells the porosity that the minerals have left. `started`, the totals before the step, follows it too. */
  settle(step: number, started: Float64Array): void {
    const { start, block } = this;
    const porosity = porosityFromMinerals(block, this.space);
    this.resize(porosity);
    concentrate(started, start, porosity);
    for (let cell = 0; cell < block.count; cell++) this.trend[cell] = Math.log(porosity[cell] / start[cell]) / step;
  }

  fields(): Field[] {
    return [
      { name: "open-space", values: this.space, required: true },
      { name: "porosity-trend", values: this.trend, required: false },
    ];
  }

  private resize(porosity: Float64Array): void {
    const { block } = this;
    concentrate(block.mobile, block.porosity, porosity);
    for (let cell = 0; cell < block.count; cell++) block.water[cell] *= porosity[cell] / block.porosity[cell];
    block.porosity.set(porosity);
  }
}

/** Scales totals per kg of water, at `[component * count + cell]`, for a change of porosity. */
function concentrate(totals: Float64Array, from: Float64Array, to: Float64Array): void {
  for (let k = 0; k < totals.length; k++) totals[k] *= from[k % from.length] / to[k % from.length];
}
