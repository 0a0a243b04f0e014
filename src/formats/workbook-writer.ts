// Writes a table as an xlsx workbook. Import it only when one is asked for.
import writeXlsx from "write-excel-file/universal";
import { InputError } from "../problem/errors.js";

const MAX_COLUMNS = 16_384;
/** The whole table is held in memory. */
const MAX_CELLS = 5_000_000;

export function checkWorkbookSize(rows: number, columns: number, file: string): void {
  if (columns <= MAX_COLUMNS && rows * columns <= MAX_CELLS) return;
  const limit = `${MAX_CELLS.toLocaleString("en")} cells and ${MAX_COLUMNS.toLocaleString("en")} columns`;
  const detail = `${rows} rows of ${columns} columns are more than a workbook's limit of ${limit}. Write CSV instead.`;
  throw new InputError("LIMIT", detail, { file });
}

/** The first row is the header. Text is stored as text, so that no spreadsheet takes it for a formula, a number or a date. */
export async function workbookBytes(
  name: string,
  rows: readonly (readonly (string | number)[])[],
): Promise<Uint8Array> {
  const data = rows.map((row) =>
    row.map((value) => {
      if (typeof value === "number") return Number.isFinite(value) ? value : null;
      return value ? { value, type: String, format: "@" } : null;
    }),
  );
  const blob = await writeXlsx(data, { sheet: name, stickyRowsCount: 1 }).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
