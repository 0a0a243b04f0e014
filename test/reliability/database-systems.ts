// Systems cut from the built-in databases: some elements, with every species and mineral that they can form.
import { createFiles } from "../../src/formats/files.js";
import { openBuiltIn } from "../../src/formats/phreeqc/open.js";
import { resolveSystem } from "../../src/formats/resolve-system.js";
import type { DatabaseSystemSpec, SolidSolutionSpec, SystemSpec } from "../../src/index.js";

const MAJOR = ["H+", "Na+", "K+", "Mg+2", "Ca+2", "Cl-", "SO4-2"];
const MINOR = "CO3-2 Sr+2 Ba+2 F- H3BO3 PO4-3 H4SiO4 Al+3 Fe+2 Mn+2 NO3- Zn+2 Cd+2 Pb+2 Cu+2 H3AsO4".split(" ");
export const SOURCES = {
  rock: { database: "dilute", masters: [...MAJOR, ...MINOR, "Fe+3", "HS-", "NH4+"] },
  redox: { database: "dilute", masters: [...MAJOR, ...MINOR, "e-"] },
  brine: { database: "brine", masters: [...MAJOR, "HCO3-"] },
};
export type Source = keyof typeof SOURCES;

/** A part of a built-in database: the master species that it keeps, and the names of its surfaces and gases. */
export interface Selection {
  source: Source;
  masters: string[];
  solidSolutions?: SolidSolutionSpec[];
  /** All that the master species can form, unless they are listed. */
  surfaces?: string[];
  gases?: string[];
}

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

/** Drops the reactions of species that the system no longer lists. */
function pruned(spec: SystemSpec): SystemSpec {
  const sorbed = spec.surfaces.flatMap((surface) => surface.sites.flatMap((site) => site.species));
  const names = new Set([...spec.aqueous.species, ...spec.minerals, ...spec.gases, ...sorbed].map(({ name }) => name));
  return { ...spec, reactions: spec.reactions.filter(({ name }) => names.has(name)) };
}

export async function selectSystem({
  source,
  masters,
  solidSolutions,
  surfaces,
  gases,
}: Selection): Promise<SystemSpec> {
  if (!everything.has(source)) everything.set(source, drawEverything(source));
  const removed = SOURCES[source].masters.filter((name) => !masters.includes(name));
  const spec = without(await everything.get(source), removed);
  return pruned({
    ...spec,
    // Without volumes, a bubble's pressure does not act on log K. Problems under pressure have a generator of their own.
    aqueous: { ...spec.aqueous, species: spec.aqueous.species.map((one) => ({ ...one, vm: undefined })) },
    solidSolutions,
    surfaces: spec.surfaces.filter(({ name }) => surfaces?.includes(name) ?? true),
    gases: spec.gases.filter(({ name }) => gases?.includes(name) ?? true).map((one) => ({ ...one, pairs: undefined })),
  });
}
