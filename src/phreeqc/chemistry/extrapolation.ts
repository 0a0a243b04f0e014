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
  /** The size of an error, over its tolerance. */
  errorRatio(error: readonly number[], change: readonly number[]): number;
}

export interface StepResult {
  /** Missing if the step is too long. */
  readonly change?: number[];
  /** What to multiply the span by for the next try. */
  readonly growth: number;
}

function* euler({ span, slope, jacobian, slopeAt }: StepProblem, pieces: number): Solving<number[]> {
  const h = span / pieces;
  const matrix = jacobian?.map((row, i) => row.map((entry, j) => Number(i === j) - h * entry));
  let change = slope.map(() => 0);
  for (let k = 0; k < pieces; k++) {
    const explicit = (k ? yield* slopeAt(change, k * h) : slope).map((value) => h * value);
    const step = matrix ? solveLinear(matrix, explicit) : explicit;
    change = change.map((value, i) => value + step[i]);
  }
  return change;
}

export function* extrapolate(problem: StepProblem): Solving<StepResult> {
  let above = [yield* euler(problem, 1)];
  let last = Number.POSITIVE_INFINITY;
  for (let pieces = 2; ; pieces++) {
    const row = [yield* euler(problem, pieces)];
    for (const [k, coarse] of above.entries()) {
      const weight = 1 / (pieces / (pieces - k - 1) - 1);
      row.push(row[k].map((value, i) => value + weight * (value - coarse[i])));
    }
    const [lower, change] = row.slice(-2);
    const ratio = problem.errorRatio(
      change.map((value, i) => value - lower[i]),
      change,
    );
    const growth = 0.85 * ratio ** (-1 / pieces);
    // A step that a low order managed could have been longer at a high one.
    if (ratio <= 1) return { change, growth: Math.min(10, growth * (pieces < MOST_PIECES - 1 ? 2 : 1)) };
    const reachable = ratio * (ratio / last) ** (MOST_PIECES - pieces) <= 1;
    if (pieces === MOST_PIECES || !reachable) return { growth: Math.max(0.1, Math.min(0.6, 2 * growth || 0)) };
    [above, last] = [row, ratio];
  }
}
