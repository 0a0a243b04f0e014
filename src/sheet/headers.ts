// What a column holds, from its header as people write it.
import { ALKALINITY, findAnalyte, findBasis, type Naming, NITRATE_AND_NITRITE } from "./analytes.js";
import { type ConcentrationUnit, normalise, takeUnit } from "./concentration.js";
import { headerOfCode } from "./usgs-codes.js";

/** `unit` of a temperature or a density is what the header has besides the name. */
export type Heading =
  | { kind: "pH" }
  | { kind: "temperature" | "density"; unit: string }
  | ({ kind: "analyte"; unit?: ConcentrationUnit; stated?: string } & Naming)
  /** An analyte's name, with words in brackets that are no unit. */
  | { kind: "unclear" }
  | { kind: "other"; words: string[]; unit?: ConcentrationUnit };

const RARE_QUALIFIERS = "unfiltered recoverable soluble laboratory insitu situ ortho".split(" ");
const QUALIFIERS = new Set([
  ..."dissolved diss total tot filtered filt field lab conc concentration aq ion in of value wert water sample".split(
    " ",
  ),
  ...RARE_QUALIFIERS,
]);
/** Phrases of agencies and laboratories, and the plain name of each. */
const PHRASES: [RegExp, string][] = [
  [/inorganic nitrogen \((nitrate and nitrite)\)/, "$1"],
  [/ammonia (and|\+) ammonium|ammonia \(nh3 \+ nh4\+\)|ammoniacal/, "ammonium"],
  // Under this name a mass is of nitrogen, unless it says otherwise.
  [/^nitrogen, (?=nitr[ai]te|ammoni)(?=.*\bas )/, ""],
  [/^nitrogen, (nitrate (?:\+|plus|and) nitrite|nitr[ai]te|ammoni(?:a|um))/, "$1 as n"],
  [/acid neutrali[sz]ing capacity( \(anc\))?/, "alkalinity"],
  [/^alkalinity, (bicarbonate|carbonate|hydroxide)/, "$1 alkalinity"],
  [/^h\+ ?\(ph\)$/, "ph"],
  [/standard units/, "su"],
  [/(nox|(nitrate|no3) ?[/-] ?(nitrite|no2))(?=-n\b|.*\bas n\b)/, "nitrate + nitrite"],
  [/hydrogen sul(f|ph)ide/, "h2s"],
  [/inorganic carbon( \([dt]ic\))?/, "dic"],
  [/(ferrous|ferric) iron|\b(?:iron|fe),? (ferrous|ferric)/, "$1$2"],
  [/^([cns]) ?\(\+?(\d)\)/, "$1state$2"],
  [/^([ns]) ?\(-(\d)\)/, "$1stateminus$2"],
];
const TEMPERATURES = /^(t|temp|temperature?|temperatura|température)$/;
const PH_WORDS = /^(ph|s|u|su|std|units?)$/;
const BRACKETS = /\([^)]*\)|\[[^\]]*\]/g;
/** Tools that tidy headers split these at their capitals. */
const SPLIT_FORMULA = /\b(p h|ca co3|si o2)\b/g;
const MAX_HEADER_LENGTH = 200;

/** The words of a header. A charge or a valence stays with its formula: "Fe (III)" is `feiii`, "Fe+++" `fe3`, and "SO4 2-" `so42`. */
export function wordsOf(text: string): string[] {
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
  const unit = rest.join("").replace(/^(deg(rees?)?|o(?=[cf]$))/, "");
  if (name === "ph" && wordsOf(text.replace(BRACKETS, "")).every((word) => PH_WORDS.test(word))) {
    return { kind: "pH" };
  }
  if (name === "tempc") return { kind: "temperature", unit: "c" };
  if (name === "density") return { kind: "density", unit };
  if (!TEMPERATURES.test(name) || rest.includes("air")) return undefined;
  // A lone T is a temperature only with a temperature's unit, or none.
  return name !== "t" || /^[cfk]?$/.test(unit)
    ? { kind: "temperature", unit: unit.replace("celsius", "c").replace("fahrenheit", "f") }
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
  const rest = words.slice(isAlkalinity ? 1 : 0);
  if (rest.every((word, i) => i === 0 && word === "as")) {
    return { analyte: naming.analyte, basis: isAlkalinity ? undefined : naming.basis };
  }
  const basisOf = (word: string): string | undefined => {
    const same = findAnalyte(word);
    const isOwn = same?.analyte === naming.analyte || word === naming.analyte.element.toLowerCase();
    return findBasis(word) ?? (isOwn ? same?.basis : undefined);
  };
  const stated = basisOf(rest[rest.length - 1]);
  // Before "as", the name or the basis may come once more: "Nitrate (NO3) as N", "Ammonia-nitrogen as N".
  const [first, second] = rest;
  const isRepeat =
    rest.length === 3 &&
    second === "as" &&
    (basisOf(first) === stated || findAnalyte(first)?.analyte === naming.analyte);
  const length = isRepeat ? 3 : first === "as" ? 2 : 1;
  return stated && rest.length === length ? { ...naming, stated } : undefined;
}

/** A header in lower case, with plain names for codes and phrases. */
export function plainHeader(header: string): string {
  const text = normalise(headerOfCode(header) ?? header.slice(0, MAX_HEADER_LENGTH));
  const joined = text
    .replace(SPLIT_FORMULA, (parts) => parts.replace(" ", ""))
    .replace(/^(field|lab)(?=ph$)|(?<=^ph)(field|lab)$/, " $& ");
  return PHRASES.reduce((plain, [phrase, name]) => plain.replace(phrase, name), joined);
}

/**
 * Orders the columns that measure one thing, lowest first: dissolved before total, and the field before the laboratory.
 * For what changes in the bottle, such as pH and alkalinity, the place comes first.
 */
export function preference(header: string, changes: boolean): number {
  const words = plainHeader(header).split(/[^\p{L}\d]+/u);
  const order = (first: RegExp, last: RegExp): number =>
    words.some((word) => first.test(word)) ? 0 : words.some((word) => last.test(word)) ? 2 : 1;
  const fraction = order(/^(diss(olved)?|filt(ered)?|soluble)$/, /^(tot(al)?|unfiltered|recoverable)$/);
  const place = order(/^(field|(in)?situ)$/, /^lab(oratory)?$/);
  return changes ? 3 * place + fraction : 3 * fraction + place;
}

/** Whether a header gives a common name or a symbol directly, without a code, a phrase, a rare word or a rare valence. */
export function isCommonHeader(header: string): boolean {
  const text = normalise(header.slice(0, MAX_HEADER_LENGTH));
  const isRare = text.split(/[^\p{L}\d]+/u).some((word) => RARE_QUALIFIERS.includes(word));
  if (isRare || plainHeader(header).replaceAll(" ", "") !== text.replaceAll(" ", "")) return false;
  const words = wordsOf(takeUnit(text).rest).filter((word) => findAnalyte(word)?.analyte !== ALKALINITY);
  const heading = readHeading(header);
  if (heading.kind === "other") return Boolean(heading.unit) && /^[a-z]{1,2}$/.test(words.join(" "));
  return heading.kind !== "analyte" || (words.length <= 3 && !/^(mn|manganese|arsenic)(3|iii|5|v)$/.test(words[0]));
}

export function isKnown(header: string): boolean {
  return readHeading(header).kind !== "other";
}

/** Whether two headers are the same but for case and spacing. */
export function sameHeader(a: string, b: string): boolean {
  return normalise(a).trim() === normalise(b).trim();
}

export function readHeading(header: string): Heading {
  const text = plainHeader(header);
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
