// TRANSPORT, by PHREEQC's scheme: each shift moves the water on by a whole cell, and steps of mixing disperse it.
import { mixSolutions } from "../chemistry/mixing.js";
import type { Solution } from "../model/entities.js";
import { type Context, reactAll } from "../run/context.js";
import { Column, INSTANT, type Interval } from "./column.js";
import { type Dispersion, dispersionOf } from "./dispersion.js";
import { Conduction } from "./heat.js";
import { SpeciesDiffusion } from "./multicomponent.js";
import type { TransportSettings } from "./settings.js";
import { StagnantZone } from "./stagnant.js";

class Stepper {
  private readonly dispersion: Dispersion;
  private readonly diffusion?: SpeciesDiffusion;
  private readonly conduction?: Conduction;
  private readonly stagnant?: StagnantZone;
  /** The shift and each step of mixing take an equal part of the time step, and of each REACTION. */
  private readonly share: number;
  private readonly exchangeTime: number;

  /** The column's cells have reacted once. */
  constructor(
    private readonly context: Context,
    private readonly column: Column,
  ) {
    const { timeStep, direction, stagnantLayers, multicomponent, at } = column.settings;
    const warn = (detail: string): void => context.output.warn(detail, at);
    if (multicomponent) this.diffusion = new SpeciesDiffusion(context, column, multicomponent);
    const conducts = Conduction.isNeeded(column);
    const { count, fractions } = dispersionOf(column.settings, warn, this.diffusion?.fastest());
    this.dispersion = { fractions, count: count || Number(conducts && !direction) };
    const steps = Math.max(count, 1);
    this.share = 1 / Math.max(count + Math.abs(direction), 1);
    this.exchangeTime = timeStep / steps;
    if (conducts) this.conduction = new Conduction(column, steps, warn);
    if (conducts && !count) warn("Heat is conducted and retarded though no solute diffuses. PHREEQC differs there.");
    if (stagnantLayers) this.stagnant = new StagnantZone(context, column, steps, this.diffusion, this.conduction);
  }

  get isStill(): boolean {
    return !this.column.settings.direction && !this.dispersion.count;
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
    if (!count) await this.conduct();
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
    // PHREEQC reports the first cell at the end of its half interval.
    const report = (n: number): void => column.report(n, halved && n === inlet ? half.start + half.time : undefined);
    const tasks = column.mobile.map((n) =>
      column.task(
        n,
        column.solution(n - direction),
        n === inlet ? half : interval,
        last && !stagnant ? report : undefined,
      ),
    );
    await reactAll(context, tasks);
    if (!last || !stagnant) return;
    await stagnant.exchange(this.exchangeInterval(0), report);
    for (const number of column.stagnant) column.report(number);
  }

  private async conduct(): Promise<void> {
    const { column, context, conduction } = this;
    if (!conduction) return;
    conduction.conductExplicitly();
    await reactAll(
      context,
      column.mobile.map((n) => column.task(n, column.solution(n), INSTANT)),
    );
  }

  /** Moves heat, and solutes by their own coefficients, for one step of mixing. */
  private async diffuse(): Promise<void> {
    const { column, diffusion, conduction, exchangeTime } = this;
    if (!diffusion || !column.settings.implicit) {
      await this.conduct();
      return diffusion?.stepExplicitly(exchangeTime);
    }
    const { links = [], boundaryLinks = [] } = this.stagnant?.isImplicit ? this.stagnant : {};
    diffusion.stepImplicitly(exchangeTime, links, boundaryLinks);
    conduction?.conductImplicitly(links, (link) => diffusion.linkConductance(link));
  }

  private async mix(index: number, interval: Interval): Promise<void> {
    const { column, context, dispersion, stagnant } = this;
    const last = index === dispersion.count - 1;
    const report = last ? (number: number): void => column.report(number) : undefined;
    const water = (number: number): Solution => {
      const [before, after] = dispersion.fractions[number - 1];
      const portions = [
        { of: column.solution(number), fraction: 1 - before - after },
        { of: column.solution(number - 1), fraction: before },
        { of: column.solution(number + 1), fraction: after },
      ];
      return mixSolutions(portions.filter(({ fraction }) => fraction));
    };
    const { cells, implicit } = column.settings;
    await this.diffuse();
    const tasks = column.mobile.map((n) => column.task(n, water(n), interval, stagnant ? undefined : report));
    // With implicit diffusion PHREEQC reacts the boundaries too, and reports them unless there are several stagnant layers.
    const boundary = async (n: number): Promise<void> => {
      if (implicit && !column.isClosed(n)) await reactAll(context, [column.task(n, column.solution(n), interval)]);
      if (!implicit || !stagnant || stagnant.isImplicit) report?.(n);
    };
    await boundary(0);
    await reactAll(context, tasks);
    await stagnant?.exchange(this.exchangeInterval(index), report);
    await boundary(cells + 1);
    for (const number of column.stagnant) report?.(number);
  }

  private exchangeInterval(index: number): Interval {
    const { column, exchangeTime: time, share } = this;
    return { start: (column.shift - 1) * column.settings.timeStep + index * time, time, share };
  }
}

export async function transport(context: Context, settings: TransportSettings): Promise<void> {
  const { output } = context;
  const { cells, shifts, firstShift, timeStep, at } = settings;
  const column = new Column(context, settings);
  output.banner("Beginning of transport calculations.");
  output.banner("Equilibrating initial solutions");
  try {
    const numbers = [0, ...column.mobile, cells + 1, ...column.stagnant].filter((number) => !column.isClosed(number));
    await reactAll(
      context,
      numbers.map((n) => column.task(n, column.solution(n), INSTANT, (number) => column.report(number))),
    );
    const stepper = new Stepper(context, column);
    if (stepper.isStill) output.warn("Nothing flows or diffuses, so no time passes and the cells do not change.", at);
    for (let shift = firstShift; shift <= shifts; shift++) await stepper.shift(shift);
    if (!stepper.isStill) context.clock += shifts * timeStep;
  } finally {
    column.keep();
  }
}
