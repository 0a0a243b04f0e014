// A random chemical system of a database. PHREEQC says which species and phases its elements form.
import type { Random } from "../../test/reliability/generate/random.js";
import { type Catalog, type Component, type Contents, contentsOf, type Element } from "./catalog.js";
import type { Peer } from "./peer.js";
import { inconstantGammas, wrongGammas } from "./wrong-gammas.js";

/**
 * - `redox`: totals by element, with every couple at equilibrium.
 * - `stable`: no electrons, and only elements that stay in one valence state.
 * - `states`: totals by valence state. These waters do not react, for PHREEQC would bring the states to equilibrium.
 */
export type Family = "redox" | "stable" | "states";

export interface System {
  catalog: Catalog;
  family: Family;
  electrons: boolean;
  components: Component[];
  /** What PHREEQC forms. Without electrons, whatever depends on the pe is left out. */
  solutes: string[];
  sorbed: string[];
  /** Species to which PHREEQC gives an activity coefficient that breaks the Debye-Hückel limiting law. */
  wrongGammas: string[];
  /** Phases whose saturation indices are compared. */
  indices: string[];
  minerals: string[];
  gases: string[];
  solidSolution?: { members: string[]; a0?: number; a1?: number };
  exchanger?: string;
  surface?: { name: string; sites: string[]; model: "dl" | "none" };
}

/** The elements that can make a water salty. */
export const MAJOR = ["Na", "K", "Ca", "Mg", "Cl", "S"];
const COMMON = [...MAJOR, "C", "Fe", "Si", "Al"];
/** Gases that dissolve sparingly. The others are compared by their indices alone. */
const SPARING_GAS = /^(CO2|O2|N2|H2|CH4|H2S|Ar|He|Ntg|Mtg|Oxg|Hdg|H2Sg)\(g\)$/;
/** Minerals that mix. PHREEQC seldom converges on a solid solution of unrelated ones. */
const MIXING = [
  /^(Calcite|Aragonite|Magnesite|Siderite|Rhodochrosite|Strontianite|Witherite|Otavite|Smithsonite|Cerr?ussite)$/i,
  /^(Anhydrite|Barite|Celestite|Anglesite)$/i,
  /^(Halite|Sylvite)$/i,
  /^(Gibbsite|Goethite|Diaspore)$/i,
];
const MOST_INDICES = 60;

function chooseElements(random: Random, elements: readonly Element[]): Element[] {
  const share = random.pick([0.3, 0.6, 0.9]);
  const common = elements.filter(({ label }) => COMMON.includes(label) && random.chance(share));
  const others = elements.filter(({ label }) => !COMMON.includes(label));
  const chosen = [...common, ...random.some(others, random.integer(0, 5))];
  return chosen.length ? chosen : random.some(elements, 2);
}

function chooseComponents(random: Random, catalog: Catalog, family: Family, electrons: boolean): Component[] {
  const elements = catalog.elements.filter(({ stable }) => family !== "stable" || stable);
  return chooseElements(random, elements).flatMap((element): Component[] => {
    const { states, stable } = element;
    if (states.length < 2) return [element];
    if (family === "stable") return stable ? [stable] : [];
    // Any state's species may stand for the element.
    if (family === "redox")
      return [random.chance(0.7) ? element : { ...element, species: random.pick(states).species }];
    // With electrons, cheproo would form the states that are not named, where PHREEQC leaves them out.
    return electrons ? states : random.some(states, random.integer(1, 3));
  });
}

function probe(system: Pick<System, "components" | "exchanger" | "surface">, pe: number): string {
  const { components, exchanger, surface } = system;
  return [
    `SOLUTION 1; units mol/kgw; pe ${pe}`,
    ...components.map(({ label }) => `${label} 1e-6`),
    ...(exchanger ? [`EXCHANGE 1; -equilibrate 1; ${exchanger} 1e-3`] : []),
    ...(surface ? ["SURFACE 1; -equilibrate 1; -no_edl", ...surface.sites.map((site) => `${site} 1e-3 1 1`)] : []),
  ].join("\n");
}

/** The contents of an exchanger with each valence state of its system's elements in turn, once they have reacted. */
async function reactedStates(
  peer: Peer,
  catalog: Catalog,
  components: Component[],
  exchanger: string,
): Promise<Contents[]> {
  const found: Contents[] = [];
  for (const { element, states } of catalog.elements) {
    if (!components.some((one) => one.element === element)) continue;
    for (const state of states) {
      const given = components.map((one) => (one.element === element ? state : one));
      const start = `PRINT; -selected_output false\n${probe({ components: given, exchanger }, 4)}\nEND`;
      const reaction = "PRINT; -selected_output true\nUSE solution 1; USE exchange 1\nEND";
      found.push(await contentsOf(peer, catalog.file, `${start}\n${reaction}`));
    }
  }
  return found;
}

