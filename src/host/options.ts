// What a host passes to its nodes, and what it gets back.

import type { Model } from "../chemistry/model.js";
import type { HostConditions } from "../compile/fields.js";
import type { PerNode } from "../problem/arguments.js";
import type { SolveError } from "../problem/errors.js";
import type { Problem, Solver } from "../problem/problem.js";

export type { PerNode };

/** The ids of a water and of the sets that it meets. In a list, a set's id of −1 stands for none. */
export interface NodeContents {
  water: PerNode;
  minerals?: PerNode;
  surfaces?: PerNode;
  gases?: PerNode;
}

/**
 * What `set` changes. A m³ of medium holds porosity × saturation × density × waterFraction kg of water. Minerals go by
 * name, as in `moles: { Calcite: 10 }`.
 */
export interface NodeConditions extends HostConditions<PerNode> {
  /** Amounts of minerals, in mol per m³ of medium. */
  moles?: Readonly<Record<string, PerNode>>;
  /** Reactive areas of kinetic minerals at their present amounts, in m² per m³ of medium. */
  area?: Readonly<Record<string, PerNode>>;
  /** 0 for a node whose chemistry is skipped, and 1 for one that is solved, as all are at first. */
  active?: PerNode;
}

/** Nodes that have another problem's chemical system. A list holds one value for each of `nodes`. */
export interface NodeZone extends NodeContents {
  /** A `Cheproo`, whose waters and sets the ids name. */
  chemistry: {
    readonly problem: Problem;
    /** @internal */
    readonly model: Model;
  };
  nodes: ArrayLike<number>;
}

/** What becomes of a negative total of a component that cannot be negative. */
export type NegativePolicy = "keep" | "clip" | "reject";

export interface NodesOptions extends NodeContents, HostConditions<PerNode> {
  count: number;
  /** Default 1. */
  threads?: number;
  /** Default `keep`. */
  negative?: NegativePolicy;
  /** The relative error that a step of error-controlled kinetics may have. Default 1e-4. */
  kineticTolerance?: number;
  zones?: readonly NodeZone[];
}

export interface WaterChangeOptions {
  /** What a change in a node's water mass leaves alone: its dissolved `moles` (the default), or their `molality`. */
  keep?: "moles" | "molality";
}

export interface CallOptions {
  /** Whether a failure rejects the call (`throw`, the default) or only shows in its report. */
  onFailure?: "throw" | "report";
  signal?: AbortSignal;
}

export interface ReactOptions extends CallOptions {
  /** Kinetics take one step of the θ scheme, in place of error-controlled ones. 1 is backward Euler. */
  theta?: number;
  /** Filled with ∂(mobile after)ᵢ/∂(mobile before)ⱼ at `[(node * n + i) * n + j]`, for n components. Sets θ to 1. */
  derivatives?: Float64Array;
}

export interface StepOptions extends CallOptions {
  /** By default the problem's, else `dsa`. */
  solver?: Solver;
  /** The relative change of a dissolved total below which SIA and DSA stop. Default 1e-6. */
  tolerance?: number;
  /** Default 500 for SIA and 40 for DSA. */
  maxIterations?: number;
  /** Filled with the totals that A acted on, laid out as `mobile`. Boundary fluxes from these close the mass balance. */
  carried?: Float64Array;
}

/** How a call that solves something ended. */
export interface StepReport {
  readonly converged: boolean;
  /** Passes of the chemistry over the nodes. */
  readonly iterations: number;
  /** The nodes that failed, in order. */
  readonly failed: readonly number[];
  /** How many negative totals were set to 0. `moles("added")` has their mass. */
  readonly clipped: number;
  /** What went wrong, if anything did. */
  readonly error?: SolveError;
}

/** Where a component is, or where it came from. `total` is the sum of the first four. */
export type MolesPart = "mobile" | "sorbed" | "phases" | "residue" | "total" | "reacted" | "added";
