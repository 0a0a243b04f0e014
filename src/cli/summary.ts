// What a run found, in a screenful.
import type { Problem } from "../problem/problem.js";
import type { Results, Table } from "../problem/results.js";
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

function paths(table: Table): string[] {
  const ends = new Map<string, [first: Row, last: Row]>();
  for (const row of table.rows) ends.set(String(row[0]), [ends.get(String(row[0]))?.[0] ?? row, row]);
  const rows = [...ends].map(([name, [first, last]]) => [
    name,
    String(last[1]),
    [first, last].map((row) => fixed(numberIn(table, row, "pH"), 2)).join(" → "),
    table.columns
      .flatMap((column, k) => (column.startsWith("moles:") && Number(last[k]) > 0 ? [column.slice(6)] : []))
      .join(", "),
  ]);
  return section("Paths", [["", "steps", "pH", "present at the end"], ...rows]);
}

/** The outlet's pH and its largest totals, at evenly spaced times. */
function outlet(table: Table): string[] {
  const peak = (column: string): number => {
    const k = table.columns.indexOf(column);
    return table.rows.reduce((most, row) => Math.max(most, Number(row[k]) || 0), 0);
  };
  const totals = table.columns.filter((column) => /^total:(?!(h2o|h\+|e-)$)/i.test(column));
  const shown = ["pH", ...totals.sort((a, b) => peak(b) - peak(a)).slice(0, 5)];
  const end = Number(table.rows.at(-1)?.[0]);
  const picked = new Set<Row>();
  for (let k = 0; k <= 10; k++) {
    const row = table.rows.find(([time]) => Number(time) >= (end * k) / 10 - 1e-9 * end);
    if (row) picked.add(row);
  }
  const rows = [...picked].map((row) => [table.columns[0], ...shown].map((name) => brief(numberIn(table, row, name))));
  return section("Column outlet", [[table.columns[0], ...shown], ...rows]);
}

function balance({ rows }: Table): string[] {
  const worst = Math.max(...rows.map((row) => Math.abs(Number(row.at(-1)))));
  return rows.length ? [`  The mass balance of ${count(rows.length, "component")} closes to ${brief(worst)}.`] : [];
}

export function summarize(title: string, problem: Problem, results: Results): string {
  const warnings = results.warnings.map((warning) => `  ${warning}`);
  return [
    title,
    ...waters(problem, results.waters),
    ...(results.paths ? paths(results.paths) : []),
    ...(results.breakthrough ? outlet(results.breakthrough) : []),
    ...(results.balance ? balance(results.balance) : []),
    ...(warnings.length ? ["", "Warnings", ...atMost(MAX_LINES, warnings)] : []),
  ].join("\n");
}
