// A run of inputs, one after another, in which each finds what those before it left.
import type { Files } from "../../formats/files.js";
import { splitStatements } from "../../formats/phreeqc/blocks.js";
import type { DatabaseFile } from "../../formats/phreeqc/database-file.js";
import { Faults, InputError, type Location, SolveError } from "../../problem/errors.js";
import { LIMITS } from "../../problem/limits.js";
import type { Statement } from "../../thermo/source.js";
import { Chemistry } from "../chemistry/chemistry.js";
import type { Notes } from "../input/options.js";
import { type Include, Source } from "../input/source.js";
import { filesWrittenBy, readOutputBlock } from "../output/definitions.js";
import { Output } from "../output/output.js";
import { Page } from "../output/page.js";
import type { GraphDefinition } from "../output/read-graph.js";
import { NO_COLUMNS } from "../transport/settings.js";
import type { Context } from "./context.js";
import { readIncluded } from "./locate.js";
import { Preparation, type Prepared, type Setting } from "./preparation.js";
import { runSimulation } from "./simulation.js";
import { Store } from "./store.js";
import { fileKey, WrittenFiles } from "./written-files.js";

export interface Warning {
  readonly message: string;
  readonly at?: Location;
}

/** An input as it is known before anything is solved. */
export interface Preview {
  readonly statements: readonly Statement[];
  /** Each with the warnings of its reading. */
  readonly simulations: readonly (Prepared & { readonly warnings: readonly Warning[] })[];
  /** False if it includes a file that it has yet to write. */
  readonly complete: boolean;
}

/** Each fault once, by file and line, and no more than are worth reading. */
function throwSorted(errors: readonly InputError[]): void {
  const distinct = [...new Map(errors.map((error) => [error.message, error])).values()];
  const files = [...new Set(distinct.map(({ at }) => at?.file))];
  distinct.sort(
    (a, b) => files.indexOf(a.at?.file) - files.indexOf(b.at?.file) || (a.at?.line ?? 0) - (b.at?.line ?? 0),
  );
  const faults = new Faults();
  faults.errors.push(...distinct.slice(0, LIMITS.faults));
  faults.throwIfAny();
}

export class Session {
  readonly written = new WrittenFiles();
  readonly context: Context;
  /** Those of the latest run. */
  warnings: Warning[] = [];
  private page?: Page;
  private setting: Setting;

  constructor(
    database: DatabaseFile,
    private readonly files: Files,
    threads?: number,
  ) {
    const page = (): Page | undefined => this.page;
    const output = new Output({
      open: (file, append) => this.written.open(file, append),
      write: (file, text) => this.written.write(file, text),
      warn: (message, at) => this.warnings.push(at ? { message, at: { file: at.file, line: at.line } } : { message }),
      get page() {
        return page();
      },
    });
    const faults = new Faults();
    for (const keyword of ["rates", "calculate_values", "mean_gammas"] as const) {
      const statements = database.statements(keyword);
      const heading = { text: keyword, file: database.file };
      if (statements.length)
        output.define(readOutputBlock({ keyword, heading, statements }, { faults, warn: () => {} }, true));
    }
    const chemistry = new Chemistry(database, { threads });
    this.context = { chemistry, output, store: new Store(), simulation: 0, incremental: false, clock: 0 };
    this.setting = { database, columns: NO_COLUMNS };
  }

  get database(): DatabaseFile {
    return this.setting.database;
  }

  private readonly include: Include = async (name, at) => {
    const text = this.written.read(name);
    return text === undefined ? readIncluded(this.files, name, at) : { file: name, text };
  };

  private prepare(
    preparation: Preparation,
    statements: readonly Statement[],
    faults: Faults,
  ): Preview["simulations"][number] {
    const warnings: Warning[] = [];
    const notes: Notes = { faults, warn: (message, at) => warnings.push({ message, at }) };
    return { ...preparation.next(statements, notes), warnings };
  }

  /** Rejects with every fault that can be found without solving. It changes nothing. */
  async preview(text: string, file: string): Promise<Preview> {
    const statements = splitStatements(text, file);
    const preparation = new Preparation(this.setting, this.context.store, this.context.output);
    const errors: InputError[] = [];
    const simulations: Preview["simulations"][number][] = [];
    let complete = true;
    const source = new Source(statements, async (name, at) => {
      const writer = preparation.outputs.findLast((one) => filesWrittenBy(one).map(fileKey).includes(fileKey(name)));
      try {
        if (!writer && this.written.read(name) === undefined) return await readIncluded(this.files, name, at);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        errors.push(error);
      }
      complete = false;
      return undefined;
    });
    for (let next = await source.next(); next && errors.length < LIMITS.faults; next = await source.next()) {
      const faults = new Faults();
      simulations.push(this.prepare(preparation, next, faults));
      // Past a file that is not there to read, only a refusal is certain.
      for (const error of faults.errors) if (complete || error.code === "UNSUPPORTED") errors.push(error);
    }
    throwSorted(errors);
    return { statements, simulations, complete };
  }

  /** Gives the error that stopped it, if one did. `listing` gets UTF-8. */
  run(
    preview: Preview,
    listing?: (bytes: Uint8Array) => void,
    signal?: AbortSignal,
  ): Promise<InputError | SolveError | undefined> {
    const work = async (): Promise<void> => {
      if (preview.complete) for (const simulation of preview.simulations) await this.simulate(simulation);
      else await this.readAndSimulate(preview.statements);
    };
    return this.perform(work, listing, signal);
  }

  /** As `run`, for any work on the context. */
  async perform(
    work: () => Promise<void>,
    listing?: (bytes: Uint8Array) => void,
    signal?: AbortSignal,
  ): Promise<InputError | SolveError | undefined> {
    this.context.output.clear();
    this.warnings = [];
    this.page = listing && new Page(listing);
    this.context.signal = signal;
    try {
      await work();
      return undefined;
    } catch (error) {
      if (error instanceof InputError || error instanceof SolveError) return error;
      throw error;
    } finally {
      this.page?.flush();
    }
  }

  private async readAndSimulate(statements: readonly Statement[]): Promise<void> {
    const preparation = new Preparation(this.setting, this.context.store, this.context.output);
    const source = new Source(statements, this.include);
    for (let next = await source.next(); next; next = await source.next()) {
      const faults = new Faults();
      const simulation = this.prepare(preparation, next, faults);
      throwSorted(faults.errors);
      await this.simulate(simulation);
    }
  }

  /** A graph changes no result, so a file of points that cannot be read is only a warning. */
  private async plotFiles(graph: GraphDefinition): Promise<void> {
    const { output } = this.context;
    for (const { name, at } of graph.files) {
      try {
        output.plotFile(graph, (await this.include(name, at))?.text ?? "");
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        output.warn(`The points in "${name}" are not drawn, since it cannot be read. Put it beside the input.`, at);
      }
    }
  }

  private async simulate({
    input,
    database,
    columns,
    warnings,
    statements,
  }: Preview["simulations"][number]): Promise<void> {
    const { context } = this;
    const { output, chemistry } = context;
    if (database !== this.setting.database) chemistry.useDatabase(database);
    this.setting = { database, columns };
    for (const definition of input.outputs) {
      output.define(definition);
      if (definition.keyword === "user_graph") await this.plotFiles(definition.graph);
    }
    output.beginSimulation({ number: ++context.simulation, title: input.title, database, lines: statements });
    for (const { message, at } of warnings) output.warn(message, at);
    await runSimulation(context, input, columns);
  }
}
