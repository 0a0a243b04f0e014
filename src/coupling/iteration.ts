// The iterate that SIA and DSA improve, and the test of its convergence.
import type { Address } from "../runtime/transport-kernel.js";
import type { TransportSystem } from "./transport-system.js";

export const DEFAULT_TOLERANCE = 1e-6;
/** A total this far below its component's largest is held to an absolute tolerance, since it may pass through zero. */
export const SMALL_SHARE = 1e-3;
/** Round-off in the chemistry may keep a change from falling below this share of the largest total of any component. */
const ROUND_OFF = 1e-12;
const MIN_ABSOLUTE_TOLERANCE = 1e-100;

/** How a coupled solver moves from one iterate to the next. */
export interface IterationScheme {
  /** Where the next chemistry call should put its derivatives, if they are wanted. */
  readonly derivatives?: Float64Array;
  readonly maxIterations: number;
  /** The relative accuracy to which an iterative solver must find the iterate's `change`. */
  readonly changeTolerance: number;
  /** Forgets earlier iterates. */
  begin(): void;
  /** Moves `u`, given the error of this iterate as a multiple of the tolerance. Returns false if it cannot. */
  advance(error: number): boolean;
}

export class Iterate {
  static readonly VECTORS = 5;
  /** The dissolved totals before chemistry (u) and after it (m). */
  readonly u: Address;
  readonly m: Address;
  /** The last u that the chemistry could solve. */
  readonly lastGood: Address;
  readonly residual: Address;
  /** (S + A)⁻¹ × the residual: how the next transport step of SIA would change the dissolved totals. */
  readonly change: Address;
  /** For each component, the reciprocal of the change that is allowed in its largest total. */
  readonly weights: Float64Array;
  private readonly absolute: Float64Array;
  private readonly roundOff: Float64Array;
  private tolerance = DEFAULT_TOLERANCE;

  constructor(readonly transport: TransportSystem) {
    [this.u, this.m, this.lastGood, this.residual, this.change] = Array.from({ length: Iterate.VECTORS }, () =>
      transport.vector(),
    );
    [this.weights, this.absolute, this.roundOff] = [0, 1, 2].map(() => transport.memory.reals(transport.stride));
  }

  /** Sets the tolerances from the size of the totals in this iterate. */
  setTolerances(tolerance: number, given?: ArrayLike<number>): void {
    const { weights, absolute, roundOff, transport } = this;
    transport.kernel.largestByComponent(weights.byteOffset, this.m);
    transport.kernel.largestByComponent(absolute.byteOffset, this.change);
    let most = 0;
    for (let c = 0; c < transport.stride; c++) {
      const largest = weights[c] + absolute[c];
      most = Math.max(most, largest);
      absolute[c] = Math.max(MIN_ABSOLUTE_TOLERANCE, given?.[c] ?? tolerance * SMALL_SHARE * largest);
      weights[c] = absolute[c] > MIN_ABSOLUTE_TOLERANCE ? 1 / (absolute[c] + tolerance * largest) : 0;
    }
    for (let c = 0; c < transport.stride; c++) roundOff[c] = Math.max(absolute[c], ROUND_OFF * most);
    this.tolerance = tolerance;
  }

  /** The largest change of a dissolved total, as a multiple of its tolerance. It is NaN if a change is not finite. */
  error(): number {
    const largest = this.transport.kernel.largestChange(this.change, this.m, this.tolerance, this.absolute.byteOffset);
    const squares = this.transport.kernel.dot(this.change, this.change, this.weights.byteOffset);
    return Number.isFinite(squares) ? largest : Number.NaN;
  }

  withinRoundOff(): boolean {
    return this.transport.kernel.largestChange(this.change, this.m, this.tolerance, this.roundOff.byteOffset) <= 1;
  }

  /** Moves u and m alike by `change`. */
  applyChange(): void {
    for (const totals of [this.u, this.m]) this.transport.kernel.combine(totals, totals, 1, this.change);
  }

  /** Goes half of the way back to the last good iterate. */
  backtrack(): void {
    const { combine } = this.transport.kernel;
    combine(this.residual, this.lastGood, -1, this.u);
    combine(this.u, this.u, 0.5, this.residual);
  }

  /** The node and component whose change is furthest from its tolerance. */
  worst(): { node: number; component: number } {
    const { transport } = this;
    const m = transport.read(this.m).slice();
    const errors = transport
      .read(this.change)
      .map(
        (change, k) =>
          Math.abs(change) / (this.absolute[Math.floor(k / transport.count)] + this.tolerance * Math.abs(m[k])),
      );
    const at = errors.reduce((best, error, k) => (error > errors[best] ? k : best), 0);
    return { node: at % transport.count, component: Math.floor(at / transport.count) };
  }
}
