// cheproo run
import { constants } from "node:buffer";
import { basename, join } from "node:path";
import { Cheproo } from "../cheproo.js";
import { decodeText } from "../formats/text.js";
import { platform } from "../platform/node.js";
import { InputError } from "../problem/errors.js";
import type { Solver } from "../problem/problem.js";
import type { Results } from "../problem/results.js";
import { renderReport } from "../report/report.js";
import { checkWritable, INTACT, refuseToOverwrite, WriteError, writeAtomic } from "./atomic-file.js";
import { FAILED, fail, interruption, printable } from "./exit.js";
import { startProgress } from "./progress.js";
import { earlierResults, REPORT, writeResults } from "./result-files.js";
import { summarize } from "./summary.js";

export interface RunOptions {
  out: string;
  solver?: Solver;
  threads?: number;
  all?: boolean;
  checkpoint?: string;
  checkpointEvery?: number;
  restart?: string;
}

async function prepare(file: string, { out, checkpoint, checkpointEvery, restart }: RunOptions): Promise<Cheproo> {
  if (checkpointEvery && checkpoint === undefined) {
    throw new InputError("USAGE", "--checkpoint-every needs --checkpoint, which names the file.");
  }
  const chemistry = await Cheproo.load(file);
  if ((checkpoint ?? restart) !== undefined && !chemistry.problem.transport) {
    throw new InputError("USAGE", "Checkpoints are of a column, and this problem has no <transport>.", { file });
  }
  checkWritable(join(out, REPORT));
  if (checkpoint !== undefined) {
    refuseToOverwrite(checkpoint, [file]);
    checkWritable(checkpoint);
  }
  return chemistry;
}

/** A large column's checkpoint is past the limit for a problem file, so it is read apart from those. */
async function readRestart(file: string): Promise<string> {
  const bytes = await platform.read(file, constants.MAX_STRING_LENGTH).catch((error) => {
    if (error instanceof InputError) throw error;
    const cause = error.code === "ENOENT" ? "there is no such file" : error.message;
    throw new InputError("FILE_UNREADABLE", `The checkpoint cannot be read: ${cause}.`, { file });
  });
  return decodeText(bytes, file);
}

async function solve(chemistry: Cheproo, options: RunOptions): Promise<Results> {
  const { solver, threads, all, checkpoint, checkpointEvery } = options;
  const restart = options.restart === undefined ? undefined : await readRestart(options.restart);
  let saved = false;
  const save = (text: string): void => {
    writeAtomic(checkpoint as string, text);
    saved = true;
  };
  const signal = interruption(() => "No results were written.");
  const progress = await startProgress();
  try {
    return await chemistry
      .run({
        ...{ solver, threads, all, restart, checkpointEvery, signal },
        onCheckpoint: checkpoint === undefined ? undefined : save,
        onProgress: ({ task, fraction }) => progress.update(task, fraction),
      })
      .finally(progress.stop);
  } catch (error) {
    if (saved) console.error(`To go on from the last checkpoint, add --restart ${checkpoint}`);
    // The library gets the checkpoint's text, and cannot name its file.
    const unplaced = error instanceof InputError && !error.at && error.code.includes("RESTART");
    throw unplaced ? new InputError(error.code, error.detail, { file: options.restart as string }) : error;
  }
}

function publish(file: string, out: string, { problem, system }: Cheproo, results: Results): void {
  const title = problem.name ?? basename(file);
  const { files, stale } = writeResults(out, results, renderReport(results, { title, problem, system }));
  console.log(printable(summarize(title, problem, system, results)));
  console.log(`\nWrote to ${out}: ${files.join(", ")}`);
  if (stale.length) console.log(`Left from an earlier run, and renamed to end in .old: ${stale.join(", ")}`);
  if (!results.failures.length) return;
  for (const failure of results.failures) console.error(printable(failure.message));
  console.error("The tables hold the rows that were made before each failure.");
  process.exitCode = FAILED;
}

export async function run(file: string, options: RunOptions): Promise<void> {
  const { out } = options;
  try {
    const chemistry = await prepare(file, options);
    publish(file, out, chemistry, await solve(chemistry, options));
  } catch (error) {
    fail(error);
    const isMixed = error instanceof WriteError && error.outcome !== INTACT;
    if (!isMixed && earlierResults(out).length) console.error(`The results in ${out} are those of an earlier run.`);
  }
}