/** The names whose values are the same at two pe's. */
function unmoved(kind: keyof Contents, first: Contents, second: Contents): string[] {
  const isSame = (a: number, b = Number.NaN): boolean =>
    kind === "phases" ? Math.abs(a - b) < 1e-3 : Math.abs(a - b) <= 1e-2 * a;
  return [...first[kind]].filter(([name, value]) => isSame(value, second[kind].get(name))).map(([name]) => name);
}

function chooseSolidSolution(random: Random, minerals: readonly string[]): System["solidSolution"] {
  const groups = MIXING.map((pattern) => minerals.filter((name) => pattern.test(name)));
  const group = random.some(groups).find(({ length }) => length > 1);
  if (!group || !random.chance(0.4)) return undefined;
  if (random.chance(0.5)) return { members: random.some(group, random.integer(2, 3)) };
  const round = (value: number): number => Number(value.toFixed(2));
  return { members: random.some(group, 2), a0: round(random.between(-2, 3)), a1: round(random.between(-0.5, 0.5)) };
}

export async function randomSystem(random: Random, peer: Peer, catalog: Catalog): Promise<System> {
  const hasRedox = ["O2", "H2"].every((name) => catalog.waterSpecies.includes(name));
  const family = hasRedox ? random.pick<Family>(["redox", "redox", "stable", "stable", "states"]) : "stable";
  const electrons = family === "redox" || (family === "states" && random.chance(0.5));
  const components = chooseComponents(random, catalog, family, electrons);
  const reacts = family !== "states";
  const hasCation = components.some(({ label }) => ["Na", "K", "Ca", "Mg"].includes(label));
  const exchanger = reacts && hasCation && random.chance(0.4) ? random.some(catalog.exchangers, 1)[0] : undefined;
  const [surface] = random
    .some([...catalog.surfaces], reacts && random.chance(0.4) ? 1 : 0)
    .map(([name, sites]) => ({ name, sites, model: random.pick(["dl", "dl", "none"] as const) }));

  const at = (pe: number): Promise<Contents> =>
    contentsOf(peer, catalog.file, probe({ components, exchanger, surface }, pe));
  const contents = await at(4);
  const other = electrons ? contents : await at(5);
  const [solutes, exchanged, complexed, phases] = (["aq", "ex", "surf", "phases"] as const).map((kind) =>
    unmoved(kind, contents, other).sort(),
  );
  // PHREEQC does not list a sorbed species of a state that is all but absent at that pe, such as NH4X.
  const extremes = electrons && (exchanger || surface) ? [await at(-6), await at(13)] : [];
  const sorbedElsewhere = extremes.flatMap(({ ex, surf }) => [...ex.keys(), ...surf.keys()]);
  // Within one valence state PHREEQC may still form species by the pe, as it does llnl.dat's polysulfides. A system
  // without electrons cannot state that problem, so another is drawn.
  const byPe = [...contents.aq.keys()].some((name) => !solutes.includes(name) && !catalog.waterSpecies.includes(name));
  if (byPe && hasRedox) return randomSystem(random, peer, catalog);
  const reacted = electrons && exchanger ? await reactedStates(peer, catalog, components, exchanger) : [];
  const solids = reacts ? phases.filter((name) => !/\(g\)$/i.test(name)) : [];
  const solidSolution = chooseSolidSolution(random, solids);
  const pure = solids.filter((name) => !solidSolution?.members.includes(name));
  const minerals = random.some(pure, random.integer(0, 6));
  const sparing = reacts ? phases.filter((name) => SPARING_GAS.test(name)) : [];
  const gases = random.some(sparing, random.integer(0, 3));
  const reacting = [...minerals, ...gases, ...(solidSolution?.members ?? [])];
  return {
    catalog,
    family,
    electrons,
    components,
    solutes,
    sorbed: [...new Set([...exchanged, ...complexed, ...sorbedElsewhere])],
    wrongGammas: [
      ...new Set([...wrongGammas(contents, exchanger), ...inconstantGammas([contents, ...extremes, ...reacted])]),
    ],
    indices: [...new Set([...reacting, ...random.some(phases, MOST_INDICES)])],
    minerals,
    gases,
    solidSolution,
    exchanger,
    surface,
  };
}
