// The rows of a column's profiles and breakthrough curve.

import type { Nodes } from "../host/nodes.js";
import type { ColumnReader } from "../host/readings.js";
import type { Table } from "../problem/results.js";
import { unitFactor } from "../problem/units.js";
import { type Snapshot, savedField } from "../state/snapshot.js";
import type { ColumnGrid } from "./grid.js";

/** The breakthrough curve has a row at every step up to this many; later rows lie at least 1/this of the run apart. */
const DENSE_ROWS = 1000;

export class ColumnRows {
  readonly profiles: Table;
  readonly breakthrough: Table;
  /** The number of seconds in the unit of the time column. */
  private readonly seconds: number;
  /** The columns that are totals of a component that cannot be negative. */
  private readonly unsigned: number[];
  private readonly read: ColumnReader;

  constructor(
    nodes: Nodes,
    private readonly grid: ColumnGrid,
    columns: readonly string[],
  ) {
    const { timeUnit = "s", at } = grid.spec;
    this.seconds = unitFactor(timeUnit, "time", at);
    this.read = nodes.columnReader(columns);
    const totals = nodes.components.filter((_, c) => !nodes.signed[c]).map((name) => `total:${name}`);
    this.unsigned = [...columns.keys()].filter((k) => totals.includes(columns[k].replace(/ \([^(]*\)$/, "")));
    this.profiles = { columns: [`time_${timeUnit}`, "x_m", ...columns], rows: [] };
    this.breakthrough = { columns: [`time_${timeUnit}`, ...columns], rows: [] };
  }

  /** Formats a time for a message. */
  describe(time: number): string {
    return `${Number((time / this.seconds).toPrecision(6))} ${this.grid.spec.timeUnit ?? "s"}`;
  }

  /** The time is rounded, so that "10 yr" comes back as 10. */
  private inUnit(time: number): number {
    return Number((time / this.seconds).toPrecision(15));
  }

  /** A second-order step may leave a small deficit in a total. It is carried on, but shown as chemistry sees it: 0. */
  private observe(first?: number, count?: number): Float64Array[] {
    const observed = this.read(first, count);
    for (const k of this.unsigned) {
      const values = observed[k];
      for (let cell = 0; cell < values.length; cell++) if (values[cell] < 0) values[cell] = 0;
    }
    return observed;
  }

  /** Records the last cell, unless the rows are already dense enough and it is not `needed`. */
  addOutlet(time: number, needed: boolean): void {
    const { rows } = this.breakthrough;
    if (!needed && rows.length > DENSE_ROWS) {
      const gap = time - (rows[rows.length - 1][0] as number) * this.seconds;
      if (gap < this.grid.spec.time / DENSE_ROWS / 2) return;
    }
    const row = [this.inUnit(time)];
    for (const values of this.observe(this.grid.spec.cells - 1, 1)) row.push(values[0]);
    rows.push(row);
  }

  addProfile(time: number): void {
    const observed = this.observe();
    for (const [cell, x] of this.grid.centres.entries()) {
      this.profiles.rows.push([
        this.inUnit(time),
        Number(x.toPrecision(15)),
        ...observed.map((values) => values[cell]),
      ]);
    }
  }

  private tables(): [string, Table][] {
    return Object.entries({ profiles: this.profiles, breakthrough: this.breakthrough });
  }

  save(): Record<string, Float64Array> {
    return Object.fromEntries(
      this.tables().flatMap(([table, { columns, rows }]) =>
        columns.map((name, k) => [`${table}/${name}`, Float64Array.from(rows, (row) => row[k] as number)]),
      ),
    );
  }

  restore(snapshot: Snapshot): void {
    for (const [name, table] of this.tables()) {
      const { length } = savedField(snapshot, `${name}/${table.columns[0]}`);
      const saved = table.columns.map((column) => savedField(snapshot, `${name}/${column}`, length));
      table.rows = Array.from({ length }, (_, row) => saved.map((values) => values[row]));
    }
  }
}
