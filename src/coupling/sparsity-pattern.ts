// The sparsity pattern of the matrices of a step, and of their complete or incomplete LU factors.
import { isMatrix } from "./equation.js";
import type { SparseMatrix, StepEquation } from "./step-types.js";

/** Up to this many nodes from the diagonal, a band is factored in full. */
const NARROW_BAND = 8;
/** A row longer than this fills too fast for ILU(1), and the matrix gets ILU(0). */
const LONG_ROW = 12;

type Structure = Pick<SparseMatrix, "rowStart" | "columns">;

function structuresOf({ operator, storage }: StepEquation): Structure[] {
  return isMatrix(storage) ? [operator, storage] : [operator];
}

function equal(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false;
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return false;
  return true;
}

/** The level of fill k for the ILU(k) factors. It is infinite for a complete factorisation. */
export function fillLevel(equation: StepEquation): number {
  let [band, longest] = [0, 0];
  for (const { rowStart, columns } of structuresOf(equation)) {
    for (let row = 0; row + 1 < rowStart.length; row++) {
      const neighbours = new Set<number>();
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
        band = Math.max(band, Math.abs(columns[k] - row));
        neighbours.add(columns[k]);
      }
      longest = Math.max(longest, neighbours.size);
    }
  }
  if (band <= NARROW_BAND) return Number.POSITIVE_INFINITY;
  return longest > LONG_ROW ? 0 : 1;
}

/** It holds the diagonal, the entries of F and A, and the fill of their factors up to a level. Columns are sorted. */
export class SparsityPattern {
  readonly rowStart: Int32Array;
  readonly diagonal: Int32Array;
  readonly columns: number[] = [];
  /** Whether no fill was dropped, so that the factors solve a system directly. */
  exact = true;
  private readonly given: Structure[];
  /** Where the entries of A, then those of F, lie in the pattern. */
  private readonly places: Int32Array[];

  constructor(equation: StepEquation, fill: number) {
    const count = equation.operator.rowStart.length - 1;
    this.given = structuresOf(equation).map(({ rowStart, columns }) => ({
      rowStart: Int32Array.from(rowStart),
      columns: Int32Array.from(columns),
    }));
    this.places = this.given.map(({ columns }) => new Int32Array(columns.length));
    this.rowStart = new Int32Array(count + 1);
    this.diagonal = new Int32Array(count);
    const levels: number[] = [];
    for (let row = 0; row < count; row++) this.append(row, this.filledRow(row, fill, levels), levels);
  }

  /** The level of each entry of a row, by column. `levels` holds those of the rows above. */
  private filledRow(row: number, fill: number, levels: readonly number[]): Map<number, number> {
    const entries = new Map([[row, 0]]);
    for (const { rowStart, columns } of this.given) {
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) entries.set(columns[k], 0);
    }
    for (let above = -1; ; ) {
      let next = row;
      for (const column of entries.keys()) if (column > above && column < next) next = column;
      if (next === row) return entries;
      above = next;
      for (let k = this.diagonal[above] + 1; k < this.rowStart[above + 1]; k++) {
        const level = (entries.get(above) as number) + levels[k] + 1;
        const known = entries.get(this.columns[k]);
        if (known === undefined && level > fill) this.exact = false;
        else entries.set(this.columns[k], Math.min(level, known ?? level));
      }
    }
  }

  private append(row: number, entries: Map<number, number>, levels: number[]): void {
    const start = this.rowStart[row];
    for (const column of Int32Array.from(entries.keys()).sort()) {
      this.columns.push(column);
      levels.push(entries.get(column) as number);
    }
    this.rowStart[row + 1] = this.columns.length;
    this.diagonal[row] = this.columns.indexOf(row, start);
    for (const [m, { rowStart, columns }] of this.given.entries()) {
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++)
        this.places[m][k] = this.columns.indexOf(columns[k], start);
    }
  }

  /** Whether an equation has the entries that this pattern was made for. */
  fits(equation: StepEquation): boolean {
    const structures = structuresOf(equation);
    return (
      structures.length === this.given.length &&
      this.given.every(
        (own, m) => equal(own.rowStart, structures[m].rowStart) && equal(own.columns, structures[m].columns),
      )
    );
  }

  /**
   * Writes F/Δt and A on the pattern. A node with neither storage nor outflow is dry: its equation becomes
   * "nothing changes". Returns those nodes.
   */
  assemble(equation: StepEquation, storage: Float64Array, operator: Float64Array): number[] {
    const given = equation.storage;
    addAt(operator.fill(0), this.places[0], equation.operator.values, 1);
    if (isMatrix(given)) addAt(storage.fill(0), this.places[1], given.values, 1 / equation.dt);
    else addAt(storage.fill(0), this.diagonal, given, 1 / equation.dt);
    const dry: number[] = [];
    for (let node = 0; node < this.diagonal.length; node++) {
      if (storage[this.diagonal[node]] !== 0 || operator[this.diagonal[node]] !== 0) continue;
      operator.fill(0, this.rowStart[node], this.rowStart[node + 1]);
      storage.fill(0, this.rowStart[node], this.rowStart[node + 1])[this.diagonal[node]] = 1;
      dry.push(node);
    }
    return dry;
  }
}

function addAt(target: Float64Array, places: Int32Array, values: ArrayLike<number>, factor: number): void {
  for (let k = 0; k < places.length; k++) target[places[k]] += factor * values[k];
}
