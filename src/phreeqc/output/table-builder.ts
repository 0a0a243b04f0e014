// Gathers rows whose headings may change from one to the next, as when USER_PUNCH is redefined.
import type { Value } from "../basic/ast.js";
import type { SelectedTable } from "./recorder.js";

export class TableBuilder {
  private headings: string[] = [];
  private rows: Value[][] = [];
  /** The columns under each heading. A row that repeats a heading fills the next of them. */
  private readonly columns = new Map<string, number[]>();
  private row: Value[] = [];
  /** The columns that were declared or that finished rows have. A row that fails adds none. */
  private width = 0;

  get hasRows(): boolean {
    return this.rows.length > 0;
  }

  /** Makes columns before there is a row. */
  declare(headings: readonly string[]): void {
    this.startRow();
    for (const heading of headings) this.add(heading, 0);
    this.width = this.headings.length;
  }

  startRow(): void {
    this.row = [];
  }

  add(heading: string, value: Value): void {
    const { row } = this;
    const isNext = this.headings[row.length] === heading;
    row[isNext ? row.length : this.freeColumn(heading)] = value;
  }

  endRow(): void {
    this.rows.push(this.row);
    this.width = Math.max(this.width, this.row.length);
  }

  table(): Pick<SelectedTable, "headings" | "rows"> {
    const headings = this.headings.slice(0, this.width);
    return { headings, rows: this.rows.map((row) => headings.map((_, column) => row[column] ?? null)) };
  }

  clear(): void {
    this.headings = [];
    this.rows = [];
    this.width = 0;
    this.columns.clear();
  }

  private freeColumn(heading: string): number {
    const columns = this.columns.get(heading) ?? [];
    const free = columns.find((column) => this.row[column] === undefined);
    if (free !== undefined) return free;
    this.columns.set(heading, [...columns, this.headings.length]);
    return this.headings.push(heading) - 1;
  }
}
