// Fits the uniform column of the field test of Valocchi, Street and Roberts (1981) to its measurements, with the command:
// `npx tsx bench/fit-valocchi.ts FOLDER [OUT]`. FOLDER holds the published tables, as for validate-columns.ts.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import Papa from "papaparse";
import { formatCsv } from "../src/formats/csv.js";
import { writeXmlProblem } from "../src/formats/xml/write-problem.js";
import { INJECTION, MILLIGRAMS, valocchi } from "./published/column-problems.js";

const CLI = fileURLToPath(new URL("../dist/node/cli.js", import.meta.url));
const ADJUSTED = ["surfaces:1:X", "logk:CaX2", "logk:MgX2", "dispersivity", "darcy (m/h)"];
const IONS = ["Ca", "Mg"] as const;

const [folder, out = mkdtempSync(join(tmpdir(), "cheproo-valocchi-"))] = process.argv.slice(2);
const read = (...path: string[]) =>
  Papa.parse<Record<string, number | string>>(readFileSync(join(...path), "utf8"), {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  }).data;

const tables = IONS.map((ion) => {
  const rows = read(folder, "valocchi_ion_exchange", `field_${ion}_well_S23.csv`).map((point) => [
    Number(point.injected_volume_m3) / INJECTION,
    Number(point[`${ion}_mg_per_L`]) / MILLIGRAMS[`${ion}+2`],
  ]);
  writeFileSync(join(out, `${ion}.csv`), formatCsv({ columns: ["time_h", `total:${ion}+2`], rows }));
  return `${ion}.csv`;
});
writeFileSync(join(out, "column.xml"), writeXmlProblem(valocchi));
const options = [...ADJUSTED.flatMap((name) => ["--adjust", name]), "--sd", "5%"];
execFileSync(process.execPath, [CLI, "fit", "column.xml", ...tables, ...options], { cwd: out, stdio: "inherit" });

for (const ion of IONS) {
  const rows = read(out, "fit", "residuals.csv").filter(({ quantity }) => quantity === `total:${ion}+2`);
  const [before, after] = ["at_start", "fitted"].map((column) => {
    const misses = rows.map((row) => Math.abs(Number(row[column]) / Number(row.observed) - 1)).sort((a, b) => a - b);
    return (100 * misses[misses.length >> 1]).toFixed(1);
  });
  console.log(`${ion}: the median miss falls from ${before} % to ${after} %.`);
}
console.log(`The files are in ${out}`);
