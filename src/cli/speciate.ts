// cheproo speciate
import { accessSync, closeSync, constants, openSync, readFileSync, readSync, statSync } from "node:fs";
import { basename, extname } from "node:path";
import { setImmediate } from "node:timers/promises";
import { csvLine } from "../formats/csv.js";
import { unreadable } from "../formats/files.js";
import type { ByteSource } from "../formats/rows.js";
import { InputError } from "../problem/errors.js";
import { renderSheetReport } from "../report/report.js";
import type { SheetOptions } from "../sheet/columns.js";
import { openSheet, type Sheet } from "../sheet/sheet.js";
import { Speciation } from "../sheet/speciate.js";
import { Tally } from "../sheet/tally.js";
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
function sourceOf(file: string): ByteSource {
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

async function stream(sheet: Sheet, speciation: Speciation, table: AtomicFile): Promise<Tally> {
  const tally = new Tally(speciation, sheet.columns.warnings);
  const signal = interruption(() => "No results were written.");
  const progress = await startProgress();
  try {
    table.write(csvLine(speciation.headers));
    for (const batch of speciation.batches()) {
      for (const row of batch) {
        table.write(csvLine(row.cells));
        tally.add(row);
      }
      progress.update("samples", tally.count / sheet.rowCount);
      await setImmediate();
      signal.throwIfAborted();
    }
  } finally {
    progress.stop();
  }
  return tally;
}

function summarize({ headers, numeric, columns }: Sheet, tally: Tally, database: string): void {
  const { warnings, failures } = tally.results();
  const list = (title: string, places: readonly number[]) =>
    places.length ? [title, ...wrapped(places.map((index) => headers[index] || "(no header)"))] : [];
  const compared = columns.conductance?.factor ? [columns.conductance.index] : [];
  const lines = [
    `Speciated ${count(tally.count - tally.failed, "sample")} with ${database}.`,
    ...list("Read:", [...numeric, ...compared]),
    ...list(
      "Carried through:",
      columns.carried.filter((index) => !compared.includes(index)),
    ),
    ...(warnings.length ? ["Warnings:", ...warnings.map((warning) => `  ${warning}`)] : []),
  ];
  console.log(printable(lines.join("\n")));
  if (!tally.failed) return;
  const heading = `${count(tally.failed, "row")} could not be speciated; the column "message" says why.`;
  console.error(
    printable(
      [
        heading,
        ...atMost(
          10,
          failures.map((failure) => `  ${failure}`),
        ),
      ].join("\n"),
    ),
  );
  process.exitCode = FAILED;
}

export async function speciate(file: string, options: SpeciateOptions): Promise<void> {
  const { out } = options;
  const reportPath = `${extname(out).toLowerCase() === ".csv" ? out.slice(0, -4) : out}.html`;
  const database = await loadDatabase(options.database);
  const sheet = openSheet(sourceOf(file), file, database, options);
  if (!sheet.rowCount) throw new InputError("NO_SAMPLES", "The sheet has no sample below its header.", { file });
  const speciation = new Speciation(sheet, database);
  for (const path of [out, reportPath]) refuseToOverwrite(path, [file, options.database]);

  const outputs: AtomicFile[] = [];
  try {
    for (const path of [out, reportPath]) outputs.push(new AtomicFile(path));
    const [table, report] = outputs;
    const tally = await stream(sheet, speciation, table);
    report.write(renderSheetReport(tally.results(), { title: basename(file) }));
    commitAll(outputs);
    summarize(sheet, tally, database.name);
    console.log(`Wrote ${out} and ${reportPath}`);
  } finally {
    for (const output of outputs) output.discard();
  }
}
