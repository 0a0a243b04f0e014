// The cells of a reaction module whose chemistry is an XML problem. They are `Nodes`, and a litre holds a kg of water.
import { Status } from "../../../assembly/layout.js";
import { Model } from "../../chemistry/model.js";
import type { NodalChemistry } from "../../chemistry/nodal-chemistry.js";
import { bindSystem } from "../../formats/bind-system.js";
import { createFiles, type FileContents } from "../../formats/files.js";
import { loadProblem } from "../../formats/load.js";
import { createNodes } from "../../host/create-nodes.js";
import type { Nodes } from "../../host/nodes.js";
import { Faults, InputError } from "../../problem/errors.js";
import type { Problem } from "../../problem/problem.js";
import { KEYWORD_OF_KIND, PARTS } from "../input/kinds.js";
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
  stepFailure,
} from "./cells.js";
import { type Grid, INACTIVE } from "./grid.js";
import { sharesAt } from "./initial-conditions.js";

type Content = "water" | "minerals" | "surfaces" | "gases";

/** What of a problem each kind of initial condition names. */
const CONTENT_OF: Readonly<Record<(typeof PARTS)[number], Content>> = {
  solution: "water",
  phases: "minerals",
  exchange: "surfaces",
  surface: "surfaces",
  gas: "gases",
  solidSolutions: "minerals",
  kinetics: "minerals",
};

/** The result columns of the properties, and what turns them into PhreeqcRM's units. */
const COLUMNS = {
  temperature: ["temp", 1],
  pressure: ["total_pressure", 1],
  density: ["density", 1e-3],
  viscosity: ["viscosity", 1e3],
} as const;

export async function loadModel(file: string, files?: FileContents): Promise<Model> {
  const build = async (problem: Problem): Promise<Model> => {
    const { system, alone } = await bindSystem(problem, createFiles(files));
    const [model, faults] = [new Model(problem, system, alone), new Faults()];
    model.check(faults);
    faults.throwIfAny();
    return model;
  };
  return build(await loadProblem(file, { files, build }));
}

export class ProblemCells implements Cells {
  private nodes?: Nodes;
  private contents: Record<Content, Int32Array>;
  /** The grid's volumes when the nodes last followed them, and the litres that the nodes then got. */
  private followed?: { readonly volume: Float64Array; readonly litres: Float64Array };
  private steps = 0;

  constructor(
    private readonly model: Model,
    private readonly grid: Grid,
    private readonly threads: number,
    private readonly warn: (message: string) => void,
  ) {
    this.contents = this.noContents();
  }

  /** The problem's own. Where minerals give off water, the last is the water beyond each kilogram. */
  findComponents(): Component[] {
    const { system } = this.model;
    const weightOf = (name: string): number => 1000 * system.find(name, ["solute", "electron", "water"]).molarMass;
    const names = system.basis.slice(0, system.components.length + Number(system.hydrated));
    return names.map((name) => ({ name, weight: weightOf(name) }));
  }

  /** The nodes are made, at equilibrium, once every cell has a water. A cell that is named again starts afresh. */
  async initialize(choice: Choice): Promise<void> {
    const { model, grid, threads } = this;
    const { contents, named } = this.chosen(choice);
    if (!contents.water.includes(-1)) {
      const options = { count: grid.count, ...contents, ...this.pores(), threads, negative: "clip" } as const;
      const fresh = await createNodes(model, options, { nameNode: (cell) => grid.subject(cell) });
      const kept = this.nodes && named.includes(0) ? this.current() : undefined;
      for (const cell of named.keys()) if (kept && named[cell]) kept.put(cell, fresh.take(cell));
      await (kept ? fresh : this.nodes)?.close();
      [this.nodes, this.followed] = [kept ?? fresh, undefined];
    }
    this.contents = contents;
  }

  lastSolution(): number {
    return Math.max(-1, ...this.model.problem.waters.map(({ id }) => id));
  }

  partsNumbered(number: number): number[] {
    const { waters, mineralSets = [], surfaceSets = [], gasSets = [] } = this.model.problem;
    const sets = { water: waters, minerals: mineralSets, surfaces: surfaceSets, gases: gasSets };
    return PARTS.map((part) =>
      part === "solution" || sets[CONTENT_OF[part]].some(({ id }) => id === number) ? number : -1,
    );
  }

  async boundary(choice: Choice): Promise<Boundary> {
    const mixtures = Array.from(choice.first, (_, at) => sharesAt(choice, at));
    const sums = (amount: (water: NodalChemistry) => number): number[] =>
      mixtures.map((shares) =>
        shares.reduce((sum, { of, fraction }) => sum + fraction * amount(this.model.water(of)), 0),
      );
    const moles = Float64Array.from(this.findComponents().flatMap((_, c) => sums(({ mobile }) => mobile[c] ?? 0)));
    const volume = Float64Array.from(sums(() => 1));
    const density = (): Float64Array =>
      Float64Array.from(
        sums((water) => water.get("density") * COLUMNS.density[1]),
        (mass, at) => mass / volume[at],
      );
    return { moles, volume, density };
  }

  setMoles(moles: Float64Array): void {
    const { mobile, count } = this.current();
    const { volume } = this.grid;
    const litres = this.property("volume");
    for (let first = 0; first < mobile.length; first += count)
      for (let cell = 0; cell < count; cell++)
        if (volume[cell] > 0) mobile[first + cell] = moles[first + cell] / litres[cell];
  }

