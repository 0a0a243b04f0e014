// Tables as spreadsheets save them, read a row at a time: any encoding, separator and title rows.
import Papa from "papaparse";
import { InputError } from "../problem/errors.js";
import { utf16 } from "./text.js";

/** Gives a file's bytes from the start, in pieces, each time that it is called. */
export type ByteSource = () => Iterable<Uint8Array>;

export interface Row {
  line: number;
  /** Without spaces at their ends. */
  cells: string[];
  /** Why the row could not be split with certainty. */
  fault?: string;
}

export interface RowReader {
  /** Empty for a worksheet. */
  separator: string;
  /** The rows above the header. */
  titles: Row[];
  header: Row;
  /** The rows below the header that hold anything. Each call reads the file again. */
  rows(): Generator<Row>;
}

const SEPARATORS = [",", ";", "\t", "|"];
/** The header is sought among this many rows. */
const MAX_TITLE_ROWS = 50;
/** Lines that start with # do not count among those: USGS's files begin with hundreds. */
const MAX_COMMENT_ROWS = 5000;
/** A quoted cell may span this many lines; beyond that its quote counts as never closed. */
const MAX_QUOTED_LINES = 50;
const MAX_LINE_LENGTH = 1_000_000;

/** UTF-16 if the file is marked so; UTF-8 unless that spoils more characters than it reads; else Windows-1252. */
export function encodingOf(source: ByteSource): string {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let margin = 0;
  let first = true;
  for (const bytes of source()) {
    const wide = first && utf16(bytes);
    if (wide) return wide;
    first = false;
    for (const character of decoder.decode(bytes, { stream: true }).match(/\P{ASCII}/gu) ?? []) {
      margin += character === "\ufffd" ? -1 : 1;
    }
  }
  return margin - decoder.decode().length >= 0 ? "utf-8" : "windows-1252";
}

function* linesOf(source: ByteSource, encoding: string, file: string): Generator<string> {
  const decoder = new TextDecoder(encoding);
  const lineEnd = /\r\r?\n|\n|\r/;
  let rest = "";
  let count = 0;
  for (const bytes of source()) {
    const text = rest + decoder.decode(bytes, { stream: true });
    if (text.includes("\0")) {
      throw new InputError("NOT_TEXT", "This is not a text file. In the spreadsheet, save it as CSV.", { file });
    }
    // A carriage return at the end may be half of a line end.
    const held = /\r{0,2}$/.exec(text.slice(-2))?.[0] ?? "";
    const lines = text.slice(0, text.length - held.length).split(lineEnd);
    rest = lines.pop() + held;
    count += lines.length;
    if (rest.length > MAX_LINE_LENGTH) {
      const detail = `A line is longer than the limit of ${MAX_LINE_LENGTH.toLocaleString("en")} characters.`;
      throw new InputError("LIMIT", `${detail} Check that the file is a table.`, { file, line: count + 1 });
    }
    yield* lines;
  }
  yield* (rest + decoder.decode()).replace("\x1a", "").split(lineEnd);
}

type Split = string[] | "open" | "broken";

