// Exchange between mobile cells and the stagnant cells beside them, by MIX or by a first-order exchange factor.
import type { Mixture } from "../input/housekeeping.js";
import { refuse } from "../input/unsupported.js";
import { numbersIn } from "../input/words.js";
import type { Solution } from "../model/entities.js";
import { type Context, independentRuns, mixed, reactAll, type Task } from "../run/context.js";
import type { Column, Interval } from "./column.js";
import { stagnantFractions } from "./dispersion.js";

/** A mobile cell, and the stagnant cells beside it that have a solution. */
interface Stack {
  readonly mobile: number;
  /** The mobile cell mixes only if its first layer is there. */
  readonly members: readonly number[];
}

export class StagnantZone {
  private readonly mixtures = new Map<number, Mixture>();
  private readonly runs: readonly (readonly Stack[])[];

  /** `time` is the seconds between exchanges. */
  constructor(
    private readonly context: Context,
    private readonly column: Column,
    time: number,
  ) {
    const { cells, stagnantLayers, stagnantExchange } = column.settings;
    if (stagnantLayers === 1 && stagnantExchange && stagnantExchange.factor > 0) {
      // As in PHREEQC, an exchange factor drops every MIX of the run.
      context.store.delete(new Map([["mix", []]]));
      this.defineMixtures(stagnantFractions(stagnantExchange, time));
    }
    for (const { number, entity } of context.store.all("mix")) this.mixtures.set(number, entity);
    for (const boundary of [0, cells + 1]) {
      const mix = this.mixtures.get(boundary);
      const reaches = [...(mix?.fractions.keys() ?? [])].some((number) => column.stagnant.includes(number));
      if (mix?.at && reaches) refuse("boundaryExchange", `MIX ${boundary}`, mix.at);
    }
    const stacks = column.mobile.map((mobile) => {
      const layers = numbersIn({ first: 1, last: stagnantLayers }).map((layer) => mobile + 1 + layer * cells);
      return { mobile, members: [...(column.has(layers[0]) ? [mobile] : []), ...layers.filter((n) => column.has(n))] };
    });
    const sources = ({ members }: Stack): number[] =>
      members.flatMap((number) => [...(this.mixtures.get(number)?.fractions.keys() ?? [])]);
    this.runs = independentRuns(stacks, sources, ({ members }) => members);
  }

  private defineMixtures({ intoMobile, intoImmobile }: ReturnType<typeof stagnantFractions>): void {
    const { column } = this;
    const define = (own: number, other: number, fraction: number): void => {
      const taken = (fraction * column.solution(own).water) / column.solution(other).water;
      this.mixtures.set(own, { fractions: new Map([[own, 1 - fraction]]).set(other, taken) });
    };
    for (const mobile of column.mobile) {
      const immobile = mobile + 1 + column.settings.cells;
      if (!column.has(immobile)) continue;
      define(mobile, immobile, intoMobile);
      define(immobile, mobile, intoImmobile);
    }
  }

  /** Only the stagnant cells spend the interval here. `finished` gets each mobile cell, in order. */
  async exchange(interval: Interval, finished?: (mobile: number) => void): Promise<void> {
    const { column, context } = this;
    const water = (number: number): Solution => {
      const mix = this.mixtures.get(number);
      return mix ? mixed(mix, (source) => column.solution(source)) : column.solution(number);
    };
    const task = (number: number, mobile: number): Task =>
      column.task(number, water(number), number === mobile ? { ...interval, time: 0, share: 0 } : interval);
    for (const run of this.runs) {
      await reactAll(
        context,
        run.flatMap(({ mobile, members }) => members.map((number) => task(number, mobile))),
      );
      for (const { mobile } of run) finished?.(mobile);
    }
  }
}
