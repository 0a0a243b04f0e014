// Reads the lines of a keyword block by a table of its options.

import type { KeywordBlock } from "../../formats/phreeqc/blocks.js";
import { firstWord } from "../../formats/phreeqc/statements.js";
import { type Faults, suggest } from "../../problem/errors.js";
import { quote } from "../../thermo/source.js";
import { inputSyntax, type Warn, Words } from "./words.js";

/** Where a reader puts what is wrong with its input. */
export interface Notes {
  readonly faults: Faults;
  readonly warn: Warn;
}

/** Reads what follows an option's name. An input error that it throws is kept, and reading goes on with the next line. */
export type LineReader = (words: Words) => void;

/** An option whose values may go on over the next lines. */
export interface ListOption {
  readonly list: LineReader;
}

/**
 * A key holds the names of one option in lower case, with spaces between them. Without its dash an option must be
 * written in full. With it, the first name in the table that starts with the letters given is meant.
 */
export type OptionTable = Readonly<Record<string, LineReader | ListOption>>;

/** `data` reads the lines that are no option, whole: a concentration, a phase, or a line of BASIC. */
export function readOptions(block: KeywordBlock, table: OptionTable, notes: Notes, data?: LineReader): void {
  const options = Object.entries(table).flatMap(([names, option]) =>
    names.split(" ").map((name) => ({ name, option })),
  );
  const unknown = (word: string, words: Words): never => {
    const hint = options.length
      ? suggest(
          word,
          options.map(({ name }) => `-${name}`),
        )
      : "Remove it.";
    throw inputSyntax(`${quote(word)} is not an option of ${block.keyword.toUpperCase()}. ${hint}`, words.line);
  };
  let list: LineReader | undefined;
  for (const line of block.statements) {
    const word = firstWord(line.text);
    const dashed = /^-[a-z]/i.test(word);
    const given = (dashed ? word.slice(1) : word).toLowerCase();
    const option = options.find(({ name }) => (dashed ? name.startsWith(given) : name === given))?.option;
    if (option) list = typeof option === "function" ? undefined : option.list;
    const read = typeof option === "function" ? option : dashed && !option ? undefined : (list ?? data);
    const words = new Words(line, option ? line.text.slice(word.length) : line.text, notes.warn);
    notes.faults.attempt(() => (read ? read(words) : unknown(word, words)));
  }
}

/** For an option that has no bearing here. */
export const ignored: LineReader = () => {};

/** Reads each line of a block that has no options. */
export function readLines(block: KeywordBlock, notes: Notes, read: LineReader): void {
  for (const line of block.statements) notes.faults.attempt(() => read(new Words(line, line.text, notes.warn)));
}

/** A value that a reader is still filling in. */
export type Draft<T> = { -readonly [key in keyof T]: T[key] };
