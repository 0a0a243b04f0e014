// Small steps of the linearly implicit formula of order 2(3) of Shampine and Reichelt (1997, SIAM J. Sci. Comput. 18, 1).
// It starts from a minute step, at most triples it, and never filters its error, so no transient is stepped over.

/** A calculation that pauses at each point y where it needs the water solved. */
export type Pausing<Result> = Generator<number[], Result, void>;

export interface Equations {
  /** dy/dt. */
  rates(y: number[]): Pausing<number[]>;
  /** For the point last evaluated: the increment of each unknown for a difference quotient, or 0 if it stands still. */
  increments(y: number[]): number[];
  /** For the point last evaluated: the error of a step that ended there, over its tolerance. */
  errorRatio(y: number[], error: number[]): number;
  /** Takes note of a step that ended at the point last evaluated. Returns true if it changed y or the equations. */
  accept(y: number[], time: number): boolean;
}

const D = 1 / (2 + Math.SQRT2);

/** Gauss-Jordan elimination with scaled partial pivoting. */
function solve(matrix: number[][], right: number[]): number[] {
  const n = right.length;
  const rows: number[][] = [];
  for (let i = 0; i < n; i++) {
    let largest = 0;
    for (let j = 0; j < n; j++) largest = Math.max(largest, Math.abs(matrix[i][j]));
    rows.push([]);
    for (let j = 0; j <= n; j++) rows[i].push((j < n ? matrix[i][j] : right[i]) / largest);
  }
  for (let j = 0; j < n; j++) {
    for (let i = j + 1; i < n; i++)
      if (Math.abs(rows[i][j]) > Math.abs(rows[j][j])) [rows[i], rows[j]] = [rows[j], rows[i]];
    for (let i = 0; i < n; i++) {
      const factor = i === j ? 0 : rows[i][j] / rows[j][j];
      for (let k = j; k <= n; k++) rows[i][k] -= factor * rows[j][k];
    }
  }
  return rows.map((row, i) => row[n] / row[i]);
}

/** By column. */
function* jacobian(equations: Equations, y: number[], rates: number[], increments: number[]): Pausing<number[][]> {
  const columns: number[][] = [];
  for (const [j, increment] of increments.entries()) {
    const moved = increment ? yield* equations.rates(y.with(j, y[j] + increment)) : rates;
    columns.push(moved.map((rate, i) => (increment && increments[i] ? (rate - rates[i]) / increment : 0)));
  }
  return columns;
}

/** Integrates from y = 0 until `end`, or as far as `mostSteps` reach, rejected ones included. */
export function* rosenbrock(equations: Equations, size: number, end: number, mostSteps: number): Pausing<void> {
  let y: number[] = new Array(size).fill(0);
  let f0 = yield* equations.rates(y);
  if (equations.accept(y, 0)) f0 = yield* equations.rates(y);
  let columns = yield* jacobian(equations, y, f0, equations.increments(y));
  let h = Math.min(1e-4 * end, 1e-9 / Math.max(...f0.map(Math.abs)));
  for (let steps = 0, time = 0; time < end && steps < mostSteps; steps++) {
    const last = h >= end - time;
    if (last) h = end - time;
    const w = y.map((_, i) => columns.map((column, j) => Number(i === j) - h * D * column[i]));
    const k1 = solve(w, f0);
    const f1 = yield* equations.rates(y.map((value, i) => value + 0.5 * h * k1[i]));
    const k2 = solve(
      w,
      f1.map((f, i) => f - k1[i]),
    ).map((k, i) => k + k1[i]);
    const next = y.map((value, i) => value + h * k2[i]);
    const f2 = yield* equations.rates(next);
    const k3 = solve(
      w,
      f2.map((f, i) => f - (6 + Math.SQRT2) * (k2[i] - f1[i]) - 2 * (k1[i] - f0[i])),
    );
    const ratio = equations.errorRatio(
      next,
      k3.map((k, i) => (h / 6) * (k1[i] - 2 * k2[i] + k)),
    );
    if (ratio <= 1) {
      y = next;
      time = last ? end : time + h;
      f0 = equations.accept(y, time) ? yield* equations.rates(y) : f2;
      columns = yield* jacobian(equations, y, f0, equations.increments(y));
    }
    h *= Number.isNaN(ratio) ? 0.2 : Math.min(3, Math.max(0.2, 0.8 / Math.cbrt(ratio)));
  }
}
