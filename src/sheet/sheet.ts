// A laboratory's sheet: where its header is, what its columns mean and how it writes numbers.
import { cellNumber, type DecimalMark, decimalMarkOf } from "../formats/cell-numbers.js";
import { type ByteSource, openRows, type RowReader } from "../formats/rows.js";
import { Faults, InputError, suggest } from "../problem/errors.js";
import type { Database } from "../thermo/database.js";
import { quote } from "../thermo/source.js";
import type { Columns, RowUnits } from "./column-roles.js";
import { isOptional, readColumns } from "./columns.js";
import { withFlags } from "./flag-columns.js";
import type { SheetOptions } from "./flags.js";
import { isKnown, readHeading, sameHeader } from "./headers.js";
import { isLongHeader, samplesOfLong } from "./long-table.js";
import { LARGEST_EH } from "./potential.js";
import { Question } from "./questions.js";
import { isUnit, MAX_COLUMNS, type SampleRow, type Table, tableOf, withUnit } from "./table.js";
import { samplesInColumns } from "./transposed.js";

export interface Sheet extends Pick<Table, "headers" | "layout" | "labels" | "rows"> {
  columns: Columns;
  /** The places of the columns that are read as numbers. */
  numeric: number[];
  /** Those of them with an unusual header, in which a cell that is no number is passed over. */
  optional: number[];
  mark: DecimalMark | undefined;
  rowCount: number;
}

/** A row of results has a few cells that read as headers, such as "Calcium" and "T"; the header above it counts for more. */
const LONG_HEADER_SCORE = 5;
/** A row with no more known names than this may be one analyte of a table that has its samples in columns. */
const FEW_NAMES = 2;
const MAX_ROW_UNITS = 20;

/** How much a row looks like the header of analyses. */
export function headerScore(cells: readonly string[]): number {
  const first = cells.slice(0, MAX_COLUMNS);
  return isLongHeader(first) ? LONG_HEADER_SCORE : new Set(first.filter(isKnown)).size;
}

export function noHeader(file: string): InputError {
  const detail = 'No header was found. One of the first rows must name the columns, as in "Sample,pH,Ca (mg/L)".';
  return new InputError("NO_HEADER", detail, { file });
}

/** The table with one sample in each row, whatever the file's layout. */
export function samplesOf(reader: RowReader, file: string, options: SheetOptions, faults: Faults): Table {
  const { cells } = reader.header;
  if (isLongHeader(cells)) return samplesOfLong(tableOf(reader, file), faults, options.key);
  const isDoubtful = headerScore(cells) <= FEW_NAMES || !cells.some((cell) => readHeading(cell).kind === "pH");
  return (isDoubtful && samplesInColumns(reader, file)) || tableOf(reader, file);
}

/** The header by which to read each column, after --read; nothing for one that --ignore names. */
function meaningsOf(
  { headers, names, labels }: Table,
  { ignore = [], read = [] }: SheetOptions,
): (string | undefined)[] {
  const places = (name: string, verb: string): number[] => {
    const found = headers.flatMap((header, i) => (sameHeader(header, name) || sameHeader(names[i], name) ? i : []));
    if (found.length) return found;
    throw new InputError("USAGE", `There is no column ${quote(name)} to ${verb}. ${suggest(name, headers)}`);
  };
  const meanings = headers.map((header, i) => (i < labels ? undefined : header));
  for (const option of read) {
    const [, name, meaning] = /^(.*)=(.+)$/.exec(option) ?? [];
    if (!meaning)
      throw new InputError("USAGE", `Write --read ${quote(option)} as "HEADER=Ca (mg/L)" or "HEADER=ug/L".`);
    const heading = readHeading(meaning);
    const isOnlyUnit =
      heading.kind === "other" && /^(as|[um]s|m?v|c|f|)$/.test(heading.words[0] ?? "") && !/^[A-Z]\b/.test(meaning);
    for (const i of places(name, "read")) meanings[i] = isOnlyUnit ? withUnit(names[i], meaning) : meaning;
  }
  for (const i of ignore.flatMap((name) => places(name, "ignore"))) meanings[i] = undefined;
  return meanings;
}

