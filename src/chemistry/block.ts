// A block holds many nodes of one chemical system, for transport to work on.
import { Mode } from "../../assembly/layout.js";
import { initialValue, type ScalarKey } from "../compile/fields.js";
import { badArgument } from "../problem/arguments.js";
import type { SolveError } from "../problem/errors.js";
import { Observer } from "../results/observer.js";
import { Engine } from "../runtime/engine.js";
import { Pool, usefulThreads } from "../runtime/pool.js";
import { solveFailure } from "../state/failure.js";
import type { SavedField } from "../state/snapshot.js";
import { absorbCarriedWater } from "../state/state-algebra.js";
import { netComposition } from "../system/carriers.js";
import type { MassAction, ResolvedSystem, Species } from "../system/types.js";
import { NodalChemistry, stateFor } from "./nodal-chemistry.js";
import type { SingleStateSolver } from "./single-state-solver.js";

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
  /** Whether this is the next of a series of steps in time. Nodes then start from their trends, and those at rest are passed over. */
  inSeries?: boolean;
}

/**
 * The state of `count` nodes of one system, in WASM memory. Every array is a live view, laid out `[field * count + node]`.
 * Dissolved totals are per kg of water. Everything else is per m³ of medium.
 */
export class NodeBlock {
  readonly system: ResolvedSystem;
  /** What `mobile` holds: the system's components, and last, if it is carried, the water beyond each kilogram. */
  readonly components: readonly string[];
  /** Whether each component's total may be negative. */
  readonly signed: readonly boolean[];
  /** How many threads really work on it. */
  readonly threads: number;
  /** Its plans: one for each thread, then one that loads sites. */
  readonly engine: Engine;
  /** Dissolved totals by component, in mol/kgw. They are the first part of `amounts`. */
  readonly mobile: Float64Array;
  /**
   * `mobile`, then the moles held by surfaces, minerals and gases. A linear combination of two copies, written back, is
   * a valid input to `solve`, even where it dips below zero: that is how a multistep scheme sets its base.
   */
  readonly amounts: Float64Array;
  /** Every field: `amounts`, the conditions and the warm start. A copy that is written back restores every bit. */
  readonly state: Float64Array;
  /** °C. */
  readonly temperature: Float64Array;
  /** kg of water. A node with 0 is dry: `solve` skips it. */
  readonly water: Float64Array;
  /** m³ of medium. */
  readonly volume: Float64Array;
  /** The kernel does not read the porosity. It uses `water`. */
  readonly porosity: Float64Array;
  /** A `Status` per node, from the last `solve`. */
  readonly status: Int32Array;
  readonly iterations: Int32Array;
  private readonly observer: Observer;
  private pool?: Pool;

