// Solves and verifies generated problems: `tsx bench/reliability.ts --count 1000000`. Exits with 1 if any went wrong.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { isRight, VERDICTS } from "../test/reliability/outcomes.js";
import { type Trial, trials } from "../test/reliability/run.js";
import { storedText } from "../test/reliability/stored.js";

const { from, count, only, show, save } = new Command("reliability")
  .option("--from <seed>", "the first seed", Number, 0)
  .option("--count <n>", "how many problems", Number, 20_000)
  .option("--only <seed>", "replay one problem, and tell its story", Number)
  .option("--show <n>", "failures to describe for each family and outcome; the seeds of all are listed", Number, 3)
  .option("--save <folder>", "store each failure, or the problem of --only, there as SEED.json")
  .parse()
  .opts<{ from: number; count: number; only?: number; show: number; save?: string }>();

type Tally = Record<string, number>;

function record(tally: Tally, trial: Trial): void {
  tally[trial.verdict] = (tally[trial.verdict] ?? 0) + 1;
  if (trial.iterations > tally["worst iterations"])
    Object.assign(tally, { "worst iterations": trial.iterations, "at seed": trial.seed });
}

const started = performance.now();
const failed: Record<string, number[]> = {};
const table: Record<string, Tally> = {};
const total: Tally = { "worst iterations": 0 };
for await (const trial of trials(only ?? from, only === undefined ? count : 1)) {
  const { seed, family, verdict, detail = "" } = trial;
  table[family] ??= { "worst iterations": 0 };
  record(table[family], trial);
  record(total, trial);
  if (save && (only !== undefined || !isRight(trial))) {
    mkdirSync(save, { recursive: true });
    writeFileSync(join(save, `${seed}.json`), await storedText(trial));
  }
  if (isRight(trial)) continue;
  process.exitCode = 1;
  failed[verdict] = [...(failed[verdict] ?? []), seed];
  const brief = only === undefined && detail.length > 400 ? `${detail.slice(0, 150)} … ${detail.slice(-250)}` : detail;
  if (table[family][verdict] <= show) console.log(`${seed} (${family}) ${verdict}: ${brief}`);
}
console.table({ ...table, all: total }, [...VERDICTS, "worst iterations", "at seed"]);
for (const [verdict, seeds] of Object.entries(failed)) console.log(`${verdict}: seeds ${seeds.join(" ")}`);
console.log(`${((performance.now() - started) / 1000).toFixed(0)} s`);
