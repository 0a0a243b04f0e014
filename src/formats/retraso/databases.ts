// The thermodynamic database (master25.dat, or its multi-temperature form) and kinetics.dat.
import { InputError, type Location } from "../../problem/errors.js";
import { NameIndex } from "../../problem/names.js";
import type { RateFactor, ReactionSpec } from "../../problem/system-spec.js";
import { Records } from "./records.js";

/** A file with more unreadable records than this is taken to be no database at all. */
const MOST_FAULTY = 200;

/** A record that could not be read is an error only for a problem that uses it. */
export interface DatabaseRecord<T> {
  name: string;
  at: Location;
  data: T | InputError;
  /** A later record of the same name that says something else. */
  rival?: Location;
}

export interface Reaction {
  stoichiometry: ReactionSpec["stoichiometry"];
  /** One value for each of the database's temperatures. */
  logK: number[];
}

/** What the database says of a species. Each block fills the fields that it has. */
export interface SpeciesData {
  reaction?: Reaction;
  charge?: number;
  ionSize?: number;
  bdot?: number;
  /** g/mol. */
  molarMass?: number;
  molarVolume?: number;
}

export type Block = "primary" | "complexes" | "minerals" | "gases" | "surface";

export interface Database extends Record<Block, DatabaseRecord<SpeciesData>[]> {
  file: string;
  temperatures: number[];
}

export interface KineticData {
  activationEnergy: number;
  threshold: number;
  terms: { k: number; theta: number; eta: number; factors: RateFactor[] }[];
}

function attempt<T>(read: () => T): T | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

const withoutPlaces = (data: unknown): string =>
  JSON.stringify(data, (key, value) => (key === "at" ? undefined : value));

/** The records up to the one named 'null'. Of several with one name, the first holds. */
function readBlock<T>(records: Records, what: string, read: () => T): DatabaseRecord<T>[] {
  const entries = new Map<string, DatabaseRecord<T>>();
  let faulty = 0;
  for (;;) {
    const at = records.start(`the record 'null' that closes ${what}`);
    // Lines of numbers between records are what is left of a faulty one, or coefficients that the original skips.
    if (records.peek()?.value !== undefined) continue;
    const name = records.name("a name");
    if (name.toLowerCase() === "null") return [...entries.values()];
    const data = attempt(read);
    if (data instanceof InputError) {
      if (++faulty > MOST_FAULTY) throw data;
      records.resumeAfter(at);
    }
    const first = entries.get(name);
    if (!first) entries.set(name, { name, at, data });
    else if (!first.rival && withoutPlaces(first.data) !== withoutPlaces(data)) first.rival = at;
  }
}

function readReaction(records: Records, temperatures: number): Reaction {
  const stoichiometry = records.repeat(records.count("the number of species in the reaction", 100), () => ({
    coefficient: records.number("a coefficient"),
    species: records.name("a species"),
    at: records.at,
  }));
  return { stoichiometry, logK: records.repeat(temperatures, () => records.number("a log K")) };
}

function readSolute(records: Records): SpeciesData {
  const [ionSize, charge] = [records.number("an ion size"), records.number("a charge")];
  // The two come together; older files have only a molar mass there, in other units.
  const [bdot, kilograms] = [records.optionalNumber(), records.optionalNumber()];
  if (kilograms === undefined) return { ionSize, charge };
  return { ionSize, charge, bdot, molarMass: kilograms > 0 ? 1000 * kilograms : undefined };
}

export function readDatabase(text: string, file: string): Database {
  const records = new Records(text, file);
  records.start("the list of temperatures");
  records.name("a label");
  const temperatures = records.repeat(records.count("the number of temperatures", 100), () =>
    records.number("a temperature"),
  );
  const reaction = (): Reaction => readReaction(records, temperatures.length);
  return {
    file,
    temperatures,
    primary: readBlock(records, "the primary species", () => readSolute(records)),
    complexes: readBlock(records, "the aqueous complexes", () => ({ reaction: reaction(), ...readSolute(records) })),
    minerals: readBlock(records, "the minerals", () => ({
      molarVolume: records.number("a molar volume") || undefined,
      reaction: reaction(),
    })),
    gases: readBlock(records, "the gases", () => {
      records.repeat(2, () => records.number("one of a gas's two properties"));
      return { reaction: reaction() };
    }),
    surface: readBlock(records, "the surface species", () => ({
      reaction: reaction(),
      charge: records.number("a charge"),
    })),
  };
}

export function readKinetics(text: string, file: string): NameIndex<DatabaseRecord<KineticData>> {
  const records = new Records(text, file);
  records.start("a title");
  const readTerm = (): KineticData["terms"][number] => {
    records.start("a term of a rate law");
    const [k, theta, eta] = ["a rate constant", "θ", "η"].map((what) => records.number(what));
    const factors = records.repeat(records.count("the number of catalysts", 100), () => ({
      species: records.name("a catalyst"),
      value: records.number("its exponent"),
      at: records.at,
    }));
    return { k, theta, eta, factors };
  };
  const entries = readBlock(records, "the rate laws", () => {
    const count = records.count("the number of terms", 100);
    const [activationEnergy, threshold] = [records.number("an activation energy"), records.number("a threshold")];
    return { activationEnergy, threshold, terms: records.repeat(count, readTerm) };
  });
  return new NameIndex(entries, `a mineral in ${file}`, "UNKNOWN_PHASE");
}
