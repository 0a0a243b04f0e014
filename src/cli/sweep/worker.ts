// The entry point of a sweep's worker threads.
import { parentPort, workerData } from "node:worker_threads";
import { PlatformError } from "../../problem/errors.js";
import { WriteError } from "../atomic-file.js";
import { JobQueue } from "./job-queue.js";
import { type Plan, runCases } from "./run-cases.js";

export interface Assignment {
  plan: Plan;
  queue: SharedArrayBuffer;
  thread: number;
}

/** Why this computer cannot go on. It is the only message that a thread sends. */
export type Refusal = { code: string; detail: string } | { path: string; cause: { code?: string; message: string } };

const { plan, queue, thread } = workerData as Assignment;
await runCases(plan, new JobQueue(queue), thread).catch((error) => {
  const refuse = (refusal: Refusal): void => parentPort?.postMessage(refusal);
  if (error instanceof PlatformError) refuse({ code: error.code, detail: error.detail });
  else if (error instanceof WriteError) refuse({ path: error.path, cause: error.cause });
  else throw error;
});
