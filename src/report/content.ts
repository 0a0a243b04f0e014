// What a report shows, as plain data that survives JSON and postMessage.
import type { Problem } from "../problem/problem.js";
import type { Results, Table } from "../problem/results.js";
import type { ResolvedSystem, Species } from "../system/types.js";

/** A `Table` after JSON, which turns NaN into null. */
export interface PlainTable {
  columns: string[];
  rows: (number | string | null)[][];
}

export interface ReportOptions {
  title: string;
  /** Gives the waters their names, and the columns the units that `<output>` asked for. */
  problem?: Problem;
  /** Tells dissolved, sorbed and solid species apart, so that each kind has a plot of its own. */
  system?: Pick<ResolvedSystem, "species">;
}

/** What the column names alone do not say. */
export interface Glossary {
  kinds: [species: string, kind: Species["kind"]][];
  units: [column: string, unit: string][];
}

interface ContentBase {
  title: string;
  warnings: string[];
  failures: string[];
}

export interface RunContent extends ContentBase {
  kind: "run";
  glossary: Glossary;
  waterNames: [id: number, name: string][];
  waters: PlainTable;
  paths?: PlainTable;
  profiles?: PlainTable;
  breakthrough?: PlainTable;
  balance?: PlainTable;
}

/** The most samples that a sheet's report shows. A caller that streams need keep no more. */
export const MAX_REPORTED_SAMPLES = 2000;

/** A speciated sheet of analyses. */
export interface SheetResults {
  /**
   * The first samples that were solved: a column of their names, then result columns. The Piper diagram reads
   * `alkalinity` and the `total:` of Ca+2, Mg+2, Na+, K+, Cl- and SO4-2.
   */
  samples: Table;
  /** How many samples the sheet holds, the failed ones included. */
  count: number;
  warnings: string[];
  /** One message for each sample that was not solved, or for the first of them. */
  failures: string[];
}

export interface SheetContent extends ContentBase {
  kind: "sheet";
  samples: PlainTable;
  count: number;
}

export type Content = RunContent | SheetContent;

/** More points than a plot has pixels. The CSV files keep every row. */
const MAX_CURVE_POINTS = 2000;

/** Keeps evenly spaced rows of each curve, and its last. With `byFirstColumn`, each run of equal keys is a curve. */
function thin(table: Table | undefined, byFirstColumn: boolean): Table | undefined {
  if (!table || table.rows.length <= MAX_CURVE_POINTS) return table;
  const curves = byFirstColumn ? runsOf(table.rows, (row) => row[0]) : [table.rows];
  const rows = curves.flatMap((curve) => {
    const stride = Math.ceil(curve.length / MAX_CURVE_POINTS);
    return curve.filter((_, i) => i % stride === 0 || i === curve.length - 1);
  });
  return { columns: table.columns, rows };
}

/** Splits a list wherever `key` changes. */
export function runsOf<T>(items: readonly T[], key: (item: T) => unknown): T[][] {
  const runs: T[][] = [];
  items.forEach((item, i) => {
    if (i === 0 || key(item) !== key(items[i - 1])) runs.push([]);
    runs[runs.length - 1].push(item);
  });
  return runs;
}

export function runContent(results: Results, { title, problem, system }: ReportOptions): RunContent {
  return {
    kind: "run",
    title,
    warnings: results.warnings,
    failures: results.failures.map((failure) => failure.message),
    glossary: {
      kinds: (system?.species ?? []).map(({ name, kind }) => [name, kind]),
      units: (problem?.output ?? []).flatMap(({ column, unit }) => (unit ? [[column, unit]] : [])),
    },
    waterNames: (problem?.waters ?? []).flatMap(({ id, name }) => (name ? [[id, name]] : [])),
    waters: results.waters,
    paths: results.paths,
    profiles: thin(results.profiles, true),
    breakthrough: thin(results.breakthrough, false),
    balance: results.balance,
  };
}

export function sheetContent({ samples, count, warnings, failures }: SheetResults, title: string): SheetContent {
  const rows = samples.rows.slice(0, MAX_REPORTED_SAMPLES);
  return { kind: "sheet", title, warnings, failures, count, samples: { columns: samples.columns, rows } };
}
