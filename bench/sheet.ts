// Time and peak memory of `cheproo speciate` on sheets of growing length. Run `npm run build` first.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const REPORT_MEMORY = "data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))";
const [header, ...examples] = readFileSync("examples/lab-sheet/analyses.csv", "utf8").trim().split("\n");
const FIRST_ANALYTE = 4;

/** An example's row with each concentration moved by up to 30 %, so that no two rows are alike. */
function sample(i: number): string {
  const cells = examples[i % examples.length].split(",");
  const varied = (cell: string, k: number) => (Number(cell) * (1 + 0.3 * Math.sin(i * 1.7 + k * 2.3))).toPrecision(4);
  return cells.map((cell, k) => (k >= FIRST_ANALYTE && Number(cell) ? varied(cell, k) : cell)).join(",");
}

const folder = mkdtempSync(join(tmpdir(), "cheproo-sheet-"));
try {
  console.log("| Samples | Seconds | µs per sample | Peak memory, MB | Output, MB |\n|---|---|---|---|---|");
  for (const count of [10_000, 100_000, 300_000]) {
    const [input, output] = [join(folder, "in.csv"), join(folder, "out.csv")];
    writeFileSync(input, [header, ...Array.from({ length: count }, (_, i) => sample(i))].join("\n"));
    const command = ["--import", REPORT_MEMORY, "dist/node/cli.js", "speciate", input, "--out", output];
    const start = performance.now();
    const kilobytes = Number(execFileSync(process.execPath, command, { encoding: "utf8" }).trim().split("\n").at(-1));
    const seconds = (performance.now() - start) / 1000;
    const figures = [(1e6 * seconds) / count, kilobytes / 1024, statSync(output).size / 2 ** 20].map(Math.round);
    console.log(`| ${[count.toLocaleString("en"), seconds.toFixed(1), ...figures].join(" | ")} |`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
