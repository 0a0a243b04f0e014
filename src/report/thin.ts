// Keeps a report small enough to write and to open, however large the run. The CSV files keep every row.
import type { Graph } from "../phreeqc/output/graph-data.js";
import type { Table } from "../problem/results.js";

/** About 20 MB of text for each table. */
const MAX_VALUES = 1_000_000;
/** More points than a plot has pixels. */
const MAX_CURVE_POINTS = 2000;
/** Profiles are left out rather than made coarser than this. */
const MIN_PROFILE_POINTS = 200;

type Row = Table["rows"][number];

/** Splits a list wherever `key` changes. */
export function runsOf<T>(items: readonly T[], key: (item: T) => unknown): T[][] {
  const runs: T[][] = [];
  items.forEach((item, i) => {
    if (i === 0 || key(item) !== key(items[i - 1])) runs.push([]);
    runs[runs.length - 1].push(item);
  });
  return runs;
}

/** At most `most` items, evenly spaced; both ends are always kept. */
function evenly<T>(items: T[], most: number): T[] {
  const count = Math.max(2, Math.floor(most));
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, k) => items[Math.round((k * (items.length - 1)) / (count - 1))]);
}

export const rowBudget = (table: Table): number => Math.floor(MAX_VALUES / table.columns.length);

function thinCurves(table: Table, curves: Row[][]): Table {
  const share = table.rows.length > rowBudget(table) ? rowBudget(table) / curves.length : MAX_CURVE_POINTS;
  return { columns: table.columns, rows: curves.flatMap((curve) => evenly(curve, Math.min(MAX_CURVE_POINTS, share))) };
}

export function thinBreakthrough(table: Table): Table {
  return thinCurves(table, [table.rows]);
}

export function thinProfiles(table: Table): Table {
  const curves = runsOf(table.rows, (row) => row[0]);
  const points = Math.min(MIN_PROFILE_POINTS, curves[0]?.length ?? 1);
  return thinCurves(table, evenly(curves, rowBudget(table) / points));
}

/** The breaks in a curve stay. */
export function thinGraph(graph: Graph): Graph {
  const curves = graph.curves.map((curve) => {
    const kept = new Set(evenly([...curve.x.keys()], MAX_CURVE_POINTS));
    const keeps = (value: number | null, index: number): boolean => value === null || kept.has(index);
    return { ...curve, x: curve.x.filter(keeps), y: curve.y.filter(keeps) };
  });
  return { ...graph, curves };
}

export function thinPaths(table: Table): Table {
  const action = table.columns.indexOf("action");
  return thinCurves(
    table,
    runsOf(table.rows, (row) => `${row[action]} ${row[0]}`),
  );
}
