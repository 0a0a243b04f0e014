// Accepts or rejects a column's steps, and sizes the next. Each component's error is measured against how much it
// varies along the column.

import { KINETIC_TOLERANCE } from "../problem/constants.js";
import type { Solver } from "../problem/problem.js";
import type { SavedField } from "../state/snapshot.js";

/** The local error allowed in a step, as a share of the component's scale. */
const TOLERANCE = 1.5e-3;
/** With diffusion by species it is this much smaller, since a slow solute has the error of the fastest. */
const BY_SPECIES_SHARE = 0.1;
/**
 * SNIA's splitting error is kept near this share. It is the gap between the totals that were transported and those that
 * chemistry then gave.
 */
const SPLIT_TOLERANCE = 3e-4;
/**
 * SIA and DSA stop iterating at this relative change, plus this share of the scale. What they leave over passes for a
 * local error, so the relative part must be small beside the scale of a component that is nearly flat.
 */
const ITERATION_TOLERANCE = 2e-5;
const ITERATION_FLOOR = 1e-3;
/**
 * Both are this much tighter for SIA, which leaves nearly all of its tolerance, and always on the same side. So they are
 * with immobile water, where what is left over between a cell's two waters would pass for a local error.
 */
const TIGHT_SHARE = 0.1;
/**
 * With a fixed step both are this much tighter, since the step's own error may be far below `TOLERANCE`. So they are with
 * diffusion by species, whose source would magnify what is left over.
 */
const FIXED_STEP_SHARE = 1e-3;
/** A component that is flat or flushed out keeps this share of its largest value so far as its scale. */
const MIN_SCALE_SHARE = 3e-3;
const SPLIT_GROWTH = 2;
const SPLIT_SHRINK = 0.5;
const SPLIT_GAIN = 0.25;
const SAFETY = 0.8;
const MAX_GROWTH = 2;
const MIN_SHRINK = 0.2;
/** Kinetics is part of the column's steps, so a tolerance for it tightens them in proportion, down to this share. */
const MIN_KINETIC_SHARE = 0.01;
/** A step is taken again if its error is more than this many tolerances; a smaller excess only shortens the next. */
const REJECTION_THRESHOLD = 2.5;
/** If a step takes more iterations than this, a longer one would not save time. */
const TARGET_ITERATIONS: Record<Solver, number> = { snia: 1, sia: 40, dsa: 10 };
/** A step that can be shortened is given up after this many times as many. */
const ITERATION_LIMIT = 1.4;

export interface StepDecision {
  accepted: boolean;
  /** How much longer the next step, or the next try, may be. */
  growth: number;
}

export class StepControl {
  /** The change at which iteration may stop: relative, and by component in mol/kgw. */
  readonly tolerance: number;
  readonly absolute: Float64Array;
  /** Undefined for a fixed step, which gets all that the solver allows. */
  readonly maxIterations?: number;
  /** The caller writes each component's mean local error here. */
  readonly errors: Float64Array;
  private readonly share: number;
  private readonly allowed: number;
  private readonly largest: Float64Array;
  private readonly scales: Float64Array;

  /** `roundOff` holds, by component, the scale below which the chemistry's round-off would pass for an error. */
  constructor(
    private readonly solver: Solver,
    private readonly components: readonly string[],
    private readonly roundOff: Float64Array,
    { fixedStep, immobile, bySpecies }: Record<"fixedStep" | "immobile" | "bySpecies", boolean>,
    kineticTolerance = KINETIC_TOLERANCE,
  ) {
    this.share = Math.min(1, Math.max(MIN_KINETIC_SHARE, kineticTolerance / KINETIC_TOLERANCE));
    this.tolerance =
      ITERATION_TOLERANCE *
      this.share *
      (fixedStep || bySpecies ? FIXED_STEP_SHARE : solver === "sia" || immobile ? TIGHT_SHARE : 1);
    this.allowed = TOLERANCE * this.share * (bySpecies ? BY_SPECIES_SHARE : 1);
    if (!fixedStep) this.maxIterations = Math.ceil(ITERATION_LIMIT * TARGET_ITERATIONS[solver]);
    [this.absolute, this.errors, this.largest, this.scales] = [0, 1, 2, 3].map(() => new Float64Array(roundOff.length));
  }

  /** Takes note of a water that is about to flow in. */
  expect(totals: ArrayLike<number>): void {
    for (let c = 0; c < this.largest.length; c++) this.largest[c] = Math.max(this.largest[c], Math.abs(totals[c]));
  }

  /** Sets the scales from the totals that a step starts from: each one's mean distance from its mean. */
  measure(mobile: Float64Array): void {
    const { largest, scales } = this;
    const count = mobile.length / scales.length;
    for (let c = 0; c < scales.length; c++) {
      let [sum, spread, most] = [0, 0, largest[c]];
      for (let k = c * count; k < (c + 1) * count; k++) sum += mobile[k];
      const mean = sum / count;
      for (let k = c * count; k < (c + 1) * count; k++) {
        spread += Math.abs(mobile[k] - mean);
        if (Math.abs(mobile[k]) > most) most = Math.abs(mobile[k]);
      }
      largest[c] = most;
      scales[c] = spread / count + MIN_SCALE_SHARE * most + this.roundOff[c];
      this.absolute[c] = (ITERATION_FLOOR / ITERATION_TOLERANCE) * this.tolerance * scales[c];
    }
  }

  /**
   * Judges a step by `errors` and by the kinetic minerals' relative error. Both vary as the power `order` of its
   * length.
   */
  judge(order: number, iterations: number, mineralError: number): StepDecision {
    let error = mineralError / TOLERANCE / this.share;
    for (let c = 0; c < this.scales.length; c++)
      error = Math.max(error, this.errors[c] / this.scales[c] / this.allowed);
    const effort = this.solver === "snia" ? MAX_GROWTH : Math.sqrt(TARGET_ITERATIONS[this.solver] / iterations);
    const growth = Math.min(SAFETY * error ** (-1 / order), effort, MAX_GROWTH);
    return { accepted: error <= REJECTION_THRESHOLD, growth: Math.max(MIN_SHRINK, growth) };
  }

  /** How much longer a SNIA step may be, for the gap that this one left between `carried` and `mobile`. */
  splitGrowth(carried: Float64Array, mobile: Float64Array): number {
    const count = mobile.length / this.scales.length;
    let gap = 0;
    for (let c = 0; c < this.scales.length; c++) {
      let sum = 0;
      for (let k = c * count; k < (c + 1) * count; k++) sum += Math.abs(mobile[k] - carried[k]);
      gap = Math.max(gap, sum / count / this.scales[c]);
    }
    return Math.min(SPLIT_GROWTH, Math.max(SPLIT_SHRINK, (SPLIT_TOLERANCE / gap) ** SPLIT_GAIN));
  }

  fields(): SavedField[] {
    return this.components.flatMap((name, c) => [
      { name: `largest/${name}`, values: this.largest.subarray(c, c + 1), required: true },
      { name: `noise/${name}`, values: this.roundOff.subarray(c, c + 1), required: true },
    ]);
  }
}
