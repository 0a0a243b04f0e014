// TRANSPORT, by PHREEQC's scheme: each shift moves the water on by a whole cell, and steps of mixing disperse it.
import { mixSolutions } from "../chemistry/mixing.js";
import type { Solution } from "../model/entities.js";
import { type Context, reactAll } from "../run/context.js";
import { Column, type Interval } from "./column.js";
import { type Dispersion, dispersionOf } from "./dispersion.js";
import type { TransportSettings } from "./settings.js";
import { StagnantZone } from "./stagnant.js";

class Stepper {
  private readonly stagnant?: StagnantZone;
  /** The shift and each step of mixing take an equal part of the time step, and of each REACTION. */
  private readonly share: number;
  private readonly exchangeTime: number;

  constructor(
    private readonly context: Context,
    private readonly column: Column,
    private readonly dispersion: Dispersion,
  ) {
    const { timeStep, direction, stagnantLayers } = column.settings;
    this.share = 1 / Math.max(dispersion.count + Math.abs(direction), 1);
    this.exchangeTime = timeStep / Math.max(dispersion.count, 1);
    if (stagnantLayers) this.stagnant = new StagnantZone(context, column, this.exchangeTime);
  }

  private interval(part: number): Interval {
    const { shift, settings } = this.column;
    const time = this.share * settings.timeStep;
    return { start: (shift - 1) * settings.timeStep + part * time, time, share: this.share };
  }

  async shift(shift: number): Promise<void> {
    const { direction, boundaries } = this.column.settings;
    const { count } = this.dispersion;
    const early = boundaries.includes("constant") ? Math.floor(count / 2) : 0;
    this.column.beginShift(shift);
    for (let i = 0; i < early; i++) await this.mix(i, this.interval(i));
    if (direction) await this.advect(this.interval(early));
    for (let i = early; i < count; i++) await this.mix(i, this.interval(i + Math.abs(direction)));
  }

  /** The first cell's kinetic reactants have half their time with the water that leaves, and half with that which comes. */
  private async advect(interval: Interval): Promise<void> {
    const { column, context, stagnant } = this;
    const { cells, direction } = column.settings;
    const inlet = cells === 1 ? undefined : direction > 0 ? 1 : cells;
    const half = { ...interval, time: interval.time / 2 };
    const halved = inlet !== undefined && column.hasKinetics(inlet);
    if (halved) await reactAll(context, [column.task(inlet, column.solution(inlet), { ...half, share: 0 })]);
    const last = !this.dispersion.count;
    const tasks = column.mobile.map((number) => {
      // PHREEQC reports the first cell at the end of its half interval.
      const time = halved && number === inlet ? half.start + half.time : undefined;
      const report = last && !stagnant ? () => column.report(number, time) : undefined;
      return column.task(number, column.solution(number - direction), number === inlet ? half : interval, report);
    });
    await reactAll(context, tasks);
    if (last) await this.exchange(0, true, false);
  }

  private async mix(index: number, interval: Interval): Promise<void> {
    const { column, context, dispersion, stagnant } = this;
    const last = index === dispersion.count - 1;
    const reporting = last && !stagnant;
    const water = (number: number): Solution => {
      const [before, after] = dispersion.fractions[number - 1];
      const portions = [
        { of: column.solution(number), fraction: 1 - before - after },
        { of: column.solution(number - 1), fraction: before },
        { of: column.solution(number + 1), fraction: after },
      ];
      return mixSolutions(portions.filter(({ fraction }) => fraction));
    };
    if (reporting) column.report(0);
    const tasks = column.mobile.map((n) =>
      column.task(n, water(n), interval, reporting ? () => column.report(n) : undefined),
    );
    await reactAll(context, tasks);
    if (reporting) column.report(column.settings.cells + 1);
    await this.exchange(index, last, last);
  }

  private async exchange(index: number, reporting: boolean, withBoundaries: boolean): Promise<void> {
    const { column, stagnant, exchangeTime: time, share } = this;
    if (!stagnant) return;
    const start = (column.shift - 1) * column.settings.timeStep + index * time;
    if (withBoundaries) column.report(0);
    await stagnant.exchange({ start, time, share }, reporting ? (number) => column.report(number) : undefined);
    if (withBoundaries) column.report(column.settings.cells + 1);
    if (reporting) for (const number of column.stagnant) column.report(number);
  }
}

export async function transport(context: Context, settings: TransportSettings): Promise<void> {
  const { output } = context;
  const { cells, shifts, firstShift, direction, timeStep, at } = settings;
  const dispersion = dispersionOf(settings, (detail) => output.warn(detail, at));
  if (!direction && !dispersion.count) output.warn("Nothing flows or diffuses, so the cells do not change.", at);
  const column = new Column(context, settings);
  output.banner("Beginning of transport calculations.");
  output.banner("Equilibrating initial solutions");
  try {
    const numbers = [0, ...column.mobile, cells + 1, ...column.stagnant].filter((number) => !column.isClosed(number));
    const instant = { start: 0, time: 0, share: 0 };
    await reactAll(
      context,
      numbers.map((n) => column.task(n, column.solution(n), instant, () => column.report(n))),
    );
    const stepper = new Stepper(context, column, dispersion);
    for (let shift = firstShift; shift <= shifts; shift++) await stepper.shift(shift);
  } finally {
    column.keep();
  }
  context.clock += shifts * timeStep;
}
