// Selected output as PhreeqcRM and IPhreeqc lay it out.
import type { Value } from "../basic/ast.js";
import type { RowReader } from "../output/selected-output.js";
import type { SelectedColumns } from "./cells.js";
import { INACTIVE } from "./grid.js";

/** The heading of each of so many values of a row. */
function headingsOf({ headings, userHeadings }: RowReader, width: number): string[] {
  const named = [...headings, ...userHeadings];
  return [...named, ...Array.from({ length: width - named.length }, (_, k) => `no_heading_${k + 1}`)];
}

/** Columns that have the same heading are one, which holds the last of their values. */
function distinctColumns(headings: readonly string[]): Map<string, number> {
  return new Map(headings.map((heading, column) => [heading, column]));
}

/** `rowOf` gives nothing for a cell that did not react. */
export function selectedColumns(
  reader: RowReader,
  count: number,
  rowOf: (cell: number) => readonly Value[] | undefined,
): SelectedColumns {
  const columns: Float64Array[] = [];
  for (let cell = 0; cell < count; cell++) {
    const row = rowOf(cell) ?? [];
    while (columns.length < row.length) columns.push(new Float64Array(count).fill(INACTIVE));
    for (let k = 0; k < row.length; k++) if (typeof row[k] === "number") columns[k][cell] = row[k] as number;
  }
  const distinct = distinctColumns(headingsOf(reader, columns.length));
  const values = new Float64Array(distinct.size * count).fill(INACTIVE);
  for (const [k, column] of [...distinct.values()].entries())
    if (columns[column]) values.set(columns[column], k * count);
  return { headings: [...distinct.keys()], values };
}
