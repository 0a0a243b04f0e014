// The direct substitution approach (DSA): Newton's method on the totals, with each node's equilibrium nested inside.
import type { Address } from "../runtime/transport-kernel.js";
import type { Iterate, IterationScheme } from "./iteration.js";
import { Jacobian } from "./jacobian.js";
import type { EliminableMinerals } from "./step-types.js";
import { TrustRegion } from "./trust-region.js";

/** An iterate within this many tolerances is probably the last but one, so the next one reuses the Jacobian. */
const JACOBIAN_REUSE_ERROR = 20;
/**
 * An iterative linear solve may leave this share of the step's tolerance. Far from the answer Newton's method is less
 * accurate than that, and the solve stops at the second share of its first residual.
 */
const LINEAR_ERROR = 0.05;
const MIN_LINEAR_TOLERANCE = 1e-4;

export class Dsa implements IterationScheme {
  readonly maxIterations = 40;
  /** The change only measures the error, and Newton's update does not use it. */
  readonly changeTolerance = 0.1;
  derivatives?: Float64Array;
  private readonly jacobian: Jacobian;
  private readonly region = new TrustRegion();
  private updates = 0;

  constructor(
    private readonly iterate: Iterate,
    minerals?: EliminableMinerals,
  ) {
    this.jacobian = new Jacobian(iterate.transport, minerals);
  }

  begin(): void {
    this.derivatives = this.jacobian.derivatives;
    this.region.reset();
    this.updates = 0;
  }

  advance(error: number): boolean {
    const { iterate, jacobian } = this;
    const { transport, u, residual } = iterate;
    const fresh = this.derivatives !== undefined;
    this.derivatives = jacobian.derivatives;
    if (fresh && !jacobian.factor()) return false;
    if (fresh && error < JACOBIAN_REUSE_ERROR) this.derivatives = undefined;
    const tolerance = Math.max(MIN_LINEAR_TOLERANCE, LINEAR_ERROR / error);
    if (!transport.linearSolver.solve(jacobian, residual, tolerance)) return false;
    const share = this.updates++ ? this.trustedShare() : 1;
    transport.copy(iterate.lastGood, u);
    transport.kernel.combine(u, u, share, residual);
    return true;
  }

  /** The share to take of Newton's update, which is in `residual`. It overwrites `lastGood` with the update before. */
  private trustedShare(): number {
    const { transport, u, residual: next, lastGood: last, weights } = this.iterate;
    const dot = (x: Address, y: Address): number => transport.kernel.dot(x, y, weights.byteOffset);
    transport.kernel.combine(last, u, -1, last);
    return this.region.share(Math.sqrt(dot(last, last)), Math.sqrt(dot(next, next)), dot(last, next));
  }
}
