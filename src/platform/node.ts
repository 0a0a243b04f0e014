import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { dirname, isAbsolute, join } from "node:path";
import { fileURLToPath } from "node:url";
import { tooLarge } from "../problem/limits.js";
import { fetchBytes, isUrl } from "./fetch.js";
import type { Platform } from "./platform.js";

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

export const platform: Platform = {
  async read(location: string, maxBytes: number): Promise<Uint8Array> {
    if (/^file:/i.test(location)) return readPath(fileURLToPath(location), maxBytes);
    return isUrl(location) ? fetchBytes(location, maxBytes) : readPath(location, maxBytes);
  },

  resolve(name: string, from: string): string {
    if (isUrl(from)) return new URL(name, from).href;
    return isUrl(name) || isAbsolute(name) ? name : join(dirname(from), name);
  },
};
