// The listing as UTF-8. A column may list hundreds of megabytes, so its numbers go straight into bytes, with no strings between.
import { exponential, fixed } from "../basic/printf.js";
import { decade, digitCount, EXPONENTS, HUNDREDTHS, rounded, THOUSANDTHS, tenTo, WHOLES } from "./digits.js";

const encoder = new TextEncoder();
const [SPACE, MINUS, PLUS, POINT, ZERO, EXPONENT, NEWLINE] = encoder.encode(" -+.0e\n");

/** So much is gathered before it is handed on. */
const PIECE_BYTES = 1 << 18;
/** Text that recurs, encoded once. It is copied eight bytes at a time, as numbers: no UTF-8 spells a NaN. */
export class Phrase {
  readonly length: number;
  /** The last is filled up with spaces. */
  readonly words: number[] = [];

  constructor(text: string) {
    const bytes = encoder.encode(`${text}       `);
    const view = new DataView(bytes.buffer, bytes.byteOffset);
    this.length = bytes.length - 7;
    for (let at = 0; at < this.length; at += 8) this.words.push(view.getFloat64(at, true));
  }
}

export class Page {
  /** What lies past `length` is always spaces, so padding costs nothing. */
  private bytes = new Uint8Array(2 * PIECE_BYTES).fill(SPACE);
  private view = new DataView(this.bytes.buffer);
  private readonly phrases = new Map<string, Phrase>();
  /** The bytes since the last piece was handed on. */
  length = 0;

  /** `deliver` gets whole characters, in bytes that are overwritten once it returns. */
  constructor(private readonly deliver: (bytes: Uint8Array) => void) {}

  flush(): void {
    const { bytes, length } = this;
    if (!length) return;
    this.length = 0;
    try {
      this.deliver(bytes.subarray(0, length));
    } finally {
      bytes.fill(SPACE, 0, length);
    }
  }

  flushIfFull(): void {
    if (this.length >= PIECE_BYTES) this.flush();
  }

  text(text: string): this {
    const { length } = text;
    const bytes = this.room(3 * length);
    const at = this.length;
    for (let k = 0; k < length; k++) {
      const code = text.charCodeAt(k);
      if (code > 0x7f) {
        this.length += encoder.encodeInto(text, bytes.subarray(at)).written;
        return this;
      }
      bytes[at + k] = code;
    }
    this.length += length;
    return this;
  }

  put({ words, length }: Phrase): this {
    this.room(length + 8);
    const { view, length: at } = this;
    for (let k = 0; k < words.length; k++) view.setFloat64(at + 8 * k, words[k], true);
    this.length = at + length;
    return this;
  }

  /** Text that is kept as a `Phrase`, such as a heading. */
  phrase(text: string): this {
    let phrase = this.phrases.get(text);
    if (!phrase) {
      phrase = new Phrase(text);
      this.phrases.set(text, phrase);
    }
    return this.put(phrase);
  }

  /** Writes once more what lies between two earlier values of `length`, which are eight bytes apart at least. */
  repeat(start: number, end: number): this {
    this.room(end - start);
    const { view } = this;
    const shift = this.length - start;
    for (let at = start; at < end - 8; at += 8) view.setFloat64(at + shift, view.getFloat64(at, true), true);
    view.setFloat64(end - 8 + shift, view.getFloat64(end - 8, true), true);
    this.length = end + shift;
    return this;
  }

  /** A copy of what has been written since an earlier value of `length`. */
  since(start: number): Uint8Array {
    return this.bytes.slice(start, this.length);
  }

  paste(bytes: Uint8Array): void {
    this.room(bytes.length).set(bytes, this.length);
    this.length += bytes.length;
  }

  endLine(): this {
    this.room(1)[this.length++] = NEWLINE;
    return this;
  }

  spaces(count: number): this {
    if (count <= 0) return this;
    this.room(count);
    this.length += count;
    return this;
  }

  /** At the left of a field. */
  left(text: string, width: number): this {
    return this.text(text).spaces(width - text.length);
  }

