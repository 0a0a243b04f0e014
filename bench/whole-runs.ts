// The CPU time of whole commands, against that of the Waddenzee column: the phenol example by DSA, a sweep of many
// waters, and any other columns that are named. Usage: tsx bench/whole-runs.ts [PROBLEM.xml …]
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const inProject = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));
/** Makes a process write the microseconds of CPU that all its threads took, to its fourth stream. */
const REPORT_CPU = `data:text/javascript,
  import { writeSync } from "node:fs";
  import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => writeSync(3, String(process.cpuUsage().user + process.cpuUsage().system)));`;

const TOTALS = { "Na+": 0.01, "Cl-": 0.01, "Ca+2": 1e-3, "Fe+2": 1e-5, "SO4-2": 1e-3, "HCO3-": 2e-3 };
const WATER = `<cheproo>
  <chemicalsystem><database name="dilute"/></chemicalsystem>
  <water id="1">
    <species name="H+" icon="ph" ctot="7"/><species name="e-" icon="pe" ctot="4"/>
    ${Object.entries(TOTALS)
      .map(([name, total]) => `<species name="${name}" ctot="${total}"/>`)
      .join("")}
  </water>
</cheproo>`;
/** 50 values of pH, and at each 21 of pe that span the stability field of water. */
const CASES = Array.from({ length: 1050 }, (_, k) => {
  const pH = 2 + 0.2 * Math.floor(k / 21);
  return `${pH.toFixed(1)},${(0.5 + 0.95 * (k % 21) - pH).toFixed(2)}`;
});

const folder = mkdtempSync(join(tmpdir(), "cheproo-bench-"));

function seconds(...args: string[]): number {
  const command = ["--import", REPORT_CPU, inProject("dist/node/cli.js"), ...args];
  const { status, output } = spawnSync(process.execPath, command, {
    cwd: folder,
    stdio: ["ignore", "ignore", "pipe", "pipe"],
  });
  if (status !== 0) throw new Error(`cheproo ${args.join(" ")} failed. ${output[2]}`);
  return Number(output[3]) / 1e6;
}

const column = (file: string): number => seconds("run", file, "--solver", "dsa", "--threads", "1");

try {
  writeFileSync(join(folder, "water.xml"), WATER);
  writeFileSync(join(folder, "cases.csv"), ["water:1:pH,water:1:pe", ...CASES].join("\n"));
  const reference = column(inProject("examples/wad/cheproo.xml"));
  const report = (name: string, time: number): void =>
    console.log(
      `${name.padEnd(24)} ${time.toFixed(2).padStart(7)} s of CPU ${(time / reference).toFixed(1).padStart(6)} times wad`,
    );
  report("wad", reference);
  report(`sweep of ${CASES.length} waters`, seconds("sweep", "water.xml", "cases.csv"));
  report("phenol", column(inProject("examples/phenol/cheproo.xml")));
  for (const file of process.argv.slice(2)) report(basename(file), column(resolve(file)));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
