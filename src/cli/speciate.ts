// cheproo speciate
import { accessSync, closeSync, constants, openSync, readFileSync, readSync, statSync } from "node:fs";
import { basename, extname } from "node:path";
import { setImmediate } from "node:timers/promises";
import { csvLine } from "../formats/csv.js";
import { unreadable } from "../formats/files.js";
import type { ByteSource } from "../formats/rows.js";
import { renderSheetReport } from "../report/report.js";
import type { SheetOptions } from "../sheet/columns.js";
import { type SheetOutcome, SheetRun } from "../sheet/run.js";
import { AtomicFile, commitAll, refuseToOverwrite } from "./atomic-file.js";
import { loadDatabase } from "./database.js";
import { FAILED, interruption, printable } from "./exit.js";
import { startProgress } from "./progress.js";
import { atMost, count, wrapped } from "./text-layout.js";

export interface SpeciateOptions extends SheetOptions {
  database: string;
  out: string;
}

const CHUNK_BYTES = 1 << 16;

function* chunksOf(file: string): Generator<Uint8Array> {
  const descriptor = openSync(file, "r");
  try {
    const buffer = new Uint8Array(CHUNK_BYTES);
    for (let size = readSync(descriptor, buffer); size; size = readSync(descriptor, buffer)) {
      yield buffer.subarray(0, size);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** A pipe can be read only once, so it is held in memory. */
export function sourceOf(file: string): ByteSource {
  try {
    const stats = statSync(file);
    if (stats.isFIFO() || stats.isSocket()) {
      const bytes = readFileSync(file);
      return () => [bytes];
    }
    if (!stats.isFile()) throw new Error("it is a folder or a device");
    accessSync(file, constants.R_OK);
    return () => chunksOf(file);
  } catch (error) {
    throw unreadable(file, error);
  }
}

async function stream(run: SheetRun, table: AtomicFile): Promise<SheetOutcome> {
  const signal = interruption(() => "No results were written.");
  const bar = await startProgress();
  const progress = async (fraction: number): Promise<void> => {
    bar.update("samples", fraction);
    await setImmediate();
    signal.throwIfAborted();
  };
  return run.speciate({ row: (cells) => table.write(csvLine(cells)), progress }).finally(bar.stop);
}

function summarize({ count: samples, failed, reading, warnings, failures }: SheetOutcome): void {
  const list = (title: string, headers: string[]) => (headers.length ? [title, ...wrapped(headers)] : []);
  const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);
  const lines = [
    `Speciated ${count(samples - failed, "sample")} with ${reading.database}.`,
    ...list("Read:", reading.read),
    ...list("Carried through:", reading.carried),
    ...(warnings.length ? ["Warnings:", ...indented(warnings)] : []),
  ];
  console.log(printable(lines.join("\n")));
  if (!failed) return;
  const heading = `${count(failed, "row")} could not be speciated; the column "message" says why.`;
  console.error(printable([heading, ...atMost(10, indented(failures))].join("\n")));
  process.exitCode = FAILED;
}

export async function speciate(file: string, options: SpeciateOptions): Promise<void> {
  const { out } = options;
  const reportPath = `${extname(out).toLowerCase() === ".csv" ? out.slice(0, -4) : out}.html`;
  const database = await loadDatabase(options.database);
  const run = await SheetRun.open(sourceOf(file), file, database, options);
  for (const path of [out, reportPath]) refuseToOverwrite(path, [file, options.database]);

  const outputs: AtomicFile[] = [];
  try {
    for (const path of [out, reportPath]) outputs.push(new AtomicFile(path));
    const [table, report] = outputs;
    const outcome = await stream(run, table);
    report.write(renderSheetReport(outcome, { title: basename(file) }));
    commitAll(outputs);
    summarize(outcome);
    console.log(`Wrote ${out} and ${reportPath}`);
  } finally {
    for (const output of outputs) output.discard();
  }
}
