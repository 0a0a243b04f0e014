// Gathers rows whose headings may change from one to the next, as when USER_PUNCH is redefined.
import type { Value } from "../basic/ast.js";
import type { SelectedTable } from "./recorder.js";

export class TableBuilder {
  private headings: string[] = [];
  private rows: Value[][] = [];
  /** The columns under each heading. A row that repeats a heading fills the next of them. */
  private readonly columns = new Map<string, number[]>();
  private row: Value[] = [];

  /** Makes columns before there is a row. */
  declare(headings: readonly string[]): void {
    this.startRow();
    for (const heading of headings) this.add(heading, 0);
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
  }

  table(): Pick<SelectedTable, "headings" | "rows"> {
    const headings = [...this.headings];
    return { headings, rows: this.rows.map((row) => headings.map((_, column) => row[column] ?? null)) };
  }

  clear(): void {
    this.headings = [];
    this.rows = [];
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
