// What a column holds, from its header as people write it.
import { ALKALINITY, findAnalyte, findBasis, type Naming, NITRATE_AND_NITRITE } from "./analytes.js";
import { type ConcentrationUnit, normalise, takeUnit } from "./concentration.js";

/** `unit` of a temperature or a density is what the header has besides the name. */
export type Heading =
  | { kind: "pH" }
  | { kind: "temperature" | "density"; unit: string }
  | ({ kind: "analyte"; unit?: ConcentrationUnit; stated?: string } & Naming)
  /** An analyte's name, with words in brackets that are no unit. */
  | { kind: "unclear" }
  | { kind: "other"; words: string[]; unit?: ConcentrationUnit };

const QUALIFIERS = new Set(
  "dissolved diss total tot filtered filt field lab conc concentration aq ion in of value wert water sample".split(" "),
);
const TEMPERATURES = /^(t|temp|temperature?|temperatura|température)$/;
const BRACKETS = /\([^)]*\)|\[[^\]]*\]/g;
/** Tools that tidy headers split these at their capitals. */
const SPLIT_FORMULA = /\b(p h|ca co3|si o2)\b/g;
const MAX_HEADER_LENGTH = 200;

/** The words of a header. A charge or a valence stays with its formula: "Fe (III)" is `feiii`, "Fe+++" `fe3`, and "SO4 2-" `so42`. */
function wordsOf(text: string): string[] {
  return text
    .replace(/([a-z]+)[ (]*(\+{2,})/, (ion, name, signs) =>
      findAnalyte(name + signs.length) ? name + signs.length : ion,
    )
    .replace(/^([^a-z]*[a-z][a-z\d]*)[\s(+^-]+(\d|i{2,3}|v)(?![a-z\d.])/, "$1$2")
    .split(/[^\p{L}\d%‰]+/u)
    .filter((word) => word && !QUALIFIERS.has(word));
}

function condition(text: string): Heading | undefined {
  const [name = "", ...rest] = text.split(/[^\p{L}\d]+/u).filter((word) => word && !QUALIFIERS.has(word));
  const unit = rest.join("").replace(/^deg(rees?)?/, "");
  if (name === "ph" && wordsOf(text.replace(BRACKETS, "")).every((word) => /^(ph|s|u|su|std|units?)$/.test(word))) {
    return { kind: "pH" };
  }
  if (name === "tempc") return { kind: "temperature", unit: "c" };
  if (name === "density") return { kind: "density", unit };
  if (!TEMPERATURES.test(name)) return undefined;
  // A lone T is a temperature only with a temperature's unit, or none.
  return name !== "t" || /^[cfk]?$/.test(unit)
    ? { kind: "temperature", unit: unit.replace("celsius", "c") }
    : undefined;
}

/** Reads a sum, such as "nitrate + nitrite as n". Any other has no one species, and the second name is not its basis. */
function sum([first, second, ...words]: string[]): (Naming & { stated?: string }) | undefined {
  const species = [first, second].map((name) => findAnalyte(name)?.analyte.species[0]);
  const [basis, extra] = words.filter((word) => word !== "as");
  const stated = findBasis(basis ?? "");
  const isRead = NITRATE_AND_NITRITE.states?.every((state) => species.includes(state)) && !extra && (stated || !basis);
  return isRead ? { analyte: NITRATE_AND_NITRITE, stated } : undefined;
}

function isSum(text: string, [first = "", second = ""]: string[]): boolean {
  const [a, b] = [first, second].map((name) => findAnalyte(name)?.analyte);
  return Boolean(a && b && a !== b && second !== "as" && new RegExp(`(?:[+&]|\\b(?:and|plus)) ?${second}`).test(text));
}

/** Reads words such as "nitrate as n", "no3 n" and "bicarbonate alkalinity". */
function analyte([name = "", ...words]: string[]): (Naming & { stated?: string }) | undefined {
  const naming = findAnalyte(name);
  if (!naming) return undefined;
  const isAlkalinity = naming.analyte.species.length === 0 && findAnalyte(words[0] ?? "")?.analyte === ALKALINITY;
  const [basis, extra] = words.slice(isAlkalinity ? 1 : 0).filter((word, i) => i > 0 || word !== "as");
  if (basis === undefined) return { analyte: naming.analyte, basis: isAlkalinity ? undefined : naming.basis };
  const same = findAnalyte(basis);
  const stated = findBasis(basis) ?? (same?.analyte === naming.analyte ? same.basis : undefined);
  return stated && extra === undefined ? { ...naming, stated } : undefined;
}

export function readHeading(header: string): Heading {
  const text = normalise(header.slice(0, MAX_HEADER_LENGTH)).replace(SPLIT_FORMULA, (parts) => parts.replace(" ", ""));
  const { unit, rest } = takeUnit(text);
  const known = condition(text);
  if (known) return known;
  const words = wordsOf(rest).filter((word) => word !== "and" && word !== "plus");
  const summed = isSum(rest, words);
  const named = summed ? sum(words) : analyte(words);
  if (named) return { kind: "analyte", ...named, unit, stated: named.stated ?? unit?.basis };
  if (!summed && analyte(wordsOf(rest.replace(BRACKETS, "")))) return { kind: "unclear" };
  return { kind: "other", words, unit };
}
