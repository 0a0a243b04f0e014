// What a host reads from its nodes: result columns, and amounts by component.

import { Status } from "../../assembly/layout.js";
import type { NodeBlock } from "../chemistry/block.js";
import { LIQUID_FIELDS } from "../compile/fields.js";
import { badArgument } from "../problem/arguments.js";
import { Faults } from "../problem/errors.js";
import { NameIndex } from "../problem/names.js";
import { splitColumn } from "../results/column-labels.js";
import { findColumn, type HostNodes } from "../results/columns.js";
import type { HostFields } from "./host-fields.js";
import type { NodeStore } from "./node-store.js";
import type { MolesPart } from "./options.js";
import { componentValues, type ZoneBlock } from "./zone.js";

function hostNodes(store: NodeStore, hostFields: HostFields): HostNodes {
  return {
    field: (key) => store.read(key),
    liquid: (key) => hostFields[key]?.slice() ?? new Float64Array(store.count).fill(LIQUID_FIELDS[key].initial),
    initialPorosity: () => hostFields.initialPorosity?.slice() ?? store.read("porosity"),
  };
}

/** Whether a node has the column even if it was not solved. */
function existsWithoutSolution({ zones }: NodeStore, column: string): boolean {
  const exists = findColumn(column)?.withoutSolution ?? false;
  if (typeof exists === "boolean") return exists;
  return zones.some(({ block }) => exists(block.system, splitColumn(column).species));
}

/** Fills in a column that a zone's system lacks. It is NaN there, unless it is a total that passes through the zone. */
function fillForeign(store: NodeStore, zone: ZoneBlock, column: string, values: Float64Array): void {
  const totals = store.components.map((name, c) => ({ name: `total:${name}`, c }));
  const total = new NameIndex(totals, "a total").find(column);
  const own = new Float64Array(zone.block.count).fill(Number.NaN);
  if (total) zone.toLocal(own, componentValues(store.mobile, total.c, store.count));
  zone.toGlobal(own, values);
}

/** A zone may lack the species of a column. Any other fault in one zone is an error. */
function observeZones(store: NodeStore, column: string): Float64Array {
  if (!column.includes(":")) return store.collect((block) => block.observe([column])[0]);
  const values = new Float64Array(store.count);
  const faults = new Faults();
  for (const zone of store.zones) {
    const own = faults.attempt(() => zone.block.observe([column])[0]);
    if (own) zone.toGlobal(own, values);
    else fillForeign(store, zone, column, values);
  }
  if (faults.errors.length === store.zones.length) throw faults.errors[0];
  return values;
}

/** New arrays of one value a node. A dry or failed node has NaN in the columns of its solution. */
export function readColumns(store: NodeStore, hostFields: HostFields, columns: readonly string[]): Float64Array[] {
  if (!Array.isArray(columns) || columns.some((column) => typeof column !== "string")) {
    throw badArgument('get takes the name of a column, such as "pH", or a list of names.');
  }
  const chemical = columns.filter((column) => !findColumn(column)?.onHost);
  const observed = store.soleBlock?.observe(chemical) ?? chemical.map((column) => observeZones(store, column));
  const water = store.soleBlock?.water ?? store.read("water");
  return columns.map((column) => {
    const values = findColumn(column)?.onHost?.(hostNodes(store, hostFields)) ?? (observed.shift() as Float64Array);
    if (existsWithoutSolution(store, column)) return values;
    for (let node = 0; node < store.count; node++) {
      if (store.status[node] !== Status.Converged || !(water[node] > 0)) values[node] = Number.NaN;
    }
    return values;
  });
}

/** Reads some columns at `count` nodes from `first`, or at all nodes. */
export type ColumnReader = (first?: number, count?: number) => Float64Array[];

/** Looks the columns up once, for many readings of nodes that are one block and have all been solved. */
export function columnReader(
  store: NodeStore,
  hostFields: HostFields,
  block: NodeBlock,
  columns: readonly string[],
): ColumnReader {
  const onHost = columns.map((column) => findColumn(column)?.onHost);
  const chemical = columns.filter((_, k) => !onHost[k]);
  const host = hostNodes(store, hostFields);
  return (first = 0, count = store.count) => {
    const observed = block.observe(chemical, first, count);
    let next = 0;
    return onHost.map((read) => read?.(host).subarray(first, first + count) ?? observed[next++]);
  };
}

/** Live views of the moles that a kinetic mineral had at first in each node, and of those that it has lost since. */
export interface KineticMineral {
  readonly name: string;
  readonly initial: Float64Array;
  readonly consumed: Float64Array;
}

export function kineticMinerals({ engine, system }: NodeBlock): KineticMineral[] {
  const { initial, consumed } = engine.layout;
  return system.kinetics.flatMap(({ mineral }, r) =>
    mineral ? { name: mineral.name, initial: engine.field(initial[r]), consumed: engine.field(consumed[r]) } : [],
  );
}

const HELD = ["mobile", "sorbed", "phases", "residue"] as const;
export const PARTS: readonly MolesPart[] = [...HELD, "total", "reacted", "added"];

/** A new array of mol per m³ of medium, at `[component * count + node]`. */
export function readMoles(store: NodeStore, hostFields: HostFields, part: MolesPart): Float64Array {
  switch (part) {
    case "mobile": {
      const water = store.read("water");
      return store.mobile.map((total, at) => (water[at % store.count] > 0 ? total * water[at % store.count] : 0));
    }
    case "sorbed":
    case "phases":
      return store.collectByComponent((block) => block.immobile(part));
    case "reacted":
      return store.collectByComponent((block) => block.reacted());
    case "residue":
    case "added":
      return hostFields[part]?.slice() ?? new Float64Array(store.mobile.length);
    case "total": {
      const sum = new Float64Array(store.mobile.length);
      for (const held of HELD) {
        const moles = readMoles(store, hostFields, held);
        for (let at = 0; at < sum.length; at++) sum[at] += moles[at];
      }
      return sum;
    }
  }
}
