// Finds places for the names of points, where they cover neither a point nor each other. Lengths are in pixels.
import type { Point } from "./piper.js";

export interface PlacedLabel {
  point: Point;
  centre: Point;
  /** Where a line from the point meets the label. */
  anchor: Point;
}

const CELL = 2;
/** What a cell may hold. A label needs cells that hold nothing; the line to it may cross anything but a label. */
const [MARK, LABEL] = [1, 2];
/** How far beyond its point a label may stand. */
const DISTANCES = [4, 13, 24, 38];
const DIRECTIONS = [0, 4, 1, 3, 7, 5, 2, 6].map((eighths): Point => {
  const angle = (eighths * Math.PI) / 4;
  return [Math.cos(angle), -Math.sin(angle)];
});

/** A raster of what is taken. */
export class LabelRoom {
  private readonly taken: Uint8Array;
  private readonly columns: number;

  /** A label must lie within one of the `fields`, which are convex. */
  constructor(
    width: number,
    height: number,
    private readonly fields: readonly Point[][],
  ) {
    this.columns = Math.ceil(width / CELL) + 1;
    this.taken = new Uint8Array(this.columns * (Math.ceil(height / CELL) + 1));
  }

  take(centre: Point, width: number, height: number, by: number = MARK): void {
    for (const [start, end] of this.spans(centre, width, height)) this.taken.fill(by, start, end);
  }

  /** Takes the nearest free place beside any of `points`. */
  place(points: Point[], radius: number, width: number, height: number): PlacedLabel | undefined {
    for (const distance of DISTANCES) {
      for (const point of points) {
        for (const [u, v] of DIRECTIONS) {
          const anchor: Point = [point[0] + u * (radius + distance), point[1] + v * (radius + distance)];
          const centre: Point = [anchor[0] + (Math.round(u) * width) / 2, anchor[1] + (Math.round(v) * height) / 2];
          if (!this.isFree(centre, width, height)) continue;
          const line = this.cellsBetween(point, anchor);
          if (line.some((cell) => this.taken[cell] === LABEL)) continue;
          for (const cell of line) this.taken[cell] = MARK;
          this.take(centre, width, height, LABEL);
          return { point, centre, anchor };
        }
      }
    }
    return undefined;
  }

  private isFree([x, y]: Point, width: number, height: number): boolean {
    const corners = [-1, 1].flatMap((u) => [-1, 1].map((v): Point => [x + (u * width) / 2, y + (v * height) / 2]));
    if (!this.fields.some((field) => corners.every((corner) => isInside(corner, field)))) return false;
    return this.spans([x, y], width, height).every(([start, end]) => !this.taken.subarray(start, end).some(Boolean));
  }

  private cellsBetween([ax, ay]: Point, [bx, by]: Point): number[] {
    const length = Math.ceil(Math.hypot(bx - ax, by - ay));
    const along = (k: number): Point => [ax + ((bx - ax) * k) / length, ay + ((by - ay) * k) / length];
    return Array.from({ length }, (_, k) => this.spans(along(k), 0, 0)[0][0]);
  }

  /** The cells of a box, a row at a time. */
  private spans([x, y]: Point, width: number, height: number): [number, number][] {
    const edges = [x - width / 2, x + width / 2, y - height / 2, y + height / 2];
    const [left, right, top, bottom] = edges.map((edge) => Math.max(0, Math.floor(edge / CELL)));
    const starts = Array.from({ length: bottom - top + 1 }, (_, row) => (top + row) * this.columns);
    return starts.map((start) => [start + left, start + right + 1]);
  }
}

function isInside([x, y]: Point, corners: readonly Point[]): boolean {
  const sides = corners.map(([ax, ay], k) => {
    const [bx, by] = corners[(k + 1) % corners.length];
    return (bx - ax) * (y - ay) > (by - ay) * (x - ax);
  });
  return sides.every((side) => side === sides[0]);
}
