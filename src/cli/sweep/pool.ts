// Starts and watches the threads that run a task's cases.
import { Worker } from "node:worker_threads";
import { PlatformError } from "../../problem/errors.js";
import { WriteError } from "../atomic-file.js";
import type { JobQueue } from "./job-queue.js";
import { CRASHED, failed, RowStore } from "./row-store.js";
import { type Plan, runCases } from "./run-cases.js";
import type { Assignment, Refusal } from "./worker.js";

const TICK_MILLISECONDS = 100;
/** A thread takes about a second to start and warm up, so more join the first only if this much work is left. */
const WORTH_SHARING_SECONDS = 3;
/** The pace is judged over spans of this much CPU time. */
const TRIAL_SECONDS = 0.6;

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** A function that says whether the jobs that are left, at the latest pace, are worth more threads. */
function paceJudge(queue: JobQueue, total: number): () => boolean {
  let [since, finished] = [cpuSeconds(), 0];
  return () => {
    const [spent, done] = [cpuSeconds() - since, queue.finished - finished];
    if (spent < TRIAL_SECONDS) return false;
    [since, finished] = [since + spent, finished + done];
    return spent * (total - finished) > WORTH_SHARING_SECONDS * done;
  };
}

function refused(refusal: Refusal): Error {
  if ("path" in refusal) return new WriteError(refusal.path, refusal.cause);
  return new PlatformError(refusal.code, `${refusal.detail} The finished cases are kept, and a rerun does the rest.`);
}

/** Resolves when the thread has run out of jobs, or with the error that killed it. Rejects if the computer refuses it. */
function endOf(worker: Worker): Promise<Error | undefined> {
  return new Promise((resolve, reject) => {
    worker.on("message", (refusal: Refusal) => reject(refused(refusal)));
    worker.on("error", (error: NodeJS.ErrnoException) => {
      if (!/^ERR_WORKER_(OUT_OF_MEMORY|INIT_FAILED)$/.test(error.code ?? "")) return resolve(error);
      const detail = `A thread was refused memory (${error.message}). Give fewer --threads, or raise the limit.`;
      reject(refused({ code: "OUT_OF_MEMORY", detail }));
    });
    worker.on("exit", (code) => resolve(code ? new Error(`its thread ended with status ${code}`) : undefined));
  });
}

/**
 * Runs every job, and calls `tick` now and then. A case that kills its thread has failed, and a new thread takes the
 * next. Rejects, with no thread left, when `signal` aborts, a row cannot be stored or the computer cannot run a case.
 */
export async function runJobs(plan: Plan, queue: JobQueue, signal: AbortSignal, tick: () => void): Promise<void> {
  const workers: Worker[] = [];
  const left = (): number => plan.jobs.length - queue.taken;
  const end = new AbortController();

  function inWorker(thread: number): Promise<Error | undefined> {
    const workerData: Assignment = { plan, queue: queue.memory, thread };
    workers[thread] = new Worker(new URL("./sweep-worker.js", import.meta.url), { workerData });
    return endOf(workers[thread]);
  }

  async function here(thread: number): Promise<Error | undefined> {
    try {
      await runCases(plan, queue, thread, end.signal);
      return undefined;
    } catch (error) {
      if (error instanceof PlatformError) throw refused(error);
      if (error instanceof WriteError) throw error;
      return error as Error;
    }
  }

  async function lane(thread: number): Promise<void> {
    // Speciating a water is brief and takes little memory, so it needs no thread that can be stopped or lost.
    const start = thread === 0 && "problem" in plan.study && plan.study.selection.table === "waters" ? here : inWorker;
    while (left() > 0 && !end.signal.aborted) {
      const death = await start(thread);
      if (!death || end.signal.aborted) return;
      const job = plan.jobs[queue.heldBy(thread)];
      if (!job) throw death;
      new RowStore(plan.folder).writeAlone(job[0], failed(`${CRASHED}: ${death.message}`));
      queue.finish(thread);
    }
  }

  const isWorthSharing = paceJudge(queue, plan.jobs.length);
  let timer: NodeJS.Timeout | undefined;
  const worthSharing = new Promise<void>((resolve) => {
    timer = setInterval(() => {
      tick();
      if (isWorthSharing()) resolve();
    }, TICK_MILLISECONDS);
  });
  const aborted = new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
  const first = lane(0);
  const others = Promise.race([first, worthSharing]).then(() =>
    Promise.all(Array.from({ length: queue.threads - 1 }, (_, k) => lane(k + 1))),
  );
  try {
    await Promise.race([aborted, Promise.all([first, others])]);
  } finally {
    end.abort();
    clearInterval(timer);
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
