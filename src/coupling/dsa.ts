// Direct substitution: Newton's method on the totals, with each node's equilibrium nested inside.
import type { Iterate, Method } from "./iteration.js";
import { Jacobian } from "./jacobian.js";
import type { EliminableMinerals } from "./step-types.js";

/**
 * Full steps may fail to improve on the best trial this many times before they are cut back. A front that uses up a
 * mineral makes the residual worse at first, and the next full step puts it right.
 */
const PATIENCE = 3;
const MAX_HALVINGS = 3;
/** A trial within this many tolerances is likely to be the last but one, and the last needs no derivatives. */
const NEARLY = 20;
/** The residual that an iterative linear solve may leave, as a share of the first. */
const LINEAR_TOLERANCE = 1e-3;

export class Dsa implements Method {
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
    this.jacobian = new Jacobian(iterate.mesh, minerals);
  }

  begin(): void {
    this.derivatives = this.jacobian.derivatives;
    this.best = Number.POSITIVE_INFINITY;
    this.setbacks = 0;
    this.halvings = 0;
  }

  advance(error: number): boolean {
    const { iterate, jacobian } = this;
    const { mesh, u, residual } = iterate;
    const fresh = this.derivatives !== undefined;
    this.derivatives = jacobian.derivatives;
    if (this.overshot(iterate.merit())) {
      iterate.retreat();
      return true;
    }
    if (fresh && !jacobian.factor()) return false;
    if (fresh && error < NEARLY) this.derivatives = undefined;
    if (!mesh.krylov.solve(jacobian, residual, LINEAR_TOLERANCE)) return false;
    mesh.copy(iterate.lastGood, u);
    mesh.kernel.combine(u, u, 1, residual);
    return true;
  }

  /** The line search: whether to halve the step that led to a trial of this merit. */
  private overshot(merit: number): boolean {
    if (this.setbacks >= PATIENCE && merit >= this.last && this.halvings++ < MAX_HALVINGS) return true;
    this.setbacks = merit < this.best ? 0 : this.setbacks + 1;
    this.best = Math.min(this.best, merit);
    this.last = merit;
    this.halvings = 0;
    return false;
  }
}
