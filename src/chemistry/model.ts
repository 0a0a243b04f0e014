// A problem bound to its chemical system. Its waters and its nodes are made here.

import { USUAL_SETTINGS } from "../compile/fields.js";
import { StateLayout } from "../compile/state-layout.js";
import type { Faults, Location } from "../problem/errors.js";
import { CONSTRAINT } from "../problem/input/water.js";
import { checkLimit } from "../problem/limits.js";
import type { Problem, WaterSpec } from "../problem/problem.js";
import { pressureWarnings } from "../results/pressure.js";
import { heldApartWarnings } from "../results/redox-warnings.js";
import { chosenColumn, resultColumns, type TableKind } from "../results/tables.js";
import { modelWarnings, redoxComponent, redoxWarnings, type Sample } from "../results/warnings.js";
import { fillMinerals, fillSurfaces } from "../state/sets.js";
import { bindConstraints, withoutZeros } from "../state/water-constraints.js";
import type { ResolvedSystem } from "../system/types.js";
import { NodeBlock } from "./block.js";
import { NodalChemistry } from "./nodal-chemistry.js";
import { type BlockSpec, populate } from "./populate.js";
import { pressureOf, pressureSetting } from "./pressure-setting.js";
import { byId, SingleStateSolver } from "./single-state-solver.js";
import { WaterBatch } from "./water-batch.js";

/** At most this many solvers are cached for waters, one for each pattern of constraints. */
const MAX_CACHED_BATCHES = 16;

/** An undetermined pe is looked for in this many nodes. Blocked redox reactions are looked for in runs of this many. */
const REDOX_SAMPLE = 1000;

export class Model {
  readonly solver: SingleStateSolver;
  private readonly waters = new Map<number, NodalChemistry>();
  /** For each list of species that waters name, the model in which they are speciated. Its problem may be another. */
  private readonly analysts: Map<string, Model>;
  private readonly batches: Map<string, WaterBatch>;
  private readonly tableColumns: Map<string, string[]>;
  /** What the layout of a state depends on, besides the system. */
  private readonly shape: string;

  constructor(
    readonly problem: Problem,
    readonly system: ResolvedSystem,
    /** If all couples come to equilibrium once a water reacts: the system in which it is speciated before that. */
    private readonly systemAlone?: (water: WaterSpec) => ResolvedSystem,
    /** A model of the same system, whose plans and engines are used if they suit this problem. */
    kin?: Model,
  ) {
    checkLimit("species", system.species.length, problem.system.at);
    checkLimit("components", system.components.length, problem.system.at);
    const spaces = problem.gasSets?.map(({ volume, pressure }) => volume !== undefined || pressure !== undefined) ?? [];
    const gas = { reservoirs: spaces.includes(false), spaces: spaces.includes(true) };
    const pressure = pressureSetting(problem, system);
    this.shape = [gas.reservoirs, gas.spaces, pressure].join();
    const shared = kin?.shape === this.shape ? kin : undefined;
    this.solver =
      shared?.solver.withSetsOf(problem) ??
      new SingleStateSolver(problem, new StateLayout(system, gas, { ...USUAL_SETTINGS, pressure }));
    this.batches = shared?.batches ?? new Map();
    this.tableColumns = shared?.tableColumns ?? new Map();
    this.analysts = kin?.analysts ?? new Map();
  }

  /**
   * The model of a problem that differs from this one only in values outside its chemical system. The two share what has
   * been compiled, and give the same bits as if they did not.
   */
  variant(problem: Problem): Model {
    return new Model(problem, this.system, this.systemAlone, this);
  }

  /** Adds what is wrong with the waters, the sets and the output columns to `faults`, without solving anything. */
  check(faults: Faults): void {
    const { problem, system, solver } = this;
    const { layout } = solver;
    const state = layout.blank();
    for (const water of problem.waters)
      faults.attempt(() => bindConstraints(this.analyst(water).system, withoutZeros(water.constraints)));
    for (const set of problem.mineralSets ?? []) {
      for (const mineral of set.minerals)
        faults.attempt(() => fillMinerals(layout, state, { ...set, minerals: [mineral] }));
    }
    for (const set of problem.surfaceSets ?? []) {
      for (const surface of set.surfaces)
        faults.attempt(() => fillSurfaces(layout, state, { ...set, surfaces: [surface] }));
    }
    for (const { name, at } of problem.gasSets?.flatMap(({ gases }) => gases) ?? [])
      faults.attempt(() => system.find(name, ["gas"], at));
    for (const output of problem.output ?? [])
      faults.attempt(() => solver.observer.quantity(chosenColumn(output), output.at));
  }

