// cheproo sweep
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import manifest from "../../../package.json" with { type: "json" };
import { createFiles } from "../../formats/files.js";
import { InputError } from "../../problem/errors.js";
import { checkLimit } from "../../problem/limits.js";
import type { Solver } from "../../problem/problem.js";
import { type CaseTable, readCases } from "../../sweep/cases.js";
import { coresOf, rankWithoutSize, type Share, shareOf } from "../../sweep/launcher.js";
import { outputSelectionFor, type Selection, selectionFor } from "../../sweep/selection.js";
import { isTemplate, type LoadedSubject } from "../../sweep/subject.js";
import { refuseToOverwrite, setAside } from "../atomic-file.js";
import { FAILED, interruption, printable } from "../exit.js";
import { startProgress } from "../progress.js";
import { listParameters, loadSubject } from "../subject.js";
import { atMost, count } from "../text-layout.js";
import { collect } from "./collect.js";
import { type Job, JobQueue } from "./job-queue.js";
import { runJobs } from "./pool.js";
import { digest, keyOf, RowStore } from "./row-store.js";
import type { Study } from "./run-cases.js";

export interface SweepOptions extends Partial<Selection> {
  out: string;
  solver?: Solver;
  database?: string;
  selectedOutput?: number;
  threads?: number;
  all?: boolean;
  task?: Share;
  collect?: boolean;
  list?: boolean;
}

function studyOf(subject: LoadedSubject, options: SweepOptions): Study {
  const [{ version }, { solver, all, selectedOutput }] = [manifest, options];
  if (isTemplate(subject))
    return { version, template: subject, selection: outputSelectionFor(options, selectedOutput) };
  if (selectedOutput) throw new InputError("USAGE", "--selected-output is only for PHREEQC input. Choose a --table.");
  return { version, problem: subject, selection: selectionFor(subject, options), solver, all };
}

/** Equal cases are one job. The order is the table's, so that every task finds the same shares. */
function jobsOf({ cases }: CaseTable): Job[] {
  return [...new Map(cases.filter(({ fault }) => !fault).map(({ settings }) => [keyOf(settings), settings]))];
}

/** Tasks that cannot know their shares each go through the cases in an order of their own, and skip what is done. */
function shuffled(jobs: readonly Job[], rank: string): Job[] {
  const places = jobs.map((job) => ({ job, place: digest([rank, job[0]]) }));
  return places.sort((a, b) => (a.place < b.place ? -1 : 1)).map(({ job }) => job);
}

/** What a task says when it is done and others are not. `left` holds the places of their jobs. */
function stillMissing(left: readonly number[], total: number, { count: tasks }: Share, path: string): string {
  const owners = [...new Set(left.map((k) => (k % tasks) + 1))].sort((a, b) => a - b);
  const listed = `${owners.slice(0, 10).join(", ")}${owners.length > 10 ? " and others" : ""}`;
  return [
    `done, but ${left.length} of ${count(total, "case")} ${left.length === 1 ? "is" : "are"} still missing, from task${owners.length > 1 ? "s" : ""} ${listed}.`,
    `The last task to finish writes ${path}.`,
    'If no other task is running this command, as in a shell from "srun --pty", run it again with --task 1/1.',
  ].join(" ");
}

async function work(
  study: Study,
  jobs: readonly Job[],
  store: RowStore,
  options: SweepOptions,
  rank?: string,
): Promise<void> {
  const cores = coresOf(process.env, availableParallelism(), cpus().length || availableParallelism());
  if (options.threads) checkLimit("threads", options.threads);
  const queue = new JobQueue(options.threads ?? cores);
  const signal = interruption(
    () =>
      `${count(queue.finished, "case")} of ${jobs.length} finished. Nothing is lost: the same command does the rest.`,
  );
  const progress = await startProgress();
  const unshared = rank !== undefined;
  const plan = { study, jobs: unshared ? shuffled(jobs, rank) : jobs, folder: store.folder, unshared };
  await runJobs(plan, queue, signal, () => {
    progress.update(`${queue.finished} of ${count(jobs.length, "case")}`, queue.finished / jobs.length);
  }).finally(progress.stop);
}

function merge(path: string, table: CaseTable, store: RowStore): void {
  const { ok, missing, warned, failures } = collect(path, table, store);
  const parts = [`${ok} ok${warned ? ` (${warned} with a warning)` : ""}`, `${failures.length} failed`];
  console.log(`Wrote ${path}: ${count(table.cases.length, "case")}, ${parts.join(", ")}, ${missing} missing.`);
  const lines = failures.map(({ label, message }) => `  case ${label}: ${message}`);
  if (lines.length) console.error(printable(atMost(10, lines).join("\n")));
  if (missing) console.error("To do the missing cases, run the sweep again without --collect.");
  if (missing || failures.length) process.exitCode = FAILED;
}

export async function sweep(file: string, casesFile: string | undefined, options: SweepOptions): Promise<void> {
  const { subject } = await loadSubject(file, options);
  if (options.list) return listParameters(subject);
  if (casesFile === undefined)
    throw new InputError("USAGE", "Name a table of cases, or give --list to see its columns.");
  const { out } = options;
  const path = join(out, "sweep.csv");
  refuseToOverwrite(path, [file, casesFile]);
  const table = readCases(await createFiles().read(casesFile), casesFile, subject);
  const study = studyOf(subject, options);
  // When what the cases share changes, the earlier rows stay in a folder of their own.
  const store = new RowStore(join(out, "rows", digest(study)));
  const jobs = jobsOf(table);
  const keys = jobs.map(([key]) => key);

  if (options.collect) {
    if (!jobs.length || store.missing(keys).length < jobs.length) return merge(path, table, store);
    const detail =
      "No case of this sweep has been run into this folder. Give the same files and options as before, to the same release of cheproo.";
    throw new InputError("NOTHING_TO_COLLECT", detail, { file: out });
  }

  const share = options.task ?? shareOf(process.env);
  const task = share.count > 1 ? `Task ${share.index + 1} of ${share.count}: ` : "";
  const mine = jobs.filter((_, k) => k % share.count === share.index);
  const todo = store.unfinished(mine, ([key]) => key);
  if (store.supersedesAnother())
    console.log(`${task}The problem, the options or cheproo's release have changed; no earlier row is used.`);
  console.log(`${task}${count(todo.length, "case")} to run, ${mine.length - todo.length} done before.`);
  const rank = options.task ? undefined : rankWithoutSize(process.env);
  if (rank) {
    const cause = `${rank} is set, but nothing says how many tasks there are, so this one takes any case that is not yet done.`;
    console.log(`${cause} Some may be run twice; to give each task its share, add --task I/N.`);
  }
  if (todo.length) {
    store.checkWritable();
    // No task writes a new table while this one has cases to run, so any that is there is out of date.
    setAside(path);
    await work(study, todo, store, options, rank && process.env[rank]);
  }

  // Only a task that finds the sweep complete may exit with 1: mpirun would take that as a reason to stop the others.
  const left = store.missing(keys);
  if (left.length) console.log(task + stillMissing(left, jobs.length, share, path));
  else merge(path, table, store);
}
