// Workers that share an engine's memory. Nodes are handed out in chunks, so that a hard front does not stall the rest,
// and the calling thread works too. A node's bits do not depend on who solves it.
import { LANES, Plan } from "../../assembly/layout.js";
import type { CompiledPlan } from "../compile/plan.js";
import { platform } from "../platform/node.js";
import type { Thread } from "../platform/platform.js";
import { SolveError } from "../problem/errors.js";
import type { Engine } from "./engine.js";
import { Counter, drain, type Job, type Post, serve, type WorkerStart } from "./worker-loop.js";

/** Fewer nodes than this for each thread are solved sooner than a worker wakes. */
const NODES_PER_THREAD = 128;
const CHUNKS_PER_THREAD = 32;
/** How long the caller spins for the last chunks before it lets the event loop run, and with it word of a death. */
const SPIN_MILLISECONDS = 5;

/** How many threads `count` nodes can use here. */
export function usefulThreads(wanted: number, count: number): number {
  return platform.canShareMemory() ? Math.max(1, Math.min(wanted, Math.floor(count / NODES_PER_THREAD))) : 1;
}

export class Pool {
  /** Settles when every worker has started or died. */
  readonly ready: Promise<unknown>;
  private readonly post: Post;
  private readonly threads: Thread[];
  private death?: SolveError;
  private closed = false;

  /** The first of `plans` is the caller's, and each of the others a worker's. */
  constructor(
    private readonly engine: Engine,
    private readonly plans: readonly CompiledPlan[],
  ) {
    const { module, memory, nodes } = engine;
    const counters = new Int32Array(new SharedArrayBuffer(4 * Counter.Width));
    this.post = { counters, job: new Float64Array(new SharedArrayBuffer(8 * 7)), plan: plans[0].address, nodes };
    const source = `(start, ready) => (${serve})(start, ${drain}, ready)`;
    this.threads = plans.slice(1).map(({ address }) => {
      const start: WorkerStart = { ...this.post, plan: address, module, memory };
      return platform.startThread(source, start, (cause) => this.noteDeath(cause));
    });
    this.ready = Promise.all(this.threads.map(({ started }) => started));
  }

  /** Returns how many nodes failed. */
  async solve(first: number, end: number, dt: number, theta: number, derivatives: number): Promise<number> {
    const { counters } = this.post;
    if (this.death) throw this.death;
    const chunk = LANES * Math.max(2, Math.ceil((end - first) / (LANES * CHUNKS_PER_THREAD * this.plans.length)));
    const chunks = Math.ceil((end - first) / chunk);
    const job: Job = [first, end, chunk, dt, theta, derivatives, 8 * this.plans[0].draft.header[Plan.MobileCount] ** 2];
    this.post.job.set(job);
    Atomics.store(counters, Counter.Failed, 0);
    Atomics.store(counters, Counter.Unfinished, chunks);
    Atomics.store(counters, Counter.Unclaimed, chunks);
    Atomics.notify(counters, Counter.Unclaimed);
    drain(this.post, this.engine.solveFunction);
    const patience = performance.now() + SPIN_MILLISECONDS;
    while (Atomics.load(counters, Counter.Unfinished) > 0) {
      if (this.death) throw this.death;
      if (performance.now() > patience) await new Promise((resolve) => setTimeout(resolve));
    }
    return Atomics.load(counters, Counter.Failed);
  }

  async close(): Promise<void> {
    this.closed = true;
    this.death ??= new SolveError("CLOSED", "The nodes were closed while they were being solved.");
    await Promise.all(this.threads.map((thread) => thread.stop()));
  }

  private noteDeath(cause: string): void {
    if (this.closed) return;
    const remedy = "Some nodes may be half written: close them, and go on from a saved state.";
    this.death ??= new SolveError("WORKER_DIED", `A worker thread stopped: ${cause}. ${remedy}`);
  }
}
