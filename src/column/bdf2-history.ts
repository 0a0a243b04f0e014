// The earlier time levels of a column: BDF2 with uneven steps, its local error, and a forecast of the reaction term.
import { extrapolate, rescaleMolalities } from "../host/multistep.js";
import type { SavedField } from "../state/snapshot.js";

/** BDF2 magnifies the last step's errors if the next is more than this many times as long. */
const MAX_RATIO = 2.4;

/** The backward Euler step of `dt` that a BDF2 step amounts to, from y + `lead` × (y − the level before). */
export interface EulerEquivalent {
  lead: number;
  dt: number;
}

export class Bdf2History {
  /** The lengths of the last two steps, the latest first. They are 0 where the history starts. */
  readonly steps = new Float64Array(2);
  /** The dissolved totals one and two levels back. */
  private readonly mobile: Float64Array[];
  /** The reaction term at this level and the one before. */
  private readonly reaction: Float64Array[];
  private readonly forecast: Float64Array;

  constructor(
    private readonly components: readonly string[],
    private readonly count: number,
  ) {
    const create = (): Float64Array => new Float64Array(components.length * count);
    this.mobile = [create(), create()];
    this.reaction = [create(), create()];
    this.forecast = create();
  }

  /** The power of the step's length with which `localError` varies. */
  get order(): number {
    return 1 + Math.sign(this.steps[0]) + Math.sign(this.steps[1]);
  }

  /** Forgets the earlier levels, as is needed after a jump in the inflow. */
  forget(): void {
    this.steps.fill(0);
  }

  eulerEquivalent(step: number): EulerEquivalent {
    const ratio = step / this.steps[0];
    if (ratio > MAX_RATIO) return { lead: 0, dt: step };
    return { lead: ratio ** 2 / (1 + 2 * ratio), dt: (step * (1 + ratio)) / (1 + 2 * ratio) };
  }

  /** The reaction term that a step of this length will probably end with, in an array that the caller may change. */
  reactionAfter(step: number): Float64Array {
    const { forecast, steps } = this;
    forecast.set(this.reaction[0]);
    if (steps[1]) extrapolate(forecast, this.reaction[1], Math.min(MAX_RATIO, step / steps[0]));
    return forecast;
  }

  /**
   * The mean size of each component's local error in a step from `old` to `next`, by how far `next` lies from the
   * polynomial through the `earlier` levels.
   */
  localError(step: number, old: Float64Array, next: Float64Array, errors: Float64Array, earlier = this.mobile): void {
    const { count } = this;
    const [h1, h2] = this.steps;
    const [back1, back2] = earlier;
    const curvature = h2 ? (step * (step + h1)) / (h1 + h2) : 0;
    const near = h1 ? (step + curvature) / h1 : 0;
    const far = h2 ? curvature / h2 : 0;
    const share = h2 ? this.eulerEquivalent(step).dt / (step + h1 + h2) : step / (2 * step + h1);
    for (let c = 0; c < errors.length; c++) {
      let sum = 0;
      for (let k = c * count; k < (c + 1) * count; k++) {
        sum += Math.abs(next[k] - old[k] - near * (old[k] - back1[k]) + far * (back1[k] - back2[k]));
      }
      errors[c] = (share * sum) / count;
    }
  }

  /** Adds an accepted step, which started from the totals `old`, to the history. */
  push(step: number, old: Float64Array, reaction: Float64Array): void {
    this.steps[1] = this.steps[0];
    this.steps[0] = step;
    this.mobile.reverse()[0].set(old);
    this.reaction.reverse()[0].set(reaction);
  }

  /**
   * Converts the reaction terms to each cell's `present` mass of water, after a step that began with the `start` mass and
   * was solved with the `assumed` one.
   */
  rescale(start: Float64Array, assumed: Float64Array, present: Float64Array): void {
    rescaleMolalities(this.reaction[0], assumed, present);
    rescaleMolalities(this.reaction[1], start, present);
  }

  fields(): SavedField[] {
    const names = ["totals-1", "totals-2", "reaction-0", "reaction-1"];
    const byComponent = [...this.mobile, ...this.reaction].flatMap((values, level) =>
      this.components.map((name, c) => ({
        name: `${names[level]}/${name}`,
        values: values.subarray(c * this.count, (c + 1) * this.count),
        required: true,
      })),
    );
    return [{ name: "last-steps", values: this.steps, required: true }, ...byComponent];
  }
}
