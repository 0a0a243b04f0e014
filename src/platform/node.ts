import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { dirname, isAbsolute, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Worker } from "node:worker_threads";
import { inflateRawSync } from "node:zlib";
import { tooLarge } from "../problem/limits.js";
import { fetchBytes, isUrl } from "./fetch.js";
import type { Platform, Thread } from "./platform.js";

async function readPath(path: string, maxBytes: number): Promise<Uint8Array> {
  if ((await stat(path)).size > maxBytes) throw tooLarge(path, maxBytes);
  // A pipe has no size to ask for, so the bytes are counted as well.
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge(path, maxBytes);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function startThread(source: string, data: unknown, onDeath: (cause: string) => void): Thread {
  const script = `const { parentPort, workerData } = require("node:worker_threads");
    (${source})(workerData, () => parentPort.postMessage(0));`;
  const worker = new Worker(script, { eval: true, execArgv: [], workerData: data });
  worker.once("error", (error) => onDeath(error.message));
  worker.once("exit", (code) => onDeath(`it exited with code ${code}`));
  const started = new Promise<void>((resolve) => {
    worker.once("message", () => resolve());
    worker.once("exit", () => resolve());
  }).then(() => worker.unref());
  return { started, stop: () => started.then(() => worker.terminate()).then(() => undefined) };
}

export const platform: Platform = {
  canShareMemory: (): boolean => true,
  startThread,
  inflate: (bytes: Uint8Array): Uint8Array => inflateRawSync(bytes),

  async read(location: string, maxBytes: number): Promise<Uint8Array> {
    if (/^file:/i.test(location)) return readPath(fileURLToPath(location), maxBytes);
    return isUrl(location) ? fetchBytes(location, maxBytes) : readPath(location, maxBytes);
  },

  resolve(name: string, from: string): string {
    if (isUrl(from)) return new URL(name, from).href;
    return isUrl(name) || isAbsolute(name) ? name : join(dirname(from), name);
  },
};
