// Each kind of entity as a _RAW or _MODIFY block, for DUMP and for the input.
import type { KeywordBlock } from "../../formats/phreeqc/blocks.js";
import type { Location } from "../../problem/errors.js";
import { place } from "../../thermo/source.js";
import type { Elements } from "../chemistry/elements.js";
import { readMixture } from "../input/housekeeping.js";
import { KEYWORD_OF_KIND, type Kind, kindOf } from "../input/kinds.js";
import type { Notes } from "../input/options.js";
import { type Range, readHeading, type Warn } from "../input/words.js";
import type { Entities, Store } from "../run/store.js";
import { type Format, type Layout, type Reading, readFields, type Terms, writeFields, writeLine } from "./fields.js";
import { GAS, PHASES, SOLID_SOLUTIONS } from "./phases.js";
import { KINETICS, PRESSURE, REACTION, TEMPERATURE } from "./reactions.js";
import { SOLUTION } from "./solution.js";
import { EXCHANGE, SURFACE } from "./sorbents.js";

type Change<Entity> = (old: Entity | undefined, reading: Reading) => Entity;

interface Block<Entity> {
  write(entity: Entity, terms: Terms): string;
  read(block: KeywordBlock, notes: Notes): Change<Entity>;
}

function blockOf<Entity, L extends Layout>(format: Format<Entity, L>): Block<Entity> {
  return {
    write: (entity, terms) => writeFields(format.layout, format.write(entity, terms)),
    read(block, notes) {
      const given = readFields(block, format.layout, notes);
      return (old, reading) => format.read(given, old, reading);
    },
  };
}

const BLOCKS: { readonly [kind in Kind]: Block<Entities[kind]> } = {
  solution: blockOf(SOLUTION),
  phases: blockOf(PHASES),
  exchange: blockOf(EXCHANGE),
  surface: blockOf(SURFACE),
  gas: blockOf(GAS),
  solidSolutions: blockOf(SOLID_SOLUTIONS),
  kinetics: blockOf(KINETICS),
  reaction: blockOf(REACTION),
  temperature: blockOf(TEMPERATURE),
  pressure: blockOf(PRESSURE),
  mix: {
    write: ({ fractions }) => Array.from(fractions, ([n, fraction]) => writeLine("  ", String(n), fraction)).join(""),
    read(block, notes) {
      const mixture = readMixture(block, notes);
      return () => mixture;
    },
  },
};

/** A _RAW block, which replaces an entity, or a _MODIFY block, which changes one. */
export interface Edit<K extends Kind = Kind> extends Range {
  readonly kind: K;
  readonly modifies: boolean;
  readonly description: string;
  readonly at: Location;
  readonly change: Change<Entities[K]>;
}

function editOf<K extends Kind>(kind: K, modifies: boolean, block: KeywordBlock, notes: Notes): Edit<K> {
  return { kind, modifies, ...readHeading(block), at: place(block.heading), change: BLOCKS[kind].read(block, notes) };
}

/** Undefined for any other keyword. */
export function readEdit(block: KeywordBlock, notes: Notes): Edit | undefined {
  const [, keyword, ending] = /^(.*)_(raw|modify)$/.exec(block.keyword) ?? [];
  const kind = kindOf(keyword);
  return kind && editOf(kind, ending === "modify", block, notes);
}

/** The kinds whose _MODIFY block PHREEQC copies through its range. */
const COPIED: readonly Kind[] = ["phases", "solidSolutions"];

export function applyEdit(store: Pick<Store, "find" | "set">, edit: Edit, elements: Elements, warn: Warn): void {
  const { kind, modifies, first, last, description, at } = edit;
  const name = `${KEYWORD_OF_KIND[kind].toUpperCase()} ${first}`;
  const old = modifies ? store.find(kind, first) : undefined;
  const alone = modifies && !COPIED.includes(kind);
  if (modifies && !old) {
    warn(`There is no ${name} to modify, so this block is left out, as in PHREEQC.`, at);
    return;
  }
  if (alone && last > first) warn(`As in PHREEQC, only ${name} is modified. Use COPY for the others.`, at);
  const entity = edit.change(old?.entity, { elements, database: elements.database, at, warn });
  store.set(kind, { first, last: alone ? first : last, at }, entity, description);
}

export function writeBlock<K extends Kind>(kind: K, entity: Entities[K], elements: Elements): string {
  return BLOCKS[kind].write(entity, { elements, database: elements.database });
}
