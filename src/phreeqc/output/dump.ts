// Writes numbered entities as the _RAW blocks that are read back, here or by PHREEQC.
import type { Elements } from "../chemistry/elements.js";
import { KEYWORD_OF_KIND, KINDS, type Kind } from "../input/kinds.js";
import { type Range, within } from "../input/words.js";
import { writeBlock } from "../raw/blocks.js";
import type { Store } from "../run/store.js";

/** So that reading a dump back starts no reaction by itself. */
const ENDING = ["mix", "reaction", "reaction_temperature", "reaction_pressure"]
  .map((name) => `USE ${name} none\n`)
  .join("");

function blocksOf<K extends Kind>(kind: K, ranges: readonly Range[], store: Store, elements: Elements): string[] {
  const chosen = store.all(kind).filter(({ number }) => number >= 0 && (!ranges.length || within(ranges, number)));
  return chosen.map(({ number, description, entity }) => {
    const heading = `${`${KEYWORD_OF_KIND[kind].toUpperCase()}_RAW`.padEnd(28)} ${number} ${description}`.trimEnd();
    return `${heading}\n${writeBlock(kind, entity, elements)}`;
  });
}

/** A kind without ranges is written whole. */
export function dump(chosen: ReadonlyMap<Kind, readonly Range[]>, store: Store, elements: Elements): string {
  const blocks = KINDS.flatMap((kind) => {
    const ranges = chosen.get(kind);
    return ranges ? blocksOf(kind, ranges, store, elements) : [];
  });
  return blocks.join("") + ENDING;
}
