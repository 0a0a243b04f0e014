// Messages on the standard streams. The calls block: the host waits for each answer, so there is nothing else to do, and
// Node's streams would copy each array several times.
import { readSync, writeSync } from "node:fs";
import { decode, Encoder, SIGNATURE, type Value, WORD } from "./protocol.js";

const [STDIN, STDOUT, STDERR] = [0, 1, 2];

/** Repeats a read or write until all of `bytes` has gone. Says false if the host has closed its end. */
function transfer(bytes: Uint8Array, move: (rest: Uint8Array) => number): boolean {
  for (let done = 0; done < bytes.length; ) {
    try {
      const moved = move(bytes.subarray(done));
      if (moved === 0) return false;
      done += moved;
    } catch (error) {
      const { code = "" } = error as NodeJS.ErrnoException;
      if (["EPIPE", "EOF", "EBADF"].includes(code)) return false;
      if (!["EINTR", "EAGAIN"].includes(code)) throw error;
    }
  }
  return true;
}

const read = (bytes: Uint8Array): boolean => transfer(bytes, (rest) => readSync(STDIN, rest));

export class HostStreams {
  private readonly encoder = new Encoder();
  private readonly header = new Uint32Array(2);
  private body = new ArrayBuffer(0);

  /** The next request, whose arrays are valid until the one after it; undefined when the host has gone. */
  receive(): Value {
    if (!read(new Uint8Array(this.header.buffer))) return undefined;
    const [signature, words] = this.header;
    if (signature !== SIGNATURE) throw new RangeError("The host speaks another version of the protocol.");
    const length = words * WORD;
    if (length > this.body.byteLength) this.body = new ArrayBuffer(length);
    return read(new Uint8Array(this.body, 0, length)) ? decode(this.body, length) : undefined;
  }

  send(value: Value): void {
    transfer(this.encoder.encode(value), (rest) => writeSync(STDOUT, rest));
  }
}

/** Writes to the host's standard error, which this process shares. */
export function writeToScreen(text: string): void {
  transfer(Buffer.from(text), (rest) => writeSync(STDERR, rest));
}
