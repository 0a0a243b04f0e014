// A laboratory's sheet: where its header is, what its columns mean and how it writes numbers.
import { cellNumber, type DecimalMark, decimalMarkOf } from "../formats/cell-numbers.js";
import { type ByteSource, openRows, type Row, type RowReader } from "../formats/rows.js";
import { InputError, suggest } from "../problem/errors.js";
import type { Database } from "../thermo/database.js";
import { quote } from "../thermo/source.js";
import { type Columns, readColumns, type SheetOptions, sameHeader } from "./columns.js";
import { normalise, takeUnit } from "./concentration.js";
import { readHeading } from "./headers.js";

export interface Sheet {
  /** With the units of a second row, in brackets. */
  headers: string[];
  columns: Columns;
  /** The places of the columns that are read as numbers. */
  numeric: number[];
  mark: DecimalMark | undefined;
  rowCount: number;
  rows(): Generator<Row>;
}

const MAX_COLUMNS = 2000;

function isKnown(header: string): boolean {
  return readHeading(header).kind !== "other";
}

function isUnitRow({ cells }: Row, headers: readonly string[]): boolean {
  const below = cells.filter((_, i) => isKnown(headers[i] ?? ""));
  if (below.some((cell) => cellNumber(cell, ".") !== undefined)) return false;
  return below.some((cell) => takeUnit(normalise(cell.slice(0, 200))).unit || /^\W*(deg)?\W*[CF]\W*$/i.test(cell));
}

function withUnit(name: string, unit: string | undefined): string {
  const bare = unit?.replace(/^[([](.*)[)\]]$/, "$1");
  return bare && !/^-+$/.test(bare) ? `${name} (${bare})`.trim() : name;
}

/** The header's names, and the row of units if one follows. */
function headerRows(reader: RowReader): { names: string[]; units?: Row } {
  const names = reader.header.cells.map((cell) => cell.replace(/\s+/g, " "));
  const [next] = reader.rows();
  return { names, units: next && isUnitRow(next, names) ? next : undefined };
}

function ignored(names: readonly string[], headers: readonly string[], wanted: readonly string[] = []): Set<number> {
  return new Set(
    wanted.flatMap((name) => {
      const places = headers.flatMap((header, i) => (sameHeader(header, name) || sameHeader(names[i], name) ? i : []));
      if (places.length) return places;
      throw new InputError("USAGE", `There is no column ${quote(name)} to ignore. ${suggest(name, headers)}`);
    }),
  );
}

/** Reads the whole file once for its decimal mark, and stops at a number that it leaves ambiguous. */
function survey(sheet: Sheet, separator: string, file: string): void {
  function* cells(): Generator<string> {
    for (const row of sheet.rows()) {
      sheet.rowCount++;
      for (const index of sheet.numeric) yield row.cells[index]?.replace(/^<\s*/, "") ?? "";
    }
  }
  const shown = decimalMarkOf(cells(), separator);
  sheet.mark ??= shown;
  if (sheet.mark) return;
  for (const { cells, line } of sheet.rows()) {
    const cell = sheet.numeric.map((i) => cells[i] ?? "").find((text) => cellNumber(text, undefined) === "ambiguous");
    const remedy = "and the other numbers do not settle it. Add --decimal point or --decimal comma.";
    if (cell)
      throw new InputError("AMBIGUOUS_NUMBER", `"${cell}" is a fraction or thousands, ${remedy}`, { file, line });
  }
}

export function openSheet(source: ByteSource, file: string, database: Database, options: SheetOptions = {}): Sheet {
  const reader = openRows(source, file, (cells) => cells.slice(0, MAX_COLUMNS).filter(isKnown).length);
  if (!reader) {
    const detail = 'No header was found. One of the first rows must name the columns, as in "Sample,pH,Ca (mg/L)".';
    throw new InputError("NO_HEADER", detail, { file });
  }
  const at = { file, line: reader.header.line };
  const width = reader.header.cells.findLastIndex(Boolean) + 1;
  if (width > MAX_COLUMNS) {
    throw new InputError("LIMIT", `${width} columns are more than the limit of ${MAX_COLUMNS}. Remove some.`, at);
  }
  const { names, units } = headerRows(reader);
  const headers = names.slice(0, width).map((name, i) => withUnit(name, units?.cells[i]));
  const columns = readColumns(headers, ignored(names, headers, options.ignore), database, options, at);
  // A report that runs over several pages repeats its header.
  const repeats = (row: Row, head?: Row) => head?.cells.every((cell, i) => cell === (row.cells[i] ?? ""));
  const sheet: Sheet = {
    headers,
    columns,
    numeric: headers.flatMap((_, i) => (columns.carried.includes(i) ? [] : i)),
    mark: options.decimal && (options.decimal === "comma" ? "," : "."),
    rowCount: 0,
    *rows() {
      for (const row of reader.rows()) if (!repeats(row, reader.header) && !repeats(row, units)) yield row;
    },
  };
  survey(sheet, reader.separator, file);
  return sheet;
}
