// The linear transport equations of one step, S u + A m = b with S = F/Δt, in the kernel's memory. S + A is factored
// once for all components.
import { type Address, type TransportKernel, TransportMemory } from "../runtime/transport-kernel.js";
import { BiCgStab, type LinearSystem, type VectorSpace } from "./bicgstab.js";
import { badEquation } from "./equation.js";
import type { SparsityPattern } from "./sparsity-pattern.js";
import type { StepEquation } from "./step-types.js";

/** How many vectors, and how many dense blocks over the components, a solver will allocate. */
export interface MemoryNeed {
  vectors: number;
  blocks: number;
}

/** These vectors are for the equations themselves, and these spare numbers are for the small arrays of any solver. */
const OWN_VECTORS = 3 + BiCgStab.VECTORS;
const SPARE = 4096;

export class TransportSystem implements LinearSystem, VectorSpace {
  readonly memory: TransportMemory;
  readonly kernel: TransportKernel;
  /** The number of values that each node has in a vector. */
  readonly stride: number;
  /** The entries of S and of θA, in the order of the sparsity pattern. */
  readonly storage: Float64Array;
  readonly operator: Float64Array;
  /** For each node, what an incomplete factorisation takes from the diagonal in place of the fill that it drops. */
  readonly lumped: Address;
  /** The dissolved totals at the start of the step, uᵏ. */
  readonly base: Address;
  readonly linearSolver: BiCgStab;
  private readonly known: Address;
  private readonly factors: Address;
  private readonly byComponent: Float64Array;

  constructor(
    readonly pattern: SparsityPattern,
    readonly count: number,
    readonly size: number,
    memoryNeed: MemoryNeed,
  ) {
    this.stride = size + (size % 2);
    const entries = pattern.columns.length;
    const vectors = (OWN_VECTORS + memoryNeed.vectors) * count * this.stride;
    const indices = 4 * (entries + count) + 16 * this.stride;
    this.memory = new TransportMemory(vectors + memoryNeed.blocks * size * this.stride + indices + SPARE);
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
    this.lumped = this.memory.reals(count).byteOffset;
    this.byComponent = this.memory.reals(count * size);
    this.base = this.vector();
    this.known = this.vector();
    this.linearSolver = new BiCgStab(this, pattern.exact);
  }

  /** Allocates `number` consecutive vectors. */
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

  /** Assembles the equations of a step that starts from the dissolved totals `base`. */
  load(equation: StepEquation, base: Float64Array): void {
    const { kernel, byComponent, operator, count } = this;
    const { source, theta = 1 } = equation;
    const dry = this.pattern.assemble(equation, this.storage, operator);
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
    const node = this.kernel.scalarFactor(this.factors, this.storage.byteOffset, this.operator.byteOffset, this.lumped);
    if (node >= 0) throw badEquation(`F/dt + A is singular at node ${node}. Check its storage and its row of A.`);
  }

  /** Writes the residual b − S u − A m to `out`. */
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
