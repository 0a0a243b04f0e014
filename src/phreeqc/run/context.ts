// What every stage of a run shares, and the one way in which they react cells.
import { heedAbort } from "../../problem/abort.js";
import type { Chemistry, Failure } from "../chemistry/chemistry.js";
import { mixSolutions } from "../chemistry/mixing.js";
import type { Mixture } from "../input/housekeeping.js";
import type { Calculation, ReactionStep } from "../model/calculation.js";
import type { Cell, Solution } from "../model/entities.js";
import type { Position } from "../model/position.js";
import type { Output } from "../output/output.js";
import { amountAt, levelAt } from "./steps.js";
import type { Entities, Store } from "./store.js";

export interface Context {
  readonly chemistry: Chemistry;
  readonly output: Output;
  readonly store: Store;
  /** From 1. */
  simulation: number;
  incremental: boolean;
  /** s: `-initial_time`, and all that columns and RUN_CELLS have taken since. */
  clock: number;
  signal?: AbortSignal;
}

/** What is imposed on a cell from outside. */
export type Conditions = Partial<Pick<Entities, "reaction" | "temperature" | "pressure">>;

export interface Task {
  readonly step: ReactionStep;
  /** Where its rates are evaluated: the time is that at the start of the step. */
  readonly start: () => Position;
  readonly done: (calculation: Calculation) => void;
  /** Takes its failure, which is then not thrown. */
  readonly failed?: (failure: Failure) => void;
}

/** The most cells that go to the chemistry at once, so that a long series needs little memory. */
const BATCH = 4096;

export function conditionsOf(store: Store, number: number): Conditions {
  return {
    reaction: store.find("reaction", number)?.entity,
    temperature: store.find("temperature", number)?.entity,
    pressure: store.find("pressure", number)?.entity,
  };
}

export function reactionAt({ reaction }: Conditions, step: number, incremental: boolean): Position["reaction"] {
  return reaction && { moles: amountAt(reaction.steps, step, incremental), formula: reaction.formula };
}

/** A bubble takes the pressure too. The gas in a rigid space keeps its own. */
function atPressure(cell: Cell, pressure: number): Cell {
  const gas = cell.gas?.fixed === "pressure" ? { ...cell.gas, pressure } : cell.gas;
  return { ...cell, gas, solution: { ...cell.solution, pressure } };
}

/** A cell under the conditions of one step. It gets `share` of that step's irreversible reaction. */
export function impose(
  cell: Cell,
  conditions: Conditions,
  step: number,
  incremental: boolean,
  share: number = 1,
): Pick<ReactionStep, "cell" | "added" | "temperature"> {
  const { temperature, pressure } = conditions;
  const reaction = share ? reactionAt(conditions, step, incremental) : undefined;
  return {
    cell: pressure ? atPressure(cell, levelAt(pressure, step)) : cell,
    added: reaction?.formula.map((dose) => ({ ...dose, moles: dose.moles * reaction.moles * share })),
    temperature: temperature && levelAt(temperature, step),
  };
}

export function mixed({ fractions }: Mixture, solutionOf: (number: number) => Solution): Solution {
  return mixSolutions(Array.from(fractions, ([number, fraction]) => ({ of: solutionOf(number), fraction })));
}

/** Records a calculation, with what the chemistry has to say of it. */
export function report(
  context: Context,
  calculation: Calculation,
  position: Position,
  print = true,
  punch = true,
): void {
  context.output.warnOf(calculation, position);
  context.output.record(calculation, position, print, punch);
}

/** Programs that were traced run once at the end of the step, for what they PUT, PRINT and warn of. */
function runTracedRates({ rates, time = 0 }: ReactionStep, result: Calculation): void {
  const { rateSpan } = result;
  if (rateSpan)
    for (const reactant of result.after.kinetics?.reactants ?? []) rates?.run(reactant, result, rateSpan, time);
}

/**
 * Reacts cells that do not depend on one another, and finishes them in order; the first failure is thrown. Rate programs
 * that keep values from cell to cell with PUT do depend on the order, so their cells go one at a time.
 */
export async function reactAll({ chemistry, output, signal }: Context, tasks: readonly Task[]): Promise<void> {
  const timed = ({ step }: Task): boolean => Boolean(step.time && step.cell.kinetics?.reactants.length);
  const ordered = (task: Task): boolean =>
    timed(task) && output.ratesShareMemory(task.step.cell.kinetics?.reactants ?? []);
  const size = tasks.some(ordered) ? 1 : BATCH;
  for (let first = 0; first < tasks.length; first += size) {
    await heedAbort(signal);
    const batch = tasks.slice(first, first + size);
    const steps = batch.map((task) => (timed(task) ? { ...task.step, rates: output.rates(task.start()) } : task.step));
    for (const [i, result] of (await chemistry.react(steps)).entries()) {
      const { done, failed } = batch[i];
      if (result instanceof Error) {
        if (!failed) throw result;
        failed(result);
        continue;
      }
      runTracedRates(steps[i], result);
      done(result);
    }
  }
}

/** Cuts `items` into runs in which none reads a number that an earlier one of the run has written. */
export function independentRuns<T>(
  items: readonly T[],
  reads: (item: T) => Iterable<number>,
  writes: (item: T) => Iterable<number>,
): T[][] {
  const runs: T[][] = [];
  const written = new Set<number>();
  for (const item of items) {
    if (!runs.length || [...reads(item)].some((number) => written.has(number))) {
      runs.push([]);
      written.clear();
    }
    runs[runs.length - 1].push(item);
    for (const number of writes(item)) written.add(number);
  }
  return runs;
}
