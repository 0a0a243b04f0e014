// The kinetic reactants of a block whose rate programs the kernel runs. It does for all nodes at once what
// `KineticSystem.integrate` does for one.
import { Status } from "../../../assembly/layout.js";
import type { Engine } from "../../runtime/engine.js";
import type { KineticSystem } from "../chemistry/kinetic-system.js";
import { ROUNDOFF } from "../chemistry/reactor.js";
import type { Kinetics } from "../model/entities.js";
import type { Workspace } from "./workspace.js";

export class ResidentKinetics {
  /** The moles of each reactant after the latest step and before it, at `[reactant * count + node]`. */
  readonly moles: Float64Array;
  readonly previous: Float64Array;

  /** `kinetics` has each node's reactants as they are now. */
  constructor(
    readonly workspace: Workspace,
    private readonly system: KineticSystem,
    private readonly kinetics: readonly Kinetics[],
  ) {
    const { length: count } = kinetics;
    this.moles = new Float64Array(kinetics[0].reactants.length * count);
    for (const [node, { reactants }] of kinetics.entries())
      for (const [r, { moles }] of reactants.entries()) this.moles[r * count + node] = moles;
    this.previous = this.moles.slice();
  }

  /** A node's reactants, with the moles of one of the two arrays. */
  at(node: number, moles: Float64Array): Kinetics {
    const { length: count } = this.kinetics;
    const own = this.kinetics[node];
    return { ...own, reactants: own.reactants.map((one, r) => ({ ...one, moles: moles[r * count + node] })) };
  }

  /**
   * Takes the nodes that `start` has just brought to equilibrium on by `seconds`, in place. A node that the kernel does not
   * get to the end is left as it is, and its status there becomes `NotConverged`.
   */
  async integrate(start: Engine, seconds: number, constantsOf: (node: number) => readonly number[]): Promise<void> {
    const { moles, system } = this;
    const { engine } = this.workspace;
    const { layout, count, state } = engine;
    for (const [f, value] of system.blank.entries()) engine.field(f).fill(value);
    for (const [f, place] of system.places.entries()) engine.field(place).set(start.field(f));
    for (const [r, field] of layout.initial.entries())
      engine.field(field).set(moles.subarray(r * count, (r + 1) * count));
    const [duration, ...parameters] = layout.rateParameters;
    engine.field(duration).fill(seconds);
    for (let node = 0; node < count; node++) {
      if (start.status[node] !== Status.Converged) state[layout.water * count + node] = 0;
      else if (parameters.length) {
        const constants = constantsOf(node);
        for (let k = 0; k < parameters.length; k++) state[parameters[k] * count + node] = constants[k];
      }
    }
    await this.workspace.solve();
    for (let node = 0; node < count; node++) {
      if (start.status[node] !== Status.Converged) continue;
      if (engine.status[node] !== Status.Converged || this.isOverdrawn(node)) start.status[node] = Status.NotConverged;
      else this.finish(start, node);
    }
  }

  /** Clears the negative totals that are only rounding, and says whether there are others. */
  private isOverdrawn(node: number): boolean {
    const { layout, count, state } = this.workspace.engine;
    for (let c = 0, at = layout.mobile * count + node; c < layout.solvent; c++, at += count) {
      if (layout.signed[c] || state[at] >= 0) continue;
      if (state[at] <= -ROUNDOFF) return true;
      state[at] = 0;
    }
    return false;
  }

  private finish(start: Engine, node: number): void {
    const { moles, system } = this;
    const { layout, count, state } = this.workspace.engine;
    for (let f = 0; f < system.places.length; f++)
      start.state[f * count + node] = state[system.places[f] * count + node];
    for (let r = 0, at = node; r < layout.consumed.length; r++, at += count)
      moles[at] = Math.max(0, moles[at] - state[layout.consumed[r] * count + node]);
  }
}
