// The interface through which a transport code uses the chemistry. docs/coupling.md describes it.

import type { NodeBlock } from "../chemistry/block.js";
import type { NodalChemistry } from "../chemistry/nodal-chemistry.js";
import type { ScalarKey } from "../compile/fields.js";
import type { StepEquation } from "../coupling/step-types.js";
import {
  checkChoice,
  checkKeys,
  checkNumber,
  checkPerNode,
  nodeOf,
  type Rule,
  refuseOptions,
  valueAt,
} from "../problem/arguments.js";
import type { SolveError } from "../problem/errors.js";
import type { Solver } from "../problem/problem.js";
import { ColumnsRead } from "../results/columns.js";
import { hasFailed } from "../state/failure.js";
import type { Snapshot } from "../state/snapshot.js";
import { CallGuard } from "./call-guard.js";
import { activeFlags, CONDITION_KEYS, checkConditions, putNode, resizePores, setConditions } from "./conditions.js";
import { CoupledSteps } from "./coupled.js";
import type { HostFields } from "./host-fields.js";
import { mineralChanges, setMinerals } from "./minerals.js";
import { Multistep } from "./multistep.js";
import type { NodeStore } from "./node-store.js";
import { OpenStep } from "./open-step.js";
import type {
  MolesPart,
  NegativePolicy,
  NodeConditions,
  PerNode,
  ReactOptions,
  StepOptions,
  StepReport,
  WaterChangeOptions,
} from "./options.js";
import { keepInitialPorosity, markedOpenSpace, porosityFromMinerals } from "./porosity.js";
import { nodeFailure, react } from "./react.js";
import {
  type ColumnReader,
  columnReader,
  type KineticMineral,
  kineticMinerals,
  PARTS,
  readColumns,
  readMoles,
} from "./readings.js";
import { chemistryFingerprint, restoreNodes, saveNodes } from "./restart.js";
import { componentValues } from "./zone.js";

const VOLUME: Rule = { holds: (x) => x >= 0 && Number.isFinite(x), words: "a volume in m³" };

function keepOf(call: string, options: WaterChangeOptions): WaterChangeOptions["keep"] {
  checkKeys(call, options, ["keep"]);
  checkChoice("keep", options.keep, ["moles", "molality"]);
  return options.keep;
}

/** The chemistry of a host's mesh. Each node stands for a m³ of medium. Made by `Cheproo.createNodes`. */
export class Nodes {
  static {
    const readings = { get: 1, moles: 1, totalMoles: 2, failure: 1, warnings: 0 };
    refuseOptions(Nodes.prototype, { ...readings, beginStep: 1, take: 1, put: 2, save: 0, restore: 1, close: 0 });
  }

  readonly count: number;
  /** What the host transports. */
  readonly components: readonly string[];
  /** Whether the total of each of `components` may be negative, as that of H⁺ may. */
  readonly signed: readonly boolean[];
  /** How many threads share the work; fewer than were asked for where there is no shared memory. */
  readonly threads: number;
  private readonly guard = new CallGuard();
  private coupled?: CoupledSteps;
  private readonly columnsRead = new ColumnsRead();

  /** @internal */
  constructor(
    private readonly store: NodeStore,
    private hostFields: HostFields,
    private readonly negative: NegativePolicy,
    private readonly solver: Solver,
    private readonly nameNode = (node: number): string => `node ${node}`,
  ) {
    this.count = store.count;
    this.components = store.components;
    this.signed = store.signed;
    this.threads = Math.max(...store.zones.map(({ block }) => block.threads));
  }

  /** Dissolved totals in mol/kgw, at `[component * count + node]`. Always the same array: write into it. */
  get mobile(): Float64Array {
    return this.store.mobile;
  }

  /** A `NodeStatus` for each node, from its last solve. */
  get status(): Int32Array {
    return this.store.status;
  }

  /** Each node's Newton iterations in its last solve. */
  get iterations(): Int32Array {
    return this.store.iterations;
  }

  /**
   * Runs the kinetic reactions for `dt` seconds and brings each node to equilibrium, updating `mobile` in place.
   * A node that fails is left as it was. The others go on, and the call then rejects.
   */
  react(dt: number, options: ReactOptions = {}): Promise<StepReport> {
    return this.advance("react", () => react(this.store, this.hostFields, this.negative, dt, options));
  }

  /** Solves one step of transport and chemistry together, from `mobile`. A step that fails is undone to the bit. */
  step(equation: StepEquation, options: StepOptions = {}): Promise<StepReport> {
    return this.advance("step", () => {
      this.coupled ??= new CoupledSteps(this.store, this.negative, this.solver);
      return this.coupled.step(this.hostFields, equation, options);
    });
  }

  /** Starts a step of `dt` seconds whose SIA or DSA iteration the host runs itself. */
  beginStep(dt: number): OpenStep {
    this.enter("beginStep");
    return new OpenStep(this.store, this.guard, dt);
  }

  /** A result column, as a new array of one value a node; NaN where it does not exist, or the node was not solved. */
  get(column: string): Float64Array;
  /** Several columns in one pass. */
  get(columns: readonly string[]): Float64Array[];
  get(columns: string | readonly string[]): Float64Array | Float64Array[] {
    this.enter("get");
    const names = typeof columns === "string" ? [columns] : columns;
    const values = readColumns(this.store, this.hostFields, names);
    this.columnsRead.note(names);
    return typeof columns === "string" ? values[0] : values;
  }

  /** Each component's mol per m³ of medium, as a new array at `[component * count + node]`. */
  moles(part: MolesPart = "total"): Float64Array {
    this.enter("moles");
    checkChoice("part", part, PARTS);
    return readMoles(this.store, this.hostFields, part);
  }

