// Whole steps of transport and chemistry together, on a host's matrices.

import { DEFAULT_TOLERANCE } from "../coupling/iteration.js";
import { reactorOf, StartLevel } from "../coupling/reactor.js";
import { StepSolver } from "../coupling/step-solver.js";
import type { Reactor, StepEquation } from "../coupling/step-types.js";
import { checkChoice, checkKeys, checkOptional, checkOutput, POSITIVE, WHOLE } from "../problem/arguments.js";
import type { SolveError } from "../problem/errors.js";
import type { Solver } from "../problem/problem.js";
import type { Extras } from "./extras.js";
import type { Mesh } from "./mesh.js";
import { clipNegatives, negativeFailure, negativeNodes } from "./negative.js";
import type { NegativePolicy, StepOptions, StepReport } from "./options.js";
import { checkCall, deliver } from "./react.js";

export const EQUATION_KEYS = ["storage", "operator", "source", "theta"];

export function meshReactor(mesh: Mesh): Reactor {
  if (mesh.whole) return reactorOf(mesh.whole);
  return {
    count: mesh.count,
    components: mesh.components,
    mobile: mesh.mobile,
    amounts: mesh.zones.map(({ block }) => block.amounts),
    state: mesh.zones.map(({ block }) => block.state),
    react: (options) => mesh.react(options),
    failure: () => mesh.failure(mesh.failedNodes()[0]),
  };
}

/** Returns what gives the statuses back as they are now: the solvers undo all else. */
export function keepStatuses({ status, iterations }: Mesh): () => void {
  const kept = [status.slice(), iterations.slice()];
  return () => {
    status.set(kept[0]);
    iterations.set(kept[1]);
  };
}

function checkStep(mesh: Mesh, equation: StepEquation, options: StepOptions): void {
  checkKeys("step's equation", equation, [...EQUATION_KEYS, "dt"]);
  checkCall("step", options, ["solver", "tolerance", "maxIterations", "carried"]);
  checkChoice("solver", options.solver, ["snia", "sia", "dsa"]);
  checkOptional("tolerance", options.tolerance, POSITIVE);
  checkOptional("maxIterations", options.maxIterations, WHOLE);
  checkOutput("carried", options.carried, mesh.mobile.length);
}

export class CoupledSteps {
  private readonly solver: StepSolver;
  /** Only `reject` undoes a step that has converged. */
  private readonly start?: StartLevel;

  constructor(
    private readonly mesh: Mesh,
    private readonly policy: NegativePolicy,
    private readonly method: Solver,
  ) {
    const reactor = meshReactor(mesh);
    this.solver = new StepSolver(reactor);
    if (policy === "reject") this.start = new StartLevel(reactor);
  }

  async step(extras: Extras, equation: StepEquation, options: StepOptions): Promise<StepReport> {
    checkStep(this.mesh, equation, options);
    const restoreStatuses = keepStatuses(this.mesh);
    let report: StepReport | undefined;
    try {
      report = await this.attempt(extras, equation, options);
      return deliver(report, options);
    } finally {
      if (!report?.converged) restoreStatuses();
    }
  }

  private async attempt(extras: Extras, equation: StepEquation, options: StepOptions): Promise<StepReport> {
    const { mesh } = this;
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
    if (failure) return failing(iterations ? mesh.failedNodes() : [], failure);
    const rejected = this.start ? negativeNodes(mesh, tolerance) : [];
    if (rejected.length) {
      const error = negativeFailure(mesh, rejected[0]);
      this.start?.undo();
      return failing(rejected, error);
    }
    options.carried?.set(this.solver.carried);
    return {
      converged: true,
      iterations,
      failed: [],
      clipped: this.policy === "clip" ? clipNegatives(mesh, extras) : 0,
    };
  }
}
