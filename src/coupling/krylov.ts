// Solves a linear system from its factors: at once if they are exact, else by BiCGSTAB with them as the preconditioner.
import type { Address } from "../runtime/transport-kernel.js";
import type { MeshSystem } from "./mesh-system.js";

export interface LinearSystem {
  multiply(out: Address, x: Address): void;
  /** Overwrites x with what the factors make of it. */
  precondition(x: Address): void;
}

const MAX_ITERATIONS = 1000;
/** Below this a component counts as absent, since its weight squared would overflow. */
const NEGLIGIBLE = 1e-140;

export class Krylov {
  static readonly VECTORS = 5;
  /** Iterations so far; the caller resets it. */
  iterations = 0;
  private readonly vectors: Address[];
  private readonly weights: Float64Array;

  constructor(private readonly mesh: MeshSystem) {
    this.vectors = Array.from({ length: Krylov.VECTORS }, () => mesh.vector());
    this.weights = mesh.memory.reals(mesh.stride);
  }

  /**
   * Overwrites the right-hand side x with the solution, to a relative `tolerance` in which every component counts
   * alike, however small. Returns whether that was reached.
   */
  solve(system: LinearSystem, x: Address, tolerance: number): boolean {
    system.precondition(x);
    if (this.mesh.pattern.exact) return true;
    const { weights } = this;
    this.mesh.kernel.largestByComponent(weights.byteOffset, x);
    for (let c = 0; c < weights.length; c++) weights[c] = weights[c] > NEGLIGIBLE ? 1 / weights[c] : 0;
    return this.iterate(system, x, tolerance ** 2 * this.dot(x, x));
  }

  private dot(x: Address, y: Address): number {
    return this.mesh.kernel.dot(x, y, this.weights.byteOffset);
  }

  private iterate(system: LinearSystem, x: Address, goal: number): boolean {
    const { mesh } = this;
    const { combine } = mesh.kernel;
    const [r, shadow, p, v, t] = this.vectors;
    mesh.copy(r, x);
    mesh.clear(x);
    let [rho, alpha, omega] = [0, 0, 0];
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      const square = this.dot(r, r);
      if (!(square > goal)) return square <= goal;
      this.iterations++;
      const next = rho && omega ? this.dot(shadow, r) : 0;
      // At the start, and where the recurrence is about to break down, it begins from the present residual.
      if (Math.abs(next) <= 1e-12 * square) {
        mesh.copy(shadow, r);
        mesh.copy(p, r);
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
