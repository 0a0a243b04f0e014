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
  readonly immobile?: Table;
  readonly breakthrough: Table;
  /** Whether the breakthrough curve says where its cell is, as it does if the flow follows a schedule. */
  private readonly located: boolean;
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
    if (grid.cells.hasImmobile) this.immobile = { columns: [...this.profiles.columns], rows: [] };
    this.located = Boolean(grid.spec.flows?.length);
    this.breakthrough = { columns: [`time_${timeUnit}`, ...(this.located ? ["x_m"] : []), ...columns], rows: [] };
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

  private centre(cell: number): number {
    return Number(this.grid.cells.centres[cell].toPrecision(15));
  }

  /** The cell through which water has last left by `time`, or else will first leave. */
  private outletCell(time: number): number {
    const { periods } = this.grid;
    const period = periods.findLast(({ from, darcy }) => darcy && from < time) ?? periods.find(({ darcy }) => darcy);
    return period && period.darcy < 0 ? 0 : this.grid.spec.cells - 1;
  }

  /** Records the cell at the outlet, unless the rows are already dense enough and it is not `needed`. */
  addOutlet(time: number, needed: boolean): void {
    const { rows } = this.breakthrough;
    if (!needed && rows.length > DENSE_ROWS) {
      const gap = time - (rows[rows.length - 1][0] as number) * this.seconds;
      if (gap < this.grid.spec.time / DENSE_ROWS / 2) return;
    }
    const cell = this.outletCell(time);
    const row = this.located ? [this.inUnit(time), this.centre(cell)] : [this.inUnit(time)];
    for (const values of this.observe(this.grid.cells.mobileNodes[cell], 1)) row.push(values[0]);
    rows.push(row);
  }

  addProfile(time: number): void {
    const observed = this.observe();
    for (const [node, { cell, immobile }] of this.grid.cells.nodes.entries()) {
      const table = immobile ? this.immobile : this.profiles;
      table?.rows.push([this.inUnit(time), this.centre(cell), ...observed.map((values) => values[node])]);
    }
  }

  private tables(): [string, Table][] {
    const { profiles, immobile, breakthrough } = this;
    return Object.entries({ profiles, breakthrough, ...(immobile && { immobile }) });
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
      // A run that had no schedule of flow has recorded its last cell.
      const outlet = new Float64Array(length).fill(this.centre(this.grid.spec.cells - 1));
      // One in which pressure did not act has recorded none.
      const unknown = new Float64Array(length).fill(Number.NaN);
      const implied = { "breakthrough/x_m": outlet, [`${name}/total_pressure`]: unknown };
      const filled = { ...snapshot, fields: { ...implied, ...snapshot.fields } };
      const saved = table.columns.map((column) => savedField(filled, `${name}/${column}`, length));
      table.rows = Array.from({ length }, (_, row) => saved.map((values) => values[row]));
    }
  }
}
