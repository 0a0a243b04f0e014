// A table with one sample in each column, as papers and laboratory certificates print it.
import { cellNumber } from "../formats/cell-numbers.js";
import type { Row, RowReader } from "../formats/rows.js";
import { quote } from "../thermo/source.js";
import { isKnown, readHeading } from "./headers.js";
import { isUnit, MAX_COLUMNS, type Table, withUnit } from "./table.js";

/** The analytes' names are sought in this many columns. */
const NAME_COLUMNS = 3;
const MIN_ANALYTES = 3;
const NO_SAMPLE =
  /^(units?|method|lor|lo[dq]|[mr]?dl|rl|pql|(detection|reporting) limit|guideline|standard|limit)( \(.*\))?$/i;

/** Undefined unless one of the first columns names the pH and several analytes. */
export function samplesInColumns(reader: RowReader, file: string): Table | undefined {
  const all = [...reader.titles, reader.header];
  for (const row of reader.rows()) if (all.push(row) > MAX_COLUMNS) return undefined;
  const column = (rows: readonly Row[], index: number): string[] => rows.map(({ cells }) => cells[index] ?? "");
  const first = [...Array(NAME_COLUMNS).keys()].find((index) => {
    const known = column(all, index).filter(isKnown);
    const pH = known.filter((name) => readHeading(name).kind === "pH");
    // A name that comes again is that of another sample's result.
    return pH.length && new Set(pH).size === pH.length && known.length >= MIN_ANALYTES;
  });
  if (first === undefined) return undefined;

  const isRead = ({ cells }: Row): boolean => isKnown(cells[first] ?? "");
  const rows = all.filter((row) => isRead(row) || row.cells.slice(first + 1).some(Boolean));
  const [titles, analytes] = [rows.slice(0, rows.findIndex(isRead)), rows.filter(isRead)];
  const width = Math.max(...rows.map(({ cells }) => cells.length));
  const others = [...Array(width).keys()].slice(first + 1);
  const hasNumbers = (index: number): boolean =>
    column(analytes, index).some((cell) => cellNumber(cell, ".") !== undefined);
  const unit = others.find((index) => !hasNumbers(index) && column(analytes, index).some(isUnit));
  const places = others.filter(
    (index) => hasNumbers(index) && !column(titles, index).some((cell) => NO_SAMPLE.test(cell)),
  );
  const names = column(rows, first).map((name) => name.replace(/\s+/g, " "));
  if (titles.length && /^(|analyte|parameter|constituent|element|determinand)s?$/i.test(names[0])) names[0] = "Sample";
  const fault = rows.find((row) => row.fault);
  return {
    headers: names.map((name, i) =>
      i < titles.length && NO_SAMPLE.test(rows[i].cells[unit ?? -1] ?? "")
        ? name
        : withUnit(name, rows[i].cells[unit ?? -1]),
    ),
    names,
    layout: "columns",
    labels: Math.min(1, titles.length),
    separator: reader.separator,
    at: { file, line: rows[0].line },
    warnings: others.flatMap((index) => {
      const title = hasNumbers(index) && column(titles, index).find((cell) => NO_SAMPLE.test(cell));
      return title ? `The column ${quote(title)} is taken to hold no sample.` : [];
    }),
    *rows() {
      for (const index of places) {
        yield { line: rows[0].line, cells: column(rows, index), fault: fault && `Line ${fault.line}: ${fault.fault}` };
      }
    },
  };
}
