// The direct substitution approach (DSA): Newton's method on the totals, with each node's equilibrium nested inside.
import type { Iterate, IterationScheme } from "./iteration.js";
import { Jacobian } from "./jacobian.js";
import type { EliminableMinerals } from "./step-types.js";

/**
 * Full steps may fail to improve on the best iterate this many times before they are cut back. A front that uses up a
 * mineral makes the residual worse at first, and the next full step puts it right.
 */
const WATCHDOG_STEPS = 3;
const MAX_HALVINGS = 3;
/** An iterate within this many tolerances is probably the last but one, so the next one reuses the Jacobian. */
const JACOBIAN_REUSE_ERROR = 20;
/** The residual that an iterative linear solve may leave, as a share of the first. */
const LINEAR_TOLERANCE = 1e-3;

export class Dsa implements IterationScheme {
  readonly maxIterations = 40;
  derivatives?: Float64Array;
  private readonly jacobian: Jacobian;
  private best = 0;
  private last = 0;
  private setbacks = 0;
  private halvings = 0;

  constructor(
    private readonly iterate: Iterate,
    minerals?: EliminableMinerals,
  ) {
    this.jacobian = new Jacobian(iterate.transport, minerals);
  }

  begin(): void {
    this.derivatives = this.jacobian.derivatives;
    this.best = Number.POSITIVE_INFINITY;
    this.setbacks = 0;
    this.halvings = 0;
  }

  advance(error: number): boolean {
    const { iterate, jacobian } = this;
    const { transport, u, residual } = iterate;
    const fresh = this.derivatives !== undefined;
    this.derivatives = jacobian.derivatives;
    if (this.overshot(iterate.merit())) {
      iterate.backtrack();
      return true;
    }
    if (fresh && !jacobian.factor()) return false;
    if (fresh && error < JACOBIAN_REUSE_ERROR) this.derivatives = undefined;
    if (!transport.linearSolver.solve(jacobian, residual, LINEAR_TOLERANCE)) return false;
    transport.copy(iterate.lastGood, u);
    transport.kernel.combine(u, u, 1, residual);
    return true;
  }

  /**
   * A watchdog line search. It says whether to halve the step that led to an iterate with this value of the merit
   * function.
   */
  private overshot(merit: number): boolean {
    if (this.setbacks >= WATCHDOG_STEPS && merit >= this.last && this.halvings++ < MAX_HALVINGS) return true;
    this.setbacks = merit < this.best ? 0 : this.setbacks + 1;
    this.best = Math.min(this.best, merit);
    this.last = merit;
    this.halvings = 0;
    return false;
  }
}
