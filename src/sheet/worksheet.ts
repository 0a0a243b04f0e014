// Finds the analyses among the worksheets of a workbook.
import { type ByteSource, readerOf } from "../formats/rows.js";
import { readWorkbook, type Worksheet } from "../formats/workbook.js";
import { Faults, InputError, suggest } from "../problem/errors.js";
import type { Database } from "../thermo/database.js";
import { quote } from "../thermo/source.js";
import type { SheetOptions } from "./flags.js";
import { readHeading, sameHeader } from "./headers.js";
import { Question } from "./questions.js";
import { headerScore, noHeader, type Sheet, samplesOf, sheetOf } from "./sheet.js";
import type { Table } from "./table.js";

function named(worksheets: readonly Worksheet[], wanted: string): Worksheet {
  const found = worksheets.find(({ name }) => sameHeader(name, wanted)) ?? worksheets[Number(wanted) - 1];
  if (found) return found;
  const names = worksheets.map(({ name }) => name);
  throw new InputError("USAGE", `The workbook has no worksheet ${quote(wanted)}. ${suggest(wanted, names)}`);
}

/** A table with rows, a pH and an analyte has the most; notes and lists of methods have less. */
function promise(table: Table): number {
  const kinds = table.headers.map((header) => readHeading(header).kind);
  const [first] = table.rows();
  return first ? 1 + Number(kinds.includes("analyte")) + Number(kinds.includes("pH")) : 0;
}

export async function openWorksheet(
  source: ByteSource,
  file: string,
  database: Database,
  options: SheetOptions,
): Promise<Sheet> {
  const worksheets = await readWorkbook(source, file);
  const offered = options.sheet === undefined ? worksheets : [named(worksheets, options.sheet)];
  const unread = new Faults();
  const candidates = offered.flatMap(({ name, rows }) => {
    const [reader, faults] = [readerOf(rows, headerScore), new Faults()];
    const table = reader && unread.attempt(() => samplesOf(reader, `${file}[${name}]`, options, faults));
    return table ? { name, table, faults, points: promise(table) } : [];
  });
  const most = Math.max(...candidates.map(({ points }) => points));
  const best = candidates.filter(({ points }) => points === most);
  if (!best.length) throw unread.errors[0] ?? noHeader(file);

  const [{ name, table, faults }] = best;
  if (best.length > 1) {
    const names = best.map((one) => quote(one.name)).join(", ");
    const detail = `The worksheets ${names} each hold analyses. Choose one with --sheet.`;
    faults.errors.unshift(new Question("AMBIGUOUS_SHEET", detail, { file }, ["--sheet", name]));
  }
  const passed = candidates
    .filter((other) => other.name !== name && other.points > 1)
    .map((other) => quote(other.name));
  if (passed.length) table.warnings.push(`Only the worksheet ${quote(name)} is read, and not ${passed.join(", ")}.`);
  table.warnings.push(...unread.errors.map(({ message }) => `A worksheet could not be read. ${message}`));
  return sheetOf(table, database, options, faults);
}
