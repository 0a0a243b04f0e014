// Many nodes of one system : what transport works on.
import { Mode } from "../../assembly/layout.js";
import { Engine } from "../kernel/engine.js";
import { Pool, usefulThreads } from "../kernel/pool.js";
import type { SolveError } from "../problem/errors.js";
import type { MassAction, ResolvedSystem } from "../system/types.js";
import type { Block, SolveOptions } from "./block-types.js";
import type { Laboratory } from "./laboratory.js";
import { NodalChemistry, stateFor } from "./nodal-chemistry.js";
import { Observer, solveFailure } from "./observer.js";
import type { Field } from "./snapshot.js";

import { absorbCarriedWater } from "./state-algebra.js";

export class NodeBlock implements Block {
  readonly system: ResolvedSystem;
  readonly components: readonly string[];
  readonly signed: readonly boolean[];
  /** How many threads really work on it. */
  readonly threads: number;
  /** Its plans: one for each thread, then one that loads sites. */
  readonly engine: Engine;
  readonly mobile: Float64Array;
  readonly amounts: Float64Array;
  readonly state: Float64Array;
  readonly temperature: Float64Array;
  readonly water: Float64Array;
  readonly volume: Float64Array;
  readonly porosity: Float64Array;
  readonly status: Int32Array;
  readonly iterations: Int32Array;
  private readonly observer: Observer;
  private pool?: Pool;

  constructor(
    private readonly laboratory: Laboratory,
    readonly count: number,
    threads = 1,
    carryWater = false,
  ) {
    const { layout } = laboratory;
    this.system = layout.system;
    const carried = carryWater && this.system.hydrated;
    this.components = this.system.basis.slice(0, layout.solvent + Number(carried));
    this.signed = this.components.map((_, c) => layout.signed[c] ?? true);
    this.threads = usefulThreads(threads, count);
    const modes = [
      ...Array<Mode>(this.threads).fill(carried ? Mode.Carried : Mode.Nodes),
      ...(this.system.surfaces.length ? [Mode.Sites] : []),
    ];
    const engine = new Engine(
      layout,
      modes.map((mode) => ({ mode })),
      count,
      this.threads > 1,
    );
    this.engine = engine;
    this.mobile = engine.field(layout.mobile, this.components.length);
    this.amounts = engine.field(layout.mobile, layout.water - layout.mobile);
    this.state = engine.state;
    this.temperature = engine.field(layout.temperature);
    this.water = engine.field(layout.water);
    this.volume = engine.field(layout.volume);
    this.porosity = engine.field(layout.porosity);
    this.status = engine.status;
    this.iterations = engine.iterations;
    this.observer = new Observer(engine, engine.plans[0]);
  }

  /** Starts the workers, if there are any, and waits for them. Without this, they join in as they come. */
  async ready(): Promise<void> {
    await this.workers()?.ready;
  }

  solve({ dt = 0, theta = -1, derivatives }: SolveOptions = {}): number {
    const { engine } = this;
    if (!derivatives) return engine.solve(engine.plans[0], 0, this.count, dt, theta);
    let failed = 0;
    for (const [first, end] of this.windows(derivatives)) {
      failed += engine.solve(engine.plans[0], first, end, dt, theta, engine.window.byteOffset);
    }
    return failed;
  }

  async react(options: SolveOptions = {}): Promise<number> {
    const { dt = 0, theta = -1, derivatives } = options;
    const pool = this.workers();
    if (!pool) return this.solve(options);
    if (!derivatives) return pool.solve(0, this.count, dt, theta, 0);
    let failed = 0;
    for (const [first, end] of this.windows(derivatives))
      failed += await pool.solve(first, end, dt, theta, this.engine.window.byteOffset);
    return failed;
  }

  async close(): Promise<void> {
    await this.pool?.close();
  }

  failure(node: number, subject: string): SolveError {
    return solveFailure(this.engine, this.engine.plans[0], node, subject);
  }

  observe(columns: readonly string[], first?: number, count?: number): Float64Array[] {
    return this.observer.observe(columns, first, count);
  }

  fields(): Field[] {
    const { names, kinds } = this.engine.layout;
    return names.map((name, f) => ({ name, values: this.engine.field(f), required: kinds[f] !== "guess" }));
  }

  immobile(part: "sorbed" | "phases"): Float64Array {
    const { layout } = this.engine;
    const { phases, gases } = this.system;
    if (part === "sorbed") return this.engine.field(layout.held, this.components.length).slice();
    return this.componentsIn([
      ...phases.flatMap(({ members }, p) =>
        layout.solids[p].flatMap((branch) => branch.map((f, k) => [f, members[k]] as const)),
      ),
      ...[layout.gases, layout.reservoirs].flatMap((fields) => fields.map((f, g) => [f, gases[g]] as const)),
    ]);
  }

  reacted(): Float64Array {
    return this.componentsIn(this.engine.layout.consumed.map((f, r) => [f, this.system.kinetics[r]]));
  }

  phaseAmounts(): Float64Array {
    const { solids } = this.engine.layout;
    const amounts = new Float64Array(solids.length * this.count);
    for (const [p, branches] of solids.entries()) {
      for (const branch of branches) for (const field of branch) this.accumulate(amounts, p, field, 1);
    }
    return amounts;
  }

  /** A node whole: the water and solids of its m³. */
  take(node: number): NodalChemistry {
    const state = this.engine.readNode(node);
    absorbCarriedWater(this.engine.layout, state);
    return new NodalChemistry(this.laboratory, state, this.iterations[node]);
  }

  put(node: number, state: NodalChemistry): void {
    this.engine.writeNode(node, stateFor(this.engine.layout.names, state));
  }

  private workers(): Pool | undefined {
    if (this.threads > 1) this.pool ??= new Pool(this.engine, this.engine.plans.slice(0, this.threads));
    return this.pool;
  }

  /** The runs of nodes whose derivatives fit the engine's window. Each run's are copied out when the next is asked for. */
  private *windows(derivatives: Float64Array): Generator<[first: number, end: number]> {
    const { window } = this.engine;
    const size = this.components.length ** 2;
    const stride = Math.floor(window.length / size);
    for (let first = 0; first < this.count; first += stride) {
      const end = Math.min(this.count, first + stride);
      yield [first, end];
      derivatives.set(window.subarray(0, (end - first) * size), first * size);
    }
  }

  private componentsIn(amounts: readonly (readonly [field: number, of: MassAction])[]): Float64Array {
    const moles = new Float64Array(this.mobile.length);
    for (const [field, { composition }] of amounts) {
      for (const c of this.components.keys()) if (composition[c]) this.accumulate(moles, c, field, composition[c]);
    }
    return moles;
  }

  private accumulate(sums: Float64Array, row: number, field: number, factor: number): void {
    const { count, state } = this;
    for (let node = 0; node < count; node++) sums[row * count + node] += factor * state[field * count + node];
  }
}
