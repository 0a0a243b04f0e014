// Hands cases to worker threads as they fall free.
import { Worker } from "node:worker_threads";
import { PlatformError } from "../../problem/errors.js";
import type { Settings } from "../../sweep/cases.js";
import { CRASHED, type Outcome } from "./row-store.js";
import type { Reply, Study } from "./worker.js";

export type Job = readonly [key: string, settings: Settings];

/** Rejects if the worker dies first. */
function ask(worker: Worker, settings: Settings): Promise<Reply> {
  return new Promise<Reply>((resolve, reject) => {
    worker.removeAllListeners("message").removeAllListeners("error").removeAllListeners("exit");
    worker.once("message", resolve).once("error", reject);
    worker.once("exit", (code) => reject(new Error(`its thread ended with status ${code}`)));
    worker.postMessage(settings);
  });
}

function afterDeath({ code = "", message }: NodeJS.ErrnoException): Reply {
  if (!/^ERR_WORKER_(OUT_OF_MEMORY|INIT_FAILED)$/.test(code))
    return { status: "failed", message: `${CRASHED}: ${message}` };
  const detail = `A thread was refused memory (${message}). Give fewer --threads, or raise the limit.`;
  return { status: "refused", code: "OUT_OF_MEMORY", detail };
}

/**
 * Runs every job, and gives each outcome to `done`. A case that kills its thread has failed, and a new thread
 * takes the next. Rejects, with no thread left, when `signal` aborts, `done` throws or the computer cannot run a case.
 */
export async function runJobs(
  study: Study,
  queue: IterableIterator<Job>,
  threads: number,
  signal: AbortSignal,
  done: (key: string, outcome: Outcome) => void,
): Promise<void> {
  const workers: Worker[] = [];
  let ended = false;
  const spawn = () => new Worker(new URL("./sweep-worker.js", import.meta.url), { workerData: study });

  async function lane(index: number): Promise<void> {
    let last: Parameters<typeof done> | undefined;
    for (const [key, settings] of queue) {
      workers[index] ??= spawn();
      const reply = ask(workers[index], settings).catch((error: Error): Reply => {
        delete workers[index];
        return afterDeath(error);
      });
      // The worker has its next case before the last one is written, so it never waits for the disk.
      if (last) done(...last);
      const outcome = await reply;
      if (ended) return;
      if (outcome.status === "refused")
        throw new PlatformError(
          outcome.code,
          `${outcome.detail} The finished cases are kept, and a rerun does the rest.`,
        );
      last = [key, outcome];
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
