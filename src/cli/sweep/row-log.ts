// A file of lines that one thread appends to, and that any task may read while it grows.
import { randomUUID } from "node:crypto";
import { appendFileSync, closeSync, fstatSync, fsyncSync, mkdirSync, openSync, readSync } from "node:fs";
import { join } from "node:path";
import { writing } from "../atomic-file.js";

export const LOG_SUFFIX = ".jsonl";
/** A line outlives its process as soon as it is written. It outlives the computer once it has been synced. */
const SYNC_MILLISECONDS = 1000;
const READ_BYTES = 1 << 20;
const LINE_FEED = 10;

export class LogWriter {
  private readonly path: string;
  private readonly descriptor: number;
  private lastSync = performance.now();

  constructor(folder: string) {
    this.path = join(folder, randomUUID() + LOG_SUFFIX);
    this.descriptor = writing(this.path, () => {
      mkdirSync(folder, { recursive: true });
      return openSync(this.path, "ax");
    });
  }

  append(line: string): void {
    writing(this.path, () => appendFileSync(this.descriptor, `${line}\n`));
    if (performance.now() - this.lastSync > SYNC_MILLISECONDS) this.sync();
  }

  close(): void {
    this.sync();
    writing(this.path, () => closeSync(this.descriptor));
  }

  private sync(): void {
    writing(this.path, () => fsyncSync(this.descriptor));
    this.lastSync = performance.now();
  }
}

/** Up to `length` bytes from `start`. A file that another task has just removed has none. */
export function readBytes(path: string, start: number, length: number): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, fstatSync(descriptor).size - start)));
    return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, start));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return Buffer.alloc(0);
    throw error;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** The lines from byte `start` on, each with its place. A last line that is not yet whole is left out. */
export function* readLines(path: string, start: number): Generator<[bytes: Buffer, start: number]> {
  for (let length = READ_BYTES; ; ) {
    const bytes = readBytes(path, start, length);
    let from = 0;
    for (let end = bytes.indexOf(LINE_FEED); end >= 0; end = bytes.indexOf(LINE_FEED, from)) {
      yield [bytes.subarray(from, end), start + from];
      from = end + 1;
    }
    if (bytes.length < length) return;
    start += from;
    if (!from) length *= 2;
  }
}
