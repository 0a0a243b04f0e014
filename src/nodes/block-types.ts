// The chemistry of many nodes, as the solvers, the paths and the public `Nodes` see it.
import type { SolveError } from "../problem/errors.js";
import type { ResolvedSystem } from "../system/types.js";
import type { Field } from "./snapshot.js";

export interface SolveOptions {
  /** Seconds for which the kinetic reactions run; 0 or left out, they do not. */
  dt?: number;
  /**
   * Left out, each node takes its own error-controlled steps through `dt`. Given, it takes one step of the θ scheme:
   * 1 is backward Euler, which is what a coupled transport step wants.
   */
  theta?: number;
  /**
   * Filled with ∂(mobile after)ᵢ/∂(mobile before)ⱼ at `[(node * n + i) * n + j]`, n components. With `dt`, it needs
   * `theta: 1`. A dry or failed node gets the identity.
   */
  derivatives?: Float64Array;
}

/**
 * The state of `count` nodes of one system, in WASM memory. Every array is a live view, laid out `[field * count + node]`.
 * Dissolved totals are per kg of water. Everything else is extensive: per m³ of medium in a mesh, whole in a path.
 */
export interface Block {
  readonly system: ResolvedSystem;
  readonly count: number;
  /** What `mobile` holds: the system's components, and last, if it is carried, the water beyond each kilogram. */
  readonly components: readonly string[];
  /** Whether each component's total may be negative. */
  readonly signed: readonly boolean[];
  /** Dissolved totals by component, mol/kgw. Starts `amounts`. */
  readonly mobile: Float64Array;
  /**
   * `mobile`, then the moles held by surfaces, minerals and gases. A linear combination of two copies, written back, is
   * a valid input to `solve`, even where it dips below zero: that is how a multistep scheme sets its base.
   */
  readonly amounts: Float64Array;
  /** Everything: `amounts`, the conditions and the solver's warm start. Copy out and back to restore every bit. */
  readonly state: Float64Array;
  /** °C. */
  readonly temperature: Float64Array;
  /** kg of water. A node with 0 is dry: `solve` skips it. */
  readonly water: Float64Array;
  /** m³ of medium: 1 in a mesh. */
  readonly volume: Float64Array;
  /** Carried for output only; `water` is what the chemistry uses. */
  readonly porosity: Float64Array;
  /** A `Status` per node, from the last `solve`. */
  readonly status: Int32Array;
  readonly iterations: Int32Array;

  /**
   * Brings every node to equilibrium from its `amounts`, in place, and returns how many failed. A failed node is left
   * as it was. A negative total of a component that cannot be negative stays in `mobile`, unreacted.
   */
  solve(options?: SolveOptions): number;
  /** `solve`, shared among the block's threads. The bits are the same. */
  react(options?: SolveOptions): Promise<number>;
  /** Stops the workers. */
  close(): Promise<void>;
  /** All of `state`, by name. */
  fields(): Field[];
  /** Why a node failed, naming its worst equation. `subject` names the node, as in "cell 12 at 3 yr". */
  failure(node: number, subject: string): SolveError;
  /** Result columns (`pH`, `total:Ca+2`, …) for `count` nodes from `first`; all nodes by default. */
  observe(columns: readonly string[], first?: number, count?: number): Float64Array[];
  /** Moles of each component outside the water, `[component * count + node]`: on surfaces, or in equilibrium minerals and gases. */
  immobile(part: "sorbed" | "phases"): Float64Array;
  /** Moles of each component that kinetic reactions have released since the start, `[component * count + node]`. */
  reacted(): Float64Array;
  /** The amount of each of `system.phases`, `[phase * count + node]`; 0 where it is absent. */
  phaseAmounts(): Float64Array;
}
