import { inflateSync } from "fflate";
import { fetchBytes } from "./fetch.js";
import type { Platform, Thread } from "./platform.js";

function startThread(source: string, data: unknown, onDeath: (cause: string) => void): Thread {
  const script = `onmessage = (event) => (${source})(event.data, () => postMessage(0));`;
  const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  const worker = new Worker(url);
  const started = new Promise<void>((resolve) => {
    worker.onmessage = () => resolve();
    worker.onerror = (event) => {
      onDeath(event.message ?? "it could not be started");
      resolve();
    };
  }).then(() => URL.revokeObjectURL(url));
  worker.postMessage(data);
  return { started, stop: async () => worker.terminate() };
}

export const platform: Platform = {
  read: fetchBytes,
  resolve: (name: string, from: string): string => new URL(name, new URL(from, globalThis.location?.href)).href,
  canShareMemory: (): boolean => globalThis.crossOriginIsolated === true,
  startThread,
  inflate: (bytes: Uint8Array): Uint8Array => inflateSync(bytes),
};
