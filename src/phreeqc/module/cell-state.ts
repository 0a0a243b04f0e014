// Where the cells of PHREEQC input are kept. Their solutions are rows of numbers, and their reactants lie in the kernel's
// blocks or in the workers' store. All is written to the store when input is to read or change it.
import { isFailure } from "../chemistry/chemistry.js";
import { speciationOf } from "../chemistry/speciation.js";
import { KINDS, type Kind } from "../input/kinds.js";
import type { Calculation } from "../model/calculation.js";
import type { Cell } from "../model/entities.js";
import type { Context } from "../run/context.js";
import { keepCell, reactantsOf, type Store } from "../run/store.js";
import { noSolution } from "./cells.js";
import type { Grid } from "./grid.js";
import { anyCompressed, Groups } from "./groups.js";
import type { Blend } from "./samples.js";
import { Solutions } from "./solutions.js";
import type { Workspace } from "./workspace.js";

/** Returns what restores all entities of one kind. */
function saveKind<K extends Kind>(store: Store, kind: K): () => void {
  const entries = store.all(kind);
  return () => {
    store.delete(new Map([[kind, []]]));
    for (const { number, entity, description } of entries)
      store.set(kind, { first: number, last: number }, entity, description);
  };
}

export class CellState {
  readonly solutions: Solutions;
  /** The latest calculation of each cell that has none in a block. */
  private calculations: (Calculation | undefined)[];
  /** For a solution that has been replaced since its latest calculation, what it is made of. */
  private blends: (Blend | undefined)[];
  private groups?: Groups;
  /** How many inputs have been run in the workers. */
  private edits = 0;
  /** The cells whose kinetics the kernel has once failed to follow. */
  private stalled: ReadonlySet<number> = new Set();
  private readonly spare = new Set<Workspace>();

  constructor(
    private readonly workers: Context,
    private readonly grid: Grid,
    private readonly threads: number,
  ) {
    this.solutions = new Solutions(workers.chemistry.elements, grid.count);
    this.calculations = new Array(grid.count);
    this.blends = new Array(grid.count);
  }

  calculation(cell: number): Calculation | undefined {
    return this.groups?.calculation(cell) ?? this.calculations[cell];
  }

  /** What gives a cell's solution its volume and species. */
  blend(cell: number): Blend {
    const of = this.groups?.calculation(cell) ?? (this.blends[cell] ? undefined : this.calculations[cell]);
    const blend = of ? [{ of, fraction: 1 }] : this.blends[cell];
    if (!blend) throw noSolution(this.grid, cell);
    return blend;
  }

  cell(number: number): Cell {
    const { store } = this.workers;
    const earlier = this.groups?.calculation(number)?.after ?? {
      ...reactantsOf(store, number),
      solution: store.find("solution", number)?.entity,
    };
    if (!earlier.solution) throw noSolution(this.grid, number);
    return { ...earlier, solution: this.solutions.take(number, earlier.solution) };
  }

  /** The blocks, as far as there are any now. */
  get blocks(): Groups["blocks"] {
    return this.groups?.blocks ?? [];
  }

  get loose(): readonly number[] {
    return this.groups?.loose ?? [];
  }

  /** Takes these cells out of the blocks for good. */
  loosen(cells: readonly number[]): void {
    this.stalled = new Set([...this.stalled, ...cells]);
    this.dissolve();
  }

  /** The cells, ready for a step. */
  async grouped(): Promise<Groups> {
    if (this.groups && !this.groups.compressed && this.blocks.length && anyCompressed(this.solutions)) this.dissolve();
    this.groups ??= new Groups(this.workers, this.grid, this.solutions, this.threads, this.spare, this.stalled);
    for (const workspace of this.spare) await workspace.rest();
    this.spare.clear();
    return this.groups;
  }

  /** Takes the result of a loose cell's step. */
  keep(number: number, calculation: Calculation): void {
    keepCell(this.workers.store, number, calculation.after, "");
    this.solutions.put(number, calculation.after.solution);
    this.calculations[number] = calculation;
    this.blends[number] = undefined;
  }

  /** Gives a cell another solution. The cells must have been dissolved. */
  replaceSolution(number: number, solution: Cell["solution"], blend: Blend): void {
    keepCell(this.workers.store, number, { solution }, "");
    this.solutions.put(number, solution);
    this.blends[number] = blend;
  }

