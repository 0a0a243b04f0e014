// Finds the field of every point of a fine grid, while solving only a coarse grid and the cells that a boundary crosses.
import type { Request, SolvedPoint } from "./point-solver.js";
import type { Point } from "./types.js";

/** The cells along each axis of the fine grid. */
export const CELLS = 256;
/** The side, in fine cells, of those that are solved from a cold start, and of those that are solved everywhere. */
const [COLD_SIDE, UNIFORM_SIDE] = [64, 4];
/** How often the edge of a cell that a boundary crosses is halved, to find the crossing. */
const BISECTIONS = 4;

const ROW = CELLS + 1;

/** Solves points that are given as shares of the axes. */
export type Solve = (requests: readonly Request[]) => SolvedPoint[];

export const nodeAt = (i: number, j: number): number => j * ROW + i;
export const placeOf = (node: number): Point => [(node % ROW) / CELLS, Math.floor(node / ROW) / CELLS];

export class Grid {
  /** The nodes that were solved. */
  readonly solved = new Map<number, SolvedPoint>();
  /** The field of each node. One that was not solved has that of the cell around it. */
  readonly fields = new Int32Array(ROW * ROW);

  constructor(private readonly solve: Solve) {
    this.solveNodes(new Map(Grid.corners(COLD_SIDE, CELLS).map((node) => [node, []])));
    for (let side = COLD_SIDE; side > 1; side /= 2) this.halve(side);
  }

  /** The lower left corners of the cells with that side, as far as `last` along each axis. */
  private static corners(side: number, last = CELLS - side): number[] {
    const nodes: number[] = [];
    for (let j = 0; j <= last; j += side) for (let i = 0; i <= last; i += side) nodes.push(nodeAt(i, j));
    return nodes;
  }

  /** The middles of a cell's edges and its centre, each with the corners around it. */
  private static middles(corner: number, side: number): [node: number, around: number[]][] {
    const [a, b, c, d] = [corner, corner + side, corner + side * ROW, corner + side * ROW + side];
    return [
      [a, b],
      [a, c],
      [b, d],
      [c, d],
      [a, d, b, c],
    ].map((around) => [(around[0] + around[1]) / 2, around]);
  }

  private solveNodes(nodes: ReadonlyMap<number, readonly number[]>): void {
    const near = (around: readonly number[]): SolvedPoint[] => around.flatMap((node) => this.solved.get(node) ?? []);
    const results = this.solve([...nodes].map(([node, around]) => ({ point: placeOf(node), near: near(around) })));
    for (const [k, node] of [...nodes.keys()].entries()) {
      this.solved.set(node, results[k]);
      this.fields[node] = results[k].field;
    }
  }

  /** Whether the nodes of a cell, at half its side, differ in their fields. */
  private isCrossed(corner: number, side: number): boolean {
    const { fields } = this;
    for (let j = 0; j <= side; j += side / 2)
      for (let i = 0; i <= side; i += side / 2) if (fields[corner + nodeAt(i, j)] !== fields[corner]) return true;
    return false;
  }

  /** A new node may show a boundary that runs on into a cell whose corners agree. That cell is then halved too. */
  private halve(side: number): void {
    const { fields } = this;
    let whole = Grid.corners(side);
    for (const corner of whole)
      for (const j of [0, side / 2, side])
        for (const i of [0, side / 2, side]) if (i % side || j % side) fields[corner + nodeAt(i, j)] = fields[corner];
    for (;;) {
      const crossed = new Set(whole.filter((corner) => side > UNIFORM_SIDE || this.isCrossed(corner, side)));
      if (!crossed.size) return;
      const middles = [...crossed].flatMap((corner) => Grid.middles(corner, side));
      this.solveNodes(new Map(middles.filter(([node]) => !this.solved.has(node))));
      whole = whole.filter((corner) => !crossed.has(corner));
    }
  }

  /** Where the field changes along each of these edges, whose ends differ in it. */
  crossings(edges: readonly (readonly [number, number])[]): Point[] {
    const end = (node: number) => ({
      point: placeOf(node),
      solved: this.solved.get(node) ?? { field: this.fields[node] },
    });
    const brackets = edges.map((edge) => edge.map(end));
    const middle = ([a, b]: { point: Point }[]): Point => [
      (a.point[0] + b.point[0]) / 2,
      (a.point[1] + b.point[1]) / 2,
    ];
    for (let round = 0; round < BISECTIONS; round++) {
      const requests = brackets.map((ends) => ({ point: middle(ends), near: ends.map(({ solved }) => solved) }));
      for (const [k, solved] of this.solve(requests).entries())
        brackets[k][solved.field === brackets[k][0].solved.field ? 0 : 1] = { point: requests[k].point, solved };
    }
    return brackets.map(middle);
  }
}
