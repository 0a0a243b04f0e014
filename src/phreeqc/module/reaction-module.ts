// The chemistry of a host's grid, with the components, units and initial conditions of PhreeqcRM.
import { createFiles, type Files, readText } from "../../formats/files.js";
import { isBuiltIn } from "../../formats/phreeqc/open.js";
import {
  badArgument,
  checkChoice,
  checkKeys,
  checkList,
  checkNumber,
  checkOptional,
  checkOutput,
  FRACTION,
  nodeOf,
  type PerNode,
  POSITIVE,
  type Rule,
  SECONDS,
  WHOLE,
} from "../../problem/arguments.js";
import { InputError } from "../../problem/errors.js";
import { checkLimit } from "../../problem/limits.js";
import { kindOf } from "../../results/warnings.js";
import { PARTS } from "../input/kinds.js";
import { loadDatabase } from "../run/locate.js";
import type { Warning } from "../run/session.js";
import type { Cells, Choice, Component, SelectedColumns } from "./cells.js";
import { boundaryChoice, cellChoice, initialAmounts } from "./choices.js";
import { Grid } from "./grid.js";
import type { Listing } from "./interpreter.js";
import { type InstanceName, PhreeqcCells, type StepOptions } from "./phreeqc-cells.js";
import { loadModel, ProblemCells } from "./problem-cells.js";
import { speciesRows } from "./samples.js";
import {
  FIRST_SETTINGS,
  type ReactionModuleOptions,
  type ReactionModuleSettings,
  type Settings,
  withChanges,
} from "./settings.js";
import { molesOfSpecies } from "./species.js";
import { extentOf, toConcentrations, toMoles } from "./units.js";

const FINITE: Rule = { holds: Number.isFinite, words: "a number" };

/** A flow model may leave a value somewhat out of its range. The chemistry checks what it cannot take. */
const RANGES = {
  porosity: { ...FRACTION, holds: (x: number): boolean => x >= 0 && x <= 1.01 },
  saturation: FINITE,
  representativeVolume: POSITIVE,
  density: POSITIVE,
  temperature: FINITE,
  pressure: FINITE,
};

const READINGS = ["porosity", "saturation", "volume", "density", "viscosity", "temperature", "pressure"] as const;

const isXml = (text: string): boolean => text.trimStart().startsWith("<");

/** Which of the two instances an input is run in. Each is by default. */
interface Instances {
  /** That of the cells, which are numbered from 0. */
  workers?: boolean;
  /** That of the initial and boundary conditions. */
  initial?: boolean;
}

/**
 * A reaction module for a transport code. Arrays hold a value for each grid cell, at `[row * cellCount + cell]`, and a cell
 * without chemistry reads 1e30. Await each call that returns a promise before the next.
 */
export class ReactionModule {
  /** @internal */
  readonly grid: Grid;
  /** @internal */
  settings: Settings = FIRST_SETTINGS;
  /** @internal Those of the latest `findComponents`. */
  components: readonly Component[] = [];
  /** @internal */
  readonly files: Files;
  private loaded?: Cells;
  private moles = new Float64Array();
  private readonly states = new Map<number, () => void>();
  private readonly warned = new Set<string>();
  private busy = false;

  constructor(
    readonly cellCount: number,
    private readonly options: ReactionModuleOptions = {},
  ) {
    checkNumber("cellCount", cellCount, WHOLE);
    checkLimit("entities", cellCount);
    checkKeys("ReactionModule", options, ["threads", "files", "onWarning"]);
    checkOptional("threads", options.threads, WHOLE);
    checkLimit("threads", options.threads ?? 1);
    this.grid = new Grid(cellCount);
    this.files = createFiles(options.files);
  }

  /** Changes the settings that are given. Those of the reactants' units act on later initial conditions. */
  configure(settings: ReactionModuleSettings): void {
    this.settings = withChanges(this.settings, settings);
  }

  /** Takes a database in PHREEQC's format, the built-in `dilute` or `brine`, or an XML problem. The cells are emptied. */
  loadDatabase(database: string | URL): Promise<void> {
    return this.alone(async () => {
      const { grid, files, options } = this;
      const [name, { threads = 1 }] = [String(database), options];
      const cells =
        !isBuiltIn(name) && isXml(await readText(files, name))
          ? new ProblemCells(await loadModel(name, options.files), grid, threads, (message) =>
              this.warnOfCells([{ message }]),
            )
          : new PhreeqcCells(await loadDatabase(files, name), files, grid, threads);
      await this.loaded?.close();
      [this.loaded, this.components] = [cells, []];
      this.states.clear();
    });
  }

