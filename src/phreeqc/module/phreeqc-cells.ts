// The cells of a reaction module whose chemistry is PHREEQC input.
import type { Files } from "../../formats/files.js";
import type { DatabaseFile } from "../../formats/phreeqc/database-file.js";
import { InputError } from "../../problem/errors.js";
import { PARTS } from "../input/kinds.js";
import type { GasPhase } from "../model/entities.js";
import { dump } from "../output/dump.js";
import { CellState } from "./cell-state.js";
import {
  type Boundary,
  type CellProperty,
  type Cells,
  type Choice,
  type Component,
  noSolution,
  type SelectedColumns,
  STEPS_PER_WARNING,
  type Step,
} from "./cells.js";
import type { Grid } from "./grid.js";
import { InitialConditions, sharesAt } from "./initial-conditions.js";
import { Interpreter, type Listing, type Run } from "./interpreter.js";
import { Inventory } from "./inventory.js";
import { type Blend, densityOf, meanOf, volumeOf } from "./samples.js";
import { selectedColumns } from "./selected-columns.js";
import { Solutions } from "./solutions.js";
import { CellStep } from "./step.js";
import { UnsaturatedZone } from "./unsaturated.js";

export const INSTANCES = ["workers", "initial", "utility"] as const;
export type InstanceName = (typeof INSTANCES)[number];

/** What a step does beyond reacting the cells. */
export interface StepOptions {
  readonly partitionsSolids?: boolean;
  readonly punches?: boolean;
  /** Gets the listing of the cells that `heading` gives a text for. */
  readonly listing?: { readonly write: Listing; readonly heading: (cell: number) => string | undefined };
}

const MEASURES = {
  volume: volumeOf,
  density: densityOf,
  viscosity: (blend: Blend): number => meanOf(blend, ({ properties }) => 1000 * properties.viscosity.solution),
};

export class PhreeqcCells implements Cells {
  readonly instances: Readonly<Record<InstanceName, Interpreter>>;
  readonly inventory: Inventory;
  state: CellState;
  private components: Component[] = [];
  private unsaturated = new UnsaturatedZone();
  private latest?: CellStep;
  private steps = 0;
  /** What has been worked out from the present state. */
  private readonly measured = new Map<CellProperty, Float64Array>();
  private readonly tables = new Map<number, SelectedColumns>();

  constructor(
    database: DatabaseFile,
    files: Files,
    private readonly grid: Grid,
    threads: number,
  ) {
    const [workers, initial, utility] = [threads, 1, 1].map((count) => new Interpreter(database, files, count));
    this.instances = { workers, initial, utility };
    this.inventory = new Inventory(initial.context);
    this.state = new CellState(workers.context, grid, threads);
  }

  runInput(name: InstanceName, text: string, file: string, listing?: Listing): Promise<Run> {
    const run = (): Promise<Run> => this.instances[name].run(text, file, listing);
    if (name !== "workers") return run();
    this.forget();
    return this.state.edit(run);
  }

  findComponents(withWater: boolean): Component[] {
    this.inventory.update();
    this.components = this.inventory.components(withWater);
    this.state.dissolve();
    this.state.solutions.addRows(this.components);
    return this.components;
  }

  async initialize(choice: Choice, amounts: Float64Array): Promise<void> {
    const { count } = this.grid;
    const { store } = this.instances.workers.context;
    const source = await this.initialConditions(choice, count);
    const changes: (() => void)[] = [];
    for (let at = 0; at < amounts.length; at++) {
      const [part, cell, shares] = [PARTS[Math.floor(at / count)], at % count, sharesAt(choice, at)];
      if (!shares.length) continue;
      if (part === "solution") {
        const { solution, blend } = source.solution(shares, amounts[at]);
        changes.push(() => this.state.replaceSolution(cell, solution, blend));
      } else {
        const reactant = source.reactant(part, shares, amounts[at]);
        changes.push(() => store.set(part, { first: cell, last: cell }, reactant, ""));
      }
    }
    this.state.dissolve();
    for (const change of changes) change();
    this.measured.clear();
  }

  lastSolution(): number {
    return this.instances.initial.context.store.all("solution").at(-1)?.number ?? -1;
  }

  partsNumbered(number: number): number[] {
    const { store } = this.instances.initial.context;
    store.need("solution", number);
    return PARTS.map((part) => (store.find(part, number) ? number : -1));
  }

  async boundaryBlends(choice: Choice): Promise<{ solutions: Solutions; blends: Blend[] }> {
    const count = choice.first.length;
    const source = await this.initialConditions(choice, count);
    const solutions = new Solutions(this.instances.workers.context.chemistry.elements, count);
    const blends = Array.from(choice.first, (_, at) => {
      const { solution, blend } = source.solution(sharesAt(choice, at));
      solutions.put(at, solution);
      return blend;
    });
    return { solutions, blends };
  }

  async boundary(choice: Choice): Promise<Boundary> {
    const { solutions, blends } = await this.boundaryBlends(choice);
    const moles = new Float64Array(this.components.length * blends.length);
    solutions.readMoles(this.components, moles);
    return { moles, volume: Float64Array.from(blends, volumeOf), density: () => Float64Array.from(blends, densityOf) };
  }

  setMoles(moles: Float64Array): void {
    const { grid } = this;
    this.filled().setMoles(this.components, moles, grid.volume, (cell) => grid.subject(cell));
  }

  readMoles(moles: Float64Array): void {
    this.filled().readMoles(this.components, moles);
  }

