#!/usr/bin/env node
// The commands and their options. Each command's work is imported when it runs, so that start-up stays short.
import { Command, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { DIAGRAM_FLAGS } from "../diagram/flags.js";
import { SHEET_FLAGS } from "../sheet/flags.js";
import { relaunchIfLimited } from "./address-limit.js";
import { choice, places, portNumber, positiveInteger, repeated, taskShare, withFlags } from "./arguments.js";
import { fail } from "./exit.js";
import { TABLES } from "./result-files.js";

const solverOption = () =>
  choice("--solver <name>", "couple transport and chemistry this way, whatever the file says", ["snia", "sia", "dsa"]);

const databaseOption = () => new Option("--database <name|file>", "for PHREEQC input: dilute, brine, or a file");
const takesPhreeqc = async (file: string, options: object) =>
  (await import("./input-kind.js")).takesPhreeqc(file, options);

const program = new Command("cheproo")
  .description("Geochemistry and reactive transport: speciation, reaction paths and columns.")
  .version(manifest.version)
  .showHelpAfterError("Add --help to see what is accepted.")
  .addHelpText("after", "\nExit status: 0 done, 1 a calculation failed, 2 bad input or usage.")
  .exitOverride();

program
  .command("run")
  .description("speciate every water, then run every path and the column")
  .argument("<file>", "the problem: XML, PHREEQC input, or a RETRASO che.inp")
  .addOption(databaseOption())
  .option("--out <dir>", "the folder for the CSV files and report.html", "results")
  .addOption(solverOption())
  .option("--threads <n>", "share the column's chemistry among n threads", positiveInteger)
  .option("--all", "write every result column, whatever <output> says")
  .option("--checkpoint <file>", "save the column's state there as it goes")
  .option("--checkpoint-every <steps>", "time steps between checkpoints", positiveInteger)
  .option("--restart <file>", "resume the column from a checkpoint")
  .action(async (file, options) =>
    (await takesPhreeqc(file, options))
      ? (await import("./phreeqc.js")).runPhreeqc(file, options)
      : (await import("./run.js")).run(file, options),
  );

program
  .command("phreeqc")
  .description("run PHREEQC input as PHREEQC's own command does, with its files in the current folder")
  .argument("<input>", "the input")
  .argument("[output]", "the listing (default: the input's name with .out added)")
  .argument("[database]", "dilute, brine, or a file (default: the one that DATABASE names, or PHREEQC_DATABASE)")
  .option("--threads <n>", "share the cells of a column among n threads", positiveInteger)
  .action(async (input, output, database, options) =>
    (await import("./phreeqc.js")).phreeqc(input, output, { ...options, database }),
  );

program
  .command("check")
  .description("list every fault of a problem, or show it as understood, without solving")
  .argument("<file>", "the problem")
  .addOption(databaseOption())
  .action(async (file, options) =>
    (await takesPhreeqc(file, options))
      ? (await import("./phreeqc.js")).checkPhreeqc(file, options)
      : (await import("./check.js")).check(file),
  );

program
  .command("sweep")
  .description("run a problem once for each row of a table, on all cores or across a cluster")
  .argument("<file>", "the problem, or PHREEQC input with placeholders")
  .argument("[cases]", "a CSV table whose columns name the values to override")
  .option("--list", "show the names that a column may have")
  .option("--out <dir>", "the folder for sweep.csv and the finished rows", "sweep")
  .addOption(choice("--table <name>", "the results to keep", TABLES))
  .option("--at <places>", "the rows to keep: all, end, or a list of times, steps or distances", places)
  .addOption(solverOption())
  .option("--all", "write every result column, whatever <output> says")
  .addOption(databaseOption())
  .option("--selected-output <n>", "for PHREEQC input: the results to keep, if it writes several", positiveInteger)
  .option("--threads <n>", "cases to run at once (default: this task's cores)", positiveInteger)
  .option("--task <i/n>", "do share i of n (default: as mpirun, srun or a Slurm job array says)", taskShare)
  .option("--collect", "run nothing, and merge the rows that are there")
  .action(async (file, cases, options) => (await import("./sweep/sweep.js")).sweep(file, cases, options));

program
  .command("fit")
  .description("adjust values of a problem until its results match observations")
  .argument("<file>", "the problem, or PHREEQC input with placeholders")
  .argument("[observations...]", "CSV tables of what was measured, and where")
  .option("--adjust <name[=low:high]>", "a value to fit, also as name=low:start:high; may be repeated", repeated)
  .option("--list", "show the names of the values")
  .option("--sd <deviation>", "of the observations that state none, such as 3%, 0.05 or 3%+1e-6")
  .option("--out <dir>", "the folder for the estimates, the plots and the fitted problem", "fit")
  .addOption(databaseOption())
  .addOption(solverOption())
  .option("--threads <n>", "runs to make at once (default: this task's cores)", positiveInteger)
  .option("--iterations <n>", "give up after this many", positiveInteger, 50)
  .action(async (file, tables, options) => (await import("./fit/fit.js")).fit(file, tables, options));

program
  .command("convert")
  .description("write a RETRASO che.inp, with what it takes from its databases, as one cheproo.xml")
  .argument("<file>", "the che.inp or cheproo.inp")
  .requiredOption("--out <dir>", "the folder for cheproo.xml")
  .option("--force", "replace a cheproo.xml that is there")
  .action(async (file, options) => (await import("./convert.js")).convert(file, options));

const speciate = program
  .command("speciate")
  .description("speciate a laboratory's sheet of analyses")
  .argument("<analyses>", "the sheet, as CSV or xlsx")
  .option("--database <name|file>", "dilute, brine, or a file in PHREEQC's format", "dilute")
  .option("--out <file>", "the results, as .csv or .xlsx; the report goes beside them, as .html", "speciated.csv")
  .action(async (file, options) => (await import("./speciate.js")).speciate(file, options));
withFlags(speciate, SHEET_FLAGS);

const diagram = program
  .command("diagram")
  .description("draw where each species or mineral of an element predominates, as in an Eh-pH diagram")
  .argument("<element>", "an element such as Fe, or one valence state such as Fe(3)")
  .option("--database <name|file>", "dilute, brine, or a file in PHREEQC's format", "dilute")
  .option("--out <dir>", "the folder for diagram.svg, the CSV files and report.html", "diagram")
  .action(async (element, options) => (await import("./diagram.js")).diagram(element, options));
withFlags(diagram, DIAGRAM_FLAGS)
  .optionsGroup("To plot samples, read as cheproo speciate reads them:")
  .option("--samples <analyses>", "a laboratory's sheet");
withFlags(diagram, SHEET_FLAGS);

program
  .command("database")
  .description("list what a database holds")
  .argument("<database>", "dilute, brine, or a file in PHREEQC's format")
  .argument("[pattern]", "show the reactions that hold this text; with *, those whose whole name matches")
  .action(async (database, pattern) => (await import("./database.js")).listDatabase(database, pattern));

program
  .command("bindings")
  .description("write the sources that link cheproo into a host in C, Fortran or Python")
  .argument("<dir>", "the folder for them")
  .action(async (folder) => (await import("./bindings.js")).writeBindings(folder));

program
  .command("init")
  .description("copy an example to start from")
  .argument("[example]", "its name", "wad")
  .option("--out <dir>", "the folder to copy it to", ".")
  .option("--list", "list the examples")
  .action(async (example, options) => (await import("./init.js")).init(example, options));

program
  .command("playground")
  .description("serve the playground, to this computer only")
  .option("--port <n>", "the port; 0 takes any that is free (default: 8420, if it is free)", portNumber)
  .action(async (options) => (await import("./playground.js")).playground(options));

// A reader that has seen enough, as `head` does, is no error.
process.stdout.on("error", (error: NodeJS.ErrnoException) => error.code === "EPIPE" || fail(error));

await relaunchIfLimited()
  .then((done) => (done ? undefined : program.parseAsync()))
  .catch(fail);
