// cheproo run
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Solver } from "../problem/problem.js";
import type { Results } from "../problem/results.js";
import { checkWritable, writeAtomic } from "./atomic-file.js";
import { FAILED, interruption, printable } from "./exit.js";
import { startProgress } from "./progress.js";
import { REPORT, writeResults } from "./result-files.js";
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

export async function run(file: string, options: RunOptions): Promise<void> {
  const { out, checkpoint } = options;
  const { Cheproo } = await import("../cheproo.js").catch((error) => Promise.reject(error));
  const chemistry = await Cheproo.load(file);
  const restart = options.restart === undefined ? undefined : readFileSync(options.restart, "utf8");
  checkWritable(join(out, REPORT));
  if (checkpoint) checkWritable(checkpoint);

  let saved = false;
  const signal = interruption(
    () => `Nothing in ${out} was changed.${saved ? ` To go on, add --restart ${checkpoint}` : ""}`,
  );
  const save = (text: string): void => {
    writeAtomic(checkpoint as string, text);
    saved = true;
  };
  const progress = await startProgress();
  const results: Results = await chemistry
    .run({
      solver: options.solver,
      threads: options.threads,
      all: options.all,
      checkpointEvery: options.checkpointEvery,
      restart,
      signal,
      onCheckpoint: checkpoint ? save : undefined,
      onProgress: ({ task, fraction }: { task: string; fraction: number }) => progress.update(task, fraction),
    })
    .finally(progress.stop);

  const title = chemistry.problem.name ?? basename(file);
  const { files, setAside } = writeResults(out, results, "");
  console.log(printable(summarize(title, chemistry.problem, results)));
  console.log(`\nWrote to ${out}: ${files.join(", ")}`);
  if (setAside.length) console.log(`Left from an earlier run, and renamed to end in .old: ${setAside.join(", ")}`);
  for (const failure of results.failures) console.error(printable(failure.message));
  if (results.failures.length) {
    console.error("The tables hold the rows that were made before each failure.");
    process.exitCode = FAILED;
  }
}
