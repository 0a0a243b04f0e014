// One of the instances that run PHREEQC input for a host. PhreeqcRM has three, and IPhreeqc is one.
import type { Files } from "../../formats/files.js";
import type { DatabaseFile } from "../../formats/phreeqc/database-file.js";
import type { InputError, SolveError } from "../../problem/errors.js";
import { asText } from "../output/page.js";
import type { Context } from "../run/context.js";
import { Session, type Warning } from "../run/session.js";
import type { WrittenFile } from "../run/written-files.js";

export type Listing = (text: string) => void;

export interface Run {
  readonly files: WrittenFile[];
  readonly warnings: Warning[];
  readonly failure?: InputError | SolveError;
}

export class Interpreter {
  private readonly session: Session;

  constructor(database: DatabaseFile, files: Files, threads?: number) {
    this.session = new Session(database, files, threads);
  }

  get context(): Context {
    return this.session.context;
  }

  get database(): DatabaseFile {
    return this.session.database;
  }

  /** Bad input rejects, and changes nothing. As in IPhreeqc, each run counts its simulations from 1. */
  async run(text: string, file: string, listing?: Listing): Promise<Run> {
    const { session } = this;
    const preview = await session.preview(text, file);
    session.context.simulation = 0;
    const failure = await session.run(preview, listing && asText(listing));
    return { files: session.written.take(), warnings: this.takeWarnings(), failure };
  }

  /** Does work of the host's own as one simulation, whose output goes to `listing`. */
  async simulate(work: () => Promise<void>, listing?: Listing): Promise<void> {
    const { session, database } = this;
    const failure = await session.perform(() => {
      session.context.output.beginSimulation({ number: 1, database });
      return work();
    }, listing && asText(listing));
    if (failure) throw failure;
  }

  takeWarnings(): Warning[] {
    return this.session.warnings.splice(0);
  }

  close(): Promise<void> {
    return this.context.chemistry.close();
  }
}
