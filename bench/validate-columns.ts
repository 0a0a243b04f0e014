// Prints the column tables of docs/validation.md. Usage: tsx bench/validate-columns.ts FOLDER-OF-PUBLISHED-DATA
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Cheproo, type Problem, type Table } from "cheproo";
import Papa from "papaparse";
import * as problems from "./published/column-problems.js";

type Row = Record<string, number>;

const folder = process.argv[2];
if (!folder) throw new Error("Name the folder that holds amanzi_1d_chemistry and valocchi_ion_exchange.");

function read(...path: string[]): Row[] {
  const text = readFileSync(join(folder, ...path), "utf8");
  return Papa.parse<Row>(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
}

async function run(problem: Problem, table: "profiles" | "breakthrough"): Promise<Row[]> {
  const results = await (await Cheproo.create(problem)).run({ all: true });
  if (results.failures.length) throw results.failures[0];
  const { columns, rows } = results[table] as Table;
  return rows.map((row) => Object.fromEntries(columns.map((name, k) => [name, row[k] as number])));
}

function print(header: string[], rows: string[][]): void {
  for (const cells of [header, header.map(() => "---"), ...rows]) console.log(`| ${cells.join(" | ")} |`);
  console.log();
}

const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
const percent = (share: number): string => `${(100 * share).toFixed(1)} %`;

/** The mean difference for pH; otherwise the summed difference over the sum of the reference. */
function difference(quantity: string, values: number[], reference: number[]): string {
  const gap = sum(values.map((value, k) => Math.abs(value - reference[k])));
  return quantity === "pH" ? (gap / values.length).toFixed(3) : percent(gap / sum(reference));
}

/** Each benchmark, its CrunchFlow file, and how our columns are called in the published files. */
const AMANZI: [string, Problem, [string, string], Record<string, string>][] = [
  [
    "Calcite",
    problems.calcite,
    ["calcite_pflotran_implicit", "calcite_crunchflow_gimrt"],
    { pH: "pH", "total:Ca+2": "total_Ca", "volfrac:Calcite": "calcite_volume" },
  ],
  [
    "Ion exchange",
    problems.ionExchange,
    ["ion_exchange_pflotran", "ion_exchange_crunchflow"],
    { "total:Na+": "total_Na", "total:Ca+2": "total_Ca", "total:Mg+2": "total_Mg", "total:Cl-": "total_Cl" },
  ],
  [
    "Surface complexation",
    problems.surfaceComplexation,
    ["surface_complexation_pflotran", "surface_complexation_crunchflow"],
    { pH: "pH", "total:Zn+2": "total_Zn" },
  ],
  ["Tritium", problems.tritium, ["tritium_pflotran", "tritium_crunchflow"], { "total:Tritium": "tritium" }],
];

const amanzi: string[][] = [];
for (const [name, problem, files, quantities] of AMANZI) {
  const profile = await run(problem, "profiles");
  const published = files.map((file) => read("amanzi_1d_chemistry", `${file}.csv`).filter((row) => row.time_y === 50));
  for (const [column, start] of Object.entries(quantities)) {
    const ours = profile.map((row) => row[column]);
    const [pflotran, crunch] = published.map((rows) => {
      const key = Object.keys(rows[0]).find((key) => key.startsWith(start)) as string;
      return rows.map((row) => row[key]);
    });
    const pairs = [
      difference(column, ours, pflotran),
      difference(column, ours, crunch),
      difference(column, crunch, pflotran),
    ];
    amanzi.push([name, `\`${column}\``, ...pairs]);
  }
}
print(["Benchmark", "Profile at 50 years", "From PFLOTRAN", "From CrunchFlow", "CrunchFlow from PFLOTRAN"], amanzi);

function interpolate(rows: Row[], x: (row: Row) => number, y: (row: Row) => number, at: number): number {
  const after = Math.max(
    1,
    rows.findIndex((row) => x(row) >= at),
  );
  const [a, b] = [rows[after - 1], rows[after]];
  return y(a) + ((y(b) - y(a)) * (at - x(a))) / (x(b) - x(a));
}

const outlet = await run(problems.valocchi, "breakthrough");
const min3p = read("valocchi_ion_exchange", "min3p_breakthrough.csv");
const field = (["Ca", "Mg"] as const).flatMap((element) => {
  const key = `${element}_mg_per_L`;
  const points = read("valocchi_ion_exchange", `field_${element}_well_S23.csv`);
  const milligrams = (row: Row): number => row[`total:${element}+2`] * problems.MILLIGRAMS[`${element}+2`];
  const models = {
    cheproo: (volume: number) => interpolate(outlet, (row) => problems.INJECTION * row.time_h, milligrams, volume),
    MIN3P: (volume: number) =>
      interpolate(
        min3p,
        (row) => row.injected_volume_m3,
        (row) => row[key],
        volume,
      ),
  };
  return Object.entries(models).map(([model, predict]) => {
    const misses = points
      .map((point) => ({ at: point.injected_volume_m3, share: predict(point.injected_volume_m3) / point[key] - 1 }))
      .sort((a, b) => Math.abs(a.share) - Math.abs(b.share));
    const [median, worst] = [misses[misses.length >> 1], misses[misses.length - 1]];
    const within = misses.filter(({ share }) => Math.abs(share) <= 0.25).length;
    const largest = `${worst.share > 0 ? "+" : "−"}${Math.round(100 * Math.abs(worst.share))} % at ${Math.round(worst.at)} m³`;
    return [element, model, percent(Math.abs(median.share)), `${within} of ${misses.length}`, largest];
  });
});
print(["Ion", "Model", "Median miss", "Within 25 %", "Largest miss"], field);
