// Checks or runs each kind of input, in the playground's worker, by the same code as its command.
import { Cheproo } from "../cheproo.js";
import { Conditions } from "../diagram/conditions.js";
import { databaseOf, diagramOf } from "../diagram/diagram.js";
import { DIAGRAM_FLAGS, optionsOfFlags } from "../diagram/flags.js";
import { diagramContent, diagramFiles } from "../diagram/outputs.js";
import { withSamples } from "../diagram/samples.js";
import { csvLine } from "../formats/csv.js";
import { checkWorkbookSize } from "../formats/workbook-writer.js";
import { Phreeqc } from "../phreeqc/phreeqc.js";
import { Faults, InputError } from "../problem/errors.js";
import { phreeqcContent, runContent, sheetContent } from "../report/content.js";
import { SHEET_FLAGS } from "../sheet/flags.js";
import { SheetRun } from "../sheet/run.js";
import type { Database } from "../thermo/database.js";
import { databaseName, type Task, valuesOf } from "./commands.js";
import { databasesIn, lastPart } from "./file-kinds.js";
import { bytesOf, type Input } from "./input.js";
import type { Finished, Progress } from "./messages.js";

export interface Context {
  input: Input;
  /** The input's files, to be read from here, so that it is known which are used. */
  files: Record<string, string>;
  onProgress(progress: Progress): void;
}

/** Reads the input, and gives the function that solves it. `failures` are those that have a place in the input. */
type Prepare = (context: Context) => Promise<() => Promise<Finished & { failures?: Error[] }>>;

/** The library takes fewer for a short column, and one where the page is not cross-origin isolated. */
const THREADS = Math.min(4, navigator.hardwareConcurrency || 1);
/** A column that prints every cell at every shift could fill the page's memory. */
const MAX_LISTING_CHARACTERS = 20_000_000;
const REPORT = "report.html";

const problem: Prepare = async ({ input: { main }, files, onProgress }) => {
  const chemistry = await Cheproo.load(main, { files });
  return async () => {
    const { problem, system } = chemistry;
    const results = await chemistry.run({ threads: THREADS, onProgress });
    const { warnings: _, failures, ...tables } = results;
    const written = Object.entries(tables).flatMap(([name, table]): Finished["files"] =>
      table ? [[`${name}.csv`, table]] : [],
    );
    if (failures.length) written.push(["failures.txt", failures.map(({ message }) => `${message}\n`).join("")]);
    const content = runContent(results, { title: problem.name ?? main, problem, system });
    return { content, files: written, report: REPORT, failures };
  };
};

/** Where the input names no database, one that is among the files is taken. */
const phreeqc: Prepare = async ({ input, files }) => {
  const [file, text] = [input.main, files[input.main]];
  const loaded = await Phreeqc.loadFor(text, { file, files, databases: databasesIn(input).at(-1), threads: THREADS });
  await loaded.check(text, { file });
  return async () => {
    let listing = "";
    const onListing = (piece: string): void => {
      if (listing.length >= MAX_LISTING_CHARACTERS) return;
      listing += piece;
      if (listing.length >= MAX_LISTING_CHARACTERS)
        listing += "\nThe playground keeps no more of the listing than this.\n";
    };
    const results = await loaded.run(text, { file, onListing }).finally(() => loaded.close());
    const written: Finished["files"] = results.files.map(({ name, text }) => [lastPart(name), text]);
    written.push([`${lastPart(file)}.out`, listing]);
    return { content: phreeqcContent(results, file), files: written, report: REPORT, failures: results.failures };
  };
};

const openDatabase = ({ input, files }: Context): Promise<Database> =>
  databaseOf({ element: "", database: databaseName(input), files });

function openSheet({ input }: Context, database: Database): Promise<SheetRun> {
  const bytes = bytesOf(input, input.main);
  return SheetRun.open(() => [bytes], input.main, database, valuesOf(SHEET_FLAGS, input));
}

function fitsWorkbook({ size }: SheetRun): boolean {
  const faults = new Faults();
  faults.attempt(() => checkWorkbookSize(size.rows, size.columns, ""));
  return !faults.errors.length;
}

const sheet: Prepare = async (context) => {
  const run = await openSheet(context, await openDatabase(context));
  return async () => {
    const lines: string[] = [];
    const workbook: Finished["workbook"] = fitsWorkbook(run) ? [] : undefined;
    const outcome = await run.speciate({
      row(cells) {
        lines.push(csvLine(cells));
        workbook?.push(workbook.length ? run.typed(cells) : [...cells]);
      },
      progress: (fraction) => context.onProgress({ task: "samples", fraction }),
    });
    const content = sheetContent(outcome, context.input.main);
    return { content, files: [["speciated.csv", lines.join("")]], report: "speciated.html", workbook };
  };
};

const diagram: Prepare = async (context) => {
  const { input } = context;
  const element = String(input.flags?.element ?? "").trim();
  if (!element) throw new InputError("USAGE", "A diagram needs an element. Give one, such as Fe.");
  const options = optionsOfFlags(element, valuesOf(DIAGRAM_FLAGS, input));
  const database = await openDatabase(context);
  // Faults in the axes and the conditions show here, before anything is solved.
  new Conditions(database, options);
  const run = input.main ? await openSheet(context, database) : undefined;
  return async () => {
    const plain = diagramOf(database, options);
    const { diagram, samples } = run
      ? withSamples(plain, await run.speciate({ row() {} }))
      : { diagram: plain, samples: [] };
    return {
      content: diagramContent(diagram, samples),
      files: Object.entries(diagramFiles(diagram, samples)),
      report: REPORT,
    };
  };
};

export const TASKS: Record<Task, Prepare> = { problem, phreeqc, sheet, diagram };
