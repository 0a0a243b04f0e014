// Which of a run's results go into a sweep's table.
import { InputError, SolveError } from "../problem/errors.js";
import type { Problem } from "../problem/problem.js";
import type { Results, Table } from "../problem/results.js";

export type TableName = Exclude<keyof Results, "warnings" | "failures">;

export interface Selection {
  table: TableName;
  /** Every row, the last of each curve, or places along it: path steps, times of a breakthrough, distances. */
  at: "all" | "end" | readonly number[];
}

/** The column along which a table's curves run. The columns before it tell one curve from another. */
const AXES: Partial<Record<TableName, number>> = { breakthrough: 0, paths: 1, profiles: 1, immobile: 1 };
/** A place this close to a row, relative to the curve's length, is that row. */
const ROUNDING = 1e-9;

/** Fills in the defaults: the end of the breakthrough curve, else of each path, else the waters. */
export function selectionFor(problem: Problem, { table, at }: Partial<Selection>): Selection {
  const name = table ?? (problem.transport ? "breakthrough" : problem.paths?.length ? "paths" : "waters");
  const needs = name === "waters" ? undefined : name === "paths" ? "path" : "transport";
  if ((needs === "path" && !problem.paths?.length) || (needs === "transport" && !problem.transport)) {
    throw new InputError("USAGE", `--table ${name} needs a <${needs}>, and the problem has none.`, problem.at);
  }
  if (name === "immobile" && !problem.transport?.zones.some((zone) => zone.immobile)) {
    throw new InputError("USAGE", "--table immobile needs a zone with <immobile>, and there is none.", problem.at);
  }
  if (AXES[name] === undefined && at !== undefined && at !== "all") {
    throw new InputError("USAGE", `The table of ${name} holds no curve. Leave --at out, or choose another --table.`);
  }
  return { table: name, at: at ?? (name === "breakthrough" || name === "paths" ? "end" : "all") };
}

/** The problem without the calculations that the selection does not show. */
export function pruned<P extends Problem>(problem: P, { table }: Selection): P {
  const column = table !== "waters" && table !== "paths";
  return {
    ...problem,
    paths: table === "paths" ? problem.paths : undefined,
    transport: column ? problem.transport : undefined,
  };
}

type Row = Table["rows"][number];

/** Says why a curve is broken between two of its rows, if it is. */
type Break = (a: Row, b: Row) => string | undefined;

function breaksOf(results: Results, table: TableName): Break {
  const x = (results[table] as Table).columns.indexOf("x_m");
  if (table === "breakthrough") return (a, b) => (x >= 0 && a[x] !== b[x] ? "the flow reverses" : undefined);
  if (table !== "immobile") return () => undefined;
  const { columns, rows } = results.profiles as Table;
  const cells = [...new Set(rows.map((row) => Number(row[columns.indexOf("x_m")])))];
  return (a, b) =>
    cells.some((cell) => cell > Number(a[x]) && cell < Number(b[x])) ? "there is no immobile water" : undefined;
}

/** The row at `place`, linear between its neighbours; undefined beyond the curve's ends. */
function rowAt(curve: readonly Row[], axis: number, place: number, breakBetween: Break): Row | undefined {
  const slack = ROUNDING * Math.abs(Number(curve[curve.length - 1][axis]));
  const after = curve.findIndex((row) => Number(row[axis]) >= place - slack);
  if (after < 0) return undefined;
  if (Number(curve[after][axis]) <= place + slack) return curve[after].with(axis, place);
  if (after === 0) return undefined;
  const [a, b] = [curve[after - 1], curve[after]];
  const cause = breakBetween(a, b);
  if (cause) {
    const detail = `--at ${place} lies between ${a[axis]} and ${b[axis]}, where ${cause}. Choose another place.`;
    throw new SolveError("OUT_OF_RANGE", detail);
  }
  const weight = (place - Number(a[axis])) / (Number(b[axis]) - Number(a[axis]));
  const row = a.map((cell, k) => (typeof cell === "number" ? cell + weight * (Number(b[k]) - cell) : cell));
  return row.with(axis, place);
}

export function select(results: Results, { table, at }: Selection): Table {
  const { columns, rows } = results[table] as Table;
  const axis = AXES[table];
  if (at === "all" || axis === undefined) return { columns, rows };
  const curves = new Map<string, Row[]>();
  for (const row of rows) {
    const key = row.slice(0, axis).join();
    if (!curves.has(key)) curves.set(key, []);
    curves.get(key)?.push(row);
  }
  if (at === "end") return { columns, rows: [...curves.values()].map((curve) => curve[curve.length - 1]) };

  const breaks = breaksOf(results, table);
  const outside = at.find((place) => [...curves.values()].every((curve) => !rowAt(curve, axis, place, breaks)));
  if (outside !== undefined) {
    const range = `${rows[0][axis]} to ${rows[rows.length - 1][axis]}`;
    throw new SolveError("OUT_OF_RANGE", `--at ${outside} lies outside ${columns[axis]}, which runs from ${range}.`);
  }
  const picked = [...curves.values()].flatMap((curve) => at.map((place) => rowAt(curve, axis, place, breaks)));
  return { columns, rows: picked.filter((row) => row !== undefined) };
}

/** What is kept of a run of PHREEQC input: one of its selected outputs, and all its rows or the last. */
export interface OutputSelection {
  number?: number;
  at: "all" | "end";
}

export function outputSelectionFor({ table, at = "all" }: Partial<Selection>, number?: number): OutputSelection {
  if (!table && (at === "all" || at === "end")) return { number, at };
  const remedy = "The results are its selected output: choose with --selected-output, and --at all or end.";
  throw new InputError("USAGE", `PHREEQC input takes neither --table nor numbers in --at. ${remedy}`);
}

export function selectOutput(tables: ReadonlyMap<number, Table>, { number, at }: OutputSelection): Table {
  const numbers = [...tables.keys()];
  const table = tables.get(number ?? (numbers.length === 1 ? numbers[0] : Number.NaN));
  if (table) return at === "end" ? { ...table, rows: table.rows.slice(-1) } : table;
  throw new InputError(
    "USAGE",
    `Choose a selected output with --selected-output: the input writes ${numbers.join(" and ")}.`,
  );
}
