// The transport kernel's exports, and a memory laid out before it is made.
import { binary } from "./transport.generated.js";
import { compile, createMemory, HEAP_BASE, instantiate } from "./wasm.js";

/** A byte address in the kernel's memory. */
export type Address = number;

/** See assembly/transport/ for what each does. */
export interface TransportKernel {
  setMesh(nodes: number, components: number, rowStarts: Address, diagonals: Address, columns: Address): void;
  combine(out: Address, x: Address, a: number, y: Address): void;
  dot(x: Address, y: Address, weights: Address): number;
  largestByComponent(out: Address, x: Address): void;
  largestChange(change: Address, value: Address, tolerance: number, absolute: Address): number;
  gather(vector: Address, byComponent: Address): void;
  scatter(byComponent: Address, vector: Address): void;
  addProduct(y: Address, a: number, matrix: Address, x: Address): void;
  scalarFactor(lu: Address, storage: Address, operator: Address, lumped: Address): number;
  scalarSolve(lu: Address, x: Address): void;
  blockFactor(blocks: Address, order: number, work: Address): number;
  blockSolve(blocks: Address, order: number, work: Address, x: Address): void;
  setElimination(bases: Address, assemblages: Address): void;
  takeDerivatives(derivatives: Address, byRows: Address): void;
  applyDerivatives(y: Address, derivatives: Address, x: Address): void;
  assemble(
    blocks: Address,
    order: number,
    s: Address,
    a: Address,
    lumped: Address,
    derivatives: Address,
    work: Address,
  ): void;
  reduce(y: Address, x: Address): void;
  expand(r: Address, y: Address, s: Address, a: Address, derivatives: Address, flow: Address, work: Address): void;
  andersonUpdate(
    u: Address,
    delta: Address,
    weights: Address,
    iteration: number,
    depth: number,
    history: Address,
    small: Address,
  ): void;
}

/** One instance of the kernel, on a memory of zeros that is handed out from its start. */
export class TransportMemory {
  readonly kernel: TransportKernel;
  private readonly heap: Float64Array;
  private next = HEAP_BASE;

  /** `capacity` counts f64. Pages that are never written cost address space only. */
  constructor(capacity: number) {
    const memory = createMemory(HEAP_BASE + 8 * capacity);
    this.kernel = instantiate<TransportKernel>(compile(binary), memory);
    this.heap = new Float64Array(memory.buffer);
  }

  /** Room for `length` f64. Its `byteOffset` is its address. */
  reals(length: number): Float64Array {
    const array = new Float64Array(this.heap.buffer, this.next, length);
    this.next += 16 * Math.ceil(length / 2);
    return array;
  }

  integers(length: number): Int32Array {
    return new Int32Array(this.heap.buffer, this.reals(Math.ceil(length / 2)).byteOffset, length);
  }

  copy(to: Address, from: Address, length: number): void {
    this.heap.copyWithin(to / 8, from / 8, from / 8 + length);
  }

  clear(at: Address, length: number): void {
    this.heap.fill(0, at / 8, at / 8 + length);
  }
}
