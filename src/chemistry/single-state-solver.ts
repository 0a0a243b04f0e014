// Solves and reads single states of one problem. It keeps nothing of a state, so no answer depends on an earlier one.
import { Mode } from "../../assembly/layout.js";
import type { StateLayout } from "../compile/state-layout.js";
import { KINETIC_TOLERANCE, WATER_DENSITY } from "../problem/constants.js";
import { InputError, type Location } from "../problem/errors.js";
import type { Problem } from "../problem/problem.js";
import { Observer } from "../results/observer.js";
import { Engine } from "../runtime/engine.js";
import { solveFailure } from "../state/failure.js";
import { fillCarriedSites, fillGases, fillMinerals, fillSurfaces } from "../state/sets.js";

/** The ids of the sets that a water meets. */
export interface Surroundings {
  minerals?: number;
  surfaces?: number;
  gases?: number;
  /** The porosity turns amounts per m³ of medium into amounts per kg of water. */
  porosity?: number;
}

export function byId<T extends { id: number }>(
  items: readonly T[] | undefined,
  id: number,
  what: string,
  at?: Location,
): T {
  const item = items?.find((candidate) => candidate.id === id);
  if (item) return item;
  const ids = items?.length
    ? `Choose from ${items
        .slice(0, 20)
        .map((other) => other.id)
        .join(", ")}.`
    : "It has none.";
  throw new InputError("UNKNOWN_ID", `The problem has no ${what} with id ${id}. ${ids}`, at);
}

interface Kernel {
  engine: Engine;
  observer: Observer;
}

export class SingleStateSolver {
  constructor(
    readonly problem: Problem,
    readonly layout: StateLayout,
    private readonly cache: { kernel?: Kernel } = {},
  ) {}

  /** A solver with the sets of another problem, on the same engine. */
  withSetsOf(problem: Problem): SingleStateSolver {
    return new SingleStateSolver(problem, this.layout, this.cache);
  }

  get engine(): Engine {
    return this.kernel.engine;
  }

  get observer(): Observer {
    return this.kernel.observer;
  }

  private get kernel(): Kernel {
    if (!this.cache.kernel) {
      const modes = this.layout.system.surfaces.length ? [Mode.Batch, Mode.Sites] : [Mode.Batch];
      const engine = new Engine(
        this.layout,
        modes.map((mode) => ({ mode })),
        1,
      );
      this.cache.kernel = { engine, observer: new Observer(engine, engine.plans[0]) };
    }
    return this.cache.kernel;
  }

  /** Replaces the state's sets by those named. New sites are left empty. */
  fill(state: Float64Array, { minerals, surfaces, gases, porosity }: Surroundings, at?: Location): void {
    const { layout, problem } = this;
    if (porosity !== undefined) {
      state[layout.porosity] = porosity;
      state[layout.volume] = state[layout.water] / (WATER_DENSITY * porosity);
    }
    if (minerals !== undefined) fillMinerals(layout, state, byId(problem.mineralSets, minerals, "mineral set", at));
    if (surfaces !== undefined) fillSurfaces(layout, state, byId(problem.surfaceSets, surfaces, "surface set", at));
    if (minerals !== undefined || surfaces !== undefined) fillCarriedSites(layout, state);
    if (gases !== undefined) fillGases(this.engine, state, byId(problem.gasSets, gases, "gas set", at));
  }

  /** Runs the kinetic reactions for `dt` seconds and solves for equilibrium, with the mass of water as an unknown. */
  solve(
    state: Float64Array,
    dt = 0,
    theta = -1,
    tolerance = KINETIC_TOLERANCE,
  ): { state: Float64Array; iterations: number } {
    if (dt > 0) this.engine.setKineticTolerance(tolerance);
    return this.run(0, state, "the system", dt, theta);
  }

  /** Brings the sites to equilibrium with the water, which does not change. */
  loadSites(state: Float64Array): Float64Array {
    return this.layout.system.surfaces.length ? this.run(1, state, "the surface, with this water,").state : state;
  }

  read(state: Float64Array, iterations: number, columns: readonly string[]): number[] {
    this.engine.writeNode(0, state);
    this.engine.iterations[0] = iterations;
    return this.observer.observe(columns).map(([value]) => value);
  }

  private run(
    plan: number,
    state: Float64Array,
    subject: string,
    dt?: number,
    theta?: number,
  ): { state: Float64Array; iterations: number } {
    const { engine } = this;
    engine.writeNode(0, state);
    engine.solve(engine.plans[plan], 0, 1, dt, theta);
    if (engine.status[0]) throw solveFailure(engine, engine.plans[plan], 0, subject);
    return { state: engine.readNode(0), iterations: engine.iterations[0] };
  }
}
