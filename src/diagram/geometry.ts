// Plane geometry of lines and rings.
import type { Point } from "./types.js";

export type Edge = readonly [Point, Point];

/** The edges of closed rings, each of which ends where it began. */
export function edgesOf(rings: readonly (readonly Point[])[]): Edge[] {
  return rings.flatMap((ring) => ring.slice(1).map((point, k): Edge => [ring[k], point]));
}

/** Positive for a ring that runs anticlockwise. */
export function areaOf(ring: readonly Point[]): number {
  return edgesOf([ring]).reduce((sum, [a, b]) => sum + (a[0] * b[1] - b[0] * a[1]) / 2, 0);
}

export function distanceTo([x, y]: Point, [a, b]: Edge): number {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const along = Math.max(0, Math.min(1, ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy) || 0));
  return Math.sqrt((a[0] + along * dx - x) ** 2 + (a[1] + along * dy - y) ** 2);
}

/** The x at which the edges cross a level line, in order. */
export function crossingsAt(edges: readonly Edge[], y: number): number[] {
  const crossed = edges.filter(([a, b]) => a[1] > y !== b[1] > y);
  return crossed.map(([a, b]) => a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])).sort((p, q) => p - q);
}

export function isInside(edges: readonly Edge[], [x, y]: Point): boolean {
  return crossingsAt(edges, y).filter((crossing) => crossing > x).length % 2 === 1;
}

/** Douglas and Peucker's simplification: no point that is dropped lies further than `tolerance` from the line. */
export function simplified(line: readonly Point[], tolerance: number): Point[] {
  const chord: Edge = [line[0], line[line.length - 1]];
  const distances = line.map((point) => distanceTo(point, chord));
  const furthest = distances.indexOf(Math.max(...distances));
  if (distances[furthest] <= tolerance) return [...chord];
  return [
    ...simplified(line.slice(0, furthest + 1), tolerance),
    ...simplified(line.slice(furthest), tolerance).slice(1),
  ];
}