  /** Each component's moles in the whole mesh, whose nodes have these volumes in m³. */
  totalMoles(volume: PerNode, part: MolesPart = "total"): Float64Array {
    checkPerNode("volume", volume, this.count, VOLUME);
    const moles = this.moles(part);
    return Float64Array.from(this.components, (_, c) =>
      componentValues(moles, c, this.count).reduce((sum, value, node) => sum + value * valueAt(volume, node), 0),
    );
  }

  /**
   * Changes the conditions, the minerals, or which nodes are active; the next solve brings the nodes to them. A change in
   * water mass rescales `mobile`. A call that is refused changes nothing.
   */
  set(changes: NodeConditions, options: WaterChangeOptions = {}): void {
    const { store, count } = this;
    this.enter("set");
    checkKeys("set", changes, [...CONDITION_KEYS, "moles", "area", "active"]);
    checkConditions(changes, count, "running");
    const [keep, minerals] = [keepOf("set", options), mineralChanges(store, changes)];
    if (changes.active !== undefined) store.active = activeFlags(changes.active, count);
    this.guard.generation++;
    setMinerals(minerals);
    setConditions(store, this.hostFields, changes, keep);
  }

  /** Sets each porosity to the one last given, less the volume that the minerals have gained since. */
  updatePorosity(options: WaterChangeOptions = {}): void {
    this.enter("updatePorosity");
    this.guard.generation++;
    const keep = keepOf("updatePorosity", options);
    resizePores(this.store, this.hostFields, porosityFromMinerals(this.store, this.hostFields), keep);
  }

  /** A copy of one node's m³ of medium, to send down a reaction path. */
  take(node: number): NodalChemistry {
    this.checkNode("take", node);
    const { zone, index } = this.store.copyNode("toLocal", node);
    return zone.block.take(index);
  }

  /** Replaces a node's water and solids with a state of the same chemical system, scaled to a m³ of medium. */
  put(node: number, state: NodalChemistry): void {
    this.checkNode("put", node);
    putNode(this.store, this.hostFields, node, state);
    this.guard.generation++;
  }

  /** A copy of the whole time level. */
  save(): Snapshot {
    this.enter("save");
    return saveNodes(this.store, this.hostFields);
  }

  /** Returns to a saved time level, to the bit. It may come from other nodes of the same systems and count. */
  restore(snapshot: Snapshot): void {
    this.enter("restore");
    this.hostFields = restoreNodes(this.store, snapshot);
    this.guard.generation++;
  }

  /** Why a node's last solve failed; undefined if it did not. */
  failure(node: number): SolveError | undefined {
    this.checkNode("failure", node);
    return hasFailed(this.status[node]) ? nodeFailure(this.store, this.negative, node) : undefined;
  }

  /** Where the present state lies outside the range of a database, a model or a correlation that has been used. */
  warnings(): string[] {
    this.enter("warnings");
    const chemical = this.store.zones.flatMap(({ model, block }) => model.warnings(block));
    const sample = (columns: readonly string[]): Float64Array[] => readColumns(this.store, this.hostFields, columns);
    return [...new Set(chemical), ...this.columnsRead.warnings(sample, this.nameNode)];
  }

  /** Waits for a running call, then stops the workers. It may be called again. */
  close(): Promise<void> {
    return this.guard.close(() => Promise.all(this.store.zones.map(({ block }) => block.close())));
  }

  // The members from here on serve the transport codes of this package, whose nodes have one chemical system.

  /** @internal Steps that start from the last two time levels. `subject` names a node in the message of a failure. */
  multistep(subject: (node: number) => string): Multistep {
    return new Multistep(this.block, this.guard, subject);
  }

  /** @internal A live view of a field, to be read only. */
  field(key: ScalarKey): Float64Array {
    return this.block.field(key);
  }

  /** @internal */
  kineticMinerals(): KineticMineral[] {
    return kineticMinerals(this.block);
  }

  /** @internal A faster `get`, for columns that are read at every step. It must not be used after `restore`. */
  columnReader(columns: readonly string[]): ColumnReader {
    this.columnsRead.note(columns);
    return columnReader(this.store, this.hostFields, this.block, columns);
  }

  /**
   * @internal Checks that porosity can follow the minerals, and takes the present porosity as the initial one. Returns
   * the live array of porosity plus mineral volume, which a restart file must hold.
   */
  startPorosityFeedback(): Float64Array {
    keepInitialPorosity(this.store, this.hostFields);
    return markedOpenSpace(this.store, this.hostFields);
  }

  /** @internal Sets a porosity for the time being. Unlike `set`, it does not change what `updatePorosity` will give. */
  assumePorosity(porosity: Float64Array): void {
    this.enter("assumePorosity");
    resizePores(this.store, this.hostFields, porosity, "moles");
  }

  /** @internal The part of `warnings` about redox states that are held apart and have met. */
  heldApartWarnings(): string[] {
    this.enter("warnings");
    return this.store.zones.flatMap(({ model, block }) => model.heldApartWarnings(block));
  }

  /** @internal */
  chemistryFingerprint(): Snapshot["fingerprint"] {
    return chemistryFingerprint(this.store);
  }

  private get block(): NodeBlock {
    if (!this.store.soleBlock) throw new Error("This call needs nodes that have one chemical system.");
    return this.store.soleBlock;
  }

  private advance(call: string, work: () => Promise<StepReport>): Promise<StepReport> {
    return this.guard.run(call, () => {
      this.guard.generation++;
      return work();
    });
  }

  private enter(call: string): void {
    this.guard.check(call);
    this.store.copyToBlocks();
  }

  /** Copies nothing between zones, so that a loop over the nodes stays linear in their number. */
  private checkNode(call: string, node: number): void {
    this.guard.check(call);
    checkNumber("node", node, nodeOf(this.count));
  }
}
