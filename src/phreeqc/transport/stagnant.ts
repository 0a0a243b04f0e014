// Exchange between mobile cells and the stagnant cells beside them, by MIX or by a first-order exchange factor.
import { InputError } from "../../problem/errors.js";
import type { Mixture } from "../input/housekeeping.js";
import { refuse } from "../input/unsupported.js";
import { numbersIn } from "../input/words.js";
import type { Solution } from "../model/entities.js";
import { type Context, independentRuns, mixed, reactAll, type Task } from "../run/context.js";
import { type Column, INSTANT, type Interval } from "./column.js";
import { stagnantFractions } from "./dispersion.js";
import type { Conduction } from "./heat.js";
import type { Link, SpeciesDiffusion } from "./multicomponent.js";

/** A mobile cell, and the stagnant cells beside it that have a solution. */
interface Stack {
  readonly mobile: number;
  /** The mobile cell mixes only if its first layer is there. */
  readonly members: readonly number[];
  /** For multicomponent diffusion: those from its members to cells of a higher number. */
  readonly links: readonly Link[];
}

export class StagnantZone {
  /** Whether implicit diffusion takes it in, with the column. Several layers exchange explicitly all the same. */
  readonly isImplicit: boolean;
  private readonly mixtures = new Map<number, Mixture>();
  private readonly runs: readonly (readonly Stack[])[];

  /** It exchanges `steps` times in a shift. */
  constructor(
    private readonly context: Context,
    private readonly column: Column,
    steps: number,
    private readonly diffusion?: SpeciesDiffusion,
    private readonly conduction?: Conduction,
  ) {
    const { cells, stagnantLayers, stagnantExchange, timeStep, implicit, at } = column.settings;
    this.isImplicit = Boolean(implicit) && stagnantLayers === 1;
    const firstOrder = stagnantLayers === 1 && stagnantExchange && stagnantExchange.factor > 0;
    if (firstOrder) {
      // As in PHREEQC, an exchange factor drops every MIX of the run.
      context.store.delete(new Map([["mix", []]]));
      this.defineMixtures(stagnantFractions(stagnantExchange, timeStep / steps));
      if (diffusion && steps > 1) {
        const detail = `The exchange factor acts in full. With -multi_d, PHREEQC divides it by the ${steps} steps of mixing`;
        context.output.warn(`${detail}, and so differs. Give the exchange with MIX for the two to agree.`, at);
      }
    }
    for (const { number, entity } of context.store.all("mix")) this.mixtures.set(number, entity);
    for (const boundary of [0, cells + 1]) {
      const mix = this.mixtures.get(boundary);
      const reaches = [...(mix?.fractions ?? [])].some(([n, fraction]) => fraction && column.stagnant.includes(n));
      if (mix?.at && reaches) refuse("boundaryExchange", `MIX ${boundary}`, mix.at);
    }
    const stacks = column.mobile.map((mobile) => {
      const layers = numbersIn({ first: 1, last: stagnantLayers }).map((layer) => mobile + 1 + layer * cells);
      const members = [...(column.has(layers[0]) ? [mobile] : []), ...layers.filter((n) => column.has(n))];
      const linked = diffusion && members[0] === mobile ? members : [];
      // The fractions of a MIX are for a whole shift.
      return { mobile, members, links: linked.flatMap((number) => this.linksFrom(number, firstOrder ? 1 : steps)) };
    });
    const sources = ({ members }: Stack): number[] =>
      members.flatMap((number) => [...(this.mixtures.get(number)?.fractions.keys() ?? [])]);
    this.runs = independentRuns(stacks, sources, ({ members }) => members);
  }

  get links(): Link[] {
    return this.runs.flat().flatMap(({ links }) => links);
  }

  /** In implicit diffusion, an open boundary without a MIX also reaches the stagnant cell at its end of the column. */
  get boundaryLinks(): Omit<Link, "fraction">[] {
    const { column } = this;
    const { cells } = column.settings;
    return [
      { from: 0, to: cells + 2 },
      { from: cells + 1, to: 2 * cells + 1 },
    ].filter(({ from, to }) => !column.isClosed(from) && !this.mixtures.has(from) && column.has(to));
  }

  /** Each pair of cells is joined by the MIX of the lower number. */
  private linksFrom(from: number, steps: number): Link[] {
    const { column } = this;
    const { fractions = [], at = column.settings.at } = this.mixtures.get(from) ?? {};
    const others = [...fractions].filter(([to, fraction]) => to > from && fraction);
    return others.map(([to, fraction]) => {
      if (column.isBoundary(to)) refuse("boundaryExchange", `MIX ${from}`, at);
      if (!column.has(to)) {
        const cause = `MIX ${from} asks for diffusion to ${to}, which is not a cell of the column with a solution.`;
        throw new InputError("INPUT_SYNTAX", `${cause} Define its solution, or check -cells and -stagnant.`, at);
      }
      if (this.isImplicit && to !== from + 1 + column.settings.cells) refuse("implicitExchange", `MIX ${from}`, at);
      return { from, to, fraction: fraction / steps };
    });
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
    const { column, context, diffusion, conduction, isImplicit } = this;
    const water = (number: number): Solution => {
      const mix = diffusion ? undefined : this.mixtures.get(number);
      return mix ? mixed(mix, (source) => column.solution(source)) : column.solution(number);
    };
    const task = (number: number, mobile: number): Task =>
      column.task(number, water(number), number === mobile ? { ...interval, time: 0, share: 0 } : interval);
    for (const run of this.runs) {
      if (!isImplicit) {
        conduction?.exchange(
          run.map(({ mobile }) => mobile),
          interval.time,
        );
        diffusion?.exchange(run.flatMap(({ links }) => links));
      }
      await reactAll(
        context,
        run.flatMap(({ mobile, members }) =>
          members.filter((n) => !isImplicit || n !== mobile).map((n) => task(n, mobile)),
        ),
      );
      for (const { mobile } of run) finished?.(mobile);
    }
    if (!finished) return;
    // A link can reach a cell that has had its turn, which must take in what it got before it is reported.
    const unsettled = column.stagnant.filter((number) => column.isUnsettled(number));
    await reactAll(
      context,
      unsettled.map((number) => column.task(number, column.solution(number), INSTANT)),
    );
  }
}
