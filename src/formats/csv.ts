// Writes CSV (RFC 4180, with line feeds) that is safe to open in a spreadsheet.
import type { Table } from "../problem/results.js";

const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r])/;
const SIGNED_NUMBER = /^ *[+-]((\d+([.,]\d*)?|[.,]\d+)([ed][+-]?\d+)?)? *$/i;
/** Semicolons and tabs too: in some locales a spreadsheet splits there, and what follows could be a formula. */
const NEEDS_QUOTES = /[",;\t\r\n]/;

/**
 * A number in its shortest form that reads back to the same bits; empty if it is not finite.
 * Text that a spreadsheet would run as a formula gets an apostrophe in front. A signed number or a lone sign does not.
 */
function csvCell(value: number | string): string {
  if (typeof value === "number") return Number.isFinite(value) ? String(value) : "";
  const text = FORMULA.test(value) && !SIGNED_NUMBER.test(value) ? `'${value}` : value;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One row, without its line feed. */
export function csvText(cells: readonly (number | string)[]): string {
  return cells.map(csvCell).join(",");
}

/** The cells of a `csvText`, as they are written there. */
export function writtenCells(text: string): string[] {
  return Array.from(`,${text}`.matchAll(/,((?:"[^"]*")+|[^,]*)/g), ([, cell]) => cell);
}

/** One row, with its line feed. */
export function csvLine(cells: readonly (number | string)[]): string {
  return `${csvText(cells)}\n`;
}

/** The header and each row in turn, so that a large table never has to be one string. */
export function* csvLines({ columns, rows }: Table): Generator<string> {
  yield csvLine(columns);
  for (const row of rows) yield csvLine(row);
}

export function formatCsv(table: Table): string {
  return [...csvLines(table)].join("");
}
