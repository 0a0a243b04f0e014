// Splits a line of BASIC into tokens, and hands them to the parser one at a time.
import { quote } from "../../thermo/source.js";

/** What is wrong with a line. Whoever catches it knows which line that is. */
export class BasicFault extends Error {}

export interface Token {
  /** A word is a name, a function or a command. `unclosed` is a string without its last quotation mark. */
  readonly kind: "number" | "string" | "word" | "symbol" | "unclosed";
  /** A word is in lower case. */
  readonly text: string;
}

/** PHREEQC tells names apart by this many characters. */
const NAME_LENGTH = 20;
const TOKEN = /\s*(?:((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|([a-z][\w$]*)|"([^"]*)"|'([^']*)'|(<=|>=|<>|\S))/iy;
const SYNONYMS = new Map([
  ["[", "("],
  ["]", ")"],
]);

function tokenOf([, number, word, double, single, symbol]: RegExpExecArray): Token {
  if (number) return { kind: "number", text: number };
  if (word) return { kind: "word", text: word.slice(0, NAME_LENGTH).toLowerCase() };
  if (!symbol) return { kind: "string", text: double ?? single };
  if (symbol === "?") return { kind: "word", text: "print" };
  return { kind: `"'`.includes(symbol) ? "unclosed" : "symbol", text: SYNONYMS.get(symbol) ?? symbol };
}

export class Tokens {
  private readonly tokens: Token[] = [];
  private position = 0;

  constructor(text: string) {
    TOKEN.lastIndex = 0;
    for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
      const token = tokenOf(match);
      if (token.kind === "word" && token.text === "rem") break;
      this.tokens.push(token);
    }
  }

  peek(): Token | undefined {
    return this.tokens[this.position];
  }

  next(): Token | undefined {
    return this.tokens[this.position++];
  }

  /** Whether that word or symbol comes next. */
  sees(text: string): boolean {
    const token = this.peek();
    return token?.text === text && token.kind !== "string";
  }

  /** Takes the next token if it is one of these words or symbols. */
  take<T extends string>(...texts: readonly T[]): T | undefined {
    const found = texts.find((text) => this.sees(text));
    if (found) this.position++;
    return found;
  }

  expect(text: string): void {
    if (!this.take(text)) this.lacks(/^\w/.test(text) ? text.toUpperCase() : quote(text));
  }

  get endsStatement(): boolean {
    return !this.peek() || this.sees(":") || this.sees("else");
  }

  skipStatement(): void {
    while (!this.endsStatement) this.position++;
  }

  /** Throws, saying what should have come next. */
  lacks(what: string): never {
    const token = this.peek();
    if (token?.kind === "unclosed") {
      throw new BasicFault(
        `A string lacks its closing ${token.text}. It cannot hold ; or #: use CHR$(59) and CHR$(35).`,
      );
    }
    throw new BasicFault(`It needs ${what} ${token ? `in place of ${quote(token.text)}` : "at its end"}.`);
  }
}
