// One step of y' = f(t, y) by extrapolation of the linearly implicit Euler method (Deuflhard, 1985). Its error estimate
// holds for any approximate Jacobian, and with none the method is explicit.
import { solveLinear } from "../../runtime/components.js";
import type { Solving } from "./scheduler.js";

/** The most Euler steps into which a step is cut, which is also its highest order. */
const MOST_PIECES = 6;

export interface StepProblem {
  readonly span: number;
  /** f at the start. */
  readonly slope: readonly number[];
  readonly jacobian?: readonly (readonly number[])[];
  /** f after y has changed by `change` in `elapsed` seconds. */
  slopeAt(change: readonly number[], elapsed: number): Solving<number[]>;
  /** Whether entry i of f has kept to one formula so far. */
  isSmooth(i: number): boolean;
  /** The most by which entry i of the result may differ from Euler's, beyond its tolerance. */
  slack(i: number): number;
  /** The error that entry i may have, if it changes by `change`. */
  tolerance(i: number, change: number): number;
}

export interface StepResult {
  /** If so, the last call of `slopeAt` was at the step's end. */
  readonly accepted: boolean;
  /** What to multiply the span by for the next try. */
  readonly growth: number;
}

/** A step cut into equal Euler steps. */
class EulerSteps {
  change: number[];
  private readonly h: number;
  private readonly matrix?: number[][];
  private readonly steps: (readonly number[])[] = [];

  constructor(
    private readonly problem: StepProblem,
    private readonly pieces: number,
  ) {
    this.h = problem.span / pieces;
    this.matrix = problem.jacobian?.map((row, i) => row.map((entry, j) => Number(i === j) - this.h * entry));
    this.change = problem.slope.map(() => 0);
  }

  *take(): Solving<EulerSteps> {
    const { slope, slopeAt } = this.problem;
    for (let k = 0; k < this.pieces; k++) {
      const step = this.stepAlong(k ? yield* slopeAt(this.change, k * this.h) : slope);
      this.change = this.change.map((value, i) => value + step[i]);
      this.steps.push(step);
    }
    return this;
  }

  /**
   * Whether the extrapolated `change` can be believed. A rate that is cut off in the first piece makes the Euler results
   * extrapolate neatly to nothing, and one that is cut off in the last is not seen by them at all. So across a change
   * of branch, Euler's method must meet the tolerance by itself.
   */
  *bearsOut(change: readonly number[]): Solving<boolean> {
    const { span, slopeAt, tolerance, isSmooth, slack } = this.problem;
    const within = (i: number, gap: number, allowed: number): boolean =>
      Math.abs(gap) <= (isSmooth(i) ? Math.abs(allowed) : 0) + tolerance(i, change[i]);
    const isNear = (): boolean =>
      change.every((value, i) => within(i, value - this.change[i], Math.min(0.3 * Math.abs(this.change[i]), slack(i))));
    if (!isNear()) return false;
    const [before, last] = this.steps.slice(-2);
    const next = this.stepAlong(yield* slopeAt(change, span));
    return (
      isNear() &&
      next.every((value, i) => within(i, value - last[i], 3 * Math.abs(last[i] - before[i]) + 1e-3 * Math.abs(last[i])))
    );
  }

  private stepAlong(slope: readonly number[]): number[] {
    const explicit = slope.map((value) => this.h * value);
    return this.matrix ? solveLinear(this.matrix, explicit) : explicit;
  }
}

export function* extrapolate(problem: StepProblem): Solving<StepResult> {
  let above = [(yield* new EulerSteps(problem, 1).take()).change];
  let last = Number.POSITIVE_INFINITY;
  for (let pieces = 2; ; pieces++) {
    const euler = yield* new EulerSteps(problem, pieces).take();
    const row = [euler.change];
    for (const [k, coarse] of above.entries()) {
      const weight = 1 / (pieces / (pieces - k - 1) - 1);
      row.push(row[k].map((value, i) => value + weight * (value - coarse[i])));
    }
    const [lower, change] = row.slice(-2);
    const ratio = Math.max(...change.map((value, i) => Math.abs(value - lower[i]) / problem.tolerance(i, value)));
    const growth = 0.85 * ratio ** (-1 / pieces);
    if (ratio <= 1) {
      if (!(yield* euler.bearsOut(change))) return { accepted: false, growth: 0.3 };
      // A step that a low order managed could have been longer at a high one.
      return { accepted: true, growth: Math.min(10, growth * (pieces < MOST_PIECES - 1 ? 2 : 1)) };
    }
    const reachable = ratio * (ratio / last) ** (MOST_PIECES - pieces) <= 1;
    if (pieces === MOST_PIECES || !reachable)
      return { accepted: false, growth: Math.max(0.1, Math.min(0.6, 2 * growth || 0)) };
    [above, last] = [row, ratio];
  }
}
