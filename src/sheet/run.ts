// A sheet from its bytes to its results, as the command and the playground both speciate it.
import type { ByteSource } from "../formats/rows.js";
import { InputError } from "../problem/errors.js";
import type { SheetResults } from "../report/content.js";
import type { Database } from "../thermo/database.js";
import type { SheetOptions } from "./columns.js";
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

export class SheetRun {
  private readonly speciation: Speciation;

  private constructor(
    private readonly sheet: Sheet,
    private readonly database: Database,
  ) {
    this.speciation = new Speciation(sheet, database);
  }

  /** Rejects with whatever the sheet leaves open, and solves nothing. */
  static async open(source: ByteSource, file: string, database: Database, options: SheetOptions): Promise<SheetRun> {
    const sheet = openSheet(source, file, database, options);
    if (!sheet.rowCount) throw new InputError("NO_SAMPLES", "The sheet has no sample below its header.", { file });
    return new SheetRun(sheet, database);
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
    const compared = columns.conductance?.factor ? [columns.conductance.index] : [];
    return {
      database: this.database.name,
      read: names([...numeric, ...compared]),
      carried: names(columns.carried.filter((index) => !compared.includes(index))),
    };
  }
}