  /** Writes every cell to the store. */
  flush(): void {
    const { store } = this.workers;
    for (let number = 0; number < this.solutions.count; number++) {
      const calculation = this.groups?.calculation(number);
      if (calculation) [this.calculations[number], this.blends[number]] = [calculation, undefined];
      const earlier = calculation?.after ?? { solution: store.find("solution", number)?.entity };
      if (earlier.solution)
        keepCell(store, number, { ...earlier, solution: this.solutions.take(number, earlier.solution) }, "");
    }
  }

  /** Flushes, and gives up the blocks, so that the store's reactants may be changed. */
  dissolve(): void {
    if (!this.groups) return;
    this.flush();
    this.dropGroups();
  }

  /** Lets `work` read and change the store, and takes up what it has changed. */
  async edit<T>(work: () => Promise<T>): Promise<T> {
    const { store, chemistry } = this.workers;
    const { database } = chemistry.elements;
    this.edits++;
    const entitiesOf = (kind: Kind): unknown[] =>
      Array.from(this.solutions.water, (_, cell) => store.find(kind, cell)?.entity);
    this.flush();
    const before = KINDS.map(entitiesOf);
    try {
      return await work();
    } finally {
      const changed = KINDS.map((kind, k) =>
        entitiesOf(kind).flatMap((entity, cell) => (entity === before[k][cell] ? [] : cell)),
      );
      // The input may have changed the rates, or the programs that read what they leave.
      const isStale = database !== chemistry.elements.database || this.blocks.some(({ kinetics }) => kinetics);
      if (isStale || changed.some(({ length }) => length)) this.dropGroups();
      await this.takeSolutions(changed[KINDS.indexOf("solution")]);
    }
  }

  /** Takes these cells' solutions from the store. One that is only a list of totals is speciated, for its volume. */
  private async takeSolutions(numbers: readonly number[]): Promise<void> {
    const { store, chemistry } = this.workers;
    const unknown: { number: number; cell: Cell; subject: () => string }[] = [];
    for (const number of numbers) {
      const solution = store.find("solution", number)?.entity;
      const of = solution && speciationOf(solution);
      this.blends[number] = of && [{ of, fraction: 1 }];
      if (!solution) [this.solutions.water[number], this.calculations[number]] = [0, undefined];
      else this.solutions.put(number, solution);
      if (solution && !of)
        unknown.push({ number, cell: { solution }, subject: () => `the solution of ${this.grid.subject(number)}` });
    }
    for (const [k, of] of (unknown.length ? await chemistry.react(unknown) : []).entries()) {
      if (isFailure(of)) throw of;
      this.blends[unknown[k].number] = [{ of, fraction: 1 }];
    }
  }

  /** Returns what restores the present state, to the bit. */
  save(): () => void {
    const { groups, workers, stalled, edits } = this;
    const { database } = workers.chemistry.elements;
    const [calculations, blends] = [this.calculations.slice(), this.blends.slice()];
    const parts = [
      this.solutions.save(),
      ...this.blocks.map((block) => block.save()),
      ...KINDS.map((kind) => saveKind(workers.store, kind)),
    ];
    const places = this.solutions.places;
    return () => {
      this.dropGroups();
      for (const restore of parts) restore();
      [this.groups, this.calculations, this.blends] = [groups, calculations.slice(), blends.slice()];
      this.stalled = stalled;
      for (const workspace of this.workspaces) this.spare.delete(workspace);
      const mayHaveOtherRates = edits !== this.edits && this.blocks.some(({ kinetics }) => kinetics);
      if (mayHaveOtherRates || database !== workers.chemistry.elements.database || places !== this.solutions.places)
        this.dissolve();
    };
  }

  /** The same cells by number, for a grid that now has another count of them. */
  resized(): CellState {
    this.flush();
    this.dropGroups();
    const next = new CellState(this.workers, this.grid, this.threads);
    for (const [place, row] of this.solutions.solutes.entries()) if (row) next.solutions.row(place);
    for (const workspace of this.spare) next.spare.add(workspace);
    for (const { number, entity } of this.workers.store.all("solution")) {
      if (number < 0 || number >= this.grid.count) continue;
      const of = this.calculations[number] ?? speciationOf(entity);
      next.solutions.put(number, entity);
      next.blends[number] = this.blends[number] ?? (of && [{ of, fraction: 1 }]);
    }
    return next;
  }

  async close(): Promise<void> {
    for (const workspace of [...this.spare, ...this.workspaces]) await workspace.rest();
  }

  private get workspaces(): Workspace[] {
    return this.blocks.flatMap(({ workspaces }) => workspaces);
  }

  private dropGroups(): void {
    for (const workspace of this.workspaces) this.spare.add(workspace);
    this.groups = undefined;
  }
}
