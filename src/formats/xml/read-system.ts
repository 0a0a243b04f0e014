import { InputError } from "../../problem/errors.js";
import { checkLimit } from "../../problem/limits.js";
import type { DatabaseSystemSpec, SolidSolutionSpec, SystemSpec } from "../../problem/system-spec.js";
import { readText } from "../files.js";
import type { Reading } from "../reading.js";
import { decodeRoot, type Read, refuse } from "./grammar.js";
import { readAqueous, readGases, readSolid, readSurface } from "./read-phases.js";
import { readRateLaw, readReaction } from "./read-reactions.js";
import { type MINERAL, SYSTEM } from "./system-vocabulary.js";
import { parseXml } from "./tree.js";

type System = Read<typeof SYSTEM>;
type DrawnMineral = NonNullable<DatabaseSystemSpec["minerals"]>[number];

/** `system` joined with what its `<file>` tags hold. Of an attribute given twice, the outer one wins. */
async function include(system: System, chain: string[], seen: string[], reading: Reading): Promise<System> {
  let joined = system;
  for (const { name, at } of system.children.file) {
    if (!name) continue;
    const file = reading.files.resolve(name, at.file);
    if (chain.includes(file)) {
      const detail = `This file includes itself: ${[...chain, file].join(" → ")}. Remove one <file>.`;
      throw new InputError("INCLUDE_CYCLE", detail, at);
    }
    checkLimit("includes", seen.push(file), at);
    const root = parseXml(await readText(reading.files, file, at), file);
    const inner = await include(decodeRoot(root, "chemicalsystem", SYSTEM, reading), [...chain, file], seen, reading);
    const children = Object.entries(joined.children).map(([tag, own]) => [
      tag,
      [...inner.children[tag as keyof System["children"]], ...own],
    ]);
    joined = { ...inner, ...joined, at: inner.at, children: Object.fromEntries(children) };
  }
  return joined;
}

function common(system: System, reading: Reading): Omit<DatabaseSystemSpec, "database"> {
  const { name, type, components, temp, children, at } = system;
  const primary = children.primary.flatMap((group) => group.children.species.map((species) => species.name));
  const reactions = children.reaction.map((reaction) => readReaction(reaction, reading));
  return { name, type, components, temperature: temp, primary: primary.length ? primary : undefined, reactions, at };
}

function solidSolutions({ children }: System): SolidSolutionSpec[] {
  return children.solidsolution.map(({ name, a0, a1, children, at }) => {
    return { name, members: children.mineral.map((member) => member.name), a0, a1, at };
  });
}

function drawnMineral(
  { name, molvol, molweight, inert, children, at }: Read<typeof MINERAL>,
  reading: Reading,
): DrawnMineral {
  const rateLaw = children.reactionratelaw.map((law) => readRateLaw(law, reading))[0];
  return { name, molarVolume: molvol, molarMass: molweight, inert, rateLaw, at };
}

function fromDatabase(system: System, reading: Reading): DatabaseSystemSpec {
  const { database, mineral, solidsolution, gas, surface, phase, range } = system.children;
  const where = "beside a <database>, which supplies it";
  refuse({ phase, range, conventions: system.conventions }, where, system.at, reading);
  refuse({ database: database.slice(1) }, "beside another one", system.at, reading);
  const { name, file, at } = database[0];
  if (!name === !file)
    reading.add("MISSING_ATTRIBUTE", '<database> needs either file="…" or a built-in\'s name="…".', at);
  const listed = new Set(mineral.map((entry) => entry.name));
  const members = solidsolution
    .flatMap((solution) => solution.children.mineral)
    .filter((member) => !listed.has(member.name));
  return {
    ...common(system, reading),
    database: file ? { file, at } : { name: name ?? "", at },
    minerals: [...mineral, ...members].map((entry) => drawnMineral(entry, reading)),
    solidSolutions: solidSolutions(system),
    gases: gas.map(({ name, at }) => ({ name, at })),
    surfaces: surface.map((entry) => {
      refuse({ site: entry.children.site }, where, entry.at, reading);
      const { sites: _, ...drawn } = readSurface(entry, reading);
      return drawn;
    }),
  };
}

async function writtenOut(system: System, reading: Reading): Promise<SystemSpec> {
  const { mineral, solidsolution, gas, phase, surface, range } = system.children;
  const of = (type: string): typeof phase => phase.filter((entry) => entry.type === type);
  const [aqueous, second] = of("aqueous");
  if (!aqueous) {
    const detail = 'The chemical system needs a <database>, a <file>, or a <phase type="aqueous"> of its own.';
    throw new InputError("MISSING_TAG", detail, system.at);
  }
  if (second) reading.add("REPEATED_TAG", "A system has one aqueous phase. Join the two.", second.at);
  refuse({ mineral, gas }, "in a system without a <database>; write it as a <phase>", system.at, reading);
  for (const { molvol, molweight, inert, children, at } of solidsolution.flatMap((entry) => entry.children.mineral)) {
    refuse({ molvol, molweight, inert, ...children }, "here, where a member is only named", at, reading);
  }
  const solids = of("mineral").map((entry) => readSolid(entry, reading));
  return {
    ...common(system, reading),
    conventions: system.conventions,
    aqueous: await readAqueous(aqueous, reading),
    minerals: solids.flatMap((solid) => solid.minerals),
    solidSolutions: [...solids.flatMap((solid) => solid.solutions), ...solidSolutions(system)],
    gases: of("gas").flatMap((entry) => readGases(entry, reading)),
    surfaces: surface.map((entry) => readSurface(entry, reading)),
    range: range.map(({ source, from, to, ionicstrength, children }) => ({
      source,
      temperature: from === undefined && to === undefined ? undefined : ([from ?? 0, to ?? 300] as const),
      ionicStrength: ionicstrength,
      traceOnly: children.trace.length ? children.trace.map(({ name }) => name) : undefined,
      cautions: children.caution.length ? children.caution.map(({ message }) => message) : undefined,
    }))[0],
  };
}

export async function readSystem(outer: System, reading: Reading): Promise<SystemSpec | DatabaseSystemSpec> {
  const { file } = outer.at;
  // The name by which a <file> beside it would reach this file.
  const chain = outer.children.file.length ? [reading.files.resolve(file.split(/[\\/]/).pop() ?? "", file)] : [];
  const system = await include(outer, chain, [], reading);
  return system.children.database.length ? fromDatabase(system, reading) : writtenOut(system, reading);
}