  /** A bubble takes the pressure too. */
  setCondition(condition: "temperature" | "pressure", values: Float64Array): void {
    const { store } = this.instances.workers.context;
    this.state.solutions[condition].set(values);
    if (condition === "temperature" || !store.all("gas").length) return;
    const differs = (cell: number, gas?: GasPhase): gas is GasPhase =>
      gas?.fixed === "pressure" && gas.pressure !== values[cell];
    if (values.some((_, cell) => differs(cell, store.find("gas", cell)?.entity)))
      this.changeGases((cell, gas) => (differs(cell, gas) ? { ...gas, pressure: values[cell] } : gas));
  }

  /** Replaces each cell's gas phase. A call that is refused changes nothing. */
  changeGases(change: (cell: number, gas: GasPhase | undefined) => GasPhase | undefined): void {
    const { store } = this.instances.workers.context;
    this.state.dissolve();
    const gases = Array.from(this.grid.sources, (_, cell) => change(cell, store.find("gas", cell)?.entity));
    const gone = gases.flatMap((gas, cell) => (!gas && store.find("gas", cell) ? { first: cell, last: cell } : []));
    if (gone.length) store.delete(new Map([["gas", gone]]));
    for (const [cell, gas] of gases.entries()) if (gas) store.set("gas", { first: cell, last: cell }, gas, "");
  }

  property(property: CellProperty): Float64Array {
    if (property === "temperature") return this.state.solutions.temperature;
    if (property === "pressure") return this.pressures();
    let values = this.measured.get(property);
    if (!values) {
      values = new Float64Array(this.grid.count).fill(Number.NaN);
      if (property !== "viscosity") for (const block of this.state.blocks) block.measure(property, values);
      for (let cell = 0; cell < values.length; cell++)
        if (Number.isNaN(values[cell])) values[cell] = MEASURES[property](this.state.blend(cell));
      this.measured.set(property, values);
    }
    return values;
  }

  run(step: Step, options: StepOptions = {}): Promise<void> {
    return this.instances.workers.simulate(() => this.react(step, options), options.listing?.write);
  }

  selectedNumbers(): number[] {
    return this.instances.workers.context.output.readers().map(({ number }) => number);
  }

  selectedOutput(number: number): SelectedColumns {
    const reader = this.instances.workers.context.output.readers().find((one) => one.number === number);
    if (!reader) throw new InputError("NOT_DEFINED", `The workers have no SELECTED_OUTPUT ${number}. Run one in them.`);
    const table =
      this.tables.get(number) ??
      this.latest?.selectedOutput(reader) ??
      selectedColumns(reader, this.grid.count, () => []);
    this.tables.set(number, table);
    return table;
  }

  /** The cells as _RAW blocks. */
  dump(): string {
    const { store, chemistry } = this.instances.workers.context;
    this.state.flush();
    const cells = [{ first: 0, last: this.grid.count - 1 }];
    return dump(new Map(PARTS.map((part) => [part, cells])), store, chemistry.elements);
  }

  save(): () => void {
    const { latest, state } = this;
    const [restore, unsaturated] = [state.save(), this.unsaturated.copy()];
    return () => {
      restore();
      [this.latest, this.unsaturated] = [latest, unsaturated.copy()];
      this.forget();
    };
  }

  remap(): void {
    this.forget();
    this.latest = undefined;
    this.state = this.state.resized();
  }

  async close(): Promise<void> {
    await Promise.all([this.state.close(), ...INSTANCES.map((name) => this.instances[name].close())]);
  }

  private forget(): void {
    this.measured.clear();
    this.tables.clear();
  }

  /** A gas phase gives its cell its own. */
  private pressures(): Float64Array {
    const { state } = this;
    const { store } = this.instances.workers.context;
    return state.solutions.pressure.map(
      (atm, cell) => (store.find("gas", cell) && state.cell(cell).gas?.pressure) || atm,
    );
  }

  private strayWarnings(): string[] {
    const { state, components } = this;
    const remedy = "Define what holds it in the initial instance too, and find the components again.";
    return (components.length ? state.solutions.elementsBeyond(components) : []).map(
      (name) =>
        `${name} is dissolved in some cells but is no component, so it is lost when concentrations are set. ${remedy}`,
    );
  }

  private filled(): Solutions {
    const { solutions } = this.state;
    if (solutions.water.includes(0)) throw noSolution(this.grid, solutions.water.indexOf(0));
    return solutions;
  }

  private async initialConditions(choice: Choice, count: number): Promise<InitialConditions> {
    const { initial, workers } = this.instances;
    const source = new InitialConditions(initial.context, workers.context.chemistry.elements);
    await source.prepare(choice, count);
    return source;
  }

  private async react(step: Step, { partitionsSolids, punches = false, listing }: StepOptions): Promise<void> {
    const { context } = this.instances.workers;
    if (partitionsSolids) this.partitionSolids();
    const latest = new CellStep(context, this.grid, this.state, step, punches);
    this.latest = latest;
    this.forget();
    await latest.run();
    if (this.steps++ % STEPS_PER_WARNING === 0)
      for (const warning of [...latest.warnings(), ...this.strayWarnings()]) context.output.warn(warning);
    if (listing) latest.list(listing.heading);
    const { failure } = latest;
    if (failure) throw failure;
  }

  private partitionSolids(): void {
    const saturations = this.grid.of("saturation");
    const changed = this.unsaturated.changed(saturations);
    if (changed.length) this.state.dissolve();
    for (const cell of changed) this.unsaturated.divide(this.instances.workers.context.store, cell, saturations[cell]);
  }
}
