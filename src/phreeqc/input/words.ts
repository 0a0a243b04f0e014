// Reads the words and numbers of a line from left to right.

import type { KeywordBlock } from "../../formats/phreeqc/blocks.js";
import { isNumber } from "../../formats/phreeqc/statements.js";
import { InputError, type Location } from "../../problem/errors.js";
import { checkLimit } from "../../problem/limits.js";
import type { Statement } from "../../thermo/source.js";
import { place, quote } from "../../thermo/source.js";

/** The numbers from `first` to `last`. */
export interface Range {
  readonly first: number;
  readonly last: number;
}

export function inputSyntax(detail: string, at: Location): InputError {
  return new InputError("INPUT_SYNTAX", detail, place(at));
}

const LEADING_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?/i;
const RANGE = /^(-?\d+)(?:-(-?\d+))?/;

/** The number that a word starts with, as in `25C` or `1.5,`: PHREEQC reads no further. */
export function leadingNumber(word: string | undefined): number | undefined {
  const found = word && LEADING_NUMBER.exec(word);
  const value = found ? Number(found[0].replace(/d/i, "e")) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** Takes the warnings of a reader. */
export type Warn = (detail: string, at: Location) => void;

export class Words {
  private position = 0;
  private readonly spans: RegExpExecArray[];

  /** `text` is the part of `line` to read. */
  constructor(
    readonly line: Statement,
    private readonly text: string = line.text,
    private readonly onWarning?: Warn,
  ) {
    this.spans = [...text.matchAll(/\S+/g)];
  }

  get at(): Location {
    return place(this.line);
  }

  get done(): boolean {
    return this.position >= this.spans.length;
  }

  peek(ahead: number = 0): string | undefined {
    return this.spans[this.position + ahead]?.[0];
  }

  warn(detail: string): void {
    this.onWarning?.(detail, this.at);
  }

  next(): string | undefined {
    return this.spans[this.position++]?.[0];
  }

  /** The next word, which must be there. `what` names it, as in "the name of a phase". */
  word(what: string): string {
    return this.next() ?? this.lacks(what);
  }

  /** All the words that are left. */
  all(): string[] {
    const left = this.spans.slice(this.position).map((span) => span[0]);
    this.position = this.spans.length;
    return left;
  }

  /** What is left of the line, with the spaces within it. */
  rest(): string {
    const left = this.done ? "" : this.text.slice(this.spans[this.position].index).trim();
    this.position = this.spans.length;
    return left;
  }

  /** The next word if it is a number; otherwise that word stays. */
  optionalNumber(): number | undefined {
    const word = this.peek();
    const value = leadingNumber(word);
    if (word === undefined || value === undefined) return undefined;
    if (!isNumber(word.replace(/,$/, ""))) this.warn(`${quote(word)} is read as ${value}.`);
    this.position++;
    return value;
  }

  number(what: string = "a number"): number {
    return this.optionalNumber() ?? this.lacks(what);
  }

  positive(what: string): number {
    const value = leadingNumber(this.peek());
    return value !== undefined && value > 0 ? this.number() : this.lacks(`${what} above 0`);
  }

  notNegative(what: string): number {
    return (leadingNumber(this.peek()) ?? -1) >= 0 ? this.number() : this.lacks(`${what} of 0 or more`);
  }

  /** The value whose key the next word starts with, in any letter case. `what` lists the choices in full. */
  choice<T>(choices: Readonly<Record<string, T>>, what: string): T {
    const word = this.peek()?.toLowerCase() ?? "";
    const key = Object.keys(choices).find((start) => word.startsWith(start)) ?? this.lacks(what);
    this.position++;
    return choices[key];
  }

  /** Passes over words such as those of "with solution", up to a number. */
  skipToNumber(): this {
    while (!this.done && leadingNumber(this.peek()) === undefined) this.position++;
    return this;
  }

  /** A whole number. As in PHREEQC, it ends at its first other character: `1e3` is 1. */
  integer(what: string = "a whole number"): number {
    const word = this.peek() ?? "";
    const value = Number.parseInt(word, 10);
    if (!Number.isSafeInteger(value)) return this.lacks(what);
    if (value !== Number(word)) this.warn(`${quote(word)} is read as ${value}. Write ${what} in digits.`);
    this.position++;
    return value;
  }

  /** The numbers that come next, where `3*0.5` stands for three of 0.5. */
  numbers(): number[] {
    const values: number[] = [];
    for (;;) {
      while (this.peek() === ",") this.position++;
      const [, times, repeated] = /^(\d+)\*(.*)$/.exec(this.peek() ?? "") ?? [];
      const value = times ? leadingNumber(repeated) : this.optionalNumber();
      if (value === undefined) return times ? this.lacks("a count and a number, as in 3*0.5,") : values;
      if (times) this.position++;
      const count = times ? Number(times) : 1;
      checkLimit("listLength", values.length + count, this.at);
      for (let i = 0; i < count; i++) values.push(value);
    }
  }

  /** True unless the next word starts with an F; `absent` if there is none. */
  flag(absent: boolean = true): boolean {
    const word = this.next();
    return word === undefined ? absent : !/^f/i.test(word);
  }

  /** The next word if it is a number such as `3` or a range such as `1-5`. */
  optionalRange(): Range | undefined {
    const [, first, last = first] = RANGE.exec(this.peek() ?? "") ?? [];
    if (first === undefined) return undefined;
    this.position++;
    const range = { first: Number(first), last: Number(last) };
    checkLimit("entityNumber", Math.max(Math.abs(range.first), Math.abs(range.last)), this.at);
    checkLimit("listLength", Math.abs(range.last - range.first), this.at);
    return range;
  }

  /** All that is left, as numbers and ranges, or if `partly` up to the first other word. A range may run either way. */
  ranges(partly: boolean = false): Range[] {
    const ranges: Range[] = [];
    while (!this.done) {
      if (partly && !RANGE.test(this.peek() ?? "")) {
        this.warn(`${quote(this.rest())} is no number or range, and is left out.`);
        break;
      }
      const { first, last } = this.optionalRange() ?? this.lacks("a number or a range such as 1-5");
      ranges.push({ first: Math.min(first, last), last: Math.max(first, last) });
    }
    return ranges;
  }

  /** Throws, saying what should have come next. */
  lacks(what: string): never {
    const found = this.done ? "at its end" : `in place of ${quote(this.peek() ?? "")}`;
    throw inputSyntax(`${quote(this.line.text)} needs ${what} ${found}.`, this.line);
  }
}

/** What follows a keyword on its line. */
export function headingWords({ heading }: KeywordBlock, warn?: Warn): Words {
  return new Words(heading, heading.text.replace(/^\S+/, ""), warn);
}

/** The number or range after a keyword, which is 1 if there is none, and the description after that. */
export function readHeading(block: KeywordBlock): Range & { readonly description: string } {
  const words = headingWords(block);
  const { first, last } = words.optionalRange() ?? { first: 1, last: 1 };
  return { first, last: Math.max(first, last), description: words.rest() };
}

/** Adds to a list that may go on over many lines. */
export function append<T>(list: T[], values: readonly T[], at: Location): T[] {
  checkLimit("listLength", list.length + values.length, at);
  for (const value of values) list.push(value);
  return list;
}

export function numbersIn({ first, last }: Range): number[] {
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

export function within(ranges: readonly Range[], number: number): boolean {
  return ranges.some(({ first, last }) => first <= number && number <= last);
}
