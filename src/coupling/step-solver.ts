// One time step of reactive transport on any mesh, by SNIA, SIA or DSA.
import { heedAbort } from "../problem/abort.js";
import { SolveError } from "../problem/errors.js";
import type { Solver } from "../problem/problem.js";
import { Dsa } from "./dsa.js";
import { checkEquation, isMatrix } from "./equation.js";
import { DEFAULT_TOLERANCE, Iterate, type Method } from "./iteration.js";
import { Jacobian } from "./jacobian.js";
import { MeshSystem } from "./mesh-system.js";
import { fillLevel, Pattern } from "./pattern.js";
import { StartLevel } from "./reactor.js";
import { Sia } from "./sia.js";
import type { Reactor, StepControls, StepEquation, StepOutcome } from "./step-types.js";

/** Of each dissolved total: what an iterative linear solve may leave out of the mass balance. */
const BALANCE_TOLERANCE = 1e-13;
/** How well the change between trials is known. */
const CHANGE_TOLERANCE = 1e-2;
/** Trials in a row that the chemistry may fail to solve. */
const MAX_RETREATS = 4;

interface Workspace {
  solver: Solver;
  mesh: MeshSystem;
  iterate: Iterate;
  method?: Method;
}

function createWorkspace(reactor: Reactor, equation: StepEquation, solver: Solver): Workspace {
  const { count, mobile } = reactor;
  // With a consistent mass matrix a node's minerals appear in its neighbours' equations too, and must stay.
  const minerals = isMatrix(equation.storage) ? undefined : reactor.minerals;
  const pattern = new Pattern(equation, fillLevel(equation));
  const rooms = { snia: { vectors: 0, blocks: 0 }, sia: Sia.room, dsa: Jacobian.room(count, pattern.columns.length) };
  const room = { ...rooms[solver], vectors: rooms[solver].vectors + Iterate.VECTORS };
  const mesh = new MeshSystem(pattern, count, mobile.length / count, room);
  const iterate = new Iterate(mesh);
  if (solver === "snia") return { solver, mesh, iterate };
  return { solver, mesh, iterate, method: solver === "sia" ? new Sia(iterate) : new Dsa(iterate, minerals) };
}

/** Keeps its memory from step to step, but nothing that bears on a result. */
export class StepSolver {
  /** After a step: the dissolved totals that A acted on. Boundary fluxes taken from them close the mass balance. */
  readonly carried: Float64Array;
  /** After a step: what chemistry added to the dissolved totals, in mol/kgw/s (eq. 6.14). */
  readonly reaction: Float64Array;
  private readonly start: StartLevel;
  private workspace?: Workspace;
  private iterations = 0;

  constructor(private readonly reactor: Reactor) {
    this.carried = new Float64Array(reactor.mobile.length);
    this.reaction = new Float64Array(reactor.mobile.length);
    this.start = new StartLevel(reactor);
  }

  async step(equation: StepEquation, controls: StepControls): Promise<StepOutcome> {
    controls.signal?.throwIfAborted();
    const { mesh, iterate, method } = this.prepare(equation, controls.solver);
    this.start.save();
    this.iterations = 0;
    mesh.krylov.iterations = 0;
    let done = false;
    try {
      const failure = await (method
        ? this.couple(iterate, method, equation, controls)
        : this.split(iterate, equation, controls));
      done = !failure;
      return { failure, iterations: this.iterations, linearIterations: mesh.krylov.iterations };
    } finally {
      if (!done) this.start.undo();
    }
  }

  private prepare(equation: StepEquation, solver: Solver): Workspace {
    const { count, mobile } = this.reactor;
    checkEquation(equation, count, mobile.length / count);
    if (this.workspace?.solver !== solver || !this.workspace.mesh.pattern.fits(equation)) {
      this.workspace = createWorkspace(this.reactor, equation, solver);
    }
    this.workspace.mesh.load(equation, mobile);
    this.workspace.mesh.factor();
    return this.workspace;
  }

  /** Eq. 6.12: moves u and m alike so that they obey the transport equation, with the reaction term m − u held. */
  private transport({ mesh, u, m, change }: Iterate, tolerance: number): boolean {
    mesh.residual(change, u, m);
    const solved = mesh.krylov.solve(mesh, change, tolerance);
    mesh.kernel.combine(u, u, 1, change);
    mesh.kernel.combine(m, m, 1, change);
    return solved;
  }

