// A time step whose iteration the host runs itself.

import { HostIteration } from "../coupling/host-iteration.js";
import type { BlockMatrix, StepEquation } from "../coupling/step-types.js";
import { checkKeys, checkOptional, POSITIVE, refuseOptions } from "../problem/arguments.js";
import { InputError } from "../problem/errors.js";
import type { CallGuard } from "./call-guard.js";
import { checkInactiveTotals, EQUATION_KEYS, keepStatuses, reactionOperator } from "./coupled.js";
import type { NodeStore } from "./node-store.js";
import type { StepReport } from "./options.js";

/** The DSA equations at one trial: solve `jacobian` δ = −`residual`, and add δ to the unknowns. */
export interface Linearization {
  /** mol/s, at `[component * count + node]`. */
  readonly residual: Float64Array;
  /** kg/s. Block (i, j) holds the derivatives of node i's residuals by node j's unknowns. */
  readonly jacobian: BlockMatrix;
}

/**
 * Made by `Nodes.beginStep`. Each trial starts from the solids of that moment, and the last one stands as the step's
 * result. If a node fails, the step is undone and the call rejects.
 */
export class OpenStep {
  static {
    refuseOptions(OpenStep.prototype, { updateReaction: 1, linearize: 1, undo: 0 });
  }

  private readonly loop: HostIteration;
  private readonly restoreStatuses: () => void;
  private readonly generation: number;
  private trials = 0;

  /** @internal */
  constructor(
    private readonly store: NodeStore,
    private readonly guard: CallGuard,
    dt: number,
  ) {
    checkInactiveTotals(store);
    this.loop = new HostIteration(reactionOperator(store), dt);
    this.restoreStatuses = keepStatuses(store);
    this.generation = ++guard.generation;
  }

  /** SIA's reaction term in mol/kgw/s, at `[component * count + node]`. It starts at 0. */
  get reaction(): Float64Array {
    return this.loop.reaction;
  }

  /** DSA's unknowns, the dissolved totals before chemistry, in mol/kgw at `[component * count + node]`. */
  get unknowns(): Float64Array {
    return this.loop.unknowns;
  }

  /**
   * SIA: once the host has solved transport into `mobile` with `reaction` as a source, reacts the nodes and updates
   * `reaction`. It has converged if no total moved by more than the relative `tolerance` (default 1e-6).
   */
  updateReaction(tolerance?: number): Promise<StepReport> {
    return this.trial("updateReaction", async () => {
      checkOptional("tolerance", tolerance, POSITIVE);
      const { converged } = await this.loop.updateReaction(tolerance);
      return { converged, iterations: ++this.trials, failed: [], clipped: 0 };
    });
  }

  /** DSA: reacts `unknowns` into `mobile`, and gives the residual of the step's equation there with its Jacobian. */
  linearize(equation: Omit<StepEquation, "dt">): Promise<Linearization> {
    return this.trial("linearize", () => {
      checkKeys("linearize", equation, EQUATION_KEYS);
      return this.loop.linearize(equation);
    });
  }

  /** Returns the nodes to the start of the step, to the bit. */
  undo(): void {
    this.guard.check("undo");
    this.checkOpen("undo");
    this.loop.undo();
    this.restoreStatuses();
  }

  private trial<T>(call: string, work: () => Promise<T>): Promise<T> {
    return this.guard.run(call, async () => {
      this.checkOpen(call);
      checkInactiveTotals(this.store);
      try {
        return await work();
      } catch (error) {
        if (!(error instanceof InputError)) this.restoreStatuses();
        throw error;
      }
    });
  }

  private checkOpen(call: string): void {
    if (this.generation === this.guard.generation) return;
    throw new InputError("STEP_ENDED", `${call} was called on a step after its nodes had moved on. Begin a new step.`);
  }
}
