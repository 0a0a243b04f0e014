// Symbolic elimination: the steps of a sparse, pivot-free factorisation and of its solves, the same for every node.
// The leading block is symmetric and is factored as LDLᵀ, on half its entries; the border is factored as LU.
import { Finish } from "../../assembly/program-layout.js";
import { type Elimination, type Image, type Row, rowAt } from "./image.js";

/** A matrix entry in a row; it is `scratch` if elimination may overwrite it. */
export interface Cell {
  readonly row: Row;
  readonly scratch: boolean;
}

export interface SparseMatrix {
  readonly size: number;
  /** Unknowns below this place may be eliminated in any order; the others follow in theirs. */
  readonly free: number;
  /** Entries with both places below this are symmetric. */
  readonly symmetric: number;
  has(i: number, j: number): boolean;
  /** Called at most once for an entry, and for only one of a symmetric pair. */
  assemble(i: number, j: number): Cell;
}

/** Minimum degree among the free unknowns, which keeps the fill small. */
function pivotOrder(matrix: SparseMatrix): number[] {
  const all = Array.from({ length: matrix.size }, (_, k) => k);
  const links = all.map((i) => new Set(all.filter((j) => j !== i && (matrix.has(i, j) || matrix.has(j, i)))));
  const waiting = new Set(all.slice(0, matrix.free));
  const order: number[] = [];
  while (waiting.size) {
    const next = [...waiting].reduce((best, k) => (links[k].size < links[best].size ? k : best));
    waiting.delete(next);
    order.push(next);
    for (const i of links[next]) {
      links[i].delete(next);
      for (const j of links[next]) if (j !== i) links[i].add(j);
    }
  }
  return [...order, ...all.slice(matrix.free)];
}

export class Factorisation {
  readonly steps: Elimination[] = [];
  private readonly order: number[];
  /** By row of the matrix, then by pivot. */
  private readonly lower: Map<number, Row>[];
  /** By pivot, then by column. */
  private readonly upper: Map<number, Row>[];
  private readonly inverses: Row[] = [];

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly image: Image,
    private readonly zero: Row,
  ) {
    this.order = pivotOrder(matrix);
    this.lower = this.order.map(() => new Map());
    this.upper = this.order.map(() => new Map());
    for (const [position, k] of this.order.entries()) this.eliminate(k, this.order.slice(position + 1));
  }

  /** The steps that solve for the right-hand side in the rows from `right`, into those from `solution`. */
  solve(right: Row, solution: Row): Elimination[] {
    const forward = new Map<number, Row>();
    const steps: Elimination[] = [];
    for (const i of this.order) {
      const products = [...this.lower[i]].map(([k, factor]) => [factor, forward.get(k) ?? this.zero] as const);
      if (products.length)
        steps.push({ target: rowAt(solution, i), start: rowAt(right, i), finish: Finish.Store, products });
      forward.set(i, rowAt(products.length ? solution : right, i));
    }
    for (const i of this.order.toReversed()) {
      // The unknown that was solved last is used last, so that the others' products need not wait for it.
      const products = [...this.upper[i]].reverse().map(([j, entry]) => [entry, rowAt(solution, j)] as const);
      steps.push({
        target: rowAt(solution, i),
        start: forward.get(i) ?? this.zero,
        finish: this.inverses[i],
        products,
      });
    }
    return steps;
  }

  private eliminate(k: number, later: readonly number[]): void {
    const { symmetric } = this.matrix;
    const inverse = this.reduce(k, k, Finish.Invert) ?? this.zero;
    this.inverses[k] = inverse;
    for (const j of later) {
      const entry = this.reduce(k, j, Finish.Store);
      if (entry) this.upper[k].set(j, entry);
    }
    for (const i of later) {
      const factor =
        i < symmetric && k < symmetric ? this.scale(this.upper[k].get(i), inverse) : this.reduce(i, k, inverse);
      if (factor) this.lower[i].set(k, factor);
    }
  }

  private scale(start: Row | undefined, finish: Row): Row | undefined {
    if (!start) return undefined;
    const target = this.image.rows();
    this.steps.push({ target, start, finish, products: [] });
    return target;
  }

  /** The row of finish(aᵢⱼ − Σ lᵢₖ uₖⱼ), or undefined if that is always 0. */
  private reduce(i: number, j: number, finish: number): Row | undefined {
    const products: [Row, Row][] = [];
    for (const [k, factor] of this.lower[i]) {
      const entry = this.upper[k].get(j);
      if (entry) products.push([factor, entry]);
    }
    const cell = this.matrix.has(i, j) ? this.matrix.assemble(i, j) : undefined;
    // The factors outlive the evaluation that they came from, so they never stand in one of its rows.
    if (!products.length && (!cell || (cell.scratch && finish === Finish.Store))) return cell?.row;
    const target = cell?.scratch ? cell.row : this.image.rows();
    this.steps.push({ target, start: cell?.row ?? this.zero, finish, products });
    return target;
  }
}
