// <chemicalsystem>, written out or drawn from a database, with the files that it includes.

import { InputError } from "../../problem/errors.js";
import { SOLID_SOLUTION } from "../../problem/input/phases.js";
import {
  DATABASE_SYSTEM,
  type DatabaseSystemSpec,
  DRAWN_MINERAL,
  RANGE,
  SYSTEM,
  type SystemSpec,
} from "../../problem/input/system.js";
import { checkLimit } from "../../problem/limits.js";
import { readText } from "../files.js";
import type { Reading } from "../reading.js";
import { foreign, readDeclared, readMembers, ruleOf, writeDeclared } from "./declared.js";
import { decodeRoot, flag, number, quantity, type Read, refuse, required, tag, text } from "./grammar.js";
import { element, group, type Markup } from "./markup.js";
import {
  PHASE_RULE,
  readAqueous,
  readGases,
  readSolid,
  readSurface,
  SURFACE_RULE,
  writePhases,
  writeSurface,
} from "./phases.js";
import { RATE_LAW_RULE, readRateLaw, writeRateLaw } from "./rate-laws.js";
import { REACTION_RULE, readReaction, writeReaction } from "./reactions.js";
import { parseXml } from "./tree.js";

const SYSTEMS = [SYSTEM, DATABASE_SYSTEM];
const NAMED = tag({ name: required(text) });
const MINERAL_RULE = ruleOf(
  [DRAWN_MINERAL],
  { name: required(text) },
  { reactionratelaw: RATE_LAW_RULE },
  { single: ["reactionratelaw"] },
);
const RANGE_RULE = ruleOf(
  [RANGE],
  { from: quantity("temperature"), to: quantity("temperature") },
  { trace: NAMED, caution: tag({ message: required(text) }) },
);

export const SYSTEM_RULE = ruleOf(
  SYSTEMS,
  // Settings of the original's solver, which ours does not need.
  { writeinfo: flag, isoterm: flag, tolunknr: number, tolresnr: number, deltasatmin: number },
  {
    file: NAMED,
    database: tag({ name: text, file: text }),
    mineral: MINERAL_RULE,
    solidsolution: ruleOf([SOLID_SOLUTION], {}, { mineral: MINERAL_RULE }),
    phase: PHASE_RULE,
    surface: SURFACE_RULE,
    reaction: REACTION_RULE,
    primary: tag({}, { species: NAMED }),
    range: RANGE_RULE,
  },
  { groups: { phases: "phase", surfaces: "surface", reactions: "reaction" }, single: ["range"] },
);

type System = Read<typeof SYSTEM_RULE>;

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
    const inner = await include(
      decodeRoot(root, "chemicalsystem", SYSTEM_RULE, reading),
      [...chain, file],
      seen,
      reading,
    );
    const children = Object.entries(joined.children).map(([tag, own]) => [
      tag,
      [...inner.children[tag as keyof System["children"]], ...own],
    ]);
    joined = { ...inner, ...joined, at: inner.at, children: Object.fromEntries(children) };
  }
  return joined;
}

function common({ children }: System, reading: Reading): Pick<SystemSpec, "primary" | "reactions" | "solidSolutions"> {
  const primary = children.primary.flatMap((node) => node.children.species.map((species) => species.name));
  return {
    primary: primary.length ? primary : undefined,
    reactions: children.reaction.map((reaction) => readReaction(reaction, reading)),
    solidSolutions: children.solidsolution.map((node) => ({
      ...readDeclared(SOLID_SOLUTION, node, reading),
      members: node.children.mineral.map((member) => member.name),
    })),
  };
}

function fromDatabase(system: System, reading: Reading): DatabaseSystemSpec {
  const { database, mineral, solidsolution, surface, phase, range } = system.children;
  const where = "beside a <database>, which supplies it";
  refuse({ phase, range, ...foreign(DATABASE_SYSTEM, SYSTEMS, system) }, where, system.at, reading);
  refuse({ database: database.slice(1) }, "beside another one", system.at, reading);
  const { name, file, at } = database[0];
  if (!name === !file)
    reading.add("MISSING_ATTRIBUTE", '<database> needs either file="…" or a built-in\'s name="…".', at);
  const listed = new Set(mineral.map((entry) => entry.name));
  const members = solidsolution
    .flatMap((solution) => solution.children.mineral)
    .filter((member) => !listed.has(member.name));
  return {
    ...readDeclared(DATABASE_SYSTEM, system, reading),
    ...common(system, reading),
    database: file ? { file, at } : { name: name ?? "", at },
    minerals: [...mineral, ...members].map((entry) => ({
      ...readDeclared(DRAWN_MINERAL, entry, reading),
      rateLaw: entry.children.reactionratelaw.map((law) => readRateLaw(law, reading))[0],
    })),
    surfaces: surface.map((entry) => {
      refuse({ site: entry.children.site }, where, entry.at, reading);
      const { sites: _, ...drawn } = readSurface(entry, reading);
      return drawn;
    }),
  };
}

