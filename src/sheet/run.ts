// A sheet from its bytes to its results, as the command and the playground both speciate it.
import { type ByteSource, isArchive } from "../formats/rows.js";
import { InputError } from "../problem/errors.js";
import type { SheetResults } from "../report/content.js";
import type { Database } from "../thermo/database.js";
import type { SheetOptions } from "./flags.js";
import { openSheet, type Sheet } from "./sheet.js";
import { Speciation } from "./speciate.js";
import { Tally } from "./tally.js";

/** Where the output table goes. */
export interface RowSink {
  /** Gets the header, and then each row. */
  row(cells: readonly (string | number)[]): void;
  /** Is awaited after each batch of rows, with the share of the sheet that is done. */
  progress?(fraction: number): void | Promise<void>;
}

export type SheetOutcome = Required<SheetResults> & {
  /** How many samples could not be speciated. */
  failed: number;
};

/** Without a leading zero or so many digits that it is a code, and not 1.620, which may be thousands. */
const PLAIN_NUMBER = /^-?(?![1-9]\d{0,2}\.\d{3}$)(0|[1-9]\d{0,8})(\.\d+)?$/;

export class SheetRun {
  private readonly speciation: Speciation;

  private constructor(
    private readonly sheet: Sheet,
    private readonly database: Database,
  ) {
    this.speciation = new Speciation(sheet, database);
  }

  /** The bytes are text or an xlsx workbook. Rejects with whatever the sheet leaves open, and solves nothing. */
  static async open(source: ByteSource, file: string, database: Database, options: SheetOptions): Promise<SheetRun> {
    const open = isArchive(source) ? (await import("./worksheet.js")).openWorksheet : openSheet;
    const sheet = await open(source, file, database, options);
    if (!sheet.rowCount) throw new InputError("NO_SAMPLES", "The sheet has no sample below its header.", { file });
    return new SheetRun(sheet, database);
  }

  /** The size of the output, with its header. */
  get size(): { rows: number; columns: number } {
    return { rows: this.sheet.rowCount + 1, columns: this.speciation.headers.length };
  }

  /** An output row for a workbook: the plain numbers that were only carried through are numbers too, unless they are names. */
  typed(cells: readonly (string | number)[]): (string | number)[] {
    return cells.map((cell, i) =>
      typeof cell === "string" && PLAIN_NUMBER.test(cell) && !this.speciation.isName(i) ? Number(cell) : cell,
    );
  }

  async speciate(sink: RowSink): Promise<SheetOutcome> {
    const { sheet, speciation } = this;
    const tally = new Tally(speciation, sheet.columns.warnings, sheet.headers);
    sink.row(speciation.headers);
    for (const batch of speciation.batches()) {
      for (const row of batch) {
        sink.row(row.cells);
        tally.add(row);
      }
      await sink.progress?.(tally.count / sheet.rowCount);
    }
    return { ...tally.results(), reading: this.reading(), failed: tally.failed };
  }

  private reading(): SheetOutcome["reading"] {
    const { headers, numeric, columns } = this.sheet;
    const names = (places: readonly number[]): string[] => places.map((index) => headers[index] || "(no header)");
    const compared = [...(columns.conductance?.factor ? [columns.conductance] : []), ...columns.potentials].map(
      ({ index }) => index,
    );
    return {
      database: this.database.name,
      read: names([...numeric, ...compared]),
      carried: names(columns.carried.filter((index) => !compared.includes(index))),
    };
  }
}
