// The kernel's memory for the nodes of a block, and the threads that work on it.
import { Mode } from "../../../assembly/layout.js";
import type { StateLayout } from "../../compile/state-layout.js";
import { Observer } from "../../results/observer.js";
import { Engine } from "../../runtime/engine.js";
import { Pool, usefulThreads } from "../../runtime/pool.js";

export class Workspace {
  readonly engine: Engine;
  private pool?: Pool;
  private observer?: Observer;

  constructor(layout: StateLayout, count: number, wantedThreads: number) {
    const threads = usefulThreads(wantedThreads, count);
    const plans = Array.from({ length: threads }, () => ({ mode: Mode.Batch, forMany: true }));
    const remembers = !layout.system.kinetics.length;
    this.engine = new Engine(layout, plans, count, threads > 1, remembers);
    this.engine.useHistory(remembers);
  }

  /** Kinetic reactions run for one unit of their clock. */
  async solve(): Promise<void> {
    const { engine } = this;
    if (engine.plans.length === 1) engine.solve(engine.plans[0], 0, engine.count, 1);
    else {
      this.pool ??= new Pool(engine, engine.plans);
      await this.pool.solve(0, engine.count, 1, -1, 0);
    }
  }

  observe(columns: readonly string[]): Float64Array[] {
    this.observer ??= new Observer(this.engine, this.engine.plans[0]);
    return this.observer.observe(columns);
  }

  /** Stops the threads, until they are next needed. */
  async rest(): Promise<void> {
    const { pool } = this;
    this.pool = undefined;
    await pool?.close();
  }
}

/** One of `spare` that fits, which is taken from there, or else a new one. */
export function workspaceFor(spare: Set<Workspace>, layout: StateLayout, count: number, threads: number): Workspace {
  const workspace = [...spare].find(({ engine }) => engine.layout === layout && engine.count === count);
  if (workspace) spare.delete(workspace);
  return workspace ?? new Workspace(layout, count, threads);
}
