import type { PlainTable } from "../content.js";
import { runsOf } from "../thin.js";

/** Amounts below this are round-off. */
export const NEGLIGIBLE = 1e-14;

/** A table, read by column. A value that does not exist is NaN. */
export class Frame {
  private readonly cache = new Map<string, number[]>();

  constructor(private readonly table: PlainTable) {}

  get columns(): readonly string[] {
    return this.table.columns;
  }

  get length(): number {
    return this.table.rows.length;
  }

  has(column: string): boolean {
    return this.columns.includes(column);
  }

  numbers(column: string): number[] {
    let values = this.cache.get(column);
    if (!values) {
      values = this.cells(column).map((cell) => (typeof cell === "number" ? cell : Number.NaN));
      this.cache.set(column, values);
    }
    return values;
  }

  texts(column: string): string[] {
    return this.cells(column).map((cell) => String(cell ?? ""));
  }

  slice(start: number, end?: number): Frame {
    return new Frame({ columns: this.table.columns, rows: this.table.rows.slice(start, end) });
  }

  /** One frame for each run of rows that agree in `column`: the paths, or the profiles. */
  splitBy(column: string): Frame[] {
    const { columns, rows } = this.table;
    const index = columns.indexOf(column);
    return runsOf(rows, (row) => row[index]).map((run) => new Frame({ columns, rows: run }));
  }

  /** By its place, since the columns of a user's sheet may have the same name. */
  cellsAt(index: number): PlainTable["rows"][number] {
    return this.table.rows.map((row) => row[index]);
  }

  private cells(column: string): PlainTable["rows"][number] {
    return this.cellsAt(this.columns.indexOf(column));
  }
}

/** The least and the greatest finite value; both NaN if there is none. */
export function extent(values: readonly number[]): [number, number] {
  let [low, high] = [Number.NaN, Number.NaN];
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    if (!(value >= low)) low = value;
    if (!(value <= high)) high = value;
  }
  return [low, high];
}

/** The distance from the least value to the greatest. */
export function spread(values: readonly number[]): number {
  const [low, high] = extent(values);
  return high - low || 0;
}

/** The greatest magnitude. */
export function peak(values: readonly number[]): number {
  const [low, high] = extent(values);
  return Math.max(-low, high) || 0;
}
