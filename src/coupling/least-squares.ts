// A small dense least-squares problem, by modified Gram-Schmidt.

/** A column is left out if no more than this share of it lies outside the earlier ones. */
const DEPENDENT_SHARE = 1e-11;

export class LeastSquares {
  private readonly basis: Float64Array[];
  private readonly triangle: Float64Array[];
  private readonly projections: Float64Array;
  private readonly solution: Float64Array;
  private columns = 0;
  private weights: Float64Array = new Float64Array(0);
  /** What the columns so far leave of the weighted right-hand side. */
  readonly residual: Float64Array;

  constructor(rows: number, mostColumns: number) {
    this.basis = Array.from({ length: mostColumns }, () => new Float64Array(rows));
    this.triangle = Array.from({ length: mostColumns }, () => new Float64Array(mostColumns));
    this.projections = new Float64Array(mostColumns);
    this.solution = new Float64Array(mostColumns);
    this.residual = new Float64Array(rows);
  }

  /** Starts a problem with this right-hand side, a weight for each row, and no columns. */
  begin(target: Float64Array, weights: Float64Array): void {
    this.weights = weights;
    this.columns = 0;
    for (let i = 0; i < target.length; i++) this.residual[i] = weights[i] * target[i];
  }

  /** Adds a column, and returns its place in the solution. */
  add(column: ArrayLike<number>): number {
    const place = this.columns++;
    const [own, coefficients] = [this.basis[place], this.triangle[place]];
    for (let i = 0; i < own.length; i++) own[i] = this.weights[i] * column[i];
    const whole = Math.sqrt(dot(own, own));
    for (let k = 0; k < place; k++) coefficients[k] = removeProjection(own, this.basis[k]);
    const length = Math.sqrt(dot(own, own));
    coefficients[place] = length > DEPENDENT_SHARE * whole ? length : Number.POSITIVE_INFINITY;
    for (let i = 0; i < own.length; i++) own[i] /= coefficients[place];
    this.projections[place] = removeProjection(this.residual, own);
    return place;
  }

  /** The multiple of each column, which is 0 for one that was left out. The next call reuses the array. */
  solve(): Float64Array {
    const { solution, triangle } = this;
    for (let j = this.columns - 1; j >= 0; j--) {
      let rest = this.projections[j];
      for (let k = j + 1; k < this.columns; k++) rest -= triangle[k][j] * solution[k];
      solution[j] = rest / triangle[j][j];
    }
    return solution;
  }
}

function dot(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

/** Takes from x its part along a unit vector, and returns the length of that part. */
function removeProjection(x: Float64Array, unit: Float64Array): number {
  const length = dot(x, unit);
  for (let i = 0; i < x.length; i++) x[i] -= length * unit[i];
  return length;
}
