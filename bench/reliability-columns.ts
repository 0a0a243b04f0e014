// Runs generated columns with each solver, and checks them: `tsx bench/reliability-columns.ts --count 200`.
// Exits with 1 if any went wrong.
import { writeFileSync } from "node:fs";
import { Command } from "commander";
import { generateColumn } from "../test/reliability/columns/generate.js";
import { type ColumnTrial, columnTrials } from "../test/reliability/columns/run.js";

const { from, count, only, save } = new Command("reliability-columns")
  .option("--from <seed>", "the first seed", Number, 0)
  .option("--count <n>", "how many columns", Number, 200)
  .option("--only <seed>", "replay one column, and show where each solver is furthest off", Number)
  .option("--save <file>", "with --only, write its problem as JSON")
  .parse()
  .opts<{ from: number; count: number; only?: number; save?: string }>();

const percent = (share = Number.NaN): number => Number((100 * share).toFixed(2));

function summary(trials: ColumnTrial[]): Record<string, number> {
  const compared = trials.filter(({ deviation }) => deviation !== undefined).sort((a, b) => a.deviation - b.deviation);
  return {
    runs: trials.length,
    failed: trials.filter(({ verdict }) => verdict !== "solved").length,
    "median deviation, %": percent(compared[compared.length >> 1]?.deviation),
    "worst, %": percent(compared.at(-1)?.deviation),
    "at seed": compared.at(-1)?.seed,
  };
}

const started = performance.now();
const trials: ColumnTrial[] = [];
const failed = new Set<number>();
if (save && only !== undefined) writeFileSync(save, JSON.stringify(await generateColumn(only)));
for (const seed of only === undefined ? Array.from({ length: count }, (_, k) => from + k) : [only]) {
  for (const trial of await columnTrials(seed)) {
    const { family, solver, verdict, deviation, steps, detail } = trial;
    trials.push(trial);
    if (verdict !== "solved") failed.add(seed);
    if (verdict !== "solved" || only !== undefined)
      console.log(`${seed} (${family}) ${solver} ${verdict}, ${percent(deviation)} % in ${steps} rows: ${detail}`);
  }
}
const groups = (key: "family" | "solver") =>
  [...new Set(trials.map((trial) => trial[key]))].map((name) => [
    name,
    summary(trials.filter((trial) => trial[key] === name)),
  ]);
console.table(Object.fromEntries([...groups("family"), ...groups("solver"), ["all", summary(trials)]]));
if (failed.size) console.log(`failed: seeds ${[...failed].join(" ")}`);
console.log(`${((performance.now() - started) / 1000).toFixed(0)} s`);
process.exitCode = failed.size ? 1 : 0;
