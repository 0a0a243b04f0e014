// Says which redox couples react, why the others do not, and what would let them.
import type { Redox, RedoxState } from "./types.js";

type Couples = Omit<Redox, "summary">;

/** Why an element's states do not react, and the change to the input that lets them. */
export interface Separation {
  cause: string;
  remedy: string;
}

const MAX_LISTED_WATERS = 4;

export function listed(items: readonly (string | number)[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");
}

function watersOf(ids: readonly number[]): string {
  const more = ids.length - MAX_LISTED_WATERS;
  const shown = more > 1 ? [...ids.slice(0, MAX_LISTED_WATERS), `${more} more`] : ids;
  return `${ids.length > 1 ? "waters" : "water"} ${listed(shown)}`;
}

const naming = (ids: readonly number[], what: string): string =>
  `${watersOf(ids)} ${ids.length > 1 ? "name" : "names"} ${what}`;

/** Species that the same waters name are told together. */
function whoNames(species: readonly { name: string; waters: readonly number[] }[]): string {
  const alike = (waters: readonly number[]) => species.filter((other) => other.waters.join() === waters.join());
  const clauses = species.map(({ waters }) => naming(waters, listed(alike(waters).map(({ name }) => name))));
  return [...new Set(clauses)].join(", and ");
}

const statesOf = ({ states }: Couples, element: string): RedoxState[] =>
  states.filter((state) => state.element === element && state.species);

/** The species by which waters let electrons pass, each with those waters. */
function carriers(redox: Couples): { name: string; waters: readonly number[] }[] {
  const gases = redox.states.filter(({ solvent, element }) => !solvent && statesOf(redox, element).some(isSolvent));
  return [{ name: "e-", waters: redox.peWaters }, ...gases].filter(({ waters }) => waters.length);
}

const isSolvent = ({ solvent }: RedoxState): boolean => solvent;

/** Oxygen or hydrogen, in a water that names another carrier of electrons too. */
function twoCarriers(redox: Couples, gas: RedoxState): Separation | undefined {
  const beside = ({ waters }: { waters: readonly number[] }) => gas.waters.filter((id) => waters.includes(id));
  const others = carriers(redox).filter((other) => other !== gas && beside(other).length);
  if (!others.length) return undefined;
  const [ids, names] = [[...new Set(others.flatMap(beside))], listed(others.map(({ name }) => name))];
  return {
    cause: naming(ids, `${names} as well as ${gas.name}`),
    remedy: `take ${names} out of ${watersOf(ids)}, so that ${gas.name} sets the pe`,
  };
}

/** The state that most waters name is the one to keep. */
function twoStates(states: readonly RedoxState[]): Separation | undefined {
  const named = states.filter(({ waters }) => waters.length).sort((a, b) => b.waters.length - a.waters.length);
  if (named.length < 2) return undefined;
  const [kept, ...others] = named;
  const removals = listed(others.map(({ namedAs, waters }) => `${namedAs} out of ${watersOf(waters)}`));
  return {
    cause: whoNames(named.map(({ namedAs = "", waters }) => ({ name: namedAs, waters }))),
    remedy: `take ${removals}, count it in the total of ${kept.namedAs}, and let the water's pe or O2 divide that total`,
  };
}

const NO_ELECTRONS: Separation = {
  cause: "no water names e-, O2 or H2",
  remedy: "name O2 in a water, with a total of 0 if it has none",
};

const BY_A_REACTION: Separation = {
  cause: "a kinetic reaction names both",
  remedy: "add a kinetic reaction between them",
};

export function separation(redox: Couples, element: string): Separation {
  const states = statesOf(redox, element);
  if (redox.stated) return BY_A_REACTION;
  const gas = states.some(isSolvent) ? states.find(({ solvent }) => !solvent) : undefined;
  const named = gas ? twoCarriers(redox, gas) : twoStates(states);
  if (redox.electrons) return named ?? BY_A_REACTION;
  if (!named) return NO_ELECTRONS;
  return { cause: `${NO_ELECTRONS.cause}, and ${named.cause}`, remedy: `${NO_ELECTRONS.remedy}; then ${named.remedy}` };
}

/** The remedies of several separations, after the one that serves for all those that the waters cause. */
export function remedyFor(separations: readonly Separation[], remedies: readonly string[]): string {
  const outright = separations.includes(BY_A_REACTION) ? "" : 'give the chemical system redox="equilibrium"; or else ';
  return outright + remedies.join("; and ");
}

/** An element's states, in the groups that are at equilibrium. */
function groupsOf(redox: Couples, element: string): string[][] {
  const states = statesOf(redox, element);
  const groups = [...new Set(states.map(({ group }) => group))];
  return groups.map((group) => states.filter((state) => state.group === group).map(({ name }) => name));
}

export function describeRedox(redox: Couples): string[] {
  const elements = [...new Set(redox.states.map(({ element }) => element))];
  const groups = elements.map((element) => groupsOf(redox, element));
  const apart = elements.flatMap((element, k) => {
    if (groups[k].length < 2) return [];
    const slow = statesOf(redox, element).some(({ kinetic }) => kinetic);
    const named = statesOf(redox, element).flatMap(({ name, decoupled }) => (decoupled ? name : []));
    const cause = named.length ? `the system decouples ${listed(named)}` : separation(redox, element).cause;
    const why = slow ? "which only kinetic reactions join" : `because ${cause}`;
    return [`Held apart: ${listed(groups[k].map((names) => names.join("/")))}, ${why}.`];
  });
  if (!redox.electrons) {
    const kept = redox.states.filter(({ species, solvent }) => species && !solvent);
    const names = listed(kept.map(({ name, namedAs }) => namedAs ?? name));
    const opening = `No electrons pass, because ${NO_ELECTRONS.cause}: nothing oxidises or reduces ${names} at equilibrium.`;
    return kept.length ? [opening, ...apart] : [];
  }
  const reacting = groups.flat().filter((names) => names.length > 1);
  return [
    `Electrons pass, because ${redox.stated ? 'the system has redox="equilibrium"' : whoNames(carriers(redox))}.`,
    ...(reacting.length ? [`At equilibrium: ${reacting.map((names) => names.join("/")).join(", ")}.`] : []),
    ...apart,
  ];
}
