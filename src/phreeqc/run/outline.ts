// Follows which numbers a run will have defined, so that a missing one is found before anything is solved.
import type { Faults, Location } from "../../problem/errors.js";
import type { Database } from "../../thermo/database.js";
import { Elements } from "../chemistry/elements.js";
import { KINDS, type Kind } from "../input/kinds.js";
import type { SimulationInput } from "../input/simulation.js";
import { numbersIn, type Range, within } from "../input/words.js";
import { applyEdit, type Edit } from "../raw/blocks.js";
import type { Columns } from "../transport/settings.js";
import { hasReaction } from "./batch.js";
import { type Entities, Store } from "./store.js";

type Held = Record<Exclude<Kind, "kinetics" | "mix" | "reaction">, unknown> &
  Pick<Entities, "kinetics" | "mix" | "reaction">;

/** What reacts in a simulation. As in PHREEQC, the formulas and rates of anything else need not be known. */
export interface Reacting {
  readonly kinetics: Set<Entities["kinetics"]>;
  readonly reactions: Set<Entities["reaction"]>;
}

const only = (number: number): Range => ({ first: number, last: number });

export class Outline {
  private readonly store = new Store<Held>();

  constructor(start: Store) {
    for (const kind of KINDS) {
      for (const { number, entity } of start.all(kind)) this.store.set(kind, only(number), entity, "");
    }
  }

  solutions(): readonly { number: number }[] {
    return this.store.all("solution");
  }

  /** Takes in one more simulation. */
  follow(input: SimulationInput, columns: Columns, database: Database, faults: Faults): Reacting {
    const { store } = this;
    const need = (kind: Kind, numbers: Iterable<number>, at?: Location): void =>
      faults.attempt(() => {
        for (const number of numbers) store.need(kind, number, at);
      });
    const needSources = (number: number): void => {
      const mix = store.find("mix", number)?.entity;
      need("solution", mix?.fractions.keys() ?? [], mix?.at);
    };
    const reacting: Range[] = [];
    const edit = (late: boolean): void => {
      for (const one of input.edits) if (one.late === late) this.edit(one, database, faults);
    };

    edit(false);
    for (const kind of KINDS) for (const item of input.defined[kind]) store.set(kind, item, item.value, "");
    edit(true);
    for (const { value, at } of [...input.defined.exchange, ...input.defined.surface, ...input.defined.gas]) {
      if (value.equilibrate !== undefined) need("solution", [value.equilibrate], at);
    }
    if (hasReaction(input.used)) {
      for (const [kind, { number = 1, at }] of input.used) {
        need(kind, [number], at);
        if (kind === "mix") needSources(number);
      }
      for (const [kind, range] of input.saved) {
        if (kind === "solution" || input.used.has(kind)) this.mark(kind, range);
      }
    }
    if (input.advection.length) {
      const { cells, at } = columns.advection;
      need("solution", numbersIn({ first: 0, last: cells }), at);
      reacting.push({ first: 1, last: cells });
    }
    if (input.transport.length) {
      const { cells, direction, stagnantLayers, timeStep, at } = columns.transport;
      need("solution", numbersIn({ first: direction === 1 ? 0 : 1, last: direction === -1 ? cells + 1 : cells }), at);
      this.mark("solution", { first: 0, last: cells + 1 });
      if (timeStep)
        reacting.push({ first: 1, last: cells }, { first: cells + 2, last: cells * (1 + stagnantLayers) + 1 });
    }
    if (input.cellRun) {
      const { cells } = input.cellRun;
      for (const { number } of store.all("mix").filter(({ number }) => within(cells, number))) {
        needSources(number);
        this.mark("solution", only(number));
      }
      for (const range of cells) reacting.push(range);
    }
    const inUse = <K extends Kind>(kind: K): Set<Held[K]> => {
      const used = hasReaction(input.used) ? input.used.get(kind)?.number : undefined;
      const ranges = used === undefined ? reacting : [...reacting, only(used)];
      const entries = ranges.length ? store.all(kind).filter(({ number }) => within(ranges, number)) : [];
      return new Set(entries.map(({ entity }) => entity));
    };
    const found = { kinetics: inUse("kinetics"), reactions: inUse("reaction") };

    for (const sum of input.sums.toSorted((a, b) => a.first - b.first)) {
      const numbers = [...sum.value.fractions.keys()];
      need(sum.kind, numbers, sum.at);
      if (numbers.length) store.copy({ kinds: [sum.kind], from: numbers[0], to: sum });
    }
    for (const copy of input.copies) store.copy(copy);
    for (const deletion of input.deletions) store.delete(deletion);
    return found;
  }

  /** A _MODIFY block can be tried only on the kinds that are held whole. */
  private edit(edit: Edit, database: Database, faults: Faults): void {
    const { kind, modifies } = edit;
    if (modifies && kind !== "kinetics" && kind !== "reaction") return;
    faults.attempt(() => applyEdit(this.store as Store, edit, new Elements(database), () => {}));
    if (!modifies) this.mark(kind, edit);
  }

  private mark(kind: Kind, range: Range): void {
    if (kind !== "kinetics" && kind !== "mix" && kind !== "reaction") this.store.set(kind, range, true, "");
  }
}
