import { createFiles, type FileContents } from "../formats/files.js";
import { badArgument, checkKeys, checkOptional, checkSignal, WHOLE } from "../problem/arguments.js";
import type { InputError, SolveError } from "../problem/errors.js";
import { checkLimit } from "../problem/limits.js";
import type { Graph } from "./output/graph-data.js";
import { asText } from "./output/page.js";
import type { SelectedTable } from "./output/recorder.js";
import { findDatabase, loadDatabase } from "./run/locate.js";
import { Session, type Warning } from "./run/session.js";
import type { WrittenFile } from "./run/written-files.js";

export interface PhreeqcOptions {
  /** Contents by file name, read in place of the disk or the network: the database, and what INCLUDE$ names. */
  files?: FileContents;
  /** Threads that share the cells of a column, or the steps of a reaction. */
  threads?: number;
}

export interface InputOptions {
  /** What messages call the input. Included files are looked for beside it. */
  file?: string;
}

export interface FindOptions extends PhreeqcOptions, InputOptions {
  /** A database, or a folder of them, to look in as the command does in PHREEQC_DATABASE. */
  databases?: string;
}

export interface PhreeqcRunOptions extends InputOptions {
  /** Gets the listing piece by piece. Without it no listing is worked out, which is faster. */
  onListing?: (text: string) => void;
  signal?: AbortSignal;
}

export interface PhreeqcResults {
  /** The rows that this run added to each SELECTED_OUTPUT. */
  readonly tables: SelectedTable[];
  /** The curves that this run added to each USER_GRAPH. */
  readonly graphs: Graph[];
  /** Selected output and dumps, as PHREEQC would write them. The library writes nothing to disk. */
  readonly files: WrittenFile[];
  readonly warnings: Warning[];
  /** What stopped the run, if anything did. The tables keep the rows before it. */
  readonly failures: (InputError | SolveError)[];
}

export interface PhreeqcCheck {
  /** The name of the database. */
  readonly database: string;
  readonly simulations: number;
  readonly warnings: Warning[];
  /** False if the input includes a file that it writes itself, so that what follows could not all be checked. */
  readonly complete: boolean;
}

const UNNAMED = "input";

function checkOptions(call: string, options: PhreeqcOptions, more: readonly string[] = []): void {
  checkKeys(call, options, ["files", "threads", ...more]);
  checkOptional("threads", options.threads, WHOLE);
  checkLimit("threads", options.threads ?? 1);
  if (options.files !== undefined && typeof options.files !== "object") {
    throw badArgument("files must be an object that holds the contents of each file by its name.");
  }
}

function checkText(text: string, file: string): void {
  if (typeof text !== "string") throw badArgument("The input must be a string that holds its text.");
  checkLimit("fileBytes", text.length, { file });
}

/** Runs PHREEQC input. Solutions, reactants, species and output definitions stay from one run to the next. */
export class Phreeqc {
  private busy = false;

  private constructor(
    /** @internal */
    readonly session: Session,
    private readonly notes: Warning[] = [],
  ) {}

  /** `database` is the path or URL of a database in PHREEQC's format, or the built-in `dilute` or `brine`. */
  static async load(database: string | URL, options: PhreeqcOptions = {}): Promise<Phreeqc> {
    checkOptions("load", options);
    const files = createFiles(options.files);
    return new Phreeqc(new Session(await loadDatabase(files, String(database)), files, options.threads));
  }

  /** Loads the database that an input's DATABASE names, or else a phreeqc.dat that is near, or else `dilute`. */
  static async loadFor(text: string, options: FindOptions = {}): Promise<Phreeqc> {
    checkOptions("loadFor", options, ["file", "databases"]);
    const { file = UNNAMED, databases, threads } = options;
    checkText(text, file);
    const files = createFiles(options.files);
    const { database, note } = await findDatabase(files, text, file, databases);
    return new Phreeqc(new Session(database, files, threads), note ? [{ message: note }] : []);
  }

  /** Rejects with every fault of an input, and solves nothing. */
  async check(text: string, options: InputOptions = {}): Promise<PhreeqcCheck> {
    checkKeys("check", options, ["file"]);
    const { file = UNNAMED } = options;
    checkText(text, file);
    const { simulations, complete } = await this.session.preview(text, file);
    const warnings = [...this.notes, ...simulations.flatMap((simulation) => simulation.warnings)];
    return { database: this.session.database.name, simulations: simulations.length, warnings, complete };
  }

  /** Bad input rejects, and changes nothing. A calculation that fails ends the run, and is in the results' `failures`. */
  async run(text: string, options: PhreeqcRunOptions = {}): Promise<PhreeqcResults> {
    checkKeys("run", options, ["file", "onListing", "signal"]);
    const { onListing, ...others } = options;
    return this.runListing(text, others, onListing && asText(onListing));
  }

  /** @internal As `run`, with the listing in UTF-8. */
  async runListing(
    text: string,
    { file = UNNAMED, signal }: Omit<PhreeqcRunOptions, "onListing">,
    listing?: (bytes: Uint8Array) => void,
  ): Promise<PhreeqcResults> {
    checkText(text, file);
    checkSignal(signal);
    if (this.busy) throw badArgument("A run is under way. Await it before the next, or load a second instance.");
    this.busy = true;
    try {
      return this.takeResults(await this.session.run(await this.session.preview(text, file), listing, signal));
    } finally {
      this.busy = false;
    }
  }

  /** @internal What the latest run made, even if it was aborted. */
  takeResults(failure?: InputError | SolveError): PhreeqcResults {
    const { context, written, warnings } = this.session;
    return {
      tables: context.output.tables(),
      graphs: context.output.graphs(),
      files: written.take(),
      warnings: [...this.notes.splice(0), ...warnings],
      failures: failure ? [failure] : [],
    };
  }

  /** Stops the worker threads, if there are any. */
  close(): Promise<void> {
    return this.session.context.chemistry.close();
  }
}