  /** SNIA: the first trial, and no more. */
  private async split(
    iterate: Iterate,
    equation: StepEquation,
    controls: StepControls,
  ): Promise<SolveError | undefined> {
    const { mesh, u, m } = iterate;
    if (!this.predict(iterate, equation, controls, BALANCE_TOLERANCE)) return linearFailure();
    this.keepCarried(iterate, equation);
    this.iterations++;
    const theta = controls.singleKineticStep ? 1 : undefined;
    if (await this.start.react(mesh.read(u), { dt: equation.dt, theta })) return this.reactor.failure();
    mesh.write(m, this.reactor.mobile);
    this.keepReaction(iterate, equation);
    return undefined;
  }

  /** SIA and DSA: trials until the dissolved totals settle. */
  private async couple(
    iterate: Iterate,
    method: Method,
    equation: StepEquation,
    controls: StepControls,
  ): Promise<SolveError | undefined> {
    const { mesh, u, m, residual, change } = iterate;
    const { tolerance = DEFAULT_TOLERANCE, maxIterations = method.maxIterations } = controls;
    this.predict(iterate, equation, controls, CHANGE_TOLERANCE);
    method.begin();
    let [retreats, last] = [0, Number.NaN];
    for (;;) {
      if (controls.signal) await heedAbort(controls.signal);
      const spent = ++this.iterations >= maxIterations;
      if (await this.start.react(mesh.read(u), { dt: equation.dt, theta: 1, derivatives: method.derivatives })) {
        if (spent || ++retreats > MAX_RETREATS) return this.reactor.failure();
        iterate.retreat();
        continue;
      }
      retreats = 0;
      mesh.write(m, this.reactor.mobile);
      mesh.residual(residual, u, m);
      mesh.copy(change, residual);
      if (!mesh.krylov.solve(mesh, change, CHANGE_TOLERANCE)) return linearFailure();
      if (Number.isNaN(last)) iterate.setTolerances(tolerance, controls.absolute);
      const error = iterate.error();
      if (error <= 1 || (error >= last && iterate.withinRoundOff())) return this.finish(iterate, equation, tolerance);
      if (spent || Number.isNaN(error) || !method.advance(error)) return this.notConverged(iterate, controls.solver);
      last = error;
    }
  }

  /** The first trial: transport with the caller's estimate of the reaction term. */
  private predict(iterate: Iterate, { dt }: StepEquation, { reaction }: StepControls, tolerance: number): boolean {
    const { mesh, u, m } = iterate;
    if (reaction) mesh.write(m, reaction);
    else mesh.clear(m);
    mesh.kernel.combine(u, mesh.base, -dt, m);
    mesh.copy(m, mesh.base);
    mesh.copy(iterate.lastGood, mesh.base);
    return this.transport(iterate, tolerance);
  }

  /** Ends with transport, so that whatever the iteration left over stays in the water and no mass is lost. */
  private finish(iterate: Iterate, equation: StepEquation, tolerance: number): SolveError | undefined {
    if (!this.transport(iterate, Math.min(CHANGE_TOLERANCE, BALANCE_TOLERANCE / tolerance))) return linearFailure();
    this.reactor.mobile.set(iterate.mesh.read(iterate.m));
    this.keepCarried(iterate, equation);
    this.keepReaction(iterate, equation);
    return undefined;
  }

  private keepCarried({ mesh, m, change }: Iterate, { theta = 1 }: StepEquation): void {
    mesh.kernel.combine(change, mesh.base, -1, m);
    mesh.kernel.combine(change, m, 1 - theta, change);
    this.carried.set(mesh.read(change));
  }

  private keepReaction({ mesh, u, m, change, residual }: Iterate, { dt }: StepEquation): void {
    mesh.kernel.combine(change, m, -1, u);
    mesh.clear(residual);
    mesh.kernel.combine(residual, residual, 1 / dt, change);
    this.reaction.set(mesh.read(residual));
  }

  private notConverged(iterate: Iterate, solver: Solver): SolveError {
    const { node, component } = iterate.worst();
    const name = this.reactor.components?.[component] ?? `component ${component}`;
    const where = this.reactor.subject?.(node) ?? `node ${node}`;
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
