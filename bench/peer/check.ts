// Compares cheproo with PHREEQC on seeded random problems: `npm run check:peer -- FOLDER --count 20000`.
// Exits with 1 if a difference is left unexplained, and with 2 if PHREEQC or the databases are not found.
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Command, InvalidArgumentError } from "commander";
import { cheprooInput } from "./cheproo-input.js";
import { FAILURES, VERDICTS } from "./judge.js";
import { Peer, whyNoPeer } from "./peer.js";
import { phreeqcInput } from "./phreeqc-input.js";
import { type Trial, trials } from "./trials.js";

function whole(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

const command = new Command("check:peer")
  .argument("[databases...]", "database files, or folders of *.dat files (default: the built-in databases)")
  .option("--from <seed>", "the first seed", whole, 0)
  .option("--count <n>", "how many problems", whole, 1000)
  .option("--only <seed>", "replay one problem, and print both codes' inputs", whole)
  .option("--show <n>", "problems to print for each database and outcome that is a failure", whole, 3)
  .option("--verbose", "print as many of each other outcome too")
  .parse();
const { from, count, only, show, verbose } = command.opts<{
  from: number;
  count: number;
  only?: number;
  show: number;
  verbose?: boolean;
}>();

function refuse(message: string): never {
  return command.error(message, { exitCode: 2 });
}

function databasesIn(path: string): string[] {
  if (!existsSync(path)) refuse(`${path} does not exist.`);
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path).filter((name) => /\.dat$/i.test(name));
  if (!names.length) refuse(`${path} holds no *.dat file.`);
  return names.sort().map((name) => join(path, name));
}

function printInputs({ system, problem }: Trial): void {
  if (!system || !problem) return;
  console.log(`# PHREEQC's input, for ${system.catalog.file}\n${phreeqcInput(system, problem)}`);
  console.log(`# cheproo's input, for Cheproo.create\n${JSON.stringify(cheprooInput(system, [problem]))}\n`);
}

const paths = command.args.length ? command.args : [fileURLToPath(new URL("../../databases", import.meta.url))];
const files = paths.flatMap(databasesIn);
const absence = whyNoPeer();
if (absence) refuse(absence);

const started = performance.now();
const peer = new Peer();
const table: Record<string, Record<string, number>> = {};
const all: Record<string, number> = {};
try {
  for await (const trial of trials(peer, files, only ?? from, only === undefined ? count : 1)) {
    const { seed, database, verdict, detail = "" } = trial;
    table[database] ??= {};
    for (const tally of [table[database], all]) tally[verdict] = (tally[verdict] ?? 0) + 1;
    const isFailure = FAILURES.includes(verdict);
    if (isFailure) process.exitCode = 1;
    const head = `${seed} (${database}) ${verdict}`;
    if (only !== undefined) {
      printInputs(trial);
      console.log(`${head}\n${detail}`);
    } else if (detail && (isFailure || verbose || verdict === "unsupported") && table[database][verdict] <= show) {
      console.log(`${head}: ${detail.replace(/\s+/g, " ").slice(0, 400)}`);
    }
  }
} finally {
  await peer.close();
}
if (only === undefined) {
  const columns = VERDICTS.filter((verdict) => all[verdict] || FAILURES.includes(verdict));
  console.table({ ...table, all }, columns);
  console.log(`${((performance.now() - started) / 1000).toFixed(0)} s`);
}
