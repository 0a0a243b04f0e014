import type { Job, Outcome, Progress, Reply } from "./messages.js";

/** A worker, from the page's side. Cancelling ends it, so that even a step that takes minutes stops at once. */
export class Runner {
  private worker?: Worker;
  private settle?: (outcome: Outcome | undefined) => void;

  get busy(): boolean {
    return this.settle !== undefined;
  }

  /** Resolves to undefined if the job is cancelled, as it is when another starts. */
  start(job: Job, onProgress?: (progress: Progress) => void): Promise<Outcome | undefined> {
    this.cancel();
    this.worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) =>
      "progress" in data ? onProgress?.(data.progress) : this.finish(data.outcome);
    this.worker.onerror = ({ message }) => {
      this.discardWorker();
      this.finish({ faults: [{ text: `The solver stopped: ${message ?? "it could not be loaded from this site."}` }] });
    };
    this.worker.postMessage(job);
    return new Promise((resolve) => {
      this.settle = resolve;
    });
  }

  cancel(): void {
    if (!this.busy) return;
    this.discardWorker();
    this.finish(undefined);
  }

  private discardWorker(): void {
    if (!this.worker) return;
    this.worker.onmessage = this.worker.onerror = null;
    this.worker.terminate();
    this.worker = undefined;
  }

  private finish(outcome: Outcome | undefined): void {
    this.settle?.(outcome);
    this.settle = undefined;
  }
}
