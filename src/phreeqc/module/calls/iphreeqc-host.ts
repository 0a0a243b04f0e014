// An instance of IPhreeqc: it runs input, and keeps the tables and the texts of its latest run.
import { createFiles } from "../../../formats/files.js";
import type { DatabaseFile } from "../../../formats/phreeqc/database-file.js";
import { InputError } from "../../../problem/errors.js";
import { DEFAULT_DUMP_FILE } from "../../output/read-dump.js";
import { defaultFile } from "../../output/read-selection.js";
import type { SelectedTable } from "../../output/recorder.js";
import type { RowReader } from "../../output/selected-output.js";
import { Interpreter, type Listing, type Run } from "../interpreter.js";
import type { HostIo } from "./instance.js";
import { warningText } from "./module-host.js";

/** One kind of output: whether it goes to a file and to a string, and what the latest run gave it. */
export interface Stream {
  fileOn: boolean;
  stringOn: boolean;
  fileName: string;
  text: string;
}

export interface Selected extends Stream {
  /** The first line of its file. */
  headingLine: string;
  headings: string[];
  rows: SelectedTable["rows"];
}

/** An interpreter of a reaction module, which must know when its cells may change. */
export interface Borrowed {
  interpreter(): Interpreter;
  run(text: string, file: string, listing?: Listing): Promise<Run>;
}

export class IPhreeqcHost {
  readonly streams: Readonly<Record<"Output" | "Error" | "Log" | "Dump", Stream>>;
  errorOn = true;
  warnings = "";
  userNumber = 1;
  accumulated = "";
  /** The next line that is accumulated starts afresh. */
  hasRunAccumulated = false;
  private own?: Interpreter;
  private readonly outputs = new Map<number, Selected>();

  /** `id` is in the names of its files. */
  constructor(
    readonly io: HostIo,
    private readonly id: number,
    private readonly borrowed?: Borrowed,
  ) {
    const stream = (fileName: string, stringOn = false): Stream => ({ fileOn: false, stringOn, fileName, text: "" });
    this.streams = {
      Output: stream(`phreeqc.${id}.out`),
      Error: stream(`phreeqc.${id}.err`, true),
      Log: stream(`phreeqc.${id}.log`),
      Dump: stream(`dump.${id}.out`),
    };
  }

  get interpreter(): Interpreter {
    const interpreter = this.borrowed?.interpreter() ?? this.own;
    if (interpreter) return interpreter;
    throw new InputError("NOT_DEFINED", "No database is loaded. Load one first.");
  }

  /** The numbers of the selected outputs. */
  get numbers(): number[] {
    return this.borrowed || this.own ? this.interpreter.context.output.readers().map(({ number }) => number) : [];
  }

  selected(number = this.userNumber): Selected {
    const fileName = `selected_${number}.${this.id}.out`;
    const output = this.outputs.get(number) ?? {
      fileOn: false,
      stringOn: false,
      fileName,
      text: "",
      headingLine: "",
      headings: [],
      rows: [],
    };
    this.outputs.set(number, output);
    return output;
  }

  /** Returns the count of errors. As in IPhreeqc, the selected output, the dump and the accumulated lines start afresh. */
  load(open: () => Promise<DatabaseFile>): Promise<number> {
    return this.attempt(async () => {
      if (this.borrowed)
        throw new InputError("UNSUPPORTED", "An instance of a reaction module takes the module's database.");
      await this.close();
      [this.own, this.userNumber, this.accumulated, this.streams.Dump.text] = [undefined, 1, "", ""];
      this.own = new Interpreter(await open(), createFiles());
    });
  }

  /** Returns the count of errors. */
  run(read: () => Promise<string>, file: string): Promise<number> {
    return this.attempt(async () => {
      const { Output: output } = this.streams;
      const listing = (text: string): void => {
        output.text += text;
      };
      const runner = this.borrowed ?? this.interpreter;
      const run = await runner.run(await read(), file, output.fileOn || output.stringOn ? listing : undefined);
      this.warnings = run.warnings.map(warningText).join("");
      this.takeOutput(run);
      if (run.failure) throw run.failure;
    });
  }

  async close(): Promise<void> {
    await this.own?.close();
  }

  private async attempt(work: () => Promise<void>): Promise<number> {
    const { Output: output, Error: errors, Log: log } = this.streams;
    let count = 0;
    this.warnings = "";
    for (const stream of [output, errors, log]) stream.text = "";
    for (const selected of this.outputs.values()) Object.assign(selected, { text: "", headings: [], rows: [] });
    try {
      await work();
    } catch (error) {
      const lines = (error instanceof Error ? error.message : String(error)).split("\n");
      count = lines.length;
      errors.text = this.errorOn ? lines.map((line) => `ERROR: ${line}\n`).join("") : "";
      output.text += errors.text;
    }
    for (const { fileOn, fileName, text } of [output, log, { ...errors, text: this.warnings + errors.text }])
      if (fileOn) this.io.write(fileName, text, false);
    return count;
  }

  /** A file that the input names has that name. The others have the host's. */
  private takeOutput({ files }: Run): void {
    const { output } = this.interpreter.context;
    const tables = output.tables();
    for (const reader of output.readers()) {
      const own = tables.filter(({ number }) => number === reader.number);
      const selected = Object.assign(this.selected(reader.number), joined(own, reader));
      const name = own[own.length - 1].file;
      const { text = "", append = true } = files.find((file) => file.name === name) ?? {};
      if (!append) selected.headingLine = text.slice(0, text.indexOf("\n") + 1);
      if (name !== defaultFile(reader.number)) selected.fileName = name;
      selected.text = append ? selected.headingLine + text : text;
      if (selected.fileOn) this.io.write(selected.fileName, selected.text, false);
    }
    const { Dump: dump } = this.streams;
    for (const { name, text, append } of files.filter(({ name }) => !tables.some(({ file }) => file === name))) {
      if (name !== DEFAULT_DUMP_FILE) dump.fileName = name;
      if (dump.stringOn) dump.text = append ? dump.text + text : text;
      if (dump.fileOn) this.io.write(dump.fileName, text, append);
    }
  }
}

/**
 * The tables of one number as IPhreeqc has them: one, whose headings state units, and in which equal headings are one
 * column. Without rows it has no headings, and with rows it has all those of USER_PUNCH.
 */
function joined(all: readonly SelectedTable[], reader: RowReader): Pick<Selected, "headings" | "rows"> {
  const tables = all.filter(({ rows }) => rows.length);
  const named = tables.map(({ headings }) =>
    headings.map((heading, k) => (reader.headings[k]?.startsWith(`${heading}(`) ? reader.headings[k] : heading)),
  );
  const headings = [...new Set([...named.flat(), ...(all.at(-1)?.rows.length ? reader.userHeadings : [])])];
  const rows = tables.flatMap((table, t) => {
    const places = headings.map((heading) => named[t].lastIndexOf(heading));
    return table.rows.map((row) => places.map((place) => row[place] ?? null));
  });
  return { headings, rows };
}