  /** A kilogram of the water, speciated alone. */
  water(id: number, at?: Location): NodalChemistry {
    const water = this.waters.get(id) ?? this.prepare(byId(this.problem.waters, id, "water", at));
    this.waters.set(id, water);
    return water;
  }

  /** Nodes of a m³ each, at equilibrium. */
  createBlock(spec: BlockSpec): NodeBlock {
    checkLimit("nodes", spec.count);
    checkLimit("threads", spec.threads ?? 1);
    const block = new NodeBlock(this.solver, spec.count, spec.threads, spec.carryWater);
    populate(block, this.solver, spec, (id) => this.water(id));
    return block;
  }

  columns(kind: TableKind, all?: boolean): readonly string[] {
    const key = `${kind} ${Boolean(all)}`;
    const known = this.tableColumns.get(key);
    if (known) return known;
    const columns = resultColumns(this.problem, this.system, kind, all);
    if (this.solver.layout.pressure >= 0 && !columns.includes("total_pressure")) columns.push("total_pressure");
    this.tableColumns.set(key, columns);
    return columns;
  }

  warnings(block: NodeBlock): string[] {
    const { system } = this;
    const some = (columns: readonly string[]): Float64Array[] =>
      block.observe(columns, 0, Math.min(block.count, REDOX_SAMPLE));
    const all = (columns: readonly string[]): Float64Array[] => block.observe(columns);
    return [
      ...modelWarnings(system, all),
      ...pressureWarnings(this.solver.layout, all, (field) => block.engine.field(field)),
      ...this.heldApartWarnings(block),
      ...redoxWarnings(system, this.solver.layout.signed, some),
    ];
  }

  /** The redox reactions that the system leaves out, and that would run in some node of the block. */
  heldApartWarnings(block: NodeBlock): string[] {
    const windows = Array.from({ length: Math.ceil(block.count / REDOX_SAMPLE) }, (_, k): Sample => {
      const first = k * REDOX_SAMPLE;
      return (columns) => block.observe(columns, first, Math.min(REDOX_SAMPLE, block.count - first));
    });
    return heldApartWarnings(this.system, ...windows);
  }

  /** The model in which the water's constraints are read. Waters that name the same species share one. */
  private analyst(water: WaterSpec): Model {
    if (!this.systemAlone) return this;
    const named = water.constraints.map(({ species }) => species).join(" ");
    const known = this.analysts.get(named);
    if (known?.problem === this.problem) return known;
    const model = known?.variant(this.problem) ?? new Model(this.problem, this.systemAlone(water));
    if (known || this.analysts.size < MAX_CACHED_BATCHES) this.analysts.set(named, model);
    return model;
  }

  /** A water that was speciated with its redox states apart brings the sums of its species to this system's components. */
  private prepare(water: WaterSpec): NodalChemistry {
    const analysis = this.analyst(water).speciate(water);
    if (!this.systemAlone) return analysis;
    const { components, aqueous } = this.system;
    const molalities = analysis.row(aqueous.solutes.map(({ name }) => `conc:${name}`));
    const guesses = analysis.row(components.map((name) => `activity:${name}`));
    const constraints = components.map((species, c) => ({
      species,
      value: aqueous.solutes.reduce((sum, { composition }, k) => sum + composition[c] * molalities[k], 0),
      guess: guesses[c],
      at: water.at,
    }));
    const { state } = this.speciate({ ...water, constraints, pressure: pressureOf(water, this.problem) });
    return new NodalChemistry(this.solver, state, 0, { constraints: [], pe: false }, analysis);
  }

  private speciate(water: WaterSpec): NodalChemistry {
    const { id, name, temperature, constraints, at } = water;
    const specs = withoutZeros(constraints);
    const pattern = JSON.stringify(specs.map((spec) => [spec.species, CONSTRAINT.value(spec, "kind"), spec.phase]));
    const batch = this.batches.get(pattern) ?? new WaterBatch(this.system, specs, 1, this.solver.layout);
    if (this.batches.size < MAX_CACHED_BATCHES) this.batches.set(pattern, batch);
    batch.values.set(specs.map(({ value }) => value ?? 0));
    batch.temperature[0] = temperature ?? this.system.temperature;
    batch.pressure[0] = pressureOf(water, this.problem);
    if (batch.solve(1, specs)) throw batch.failure(0, `water ${id}${name ? ` ("${name}")` : ""}`, specs, at);
    const state = batch.engine.readNode(0);
    fillMinerals(this.solver.layout, state);
    fillSurfaces(this.solver.layout, state);
    const redox = redoxComponent(this.system);
    const pe = batch.equations.bindings.some(
      ({ component, constraint }) => component === redox && constraint.on !== "total",
    );
    return new NodalChemistry(this.solver, state, batch.engine.iterations[0], { constraints: specs, pe });
  }
}
