// What every thread runs. Workers get these functions as source text, so they may use nothing but their arguments.
import type { Solve } from "./engine.js";

/** The integers that threads share. A job is published by setting `Unclaimed`, and is over when `Unfinished` is 0. */
export enum Counter {
  Unclaimed = 0,
  Unfinished = 1,
  Failed = 2,
  Width = 3,
}

/** A job, as numbers in shared memory. */
export type Job = [
  first: number,
  end: number,
  chunk: number,
  dt: number,
  theta: number,
  derivatives: number,
  bytesPerNode: number,
];

export interface Post {
  counters: Int32Array;
  job: Float64Array;
  plan: number;
  nodes: number;
}

export interface WorkerStart extends Post {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
}

/** Claims and solves chunks until none is left. The job is read after each claim: only then is it sure to be current. */
export function drain(post: Post, solve: Solve): void {
  const { counters, job } = post;
  for (let left = Atomics.load(counters, 0); left > 0; left = Atomics.load(counters, 0)) {
    if (Atomics.compareExchange(counters, 0, left, left - 1) !== left) continue;
    const from = job[0] + (Math.ceil((job[1] - job[0]) / job[2]) - left) * job[2];
    const derivatives = job[5] && job[5] + (from - job[0]) * job[6];
    Atomics.add(
      counters,
      2,
      solve(post.plan, post.nodes, from, Math.min(job[1], from + job[2]), job[3], job[4], derivatives),
    );
    Atomics.sub(counters, 1, 1);
  }
}

/** A worker's life. It spins for a moment before it sleeps, since the next job often follows at once. */
export function serve(start: WorkerStart, work: typeof drain, ready: () => void): void {
  const { exports } = new WebAssembly.Instance(start.module, { env: { memory: start.memory } });
  ready();
  for (;;) {
    work(start, exports.solve as Solve);
    for (let spins = 0; spins < 20000 && Atomics.load(start.counters, 0) === 0; spins++);
    Atomics.wait(start.counters, 0, 0);
  }
}
