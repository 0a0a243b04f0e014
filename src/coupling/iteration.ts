// What SIA and DSA share: the iterate, and the test of its convergence.
import type { Address } from "../runtime/transport-kernel.js";
import type { MeshSystem } from "./mesh-system.js";

export const DEFAULT_TOLERANCE = 1e-6;
/** A total this far below its component's largest is held to an absolute tolerance, since it may pass through zero. */
export const SMALL_SHARE = 1e-3;
/** Of the largest total of any component: what round-off in the chemistry may keep a trace from settling below. */
const ROUND_OFF = 1e-12;
const LEAST = 1e-100;

/** How a coupled solver moves from one trial to the next. */
export interface Method {
  /** Where the next chemistry call should put its derivatives, if they are wanted. */
  readonly derivatives?: Float64Array;
  readonly maxIterations: number;
  /** Forgets earlier trials. */
  begin(): void;
  /** Moves `u`, given the error of this trial in tolerances. Returns false if it cannot. */
  advance(error: number): boolean;
}

export class Iterate {
  static readonly VECTORS = 5;
  /** Totals before chemistry, and after. */
  readonly u: Address;
  readonly m: Address;
  /** The last u that the chemistry could solve. */
  readonly lastGood: Address;
  readonly residual: Address;
  /** (S + A)⁻¹ × the residual: how the next transport step of SIA would change the dissolved totals. */
  readonly change: Address;
  /** By component: one over the change that is allowed to its largest total. */
  readonly weights: Float64Array;
  private readonly absolute: Float64Array;
  private readonly roundOff: Float64Array;
  private tolerance = DEFAULT_TOLERANCE;

  constructor(readonly mesh: MeshSystem) {
    [this.u, this.m, this.lastGood, this.residual, this.change] = Array.from({ length: Iterate.VECTORS }, () =>
      mesh.vector(),
    );
    [this.weights, this.absolute, this.roundOff] = [0, 1, 2].map(() => mesh.memory.reals(mesh.stride));
  }

  /** Sets the tolerances from the size of the totals in this trial. */
  setTolerances(tolerance: number, given?: ArrayLike<number>): void {
    const { weights, absolute, roundOff, mesh } = this;
    mesh.kernel.largestByComponent(weights.byteOffset, this.m);
    mesh.kernel.largestByComponent(absolute.byteOffset, this.change);
    let most = 0;
    for (let c = 0; c < mesh.stride; c++) {
      const largest = weights[c] + absolute[c];
      most = Math.max(most, largest);
      absolute[c] = Math.max(LEAST, given?.[c] ?? tolerance * SMALL_SHARE * largest);
      weights[c] = absolute[c] > LEAST ? 1 / (absolute[c] + tolerance * largest) : 0;
    }
    for (let c = 0; c < mesh.stride; c++) roundOff[c] = Math.max(absolute[c], ROUND_OFF * most);
    this.tolerance = tolerance;
  }

  /** Eq. 6.15, in tolerances; NaN if the change is not finite. */
  error(): number {
    const largest = this.mesh.kernel.largestChange(this.change, this.m, this.tolerance, this.absolute.byteOffset);
    return Number.isFinite(this.merit()) ? largest : Number.NaN;
  }

  withinRoundOff(): boolean {
    return this.mesh.kernel.largestChange(this.change, this.m, this.tolerance, this.roundOff.byteOffset) <= 1;
  }

  /** A smooth measure of the change, for comparing trials. */
  merit(): number {
    return this.mesh.kernel.dot(this.change, this.change, this.weights.byteOffset);
  }

  /** Goes half of the way back to the last good trial. */
  retreat(): void {
    const { combine } = this.mesh.kernel;
    combine(this.residual, this.lastGood, -1, this.u);
    combine(this.u, this.u, 0.5, this.residual);
  }

  /** Where the change is furthest from its tolerance. */
  worst(): { node: number; component: number } {
    const { mesh } = this;
    const m = mesh.read(this.m).slice();
    const errors = mesh
      .read(this.change)
      .map(
        (change, k) => Math.abs(change) / (this.absolute[Math.floor(k / mesh.count)] + this.tolerance * Math.abs(m[k])),
      );
    const at = errors.reduce((best, error, k) => (error > errors[best] ? k : best), 0);
    return { node: at % mesh.count, component: Math.floor(at / mesh.count) };
  }
}