  /** Runs PHREEQC input, at any time. Its output is dropped. */
  async runString(text: string, instances: Instances = {}): Promise<void> {
    if (typeof text !== "string") throw badArgument("The input must be a string that holds its text.");
    return this.runInput(text, "input", namesOf("runString", instances));
  }

  /** The same for a file. An XML problem is loaded, in place of the database. */
  async runFile(file: string | URL, instances: Instances = {}): Promise<void> {
    return this.runInput(await readText(this.files, String(file)), String(file), namesOf("runFile", instances), true);
  }

  /** What the host transports: H2O, H, O, Charge, and the elements of all that the initial instance holds or has held. */
  findComponents(): string[] {
    this.components = this.cells.findComponents(this.settings.componentH2O);
    return this.components.map(({ name }) => name);
  }

  /** The chemistry cell of each grid cell, from 0; negative for none. Cells that share one take the values of the first. */
  createMapping(mapping: ArrayLike<number>): void {
    const { grid } = this;
    const earlier = grid.mapping;
    grid.map(mapping);
    try {
      if (this.loaded) this.cells.remap();
    } catch (error) {
      grid.map(earlier);
      throw error;
    }
    this.states.clear();
  }

  /** One value for all cells, or one for each: in L, kg/L, °C and atm. Initial conditions replace the last two. */
  set(changes: { [property in keyof typeof RANGES]?: PerNode }): void {
    const { grid } = this;
    checkKeys("set", changes, Object.keys(RANGES));
    const given = (Object.keys(RANGES) as (keyof typeof RANGES)[]).flatMap((property) => {
      const value = changes[property];
      if (value === undefined) return [];
      const values = typeof value === "number" ? new Float64Array(grid.size).fill(value) : value;
      grid.check(property, values, RANGES[property]);
      return [{ property, values }];
    });
    for (const { property, values } of given.reverse()) {
      if (property !== "temperature" && property !== "pressure") grid.set(property, values);
      else if (this.loaded) this.cells.setCondition(property, grid.gather(values));
    }
  }

  /** The saturation, the volume (L), the density (kg/L) and the viscosity (mPa s) are those that the chemistry gives. */
  get(property: (typeof READINGS)[number]): Float64Array {
    const { grid } = this;
    checkChoice("property", property ?? null, READINGS);
    if (property === "porosity") return grid.given.porosity.slice();
    if (property !== "saturation") return grid.spread(this.cells.property(property));
    const { porosity, representativeVolume } = grid.given;
    return this.get("volume").map((litres, cell) =>
      grid.mapping[cell] < 0 ? litres : litres / (porosity[cell] * representativeVolume[cell]),
    );
  }

  /**
   * Gives cells the numbered solutions and reactants of the initial instance. Each list has seven rows: solution,
   * equilibrium phases, exchange, surface, gas phase, solid solutions and kinetics. A negative number in `first` changes
   * nothing. Where `second` has a number, `fraction` is the share of the first.
   */
  initialPhreeqc2Module(
    first: ArrayLike<number>,
    second?: ArrayLike<number>,
    fraction?: ArrayLike<number>,
  ): Promise<void> {
    const { grid, settings } = this;
    return this.alone((cells) =>
      cells().initialize(cellChoice(grid, { first, second, fraction }), initialAmounts(grid, settings.units)),
    );
  }

  /** Gives some grid cells the solution of this number and all reactants that have it. A negative number is the highest. */
  async initialPhreeqcCell2Module(number: number, cells: ArrayLike<number>): Promise<void> {
    const { size } = this.grid;
    checkList("cells", cells, cells?.length ?? 1, nodeOf(size));
    const first = new Int32Array(PARTS.length * size).fill(-1);
    const parts = this.cells.partsNumbered(number < 0 ? Math.max(0, this.cells.lastSolution()) : number);
    for (const [row, part] of parts.entries()) for (const cell of Array.from(cells)) first[row * size + cell] = part;
    return this.initialPhreeqc2Module(first);
  }