function splitQuoted(text: string, delimiter: string): Split {
  const parse = (input: string) => Papa.parse<string[]>(input, { delimiter, newline: "\n" });
  let { data, errors } = parse(text);
  // Papa Parse takes a quote after a space for an ordinary character.
  if (data[0]?.some((cell) => /^ +"/.test(cell))) {
    ({ data, errors } = parse(text.replace(new RegExp(`(^|[${delimiter}]) +"`, "g"), '$1"')));
  }
  if (!errors.length && data.length === 1) return data[0];
  return errors.length && errors.every(({ code }) => code === "MissingQuotes") ? "open" : "broken";
}

/** Splits a line in which a quote that stands alone in its cell is a ditto mark. Undefined if it has none. */
function splitDittos(line: string, separator: string): string[] | undefined {
  const pieces = line.split(separator);
  const isDitto = (piece: string): boolean => piece.trim() === '"';
  if (!pieces.some(isDitto)) return undefined;
  const cells = splitQuoted(pieces.map((piece) => (isDitto(piece) ? '""""' : piece)).join(separator), separator);
  return Array.isArray(cells) ? cells : undefined;
}

/**
 * The cells of a row whose quotes were read as `quoted`, over `lines`, in a table of that `width`, if that reading is
 * wrong. Two stray quotes pair off as if they held one cell, and would swallow the rows between them.
 */
function reread(lines: string[], quoted: Split, separator: string, width: number): Split | undefined {
  const [first, last] = [lines[0], lines[lines.length - 1]].map((line) => line.split(separator).length);
  const found = Array.isArray(quoted) ? quoted.length : undefined;
  const merges = lines.length > 1 && first > 1 && first === last && (first === width || first === found);
  if (!merges && found === width) return undefined;
  const dittos = splitDittos(lines[0], separator);
  if (merges) return dittos ?? "broken";
  return dittos?.length === width ? dittos : undefined;
}

/** A broken quote spoils its own line and no other. */
function* rowsOf(lines: Iterable<string>, separator: string, header?: Row): Generator<Row> {
  const ahead: string[] = [];
  const input = lines[Symbol.iterator]();
  const has = (count: number): boolean => {
    const next = ahead.length < count ? input.next() : undefined;
    if (next && !next.done) ahead.push(next.value);
    return ahead.length >= count;
  };
  try {
    for (let line = 1; has(1); ) {
      let span = 1;
      let cells = ahead[0].includes('"') ? splitQuoted(ahead[0], separator) : ahead[0].split(separator);
      while (cells === "open" && span < MAX_QUOTED_LINES && has(span + 1)) {
        cells = splitQuoted(ahead.slice(0, ++span).join("\n"), separator);
      }
      const isQuoted = header && line > header.line && ahead[0].includes('"');
      const alone = isQuoted && reread(ahead.slice(0, span), cells, separator, header.cells.length);
      if (alone) [cells, span] = [alone, 1];
      const fault = Array.isArray(cells) ? undefined : "A quote is not closed where its cell ends.";
      const trimmed = (Array.isArray(cells) ? cells : ahead[0].split(separator)).map((cell) => cell.trim());
      if (trimmed.some(Boolean)) yield { line, cells: trimmed, fault };
      line += ahead.splice(0, fault ? 1 : span).length;
    }
  } finally {
    input.return?.();
  }
}

export type Score = (cells: string[]) => number;

/** Of the first rows, the earliest to which `score` gives the most, if that is above 0. */
function findHeader(rows: Iterable<Row>, score: Score): { points: number; header: Row; titles: Row[] } | undefined {
  const seen: Row[] = [];
  let [comments, points, place] = [0, 0, 0];
  for (const row of rows) {
    const own = row.fault || /^sep=/i.test(row.cells[0]) ? 0 : score(row.cells);
    if (own > points) [points, place] = [own, seen.length];
    if (row.cells[0].startsWith("#") && comments < MAX_COMMENT_ROWS) comments++;
    if (seen.push(row) - comments >= MAX_TITLE_ROWS) break;
  }
  return points ? { points, header: seen[place], titles: seen.slice(0, place) } : undefined;
}

/** Finds a table's separator and header. Gives undefined if none of the first rows scores above 0. */
export function openRows(source: ByteSource, file: string, score: Score): RowReader | undefined {
  const encoding = encodingOf(source);
  const read = (separator: string, header?: Row) => rowsOf(linesOf(source, encoding, file), separator, header);
  const [best] = SEPARATORS.flatMap((separator) => {
    const found = findHeader(read(separator), score);
    return found ? { ...found, separator } : [];
  }).sort((a, b) => b.points - a.points);
  if (!best) return undefined;
  const { separator, titles, header } = best;
  return {
    separator,
    titles,
    header,
    *rows() {
      for (const row of read(separator, header)) if (row.line > header.line) yield row;
    },
  };
}

/** As `openRows`, for rows that are split already. */
export function readerOf(rows: readonly Row[], score: Score): RowReader | undefined {
  const found = findHeader(rows, score);
  if (!found) return undefined;
  const { titles, header } = found;
  return {
    separator: "",
    titles,
    header,
    *rows() {
      yield* rows.slice(titles.length + 1);
    },
  };
}

/** Whether a file is a zip archive, as an xlsx workbook is. */
export function isArchive(source: ByteSource): boolean {
  const start: number[] = [];
  for (const bytes of source()) if (start.push(...bytes.subarray(0, 4)) >= 4) break;
  return String.fromCharCode(...start).startsWith("PK\x03\x04");
}
