// A table of cases, read into the values that each case sets.
import { cellNumber, type DecimalMark, decimalMarkOf } from "../formats/cell-numbers.js";
import { openRows, type Row } from "../formats/rows.js";
import { Faults, InputError } from "../problem/errors.js";
import { type Column, Headers } from "./headers.js";
import type { Parameter } from "./parameter.js";
import { type LoadedSubject, parametersFor, type Subject } from "./subject.js";

/** Numbers with their units, by parameter, in the order of the names. */
export type Settings = readonly (readonly [name: string, quantity: string])[];

export interface Case {
  label: string;
  /** The row as it is repeated in the results. */
  cells: (number | string)[];
  settings: Settings;
  /** Why the row cannot be run. */
  fault?: string;
}

export interface CaseTable {
  headers: string[];
  cases: Case[];
}

type ValueColumn = Extract<Column, { kind: "value" }>;

const QUANTITY = /^([+\-−–]?[\d.,'’\s]*\d\.?(?:[ed][+\-−]?\d+)?)\s*(.*)$/i;
const NO_UNIT = /^[([]?-[)\]]?$/;

function splitCell(cell = ""): { digits: string; unit: string } {
  const [, digits = "", unit = ""] = QUANTITY.exec(cell.slice(0, 200)) ?? [];
  return { digits, unit };
}

function valueColumns(columns: readonly Column[]): [number, ValueColumn][] {
  return [...columns.entries()].filter((entry): entry is [number, ValueColumn] => entry[1].kind === "value");
}

/** If `row` holds nothing but units, gives them to their columns. */
function takeUnits(row: Row, columns: readonly Column[], headers: Headers, file: string): boolean {
  const filled = valueColumns(columns).filter(([k]) => row.cells[k]);
  if (!filled.length || filled.some(([k]) => splitCell(row.cells[k]).digits)) return false;
  const given = filled.filter(([k]) => !NO_UNIT.test(row.cells[k]));
  if (!given.length) return true;
  const faults = new Faults();
  const units = given.map(([k]) => row.cells[k].replace(/^[([](.*)[)\]]$/, "$1"));
  for (const [i, [, { parameter, unit, header }]] of given.entries()) {
    const at = { file, line: row.line };
    faults.attempt(() => headers.checkUnit(parameter, units[i], at));
    if (unit && unit !== units[i]) faults.add("BAD_UNIT", `"${header}" has a second unit here. Keep one.`, at);
  }
  // A lone word may be a bad number. But units that went unread would change every case below them.
  if (faults.errors.length >= given.length && !units.some((unit) => /\w\/\w\w|\w\w\/\w/.test(unit))) return false;
  faults.throwIfAny();
  for (const [i, [, column]] of given.entries()) column.unit = units[i];
  return true;
}

/** Stops at a number that could be read two ways. */
function decimalMark(
  rows: Row[],
  columns: readonly Column[],
  separator: string,
  file: string,
): DecimalMark | undefined {
  const values = valueColumns(columns);
  const numbers = ({ cells }: Row): string[] => values.map(([k]) => splitCell(cells[k]).digits);
  const mark = decimalMarkOf(rows.flatMap(numbers), separator);
  for (const row of mark ? [] : rows) {
    const cell = numbers(row).find((digits) => cellNumber(digits, undefined) === "ambiguous");
    if (!cell) continue;
    const detail = `"${cell}" is a fraction or thousands. Write ${cell}0 or ${cell.replace(/[.,]/, "")}.`;
    throw new InputError("AMBIGUOUS_NUMBER", detail, { file, line: row.line });
  }
  return mark;
}

function readCase(row: Row, ordinal: number, columns: Column[], mark: DecimalMark | undefined, problem: Subject): Case {
  const label = row.cells[columns.findIndex(({ kind }) => kind === "label")] || String(ordinal);
  const faults = row.fault ? [row.fault] : [];
  if (row.cells.some((cell, k) => cell && (columns[k]?.kind ?? "blank") === "blank")) {
    faults.push("A cell has no header above it. If it holds a comma, put it in quotes.");
  }
  if (/^(total|sum)s?:?$/i.test(label)) faults.push("This looks like a row of sums. Remove it, or relabel it.");
  const cells: (number | string)[] = columns.map((_, k) => row.cells[k] ?? "");
  const settings: [string, string][] = [];
  for (const [k, column] of valueColumns(columns).filter(([k]) => row.cells[k])) {
    const { digits, unit } = splitCell(row.cells[k]);
    const value = cellNumber(digits, mark);
    const quantity = typeof value === "number" ? `${value} ${unit || column.unit}`.trim() : row.cells[k];
    const refused = new Faults();
    refused.attempt(() => column.parameter.apply(problem, quantity));
    faults.push(...refused.errors.map(({ detail }) => `Under "${column.header}", ${detail}`));
    if (!refused.errors.length) cells[k] = unit ? quantity : (value as number);
    settings.push([column.parameter.names[0], quantity]);
  }
  return {
    label,
    cells: cells.filter((_, k) => isRepeated(columns[k])),
    settings: settings.sort(([a], [b]) => (a < b ? -1 : 1)),
    fault: faults.length ? `BAD_ROW at line ${row.line}: ${faults.join(" ")}` : undefined,
  };
}

const isRepeated = ({ kind }: Column): boolean => kind === "value" || kind === "note";

/** In full, so that `porosity` the input and `porosity` the result are two names. */
function resultHeader(column: Column): string {
  return column.kind === "value" ? column.parameter.names[0] + (column.unit && ` (${column.unit})`) : column.header;
}

/** A fault of the header is thrown. A fault of a row is kept with its case. */
export function readCases(bytes: Uint8Array, file: string, problem: LoadedSubject): CaseTable {
  const headers = new Headers(problem, parametersFor(problem));
  const open = (score: (cells: string[]) => number) => openRows(() => [bytes], file, score);
  // Where no name is known, the widest row stands for the header, so that its names get suggestions.
  const reader = open((cells) => cells.filter((cell) => headers.knows(cell)).length) ?? open((cells) => cells.length);
  if (!reader)
    throw new InputError("NO_CASES", "The table is empty. It needs a header, then a row for each case.", { file });
  const at = { file, line: reader.header.line };
  const columns = headers.columns(reader.header.cells, at);
  // A table pasted from Markdown brings its fence along.
  const rows = [...reader.rows()].filter(({ cells }) => cells.join("") !== "```");
  if (rows.length && takeUnits(rows[0], columns, headers, file)) rows.shift();
  if (!rows.length) throw new InputError("NO_CASES", "There is no case below the header.", at);
  const mark = decimalMark(rows, columns, reader.separator, file);
  return {
    headers: columns.filter(isRepeated).map(resultHeader),
    cases: rows.map((row, k) => readCase(row, k + 1, columns, mark, problem)),
  };
}

export function applySettings<T>(problem: T, parameters: readonly Parameter<T>[], settings: Settings): T {
  const named = (name: string) => parameters.find(({ names }) => names[0] === name) as Parameter<T>;
  return settings.reduce((changed, [name, quantity]) => named(name).apply(changed, quantity), problem);
}
