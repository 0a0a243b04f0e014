// One time step of reactive transport on any mesh, by SNIA, SIA or DSA.
import { heedAbort } from "../problem/abort.js";
import { SolveError } from "../problem/errors.js";
import type { Solver } from "../problem/problem.js";
import { Dsa } from "./dsa.js";
import { checkEquation, isMatrix } from "./equation.js";
import { DEFAULT_TOLERANCE, Iterate, type IterationScheme } from "./iteration.js";
import { Jacobian } from "./jacobian.js";
import { StepStart } from "./reaction-operator.js";
import { Sia } from "./sia.js";
import { fillLevel, SparsityPattern } from "./sparsity-pattern.js";
import type { ReactionOperator, StepControls, StepEquation, StepOutcome } from "./step-types.js";
import { TransportSystem } from "./transport-system.js";

/** An iterative linear solve may leave this share of each dissolved total out of the mass balance. */
const BALANCE_TOLERANCE = 1e-13;
/** The relative accuracy to which the first iterate is computed. */
const PREDICTION_TOLERANCE = 1e-2;
/** The chemistry may fail on this many iterates in a row. */
const MAX_BACKTRACKS = 4;

interface Workspace {
  solver: Solver;
  transport: TransportSystem;
  iterate: Iterate;
  scheme?: IterationScheme;
}

function createWorkspace(chemistry: ReactionOperator, equation: StepEquation, solver: Solver): Workspace {
  const { count, mobile } = chemistry;
  // With a consistent mass matrix a node's minerals appear in its neighbours' equations too, and must stay.
  const minerals = isMatrix(equation.storage) ? undefined : chemistry.minerals;
  const pattern = new SparsityPattern(equation, fillLevel(equation));
  const needs = {
    snia: { vectors: 0, blocks: 0 },
    sia: Sia.memoryNeed,
    dsa: Jacobian.memoryNeed(count, pattern.columns.length),
  };
  const memoryNeed = { ...needs[solver], vectors: needs[solver].vectors + Iterate.VECTORS };
  const transport = new TransportSystem(pattern, count, mobile.length / count, memoryNeed);
  const iterate = new Iterate(transport);
  if (solver === "snia") return { solver, transport, iterate };
  return { solver, transport, iterate, scheme: solver === "sia" ? new Sia(iterate) : new Dsa(iterate, minerals) };
}

/** It keeps its memory from step to step, but nothing that bears on a result. */
export class StepSolver {
  /** The dissolved totals that A acted on in the last step. Boundary fluxes taken from them close the mass balance. */
  readonly carried: Float64Array;
  /** The reaction term (m − u)/Δt of the last step: what chemistry added to the dissolved totals, in mol/kgw/s. */
  readonly reaction: Float64Array;
  private readonly start: StepStart;
  private workspace?: Workspace;
  private iterations = 0;

  constructor(private readonly chemistry: ReactionOperator) {
    this.carried = new Float64Array(chemistry.mobile.length);
    this.reaction = new Float64Array(chemistry.mobile.length);
    this.start = new StepStart(chemistry);
  }

  async step(equation: StepEquation, controls: StepControls): Promise<StepOutcome> {
    controls.signal?.throwIfAborted();
    const { transport, iterate, scheme } = this.prepare(equation, controls.solver);
    this.start.save();
    this.iterations = 0;
    transport.linearSolver.iterations = 0;
    let done = false;
    try {
      const failure = await (scheme
        ? this.couple(iterate, scheme, equation, controls)
        : this.split(iterate, equation, controls));
      done = !failure;
      return { failure, iterations: this.iterations, linearIterations: transport.linearSolver.iterations };
    } finally {
      if (!done) this.start.undo();
    }
  }

  private prepare(equation: StepEquation, solver: Solver): Workspace {
    const { count, mobile } = this.chemistry;
    checkEquation(equation, count, mobile.length / count);
    if (this.workspace?.solver !== solver || !this.workspace.transport.pattern.fits(equation)) {
      this.workspace = createWorkspace(this.chemistry, equation, solver);
    }
    this.workspace.transport.load(equation, mobile);
    this.workspace.transport.factor();
    return this.workspace;
  }

  /** Makes u and m obey the transport equation, while the reaction term stays the same. */
  private solveTransport(iterate: Iterate, tolerance: number): boolean {
    const { transport, u, m, change } = iterate;
    transport.residual(change, u, m);
    const solved = transport.linearSolver.solve(transport, change, tolerance);
    iterate.applyChange();
    return solved;
  }

