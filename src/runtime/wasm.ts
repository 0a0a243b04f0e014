// Turns an embedded binary into an instance on a memory of its own.
import { fromBase64 } from "../platform/base64.js";
import { platform } from "../platform/node.js";
import { InputError, PlatformError } from "../problem/errors.js";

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

/** A module with nothing but one function type, () → v128. */
const SIMD_PROBE = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 5, 1, 0x60, 0, 1, 0x7b);

/** Runs `work`, and explains a failure that lies with the engine or the computer. */
function onEngine<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (typeof WebAssembly === "undefined") {
      const remedy = "Start Node without --jitless, or allow WebAssembly in the browser.";
      throw new PlatformError("NO_WEBASSEMBLY", `WebAssembly is switched off in this JavaScript engine. ${remedy}`);
    }
    if (error instanceof RangeError) {
      const cause = "WebAssembly was refused memory: there is too little, or the address space is limited (ulimit -v).";
      const remedy = "Under such a limit, start Node (20.15 or later) with --disable-wasm-trap-handler.";
      throw new PlatformError(
        "OUT_OF_MEMORY",
        `${cause} ${remedy} Otherwise use fewer nodes or threads, or raise the limit.`,
      );
    }
    if (!(error instanceof WebAssembly.CompileError) || WebAssembly.validate(SIMD_PROBE)) throw error;
    const remedy = "Use Node 20 or a current browser, on a processor (or virtual machine) with SSE4.1 or NEON.";
    throw new PlatformError("NO_SIMD", `This JavaScript engine cannot run WebAssembly SIMD. ${remedy}`);
  }
}

/** The compiled form of a binary that is deflated and in base64; compiled once. */
export function compile(binary: string, shared = false): WebAssembly.Module {
  const key = shared ? `shared ${binary}` : binary;
  let module = modules.get(key);
  if (!module) {
    const bytes = platform.inflate(fromBase64(binary) as Uint8Array) as Uint8Array<ArrayBuffer>;
    if (shared) shareMemory(bytes);
    module = onEngine(() => new WebAssembly.Module(bytes));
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
  return onEngine(() => new WebAssembly.Memory({ initial: pages, maximum: pages, shared }));
}

/** The exports of a new instance; `Exports` is the caller's description of them. */
export function instantiate<Exports>(module: WebAssembly.Module, memory: WebAssembly.Memory): Exports {
  return onEngine(() => new WebAssembly.Instance(module, { env: { memory } })).exports as Exports;
}
