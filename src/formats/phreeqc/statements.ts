// The statements of a PHREEQC-format file: their words, numbers and options.
import { caution, quote, type Statement, syntaxError } from "../../thermo/source.js";

/** The warning for a statement that holds a number such as 0.23d1, if this one does. */
export function fortranExponent(at: Statement): string[] {
  const word = /\s([+-]?[\d.]+d[+-]?0*[1-9]\d*)(?!\S)/i.exec(at.text)?.[1];
  return word ? [caution(`${word} is read with its exponent; PHREEQC stops reading at the "d".`, at)] : [];
}

export function firstWord(text: string): string {
  const end = text.search(/\s/);
  return end < 0 ? text : text.slice(0, end);
}

export function words(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;

export function isNumber(word: string): boolean {
  return NUMBER.test(word);
}

export function number(word: string | undefined, at: Statement): number {
  if (word === undefined) throw syntaxError(`${quote(at.text)} lacks a number.`, at);
  const value = isNumber(word) ? Number(word.replace(/d/i, "e")) : Number.NaN;
  if (Number.isFinite(value)) return value;
  throw syntaxError(`${quote(word)} in ${quote(at.text)} is not a number. Write it as in -1.25e-3.`, at);
}

/**
 * The first numbers among `parts`: at least one, and at most `most`. What follows them is a remark, as in PHREEQC, but a
 * word that only begins like a number is a fault.
 */
export function leadingNumbers(parts: readonly string[], most: number, at: Statement): number[] {
  // A sign, or a second decimal point, starts the next number.
  const apart = parts.flatMap((part) => part.split(/(?<=[\d.])(?=[+-])|(?<=\.\d+)(?=\.\d)/)).slice(0, most);
  const remark = apart.findIndex((part, k) => k > 0 && !/^[+-]?\.?\d/.test(part));
  return [apart[0], ...apart.slice(1, remark < 0 ? most : remark)].map((part) => number(part, at));
}

/** The option that a lower-case word names: in full, or after a dash by its first letters. */
export function findOption<T extends string>(word: string, options: readonly T[]): T | undefined {
  if (!word.startsWith("-")) return options.find((option) => option === word);
  const start = word.slice(1);
  return start ? options.find((option) => option.startsWith(start)) : undefined;
}
