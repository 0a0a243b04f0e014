// The inputs of the step solvers: the matrices of a transport equation, and the chemistry of its nodes.

import type { SolveOptions } from "../chemistry/block.js";
import type { SolveError } from "../problem/errors.js";
import type { Solver } from "../problem/problem.js";

/** A square matrix in compressed rows. Columns may come in any order; repeated entries are summed. */
export interface SparseMatrix {
  /** Where each row starts in `columns` and `values`, then where the last one ends. */
  readonly rowStart: ArrayLike<number>;
  readonly columns: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

/**
 * One time step, F (u − uᵏ)/Δt + A (θ m + (1 − θ) uᵏ) = f. The dissolved totals are uᵏ at its start and m at its end;
 * chemistry turns the unknowns u into m.
 */
export interface StepEquation {
  /** F, in kg of water: one value a node, or a matrix. */
  readonly storage: ArrayLike<number> | SparseMatrix;
  /** A, in kg of water per second: (A m)ᵢ is what leaves node i, less what comes to it from other nodes. */
  readonly operator: SparseMatrix;
  /** f, in mol/s, at `[component * count + node]`. */
  readonly source?: ArrayLike<number>;
  /** Seconds. */
  readonly dt: number;
  /** The weight of the new time level in transport: 1 (the default) is backward Euler, 0.5 Crank-Nicolson. */
  readonly theta?: number;
}

/** A sparse matrix of dense blocks: entry (i, j) of block k is `values[(k * size + i) * size + j]`. */
export interface BlockMatrix extends SparseMatrix {
  readonly size: number;
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/** @internal The pure minerals that DSA may eliminate. */
export interface EliminableMinerals {
  readonly method: "gj" | "sv";
  /** Each phase in terms of the components; undefined for a solid solution, which is kept. */
  readonly compositions: readonly (readonly number[] | undefined)[];
  /** The moles of each phase, at `[phase * count + node]`. They are 0 where it is absent. */
  amounts(): Float64Array;
}

/**
 * @internal The chemistry that turns u into m: one block of nodes (see `reactionOperatorOf`), or several that share one
 * `mobile`.
 */
export interface ReactionOperator {
  readonly count: number;
  /** The dissolved totals, at `[component * count + node]`. */
  readonly mobile: Float64Array;
  /** Live arrays that each iterate of a step must start from: the blocks' `amounts`. */
  readonly amounts: readonly Float64Array[];
  /** Live arrays that a failed step must give back: the blocks' `state`. `mobile` is given back in any case. */
  readonly state: readonly Float64Array[];
  readonly minerals?: EliminableMinerals;
  /** Prepares the nodes' kinetics for a backward Euler step of `dt` seconds, from the totals that they now hold. */
  readonly rateGuess?: { update(dt: number): void };
  /** Messages take the names of the components from here, and that of a node from `subject` (by default "node 12"). */
  readonly components?: readonly string[];
  subject?(node: number): string;
  react(options: SolveOptions): Promise<number>;
  /** Why the last `react` failed, for its first failed node. */
  failure(): SolveError;
}

/** @internal */
export interface StepControls {
  solver: Solver;
  /** The relative change of a dissolved total below which SIA and DSA stop. The default is 1e-6. */
  tolerance?: number;
  /**
   * For each component, a change in mol/kgw that is always small enough. The default is `tolerance` × 0.001 × its
   * largest total.
   */
  absolute?: ArrayLike<number>;
  /** Default 500 for SIA and 40 for DSA. */
  maxIterations?: number;
  /** An estimate of the reaction term (m − u)/Δt for the first transport solve, laid out as `mobile`. Default 0. */
  reaction?: Float64Array;
  /**
   * The step fails at once if the chemistry cannot solve an iterate. That suits a caller who will try a shorter
   * step, which is cheaper than to search for totals that have an equilibrium.
   */
  failEarly?: boolean;
  /** SNIA's kinetics take one backward Euler step, as those of SIA and DSA do, in place of error-controlled ones. */
  singleKineticStep?: boolean;
  /** It is checked between iterations. On an abort the state is restored, and the reason is thrown. */
  signal?: AbortSignal;
}

/** @internal */
export interface StepOutcome {
  /** It is set if the step failed. The state is then as it was, bit for bit. */
  failure?: SolveError;
  /** How many times the chemistry was solved. */
  iterations: number;
  /** Iterations of the linear solver; 0 if it was direct. */
  linearIterations: number;
}
