// Hands cases to worker threads as they fall free.
import { Worker } from "node:worker_threads";
import type { Settings } from "../../sweep/cases.js";
import type { Outcome } from "./row-store.js";
import type { Study } from "./worker.js";

export type Job = readonly [key: string, settings: Settings];

/** Rejects if the worker dies first. */
function ask(worker: Worker, settings: Settings): Promise<Outcome> {
  return new Promise<Outcome>((resolve, reject) => {
    worker.removeAllListeners("message").removeAllListeners("error").removeAllListeners("exit");
    worker.once("message", resolve).once("error", reject);
    worker.once("exit", (code) => reject(new Error(`its thread ended with status ${code}`)));
    worker.postMessage(settings);
  });
}

/**
 * Runs every job, and gives each outcome to `done`. A case that kills its thread has failed, and a new thread
 * takes the next. Rejects, with no thread left, when `signal` aborts or `done` throws.
 */
export async function runJobs(
  study: Study,
  jobs: readonly Job[],
  threads: number,
  signal: AbortSignal,
  done: (key: string, outcome: Outcome) => void,
): Promise<void> {
  const queue = jobs.values();
  const workers: Worker[] = [];
  let ended = false;
  const spawn = () => new Worker(new URL("./sweep-worker.js", import.meta.url), { workerData: study });

  async function lane(index: number): Promise<void> {
    let last: Parameters<typeof done> | undefined;
    for (const [key, settings] of queue) {
      workers[index] ??= spawn();
      const outcome = ask(workers[index], settings).catch((error: Error): Outcome => {
        delete workers[index];
        return { status: "failed", message: `INTERNAL_ERROR: ${error.message} (to try again, delete ${key}.json)` };
      });
      // The worker has its next case before the last one is written, so it never waits for the disk.
      if (last) done(...last);
      last = [key, await outcome];
      if (ended) return;
    }
    if (last) done(...last);
  }

  const aborted = new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
  try {
    await Promise.race([aborted, Promise.all(Array.from({ length: threads }, (_, index) => lane(index)))]);
  } finally {
    ended = true;
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
