// Compares cheproo with PHREEQC on seeded random problems, and on random PHREEQC inputs that both run as they are:
// `npm run check:peer -- FOLDER --count 20000`.
// Exits with 1 if a difference is left unexplained, and with 2 if PHREEQC or the databases are not found.
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Command, InvalidArgumentError } from "commander";
import { cheprooInput } from "./cheproo-input.js";
import { type InputTrial, inputTrials } from "./inputs/trials.js";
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
  .option("--inputs <n>", "how many PHREEQC inputs to run as they are (default: a tenth of the count)", whole)
  .option("--only-input <seed>", "replay one of those, and print it", whole)
  .option("--show <n>", "problems to print for each database and outcome that is a failure", whole, 3)
  .option("--verbose", "print as many of each other outcome too")
  .parse();
const {
  from,
  count,
  inputs = Math.ceil(count / 10),
  only,
  onlyInput,
  show,
  verbose,
} = command.opts<{
  from: number;
  count: number;
  inputs?: number;
  only?: number;
  onlyInput?: number;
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

function printInputs(trial: Trial | InputTrial): void {
  if ("input" in trial) console.log(trial.input);
  const { system, problem } = trial as Trial;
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
const replay = (only ?? onlyInput) !== undefined;

async function* allTrials(): AsyncGenerator<Trial | InputTrial> {
  if (onlyInput === undefined) yield* trials(peer, files, only ?? from, replay ? 1 : count);
  if (only === undefined) yield* inputTrials(peer, files, onlyInput ?? from, replay ? 1 : inputs);
}

try {
  for await (const trial of allTrials()) {
    const { seed, database, verdict, detail = "" } = trial;
    table[database] ??= {};
    for (const tally of [table[database], all]) tally[verdict] = (tally[verdict] ?? 0) + 1;
    const isFailure = FAILURES.includes(verdict);
    if (isFailure) process.exitCode = 1;
    const head = `${seed} (${database}) ${verdict}`;
    if (replay) {
      printInputs(trial);
      console.log(`${head}\n${detail}`);
    } else if (detail && (isFailure || verbose || verdict === "unsupported") && table[database][verdict] <= show) {
      console.log(`${head}: ${detail.replace(/\s+/g, " ").slice(0, 400)}`);
    }
  }
} finally {
  await peer.close();
}
if (!replay) {
  const columns = VERDICTS.filter((verdict) => all[verdict] || FAILURES.includes(verdict));
  console.table({ ...table, all }, columns);
  console.log(`${((performance.now() - started) / 1000).toFixed(0)} s`);
}
