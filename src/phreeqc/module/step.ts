// One step of the cells of PHREEQC input, and the selected output and the listing of its end.
import type { Value } from "../basic/ast.js";
import type { Failure } from "../chemistry/chemistry.js";
import type { Position } from "../model/position.js";
import type { RowReader } from "../output/selected-output.js";
import { type Context, conditionsOf, impose, reactAll, reactionAt, type Task } from "../run/context.js";
import { labelsOf } from "../run/store.js";
import type { CellState } from "./cell-state.js";
import { type SelectedColumns, type Step, stepFailure } from "./cells.js";
import type { Grid } from "./grid.js";
import type { BlockStep } from "./resident-block.js";
import { selectedColumns } from "./selected-columns.js";

export class CellStep {
  /** 1 for each cell that has reacted. */
  private readonly reacted: Uint8Array;
  /**
   * The rows of the selected outputs whose programs GET or PUT, by number and cell. They are worked out during the step and
   * in the order of the cells, since they may read what a cell's rates have just left.
   */
  private readonly punched = new Map<number, Value[][]>();
  private readonly punching: readonly RowReader[];
  private firstUnpunched = 0;
  private firstFailure?: { readonly cell: number; readonly error: Failure };
  private failures = 0;

  constructor(
    private readonly workers: Context,
    private readonly grid: Grid,
    private readonly state: CellState,
    private readonly step: Step,
    punches: boolean,
  ) {
    this.reacted = new Uint8Array(grid.count);
    this.punching = punches ? workers.output.readers().filter(({ usesMemory }) => usesMemory) : [];
    for (const { number } of this.punching) this.punched.set(number, []);
  }

  async run(): Promise<void> {
    const { workers, grid, state, reacted } = this;
    const { blocks, loose } = await state.grouped();
    const stalled: number[] = [];
    const blockStep: BlockStep = {
      solutions: state.solutions,
      wet: grid.wet,
      reacted,
      duration: this.step.duration,
      rates: (cell) => workers.output.rates(this.position(cell, true, false)),
      fail: (cell, error) => this.fail(cell, error),
      stall: (cell) => stalled.push(cell),
    };
    for (const block of blocks) await block.react(blockStep);
    if (stalled.length) state.loosen(stalled);
    const rest = [...loose.filter((cell) => blockStep.wet[cell]), ...stalled].sort((a, b) => a - b);
    await reactAll(
      workers,
      rest.map((cell) => this.task(cell)),
    );
    this.punchBefore(grid.count);
  }

  /** That of the first cell that failed, if any did. */
  get failure(): Failure | undefined {
    return this.firstFailure && stepFailure(this.firstFailure.error, this.failures, this.grid.count);
  }

  /** Where models are used past their range, and what rate programs that ran in the kernel have to say. */
  warnings(): string[] {
    const { state, workers, reacted } = this;
    const { duration } = this.step;
    for (const { cells, kinetics } of state.blocks) {
      const cell = cells.find((one) => reacted[one] === 1) ?? -1;
      const now = kinetics && duration && cell >= 0 ? state.calculation(cell) : undefined;
      if (!now) continue;
      const rates = workers.output.rates(this.position(cell, true, false));
      for (const reactant of now.after.kinetics?.reactants ?? []) rates.run(reactant, now, duration, duration);
    }
    const ofLoose = state.loose.flatMap((cell) => (reacted[cell] && state.calculation(cell)?.warnings()) || []);
    return [...state.blocks.flatMap((block) => block.warnings()), ...ofLoose];
  }

  /** An output whose program uses memory has only the rows that it got during the step. */
  selectedOutput(reader: RowReader): SelectedColumns {
    const rows = this.punched.get(reader.number);
    return selectedColumns(reader, this.grid.count, (cell) =>
      reader.usesMemory ? rows?.[cell] : this.row(reader, cell),
    );
  }

  /** Lists the cells that `heading` gives a text for. */
  list(heading: (cell: number) => string | undefined): void {
    const { output, store } = this.workers;
    for (const [cell, reacted] of this.reacted.entries()) {
      const text = heading(cell);
      if (text === undefined) continue;
      output.heading(reacted ? text : `${text}\nThe cell did not react.`);
      const calculation = reacted ? this.state.calculation(cell) : undefined;
      if (!calculation) continue;
      const position = this.position(cell, Boolean(calculation.before.kinetics), true);
      output.record(calculation, { ...position, using: labelsOf(store, cell) }, true, false);
    }
  }

  private task(number: number): Task {
    const { workers, grid, state } = this;
    const cell = state.cell(number);
    const imposed = impose(cell, conditionsOf(workers.store, number), 1, false);
    return {
      step: { ...imposed, time: this.step.duration, subject: () => grid.subject(number) },
      start: () => this.position(number, Boolean(cell.kinetics), false),
      done: (calculation) => {
        state.keep(number, calculation);
        this.reacted[number] = 1;
        this.punchBefore(number + 1);
      },
      failed: (error) => this.fail(number, () => error),
    };
  }

  private fail(cell: number, error: (subject: string) => Failure): void {
    this.failures++;
    if (!this.firstFailure || cell < this.firstFailure.cell)
      this.firstFailure = { cell, error: error(this.grid.subject(cell)) };
  }

  private punchBefore(end: number): void {
    for (; this.punching.length && this.firstUnpunched < end; this.firstUnpunched++)
      for (const reader of this.punching) this.punched.get(reader.number)?.push(this.row(reader, this.firstUnpunched));
  }

  private row(reader: RowReader, cell: number): Value[] {
    const calculation = this.reacted[cell] ? this.state.calculation(cell) : undefined;
    return calculation ? reader.read(calculation, this.position(cell, Boolean(calculation.before.kinetics), true)) : [];
  }

  /** Where a cell stands at the start of the step, or at its end. As in PHREEQC, time passes only for kinetic reactants. */
  private position(cell: number, isKinetic: boolean, atEnd: boolean): Position {
    const { time, duration } = this.step;
    const timeStep = isKinetic ? duration : 0;
    const reaction = reactionAt(conditionsOf(this.workers.store, cell), 1, false);
    return {
      state: "react",
      solution: cell,
      step: 1,
      initialTime: time - duration,
      time: atEnd ? timeStep : 0,
      timeStep,
      reaction,
    };
  }
}