  constructor(
    private readonly solver: SingleStateSolver,
    readonly count: number,
    threads = 1,
    carryWater = false,
  ) {
    const { layout } = solver;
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
      true,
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

  /**
   * Brings every node to equilibrium from its `amounts`, in place, and returns how many failed. A failed node is left
   * as it was. A negative total of a component that cannot be negative stays in `mobile`, unreacted.
   */
  solve({ dt = 0, theta = -1, derivatives, inSeries = false }: SolveOptions = {}): number {
    const { engine } = this;
    engine.useHistory(inSeries);
    if (!derivatives) return engine.solve(engine.plans[0], 0, this.count, dt, theta);
    let failed = 0;
    for (const [first, end] of this.windows(derivatives)) {
      failed += engine.solve(engine.plans[0], first, end, dt, theta, engine.window.byteOffset);
    }
    return failed;
  }

  /** Does what `solve` does on all of the block's threads, with the same result to the bit. */
  async react(options: SolveOptions = {}): Promise<number> {
    const { dt = 0, theta = -1, derivatives, inSeries = false } = options;
    const pool = this.workers();
    if (!pool) return this.solve(options);
    this.engine.useHistory(inSeries);
    if (!derivatives) return pool.solve(0, this.count, dt, theta, 0);
    let failed = 0;
    for (const [first, end] of this.windows(derivatives))
      failed += await pool.solve(first, end, dt, theta, this.engine.window.byteOffset);
    return failed;
  }

  /** Stops the workers. */
  async close(): Promise<void> {
    await this.pool?.close();
  }

  /** Why a node failed, naming its worst equation. `subject` names the node, as in "cell 12 at 3 yr". */
  failure(node: number, subject: string): SolveError {
    return solveFailure(this.engine, this.engine.plans[0], node, subject);
  }

  /** Result columns (`pH`, `total:Ca+2`, …) for `count` nodes from `first`; all nodes by default. */
  observe(columns: readonly string[], first?: number, count?: number): Float64Array[] {
    return this.observer.observe(columns, first, count);
  }

  /** Live views of all the fields, by name, for a snapshot. */
  fields(): SavedField[] {
    return this.engine.layout.fields.map((field, f) => ({
      name: field.name,
      values: this.engine.field(f),
      required: field.kind !== "guess",
      whenAbsent: field.optionalInRestart ? initialValue(field, this.system) : undefined,
    }));
  }

  /** Live views of what the nodes remember of a series of steps, for a snapshot. */
  history(): SavedField[] {
    return [...this.engine.history].map(([name, values]) => ({ name, values, required: true, whenAbsent: 0 }));
  }

  /** A live view of a scalar field of the registry. The nodes must have that field. */
  field(key: ScalarKey): Float64Array {
    const index = this.engine.layout[key];
    if (index < 0) throw badArgument(`The nodes of this chemical system have no ${key}.`);
    return this.engine.field(index);
  }

  /** Moles of each component outside the water, `[component * count + node]`: on surfaces, or in equilibrium minerals and gases. */
  immobile(part: "sorbed" | "phases"): Float64Array {
    const { layout } = this.engine;
    const { phases, gases } = this.system;
    if (part === "sorbed") return this.engine.field(layout.held, this.components.length).slice();
    return this.componentsIn([
      ...phases.flatMap(({ members }, p) =>
        layout.solids[p].flatMap((branch) => branch.map((f, k) => [f, members[k], members[k]] as const)),
      ),
      ...[layout.gases, layout.reservoirs].flatMap((fields) => fields.map((f, g) => [f, gases[g]] as const)),
    ]);
  }

  /** Moles of each component that kinetic reactions have released since the start, `[component * count + node]`. */
  reacted(): Float64Array {
    return this.componentsIn(
      this.system.kinetics.map((reaction, r) => [this.engine.layout.consumed[r], reaction, reaction.mineral]),
    );
  }

  /** The amount of each of `system.phases`, `[phase * count + node]`; 0 where it is absent. */
  phaseAmounts(): Float64Array {
    const { solids } = this.engine.layout;
    const amounts = new Float64Array(solids.length * this.count);
    for (const [p, branches] of solids.entries()) {
      for (const branch of branches) for (const field of branch) this.accumulate(amounts, p, field, 1);
    }
    return amounts;
  }

  /** Copies the water and solids of one node's m³ into a single state. */
  take(node: number): NodalChemistry {
    const state = this.engine.readNode(node);
    absorbCarriedWater(this.engine.layout, state);
    return new NodalChemistry(this.solver, state, this.iterations[node]);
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

  private componentsIn(
    amounts: readonly (readonly [field: number, of: MassAction, mineral?: Species])[],
  ): Float64Array {
    const moles = new Float64Array(this.mobile.length);
    for (const [field, of, mineral] of amounts) {
      const composition = netComposition(this.system.surfaces, of, mineral);
      for (const c of this.components.keys()) if (composition[c]) this.accumulate(moles, c, field, composition[c]);
    }
    return moles;
  }

  private accumulate(sums: Float64Array, row: number, field: number, factor: number): void {
    const { count, state } = this;
    for (let node = 0; node < count; node++) sums[row * count + node] += factor * state[field * count + node];
  }
}