function rowUnitsOf(table: Table): RowUnits | undefined {
  const index = table.headers.findIndex((header) => /^units?$/i.test(header));
  if (index < 0) return undefined;
  const texts = new Set<string>();
  for (const { cells } of table.rows()) {
    const cell = cells[index] ?? "";
    if (!texts.has(cell) && texts.size < MAX_ROW_UNITS && isUnit(cell)) texts.add(cell);
  }
  return texts.size ? { index, texts: [...texts] } : undefined;
}

/** Reads the whole file once for its decimal mark, and asks about a number that it leaves ambiguous. */
function survey(sheet: Sheet, { separator, at }: Table, faults: Faults): void {
  function* cells(): Generator<string> {
    for (const row of sheet.rows()) {
      sheet.rowCount++;
      for (const index of sheet.numeric) {
        const cell = row.cells[index]?.replace(/^<\s*/, "") ?? "";
        // A worksheet's true numbers have a point in any language, and so say nothing of those that were typed as text.
        if (separator || cell.includes(",")) yield cell;
      }
    }
  }
  const shown = decimalMarkOf(cells(), separator);
  sheet.mark ??= shown;
  if (sheet.mark) return;
  for (const { cells, line } of sheet.rows()) {
    const cell = sheet.numeric.map((i) => cells[i] ?? "").find((text) => cellNumber(text, undefined) === "ambiguous");
    if (!cell) continue;
    const remedy = "and the other numbers do not settle it. Add --decimal point or --decimal comma.";
    const answer = ["--decimal", separator === ";" ? "comma" : "point"];
    faults.errors.push(
      new Question("AMBIGUOUS_NUMBER", `"${cell}" is a fraction or thousands, ${remedy}`, { ...at, line }, answer),
    );
    return;
  }
}

/** A potential without a unit is in mV if any of its values is too large for volts. */
function settlePotentials(sheet: Sheet): void {
  for (const column of sheet.columns.potentials.filter(({ unit }) => !unit)) {
    column.unit = "V";
    for (const { cells } of sheet.rows()) {
      if (Math.abs(Number(cellNumber(cells[column.index] ?? "", sheet.mark))) > LARGEST_EH) column.unit = "mV";
    }
    sheet.columns.warnings.push(
      `The column ${quote(column.header)} has no unit: by its values it is in ${column.unit}.`,
    );
  }
}

/** Throws all that the table leaves open at once, together with what `faults` holds already. */
export function sheetOf(table: Table, database: Database, options: SheetOptions, faults: Faults): Sheet {
  const { headers, layout, labels } = table;
  const rowUnits = options.units === undefined ? rowUnitsOf(table) : undefined;
  const meanings = meaningsOf(table, options);
  const columns = readColumns(table, meanings, database, options, faults, rowUnits);
  const numeric = headers.flatMap((_, i) => (columns.carried.includes(i) ? [] : i));
  const plain = withFlags(headers, numeric);
  const sheet: Sheet = {
    headers,
    layout,
    labels,
    columns,
    numeric,
    optional: numeric.filter((index) => isOptional(table, meanings, index)),
    mark: options.decimal && (options.decimal === "comma" ? "," : "."),
    rowCount: 0,
    *rows(): Generator<SampleRow> {
      for (const row of table.rows()) yield plain(row);
    },
  };
  survey(sheet, table, faults);
  faults.throwIfAny();
  settlePotentials(sheet);
  return sheet;
}

/** Opens a sheet that was saved as text. */
export function openSheet(source: ByteSource, file: string, database: Database, options: SheetOptions = {}): Sheet {
  const reader = openRows(source, file, headerScore);
  if (!reader) throw noHeader(file);
  const faults = new Faults();
  return sheetOf(samplesOf(reader, file, options, faults), database, options, faults);
}
