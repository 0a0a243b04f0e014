// What a species counts for in the mole balances, where that is not what its equation says. `HS- = S4-2 + H+` gives the
// mass action of a polysulfide, and `-mole_balance S(-2)4` its four atoms of sulfur.
import type { Database } from "./database.js";
import type { DatabaseEntry } from "./entry.js";
import { accumulate, elementsOf, splitCharge, statesOf } from "./formula.js";
import type { Master } from "./masters.js";
import { quote, syntaxError } from "./source.js";
import { imbalance } from "./species.js";

const isSolvent = (label: string): boolean => /^[HO](\(|$)/.test(label);

/** The masters of the entry's equation that stand for an element other than hydrogen and oxygen, or for a site. */
function reactingMasters(database: Database, entry: DatabaseEntry): Map<Master, number> {
  const sites = [...database.exchangeSites, ...database.surfaceSites];
  const masters = new Map<Master, number>();
  for (const [species, count] of database.inMasters(entry).terms) {
    const master = database.masters.get(species) ?? sites.find((site) => site.species === species);
    if (master && species !== "e-" && !isSolvent(master.label)) masters.set(master, count);
  }
  return masters;
}

/** The master species that hold the atoms of `formula`. An element without a valence keeps that of the equation. */
function statedMasters(database: Database, entry: DatabaseEntry, formula: string): Map<string, number> {
  const states = statesOf(formula);
  const option = `-mole_balance ${formula} of ${entry.name}`;
  if (!states) throw syntaxError(`The ${option} is not a formula. Write it as in AgS(-2)9.`, entry.equation);
  const reacting = [...reactingMasters(database, entry).keys()];
  const terms = new Map<string, number>();
  for (const [label, atoms] of states) {
    if (isSolvent(label)) continue;
    const element = label.replace(/\(.*/, "");
    const own = label === element ? reacting.find((master) => master.element === element) : undefined;
    const master = own ?? database.masterRows.get(label);
    if (!master) throw syntaxError(`${quote(label)} in the ${option} has no master species.`, entry.equation);
    accumulate(terms, [[master.species, atoms / (elementsOf(master.species)?.get(element) ?? 1)]], 1);
  }
  return terms;
}

/**
 * The master species that a mole of `entry` counts as; undefined if they are those of its equation. Water makes up its
 * oxygen, protons its hydrogen and electrons its charge. In a system without `electrons`, protons make up the charge.
 */
export function moleBalanceOf(
  database: Database,
  entry: DatabaseEntry,
  electrons: boolean,
): Map<string, number> | undefined {
  const { moleBalance, unchecked } = entry.options;
  const atoms = moleBalance || unchecked ? elementsOf(moleBalance ?? entry.name) : undefined;
  if (!moleBalance && !atoms) return undefined;
  const reacting = new Map([...reactingMasters(database, entry)].map(([{ species }, count]) => [species, count]));
  const terms = moleBalance ? statedMasters(database, entry, moleBalance) : reacting;
  const { charge } = splitCharge(entry.name);
  const sameStates = [...terms.keys()].every((species) => reacting.has(species));
  if (sameStates && !imbalance(database, entry, moleBalance ?? entry.name, charge).length) return undefined;

  const lacking = (total: number, of: (species: string) => number): number =>
    [...terms].reduce((rest, [species, count]) => rest - count * of(species), total);
  const lackingAtoms = (element: string): number =>
    lacking(atoms?.get(element) ?? 0, (species) => elementsOf(species)?.get(element) ?? 0);
  const lackingCharge = (): number => lacking(charge, (species) => splitCharge(species).charge);
  accumulate(terms, [["H2O", lackingAtoms("O")]], 1);
  accumulate(terms, [["H+", electrons ? lackingAtoms("H") : lackingCharge()]], 1);
  accumulate(terms, [["e-", -lackingCharge()]], 1);
  return terms;
}
