// How much of each element, and of each valence state, the species of a database hold.
import type { ElementSpec } from "../problem/redox-spec.js";
import type { SystemSpec } from "../problem/system-spec.js";
import type { Database } from "./database.js";
import type { DatabaseEntry } from "./entry.js";
import { accumulate, canonical, elementsOf } from "./formula.js";
import { moleBalanceOf } from "./mole-balance.js";

const OF_WATER = ["H", "O"];

/** The atoms in each valence state, such as `Fe(3)`, that a mole of a dissolved or sorbed species holds. */
export function valenceStatesOf(database: Database, entry: DatabaseEntry): Map<string, number> {
  const states = new Map<string, number>();
  for (const [master, count] of moleBalanceOf(database, entry, true) ?? database.inMasters(entry).terms) {
    const row = database.masters.get(master);
    if (row && row.label !== row.element) states.set(row.label, count * (elementsOf(master)?.get(row.element) ?? 0));
  }
  return states;
}

/** Hydrogen and oxygen count only as the dissolved gases: in the reactions of other species, those stand for electrons. */
function atomsOf(database: Database, entry: DatabaseEntry): Map<string, number> {
  const atoms = [...(elementsOf(entry.options.moleBalance ?? entry.name) ?? []), ...valenceStatesOf(database, entry)];
  const isGas = entry.name === "O2" || entry.name === "H2";
  return new Map(atoms.filter(([label]) => (isGas ? label.includes("(") : !OF_WATER.includes(label.split("(")[0]))));
}

/** The elements of a drawn system and all their states. A solute of the problem's own holds what it dissociates into. */
export function elementTotals(database: Database, { aqueous, reactions = [] }: SystemSpec): ElementSpec[] {
  const known = new Map<string, Map<string, number>>();
  const key = (name: string): string => canonical(name).toLowerCase();
  const contentOf = (name: string): Map<string, number> => {
    const entry = database.index("solute").find(canonical(name));
    if (entry) return atomsOf(database, entry);
    let content = known.get(key(name));
    if (content) return content;
    content = new Map();
    known.set(key(name), content);
    const own = reactions.find((reaction) => !reaction.rateLaw && key(reaction.name) === key(name));
    for (const { species, coefficient } of own?.moleBalance ?? own?.stoichiometry ?? [])
      accumulate(content, contentOf(species), coefficient);
    return content;
  };
  const contents = aqueous.species.map(({ name }) => ({ name, content: contentOf(name) }));
  const holdersOf = (label: string): ElementSpec["holders"] =>
    contents.flatMap(({ name, content }) => (content.get(label) ? [{ name, moles: content.get(label) ?? 0 }] : []));
  return [...database.masterRows.values()].flatMap(({ label, element, species }) => {
    const holders = holdersOf(label);
    const exists = OF_WATER.includes(element) ? ["O2", "H2"].includes(species) : holdersOf(element).length > 0;
    return exists && species !== "e-" ? [{ name: label, molarMass: database.weights.get(element), holders }] : [];
  });
}
