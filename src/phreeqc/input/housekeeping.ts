// The keywords that pick, keep, mix, copy and drop numbered entities: USE, SAVE, MIX, COPY, DELETE and RUN_CELLS.

import type { KeywordBlock } from "../../formats/phreeqc/blocks.js";
import { keywordOf } from "../../formats/phreeqc/blocks.js";
import type { Located } from "../../problem/errors.js";
import { place } from "../../thermo/source.js";
import { KINDS, type Kind, kindOf } from "./kinds.js";
import { type Draft, type ListOption, type Notes, readLines, readOptions } from "./options.js";
import { readTime } from "./units.js";
import { append, type Range, type Words } from "./words.js";

/** The fraction of each numbered entity. */
export interface Mixture extends Located {
  readonly fractions: ReadonlyMap<number, number>;
}

export interface Copy {
  readonly kinds: readonly Kind[];
  readonly from: number;
  readonly to: Range;
}

/** Without ranges, all of the kind. */
export type Deletion = ReadonlyMap<Kind, readonly Range[]>;

export interface CellRun extends Located {
  readonly cells: readonly Range[];
  /** s. */
  readonly startTime?: number;
  readonly timeStep?: number;
}

function readKind(words: Words, what: string, allowed: readonly Kind[] = KINDS): Kind {
  const kind = kindOf(keywordOf({ text: words.peek() ?? "" }));
  if (!kind || !allowed.includes(kind)) return words.lacks(what);
  words.next();
  return kind;
}

function readRange(words: Words): Range {
  const range = words.skipToNumber().optionalRange();
  if (!range) words.warn("No number is given, so 1 is taken.");
  return range ?? { first: 1, last: 1 };
}

/** The number is left out for `none`. */
export function readUse(words: Words): { kind: Kind; number?: number } {
  const kind = readKind(words, "a keyword such as solution or equilibrium_phases");
  if (/^n/i.test(words.peek() ?? "")) return { kind };
  const { first, last } = readRange(words);
  if (last !== first) words.warn(`USE takes one number, so only ${first} is used.`);
  return { kind, number: first };
}

export function readSave(words: Words): { kind: Kind; range: Range } {
  const what = "solution, equilibrium_phases, exchange, surface, gas_phase or solid_solutions";
  const kind = readKind(words, what, ["solution", "phases", "exchange", "surface", "gas", "solidSolutions"]);
  const { first, last } = readRange(words);
  return { kind, range: { first, last: Math.max(first, last) } };
}

export function readCopy(words: Words): Copy {
  const whole = /^cell/i.test(words.peek() ?? "") && words.next();
  const kinds = whole ? KINDS : [readKind(words, "cell, or a keyword such as solution,")];
  const from = words.integer("the number to copy");
  return { kinds, from, to: words.optionalRange() ?? words.lacks("the number or range to copy it to") };
}

export function readMixture(block: KeywordBlock, notes: Notes): Mixture {
  const fractions = new Map<number, number>();
  readLines(block, notes, (words) => {
    const number = words.integer("a number to mix");
    fractions.set(number, (fractions.get(number) ?? 0) + words.number("a fraction"));
    if (words.optionalNumber() !== undefined) words.warn("Only one number and one fraction count on each line.");
  });
  const at = place(block.heading);
  if (!block.statements.length)
    notes.faults.add("INPUT_SYNTAX", `${block.keyword.toUpperCase()} needs a line with a number and a fraction.`, at);
  return { fractions, at };
}

export function readDeletion(block: KeywordBlock, notes: Notes): Deletion {
  const deletion = new Map<Kind, Range[]>();
  const of = (...kinds: readonly Kind[]): ListOption => ({
    list: (words) => {
      const ranges = words.ranges();
      for (const kind of kinds) deletion.set(kind, append(deletion.get(kind) ?? [], ranges, words.at));
    },
  });
  const options = {
    solution: of("solution"),
    "pp_assemblage equilibrium_phases": of("phases"),
    exchange: of("exchange"),
    surface: of("surface"),
    "ss_assemblage solid_solution solid_solutions": of("solidSolutions"),
    gas_phase: of("gas"),
    kinetics: of("kinetics"),
    mix: of("mix"),
    reaction: of("reaction"),
    "temperature reaction_temperature": of("temperature"),
    "pressure reaction_pressure": of("pressure"),
    "cell cells": of(...KINDS),
    all: () => {
      for (const kind of KINDS) deletion.set(kind, []);
    },
  };
  readOptions(block, options, notes);
  return deletion;
}

export function readCellRun(block: KeywordBlock, notes: Notes): CellRun {
  const cells: Range[] = [];
  const run: Draft<CellRun> = { cells, at: place(block.heading) };
  const options = {
    "cell cells": {
      list: (words: Words) => {
        append(cells, words.ranges(), words.at);
      },
    },
    start_time: (words: Words) => {
      run.startTime = readTime(words);
    },
    "time_step time_steps step steps": (words: Words) => {
      run.timeStep = readTime(words);
    },
  };
  readOptions(block, options, notes);
  return run;
}