  /** The concentrations of initial solutions or of their mixtures, at `[component * first.length + k]`. */
  initialPhreeqc2Concentrations(
    first: ArrayLike<number>,
    second?: ArrayLike<number>,
    fraction?: ArrayLike<number>,
  ): Promise<Float64Array> {
    return this.alone(async (cells) => {
      const [components, units] = [this.foundComponents(), this.settings.units.solution];
      const choice: Choice = boundaryChoice({ first, second, fraction }, cells().lastSolution());
      const { moles, volume, density } = await cells().boundary(choice);
      toConcentrations(moles, components, units, extentOf(units, volume, density));
      return moles;
    });
  }

  /** A cell's moles are these times its porosity, saturation and representative volume. A dry cell keeps its own. */
  setConcentrations(concentrations: ArrayLike<number>): void {
    const { grid, cells } = this;
    const [components, units] = [this.foundComponents(), this.settings.units.solution];
    checkList("concentrations", concentrations, components.length * grid.size);
    const moles = grid.gather(concentrations, this.molesBuffer());
    toMoles(
      moles,
      components,
      units,
      extentOf(units, grid.volume, () => grid.of("density")),
    );
    cells.setMoles(moles);
  }

  /** Fills `out`, or else a new array. */
  getConcentrations(out?: Float64Array): Float64Array {
    const { grid, cells, settings } = this;
    const [components, units, moles] = [this.foundComponents(), settings.units.solution, this.molesBuffer()];
    checkOutput("out", out, components.length * grid.size);
    cells.readMoles(moles);
    const calculated = settings.useSolutionDensityVolume;
    const own = calculated || grid.volume.includes(0) ? cells.property("volume") : undefined;
    const volume = !own ? grid.volume : calculated ? own : grid.volume.map((litres, cell) => litres || own[cell]);
    toConcentrations(
      moles,
      components,
      units,
      extentOf(units, volume, () => (calculated ? cells.property("density") : grid.of("density"))),
    );
    return grid.spread(moles, out);
  }

  /**
   * Brings each wet cell to equilibrium, and lets its kinetic reactants react for the `timeStep` seconds that end at `time`.
   * A cell that fails is left as it was. The others go on, and the call then rejects.
   */
  runCells(timeStep: number = 0, time: number = timeStep): Promise<void> {
    return this.step(timeStep, time, { punches: true });
  }

  /** A SELECTED_OUTPUT of the workers, by default the first, after the latest step. It is worked out when it is asked for. */
  getSelectedOutput(number?: number): { headings: string[]; values: Float64Array } {
    const { headings, values } = this.selectedColumns(number ?? this.cells.selectedNumbers()[0] ?? 1);
    return { headings: [...headings], values: this.grid.spread(values) };
  }

  /** The dissolved species of the components, and H2O. */
  getSpeciesNames(): string[] {
    this.foundComponents();
    return this.phreeqc.inventory.solutes.map(({ name }) => name);
  }

  /** In mol/L, after the latest step. */
  getSpeciesConcentrations(): Float64Array {
    const { grid, phreeqc } = this;
    return grid.spread(
      speciesRows(this.getSpeciesNames(), grid.count, (cell) => phreeqc.state.blend(cell), "concentration"),
    );
  }

  /** In place of `setConcentrations`, for a host that transports the species. */
  speciesConcentrations2Module(concentrations: ArrayLike<number>): void {
    const { grid, phreeqc } = this;
    const [components, { solutes }] = [this.foundComponents(), phreeqc.inventory];
    checkList("concentrations", concentrations, solutes.length * grid.size);
    phreeqc.setMoles(molesOfSpecies(solutes, components, grid.gather(concentrations), grid.volume));
  }

  /** Keeps the solutions and the reactants of all cells in memory, under a number. */
  stateSave(number: number): void {
    this.states.set(number, this.cells.save());
  }

  stateApply(number: number): void {
    this.savedState(number)();
  }

  stateDelete(number: number): void {
    this.savedState(number);
    this.states.delete(number);
  }

  /** The cells as _RAW blocks. Run in the workers, here or in PhreeqcRM, they bring the cells back. */
  dumpModule(): string {
    return this.phreeqc.dump();
  }

