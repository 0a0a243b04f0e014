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

/** A buffer for messages, with a view for each type in them. */
export class Memory {
  readonly bytes: Buffer;
  readonly counts: Uint32Array;
  readonly ints: Int32Array;
  readonly doubles: Float64Array;

  /** It starts with the contents of `earlier`. */
  constructor(length: number = 1 << 16, earlier?: Uint8Array) {
    const buffer = new ArrayBuffer(padded(length));
    this.bytes = Buffer.from(buffer);
    this.counts = new Uint32Array(buffer);
    this.ints = new Int32Array(buffer);
    this.doubles = new Float64Array(buffer);
    if (earlier) this.bytes.set(earlier);
  }
}

/** Writes messages into one buffer, which each overwrites. */
export class Encoder {
  private memory = new Memory();
  private length = 0;
  private tail?: Float64Array;

  /** The message in one piece, or in two if it ends with an array of doubles, which is then not copied. */
  encode(value: Value): Uint8Array[] {
    this.length = WORD;
    this.put(value, true);
    const { memory, tail } = this;
    this.tail = undefined;
    memory.counts[0] = SIGNATURE;
    memory.counts[1] = this.length / WORD - 1 + (tail?.length ?? 0);
    const head = memory.bytes.subarray(0, this.length);
    return tail ? [head, new Uint8Array(tail.buffer, tail.byteOffset, tail.byteLength)] : [head];
  }

  private put(value: Value, isLast = false): void {
    if (typeof value === "number") {
      const at = this.item(TAGS.number, 1, 8);
      this.memory.doubles[at / 8] = value;
    } else if (typeof value === "string") {
      const length = Buffer.byteLength(value);
      const at = this.item(TAGS.string, length, length);
      this.memory.bytes.write(value, at);
    } else if (value instanceof Float64Array && isLast) {
      this.item(TAGS.doubles, value.length);
      this.tail = value;
    } else if (value instanceof Float64Array) {
      const at = this.item(TAGS.doubles, value.length, value.byteLength);
      this.memory.doubles.set(value, at / 8);
    } else if (value instanceof Int32Array) {
      const at = this.item(TAGS.ints, value.length, value.byteLength);
      this.memory.ints.set(value, at / 4);
    } else if (value === undefined || value === null) this.item(TAGS.none, 0);
    else if (typeof value === "boolean") this.item(TAGS.flag, Number(value));
    else if (Array.isArray(value)) {
      this.item(TAGS.list, value.length);
      for (let k = 0; k < value.length; k++) this.put(value[k], isLast && k === value.length - 1);
    } else {
      const entries = Object.entries(value);
      this.item(TAGS.record, entries.length);
      for (const item of entries.flat()) this.put(item);
    }
  }

  /** Makes room for a value, which may replace the memory, and says where its payload goes. */
  private item(tag: number, count: number, bytes = 0): number {
    const start = this.length;
    this.length += WORD + padded(bytes);
    if (this.length > this.memory.bytes.length) this.memory = new Memory(1.25 * this.length, this.memory.bytes);
    this.memory.counts[start / 4] = tag;
    this.memory.counts[start / 4 + 1] = count;
    return start + WORD;
  }
}

/** The length in bytes of the message whose first word is in `memory`. */
export function messageLength({ counts }: Memory): number {
  if (counts[0] !== SIGNATURE) throw new RangeError("The host speaks another version of the protocol.");
  return WORD * (1 + counts[1]);
}

/** Reads the message in a memory. The arrays that it gives are views on that memory. */
export class Decoder {
  private at = WORD;
  private readonly length: number;

  constructor(private readonly memory: Memory) {
    this.length = messageLength(memory);
  }

  next(): Value {
    const { counts, bytes, ints, doubles } = this.memory;
    const head = this.advance(WORD) / 4;
    const count = counts[head + 1];
    switch (counts[head]) {
      case TAGS.none:
        return undefined;
      case TAGS.flag:
        return count !== 0;
      case TAGS.number:
        return doubles[this.advance(8) / 8];
      case TAGS.string:
        return bytes.toString("utf8", this.advance(count), 4 * head + WORD + count);
      case TAGS.ints:
        return new Int32Array(ints.buffer, this.advance(4 * count), count);
      case TAGS.doubles:
        return new Float64Array(doubles.buffer, this.advance(8 * count), count);
      case TAGS.list: {
        const items: Value[] = [];
        while (items.length < count) items.push(this.next());
        return items;
      }
      case TAGS.record:
        return Object.fromEntries(Array.from({ length: count }, () => [this.next(), this.next()]));
      default:
        throw new RangeError(`The message holds a value of the unknown type ${counts[head]}.`);
    }
  }

  private advance(bytes: number): number {
    const start = this.at;
    this.at += padded(bytes);
    if (this.at > this.length) throw new RangeError("The message ends within a value.");
    return start;
  }
}
