// cheproo speciate
import { accessSync, closeSync, constants, openSync, readFileSync, readSync, statSync } from "node:fs";
import { basename, extname } from "node:path";
import { setImmediate } from "node:timers/promises";
import { csvLine } from "../formats/csv.js";
import { unreadable } from "../formats/files.js";
import type { ByteSource } from "../formats/rows.js";
import { InputError } from "../problem/errors.js";
import { renderSheetReport } from "../report/report.js";
import type { SheetOptions } from "../sheet/flags.js";
import { usualAnswers } from "../sheet/questions.js";
import { type RowSink, type SheetOutcome, SheetRun } from "../sheet/run.js";
import type { Database } from "../thermo/database.js";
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

/** A word as the shell must be given it. */
function shellWord(word: string): string {
  if (/^[\w./:=+@-]+$/.test(word)) return word;
  const needsSingle = process.platform !== "win32" && /["$`\\!]/.test(word);
  return needsSingle ? `'${word.replaceAll("'", "'\\''")}'` : `"${word.replaceAll('"', '""')}"`;
}

/** Opens a sheet for a command. Its questions end with that command, completed by their usual answers. */
export async function openRun(file: string, database: Database, options: SheetOptions): Promise<SheetRun> {
  try {
    return await SheetRun.open(sourceOf(file), file, database, options);
  } catch (error) {
    const answers = error instanceof InputError && usualAnswers(error);
    if (!answers) throw error;
    const command = ["cheproo", ...process.argv.slice(2), ...answers].map(shellWord).join(" ");
    error.message += `\n\nThis command gives the most usual answers. Correct any that is not true of your sheet, and run it:\n  ${command}`;
    throw error;
  }
}

async function stream(run: SheetRun, row: RowSink["row"]): Promise<SheetOutcome> {
  const signal = interruption(() => "No results were written.");
  const bar = await startProgress();
  const progress = async (fraction: number): Promise<void> => {
    bar.update("samples", fraction);
    await setImmediate();
    signal.throwIfAborted();
  };
  return run.speciate({ row, progress }).finally(bar.stop);
}

async function writeWorkbook(run: SheetRun, table: AtomicFile): Promise<SheetOutcome> {
  const { checkWorkbookSize, workbookBytes } = await import("../formats/workbook-writer.js");
  checkWorkbookSize(run.size.rows, run.size.columns, table.path);
  const rows: (readonly (string | number)[])[] = [];
  const outcome = await stream(run, (cells) => rows.push(rows.length ? run.typed(cells) : cells));
  table.writeBytes(await workbookBytes("Speciated", rows));
  return outcome;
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
  const reportPath = `${out.replace(/(?<=[^/\\])\.(csv|xlsx)$/i, "")}.html`;
  const isWorkbook = extname(out).toLowerCase() === ".xlsx";
  const database = await loadDatabase(options.database);
  const run = await openRun(file, database, options);
  for (const path of [out, reportPath]) refuseToOverwrite(path, [file, options.database]);

  const outputs: AtomicFile[] = [];
  try {
    for (const path of [out, reportPath]) outputs.push(new AtomicFile(path));
    const [table, report] = outputs;
    const outcome = await (isWorkbook
      ? writeWorkbook(run, table)
      : stream(run, (cells) => table.write(csvLine(cells))));
    report.write(renderSheetReport(outcome, { title: basename(file) }));
    commitAll(outputs);
    summarize(outcome);
    console.log(`Wrote ${out} and ${reportPath}`);
  } finally {
    for (const output of outputs) output.discard();
  }
}
