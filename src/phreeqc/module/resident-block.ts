// Cells of one chemical system that stay in the kernel's memory from step to step. Only their solutions go in and out.
import { Mode, Status } from "../../../assembly/layout.js";
import type { SolveError } from "../../problem/errors.js";
import { modelWarnings } from "../../results/warnings.js";
import { Engine } from "../../runtime/engine.js";
import { solveFailure } from "../../state/failure.js";
import type { DrawnSystem } from "../chemistry/drawn-system.js";
import type { Gases } from "../chemistry/gases.js";
import { LEAST_MOLES, type Reactor } from "../chemistry/reactor.js";
import { Report } from "../chemistry/report.js";
import type { Answer } from "../chemistry/scheduler.js";
import type { Calculation, RatePrograms } from "../model/calculation.js";
import type { Cell } from "../model/entities.js";
import { forEachLiquid } from "./liquids.js";
import type { ResidentKinetics } from "./resident-kinetics.js";
import type { Solutions } from "./solutions.js";
import type { Workspace } from "./workspace.js";

/** So many moles of one entry of the basis for each mole in one place of `Amounts`, or the reverse. */
type Conversion = readonly (readonly [from: number, factor: number])[];

function conversion(sources: number, convert: (unit: number[]) => readonly number[], target: number): Conversion {
  const unit = (k: number): number[] => Array.from({ length: sources }, (_, other) => Number(other === k));
  return Array.from({ length: sources }, (_, k) => [k, convert(unit(k))[target] ?? 0] as const).filter(([, n]) => n);
}

const readers = new WeakMap<DrawnSystem, Engine>();

/** What a block needs for one step, and where it says how each cell fared. */
export interface BlockStep {
  readonly solutions: Solutions;
  readonly wet: Uint8Array;
  /** It marks the cells that have reacted. */
  readonly reacted: Uint8Array;
  /** s. */
  readonly duration: number;
  rates(cell: number): RatePrograms;
  fail(cell: number, error: (subject: string) => SolveError): void;
  /** The kernel could not follow this cell's kinetics, which the interpreter may yet do. */
  stall(cell: number): void;
}

export class ResidentBlock {
  /** 1 for each node that has been solved here. */
  readonly solved: Uint8Array;
  /** Every field before the latest step. */
  private readonly previous: Float64Array;
  private readonly toBasis: readonly Conversion[];
  private readonly toAmounts: readonly (readonly [place: number, Conversion])[];
  private readonly hasRealGas: boolean;
  private readonly drawn: DrawnSystem;

  /** `reactors` has each of `cells` as it is now. `places` marks the places of `Amounts` that the system dissolves. */
  constructor(
    private readonly workspace: Workspace,
    readonly cells: Int32Array,
    private readonly reactors: readonly Reactor[],
    private readonly gases: Gases,
    places: readonly boolean[],
    readonly kinetics?: ResidentKinetics,
  ) {
    const { engine } = workspace;
    const [{ drawn }] = reactors;
    this.drawn = drawn;
    const dissolved = drawn.layout.solvent + 1;
    for (const [node, { start }] of reactors.entries()) engine.writeNode(node, start);
    for (const remembered of engine.history.values()) remembered.fill(0);
    this.solved = new Uint8Array(cells.length);
    this.previous = new Float64Array(engine.state.length);
    const inBasis = (unit: number[]): number[] => drawn.toBasis(unit.map((n, k) => (places[k] ? n : 0)));
    const inAmounts = (unit: number[]): number[] => drawn.toAmounts(unit, 0, dissolved);
    this.toBasis = Array.from({ length: dissolved }, (_, b) => conversion(places.length, inBasis, b));
    this.toAmounts = places.flatMap((has, k) => (has ? [[k, conversion(dissolved, inAmounts, k)] as const] : []));
    this.hasRealGas = reactors[0].cell.phases?.some((phase) => gases.isReal(phase)) ?? false;
  }

  get workspaces(): Workspace[] {
    return this.kinetics ? [this.workspace, this.kinetics.workspace] : [this.workspace];
  }

  /** Reacts the wet cells with their solutions. One that fails or stalls stays as it was. */
  async react({ solutions, wet, reacted, duration, rates, fail, stall }: BlockStep): Promise<void> {
    const { cells, previous, solved, kinetics, reactors } = this;
    const { engine } = this.workspace;
    const { state, status, count } = engine;
    previous.set(state);
    kinetics?.previous.set(kinetics.moles);
    this.load(solutions, wet);
    await this.workspace.solve();
    for (let node = 0; node < count; node++) {
      if (status[node] === Status.Converged) continue;
      if (wet[cells[node]]) fail(cells[node], (subject) => solveFailure(engine, engine.plans[0], node, subject));
      status[node] = Status.Inactive;
    }
    if (kinetics && duration) {
      await kinetics.integrate(engine, duration, (node) =>
        rates(cells[node]).constants(
          reactors[node].cell.kinetics?.reactants ?? [],
          reactors[node].report(this.answer(node)),
        ),
      );
    }
    for (let node = 0; node < count; node++) {
      if (status[node] === Status.Converged) solved[node] = reacted[cells[node]] = 1;
      else {
        if (status[node] !== Status.Inactive) stall(cells[node]);
        for (let at = node; at < state.length; at += count) state[at] = previous[at];
      }
    }
    this.unload(solutions);
  }

