// The piece of work that is open, and its copy in the store.
import { type Input, sameInput } from "./input.js";
import type { Store, Work } from "./store.js";

const newId = (): string => crypto.getRandomValues(new Uint32Array(2)).join("-");

export class Draft {
  /** The input as it last was outside this page: in the store, an example, a link or a saved file. */
  private safe: Input;

  /** `work` need not be in the store yet. */
  constructor(
    private readonly store: Store,
    private work: Work,
  ) {
    this.safe = work.input;
  }

  /** An example, a link or the user's files, which are not kept until `keep` is called. */
  static of(store: Store, input: Input, example: string = ""): Draft {
    return new Draft(store, { id: "", changed: 0, example, input, original: input });
  }

  /** Empty unless it is in the store. */
  get id(): string {
    return this.work.id;
  }

  get example(): string {
    return this.work.example;
  }

  get original(): Input {
    return this.work.original;
  }

  /** Whether leaving the page would lose something of `input`. */
  isAtRisk(input: Input): boolean {
    return !sameInput(input, this.safe);
  }

  markSaved(input: Input): void {
    this.safe = input;
  }

  /** For when the user's own files take an example's place. */
  restart(original: Input): void {
    this.work = { ...this.work, example: "", original };
  }

  /** Gives whether `input` is now safe. An example that is as it came needs no copy. */
  keep(input: Input): boolean {
    if (this.example && sameInput(input, this.original)) this.forget();
    else {
      // What another tab has written is not overwritten: the two go their own ways.
      const id = this.isOurs() ? this.id : newId();
      const work = { ...this.work, id, input, changed: Math.max(Date.now(), this.work.changed + 1) };
      if (!this.store.write(work)) return false;
      this.work = work;
    }
    this.safe = input;
    return true;
  }

  forget(): void {
    if (this.isOurs()) this.store.remove(this.id);
    this.work = { ...this.work, id: "" };
  }

  private isOurs(): boolean {
    return this.store.read(this.id)?.changed === this.work.changed;
  }
}
