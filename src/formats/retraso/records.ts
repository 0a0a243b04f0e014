// Fortran's free format: a record starts on a new line and may span several; what follows its last field is ignored.
import { InputError, type Location } from "../../problem/errors.js";
import { checkLimit, LIMITS } from "../../problem/limits.js";

/** Separators, then a quoted string (which the line's end closes, too) or a bare word. `!` starts a remark. */
const FIELD = /(?:[^\S\n]|,)*(?:['‘’]([^'‘’\n]*)['‘’]?|["“”]([^"“”\n]*)["“”]?|([^\s,!]+))/y;
/** Fortran may leave out the exponent's letter before its sign. */
const NUMBER = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[ed]([+-]?\d+)|([+-]\d+))?$/i;

interface Field {
  text: string;
  /** Set if the field is a number. */
  value?: number;
  end: number;
}

/** A cursor over a text file's records. */
export class Records {
  private readonly lines: string[];
  private line = -1;
  private column = 0;

  constructor(
    text: string,
    readonly file: string,
  ) {
    this.lines = text.split("\n", LIMITS.lines + 1);
    checkLimit("lines", this.lines.length, { file });
    const long = this.lines.findIndex((line) => line.length > LIMITS.lineLength);
    if (long >= 0) checkLimit("lineLength", this.lines[long].length, { file, line: long + 1 });
  }

  get at(): Location {
    return { file: this.file, line: Math.max(1, Math.min(this.line + 1, this.lines.length)) };
  }

  /** Makes the next record the one after the line of `at`, or the file's first. */
  resumeAfter(at?: Location): void {
    this.line = (at?.line ?? 0) - 1;
  }

  /** Moves to the next line that holds a field. False at the end of the file. */
  advance(): boolean {
    this.column = 0;
    do this.line++;
    while (this.line < this.lines.length && !this.peek());
    return this.line < this.lines.length;
  }

  /** Starts the next record, which must be there; `what` it is goes into the message if not. */
  start(what: string): Location {
    if (this.advance()) return this.at;
    throw new InputError("FILE_CUT_SHORT", `The file ends where ${what} should follow. Complete it.`, this.at);
  }

  /** The next field of this line, if it has one. */
  peek(): Field | undefined {
    FIELD.lastIndex = this.column;
    const match = FIELD.exec(this.lines[this.line] ?? "");
    if (!match) return undefined;
    const number = match[3] && NUMBER.exec(match[3].replace(/−/g, "-"));
    const value = number ? Number(`${number[1]}e${number[2] ?? number[3] ?? 0}`) : undefined;
    return { text: (match[1] ?? match[2] ?? match[3]).replace(/\s+/g, " ").trim(), value, end: FIELD.lastIndex };
  }

  private next(what: string): Field {
    if (!this.peek()) this.start(what);
    const field = this.peek() as Field;
    this.column = field.end;
    return field;
  }

  private refuse(what: string, kind: string, field: Field): never {
    const detail = `Expected ${what}, ${kind}, but found "${field.text.slice(0, 40)}". Look for a missing or an extra field.`;
    throw new InputError("BAD_RECORD", detail, this.at);
  }

  name(what: string): string {
    const field = this.next(what);
    return field.value === undefined ? field.text : this.refuse(what, "a name in quotes", field);
  }

  number(what: string): number {
    const field = this.next(what);
    return Number.isFinite(field.value) ? (field.value as number) : this.refuse(what, "a number", field);
  }

  /** A whole number from 0 to `most`. */
  count(what: string, most = 1_000_000): number {
    const field = this.next(what);
    const { value = -1 } = field;
    return Number.isInteger(value) && value >= 0 && value <= most
      ? value
      : this.refuse(what, `a whole number from 0 to ${most}`, field);
  }

  /** A further number, if this line has one next. */
  optionalNumber(): number | undefined {
    return this.peek()?.value === undefined ? undefined : this.number("a number");
  }

  /** A further field of this line as text, unless it is blank. */
  optionalText(): string | undefined {
    return (this.peek() && this.next("a name").text) || undefined;
  }

  /** Reads `count` items, one at a time, so that a wrong count takes no memory. */
  repeat<T>(count: number, read: () => T): T[] {
    const items: T[] = [];
    while (items.length < count) items.push(read());
    return items;
  }

  /** Reads records that start with a name, up to the one named `*`. */
  list<T>(what: string, read: (name: string, at: Location) => T): T[] {
    const items: T[] = [];
    for (;;) {
      const at = this.start(`the '*' that closes ${what}`);
      const name = this.name(`an entry of ${what}, or its closing '*'`);
      if (name === "*") return items;
      checkLimit("species", items.push(read(name, at)), at);
    }
  }

  /** Moves to the record that is `label`, wherever in the file it stands before the record `'end'`. */
  find(label: string): boolean {
    for (this.resumeAfter(); this.advance(); ) {
      const text = this.peek()?.text.toUpperCase();
      if (text === label || text === "END") return text === label;
    }
    return false;
  }
}