  /** SNIA solves transport once, and then the chemistry once. */
  private async split(
    iterate: Iterate,
    equation: StepEquation,
    controls: StepControls,
  ): Promise<SolveError | undefined> {
    const { transport, u, m } = iterate;
    if (!this.predict(iterate, equation, controls, BALANCE_TOLERANCE)) return linearFailure();
    this.keepCarried(iterate, equation);
    this.iterations++;
    const theta = controls.singleKineticStep ? 1 : undefined;
    if (await this.start.react(transport.read(u), { dt: equation.dt, theta })) return this.chemistry.failure();
    transport.write(m, this.chemistry.mobile);
    this.keepReaction(iterate, equation);
    return undefined;
  }

  /** SIA and DSA iterate until the dissolved totals settle. */
  private async couple(
    iterate: Iterate,
    scheme: IterationScheme,
    equation: StepEquation,
    controls: StepControls,
  ): Promise<SolveError | undefined> {
    const { transport, u, m, residual, change } = iterate;
    const { tolerance = DEFAULT_TOLERANCE, maxIterations = scheme.maxIterations } = controls;
    this.predict(iterate, equation, controls, PREDICTION_TOLERANCE);
    scheme.begin();
    let [backtracks, last] = [0, Number.NaN];
    for (;;) {
      if (controls.signal) await heedAbort(controls.signal);
      const exhausted = ++this.iterations >= maxIterations;
      if (await this.start.react(transport.read(u), { dt: equation.dt, theta: 1, derivatives: scheme.derivatives })) {
        if (controls.failEarly || exhausted || ++backtracks > MAX_BACKTRACKS) return this.chemistry.failure();
        iterate.backtrack();
        continue;
      }
      backtracks = 0;
      transport.write(m, this.chemistry.mobile);
      transport.residual(residual, u, m);
      transport.copy(change, residual);
      if (!transport.linearSolver.solve(transport, change, scheme.changeTolerance)) return linearFailure();
      if (Number.isNaN(last)) iterate.setTolerances(tolerance, controls.absolute);
      const error = iterate.error();
      if (error <= 1 || (error >= last && iterate.withinRoundOff()))
        return this.finish(iterate, equation, tolerance * scheme.changeTolerance);
      if (exhausted || Number.isNaN(error) || !scheme.advance(error))
        return this.notConverged(iterate, controls.solver);
      last = error;
    }
  }

  /** Computes the first iterate, by transport with the caller's estimate of the reaction term. */
  private predict(iterate: Iterate, { dt }: StepEquation, { reaction }: StepControls, tolerance: number): boolean {
    const { transport, u, m } = iterate;
    if (reaction) transport.write(m, reaction);
    else transport.clear(m);
    transport.kernel.combine(u, transport.base, -dt, m);
    transport.copy(m, transport.base);
    transport.copy(iterate.lastGood, transport.base);
    return this.solveTransport(iterate, tolerance);
  }

  /**
   * Ends with transport, so that whatever the iteration left over stays in the water and no mass is lost. The last
   * `change` is that solve, but an iterative solver has left the share `unsolved` of the totals out of it.
   */
  private finish(iterate: Iterate, equation: StepEquation, unsolved: number): SolveError | undefined {
    iterate.applyChange();
    const settled = iterate.transport.pattern.exact || unsolved <= BALANCE_TOLERANCE;
    if (!settled && !this.solveTransport(iterate, BALANCE_TOLERANCE / unsolved)) return linearFailure();
    this.chemistry.mobile.set(iterate.transport.read(iterate.m));
    this.keepCarried(iterate, equation);
    this.keepReaction(iterate, equation);
    return undefined;
  }

  private keepCarried({ transport, m, change }: Iterate, { theta = 1 }: StepEquation): void {
    transport.kernel.combine(change, transport.base, -1, m);
    transport.kernel.combine(change, m, 1 - theta, change);
    this.carried.set(transport.read(change));
  }

  private keepReaction({ transport, u, m, change, residual }: Iterate, { dt }: StepEquation): void {
    transport.kernel.combine(change, m, -1, u);
    transport.clear(residual);
    transport.kernel.combine(residual, residual, 1 / dt, change);
    this.reaction.set(transport.read(residual));
  }

  private notConverged(iterate: Iterate, solver: Solver): SolveError {
    const { node, component } = iterate.worst();
    const name = this.chemistry.components?.[component] ?? `component ${component}`;
    const where = this.chemistry.subject?.(node) ?? `node ${node}`;
    const remedy = solver === "sia" ? "Take a shorter step, or use DSA." : "Take a shorter step.";
    const cause = `${solver.toUpperCase()} did not converge in ${this.iterations} iterations`;
    return new SolveError(
      "STEP_NOT_CONVERGED",
      `${cause}: the mass balance of ${name} in ${where} is furthest off. ${remedy}`,
    );
  }
}

function linearFailure(): SolveError {
  const detail = "The transport equations could not be solved. Take a shorter step, and check the signs in A.";
  return new SolveError("TRANSPORT_NOT_SOLVED", detail);
}
