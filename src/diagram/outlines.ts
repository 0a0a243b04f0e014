// Traces the boundaries between the fields of a grid, and joins them into the outline of each field.
import { simplified } from "./geometry.js";
import { CELLS, type Grid, nodeAt, placeOf } from "./grid.js";
import type { Point } from "./types.js";

/** The field on the far side of the diagram's frame. */
export const OUTSIDE = -1;
/** As a share of an axis. It is just above the error of a crossing, so that a straight boundary becomes one line. */
const TOLERANCE = 0.07 / CELLS;

/** A line with a field on either side. Lines that meet share the very object of their common point. */
export interface Border {
  readonly left: number;
  readonly right: number;
  readonly line: Point[];
}

const reversed = ({ left, right, line }: Border): Border => ({ left: right, right: left, line: line.toReversed() });

/** Joins lines end to start, as far as they go. */
function joined(lines: readonly Point[][]): Point[][] {
  const starting = new Map<Point, Point[][]>();
  for (const line of lines) starting.set(line[0], [...(starting.get(line[0]) ?? []), line]);
  const ends = new Set(lines.map((line) => line[line.length - 1]));
  const heads = [...starting.keys()];
  const chains: Point[][] = [];
  // Open chains come first, so that none is begun in its middle.
  for (const head of [...heads.filter((point) => !ends.has(point)), ...heads]) {
    while (starting.get(head)?.length) {
      const chain = [head];
      for (let next = starting.get(head)?.pop(); next; next = starting.get(chain[chain.length - 1])?.pop())
        chain.push(...next.slice(1));
      chains.push(chain);
    }
  }
  return chains;
}

/** The point at which a boundary crosses an edge of a cell, if one does. */
function findCrossings(grid: Grid): (a: number, b: number) => Point | undefined {
  const edges: [number, number][] = [];
  for (let j = 0; j <= CELLS; j++) {
    for (let i = 0; i <= CELLS; i++) {
      const [node, right, above] = [nodeAt(i, j), nodeAt(i + 1, j), nodeAt(i, j + 1)];
      if (i < CELLS && grid.fields[node] !== grid.fields[right]) edges.push([node, right]);
      if (j < CELLS && grid.fields[node] !== grid.fields[above]) edges.push([node, above]);
    }
  }
  const key = (a: number, b: number): number => 2 * Math.min(a, b) + Number(Math.abs(a - b) > 1);
  const crossings = new Map(grid.crossings(edges).map((point, k) => [key(...edges[k]), point]));
  return (a, b) => crossings.get(key(a, b));
}

/** Within a cell, two crossings are joined by a line, and more than two meet at their centre. */
function innerPieces({ fields }: Grid, crossing: ReturnType<typeof findCrossings>): Border[] {
  const pieces: Border[] = [];
  for (let j = 0; j < CELLS; j++) {
    for (let i = 0; i < CELLS; i++) {
      const corners = [nodeAt(i, j), nodeAt(i + 1, j), nodeAt(i + 1, j + 1), nodeAt(i, j + 1)];
      if (corners.every((corner) => fields[corner] === fields[corners[0]])) continue;
      const entries = corners.flatMap((a, k) => {
        const b = corners[(k + 1) % 4];
        const point = crossing(a, b);
        return point ? [{ left: fields[a], right: fields[b], point }] : [];
      });
      const mean = (axis: number): number => entries.reduce((sum, { point }) => sum + point[axis], 0) / entries.length;
      const end: Point = entries.length === 2 ? entries.splice(1)[0].point : [mean(0), mean(1)];
      for (const { left, right, point } of entries) pieces.push({ left, right, line: [point, end] });
    }
  }
  return pieces;
}

function framePieces({ fields }: Grid, crossing: ReturnType<typeof findCrossings>): Border[] {
  const along = Array.from({ length: CELLS }, (_, k) => k);
  const nodes = [
    ...along.map((k) => nodeAt(k, 0)),
    ...along.map((k) => nodeAt(CELLS, k)),
    ...along.map((k) => nodeAt(CELLS - k, CELLS)),
    ...along.map((k) => nodeAt(0, CELLS - k)),
  ];
  const places = nodes.map(placeOf);
  return nodes.flatMap((node, k) => {
    const next = (k + 1) % nodes.length;
    const point = crossing(node, nodes[next]);
    const piece = (of: number, ...line: Point[]): Border => ({ left: fields[of], right: OUTSIDE, line });
    if (!point) return piece(node, places[k], places[next]);
    return [piece(node, places[k], point), piece(nodes[next], point, places[next])];
  });
}

/** Each boundary once, from one junction to the next, in shares of the axes. Those with `OUTSIDE` make up the frame. */
export function traceBorders(grid: Grid): Border[] {
  const crossing = findCrossings(grid);
  const pairs = new Map<string, Border[]>();
  for (const piece of [...innerPieces(grid, crossing), ...framePieces(grid, crossing)]) {
    const border = piece.left > piece.right ? piece : reversed(piece);
    const key = `${border.left} ${border.right}`;
    if (!pairs.get(key)?.push(border)) pairs.set(key, [border]);
  }
  return [...pairs.values()].flatMap((pieces) =>
    joined(pieces.map(({ line }) => line)).map((line) => ({ ...pieces[0], line: simplified(line, TOLERANCE) })),
  );
}

/** The closed rings that have the field on their left. */
export function outlinesOf(borders: readonly Border[], field: number): Point[][] {
  const own = borders.map((border) => (border.right === field ? reversed(border) : border));
  return joined(own.filter(({ left }) => left === field).map(({ line }) => line));
}