  /** `%width.decimalsf`. The columns of the tables have two or three decimals, and are written from tables. */
  fixed(value: number, width: number, decimals: number): this {
    const scale = decimals === 2 ? 100 : 1000;
    const digits = (decimals === 2 || decimals === 3) && width >= decimals + 5 ? rounded(Math.abs(value) * scale) : -1;
    if (digits < 0 || digits >= 1000 * scale) return this.anyFixed(value, width, decimals);
    this.room(width);
    const end = this.length + width;
    const whole = decimals === 2 ? (digits / 100) | 0 : (digits / 1000) | 0;
    this.view.setInt32(end - 4, (decimals === 2 ? HUNDREDTHS : THOUSANDTHS)[digits - scale * whole], true);
    this.view.setInt32(end - decimals - 5, WHOLES[value < 0 ? 1000 + whole : whole], true);
    this.length = end;
    return this;
  }

  /** `%width.decimalse` */
  exponential(value: number, width: number, decimals: number): this {
    const size = Math.abs(value);
    let power = size ? decade(size) : 0;
    let digits = Math.abs(power) < 290 ? rounded(size * tenTo(decimals - power)) : -1;
    if (digits < 0) return this.text(exponential(value, width, decimals));
    if (digits === tenTo(decimals + 1)) {
      digits /= 10;
      power++;
    }
    const magnitude = Math.abs(power);
    const suffix = magnitude < 100 ? 4 : 5;
    const bytes = this.decimal(value < 0, digits, decimals, width - suffix).room(suffix);
    bytes[this.length] = EXPONENT;
    bytes[this.length + 1] = power < 0 ? MINUS : PLUS;
    this.length += suffix;
    this.digitsBefore(this.length, magnitude, suffix - 2);
    return this;
  }

  /** Four figures. */
  amount(value: number, width: number = 12): this {
    const size = Math.abs(value);
    const power = size ? decade(size) : 0;
    const digits = width === 12 && Math.abs(power) < 100 ? rounded(size * tenTo(3 - power)) : -1;
    if (digits < 0 || digits > 9999) return this.exponential(value, width, 3);
    this.room(12);
    const { view, length: at } = this;
    const whole = (digits / 1000) | 0;
    view.setInt32(at, WHOLES[value < 0 ? 1000 + whole : whole], true);
    view.setInt32(at + 4, THOUSANDTHS[digits - 1000 * whole], true);
    view.setInt32(at + 8, EXPONENTS[power + 99], true);
    this.length = at + 12;
    return this;
  }

  /** An amount before and after, and their difference. It ends the line. */
  change(before: number, after: number): this {
    this.amount(before).amount(after);
    return this.amount(after - before).endLine();
  }

  private anyFixed(value: number, width: number, decimals: number): this {
    const digits = rounded(Math.abs(value) * tenTo(decimals));
    return digits < 0 ? this.text(fixed(value, width, decimals)) : this.decimal(value < 0, digits, decimals, width);
  }

  /** The last `decimals` of the digits stand after the point. */
  private decimal(isNegative: boolean, digits: number, decimals: number, width: number): this {
    const leading = Math.max(1, digitCount(digits) - decimals);
    const tail = decimals ? decimals + 1 : 0;
    const size = Math.max(width, (isNegative ? 1 : 0) + leading + tail);
    const bytes = this.room(size);
    const end = this.length + size;
    this.digitsBefore(end - tail, this.digitsBefore(end, digits, decimals), leading);
    if (tail) bytes[end - tail] = POINT;
    if (isNegative) bytes[end - tail - leading - 1] = MINUS;
    this.length = end;
    return this;
  }

  /** Writes the last `count` digits of a whole number, and returns the others. */
  private digitsBefore(end: number, whole: number, count: number): number {
    const { bytes } = this;
    let rest = whole | 0;
    for (let k = 1; k <= count; k++) {
      const tens = (rest / 10) | 0;
      bytes[end - k] = ZERO + rest - 10 * tens;
      rest = tens;
    }
    return rest;
  }

  private room(count: number): Uint8Array {
    if (this.length + count > this.bytes.length) this.grow(count);
    return this.bytes;
  }

  private grow(count: number): void {
    const larger = new Uint8Array(2 * (this.length + count)).fill(SPACE);
    larger.set(this.bytes);
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }
}

/** Lets a receiver of text take a listing's bytes. */
export function asText(receive: (text: string) => void): (bytes: Uint8Array) => void {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  return (bytes) => receive(decoder.decode(bytes));
}
