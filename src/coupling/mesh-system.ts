// A step's equation in the kernel's memory: S u + A m = b, with S = F/Δt. S + A is factored once for all components.
import { type Address, type TransportKernel, TransportMemory } from "../runtime/transport-kernel.js";
import { badEquation } from "./equation.js";
import { Krylov, type LinearSystem } from "./krylov.js";
import type { Pattern } from "./pattern.js";
import type { StepEquation } from "./step-types.js";

/** What a solver will take of the mesh's memory: vectors, and dense blocks over the components. */
export interface Room {
  vectors: number;
  blocks: number;
}

/** Vectors and f64 besides, for the mesh itself and for the small arrays of any solver. */
const OWN_VECTORS = 3 + Krylov.VECTORS;
const SPARE = 4096;

export class MeshSystem implements LinearSystem {
  readonly memory: TransportMemory;
  readonly kernel: TransportKernel;
  /** Values a node has in a vector. */
  readonly stride: number;
  /** S and θA, on the pattern. */
  readonly storage: Float64Array;
  readonly operator: Float64Array;
  /** uᵏ. */
  readonly base: Address;
  readonly krylov: Krylov;
  private readonly known: Address;
  private readonly factors: Address;
  private readonly byComponent: Float64Array;

  constructor(
    readonly pattern: Pattern,
    readonly count: number,
    readonly size: number,
    room: Room,
  ) {
    this.stride = size + (size % 2);
    const entries = pattern.columns.length;
    const vectors = (OWN_VECTORS + room.vectors) * count * this.stride;
    const indices = 4 * (entries + count) + 16 * this.stride;
    this.memory = new TransportMemory(vectors + room.blocks * size * this.stride + indices + SPARE);
    this.kernel = this.memory.kernel;
    const [rowStart, diagonal, columns] = [pattern.rowStart, pattern.diagonal, pattern.columns].map((values) => {
      const copy = this.memory.integers(values.length);
      copy.set(values);
      return copy.byteOffset;
    });
    this.kernel.setMesh(count, size, rowStart, diagonal, columns);
    this.storage = this.memory.reals(entries);
    this.operator = this.memory.reals(entries);
    this.factors = this.memory.reals(entries).byteOffset;
    this.byComponent = this.memory.reals(count * size);
    this.base = this.vector();
    this.known = this.vector();
    this.krylov = new Krylov(this);
  }

  /** Room for `number` new vectors, one after the other. */
  vector(number = 1): Address {
    return this.memory.reals(number * this.count * this.stride).byteOffset;
  }

  copy(to: Address, from: Address): void {
    this.memory.copy(to, from, this.count * this.stride);
  }

  clear(vector: Address): void {
    this.memory.clear(vector, this.count * this.stride);
  }

  /** Fills a vector from values laid out as `mobile`. */
  write(vector: Address, values: ArrayLike<number>): void {
    this.byComponent.set(values);
    this.kernel.gather(vector, this.byComponent.byteOffset);
  }

  /** A vector laid out as `mobile`, in an array that the next `read` or `write` reuses. */
  read(vector: Address): Float64Array {
    this.kernel.scatter(this.byComponent.byteOffset, vector);
    return this.byComponent;
  }

  /** Takes up a step from the dissolved totals `base`. */
  load(equation: StepEquation, base: Float64Array): void {
    const { kernel, byComponent, operator, count } = this;
    const { source, theta = 1 } = equation;
    const dry = this.pattern.spread(equation, this.storage, operator);
    this.write(this.base, base);
    if (source) byComponent.set(source);
    else byComponent.fill(0);
    for (const node of dry) for (let c = 0; c < this.size; c++) byComponent[c * count + node] = 0;
    kernel.gather(this.known, byComponent.byteOffset);
    kernel.addProduct(this.known, 1, this.storage.byteOffset, this.base);
    if (theta === 1) return;
    kernel.addProduct(this.known, theta - 1, operator.byteOffset, this.base);
    for (let k = 0; k < operator.length; k++) operator[k] *= theta;
  }

  factor(): void {
    const node = this.kernel.scalarFactor(this.factors, this.storage.byteOffset, this.operator.byteOffset);
    if (node >= 0) throw badEquation(`F/dt + A is singular at node ${node}. Check its storage and its row of A.`);
  }

  /** out = b − S u − A m. */
  residual(out: Address, u: Address, m: Address): void {
    this.copy(out, this.known);
    this.kernel.addProduct(out, -1, this.storage.byteOffset, u);
    this.kernel.addProduct(out, -1, this.operator.byteOffset, m);
  }

  multiply(out: Address, x: Address, carried = x): void {
    this.clear(out);
    this.kernel.addProduct(out, 1, this.storage.byteOffset, x);
    this.kernel.addProduct(out, 1, this.operator.byteOffset, carried);
  }

  precondition(x: Address): void {
    this.kernel.scalarSolve(this.factors, x);
  }
}
