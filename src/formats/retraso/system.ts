// A che.inp's lists, joined with the databases beside it into a chemical system.
import { InputError, type Location } from "../../problem/errors.js";
import { checkLimit } from "../../problem/limits.js";
import { NameIndex } from "../../problem/names.js";
import type {
  RateLawSpec,
  ReactionSpec,
  SoluteSpec,
  SorbedSpec,
  SurfaceSpec,
  SystemSpec,
} from "../../problem/system-spec.js";
import { readBeside } from "../files.js";
import type { Reading } from "../reading.js";
import { loadPitzer } from "../xml/pitzer.js";
import {
  type Block,
  type Database,
  type DatabaseRecord,
  type KineticData,
  readDatabase,
  readKinetics,
} from "./databases.js";
import type { Listed, Listing } from "./listing.js";
import { ListedReactions, type Member } from "./reactions.js";

const MANY_TEMPERATURES = ["mastertemp.dat", "master.temp"];

/** The blocks of the database in which each kind of species is sought, in order. */
const BLOCKS: Record<Member["kind"], Block[]> = {
  solute: ["complexes", "primary"],
  sorbed: ["surface", "primary"],
  mineral: ["minerals"],
  gas: ["gases"],
};

async function openBeside(
  names: string[],
  why: string,
  at: Location,
  reading: Reading,
): Promise<{ file: string; text: string }> {
  const found = await readBeside(reading.files, [...names, ...names.map((name) => name.toUpperCase())], at.file);
  if (found) return found;
  throw new InputError("FILE_NOT_FOUND", `${why} needs ${names.join(" or ")}. Put it beside this file.`, at);
}

function dataOf<T>({ name, data, at, rival }: DatabaseRecord<T>, reading: Reading): T {
  if (data instanceof InputError) throw data;
  if (rival) reading.warn(`"${name}" is here and, with other values, on line ${rival.line}. The first is used.`, at);
  return data;
}

/** Every listed species, those of the water first, with h2o among them. */
function lookUp(listing: Listing, database: Database, reading: Reading): Member[] {
  const of = (
    kind: Member["kind"],
    listed: Listed[],
    isPrimary: (entry: Listed) => boolean = () => false,
  ): Member[] => {
    const entries = BLOCKS[kind].flatMap((block) => database[block]);
    if (kind === "solute") entries.push({ name: "h2o", data: {}, at: listing.at });
    const index = new NameIndex(entries, `a ${kind === "sorbed" ? "surface species" : kind} in ${database.file}`);
    return listed.flatMap((species) => {
      const member = reading.attempt(() => {
        const entry = index.get(species.name, species.at);
        return {
          name: species.name,
          at: species.at,
          kind,
          primary: isPrimary(species),
          entry,
          data: dataOf(entry, reading),
        };
      });
      return member ?? [];
    });
  };
  const solutes = [...listing.primary, ...listing.complexes];
  const water = solutes.find(({ name }) => name.toLowerCase() === "h2o") ?? { name: "h2o", at: listing.at };
  const primary = new Set([water, ...listing.primary, ...listing.surfaces.map((surface) => surface.species[0])]);
  return [
    ...of("solute", [...new Set([...solutes, water])], (species) => primary.has(species)),
    ...of(
      "sorbed",
      listing.surfaces.flatMap((surface) => surface.species),
      (species) => primary.has(species),
    ),
    ...of("gas", listing.gases),
    ...of("mineral", listing.minerals),
  ];
}

function solute({ name, data, entry, at }: Member, { model }: Listing, reading: Reading): SoluteSpec {
  if (model === "bdot" && data.bdot === undefined && name.toLowerCase() !== "h2o") {
    reading.add(
      "BAD_RECORD",
      `Activity model 3 needs a b-dot and a molar mass at the end of the record of "${name}".`,
      entry.at,
    );
  }
  const { charge, ionSize, molarMass } = data;
  return { name, charge, ionSize, molarMass, bdot: model === "bdot" ? data.bdot : undefined, at };
}

function sorbed({ name, data, at }: Member, model: SurfaceSpec["model"], hasReaction: boolean): SorbedSpec {
  const primary = !hasReaction || undefined;
  // An exchange species' equivalents follow from its reaction.
  if (model === "cexch")
    return { name, primary, exchangeCharge: (primary && Math.abs(data.charge ?? 0)) || undefined, at };
  const onBeta = data.reaction?.stoichiometry.find(({ species }) => species.toLowerCase() === "xbeta");
  return { name, primary, charge: data.charge, chargeBeta: model === "tl" ? onBeta?.coefficient : undefined, at };
}

