// Turns an embedded binary into an instance on a memory of its own.
import { fromBase64 } from "../platform/base64.js";
import { InputError } from "../problem/errors.js";

const PAGE = 65536;
const MAX_PAGES = 65536;

/** The kernel keeps its constants in the first page; callers lay their data out from here on. */
export const HEAP_BASE = PAGE;

const modules = new Map<string, WebAssembly.Module>();

/** Marks the imported memory as shared. The code is the same either way: workers meet only in TypeScript. */
function shareMemory(bytes: Uint8Array): void {
  const name = [...new TextEncoder().encode("\x06memory\x02")];
  const at = bytes.findIndex((_, start) => name.every((byte, k) => bytes[start + k] === byte));
  bytes[at + name.length] |= 2;
}

/** The compiled form of a base64 binary; compiled once. */
export function compile(binary: string, shared = false): WebAssembly.Module {
  const key = shared ? `shared ${binary}` : binary;
  let module = modules.get(key);
  if (!module) {
    const bytes = fromBase64(binary) as Uint8Array<ArrayBuffer>;
    if (shared) shareMemory(bytes);
    module = new WebAssembly.Module(bytes);
    modules.set(key, module);
  }
  return module;
}

/** A memory of at least `bytes` that never grows, so that views on it never detach. */
export function createMemory(bytes: number, shared = false): WebAssembly.Memory {
  const pages = Math.ceil(bytes / PAGE) + 1;
  if (!(pages < MAX_PAGES)) {
    const size = (bytes / 2 ** 30).toFixed(1);
    throw new InputError(
      "TOO_LARGE",
      `This needs ${size} GiB, and WebAssembly can address 4. Use fewer nodes at a time.`,
    );
  }
  return new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
}

/** The exports of a new instance; `Exports` is the caller's description of them. */
export function instantiate<Exports>(module: WebAssembly.Module, memory: WebAssembly.Memory): Exports {
  return new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
}
