// Hands the trials of a fit to worker threads as they fall free.
import { once, setMaxListeners } from "node:events";
import { Worker } from "node:worker_threads";
import type { Trial, TrialResult } from "../../fit/simulator.js";
import { PlatformError } from "../../problem/errors.js";
import type { Setup } from "./worker.js";

/** A trial is given up after this many times as long as the slowest that has succeeded, but never before the least time. */
const PATIENCE = 30;
const LEAST_MILLISECONDS = 60_000;

export class TrialPool {
  /** A thread is started when its lane is first used, and again after it has died. */
  private readonly workers: (Worker | undefined)[] = [];
  private readonly idle: number[];
  private readonly waiting: ((lane: number) => void)[] = [];
  private slowest?: number;

  constructor(
    private readonly setup: Setup,
    threads: number,
    private readonly signal: AbortSignal,
  ) {
    setMaxListeners(threads + 1, signal);
    this.idle = Array.from({ length: threads }, (_, k) => threads - 1 - k);
  }

  /** A trial that kills its thread or does not end has failed. Rejects only when `signal` aborts, or the computer is at fault. */
  readonly run = async (trial: Trial): Promise<TrialResult> => {
    const lane = this.idle.pop() ?? (await new Promise<number>((resolve) => this.waiting.push(resolve)));
    try {
      this.signal.throwIfAborted();
      return await this.ask(lane, trial);
    } finally {
      (this.waiting.shift() ?? ((free: number) => this.idle.push(free)))(lane);
    }
  };

  private async ask(lane: number, trial: Trial): Promise<TrialResult> {
    this.workers[lane] ??= new Worker(new URL("./fit-worker.js", import.meta.url), { workerData: this.setup });
    const worker = this.workers[lane];
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    const timer =
      this.slowest === undefined ? undefined : setTimeout(abort, Math.max(LEAST_MILLISECONDS, PATIENCE * this.slowest));
    const began = performance.now();
    this.signal.addEventListener("abort", abort);
    try {
      worker.postMessage(trial);
      const [result] = (await once(worker, "message", { signal: stop.signal })) as [TrialResult];
      if ("values" in result) this.slowest = Math.max(this.slowest ?? 0, performance.now() - began);
      return result;
    } catch (error) {
      this.workers[lane] = undefined;
      await worker.terminate();
      this.signal.throwIfAborted();
      const { name, code = "", message, detail } = error as PlatformError;
      if (name === "PlatformError") throw new PlatformError(code, detail);
      if (this.slowest === undefined) throw error;
      const cause = stop.signal.aborted
        ? "It took far longer than any other run, and was stopped."
        : `Its thread died: ${message}`;
      return { fault: { code: "TRIAL_LOST", detail: cause }, badInput: false };
    } finally {
      clearTimeout(timer);
      this.signal.removeEventListener("abort", abort);
    }
  }

  async close(): Promise<void> {
    this.waiting.length = 0;
    await Promise.all(this.workers.map((worker) => worker?.terminate()));
  }
}
