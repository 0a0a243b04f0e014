/** A stream of random numbers that depends on its keys alone. */
export class Random {
  private state = 0;

  constructor(...keys: number[]) {
    for (const key of keys) {
      this.state ^= key;
      this.state = Math.floor(this.next() * 2 ** 32);
    }
  }

  /** In [0, 1): a Weyl sequence, scrambled by multiplying and shifting. */
  next(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.next();
  }

  /** As `between`, but one time in five an end of the range. */
  upToEnds(low: number, high: number): number {
    return this.chance(0.2) ? this.pick([low, high]) : this.between(low, high);
  }

  /** Uniform in the logarithm. */
  decades(low: number, high: number): number {
    return low * (high / low) ** this.next();
  }

  /** Both ends included. */
  integer(low: number, high: number): number {
    return Math.floor(this.between(low, high + 1));
  }

  pick<T>(items: readonly T[]): T {
    return items[this.integer(0, items.length - 1)];
  }

  /** Up to `count` of the items, in random order. */
  some<T>(items: readonly T[], count = items.length): T[] {
    const rest = [...items];
    return Array.from(
      { length: Math.min(count, items.length) },
      () => rest.splice(this.integer(0, rest.length - 1), 1)[0],
    );
  }
}
