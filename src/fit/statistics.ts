// Linear confidence intervals and correlations at a least-squares minimum.
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { type Minimum, sumOfSquares } from "./least-squares.js";

/** With each variable's derivatives scaled to a length of 1, a smaller singular value is the noise of the differences. */
const DEPENDENT = 1e-3;
/** A variable with more than this share in such a direction cannot be told from the others in it. */
const INVOLVED = 0.05;

/** The probability that Student's t lies within ±t (Abramowitz and Stegun, 26.7.3 and 26.7.4). */
function centralProbability(t: number, freedom: number): number {
  const angle = Math.atan(t / Math.sqrt(freedom));
  let [sum, term] = [0, freedom % 2 ? Math.cos(angle) : 1];
  for (let power = freedom % 2; power <= freedom - 2; power += 2) {
    sum += term;
    term *= ((power + 1) / (power + 2)) * Math.cos(angle) ** 2;
  }
  return freedom % 2 ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
}

/** The t within which 95 % of Student's distribution lies. */
export function studentT95(freedom: number): number {
  let [low, high] = [1, 13];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (centralProbability(middle, freedom) < 0.95) low = middle;
    else high = middle;
  }
  return high;
}

export interface Uncertainty {
  readonly freedom: number;
  /** The root of the reduced χ²: 1 if the residuals are as large as their standard deviations say. */
  readonly scatter: number;
  /** Half of each variable's 95 % interval. It is infinite for one that the residuals do not determine. */
  readonly halfWidths: number[];
  /** NaN for a variable that has no effect. */
  readonly correlations: number[][];
}

/** The covariance is s² (JᵀJ)⁻¹, with s² from the residuals. */
export function uncertaintyAt({ residuals, derivatives }: Pick<Minimum, "residuals" | "derivatives">): Uncertainty {
  const freedom = residuals.length - derivatives.length;
  const scatter = Math.sqrt(sumOfSquares(residuals) / freedom);
  const lengths = derivatives.map((column = []) => Math.sqrt(sumOfSquares(column)));
  const acting = [...lengths.keys()].filter((j) => lengths[j] > 0);
  const columns = acting.map((j) => (derivatives[j] ?? []).map((value) => value / lengths[j]));
  const svd = acting.length ? new SingularValueDecomposition(new Matrix(columns).transpose()) : undefined;
  const directions = (svd?.diagonal ?? []).map((singular, k) => {
    const vector = lengths.map((_, j) =>
      acting.includes(j) ? (svd?.rightSingularVectors.get(acting.indexOf(j), k) ?? 0) : Number.NaN,
    );
    // What is left in a dependent direction of the variables that it does not involve is noise too.
    if (singular < DEPENDENT)
      return { singular: DEPENDENT ** 2, vector: vector.map((share) => (Math.abs(share) < INVOLVED ? 0 : share)) };
    return { singular, vector };
  });
  const inverse = (i: number, j: number): number =>
    directions.reduce((sum, { singular, vector }) => sum + (vector[i] * vector[j]) / singular ** 2, 0);
  const isFree = (j: number): boolean =>
    !lengths[j] || directions.some(({ singular, vector }) => singular < DEPENDENT && vector[j]);
  const t = studentT95(freedom);
  return {
    freedom,
    scatter,
    halfWidths: lengths.map((size, j) =>
      isFree(j) ? Number.POSITIVE_INFINITY : (t * scatter * Math.sqrt(inverse(j, j))) / size,
    ),
    correlations: lengths.map((_, i) =>
      lengths.map((_, j) => inverse(i, j) / Math.sqrt(inverse(i, i) * inverse(j, j))),
    ),
  };
}
