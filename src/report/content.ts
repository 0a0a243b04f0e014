// What a report shows, as plain data that survives JSON and postMessage.
import type { Graph } from "../phreeqc/output/graph-data.js";
import type { PhreeqcResults } from "../phreeqc/phreeqc.js";
import type { Problem } from "../problem/problem.js";
import type { Results, Table } from "../problem/results.js";
import type { ResolvedSystem, Species } from "../system/types.js";
import type { DocumentContent } from "./document.js";
import { rowBudget, thinBreakthrough, thinGraph, thinPaths, thinProfiles } from "./thin.js";

/** A `Table` after JSON, which turns NaN into null. */
export interface PlainTable {
  columns: string[];
  rows: (number | string | null)[][];
}

export interface ReportOptions {
  title: string;
  /** Gives the waters their names. */
  problem?: Problem;
  /** Tells dissolved, sorbed and solid species apart, so that each kind has a plot of its own; and which couples react. */
  system?: Pick<ResolvedSystem, "species" | "redox">;
}

/** What the column names alone do not say: the kind of each species. */
export type Glossary = [species: string, kind: Species["kind"]][];

interface ContentBase {
  title: string;
  warnings: string[];
  failures: string[];
}

export interface RunContent extends ContentBase {
  kind: "run";
  glossary: Glossary;
  waterNames: [id: number, name: string][];
  /** Which couples react, and which are held apart. */
  redox: readonly string[];
  waters: PlainTable;
  paths?: PlainTable;
  profiles?: PlainTable;
  immobile?: PlainTable;
  breakthrough?: PlainTable;
  balance?: PlainTable;
}

/** The most samples that a sheet's report shows. A caller that streams need keep no more. */
export const MAX_REPORTED_SAMPLES = 2000;

/** A speciated sheet of analyses. */
export interface SheetResults {
  /**
   * The first samples that were solved: a column of their names, then result columns. The Piper diagram reads
   * `alkalinity` and the `total:` of Ca+2, Mg+2, Na+, K+, Cl-, SO4-2 and HCO3-.
   */
  samples: Table;
  /** The sheet's own columns, with a row for each of `samples`. */
  given?: Table;
  /** The database, the headers of the columns that were read, and those of the columns that were only copied. */
  reading?: { database: string; read: string[]; carried: string[] };
  /** How many samples the sheet holds, the failed ones included. */
  count: number;
  warnings: string[];
  /** One message for each sample that was not solved, or for the first of them. */
  failures: string[];
}

export interface SheetContent extends ContentBase {
  kind: "sheet";
  samples: PlainTable;
  given?: PlainTable;
  reading?: SheetResults["reading"];
  count: number;
}

/** The first of the `count` rows of a SELECTED_OUTPUT. */
export interface SelectedRows extends PlainTable {
  number: number;
  file: string;
  count: number;
}

export interface PhreeqcContent extends ContentBase {
  kind: "phreeqc";
  graphs: Graph[];
  tables: SelectedRows[];
}

export type Content = RunContent | SheetContent | PhreeqcContent | DocumentContent;

/** Of each selected output. Its file has them all. */
const MAX_SELECTED_VALUES = 50_000;

export function phreeqcContent({ graphs, tables, warnings, failures }: PhreeqcResults, title: string): PhreeqcContent {
  return {
    kind: "phreeqc",
    title,
    warnings: warnings.map(({ message, at }) => (at ? `${at.file}, line ${at.line}: ${message}` : message)),
    failures: failures.map((failure) => failure.message),
    graphs: graphs.map(thinGraph),
    tables: tables
      .filter(({ headings, rows }) => headings.length && rows.length)
      .map(({ number, file, headings, rows }) => {
        const first = rows.slice(0, Math.ceil(MAX_SELECTED_VALUES / headings.length));
        return { number, file, columns: headings, rows: first, count: rows.length };
      }),
  };
}

export function runContent(results: Results, { title, problem, system }: ReportOptions): RunContent {
  const { waters, paths, profiles, immobile, breakthrough, balance } = results;
  const warnings = [...results.warnings];
  const cut = (table: Table, file: string): Table => {
    if (table.rows.length <= rowBudget(table)) return table;
    warnings.push(`This report has room for only the first part of ${file}.`);
    return { columns: table.columns, rows: table.rows.slice(0, rowBudget(table)) };
  };
  return {
    kind: "run",
    title,
    warnings,
    failures: results.failures.map((failure) => failure.message),
    glossary: (system?.species ?? []).map(({ name, kind }) => [name, kind]),
    waterNames: (problem?.waters ?? []).flatMap(({ id, name }) => (name ? [[id, name]] : [])),
    redox: system?.redox?.summary ?? [],
    waters: cut(waters, "waters.csv"),
    paths: paths && cut(thinPaths(paths), "paths.csv"),
    profiles: profiles && thinProfiles(profiles),
    immobile: immobile && thinProfiles(immobile),
    breakthrough: breakthrough && thinBreakthrough(breakthrough),
    balance,
  };
}

export function sheetContent(sheet: SheetResults & { failed?: number }, title: string): SheetContent {
  const { samples, given, reading, count, failures, failed = 0 } = sheet;
  const cut = `${failed} samples could not be speciated. Only the first ${failures.length} are listed as failures.`;
  const warnings = failed > failures.length ? [cut, ...sheet.warnings] : sheet.warnings;
  const first = ({ columns, rows }: Table): Table => ({ columns, rows: rows.slice(0, MAX_REPORTED_SAMPLES) });
  const tables = { samples: first(samples), given: given && first(given) };
  return { kind: "sheet", title, warnings, failures, count, reading, ...tables };
}
