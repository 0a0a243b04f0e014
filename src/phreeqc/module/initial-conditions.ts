// Takes numbered solutions and reactants from the initial instance, mixed and scaled, for the cells or for a boundary.
import { addAmounts } from "../chemistry/amounts.js";
import type { Elements } from "../chemistry/elements.js";
import type { CellPart } from "../input/kinds.js";
import type { Amounts, Portion, Solution } from "../model/entities.js";
import type { Context } from "../run/context.js";
import { MIXERS } from "../run/simulation.js";
import type { Entities } from "../run/store.js";
import type { Choice } from "./cells.js";
import { type Blend, type Sample, volumeOf } from "./samples.js";

/** The numbers that one entry of a choice names, with their shares. */
export function sharesAt({ first, second, fraction }: Choice, at: number): Portion<number>[] {
  if (first[at] < 0) return [];
  const share = fraction?.[at] ?? 1;
  const other = second && second[at] >= 0 && share !== 1 ? [{ of: second[at], fraction: 1 - share }] : [];
  return [{ of: first[at], fraction: share }, ...other];
}

export class InitialConditions {
  private readonly samples = new Map<number, Sample>();
  /** Cells that ask for the same share one entity. */
  private readonly made = new Map<string, unknown>();

  /** What it gives holds amounts of `elements`. */
  constructor(
    private readonly initial: Context,
    private readonly elements: Elements,
  ) {}

  /** Speciates the solutions that the first `count` entries of a choice name. It comes before `solution`. */
  async prepare(choice: Choice, count: number): Promise<void> {
    const { store, chemistry } = this.initial;
    for (let at = 0; at < count; at++) {
      for (const { of: number } of sharesAt(choice, at)) {
        if (!this.samples.has(number))
          this.samples.set(number, await chemistry.speciationOf(store.need("solution", number).entity));
      }
    }
  }

  /** The shares are of so many `litres`. Without those, they are of the solutions as they were defined. */
  solution(shares: readonly Portion<number>[], litres?: number): { solution: Solution; blend: Blend } {
    return this.once("solution", shares, litres, () => {
      const blend = shares.map(({ of: number, fraction }) => {
        const of = this.samples.get(number) as Sample;
        return {
          of,
          fraction: litres === undefined ? fraction : (fraction * litres) / volumeOf([{ of, fraction: 1 }]),
        };
      });
      const scaled = shares.map(({ of }, k) => ({ of, fraction: blend[k].fraction }));
      return { solution: this.mix("solution", scaled), blend };
    });
  }

  reactant<K extends CellPart>(kind: K, shares: readonly Portion<number>[], amount: number): Entities[K] {
    return this.once(kind, shares, amount, () =>
      this.mix(
        kind,
        shares.map(({ of, fraction }) => ({ of, fraction: fraction * amount })),
      ),
    );
  }

  private once<T>(kind: CellPart, shares: readonly Portion<number>[], amount: number | undefined, make: () => T): T {
    const key = `${kind} ${amount} ${shares.map(({ of, fraction }) => `${of} ${fraction}`)}`;
    if (!this.made.has(key)) this.made.set(key, make());
    return this.made.get(key) as T;
  }

  private mix<K extends CellPart>(kind: K, shares: readonly Portion<number>[]): Entities[K] {
    const { store } = this.initial;
    const sum = MIXERS[kind](shares.map(({ of, fraction }) => ({ of: store.need(kind, of).entity, fraction })));
    if ("solutes" in sum) return { ...sum, solutes: this.translate(sum.solutes as Amounts) };
    return "held" in sum ? { ...sum, held: this.translate(sum.held as Amounts) } : sum;
  }

  /** Each instance orders the elements as it met them. */
  private translate(amounts: Amounts): Amounts {
    const { all } = this.initial.chemistry.elements;
    const sum: number[] = [];
    for (const [k, moles] of amounts.entries())
      if (moles) addAmounts(sum, this.elements.ofSpecies(all[k].master), moles);
    return sum;
  }
}
