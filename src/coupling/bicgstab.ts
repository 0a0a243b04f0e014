// Solves a linear system from its LU factors: directly if they are exact, and otherwise by BiCGSTAB with them as the
// preconditioner.
import type { Address, TransportKernel, TransportMemory } from "../runtime/transport-kernel.js";

/** Vectors in the kernel's memory, each with `stride` values for every node. */
export interface VectorSpace {
  readonly memory: TransportMemory;
  readonly kernel: TransportKernel;
  readonly stride: number;
  /** Allocates a vector. */
  vector(): Address;
  copy(to: Address, from: Address): void;
  clear(vector: Address): void;
}

export interface LinearSystem {
  multiply(out: Address, x: Address): void;
  /** Overwrites x with (LU)⁻¹ x. */
  precondition(x: Address): void;
}

const MAX_ITERATIONS = 1000;
/** Below this a component counts as absent, since its weight squared would overflow. */
const NEGLIGIBLE = 1e-140;

export class BiCgStab {
  static readonly VECTORS = 5;
  /** The number of iterations since the caller last reset it. */
  iterations = 0;
  private readonly vectors: Address[];
  private readonly weights: Float64Array;

  /** `exactFactors` says that the preconditioner is the inverse, so that no iteration is needed. */
  constructor(
    private readonly space: VectorSpace,
    private readonly exactFactors: boolean,
  ) {
    this.vectors = Array.from({ length: BiCgStab.VECTORS }, () => space.vector());
    this.weights = space.memory.reals(space.stride);
  }

  /**
   * Overwrites the right-hand side x with the solution, to a relative `tolerance` in which every component counts
   * alike, however small. Returns whether that was reached.
   */
  solve(system: LinearSystem, x: Address, tolerance: number): boolean {
    system.precondition(x);
    if (this.exactFactors) return true;
    const { weights } = this;
    this.space.kernel.largestByComponent(weights.byteOffset, x);
    for (let c = 0; c < weights.length; c++) weights[c] = weights[c] > NEGLIGIBLE ? 1 / weights[c] : 0;
    return this.iterate(system, x, tolerance ** 2 * this.dot(x, x));
  }

  private dot(x: Address, y: Address): number {
    return this.space.kernel.dot(x, y, this.weights.byteOffset);
  }

  private iterate(system: LinearSystem, x: Address, goal: number): boolean {
    const { space } = this;
    const { combine } = space.kernel;
    const [r, shadow, p, v, t] = this.vectors;
    space.copy(r, x);
    space.clear(x);
    let [rho, alpha, omega] = [0, 0, 0];
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      const square = this.dot(r, r);
      if (!(square > goal)) return square <= goal;
      this.iterations++;
      const next = rho && omega ? this.dot(shadow, r) : 0;
      // At the start, and where the recurrence is about to break down, it begins from the present residual.
      if (Math.abs(next) <= 1e-12 * square) {
        space.copy(shadow, r);
        space.copy(p, r);
        rho = square;
      } else {
        combine(p, p, -omega, v);
        combine(p, r, (next / rho) * (alpha / omega), p);
        rho = next;
      }
      system.multiply(v, p);
      system.precondition(v);
      alpha = rho / this.dot(shadow, v);
      combine(x, x, alpha, p);
      combine(r, r, -alpha, v);
      if (this.dot(r, r) <= goal) return true;
      system.multiply(t, r);
      system.precondition(t);
      omega = this.dot(t, r) / this.dot(t, t);
      combine(x, x, omega, r);
      combine(r, r, -omega, t);
    }
    return false;
  }
}
