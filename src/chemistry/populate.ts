// Gives a block's nodes their waters and sets, and brings them to equilibrium.
import { type PerNode, valueAt } from "../problem/arguments.js";
import { WATER_DENSITY } from "../problem/constants.js";
import { solveFailure } from "../state/failure.js";
import { blend } from "../state/state-algebra.js";
import type { NodeBlock } from "./block.js";
import type { NodalChemistry } from "./nodal-chemistry.js";
import type { SingleStateSolver } from "./single-state-solver.js";

/** One value for all nodes, or one for each. A set's id may be −1 or NaN for none. */
export interface BlockSpec {
  count: number;
  water: PerNode;
  minerals?: PerNode;
  surfaces?: PerNode;
  gases?: PerNode;
  porosity?: PerNode;
  threads?: number;
  /** Whether water is one of the mobile totals, where the system has hydrates. Otherwise its mass is fixed. */
  carryWater?: boolean;
}

/** The first node with a given water and sets, before and after it reacted. Later ones copy it, or start from it. */
interface Template {
  readonly porosity: number;
  readonly loaded: Float64Array;
  readonly reacted: Float64Array;
}

function at(values: PerNode | undefined, node: number): number | undefined {
  const value = typeof values === "object" ? values[node] : values;
  return value === -1 || Number.isNaN(value) ? undefined : value;
}

class Population {
  private readonly templates = new Map<string, Template>();
  /** The template of each node that differs from it in porosity, and so is still to be solved. */
  private readonly pending: (Template | undefined)[] = [];

  constructor(
    private readonly block: NodeBlock,
    private readonly solver: SingleStateSolver,
    private readonly spec: BlockSpec,
    private readonly water: (id: number) => NodalChemistry,
  ) {}

  fill(): void {
    const { block, spec } = this;
    const { engine } = block;
    const lists = [spec.water, spec.minerals, spec.surfaces, spec.gases];
    if ([...lists, spec.porosity].every((value) => typeof value !== "object")) {
      for (const [field, value] of this.template(0).reacted.entries()) engine.field(field).fill(value);
      return;
    }
    for (let node = 0; node < block.count; node++) {
      const key = lists.map((list) => at(list, node)).join();
      const template = this.templates.get(key) ?? this.template(node);
      this.templates.set(key, template);
      const same = template.porosity === this.porosity(node);
      engine.writeNode(node, same ? template.reacted : this.unreacted(node));
      if (!same) this.pending[node] = template;
    }
    for (let first = 0, end = 0; first < this.pending.length; first = end + 1) {
      for (end = first; this.pending[end]; ) end++;
      if (end > first) this.settle(first, end);
    }
  }

  private porosity(node: number): number {
    return at(this.spec.porosity, node) ?? 1;
  }

  /** A m³ of medium, with empty sites. */
  private unreacted(node: number): Float64Array {
    const { solver, spec } = this;
    const porosity = this.porosity(node);
    const water = this.water(valueAt(spec.water, node));
    const state = blend(solver.layout, [{ state: water.state, fraction: WATER_DENSITY * porosity }]);
    state.set(water.mobile, solver.layout.mobile);
    solver.fill(state, {
      porosity,
      minerals: at(spec.minerals, node),
      surfaces: at(spec.surfaces, node),
      gases: at(spec.gases, node),
    });
    return state;
  }

  private template(node: number): Template {
    const { engine } = this.block;
    engine.writeNode(node, this.unreacted(node));
    this.loadSites(node, node + 1);
    const loaded = engine.readNode(node);
    this.equilibrate(node, node + 1);
    return { porosity: this.porosity(node), loaded, reacted: engine.readNode(node) };
  }

  private settle(first: number, end: number): void {
    this.guess(first, end, "loaded");
    this.loadSites(first, end);
    this.guess(first, end, "reacted");
    this.equilibrate(first, end);
  }

  private guess(first: number, end: number, from: "loaded" | "reacted"): void {
    const { layout, state, count } = this.block.engine;
    for (let field = layout.variables; field < layout.length; field++) {
      for (let node = first; node < end; node++) state[field * count + node] = this.pending[node]?.[from][field] ?? 0;
    }
  }

  private loadSites(first: number, end: number): void {
    const { threads, system } = this.block;
    if (system.surfaces.length)
      this.solve(threads, first, end, (node) => `the surface of node ${node}, with its water,`);
  }

  private equilibrate(first: number, end: number): void {
    const { engine } = this.block;
    this.solve(0, first, end, (node) => `node ${node}, at the start,`);
    engine.field(engine.layout.waterProduced).fill(0, first, end);
  }

  private solve(plan: number, first: number, end: number, subject: (node: number) => string): void {
    const { engine } = this.block;
    if (!engine.solve(engine.plans[plan], first, end)) return;
    const node = first + engine.status.subarray(first, end).findIndex(Boolean);
    throw solveFailure(engine, engine.plans[plan], node, subject(node));
  }
}

export function populate(
  block: NodeBlock,
  solver: SingleStateSolver,
  spec: BlockSpec,
  water: (id: number) => NodalChemistry,
): void {
  new Population(block, solver, spec, water).fill();
}