  readMoles(moles: Float64Array): void {
    const { mobile, count } = this.current();
    const litres = this.property("volume");
    for (let first = 0; first < mobile.length; first += count)
      for (let cell = 0; cell < count; cell++) moles[first + cell] = mobile[first + cell] * litres[cell];
  }

  setCondition(condition: "temperature" | "pressure", values: Float64Array): void {
    if (condition === "pressure" && !this.hasPressure && values.every((atm) => atm === 1)) return;
    this.nodes?.set({ [condition]: values });
  }

  property(property: CellProperty): Float64Array {
    const nodes = this.current();
    if (property === "volume") return this.followed?.litres as Float64Array;
    if (property === "pressure" && !this.hasPressure) return new Float64Array(nodes.count).fill(1);
    const [column, factor] = COLUMNS[property];
    const values = nodes.get(column).map((value) => value * factor);
    // A cell that did not react has no density of its own, and keeps the host's.
    const given = property === "density" ? this.grid.of("density") : undefined;
    return given ? values.map((value, cell) => value || given[cell]) : values;
  }

  async run({ duration }: Step): Promise<void> {
    const nodes = this.current();
    const { failed } = await nodes.react(duration, { onFailure: "report" });
    if (this.steps++ % STEPS_PER_WARNING === 0) for (const warning of nodes.warnings()) this.warn(warning);
    const failure = failed.length ? nodes.failure(failed[0]) : undefined;
    if (failure) throw stepFailure(failure, failed.length, nodes.count);
  }

  selectedNumbers(): number[] {
    return [1];
  }

  /** The columns of the problem's `<output>`. */
  selectedOutput(number: number): SelectedColumns {
    if (number !== 1)
      throw new InputError("NOT_DEFINED", `An XML problem has selected output 1 alone, and not ${number}.`);
    const headings = this.model.columns("nodes");
    const { count } = this.grid;
    const values = new Float64Array(headings.length * count).fill(INACTIVE);
    const status = this.nodes?.status ?? [];
    for (const [k, column] of this.nodes?.get(headings).entries() ?? []) {
      for (let cell = 0; cell < count; cell++)
        if (status[cell] === Status.Converged && !Number.isNaN(column[cell])) values[k * count + cell] = column[cell];
    }
    return { headings: [...headings], values };
  }

  save(): () => void {
    const { contents } = this;
    const snapshot = this.current().save();
    return () => {
      this.current().restore(snapshot);
      [this.contents, this.followed] = [contents, undefined];
    };
  }

  remap(): void {
    if (this.nodes)
      throw new InputError("UNSUPPORTED", "With an XML problem, the mapping must come before the initial conditions.");
    this.contents = this.noContents();
  }

  async close(): Promise<void> {
    await this.nodes?.close();
  }

  private get hasPressure(): boolean {
    return this.model.columns("nodes").includes("total_pressure");
  }

  private noContents(): Record<Content, Int32Array> {
    const none = (): Int32Array => new Int32Array(this.grid.count).fill(-1);
    return { water: none(), minerals: none(), surfaces: none(), gases: none() };
  }

  /** The contents with a choice laid over them, and 1 for each cell that it names. */
  private chosen(choice: Choice): { contents: Record<Content, Int32Array>; named: Uint8Array } {
    const { grid } = this;
    const given = this.noContents();
    const named = new Uint8Array(grid.count);
    for (let at = 0; at < choice.first.length; at++) {
      const [part, cell, shares] = [PARTS[Math.floor(at / grid.count)], at % grid.count, sharesAt(choice, at)];
      if (!shares.length) continue;
      const [ids, { of: id, fraction }] = [given[CONTENT_OF[part]], shares[0]];
      if (fraction !== 1 || (ids[cell] >= 0 && ids[cell] !== id)) {
        const cause = `With an XML problem a cell has one whole water and one set of each kind, but ${grid.subject(cell)} mixes its ${KEYWORD_OF_KIND[part]} with another.`;
        throw new InputError("UNSUPPORTED", `${cause} Define the mixture in the problem.`);
      }
      [ids[cell], named[cell]] = [id, 1];
    }
    for (const [content, ids] of Object.entries(given) as [Content, Int32Array][])
      for (const cell of ids.keys()) if (ids[cell] < 0) ids[cell] = this.contents[content][cell];
    return { contents: given, named };
  }

  /** A dry cell is kept full, so that it keeps its concentrations, and is not solved. */
  private pores(): { porosity: Float64Array; saturation: Float64Array } {
    const { grid } = this;
    const orFull = (value: number, cell: number): number => (grid.volume[cell] > 0 ? value : 1);
    return { porosity: grid.of("porosity").map((value) => value || 1), saturation: grid.of("saturation").map(orFull) };
  }

  /** The nodes, with the grid's porosity and saturation. As with PHREEQC input, a wet cell keeps its moles. */
  private current(): Nodes {
    const { nodes, grid, followed } = this;
    if (!nodes) throw noSolution(grid, this.contents.water.indexOf(-1));
    if (followed?.volume === grid.volume) return nodes;
    const { volume, wet } = grid;
    const [porosity, saturation] = nodes.get(["porosity", "saturation"]);
    const [pores, representative] = [this.pores(), grid.of("representativeVolume")];
    for (let cell = 0; cell < nodes.count; cell++)
      if (volume[cell] > 0) [porosity[cell], saturation[cell]] = [pores.porosity[cell], pores.saturation[cell]];
    nodes.set({ porosity, saturation, active: wet });
    this.followed = {
      volume,
      litres: representative.map((litres, cell) => litres * porosity[cell] * saturation[cell]),
    };
    return nodes;
  }
}