function rateLaw(entry: DatabaseRecord<KineticData>, flag: number, reading: Reading): RateLawSpec {
  const { activationEnergy, threshold, terms } = dataOf(entry, reading);
  const { name, at } = entry;
  if (activationEnergy) {
    const detail = `The activation energy of "${name}" is read as ${activationEnergy} kJ/mol. If it is in kcal/mol, multiply it by 4.184.`;
    reading.warn(detail, at);
  }
  if (flag === 3) {
    const signed = (sign: number) =>
      terms.flatMap(({ k, factors }) => (Math.sign(k) === sign ? factors : [])).filter((factor) => factor.value);
    return {
      type: "monod",
      k: threshold,
      monod: signed(1),
      inhibitors: signed(-1),
      nonmonod: signed(0),
      activationEnergy,
      at,
    };
  }
  return {
    type: "lasaga",
    // In the original, a term with η = 0 dissolves its mineral when k is negative.
    terms: terms.map(({ k, theta, eta, factors }) => ({ k: eta === 0 ? -k : k, theta, eta, catalysts: factors })),
    threshold: Math.max(1, threshold),
    areaDependent: flag === 1 ? undefined : false,
    activationEnergy,
    at,
  };
}

async function addRateLaws(listing: Listing, reactions: Map<Member, ReactionSpec>, reading: Reading): Promise<void> {
  const kinetic = listing.minerals.filter(({ flag }) => flag > 0);
  if (!kinetic.length) return;
  const { text, file } = await openBeside(
    ["kinetics.dat"],
    `The kinetic mineral "${kinetic[0].name}"`,
    kinetic[0].at,
    reading,
  );
  const laws = readKinetics(text, file);
  const byListing = new Map([...reactions].map(([member, reaction]) => [member.at, reaction]));
  for (const { name, flag, at } of kinetic) {
    const reaction = byListing.get(at);
    if (reaction) reaction.rateLaw = reading.attempt(() => rateLaw(laws.get(name, at), flag, reading));
  }
}

export async function buildSystem(listing: Listing, reading: Reading): Promise<SystemSpec> {
  const { title, temperature, model, macInnes, at } = listing;
  checkLimit("components", listing.primary.length, at);
  const names = temperature === 25 ? ["master25.dat", ...MANY_TEMPERATURES] : MANY_TEMPERATURES;
  const { text, file } = await openBeside(names, `A system at ${temperature} °C`, at, reading);
  const database = readDatabase(text, file);
  const { temperatures } = database;
  const members = lookUp(listing, database, reading);
  checkLimit("species", members.length, at);
  // With a species missing, the reactions that mention it would each repeat the fault.
  const reactions = reading.errors.length ? new Map() : new ListedReactions(members, temperatures, reading).select();
  await addRateLaws(listing, reactions, reading);
  const of = (kind: Member["kind"]): Member[] => members.filter((member) => member.kind === kind);
  const species = of("solute").map((member) => solute(member, listing, reading));
  const pitzer = model === "pitzer" ? { ...(await loadPitzer(undefined, species, at, reading)), macInnes } : undefined;
  if (pitzer?.parameters.length === 0)
    reading.warn("There is no pitzer.xml here, so the built-in brine's parameters serve.", at);
  return {
    name: title || undefined,
    type: "retraso",
    temperature,
    aqueous: { model, species, pitzer, at },
    minerals: of("mineral").map(({ name, data, at }) => ({ name, molarVolume: data.molarVolume, at })),
    gases: of("gas").map(({ name, at }) => ({ name, at })),
    surfaces: listing.surfaces.map(({ model, species, at }) => {
      const places = new Set(species.map((listed) => listed.at));
      const own = of("sorbed").filter((member) => places.has(member.at));
      return {
        name: species[0].name,
        model,
        sites: [{ species: own.map((member) => sorbed(member, model, reactions.has(member))), at }],
        at,
      };
    }),
    reactions: [...reactions.values()],
    primary: listing.primary.map(({ name }) => name).filter((name) => name.toLowerCase() !== "h2o"),
    range: { source: file.replace(/.*[\\/]/, ""), temperature: [Math.min(...temperatures), Math.max(...temperatures)] },
    at,
  };
}
