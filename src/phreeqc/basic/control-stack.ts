// The loops and subroutines that a running program is inside. GOTO may leave any of them, so they are matched as it runs.
import { checkLimit } from "../../problem/limits.js";
import { BasicFault } from "./tokens.js";

export interface ForFrame {
  readonly kind: "for";
  readonly counter: string;
  /** Adds the step to the counter, and says whether the loop goes on. */
  readonly advance: () => boolean;
  /** The first instruction of the body. */
  readonly home: number;
}

/** `home` is the WHILE itself, or the instruction after the GOSUB. */
export type Frame = ForFrame | { readonly kind: "while" | "gosub"; readonly home: number };

const UNMATCHED = { for: "NEXT has no FOR", while: "WEND has no WHILE", gosub: "RETURN has no GOSUB" };

export class ControlStack {
  private readonly frames: Frame[] = [];

  push(frame: Frame): void {
    checkLimit("basicDepth", this.frames.push(frame));
  }

  pop(): void {
    this.frames.pop();
  }

  clear(): void {
    if (this.frames.length) this.frames.length = 0;
  }

  /** The innermost frame of a kind, after leaving the loops within it. */
  unwindTo<K extends Frame["kind"]>(kind: K, counter?: string): Frame & { readonly kind: K } {
    for (let frame = this.frames.at(-1); frame; frame = this.frames.at(-1)) {
      const isOther = frame.kind === "for" && counter !== undefined && frame.counter !== counter;
      if (frame.kind === kind && !isOther) return frame as Frame & { readonly kind: K };
      if (frame.kind === "gosub") break;
      this.frames.pop();
    }
    const remedy = kind === "gosub" ? "Put END before a subroutine." : "Check the order of the line numbers.";
    throw new BasicFault(`${UNMATCHED[kind]} before it. ${remedy}`);
  }
}
