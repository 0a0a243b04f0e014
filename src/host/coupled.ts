// Whole steps of transport and chemistry together, on a host's matrices.

import { DEFAULT_TOLERANCE } from "../coupling/iteration.js";
import { reactionOperatorOf, StepStart } from "../coupling/reaction-operator.js";
import { StepSolver } from "../coupling/step-solver.js";
import type { ReactionOperator, StepEquation } from "../coupling/step-types.js";
import {
  badArgument,
  checkChoice,
  checkKeys,
  checkOptional,
  checkOutput,
  POSITIVE,
  WHOLE,
} from "../problem/arguments.js";
import { LARGEST_TOTAL } from "../problem/constants.js";
import type { SolveError } from "../problem/errors.js";
import type { Solver } from "../problem/problem.js";
import type { HostFields } from "./host-fields.js";
import { clipNegatives, negativeFailure, negativeNodes } from "./negative.js";
import type { NodeStore } from "./node-store.js";
import type { NegativePolicy, StepOptions, StepReport } from "./options.js";
import { checkCall, deliver } from "./react.js";

export const EQUATION_KEYS = ["storage", "operator", "source", "theta"];

/** The solvers' tolerances count every node, so a mark such as 1e30 in an inactive one would end their iteration early. */
export function checkInactiveTotals(store: NodeStore): void {
  const { mobile, count, components } = store;
  for (const node of store.inactiveNodes()) {
    const c = components.findIndex((_, k) => !(Math.abs(mobile[k * count + node]) <= LARGEST_TOTAL));
    if (c < 0) continue;
    const cause = `The total of ${components[c]} at the inactive node ${node} is ${mobile[c * count + node]}.`;
    throw badArgument(`${cause} A coupled step transports every node, so leave its totals as they were.`);
  }
}

export function reactionOperator(store: NodeStore): ReactionOperator {
  const react: ReactionOperator["react"] = (options) => store.react(options);
  if (store.soleBlock) return { ...reactionOperatorOf(store.soleBlock), react };
  return {
    count: store.count,
    components: store.components,
    mobile: store.mobile,
    amounts: store.zones.map(({ block }) => block.amounts),
    state: store.zones.map(({ block }) => block.state),
    react,
    failure: () => store.failure(store.failedNodes()[0]),
  };
}

/** Returns a function that restores the present statuses. The solvers restore everything else. */
export function keepStatuses({ status, iterations }: NodeStore): () => void {
  const kept = [status.slice(), iterations.slice()];
  return () => {
    status.set(kept[0]);
    iterations.set(kept[1]);
  };
}

function checkStep(store: NodeStore, equation: StepEquation, options: StepOptions): void {
  checkKeys("step's equation", equation, [...EQUATION_KEYS, "dt"]);
  checkCall("step", options, ["solver", "tolerance", "maxIterations", "carried"]);
  checkChoice("solver", options.solver, ["snia", "sia", "dsa"]);
  checkOptional("tolerance", options.tolerance, POSITIVE);
  checkOptional("maxIterations", options.maxIterations, WHOLE);
  checkOutput("carried", options.carried, store.mobile.length);
  checkInactiveTotals(store);
}

export class CoupledSteps {
  private readonly solver: StepSolver;
  /** Only `reject` undoes a step that has converged. */
  private readonly start?: StepStart;

  constructor(
    private readonly store: NodeStore,
    private readonly policy: NegativePolicy,
    private readonly method: Solver,
  ) {
    const chemistry = reactionOperator(store);
    this.solver = new StepSolver(chemistry);
    if (policy === "reject") this.start = new StepStart(chemistry);
  }

  async step(hostFields: HostFields, equation: StepEquation, options: StepOptions): Promise<StepReport> {
    checkStep(this.store, equation, options);
    const restoreStatuses = keepStatuses(this.store);
    let report: StepReport | undefined;
    try {
      report = await this.attempt(hostFields, equation, options);
      return deliver(report, options);
    } finally {
      if (!report?.converged) restoreStatuses();
    }
  }

  private async attempt(hostFields: HostFields, equation: StepEquation, options: StepOptions): Promise<StepReport> {
    const { store } = this;
    const { solver = this.method, tolerance = DEFAULT_TOLERANCE, maxIterations, signal } = options;
    this.start?.save();
    const { failure, iterations } = await this.solver.step(equation, { solver, tolerance, maxIterations, signal });
    const failing = (failed: number[], error?: SolveError): StepReport => ({
      converged: false,
      iterations,
      failed,
      clipped: 0,
      error,
    });
    if (failure) return failing(iterations ? store.failedNodes() : [], failure);
    const rejected = this.start ? negativeNodes(store, tolerance) : [];
    if (rejected.length) {
      const error = negativeFailure(store, rejected[0]);
      this.start?.undo();
      return failing(rejected, error);
    }
    options.carried?.set(this.solver.carried);
    return {
      converged: true,
      iterations,
      failed: [],
      clipped: this.policy === "clip" ? clipNegatives(store, hostFields) : 0,
    };
  }
}
