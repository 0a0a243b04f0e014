// The messages between a host and its Node process. docs/bindings.md describes them; bindings/c/message.c and
// bindings/python/cheproo/_protocol.py are the other end.

/** The first four bytes of every message: "CHP" and the version of the protocol. */
export const SIGNATURE = 0x01504843;
/** Everything starts at a multiple of this many bytes, so that arrays are read where they lie. */
export const WORD = 8;

export const TAGS = { none: 0, flag: 1, number: 2, string: 3, ints: 4, doubles: 5, list: 6, record: 7 } as const;

export type Value =
  | undefined
  | null
  | boolean
  | number
  | string
  | Int32Array
  | Float64Array
  | readonly Value[]
  | { readonly [key: string]: Value };

const padded = (bytes: number): number => Math.ceil(bytes / WORD) * WORD;
const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** Writes messages into one buffer, which each overwrites. */
export class Encoder {
  private bytes = new Uint8Array(1 << 16);
  private length = 0;

  encode(value: Value): Uint8Array {
    this.length = WORD;
    this.put(value);
    new Uint32Array(this.bytes.buffer, 0, 2).set([SIGNATURE, this.length / WORD - 1]);
    return this.bytes.subarray(0, this.length);
  }

  private put(value: Value): void {
    if (value === undefined || value === null) this.item(TAGS.none, 0);
    else if (typeof value === "boolean") this.item(TAGS.flag, Number(value));
    else if (typeof value === "number") this.item(TAGS.number, 1, Float64Array.of(value));
    else if (typeof value === "string") this.text(value);
    else if (value instanceof Int32Array) this.item(TAGS.ints, value.length, value);
    else if (value instanceof Float64Array) this.item(TAGS.doubles, value.length, value);
    else if (Array.isArray(value)) {
      this.item(TAGS.list, value.length);
      for (const item of value) this.put(item);
    } else {
      const entries = Object.entries(value);
      this.item(TAGS.record, entries.length);
      for (const item of entries.flat()) this.put(item);
    }
  }

  private text(value: string): void {
    const utf8 = Buffer.from(value);
    this.item(TAGS.string, utf8.length, utf8);
  }

  private item(tag: number, count: number, payload?: ArrayBufferView): void {
    const end = this.length + WORD + padded(payload?.byteLength ?? 0);
    if (end > this.bytes.length) {
      const larger = new Uint8Array(2 * end);
      larger.set(this.bytes.subarray(0, this.length));
      this.bytes = larger;
    }
    new Uint32Array(this.bytes.buffer, this.length, 2).set([tag, count]);
    if (payload) this.bytes.set(bytesOf(payload), this.length + WORD);
    this.length = end;
  }
}

/** The value that fills the first `length` bytes of `buffer`. Its arrays are views on the buffer. */
export function decode(buffer: ArrayBuffer, length: number): Value {
  let at = 0;
  const advance = (bytes: number): number => {
    const start = at;
    at += padded(bytes);
    if (at > length) throw new RangeError("The message ends within a value.");
    return start;
  };
  const next = (): Value => {
    const [tag, count] = new Uint32Array(buffer, advance(WORD), 2);
    switch (tag) {
      case TAGS.none:
        return undefined;
      case TAGS.flag:
        return count !== 0;
      case TAGS.number:
        return new Float64Array(buffer, advance(8), 1)[0];
      case TAGS.string:
        return Buffer.from(buffer, advance(count), count).toString();
      case TAGS.ints:
        return new Int32Array(buffer, advance(4 * count), count);
      case TAGS.doubles:
        return new Float64Array(buffer, advance(8 * count), count);
      case TAGS.list:
        return Array.from({ length: count }, next);
      case TAGS.record:
        return Object.fromEntries(Array.from({ length: count }, () => [next(), next()]));
      default:
        throw new RangeError(`The message holds a value of the unknown type ${tag}.`);
    }
  };
  return next();
}
