// The fields of a _RAW or _MODIFY block, and how a table of them is read from text and written as text.
import type { KeywordBlock } from "../../formats/phreeqc/blocks.js";
import { firstWord } from "../../formats/phreeqc/statements.js";
import { InputError, type Location, suggest } from "../../problem/errors.js";
import type { Database } from "../../thermo/database.js";
import { place, quote } from "../../thermo/source.js";
import { general } from "../basic/printf.js";
import type { Elements } from "../chemistry/elements.js";
import type { Notes } from "../input/options.js";
import { append, inputSyntax, type Warn, Words } from "../input/words.js";

/** An `amount` is a number that is not negative, and a `table` has a name and a number on each line. */
interface Types {
  number: number;
  amount: number;
  flag: boolean;
  word: string;
  list: readonly number[];
  table: ReadonlyMap<string, number>;
}

/**
 * A key holds the names of one option, of which the first is written. A nested layout is that of named parts, such as
 * components. PHREEQC's working values are passed over: one that it requires is given as the number to write.
 */
export interface Layout {
  readonly [names: string]: keyof Types | "unused" | number | Layout;
}

type FirstName<Names> = Names extends `${infer First} ${string}` ? First : Names;

/** What a block says. */
export type Fields<L> = {
  readonly [K in keyof L as L[K] extends number | "unused" ? never : FirstName<K>]?: L[K] extends keyof Types
    ? Types[L[K]]
    : readonly Part<L[K]>[];
};

export type Part<L> = Fields<L> & { readonly name: string; readonly at?: Location };

/** What gives the names in a block their meaning. */
export interface Terms {
  readonly elements: Elements;
  readonly database: Database;
}

export interface Reading extends Terms {
  readonly at: Location;
  readonly warn: Warn;
}

/** One kind of entity as a block. */
export interface Format<Entity, L extends Layout> {
  readonly layout: L;
  write(entity: Entity, terms: Terms): Fields<L>;
  /** `old` is what a _MODIFY block changes. */
  read(given: Fields<L>, old: Entity | undefined, reading: Reading): Entity;
}

const FIGURES = 15;

/** The block, or one of its parts, while it is being read. */
interface Level {
  readonly layout: Layout;
  readonly values: Record<string, unknown>;
}

/** The option of that name, or else with a dash the first that starts with it. */
function optionOf(layout: Layout, word: string): string | undefined {
  const given = word.replace(/^-/, "").toLowerCase();
  const find = (test: (name: string) => boolean): string | undefined =>
    Object.keys(layout).find((names) => names.toLowerCase().split(" ").some(test));
  return find((name) => name === given) ?? (word[0] === "-" ? find((name) => name.startsWith(given)) : undefined);
}

/** Reads an option's own line, and returns what reads the lines under it. */
function readOption(levels: Level[], names: string, words: Words): ((words: Words) => void) | undefined {
  const { layout, values } = levels[levels.length - 1];
  const [type, key] = [layout[names], firstWord(names)];
  let more: ((words: Words) => void) | undefined;
  if (typeof type === "object") {
    const part = { name: words.word("a name"), at: words.at };
    values[key] ??= [];
    append(values[key] as object[], [part], words.at);
    levels.push({ layout: type, values: part });
  } else if (type === "number") values[key] = words.number();
  else if (type === "amount") values[key] = words.notNegative("a number");
  else if (type === "word") values[key] = words.word("a name");
  else if (type === "flag") values[key] = words.choice({ 0: false, 1: true, f: false, t: true }, "0 or 1");
  else if (type === "list") {
    values[key] ??= [];
    more = (line) => {
      append(values[key] as number[], line.numbers(), line.at);
      if (!line.done) line.lacks("a number");
    };
  } else if (type === "table") {
    values[key] ??= new Map();
    more = (line) => {
      while (!line.done) (values[key] as Map<string, number>).set(line.word("a name"), line.number());
    };
  } else more = () => {};
  more?.(words);
  return more;
}

/** An option belongs to the innermost part that has it, and ends the parts within that. */
export function readFields<L extends Layout>(block: KeywordBlock, layout: L, notes: Notes): Fields<L> {
  const levels: Level[] = [{ layout, values: {} }];
  let more: ((words: Words) => void) | undefined;
  for (const line of block.statements) {
    const word = firstWord(line.text);
    const dashed = /^-[a-z]/i.test(word);
    // Under a table, `P` is phosphorus.
    const named = dashed || !more || (word.length > 1 && !/^[A-Z][a-z]$/.test(word));
    const depth = named ? levels.findLastIndex((level) => optionOf(level.layout, word)) : -1;
    notes.faults.attempt(() => {
      if (depth < 0 && !dashed && more) return more(new Words(line, line.text, notes.warn));
      more = undefined;
      if (depth < 0) {
        const known = levels.flatMap((level) => Object.keys(level.layout).map((names) => `-${firstWord(names)}`));
        const detail = `${quote(word)} is not an option of ${block.keyword.toUpperCase()} here. ${suggest(word, known)}`;
        throw inputSyntax(detail, place(line));
      }
      levels.length = depth + 1;
      const words = new Words(line, line.text.slice(word.length), notes.warn);
      more = readOption(levels, optionOf(levels[depth].layout, word) as string, words);
    });
  }
  return levels[0].values as Fields<L>;
}

export function writeLine(indent: string, name: string, value: string | number | boolean = ""): string {
  const text = typeof value === "string" ? value : general(Number(value), 0, FIGURES);
  return `${`${indent}${name.padEnd(25)} ${text}`.trimEnd()}\n`;
}

export function writeFields(layout: Layout, fields: object, indent: string = "  "): string {
  const inner = `${indent}  `;
  const lines = Object.entries(layout).flatMap(([names, type]) => {
    const key = firstWord(names);
    const value = typeof type === "number" ? type : (fields as Record<string, unknown>)[key];
    const head = (text?: string | number): string => writeLine(indent, `-${key}`, text);
    if (value === undefined || type === "unused") return [];
    if (typeof type === "object")
      return (value as { name: string }[]).map((part) => head(part.name) + writeFields(type, part, inner));
    if (type === "list")
      return [head(), ...(value as number[]).map((one) => writeLine(inner, general(one, 0, FIGURES)))];
    if (type === "table") return [head(), ...Array.from(value as Types["table"], (row) => writeLine(inner, ...row))];
    return [head(value as string | number)];
  });
  return lines.join("");
}

/** `what` cannot be read from a block. */
export function unreadable(what: string, remedy: string, at: Location | undefined): never {
  throw new InputError("UNSUPPORTED", `In a _RAW or _MODIFY block, ${what} is not supported. ${remedy}`, at);
}

/** A value that a _RAW block must give. */
export function required<T>(value: T | undefined, option: string, at: Location | undefined): T {
  if (value !== undefined) return value;
  throw new InputError(
    "INPUT_SYNTAX",
    `-${option} is missing here. A _RAW block, or a new component, must give it.`,
    at,
  );
}

/** The items with each of `parts` in the place of the one of its name, in any letter case, or else at the end. */
export function withParts<T extends { readonly name: string }, P extends { readonly name: string }>(
  items: readonly T[] | undefined,
  parts: readonly P[] | undefined,
  change: (part: P, old: T | undefined) => T,
): T[] {
  const byName = new Map(items?.map((item) => [item.name.toLowerCase(), item]));
  for (const part of parts ?? [])
    byName.set(part.name.toLowerCase(), change(part, byName.get(part.name.toLowerCase())));
  return [...byName.values()];
}
