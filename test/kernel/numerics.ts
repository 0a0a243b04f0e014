// The routines of assembly/numerics.ts, on plain arrays.
import { readFileSync } from "node:fs";
import { LANES } from "../../assembly/layout.js";
import { Image } from "../../src/compile/image.js";
import { createMemory, HEAP_BASE, instantiate } from "../../src/runtime/wasm.js";

export const checked = import.meta.env.MODE === "checked";

const bytes = readFileSync(new URL(`../../build/${checked ? "checked/" : ""}numerics.wasm`, import.meta.url));
const memory = createMemory(1 << 22);
export const kernel = instantiate<Record<string, (...args: number[]) => number>>(new WebAssembly.Module(bytes), memory);

/** Lays out arrays, rows and programs as a plan does; `load` then copies them to the kernel's memory. */
export class Workspace extends Image {
  private readonly contents: [address: number, values: readonly number[]][] = [];

  constructor() {
    super(HEAP_BASE);
  }

  /** The address of the values, which are padded to whole rows. */
  array(values: readonly number[]): number {
    const address = this.rows(Math.ceil(values.length / LANES));
    this.contents.push([address, values]);
    return address;
  }

  load(): void {
    new Uint8Array(memory.buffer).set(this.bytes, this.base);
    for (const [address, values] of this.contents) new Float64Array(memory.buffer, address).set(values);
  }
}

export const numbersAt = (address: number, count = LANES) => [...new Float64Array(memory.buffer, address, count)];

export const sequence = <T>(count: number, make: (k: number) => T) => Array.from({ length: count }, (_, k) => make(k));

export const dot = (a: readonly number[], b: readonly number[]) => a.reduce((sum, x, k) => sum + x * b[k], 0);

export const largestDifference = (a: readonly number[], b: readonly number[]) =>
  Math.max(...a.map((x, k) => Math.abs(x - b[k])));