function readRange(range: Read<typeof RANGE_RULE>, reading: Reading): SystemSpec["range"] {
  const { from, to, children } = range;
  return {
    ...readMembers(RANGE, range, reading),
    temperature: from === undefined && to === undefined ? undefined : [from ?? 0, to ?? 300],
    traceOnly: children.trace.length ? children.trace.map(({ name }) => name) : undefined,
    cautions: children.caution.length ? children.caution.map(({ message }) => message) : undefined,
  };
}

async function writtenOut(system: System, reading: Reading): Promise<SystemSpec> {
  const { mineral, solidsolution, phase, surface, range } = system.children;
  const of = (type: string): typeof phase => phase.filter((entry) => entry.type === type);
  const [aqueous, second] = of("aqueous");
  if (!aqueous) {
    const detail = 'The chemical system needs a <database>, a <file>, or a <phase type="aqueous"> of its own.';
    throw new InputError("MISSING_TAG", detail, system.at);
  }
  if (second) reading.add("REPEATED_TAG", "A system has one aqueous phase. Join the two.", second.at);
  const drawn = { mineral, ...foreign(SYSTEM, SYSTEMS, system) };
  refuse(drawn, "in a system without a <database>; write it as a <phase>", system.at, reading);
  for (const member of solidsolution.flatMap((entry) => entry.children.mineral)) {
    const { name: _, ...given } = Object.fromEntries(
      DRAWN_MINERAL.attributes.map(({ xml }) => [xml, Reflect.get(member, xml)]),
    );
    refuse({ ...given, ...member.children }, "here, where a member is only named", member.at, reading);
  }
  const solids = of("mineral").map((entry) => readSolid(entry, reading));
  const { solidSolutions = [], ...shared } = common(system, reading);
  return {
    ...readDeclared(SYSTEM, system, reading),
    ...shared,
    aqueous: await readAqueous(aqueous, reading),
    minerals: solids.flatMap((solid) => solid.minerals),
    solidSolutions: [...solids.flatMap((solid) => solid.solutions), ...solidSolutions],
    gases: of("gas").flatMap((entry) => readGases(entry, reading)),
    surfaces: surface.map((entry) => readSurface(entry, reading)),
    range: range.map((node) => readRange(node, reading))[0],
  };
}

export async function readSystem(outer: System, reading: Reading): Promise<SystemSpec | DatabaseSystemSpec> {
  const { file } = outer.at;
  // The name by which a <file> beside it would reach this file.
  const chain = outer.children.file.length ? [reading.files.resolve(file.split(/[\\/]/).pop() ?? "", file)] : [];
  const system = await include(outer, chain, [], reading);
  return system.children.database.length ? fromDatabase(system, reading) : writtenOut(system, reading);
}

function named(name: string, names: readonly string[] = []): Markup {
  return names.map((value) => element(name, { name: value }));
}

function writeRange(range: NonNullable<SystemSpec["range"]>): Markup {
  return writeDeclared(RANGE, range, {
    temperature: { from: range.temperature?.[0], to: range.temperature?.[1] },
    traceOnly: named("trace", range.traceOnly),
    cautions: range.cautions?.map((message) => element("caution", { message })),
  });
}

export function writeSystem(system: SystemSpec | DatabaseSystemSpec): Markup {
  const primary = group("primary", named("species", system.primary));
  const last = [
    system.solidSolutions?.map((spec) =>
      writeDeclared(SOLID_SOLUTION, spec, { members: named("mineral", spec.members) }),
    ),
    group("reactions", system.reactions?.map(writeReaction)),
  ];
  const surfaces = system.surfaces?.map(writeSurface);
  if (!("database" in system)) {
    const parts = [system.range && writeRange(system.range), writePhases(system), group("surfaces", surfaces)];
    return writeDeclared(SYSTEM, system, { primary }, parts, last);
  }
  const database = element(
    "database",
    "file" in system.database ? { file: system.database.file } : { name: system.database.name },
  );
  const minerals = system.minerals?.map((spec) =>
    writeDeclared(DRAWN_MINERAL, spec, { rateLaw: writeRateLaw(spec.rateLaw) }),
  );
  return writeDeclared(DATABASE_SYSTEM, system, { primary, database, minerals, surfaces }, last);
}
