// A sheet's cells under one row of headers, whichever way they were laid out.
import { cellNumber } from "../formats/cell-numbers.js";
import type { Row, RowReader } from "../formats/rows.js";
import { InputError, type Location } from "../problem/errors.js";
import { normalise, takeUnit } from "./concentration.js";
import { isKnown } from "./headers.js";

export interface SampleRow extends Row {
  /** Doubts that arose in putting the row together. */
  notes?: string[];
}

export interface Table {
  /** With the units of a second row, in brackets. */
  headers: string[];
  /** Without them. */
  names: string[];
  /** Whether the file has a sample in each row, a sample in each column, or a result in each row. */
  layout: "rows" | "columns" | "results";
  /** So many columns at the start name the sample, and are never read as measurements. */
  labels: number;
  separator: string;
  at: Location;
  warnings: string[];
  rows(): Generator<SampleRow>;
}

export const MAX_COLUMNS = 2000;

export function isUnit(cell: string): boolean {
  return Boolean(takeUnit(normalise(cell.slice(0, 200))).unit) || /^\W*(deg)?\W*[CF]\W*$/i.test(cell);
}

function isUnitRow({ cells }: Row, headers: readonly string[]): boolean {
  const below = cells.filter((_, i) => isKnown(headers[i] ?? ""));
  return !below.some((cell) => cellNumber(cell, ".") !== undefined) && below.some(isUnit);
}

/** USGS's RDB files give each column's width and type below its name. */
function isFormatRow({ cells }: Row): boolean {
  return cells.length > 2 && cells.every((cell) => /^\d+[sdn]$/.test(cell));
}

export function withUnit(name: string, unit: string | undefined): string {
  const bare = unit?.replace(/^[([](.*)[)\]]$/, "$1");
  return bare && !/^-+$/.test(bare) ? `${name} (${bare})`.trim() : name;
}

/** The table as it stands in the file. */
export function tableOf(reader: RowReader, file: string): Table {
  const { header, separator } = reader;
  const at = { file, line: header.line };
  const width = header.cells.findLastIndex(Boolean) + 1;
  if (width > MAX_COLUMNS) {
    throw new InputError("LIMIT", `${width} columns are more than the limit of ${MAX_COLUMNS}. Remove some.`, at);
  }
  const names = header.cells.slice(0, width).map((cell) => cell.replace(/\s+/g, " "));
  const [next] = reader.rows();
  const units = next && isUnitRow(next, names) ? next : undefined;
  const heads = [header, ...(units || (next && isFormatRow(next)) ? [next] : [])];
  // A report that runs over several pages repeats its header.
  const isHead = ({ cells }: Row) => heads.some((head) => head.cells.every((cell, i) => cell === (cells[i] ?? "")));
  return {
    headers: names.map((name, i) => withUnit(name, units?.cells[i])),
    names,
    layout: "rows",
    labels: 0,
    separator,
    at,
    warnings: [],
    *rows() {
      for (const row of reader.rows()) if (!isHead(row)) yield row;
    },
  };
}
