#!/usr/bin/env node
// The commands and their options. Each command's work is imported when it runs, so that start-up stays short.
import { Command, InvalidArgumentError, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { fail } from "./exit.js";

function positiveInteger(text: string): number {
  if (!/^0*[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError("Give a whole number, 1 or more.");
  return Number(text);
}

const SOLVERS = ["snia", "sia", "dsa"];

function solverOption(): Option {
  return new Option("--solver <name>", "couple transport and chemistry this way, whatever the file says")
    .choices(SOLVERS)
    .argParser((text) => {
      if (!SOLVERS.includes(text.toLowerCase())) throw new InvalidArgumentError(`Choose from ${SOLVERS.join(", ")}.`);
      return text.toLowerCase();
    });
}

const program = new Command("cheproo")
  .description("Geochemistry and reactive transport: speciation, reaction paths and columns.")
  .version(manifest.version)
  .showHelpAfterError("Add --help to see what is accepted.")
  .addHelpText("after", "\nExit status: 0 done, 1 a calculation failed, 2 bad input or usage.")
  .exitOverride();

program
  .command("run")
  .description("speciate every water, then run every path and the column")
  .argument("<file>", "the problem: XML, or a RETRASO che.inp")
  .option("--out <dir>", "the folder for the CSV files and report.html", "results")
  .addOption(solverOption())
  .option("--threads <n>", "share the column's chemistry among n threads", positiveInteger)
  .option("--all", "write every result column, whatever <output> says")
  .option("--checkpoint <file>", "save the column's state there as it goes")
  .option("--checkpoint-every <steps>", "time steps between checkpoints", positiveInteger)
  .option("--restart <file>", "resume the column from a checkpoint")
  .action(async (file, options) => (await import("./run.js")).run(file, options));

// A reader that has seen enough, as `head` does, is no error.
process.stdout.on("error", (error: NodeJS.ErrnoException) => error.code === "EPIPE" || fail(error));

await program.parseAsync().catch(fail);
