// Solves and judges generated kinetic problems: `tsx bench/reliability-kinetics.ts`. Exits with 1 if any went wrong.
import { pathToFileURL } from "node:url";
import { Command } from "commander";
import { problemOf } from "../test/reliability/kinetics/problems.js";
import { type Trial, trials } from "../test/reliability/kinetics/run.js";

const { from, count, only, build } = new Command("reliability-kinetics")
  .option("--from <seed>", "the first seed", Number, 0)
  .option("--count <n>", "how many problems", Number, 20_000)
  .option("--only <seed>", "replay one problem, and print it with its answers", Number)
  .option("--build <file>", "judge another build of cheproo, given its dist/node/index.js")
  .parse()
  .opts<{ from: number; count: number; only?: number; build?: string }>();

function describe({ seed, family, reference, answers }: Trial): void {
  console.log(`${family.seconds} s of ${JSON.stringify(problemOf(family, [family.start(seed)]))}`);
  const stride = Math.ceil(reference.length / 15);
  const shown = reference.filter((_, k) => (reference.length - 1 - k) % stride === 0);
  const rows = [
    ...shown.map(({ time, values }) => ({ of: "reference", time, values })),
    ...(answers?.divided ?? []).map(({ time, values }) => ({ of: "several calls", time, values })),
    ...(answers?.whole ? [{ of: "one call", time: family.seconds, values: answers.whole }] : []),
    ...(answers ? [{ of: "a node", time: family.seconds, values: answers.node }] : []),
  ];
  for (const { of, time, values } of rows) {
    const cells = Object.keys(reference[0].values).map((name) => `${name} ${values[name]?.toPrecision(5)}`);
    console.log(`${of} at ${time.toPrecision(4)} s: ${cells.join(", ")}`);
  }
}

const product = build === undefined ? undefined : (await import(pathToFileURL(build).href)).Cheproo;
const table: Record<string, Record<string, number>> = {};
for await (const trial of trials(only ?? from, only === undefined ? count : 1, product)) {
  const { seed, family, reference, answers, faults } = trial;
  const verdict = !answers ? "failed" : faults.length ? "wrong" : "right";
  table[family.name] ??= { right: 0, wrong: 0, failed: 0, "reference reached the end": 0 };
  table[family.name][verdict]++;
  if (reference[reference.length - 1].time === family.seconds) table[family.name]["reference reached the end"]++;
  if (only !== undefined) describe(trial);
  else if ((seed + 1 - from) % 1000 === 0) console.error(`${seed + 1 - from} done: ${JSON.stringify(table)}`);
  if (verdict === "right") continue;
  process.exitCode = 1;
  console.log(
    `${seed} (${family.name}) ${verdict}: ${faults.join("; ").slice(0, only === undefined ? 300 : undefined)}`,
  );
}
console.table(table);
const { user, system } = process.cpuUsage();
console.log(`${((user + system) / 1e6).toFixed(0)} s of CPU`);
