// Allows one call at a time, and none after close, because workers may be writing the memory that another call would
// read.
import { InputError } from "../problem/errors.js";

export class CallGuard {
  /** Counts the calls that change the nodes. Each of them ends an open step. */
  generation = 0;
  private running?: { call: string; done: Promise<unknown> };
  private closing?: Promise<void>;

  /** Throws unless `call` may start now. */
  check(call: string): void {
    if (this.closing) throw new InputError("CLOSED", `${call} was called after close. Create the nodes again.`);
    if (!this.running) return;
    const { call: other } = this.running;
    throw new InputError("BUSY", `${call} was called while ${other} was still running. Await ${other} first.`);
  }

  /** Keeps other calls out until `work` has ended. */
  async run<T>(call: string, work: () => Promise<T>): Promise<T> {
    this.check(call);
    const done = work();
    this.running = { call, done };
    try {
      return await done;
    } finally {
      this.running = undefined;
    }
  }

  /** Runs `release` once, after the running call has ended. */
  close(release: () => Promise<unknown>): Promise<void> {
    this.closing ??= Promise.allSettled([this.running?.done]).then(async () => {
      await release();
    });
    return this.closing;
  }
}
