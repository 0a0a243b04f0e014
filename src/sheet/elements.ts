// The elements and valence states that only a database can tell: U, Se(IV), "Chromium, hexavalent".
import type { Database } from "../thermo/database.js";
import type { Master } from "../thermo/masters.js";
import type { Analyte } from "./analytes.js";
import { takeUnit } from "./concentration.js";
import { plainHeader, wordsOf } from "./headers.js";

const SYMBOLS = new Map(
  `antimony sb|beryllium be|caesium cs|cesium cs|chromium cr|cobalt co|copper cu|gold au|iodide i|iodine i|manganese mn|
  mercury hg|molybdenum mo|radium ra|rubidium rb|selenium se|silver ag|thallium tl|thorium th|tin sn|titanium ti|
  tungsten w|uranium u|vanadium v`
    .split("|")
    .map((pair) => pair.trim().split(" ") as [string, string]),
);
const ROMAN = ["0", "i", "ii", "iii", "iv", "v", "vi", "vii"];
const NAMED_VALENCES: Record<string, number> = { trivalent: 3, hexavalent: 6 };
/** As in "u(vi)", "se(-2)", "cr+++", "cr6+" and "cr_vi". A bare digit needs a space, since "co2" is no cobalt. */
const VALENCE =
  /(?<=^[^(]*?[a-z])(?: ?\(\+?(-?(?:\d|[iv]+))\+?\)|[ _-]([iv]+)(?![a-z\d])| ?(\+{2,})| ?\+(\d)(?!\d)| ?(\d)\+|(?<=cr|se)(\d)(?![a-z\d]))/;
/** The valence that takes the rest of a total, where the element's first state is measured. */
const SECOND_VALENCE: Record<string, number> = { U: 4, Cr: 3, Se: 4, V: 4, Sb: 3, I: 5 };

function valenceOf(text: string): { valence?: number; rest: string } {
  const named = /\b(tri|hexa)valent\b/.exec(text)?.[0];
  if (named) return { valence: NAMED_VALENCES[named], rest: text.replace(named, " ") };
  const match = VALENCE.exec(text);
  const written = match?.slice(1).find(Boolean);
  if (!match || !written) return { rest: text };
  const digits = written.replace("-", "");
  const size = digits.startsWith("+") ? digits.length : ROMAN.includes(digits) ? ROMAN.indexOf(digits) : Number(digits);
  return { valence: written.startsWith("-") ? -size : size, rest: text.replace(VALENCE, " ") };
}

/** The master species of the redox state that a species belongs to. */
function masterOf(database: Database, species: string, element: string): string | undefined {
  const entry = database.solutes.get(species);
  const terms = entry ? [...database.inMasters(entry).terms.keys()] : [];
  return terms.find((term) => database.masters.get(term)?.element === element);
}

/** One species for each redox state of an element: those of `first` that the database has, then its other masters. */
export function statesOf(database: Database, element: string, first: readonly string[]): string[] {
  const masters = [...database.masters.values()].filter((master) => master.element === element);
  const byMaster = new Map<string | undefined, string>();
  for (const species of [...first, ...masters.map((master) => master.species)]) {
    const master = masterOf(database, species, element);
    if (master && !byMaster.has(master)) byMaster.set(master, species);
  }
  return [...byMaster.values()];
}

/** The redox states among which a measured total of the element is shared, in the order in which they take the rest. */
export function usualStates(database: Database, element: string, species: string): string[] {
  const second = database.masterRows.get(`${element}(${SECOND_VALENCE[element]})`)?.species;
  return statesOf(database, element, second ? [species, second] : [species]).slice(0, 2);
}

/**
 * The element of the database that a header names, whole or in one valence state. A state that the database lacks has a
 * species that it does not know.
 */
export function elementAnalyte(
  header: string,
  database: Database,
): { analyte: Analyte; label: string; isState: boolean } | undefined {
  const { valence, rest } = valenceOf(takeUnit(plainHeader(header)).rest);
  const [name = "", ...others] = wordsOf(rest);
  const symbol = SYMBOLS.get(name) ?? name;
  if (/^[hoecns]$/.test(symbol) || others.some((word) => word !== "as" && word !== symbol)) return undefined;
  const isPrimary = ({ element, species }: Master): boolean =>
    element.toLowerCase() === symbol && Boolean(database.solutes.get(species)?.isIdentity);
  const primary = [...database.masters.values()].find(isPrimary);
  if (!primary) return undefined;
  const { element } = primary;
  const label = valence === undefined ? element : `${element}(${valence})`;
  const isPlainIon = primary.species === `${element}+${valence}`;
  const species = valence === undefined || isPlainIon ? primary.species : database.masterRows.get(label)?.species;
  const analyte = { element, formula: element, species: [species ?? label], charge: 0 };
  return { analyte, label, isState: valence !== undefined };
}
