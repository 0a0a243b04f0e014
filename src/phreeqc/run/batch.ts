// Batch reactions: that of a simulation, and those of RUN_CELLS.
import type { Location } from "../../problem/errors.js";
import type { CellRun } from "../input/housekeeping.js";
import { KINDS, type Kind, PARTS } from "../input/kinds.js";
import type { SimulationInput } from "../input/simulation.js";
import { within } from "../input/words.js";
import type { Cell } from "../model/entities.js";
import type { Position } from "../model/position.js";
import { type Context, impose, independentRuns, mixed, reactAll, reactionAt, report, type Task } from "./context.js";
import { amountAt, stepCount } from "./steps.js";
import { type Entities, type Entry, keepCell } from "./store.js";

type Using = { readonly [kind in Kind]?: Entry<Entities[kind]> };

/** One solution or mixture with its reactants, through all its steps. */
class Series {
  readonly count: number;
  /** s, at the end of the latest step. */
  time = 0;
  private cell: Cell;
  private readonly place: Position;

  /** `duration` replaces the time steps of the kinetic reactants. `finish` gets what the last step leaves. */
  constructor(
    private readonly context: Context,
    private readonly using: Using,
    at: Location | undefined,
    private readonly finish: (cell: Cell) => void,
    private readonly duration?: number,
  ) {
    const { solution, mix, reaction, kinetics, temperature, pressure } = using;
    const source = (number: number): Entry<Cell["solution"]> =>
      context.store.need("solution", number, mix?.entity.at ?? at);
    const { number, description } = mix ?? (solution as Entry<unknown>);
    const parts = Object.fromEntries(PARTS.map((part) => [part, using[part]?.entity]));
    this.cell = { ...parts, solution: mix ? mixed(mix.entity, (n) => source(n).entity) : source(number).entity };
    const mixture = mix && Array.from(mix.entity.fractions, ([n, fraction]) => ({ ...source(n), fraction }));
    this.place = { state: "react", solution: number, description, mixture, using, initialTime: context.clock };
    const lists = [reaction?.entity.steps, kinetics?.entity.steps, temperature?.entity, pressure?.entity];
    this.count = Math.max(...lists.map(stepCount));
  }

  /** Whether each step starts from the one before. */
  get chained(): boolean {
    return this.context.incremental && this.count > 1;
  }

  task(step: number): Task {
    const { context, using, count, place } = this;
    const { incremental, output } = context;
    const conditions = {
      reaction: using.reaction?.entity,
      temperature: using.temperature?.entity,
      pressure: using.pressure?.entity,
    };
    const times = this.duration === undefined ? using.kinetics?.entity.steps : { values: [this.duration], count };
    const timeStep = using.kinetics && times ? amountAt(times, step, incremental) : 0;
    const from = incremental ? this.time : 0;
    const position = (time: number): Position => ({
      ...place,
      step,
      time,
      timeStep,
      reaction: reactionAt(conditions, step, incremental),
    });
    const subject = (): string =>
      `reaction step ${step} of ${using.mix ? "mixture" : "solution"} ${place.solution} in simulation ${context.simulation}`;
    return {
      step: { ...impose(this.cell, conditions, step, incremental), time: timeStep, subject },
      start: () => position(from),
      done: (calculation) => {
        this.time = from + timeStep;
        if (incremental) this.cell = calculation.after;
        if (step === 1) output.banner("Beginning of batch-reaction calculations.");
        output.heading(`Reaction step ${step}.`);
        report(context, calculation, position(this.time));
        if (step === count) this.finish(calculation.after);
      },
    };
  }
}

async function runAll(context: Context, all: readonly Series[]): Promise<void> {
  let waiting: Task[] = [];
  const flush = async (): Promise<void> => {
    await reactAll(context, waiting);
    waiting = [];
  };
  for (const series of all) {
    for (let step = 1; step <= series.count; step++) {
      waiting.push(series.task(step));
      if (series.chained) await flush();
    }
  }
  await flush();
}

/** A reaction needs a solution or a mixture, and something to change it. */
export function hasReaction(used: SimulationInput["used"]): boolean {
  return used.has("mix") || (used.has("solution") && used.size > 1);
}

export async function runReaction(context: Context, { used, saved }: SimulationInput): Promise<void> {
  if (!hasReaction(used)) return;
  const { store } = context;
  const using: Using = Object.fromEntries(
    Array.from(used, ([kind, { number = 1, at }]) => [kind, store.need(kind, number, at)]),
  );
  const description = `After simulation ${context.simulation}.`;
  const save = (cell: Cell): void => {
    for (const part of PARTS) {
      // Kinetic reactants are always kept, under their own number.
      const own = part === "kinetics" ? using.kinetics?.number : undefined;
      const range = own === undefined ? saved.get(part) : { first: own, last: own };
      const entity = cell[part];
      if (range && entity) store.set(part, range, entity, description);
    }
  };
  await runAll(context, [new Series(context, using, undefined, save)]);
}

export async function runCells(context: Context, { cells, startTime, timeStep, at }: CellRun): Promise<void> {
  const { store, output } = context;
  if (!cells.length) return;
  output.banner("Beginning of run as cells.");
  context.clock = startTime ?? context.clock;
  const present = new Set([...store.all("solution"), ...store.all("mix")].map(({ number }) => number));
  const numbers = [...present].filter((number) => number >= 0 && within(cells, number)).sort((a, b) => a - b);
  const sources = (number: number): Iterable<number> => store.find("mix", number)?.entity.fractions.keys() ?? [];
  let taken = 0;
  for (const run of independentRuns(numbers, sources, (number) => [number])) {
    const all = run.map((number) => {
      const using: Using = Object.fromEntries(KINDS.map((kind) => [kind, store.find(kind, number)]));
      const keep = (cell: Cell): void => keepCell(store, number, cell, `After simulation ${context.simulation}.`);
      return new Series(context, using, at, keep, timeStep);
    });
    await runAll(context, all);
    taken = all[all.length - 1].time;
  }
  context.clock += taken;
}
