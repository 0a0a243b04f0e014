// Messages on the standard streams. The calls block: the host waits for each answer, so there is nothing else to do, and
// Node's streams would copy each array several times.
import { readSync, writeSync, writevSync } from "node:fs";
import { Decoder, Encoder, Memory, messageLength, type Value, WORD } from "./protocol.js";

const [STDIN, STDOUT, STDERR] = [0, 1, 2];

/** The bytes that a read or a write moved; undefined if it is to be tried again, and 0 if the host has gone. */
function attempt(move: () => number): number | undefined {
  try {
    return move();
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    if (["EPIPE", "EOF", "EBADF"].includes(code)) return 0;
    if (["EINTR", "EAGAIN"].includes(code)) return undefined;
    throw error;
  }
}

/** Reads or writes `bytes` from `start` up to `end`, however many calls that takes. Says false if the host has gone. */
function transfer(descriptor: number, bytes: Uint8Array, start: number, end: number): boolean {
  for (let done = start; done < end; ) {
    const rest = end - done;
    const moved = attempt(() =>
      descriptor === STDIN ? readSync(STDIN, bytes, done, rest, null) : writeSync(descriptor, bytes, done, rest),
    );
    if (moved === 0) return false;
    done += moved ?? 0;
  }
  return true;
}

export class HostStreams {
  private readonly encoder = new Encoder();
  private memory = new Memory();

  /** The next request, whose arrays are valid until the one after it; undefined when the host has gone. */
  receive(): Value {
    if (!transfer(STDIN, this.memory.bytes, 0, WORD)) return undefined;
    const length = messageLength(this.memory);
    if (length > this.memory.bytes.length) this.memory = new Memory(length, this.memory.bytes.subarray(0, WORD));
    return transfer(STDIN, this.memory.bytes, WORD, length) ? new Decoder(this.memory).next() : undefined;
  }

  send(value: Value): void {
    // One write, so that the host is woken once.
    const pieces = this.encoder.encode(value);
    let written = attempt(() => writevSync(STDOUT, pieces)) ?? 0;
    for (const piece of pieces) {
      transfer(STDOUT, piece, written, piece.length);
      written = Math.max(0, written - piece.length);
    }
  }
}

/** Writes to the host's standard error, which this process shares. */
export function writeToScreen(text: string): void {
  const bytes = Buffer.from(text);
  transfer(STDERR, bytes, 0, bytes.length);
}
