// Reads the worksheets of an xlsx workbook as rows of text. Import it only when a file turns out to be one.
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readXlsx from "read-excel-file/universal";
import { InputError } from "../problem/errors.js";
import { cellNumber } from "./cell-numbers.js";
import type { ByteSource, Row } from "./rows.js";

export interface Worksheet {
  name: string;
  /** Those that hold anything. A row's `line` is its number in the spreadsheet. */
  rows: Row[];
}

const MAX_MEGABYTES = 100;
/** In the rectangles from A1 to each worksheet's last value, which the library fills. */
const MAX_CELLS = 20_000_000;
const MAX_ROWS = 1_048_576;
/** Spreadsheets show this many; the rest is the error of binary fractions. */
const SIGNIFICANT_DIGITS = 15;
const AS_CSV = "In the spreadsheet, save it as CSV.";

const ROW_TAG = /<(?:\w+:)?row\s[^<>]*?\br=["']([^"'<>]*)/g;
const FILLED_CELL = /<(?:\w+:)?c\s(?:[^<>]*?\s)?r=["']([A-Z]+)(\d+)["'][^<>]*(?<!\/)>/g;
const ERROR_TYPE = /(<c\s[^<>]*\bt=)"e"/g;
const UNCALCULATED = /<c (r="\w+")(?![^<>]*t="str")[^<>]*><f[^<>]*(?:\/>|>[^<]*<\/f>)(?:<v ?\/>|<v><\/v>)?<\/c>/g;

function tooLarge(limit: string, file: string): InputError {
  return new InputError("LIMIT", `The workbook is larger than the limit of ${limit}. ${AS_CSV}`, { file });
}

/** The workbook's XML parts. None is unpacked beyond the size that the archive states for it. */
function unpack(source: ByteSource, file: string): Record<string, Uint8Array> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const count = (bytes: number): void => {
    size += bytes;
    if (size > MAX_MEGABYTES * 1e6) throw tooLarge(`${MAX_MEGABYTES} MB when unpacked`, file);
  };
  for (const piece of source()) {
    count(piece.length);
    pieces.push(Uint8Array.from(piece));
  }
  const archive = new Uint8Array(size);
  pieces.reduce((offset, piece) => {
    archive.set(piece, offset);
    return offset + piece.length;
  }, 0);
  size = 0;
  return unzipSync(archive, {
    filter({ name, size: packed, originalSize }) {
      const isNeeded = /\.xml(\.rels)?$/.test(name);
      if (isNeeded) count(Math.max(packed, originalSize));
      return isNeeded;
    },
  });
}

function cellsSpanned(xml: string): number {
  let [rows, columns] = [0, 0];
  for (const [, row] of xml.matchAll(ROW_TAG)) if (Number(row) > MAX_ROWS) return Number.POSITIVE_INFINITY;
  for (const [, letters, row] of xml.matchAll(FILLED_CELL)) {
    const column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);
    [rows, columns] = [Math.max(rows, Number(row)), Math.max(columns, column)];
  }
  return rows * columns;
}

/** The library reads #DIV/0! and a formula that was never calculated as empty cells, which would pass for "none". */
function withFaultsAsText(xml: string): string {
  return xml.replace(ERROR_TYPE, '$1"str"').replace(UNCALCULATED, '<c $1 t="str"><v>(formula without a value)</v></c>');
}

function textOf(value: unknown): string {
  if (value instanceof Date) {
    const seconds = new Date(Math.round(value.getTime() / 1000) * 1000).toJSON() ?? "(date)";
    return seconds.replace(/^1899-12-3\dT|(T00:00:00)?\.000Z$/g, "").replace("T", " ");
  }
  if (typeof value !== "number") return String(value ?? "").trim();
  const text = String(Number(value.toPrecision(SIGNIFICANT_DIGITS)));
  // A fourth decimal shows that the point of 7.125 separates no thousands.
  return cellNumber(text, undefined) === "ambiguous" ? `${text}0` : text;
}

export async function readWorkbook(source: ByteSource, file: string): Promise<Worksheet[]> {
  try {
    const parts = unpack(source, file);
    let cells = 0;
    for (const [name, bytes] of Object.entries(parts)) {
      const xml = strFromU8(bytes);
      cells += cellsSpanned(xml);
      if (cells > MAX_CELLS) throw tooLarge(`${MAX_CELLS.toLocaleString("en")} cells`, file);
      parts[name] = strToU8(withFaultsAsText(xml));
    }
    // Stored without compression, the parts reach the library just as they were measured.
    const sheets = await readXlsx(zipSync(parts, { level: 0 }).slice().buffer);
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data.map((row, i) => ({ line: i + 1, cells: row.map(textOf) })).filter(({ cells }) => cells.some(Boolean)),
    }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = `This is neither text nor an xlsx workbook that can be read (${(error as Error).message}).`;
    throw new InputError("NOT_TEXT", `${cause} ${AS_CSV}`, { file });
  }
}
