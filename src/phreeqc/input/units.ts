// The units of concentration, amount and time that PHREEQC's input accepts.
import type { ConcentrationUnit } from "../model/definitions.js";
import type { Words } from "./words.js";

const PREFIXES: Readonly<Record<string, number>> = { "": 1, m: 1e-3, milli: 1e-3, u: 1e-6, micro: 1e-6 };
const PARTS_PER: Readonly<Record<string, string>> = { ppt: "g/kgs", ppm: "mg/kgs", ppb: "ug/kgs" };
const UNIT = /^(|m|milli|u|micro)(?:(mol)(?:es?)?|(g)(?:rams?)?|(eq)(?:uiv(?:alents?)?)?)\/(l|kgs|kgw|kgh)/;

export const DEFAULT_UNIT: ConcentrationUnit = { prefix: 1e-3, amount: "mol", per: "kgw" };

/** Such as `mg/L`, `ppm`, `mmol/kgw` or `milliequivalents/liter`. */
export function concentrationUnit(word: string): ConcentrationUnit | undefined {
  const found = UNIT.exec(word.toLowerCase().replace(/^pp[tmb]/, (parts) => PARTS_PER[parts]));
  if (!found) return undefined;
  const [, prefix, mol, g, , per] = found;
  return {
    prefix: PREFIXES[prefix],
    amount: mol ? "mol" : g ? "g" : "eq",
    per: per === "l" ? "L" : per === "kgs" ? "kgs" : "kgw",
  };
}

/** Takes a unit if one comes next. `mg/kg water` is one unit in two words. */
export function optionalUnit(words: Words): ConcentrationUnit | undefined {
  const word = words.peek() ?? "";
  const split = /\/kg$/i.test(word);
  const unit = concentrationUnit(split ? word + words.peek(1) : word);
  if (unit) words.next();
  if (unit && split) words.next();
  return unit;
}

const SECONDS: Readonly<Record<string, number>> = { s: 1, m: 60, h: 3600, d: 86_400, y: 365.25 * 86_400 };

/** The seconds in a unit of time, of which only the first letter counts. */
export function secondsIn(word: string, words: Words): number {
  const seconds = SECONDS[word[0].toLowerCase()];
  if (!seconds) words.warn(`"${word}" is not a unit of time, so the time is in seconds. Use s, min, h, day or year.`);
  else if (/^m(?!in|$)/i.test(word)) words.warn(`"${word}" is read as minutes.`);
  return seconds ?? 1;
}

/** A number with an optional unit, in seconds. */
export function readTime(words: Words): number {
  const value = words.number("a time");
  return /^[a-z]/i.test(words.peek() ?? "") ? value * secondsIn(words.word("a unit"), words) : value;
}
