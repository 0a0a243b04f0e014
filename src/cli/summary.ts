// What a run found, in a screenful.
import type { Problem } from "../problem/problem.js";
import type { Results, Table } from "../problem/results.js";
import type { ResolvedSystem } from "../system/types.js";
import { aligned, atMost, brief, count } from "./text-layout.js";

const MAX_LINES = 13;

type Row = Table["rows"][number];

const numberIn = (table: Table, row: Row, column: string): number => Number(row[table.columns.indexOf(column)]);
const fixed = (value: number, digits: number): string =>
  Number.isFinite(value) ? value.toFixed(digits).replace(/^-(?=[0.]*$)/, "") : "-";

function section(title: string, rows: string[][]): string[] {
  return rows.length > 1 ? ["", title, ...atMost(MAX_LINES, aligned(rows))] : [];
}

function waters(problem: Problem, table: Table): string[] {
  const names = new Map(problem.waters.map(({ id, name }) => [id, name]));
  const rows = table.rows.map((row) => [
    `${row[0]} ${names.get(Number(row[0])) ?? ""}`,
    fixed(numberIn(table, row, "temp"), 1),
    fixed(numberIn(table, row, "pH"), 2),
    brief(numberIn(table, row, "ionic_strength")),
    fixed(numberIn(table, row, "charge_balance"), 2),
  ]);
  return section("Waters", [["", "°C", "pH", "ionic strength", "charge balance, %"], ...rows]);
}

function paths({ minerals }: ResolvedSystem, table: Table): string[] {
  const ends = new Map<string, [first: Row, last: Row]>();
  for (const row of table.rows) ends.set(String(row[0]), [ends.get(String(row[0]))?.[0] ?? row, row]);
  const rows = [...ends].map(([path, [first, last]]) => [
    path,
    String(last[1]),
    [first, last].map((row) => fixed(numberIn(table, row, "pH"), 2)).join(" → "),
    minerals.flatMap(({ name }) => (numberIn(table, last, `moles:${name}`) > 0 ? [name] : [])).join(", "),
  ]);
  const solids = rows.some((row) => row[3]) ? "solids at the end" : "";
  return section("Paths", [["", "steps", "pH", solids], ...rows]);
}

/** The totals of a table with the range that each spans, the widest first. */
function changes({ columns, rows }: Table): { name: string; range: number }[] {
  const totals = [...columns.entries()].filter(([, name]) => /^total:(?!(h2o|h\+|e-)( |$))/i.test(name));
  const ranges = totals.map(([k, name]) => {
    const values = Float64Array.from(rows, (row) => Number(row[k]) || 0).sort();
    return { name, range: values[values.length - 1] - values[0] };
  });
  return ranges.sort((a, b) => b.range - a.range);
}

/** The pH and the totals that change most, at evenly spaced rows of a curve that runs along the column `axis`. */
function curve(title: string, table: Table, axis: number): string[] {
  const shown = [
    table.columns[axis],
    "pH",
    ...changes(table)
      .slice(0, 5)
      .map(({ name }) => name),
  ];
  const end = Number(table.rows.at(-1)?.[axis]);
  const picked = new Set<Row>();
  for (let k = 0; k <= 10; k++) {
    const row = table.rows.find((cells) => Number(cells[axis]) >= end * (k / 10 - 1e-9));
    if (row) picked.add(row);
  }
  const cell = (row: Row, name: string) =>
    name === "pH" ? fixed(numberIn(table, row, name), 2) : brief(numberIn(table, row, name));
  return section(title, [shown, ...[...picked].map((row) => shown.map((name) => cell(row, name)))]);
}

/** The outlet; or, if the front is still within the column, the last profile. */
function column(breakthrough: Table, { columns, rows }: Table): string[] {
  const profile = { columns, rows: rows.filter(([time]) => time === rows[rows.length - 1][0]) };
  const [leaving, within] = [breakthrough, profile].map((table) => changes(table)[0]?.range ?? 0);
  return leaving < within / 10 ? curve("Column at the end", profile, 1) : curve("Column outlet", breakthrough, 0);
}

function balance({ rows }: Table): string[] {
  const worst = Math.max(...rows.map((row) => Math.abs(Number(row.at(-1)))));
  return rows.length ? ["", `The mass balance of ${count(rows.length, "component")} closes to ${brief(worst)}.`] : [];
}

export function summarize(title: string, problem: Problem, system: ResolvedSystem, results: Results): string {
  const warnings = results.warnings.map((warning) => `  ${warning}`);
  const couples = system.redox?.summary.map((sentence) => `  ${sentence}`) ?? [];
  return [
    title,
    ...waters(problem, results.waters),
    ...(results.paths ? paths(system, results.paths) : []),
    ...(results.breakthrough && results.profiles ? column(results.breakthrough, results.profiles) : []),
    ...(results.balance ? balance(results.balance) : []),
    ...(couples.length ? ["", "Redox", ...couples] : []),
    ...(warnings.length ? ["", "Warnings", ...atMost(MAX_LINES, warnings)] : []),
  ].join("\n");
}
