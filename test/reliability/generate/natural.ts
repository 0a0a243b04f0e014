// Systems cut from the built-in databases: some elements, with every species and mineral that they can form.
import { createFiles } from "../../../src/formats/files.js";
import { openBuiltIn } from "../../../src/formats/phreeqc/open.js";
import { resolveSystem } from "../../../src/formats/resolve-system.js";
import type { DatabaseSystemSpec, SolidSolutionSpec, SystemSpec } from "../../../src/index.js";
import type { Random } from "./random.js";

const MAJOR = ["H+", "Na+", "K+", "Mg+2", "Ca+2", "Cl-", "SO4-2"];
const MINOR = "CO3-2 Sr+2 Ba+2 F- H3BO3 PO4-3 H4SiO4 Al+3 Fe+2 Mn+2 NO3- Zn+2 Cd+2 Pb+2 Cu+2 H3AsO4".split(" ");
const SOURCES = {
  rock: { database: "dilute", masters: [...MAJOR, ...MINOR, "Fe+3", "HS-", "NH4+"] },
  redox: { database: "dilute", masters: [...MAJOR, ...MINOR, "e-"] },
  brine: { database: "brine", masters: [...MAJOR, "HCO3-"] },
};
export type Source = keyof typeof SOURCES;

const SOLID_SOLUTIONS = [
  ["Aragonite", "Strontianite"],
  ["Barite", "Celestite"],
  ["Calcite", "Rhodochrosite", "Siderite", "Otavite", "Smithsonite"],
  ["Halite", "Sylvite"],
];

/** A system drawn from a built-in database, written out in full. */
export function draw(
  database: string,
  masters: string[],
  rest: Omit<DatabaseSystemSpec, "database"> = {},
): Promise<SystemSpec> {
  const waters = [{ id: 1, constraints: masters.map((species) => ({ species, value: 0 })) }];
  return resolveSystem({ system: { database: { name: database }, ...rest }, waters }, createFiles({}));
}

async function drawEverything(source: Source): Promise<SystemSpec> {
  const { database, masters } = SOURCES[source];
  const solutes = (await draw(database, masters)).aqueous.species.map(({ name }) => name);
  const phases = [];
  for (const name of (await openBuiltIn(database)).phases.keys()) {
    const alone = await draw(database, masters, { minerals: [{ name }] }).catch(() => undefined);
    if (alone?.aqueous.species.length === solutes.length && !solutes.includes(name)) phases.push({ name });
  }
  const surfaces = [
    { name: "X", model: "cexch" },
    { name: "Hfo", model: "dl" },
  ] as const;
  return draw(database, masters, {
    minerals: phases.filter(({ name }) => !name.endsWith("(g)")),
    gases: phases.filter(({ name }) => name.endsWith("(g)")),
    surfaces: database === "dilute" ? surfaces : [],
  });
}

const everything = new Map<Source, Promise<SystemSpec>>();

/** The system without `removed`, and without all that is made of them. */
function without(spec: SystemSpec, removed: string[]): SystemSpec {
  const gone = new Set(removed);
  for (const { name, stoichiometry } of spec.reactions)
    if (stoichiometry.some((term) => gone.has(term.species))) gone.add(name);
  const keep = <T extends { name: string }>(items: readonly T[]) => items.filter(({ name }) => !gone.has(name));
  return {
    ...spec,
    aqueous: { ...spec.aqueous, species: keep(spec.aqueous.species) },
    minerals: keep(spec.minerals),
    gases: keep(spec.gases),
    surfaces: spec.surfaces.map((one) => ({
      ...one,
      sites: one.sites.map((site) => ({ ...site, species: keep(site.species) })),
    })),
    reactions: keep(spec.reactions),
  };
}

/** Ideal, or a binary from strongly ordered to widely immiscible. */
export function solidSolution(random: Random, members: string[]): SolidSolutionSpec {
  const name = members.join("/");
  if (members.length > 2 || random.chance(0.3)) return { name, members };
  return { name, members, a0: random.between(-3, 5), a1: random.chance(0.5) ? random.between(-1.5, 1.5) : 0 };
}

export async function naturalSystem(random: Random, source: Source): Promise<SystemSpec> {
  if (!everything.has(source)) everything.set(source, drawEverything(source));
  const optional = SOURCES[source].masters.filter((name) => !["H+", "Na+", "Cl-", "e-"].includes(name));
  const kept = source === "brine" || random.chance(0.02) ? optional.length : Math.round(random.decades(2, 14));
  const removed = random.some(optional, optional.length - kept);
  const spec = without(await everything.get(source), removed);
  const groups = SOLID_SOLUTIONS.map((group) => group.filter((name) => spec.minerals.some((one) => one.name === name)));
  return pruned({
    ...spec,
    solidSolutions: groups
      .filter((group) => group.length > 1 && random.chance(0.4))
      .map((group) => solidSolution(random, group)),
    surfaces: spec.surfaces.filter(() => random.chance(0.5)),
    gases: spec.gases.filter(() => random.chance(0.7)),
  });
}

/** Drops the reactions of species that the system no longer lists. */
function pruned(spec: SystemSpec): SystemSpec {
  const sorbed = spec.surfaces.flatMap((surface) => surface.sites.flatMap((site) => site.species));
  const names = new Set([...spec.aqueous.species, ...spec.minerals, ...spec.gases, ...sorbed].map(({ name }) => name));
  return { ...spec, reactions: spec.reactions.filter(({ name }) => names.has(name)) };
}
