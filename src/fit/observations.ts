// A table of observations, read into the values that were measured, where each was, and in which experiment.
import { cellNumber, type DecimalMark, decimalMarkOf } from "../formats/cell-numbers.js";
import { openRows, type Row } from "../formats/rows.js";
import { Faults, InputError, type Location } from "../problem/errors.js";
import { LIMITS } from "../problem/limits.js";
import type { Settings } from "../sweep/cases.js";
import { Headers } from "../sweep/headers.js";
import { isTemplate, type LoadedSubject, parametersFor } from "../sweep/subject.js";
import { type Deviation, readDeviation } from "./deviation.js";
import type { Probe } from "./lookup.js";
import { COORDINATES, type ObservationColumn, observationColumns } from "./observation-columns.js";

/** The cell of a coordinate or a setting, as the table has it. */
export interface Key {
  readonly column: ObservationColumn;
  readonly value: number | string;
}

export interface Observation {
  /** The result that it measures. */
  readonly column: string;
  readonly keys: readonly Key[];
  /** The values that its experiment sets. */
  readonly settings: Settings;
  readonly value: number;
  readonly deviation?: Deviation;
  readonly weight: number;
  readonly at: Location;
}

export interface ObservationTable {
  observations: Observation[];
  warnings: string[];
}

const NOT_MEASURED = /^(-|n\/?a|nan)?$/i;
const BELOW_LIMIT = /^(<|≤|n\.?d\.?$)/i;

export function probeOf({ column, keys, at }: Pick<Observation, "column" | "keys" | "at">): Probe {
  const where = keys.flatMap(({ column, value }): Probe["where"] =>
    column.kind === "coordinate" ? [[column.column, typeof value === "number" ? value * column.factor : value]] : [],
  );
  return { column, where, at };
}

function numberIn(cell: string, header: string, mark: DecimalMark | undefined, at: Location): number {
  const value = cellNumber(cell, mark);
  if (typeof value === "number") return value;
  if (value)
    throw new InputError(
      "AMBIGUOUS_NUMBER",
      `"${cell}" is a fraction or thousands. Write ${cell}0 or ${cell.replace(/[.,]/, "")}.`,
      at,
    );
  throw new InputError(
    "BAD_NUMBER",
    `"${cell.slice(0, 40)}" under "${header}" is not a number. A unit belongs in the header.`,
    at,
  );
}

function readRow(
  { cells, fault }: Row,
  columns: readonly ObservationColumn[],
  mark: DecimalMark | undefined,
  at: Location,
): Observation[] {
  if (fault) throw new InputError("BAD_ROW", fault, at);
  if (cells.some((cell, k) => cell && !columns[k]?.header && k > 0))
    throw new InputError("BAD_ROW", "A cell has no header above it. If it holds a comma, put it in quotes.", at);
  const filled = columns.flatMap((column, k) => (cells[k] ? [{ column, cell: cells[k] }] : []));
  const number = (cell: string, { header }: ObservationColumn): number => numberIn(cell, header, mark, at);
  const keys = filled.flatMap(({ column, cell }): Key[] => {
    if (column.kind !== "coordinate" && column.kind !== "setting") return [];
    return [{ column, value: column.kind === "coordinate" && column.isText ? cell : number(cell, column) }];
  });
  const settings = keys.flatMap(({ column, value }): [string, string][] =>
    column.kind === "setting" ? [[column.parameter.names[0], `${value} ${column.unit}`.trim()]] : [],
  );
  settings.sort(([a], [b]) => (a < b ? -1 : 1));
  const [weight = 1] = filled.flatMap(({ column, cell }) => (column.kind === "weight" ? number(cell, column) : []));
  if (weight < 0) throw new InputError("BAD_NUMBER", "A weight cannot be negative. Give 0 to leave the row out.", at);
  const deviationOf = (of?: string): Deviation | undefined => {
    const given = filled.find(({ column }) => column.kind === "deviation" && column.of === of);
    return given && readDeviation(given.cell, at, (part) => number(part, given.column));
  };
  const observations = filled
    .filter(
      ({ column, cell }) => weight && column.kind === "observed" && !NOT_MEASURED.test(cell) && !BELOW_LIMIT.test(cell),
    )
    .map(({ column, cell }) => {
      const deviation = deviationOf(column.header) ?? deviationOf();
      return { column: column.header, keys, settings, value: number(cell, column), deviation, weight, at };
    });
  const [locating] = columns.filter(({ kind }) => kind === "coordinate");
  if (!observations.length || !locating || keys.some(({ column }) => column.kind === "coordinate")) return observations;
  const detail = `The row does not say where it was measured. Fill in its "${locating.header}", or give it a table without that column.`;
  throw new InputError("MISSING_VALUE", detail, at);
}

/** An empty cell may have been meant to repeat the one above it. */
function gapWarnings(
  columns: readonly ObservationColumn[],
  observations: readonly Observation[],
  file: string,
): string[] {
  return columns.flatMap((column) => {
    if (column.kind !== "setting" && column.kind !== "coordinate") return [];
    const gap = observations.find(({ keys }) => keys.every((key) => key.column !== column));
    const meaning = column.kind === "setting" ? "has the problem's own value" : "is located by its other cells alone";
    return gap ? `A row with an empty "${column.header}" ${meaning}. The first is line ${gap.at.line} of ${file}.` : [];
  });
}

export function readObservations(bytes: Uint8Array, file: string, subject: LoadedSubject): ObservationTable {
  const isWord = (cell: string): boolean => /[a-z]/i.test(cell) && cellNumber(cell, ".") === undefined;
  const reader = openRows(
    () => [bytes],
    file,
    (cells) => (cells[0]?.startsWith("#") && cells.length < 2 ? 0 : cells.filter(isWord).length),
  );
  if (!reader) throw new InputError("NO_OBSERVATIONS", "The table has no header, such as time_h,total:Ca+2.", { file });
  const known = COORDINATES[isTemplate(subject) ? "phreeqc" : "problem"];
  const headers = new Headers(subject, parametersFor(subject));
  const columns = observationColumns(reader.header.cells, headers, known, { file, line: reader.header.line });
  const rows = [...reader.rows()];
  const cellsOf = (kinds: readonly string[]): string[] =>
    rows.flatMap(({ cells }) => cells.filter((_, k) => kinds.includes(columns[k]?.kind)));
  const mark = decimalMarkOf(cellsOf(["observed", "coordinate", "setting", "deviation", "weight"]), reader.separator);

  const faults = new Faults();
  const observations = rows.flatMap((row) =>
    faults.errors.length < LIMITS.faults
      ? (faults.attempt(() => readRow(row, columns, mark, { file, line: row.line })) ?? [])
      : [],
  );
  faults.throwIfAny();
  if (!observations.length)
    throw new InputError("NO_OBSERVATIONS", "There is no observation below the header.", { file });
  const censored = cellsOf(["observed"]).filter((cell) => BELOW_LIMIT.test(cell)).length;
  return {
    observations,
    warnings: [
      ...(censored ? [`Values below a detection limit are left out: ${censored} in ${file}.`] : []),
      ...gapWarnings(columns, observations, file),
    ],
  };
}
