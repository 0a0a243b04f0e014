// Which jobs of a task have been taken, in memory that its threads share.
import type { Settings } from "../../sweep/cases.js";

export type Job = readonly [key: string, settings: Settings];

const [TAKEN, FINISHED, HELD] = [0, 1, 2];

export class JobQueue {
  readonly memory: SharedArrayBuffer;
  /** How many jobs are taken and finished, and then for each thread 1 + the place of the job that it holds, or 0. */
  private readonly counters: Int32Array;

  /** A new queue for so many threads, or the `memory` of another. */
  constructor(from: number | SharedArrayBuffer) {
    this.memory = typeof from === "number" ? new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT * (HELD + from)) : from;
    this.counters = new Int32Array(this.memory);
  }

  get threads(): number {
    return this.counters.length - HELD;
  }

  get taken(): number {
    return Atomics.load(this.counters, TAKEN);
  }

  get finished(): number {
    return Atomics.load(this.counters, FINISHED);
  }

  /** The place of the next job. It is past the end if none is left. */
  take(thread: number): number {
    const place = Atomics.add(this.counters, TAKEN, 1);
    Atomics.store(this.counters, HELD + thread, place + 1);
    return place;
  }

  /** The place of the job that a thread has taken and not finished; −1 if there is none. */
  heldBy(thread: number): number {
    return Atomics.load(this.counters, HELD + thread) - 1;
  }

  finish(thread: number): void {
    Atomics.store(this.counters, HELD + thread, 0);
    Atomics.add(this.counters, FINISHED, 1);
  }
}