  /** Stops the worker threads, if there are any. */
  async close(): Promise<void> {
    await this.loaded?.close();
  }

  /** @internal */
  get cells(): Cells {
    if (this.busy) throw badArgument("A call is under way. Await it before the next.");
    return this.loadedCells();
  }

  /** @internal */
  get isLoaded(): boolean {
    return this.loaded !== undefined;
  }

  /** @internal The cells, for a call that only PHREEQC input can answer. */
  get phreeqc(): PhreeqcCells {
    const { cells } = this;
    if (cells instanceof PhreeqcCells) return cells;
    throw new InputError("UNSUPPORTED", "This call needs a database and PHREEQC input, and an XML problem is loaded.");
  }

  /** @internal */
  foundComponents(): readonly Component[] {
    if (this.components.length) return this.components;
    throw new InputError("NOT_DEFINED", "The components are not known yet. Call FindComponents first.");
  }

  /** @internal By chemistry cell. */
  selectedColumns(number: number): SelectedColumns {
    const { cells } = this;
    const columns = cells.selectedOutput(number);
    if (cells instanceof PhreeqcCells) this.warnOfCells(cells.instances.workers.takeWarnings());
    return columns;
  }

  /** @internal A host that is written for PhreeqcRM clears its workers, which an XML problem may pass over. */
  async runInput(
    text: string,
    file: string,
    names: readonly InstanceName[],
    isFile = false,
    listings: { [name in InstanceName]?: Listing } = {},
  ): Promise<void> {
    if (isFile && isXml(text)) return this.loadDatabase(file);
    if (!(this.cells instanceof PhreeqcCells) && /^\s*DELETE[\s;]+-all[\s;]*(END\s*)?$/i.test(text)) return;
    const { phreeqc } = this;
    return this.alone(async () => {
      const seen = new Set<string>();
      for (const name of names) {
        const { warnings, failure } = await phreeqc.runInput(name, text, file, listings[name]);
        for (const warning of warnings) if (!seen.has(warning.message)) this.options.onWarning?.(warning);
        for (const { message } of warnings) seen.add(message);
        if (failure) throw failure;
      }
    });
  }

  /** @internal */
  step(duration: number, time: number, options: StepOptions): Promise<void> {
    return this.alone(async (loaded) => {
      checkNumber("timeStep", duration, SECONDS);
      checkNumber("time", time, FINITE);
      const [cells, partitionsSolids] = [loaded(), this.settings.partitionUZSolids];
      if (cells instanceof PhreeqcCells) {
        const warn = (): void => this.warnOfCells(cells.instances.workers.takeWarnings());
        return cells.run({ time, duration }, { ...options, partitionsSolids }).finally(warn);
      }
      if (partitionsSolids)
        throw new InputError("UNSUPPORTED", "The solids of an XML problem cannot be partitioned by saturation.");
      return cells.run({ time, duration });
    });
  }

  private loadedCells(): Cells {
    if (this.loaded) return this.loaded;
    throw new InputError("NOT_DEFINED", "There is no chemistry yet. Load a database or an XML problem first.");
  }

  private async alone<T>(work: (cells: () => Cells) => Promise<T>): Promise<T> {
    if (this.busy) throw badArgument("A call is under way. Await it before the next.");
    this.busy = true;
    try {
      return await work(() => this.loadedCells());
    } finally {
      this.busy = false;
    }
  }

  private molesBuffer(): Float64Array {
    const length = this.components.length * this.grid.count;
    if (this.moles.length !== length) this.moles = new Float64Array(length);
    return this.moles;
  }

  private savedState(number: number): () => void {
    const restore = this.cells && this.states.get(number);
    if (restore) return restore;
    throw badArgument(`There is no saved state ${number}. Save it first; a new database or mapping drops them all.`);
  }

  private warnOfCells(warnings: readonly Warning[]): void {
    for (const warning of warnings) {
      if (!this.warned.has(kindOf(warning.message))) this.options.onWarning?.(warning);
      this.warned.add(kindOf(warning.message));
    }
  }
}

function namesOf(call: string, instances: Instances): InstanceName[] {
  checkKeys(call, instances, ["workers", "initial"]);
  return (["initial", "workers"] as const).filter((name) => instances[name] ?? true);
}
