// The listing as UTF-8. A column may list hundreds of megabytes, so its numbers go straight into bytes, with no strings between.
import { exponential, fixed } from "../basic/printf.js";

const encoder = new TextEncoder();
const [SPACE, MINUS, PLUS, POINT, ZERO, EXPONENT] = encoder.encode(" -+.0e");

/** So much is gathered before it is handed on. */
const PIECE_BYTES = 1 << 18;
/** The powers of ten from 10⁻³⁰⁰ to 10³⁰⁰, each correctly rounded. */
const TENS = Float64Array.from({ length: 601 }, (_, k) => Number(`1e${k - 300}`));
const tenTo = (power: number): number => TENS[power + 300];
/** A number of up to nine digits that lies this near to half way is rounded by the exact method. */
const NEAR_TIE = 1e-6;

const bits = new DataView(new ArrayBuffer(8));

/** ⌊log₁₀ size⌋, from the binary exponent. */
function decade(size: number): number {
  bits.setFloat64(0, size);
  const least = Math.floor(((bits.getUint16(0) >> 4) - 1023) * (Math.LN2 / Math.LN10));
  return size >= tenTo(least + 1) ? least + 1 : least;
}

/** The nearest whole number; −1 if it is too long, or if the rounding of `scaled` could have decided it. */
function rounded(scaled: number): number {
  if (!(scaled < 1e9)) return -1;
  const whole = (scaled + 0.5) | 0;
  return Math.abs(whole - scaled) < 0.5 - NEAR_TIE ? whole : -1;
}

function digitCount(whole: number): number {
  let count = 1;
  for (let next = 10; whole >= next; next *= 10) count++;
  return count;
}

export class Page {
  /** What lies past `length` is always spaces, so padding costs nothing. */
  private bytes = new Uint8Array(2 * PIECE_BYTES).fill(SPACE);
  private readonly phrases = new Map<string, Uint8Array>();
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

  /** Text that recurs, such as a heading. It is encoded once, and kept. */
  phrase(text: string): this {
    let encoded = this.phrases.get(text);
    if (!encoded) {
      encoded = encoder.encode(text);
      this.phrases.set(text, encoded);
    }
    this.room(encoded.length).set(encoded, this.length);
    this.length += encoded.length;
    return this;
  }

  /** Writes once more what lies between two earlier values of `length`. */
  repeat(start: number, end: number): this {
    this.room(end - start).copyWithin(this.length, start, end);
    this.length += end - start;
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

  /** `%width.decimalsf` */
  fixed(value: number, width: number, decimals: number): this {
    const digits = rounded(Math.abs(value) * tenTo(decimals));
    if (digits < 0) return this.text(fixed(value, width, decimals));
    return this.decimal(value < 0, digits, decimals, width);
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
    return this.exponential(value, width, 3);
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
  }
}
