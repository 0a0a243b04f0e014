// Sorts cells into blocks that the kernel can keep, and the loose ones that need the interpreter or an iteration around it.
import { InputError } from "../../problem/errors.js";
import { Assemblage } from "../chemistry/assemblage.js";
import { BlockSystems, markElements } from "../chemistry/cell-recipe.js";
import type { DrawnSystem } from "../chemistry/drawn-system.js";
import { KineticSystem } from "../chemistry/kinetic-system.js";
import { Reactor } from "../chemistry/reactor.js";
import { isCompressed } from "../chemistry/recipe.js";
import { PARTS } from "../input/kinds.js";
import type { Calculation } from "../model/calculation.js";
import type { Cell, Kinetics } from "../model/entities.js";
import { type Context, conditionsOf } from "../run/context.js";
import { reactantsOf } from "../run/store.js";
import { noSolution } from "./cells.js";
import type { Grid } from "./grid.js";
import { ResidentBlock } from "./resident-block.js";
import { ResidentKinetics } from "./resident-kinetics.js";
import type { Solutions } from "./solutions.js";
import { type Workspace, workspaceFor } from "./workspace.js";

/** Each block that has threads has its own, so only the largest get any. */
const THREADED_BLOCKS = 8;

export function anyCompressed({ temperature, pressure }: Solutions): boolean {
  return temperature.some((celsius, cell) => isCompressed(celsius, pressure[cell]));
}

function isLoose({ store }: Context, { exchange, surface }: Cell, number: number): boolean {
  const imposed = Object.values(conditionsOf(store, number)).some(Boolean);
  return Boolean(imposed || exchange?.carried.length || surface?.carried.length);
}

/** The system in which the kernel can take a cell through a step; undefined if it cannot. */
function residentSystem(
  { output }: Context,
  reactor: Reactor,
  punchesMemory: boolean,
): DrawnSystem | KineticSystem | undefined {
  const { drawn, cell } = reactor;
  if (!new Assemblage(reactor).isPlain) return undefined;
  if (!cell.kinetics?.reactants.length) return drawn;
  // A program that runs in the kernel leaves nothing for another to GET.
  if (punchesMemory || output.ratesShareMemory(cell.kinetics.reactants)) return undefined;
  const traced = output.rates({ state: "react", solution: 0 }).traced(cell.kinetics.reactants);
  return traced && KineticSystem.of(drawn, traced, cell.kinetics);
}

/** Cells that are made of the same entities as the one before are the same object. */
function storedCells({ store, output }: Context, grid: Grid): Cell[] {
  const cells: Cell[] = [];
  const checked = new Set<string>();
  for (let number = 0; number < grid.count; number++) {
    const solution = store.find("solution", number)?.entity;
    if (!solution) throw noSolution(grid, number);
    const mix = store.find("mix", number)?.entity;
    if (mix) {
      const cause = `The workers hold MIX ${number}, which would mix ${grid.subject(number)} at each step.`;
      throw new InputError("UNSUPPORTED", `${cause} Let the host mix, and DELETE it from the workers.`, mix.at);
    }
    const [cell, last] = [{ ...reactantsOf(store, number), solution }, cells.at(-1)];
    cells.push(last && PARTS.every((part) => last[part] === cell[part]) ? last : cell);
    for (const reactant of cell.kinetics?.reactants ?? []) {
      if (!checked.has(reactant.name)) output.checkRate(reactant, []);
      checked.add(reactant.name);
    }
  }
  return cells;
}

export class Groups {
  readonly blocks: ResidentBlock[] = [];
  readonly loose: number[] = [];
  /** Whether the blocks' systems have a pressure. */
  readonly compressed: boolean;
  /** The block of each cell, or −1, and its node there. */
  private readonly blockOf: Int32Array;
  private readonly nodeOf: Int32Array;

  /** The cells are those of the workers' store, of which the `stalled` are loose. It takes from `spare` the workspaces that it can use again. */
  constructor(
    workers: Context,
    grid: Grid,
    solutions: Solutions,
    threads: number,
    spare: Set<Workspace>,
    stalled: ReadonlySet<number>,
  ) {
    const { systems, gases, elements } = workers.chemistry;
    const cells = storedCells(workers, grid);
    const candidates = [...cells.keys()].filter(
      (number) => !stalled.has(number) && !isLoose(workers, cells[number], number),
    );
    const present = Array.from(solutions.solutes, Boolean);
    const subject = (): string => "a cell";
    for (const cell of new Set(candidates.map((number) => cells[number])))
      markElements(systems, present, { cell, subject });
    this.compressed = anyCompressed(solutions) || candidates.some((number) => cells[number].gas);
    const blockSystems = new BlockSystems(systems, present, this.compressed);
    const punchesMemory = workers.output.readers().some(({ usesMemory }) => usesMemory);
    const members = new Map<DrawnSystem | KineticSystem, { numbers: number[]; reactors: Reactor[] }>();
    let last: { reactor: Reactor; system?: DrawnSystem | KineticSystem } | undefined;
    for (const number of candidates) {
      const cell = cells[number];
      if (last?.reactor.cell !== cell) {
        const reactor = new Reactor(blockSystems.of(cell), gases, cell, cell.solution.temperature, subject);
        last = { reactor, system: residentSystem(workers, reactor, punchesMemory) };
      }
      if (!last.system) continue;
      const group = members.get(last.system) ?? { numbers: [], reactors: [] };
      members.set(last.system, group);
      group.numbers.push(number);
      group.reactors.push(last.reactor);
    }
    const dissolved = elements.all.map(({ kind }, k) => kind === "solute" && Boolean(present[k]));
    this.blockOf = new Int32Array(grid.count).fill(-1);
    this.nodeOf = new Int32Array(grid.count);
    const largestFirst = [...members].sort(([, a], [, b]) => b.numbers.length - a.numbers.length);
    for (const [index, [system, { numbers, reactors }]] of largestFirst.entries()) {
      const workspaceOf = ({ layout }: DrawnSystem | KineticSystem): Workspace =>
        workspaceFor(spare, layout, numbers.length, index < THREADED_BLOCKS ? threads : 1);
      const kinetics =
        system instanceof KineticSystem
          ? new ResidentKinetics(
              workspaceOf(system),
              system,
              reactors.map(({ cell }) => cell.kinetics as Kinetics),
            )
          : undefined;
      for (const [node, number] of numbers.entries()) [this.blockOf[number], this.nodeOf[number]] = [index, node];
      this.blocks.push(
        new ResidentBlock(
          workspaceOf(reactors[0].drawn),
          Int32Array.from(numbers),
          reactors,
          gases,
          dissolved,
          kinetics,
        ),
      );
    }
    for (const number of cells.keys()) if (this.blockOf[number] < 0) this.loose.push(number);
  }

  /** The latest calculation of a cell, if it has been solved in a block. */
  calculation(cell: number): Calculation | undefined {
    const block = this.blockOf[cell] < 0 ? undefined : this.blocks[this.blockOf[cell]];
    return block?.solved[this.nodeOf[cell]] ? block.calculation(this.nodeOf[cell]) : undefined;
  }
}
