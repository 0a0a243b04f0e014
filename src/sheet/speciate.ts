// Speciates a sheet as a stream: each row in, the same row out with its results.

import type { Row } from "../formats/rows.js";
import { conductanceWarning } from "../results/solution-properties.js";
import { modelWarnings } from "../results/warnings.js";
import type { Database } from "../thermo/database.js";
import { compareConductance } from "./conductance.js";
import { echo, isRemark, RowError, readSample, type Sample } from "./sample.js";
import type { Sheet } from "./sheet.js";
import { Speciator } from "./speciator.js";
import { BATCH_SIZE } from "./waters.js";

export interface SpeciatedRow {
  line: number;
  name: string;
  status: "ok" | "warning" | "error" | "skipped";
  messages: string[];
  /** One for each of `resultColumns`; none unless the sample was solved. */
  values?: number[];
  /** The whole output row. */
  cells: (string | number)[];
}

/** Percent of charge imbalance, beyond which a major ion is missing or wrong. */
export const FAR_OUT_OF_BALANCE = 10;

const SIGNIFICANT_DIGITS = 8;
/** The powers of ten that a double holds exactly. */
const EXACT_POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const NAME_HEADER = /sample|name|\bid\b|site|station|well/i;

/** More digits than any analysis has, and half as many as a double prints. */
function rounded(value: number): number {
  if (!value) return value;
  const scale = EXACT_POWERS[SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log10(Math.abs(value)))];
  return scale ? Math.round(value * scale) / scale : Number(value.toPrecision(SIGNIFICANT_DIGITS));
}

export class Speciation {
  /** The header of the output. */
  readonly headers: string[];
  readonly resultColumns: string[];
  private readonly speciator: Speciator;
  private readonly nameColumn?: number;
  /** For each result column, the place of the input column that has its very name and holds it already, as "pH" may. */
  private readonly repeats: (number | undefined)[];

  constructor(
    private readonly sheet: Sheet,
    database: Database,
  ) {
    const { headers, columns } = sheet;
    this.speciator = new Speciator(database, columns);
    this.resultColumns = this.speciator.columns;
    this.nameColumn = sheet.labels
      ? 0
      : (columns.carried.find((index) => NAME_HEADER.test(headers[index])) ?? columns.carried[0]);
    const given = [...columns.pH.slice(0, 1), ...columns.potentials.slice(0, 1)].map(({ index }) => index);
    this.repeats = this.resultColumns.map((column) => given.find((index) => headers[index] === column));
    const compared = columns.conductance ? ["conductance_difference"] : [];
    const added = [
      ...this.resultColumns.filter((_, k) => this.repeats[k] === undefined),
      ...compared,
      "density",
      "status",
      "message",
    ];
    this.headers = [...headers.map((header) => (added.includes(header) ? `${header} (input)` : header)), ...added];
  }

  /** Whether an output column names a sample or its place, so that even digits in it are text. */
  isName(index: number): boolean {
    return index === this.nameColumn || index < this.sheet.labels || NAME_HEADER.test(this.sheet.headers[index] ?? "");
  }

  value(values: readonly number[], column: string): number {
    return values[this.resultColumns.indexOf(column)];
  }

  /** The sheet's rows in order, a batch at a time. */
  *batches(): Generator<SpeciatedRow[]> {
    let rows: Row[] = [];
    for (const row of this.sheet.rows()) {
      if (rows.push(row) < BATCH_SIZE) continue;
      yield this.solve(rows);
      rows = [];
    }
    if (rows.length) yield this.solve(rows);
  }

  private read(row: Row): Sample | string | undefined {
    try {
      return isRemark(this.sheet, row) ? undefined : readSample(this.sheet, row);
    } catch (error) {
      if (error instanceof RowError) return error.message;
      throw error;
    }
  }

  private solve(rows: readonly Row[]): SpeciatedRow[] {
    const samples = rows.map((row) => this.read(row));
    const results = this.speciator.solve(samples.filter((sample) => typeof sample === "object"));
    return samples.map((sample, i) => {
      if (sample === undefined) return this.output(rows[i], "skipped", []);
      if (typeof sample === "string") return this.output(rows[i], "error", [sample]);
      const values = results.get(sample) ?? "";
      if (typeof values === "string") return this.output(rows[i], "error", [values]);
      const { difference, doubt } = this.conductance(rows[i], values);
      const messages = [...sample.notes, ...this.doubts(values), ...(doubt ? [doubt] : [])];
      return this.output(rows[i], messages.length ? "warning" : "ok", messages, values, sample.density, difference);
    });
  }

  /** Where the database leaves out ions that matter, the analysis is not blamed for the difference. */
  private conductance({ cells }: Row, values: readonly number[]): { difference?: number; doubt?: string } {
    const { columns, mark } = this.sheet;
    if (!columns.conductance) return {};
    const { difference, doubt } = compareConductance(
      this.value(values, "conductance"),
      columns.conductance,
      cells,
      mark,
    );
    const lacking = conductanceWarning(
      (names) => names.map((name) => [this.value(values, name)]),
      () => "the sample",
    );
    return { difference, doubt: lacking ?? doubt };
  }

  private doubts(values: readonly number[]): string[] {
    const doubts = modelWarnings(this.speciator.system, (columns) => columns.map((name) => [this.value(values, name)]));
    if (this.value(values, "pressure:CO2(g)") > 1) {
      doubts.push("The pH and the carbon imply over 1 atm of CO2: check the pH and the alkalinity.");
    }
    const balance = this.value(values, "charge_balance");
    if (Math.abs(balance) > FAR_OUT_OF_BALANCE) {
      const cause = `The charges are ${Math.abs(balance).toFixed(1)} % out of balance`;
      doubts.push(`${cause}: look for a missing ${balance > 0 ? "anion" : "cation"} or a wrong unit.`);
    }
    return doubts;
  }

  private output(
    row: Row,
    status: SpeciatedRow["status"],
    messages: string[],
    values?: number[],
    density: number = Number.NaN,
    difference: number = Number.NaN,
  ): SpeciatedRow {
    const cells = echo(this.sheet, row);
    for (const [k, place] of this.repeats.entries()) {
      if (place === undefined) cells.push(values ? rounded(values[k]) : "");
      else if (values && Number.isFinite(values[k]) && typeof cells[place] === "string")
        cells[place] = rounded(values[k]);
    }
    if (this.sheet.columns.conductance) cells.push(rounded(difference));
    cells.push(rounded(density), status, messages.join(" "));
    const name = (this.nameColumn !== undefined && row.cells[this.nameColumn]) || `line ${row.line}`;
    return { line: row.line, name, status, messages, values, cells };
  }
}