  /** A solved node as its latest step left it. It does not change when the block goes on. */
  calculation(node: number): Calculation {
    const { previous, kinetics } = this;
    const { count, layout } = this.workspace.engine;
    const [reactor, answer, start] = [this.reactors[node], this.answer(node), new Float64Array(layout.length)];
    for (let f = 0; f < start.length; f++) start[f] = previous[f * count + node];
    const earlier = kinetics ? { ...reactor.cell, kinetics: kinetics.at(node, kinetics.previous) } : reactor.cell;
    const before = new LazyCell(() => reactor.report({ ...answer, state: start }).after, earlier);
    const left = earlier.kinetics?.reactants.map((_, r) => kinetics?.moles[r * count + node] ?? 0);
    return new Report(reactor.speciation(answer), this.gases, before, () => reactor.report(answer, left).after);
  }

  /** Writes the litres or the kg/L of each solved node's solution at its cell. */
  measure(property: "volume" | "density", values: Float64Array): void {
    const { cells, solved, drawn } = this;
    const { engine } = this.workspace;
    const water = engine.field(engine.layout.water);
    forEachLiquid(engine, drawn.database, solved, (node, litres, kilograms) => {
      values[cells[node]] = property === "volume" ? litres * water[node] : kilograms / litres;
    });
  }

  warnings(): string[] {
    const { workspace, solved, drawn } = this;
    const sample = (columns: readonly string[]): Float64Array[] =>
      workspace.observe(columns).map((values) => values.filter((_, node) => solved[node]));
    const found = solved.includes(1) ? modelWarnings(drawn.system, sample) : [];
    if (!this.hasRealGas && !drawn.recipe.gases?.length) return found;
    // Whether a gas is near condensing is asked of the cell under the highest pressure.
    const { pressure: field } = drawn.layout;
    const pressure = field < 0 ? [] : workspace.engine.field(field);
    let highest = solved.indexOf(1);
    for (const node of solved.keys()) if (solved[node] && pressure[node] > pressure[highest]) highest = node;
    return highest < 0 ? found : [...found, ...this.calculation(highest).warnings()];
  }

  /** Returns what restores the present state. */
  save(): () => void {
    const { state, history } = this.workspace.engine;
    const moles = this.kinetics ? [this.kinetics.moles, this.kinetics.previous] : [];
    const rows = [state, ...history.values(), this.previous, this.solved, ...moles].map((row) => [row, row.slice()]);
    return () => {
      for (const [row, saved] of rows) row.set(saved);
    };
  }

  /** A copy of a node, with an engine to evaluate it in. */
  private answer(node: number): Answer {
    const { drawn } = this;
    const { engine } = this.workspace;
    if (!readers.has(drawn)) readers.set(drawn, new Engine(drawn.layout, [{ mode: Mode.Batch }], 1));
    return { engine: readers.get(drawn) as Engine, state: engine.readNode(node), iterations: engine.iterations[node] };
  }

  private load(solutions: Solutions, wet: Uint8Array): void {
    const { cells } = this;
    const { engine } = this.workspace;
    const { layout, count } = engine;
    const [water, temperature] = [engine.field(layout.water), engine.field(layout.temperature)];
    for (let node = 0; node < count; node++) {
      const cell = cells[node];
      if (this.hasRealGas && temperature[node] !== solutions.temperature[cell])
        this.retarget(node, solutions.temperature[cell]);
      temperature[node] = solutions.temperature[cell];
      water[node] = wet[cell] ? solutions.water[cell] : 0;
    }
    if (layout.pressure >= 0) {
      const pressure = engine.field(layout.pressure);
      for (let node = 0; node < count; node++) pressure[node] = solutions.pressure[cells[node]];
    }
    for (const [b, terms] of this.toBasis.entries()) {
      const totals = engine.field(layout.mobile + b).fill(0);
      for (const [k, factor] of terms) {
        const moles = solutions.row(k);
        for (let node = 0; node < count; node++) totals[node] += factor * moles[cells[node]];
      }
      const least = layout.signed[b] ? -1 : LEAST_MOLES;
      for (let node = 0; node < count; node++)
        totals[node] = Math.abs(totals[node]) <= least || !water[node] ? 0 : totals[node] / water[node];
    }
  }

  /** The fugacity of a real gas at its partial pressure depends on the temperature. */
  private retarget(node: number, celsius: number): void {
    const { state, layout, count } = this.workspace.engine;
    for (const [p, phase] of this.reactors[node].cell.phases?.entries() ?? [])
      state[layout.lnTargets[p] * count + node] = this.gases.lnTarget(phase, celsius);
  }

  private unload(solutions: Solutions): void {
    const { cells } = this;
    const { engine } = this.workspace;
    const { layout, count, status, state } = engine;
    const water = engine.field(layout.water);
    for (const [k, terms] of this.toAmounts) {
      const moles = solutions.row(k);
      for (let node = 0; node < count; node++) if (status[node] === Status.Converged) moles[cells[node]] = 0;
      for (const [b, factor] of terms) {
        for (let node = 0, at = (layout.mobile + b) * count; node < count; node++, at++)
          if (status[node] === Status.Converged) moles[cells[node]] += factor * water[node] * state[at];
      }
    }
    for (let node = 0; node < count; node++)
      if (status[node] === Status.Converged) solutions.water[cells[node]] = water[node];
  }
}

/** A cell before its step. Output reads only what its phases held, and seldom that. */
class LazyCell implements Cell {
  private cell?: Cell;
  readonly solution: Cell["solution"];
  readonly kinetics: Cell["kinetics"];

  constructor(
    private readonly make: () => Cell,
    { solution, kinetics }: Cell,
  ) {
    this.solution = solution;
    this.kinetics = kinetics;
  }

  private get whole(): Cell {
    this.cell ??= this.make();
    return this.cell;
  }

  get phases(): Cell["phases"] {
    return this.whole.phases;
  }

  get gas(): Cell["gas"] {
    return this.whole.gas;
  }

  get solidSolutions(): Cell["solidSolutions"] {
    return this.whole.solidSolutions;
  }
}
