// The numbered solutions, reactants and reactions that a run keeps.
import { InputError, type Located, type Location } from "../../problem/errors.js";
import { checkLimit } from "../../problem/limits.js";
import type { Copy, Deletion, Mixture } from "../input/housekeeping.js";
import { KEYWORD_OF_KIND, KINDS, type Kind, PARTS } from "../input/kinds.js";
import type { Reaction } from "../input/reactions.js";
import { type Range, within } from "../input/words.js";
import type { Cell, Steps } from "../model/entities.js";
import type { Label, Position } from "../model/position.js";

export type Entities = Required<Cell> & { mix: Mixture; reaction: Reaction; temperature: Steps; pressure: Steps };

export type Entry<T> = Label & { readonly entity: T };

export function notDefined(kind: Kind, number: number, at?: Location): InputError {
  const name = `${KEYWORD_OF_KIND[kind].toUpperCase()} ${number}`;
  return new InputError(
    "NOT_DEFINED",
    `${name} is needed here, but there is none. Define it, or SAVE it, earlier.`,
    at,
  );
}

/** `Held` says what is kept for each kind. */
export class Store<Held extends Record<Kind, unknown> = Entities> {
  private readonly maps = Object.fromEntries(KINDS.map((kind) => [kind, new Map()])) as {
    readonly [kind in Kind]: Map<number, Entry<Held[kind]>>;
  };

  find<K extends Kind>(kind: K, number: number): Entry<Held[K]> | undefined {
    return this.maps[kind].get(number);
  }

  need<K extends Kind>(kind: K, number: number, at?: Location): Entry<Held[K]> {
    const entry = this.find(kind, number);
    if (entry) return entry;
    throw notDefined(kind, number, at);
  }

  set<K extends Kind>(kind: K, { first, last, at }: Range & Located, entity: Held[K], description: string): void {
    for (let number = first; number <= last; number++) this.maps[kind].set(number, { number, description, entity });
    checkLimit("entities", this.maps[kind].size, at);
  }

  /** In the order of their numbers. */
  all<K extends Kind>(kind: K): Entry<Held[K]>[] {
    return [...this.maps[kind].values()].sort((a, b) => a.number - b.number);
  }

  copy({ kinds, from, to }: Copy): void {
    for (const kind of kinds) {
      const source = this.find(kind, from);
      if (source) this.set(kind, to, source.entity, source.description);
    }
  }

  delete(deletion: Deletion): void {
    for (const [kind, ranges] of deletion) {
      const map = this.maps[kind];
      for (const number of map.keys()) if (!ranges.length || within(ranges, number)) map.delete(number);
    }
  }
}

/** The reactants that have this number. */
export function reactantsOf(store: Store, number: number): Omit<Cell, "solution"> {
  return {
    phases: store.find("phases", number)?.entity,
    exchange: store.find("exchange", number)?.entity,
    surface: store.find("surface", number)?.entity,
    gas: store.find("gas", number)?.entity,
    solidSolutions: store.find("solidSolutions", number)?.entity,
    kinetics: store.find("kinetics", number)?.entity,
  };
}

/** Keeps each part of a cell under one number. */
export function keepCell(store: Store, number: number, cell: Cell, description: string): void {
  for (const part of PARTS) {
    const entity = cell[part];
    if (entity) store.set(part, { first: number, last: number }, entity, description);
  }
}

/** The entities that a cell of a column uses, for the listing. Its MIX does not count, being used only at times. */
export function labelsOf(store: Store, number: number): Position["using"] {
  return Object.fromEntries(KINDS.filter((kind) => kind !== "mix").map((kind) => [kind, store.find(kind, number)]));
}
