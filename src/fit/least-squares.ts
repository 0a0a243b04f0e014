// Levenberg and Marquardt's method within bounds, for residuals that are costly, slightly noisy, and may fail to exist.
// The variables are scaled so that a change of 1 is large, as a factor of e is.
import { Matrix, SingularValueDecomposition } from "ml-matrix";

/** Undefined where the model fails. Calls that are made together may run at once. */
export type Residuals = (variables: readonly number[]) => Promise<number[] | undefined>;

export interface Search {
  readonly residuals: Residuals;
  readonly low: readonly number[];
  readonly high: readonly number[];
  /** How many steps to try at once. The first that succeeds is taken, so the result does not depend on it. */
  readonly width: number;
  readonly maxIterations: number;
  onIteration?(iteration: number, sumOfSquares: number): void;
}

export interface Iterate {
  readonly variables: readonly number[];
  readonly residuals: readonly number[];
}

export interface Minimum extends Iterate {
  /** The derivatives of the residuals by each variable; undefined for one on both sides of which the model fails. */
  readonly derivatives: readonly (number[] | undefined)[];
  readonly iterations: number;
  /** `stalled`: no step lowers the sum, although the derivatives say that one should. */
  readonly end: "converged" | "stalled" | "iterations";
}

/** Of the central differences. It is long, because a model that chooses its own time steps is not smooth in the small. */
const DIFFERENCE = 0.02;
const LONGEST_STEP = Math.LN10;
const SHORTEST_STEP = 1e-7;
/** The search ends when a full step would gain less than this share of the variance of a residual. */
const NEGLIGIBLE_GAIN = 1e-3;
/** Each step that is tried is this many times shorter than the one before. */
const SHRINKING = 3;
const TRIES = 7;
/** Singular values below this share of the largest are roundoff. */
const RANK_TOLERANCE = 1e-8;

export const sumOfSquares = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value * value, 0);
const length = (values: readonly number[]): number => Math.sqrt(sumOfSquares(values));

/** Central differences, or one-sided ones at a bound or beside a failure. */
function derivativesAt(here: Iterate, { residuals, low, high }: Search): Promise<Minimum["derivatives"]> {
  const byVariable = here.variables.map(async (variable, j) => {
    const side = async (shift: number): Promise<[number, readonly number[]]> => {
      const moved = Math.min(high[j], Math.max(low[j], variable + shift));
      const found = moved === variable ? undefined : await residuals(here.variables.with(j, moved));
      return found ? [moved, found] : [variable, here.residuals];
    };
    const [[a, below], [b, above]] = await Promise.all([-DIFFERENCE, DIFFERENCE].map(side));
    return a === b ? undefined : above.map((value, i) => (value - below[i]) / (b - a));
  });
  return Promise.all(byVariable);
}

/** The residuals as a linear function of the variables that no bound holds, in its singular directions. */
class LinearModel {
  private readonly directions: { singular: number; projection: number; vector: number[] }[] = [];

  constructor({ variables, residuals }: Iterate, derivatives: Minimum["derivatives"], { low, high }: Search) {
    const free = [...variables.keys()].filter((j) => {
      const slope = derivatives[j]?.reduce((sum, value, i) => sum + value * residuals[i], 0) ?? 0;
      return slope !== 0 && variables[j] !== (slope > 0 ? low[j] : high[j]);
    });
    if (!free.length) return;
    const svd = new SingularValueDecomposition(new Matrix(free.map((j) => derivatives[j] ?? [])).transpose());
    for (const [k, singular] of svd.diagonal.entries()) {
      if (!(singular > RANK_TOLERANCE * svd.diagonal[0])) break;
      const projection = svd.leftSingularVectors.getColumn(k).reduce((sum, value, i) => sum + value * residuals[i], 0);
      const vector = variables.map((_, j) => (free.includes(j) ? svd.rightSingularVectors.get(free.indexOf(j), k) : 0));
      this.directions.push({ singular, projection, vector });
    }
  }

  /** What Gauss and Newton's step would take off the sum of squares, in the directions that are at least so steep. */
  gain(leastSingular = 0): number {
    return sumOfSquares(
      this.directions.filter(({ singular }) => singular > leastSingular).map(({ projection }) => projection),
    );
  }

  private amounts(damping: number): number[] {
    return this.directions.map(({ singular, projection }) => (-singular * projection) / (singular ** 2 + damping));
  }

  get fullLength(): number {
    return length(this.amounts(0));
  }

  /** The change of variable j in the best step that is no longer than `radius`. The damping is found by bisection. */
  step(radius: number): (j: number) => number {
    let [least, most] = [0, length(this.directions.map(({ singular, projection }) => singular * projection)) / radius];
    if (this.fullLength <= radius) most = 0;
    for (let round = 0; most && round < 100; round++) {
      const damping = least ? Math.sqrt(least * most) : most / 1000;
      if (length(this.amounts(damping)) > radius) least = damping;
      else most = damping;
    }
    const amounts = this.amounts(most);
    return (j) => this.directions.reduce((sum, { vector }, k) => sum + amounts[k] * vector[j], 0);
  }
}

/** The first of ever shorter steps that lowers the sum of squares, and its length. */
async function descend(
  here: Iterate,
  model: LinearModel,
  longest: number,
  search: Search,
): Promise<[Iterate, number] | undefined> {
  const { residuals, low, high, width } = search;
  const radii = Array.from({ length: TRIES }, (_, k) => Math.min(longest, model.fullLength) / SHRINKING ** k);
  for (let first = 0; first < TRIES; first += width) {
    const tries = radii.slice(first, first + width).map(async (radius) => {
      const step = model.step(radius);
      const variables = here.variables.map((variable, j) => Math.min(high[j], Math.max(low[j], variable + step(j))));
      return { variables, radius, found: await residuals(variables) };
    });
    for (const { variables, radius, found } of await Promise.all(tries))
      if (found && sumOfSquares(found) < sumOfSquares(here.residuals)) return [{ variables, residuals: found }, radius];
  }
  return undefined;
}

/** There must be more residuals than variables. */
export async function minimise(start: Iterate, search: Search): Promise<Minimum> {
  let [here, radius, settled] = [start, LONGEST_STEP, 0];
  for (let iterations = 0; ; iterations++) {
    const sum = sumOfSquares(here.residuals);
    const variance = sum / (here.residuals.length - here.variables.length);
    search.onIteration?.(iterations, sum);
    const derivatives = await derivativesAt(here, search);
    const model = new LinearModel(here, derivatives, search);
    const ended = (end: Minimum["end"]): Minimum => ({ ...here, derivatives, iterations, end });
    if (model.gain() <= NEGLIGIBLE_GAIN * variance || model.fullLength < SHORTEST_STEP) return ended("converged");
    // Noise may hide what is left to gain. That is no fault if it is within a standard error, or within a difference.
    const isNear = model.gain(Math.sqrt(variance)) <= variance || model.fullLength < DIFFERENCE;
    if (isNear && settled >= 2) return ended("converged");
    if (iterations === search.maxIterations) return ended("iterations");
    const lower = await descend(here, model, radius, search);
    if (!lower) return ended(isNear ? "converged" : "stalled");
    settled = sum - sumOfSquares(lower[0].residuals) < 10 * NEGLIGIBLE_GAIN * variance ? settled + 1 : 0;
    [here, radius] = [lower[0], Math.min(LONGEST_STEP, SHRINKING * lower[1])];
  }
}
