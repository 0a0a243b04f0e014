// One numbered selected output: its file, and the same values as a table.

import { InputError } from "../../problem/errors.js";
import { quote } from "../../thermo/source.js";
import type { Value } from "../basic/ast.js";
import { Context, type Host, type Row } from "../basic/context.js";
import { columnWidth, punched } from "../basic/printf.js";
import type { Calculation } from "../model/calculation.js";
import type { Position } from "../model/position.js";
import { type Column, lacking, listedColumns, switchedColumn } from "./columns.js";
import type { UserPunch } from "./read-programs.js";
import { defaultFile, LISTS, type Selection, SWITCHED_COLUMNS, type Switch } from "./read-selection.js";
import type { SelectedTable, Sink } from "./recorder.js";
import { TableBuilder } from "./table-builder.js";

const EVERY_OUTPUT = { userPunch: true, active: true, newLine: true };
/** Only the first output has columns that were not asked for. */
const FIRST_OUTPUT = { sim: true, state: true, soln: true, dist_x: true, time: true, step: true, pH: true, pe: true };

/** A selected output as a host reads it: row by row, with nothing kept and nothing written. */
export interface RowReader {
  readonly number: number;
  /** Those of SELECTED_OUTPUT's own columns, as IPhreeqc writes them, and those of USER_PUNCH. */
  readonly headings: readonly string[];
  readonly userHeadings: readonly string[];
  /** Whether USER_PUNCH reads or leaves values with GET and PUT, so that it matters when it runs. */
  readonly usesMemory: boolean;
  /** The values under those headings, and any that are punched beyond them. */
  read(calculation: Calculation, position: Position): Value[];
}

export class SelectedOutput implements Row {
  readonly file: string;
  readonly highPrecision: boolean;
  private readonly switches: { [name in Switch]?: boolean };
  private readonly columns: readonly Column[];
  private readonly builder = new TableBuilder();
  private hasHeadings = false;
  /** The row that is being written, its USER_PUNCH's headings, and how many values that has punched. */
  private text = "";
  private userHeadings: readonly string[] = [];
  private punchedCount = 0;

  /** Output 1 keeps the file and the switches of `previous`, its earlier definition. Any other starts from nothing. */
  constructor(
    private readonly selection: Selection,
    previous: SelectedOutput | undefined,
    private readonly sink: Sink,
  ) {
    const { number, lists } = selection;
    const kept = number === 1 ? previous : undefined;
    this.switches = { ...EVERY_OUTPUT, ...(number === 1 && FIRST_OUTPUT), ...kept?.switches, ...selection.switches };
    this.file = selection.file ?? kept?.file ?? defaultFile(number);
    this.highPrecision = this.switches.highPrecision ?? false;
    this.columns = [
      ...SWITCHED_COLUMNS.filter((name) => this.switches[name]).map(switchedColumn),
      ...LISTS.flatMap((list) => listedColumns(list, lists[list] ?? [])),
    ];
    sink.open(this.file, false);
  }

  get number(): number {
    return this.selection.number;
  }

  get isActive(): boolean {
    return this.switches.active ?? true;
  }

  get hasRows(): boolean {
    return this.builder.hasRows;
  }

  /** For a block that does not redefine the output. */
  amend({ switches }: Selection): void {
    Object.assign(this.switches, switches);
  }

  /** Writes the headings if they are not yet in the file. A later USER_PUNCH does not write them again. */
  begin(host: Host, userPunch: UserPunch | undefined): void {
    if (this.hasHeadings) return;
    this.hasHeadings = true;
    const { lists, at } = this.selection;
    for (const list of LISTS) {
      for (const name of lists[list] ?? []) {
        const what = lacking(list, name, host.catalogue);
        if (what)
          host.warn(
            `${quote(name)} is not ${what} in ${host.catalogue.database.name}, so its column means nothing.`,
            at,
          );
      }
    }
    const headings = [...this.columns.map(({ heading }) => heading), ...(this.running(userPunch)?.headings ?? [])];
    this.builder.declare(headings);
    this.sink.write(this.file, `${headings.map((heading) => this.cell(heading)).join("")}\n`);
  }

  record(context: Context, userPunch: UserPunch | undefined): void {
    const { highPrecision, builder } = this;
    const program = this.running(userPunch);
    this.text = "";
    this.userHeadings = program?.headings ?? [];
    this.punchedCount = 0;
    context.row = this;
    builder.startRow();
    try {
      for (const { heading, value, format, isLabel } of this.columns) {
        const result = value(context);
        const text =
          typeof result === "string" ? result : highPrecision && !isLabel ? punched(result, true) : format(result);
        this.text += this.cell(text);
        builder.add(heading, result);
      }
    } catch (error) {
      throw error instanceof InputError && !error.at
        ? new InputError(error.code, error.detail, this.selection.at)
        : error;
    }
    program?.script.run(context);
    if (program && this.punchedCount > this.userHeadings.length && this.userHeadings.length) {
      context.host.warn(`USER_PUNCH ${this.number} punches more values than it has headings.`, program.at);
    }
    builder.endRow();
    this.sink.write(this.file, this.switches.newLine && context.endsLine ? `${this.text}\n` : this.text);
  }

  punch(value: Value, tab: boolean): void {
    const text = typeof value === "number" ? punched(value, this.highPrecision) : value;
    this.text += tab ? this.cell(text) : this.cell(text).slice(0, -1);
    const index = this.punchedCount++;
    this.builder.add(this.userHeadings[index] ?? `no_heading_${index - this.userHeadings.length + 1}`, value);
  }

  addHeading(heading: string): number {
    this.userHeadings = [...this.userHeadings, heading];
    return this.userHeadings.length;
  }

  reader(host: Host, userPunch: UserPunch | undefined): RowReader {
    const { number, columns, highPrecision, isActive } = this;
    const program = this.running(userPunch);
    const userHeadings = program?.headings ?? [];
    return {
      number,
      headings: columns.map(({ heading, unit }) => (unit ? `${heading}(${unit})` : heading)),
      userHeadings,
      usesMemory: program?.script.usesMemory ?? false,
      read: (calculation, position) => {
        if (!isActive) return [];
        const context = new Context(host, calculation, position);
        const values = columns.map(({ value }) => value(context));
        context.row = { highPrecision, punch: (value) => values.push(value), addHeading: () => userHeadings.length };
        program?.script.run(context);
        return values;
      },
    };
  }

  table(): SelectedTable {
    return { number: this.number, file: this.file, ...this.builder.table() };
  }

  clear(): void {
    this.builder.clear();
  }

  private running(userPunch: UserPunch | undefined): UserPunch | undefined {
    return this.switches.userPunch ? userPunch : undefined;
  }

  private cell(text: string): string {
    return `${text.padStart(columnWidth(this.highPrecision))}\t`;
  }
}
