// A host's grid: the properties of its cells, and which chemistry cell stands for each.
import { badArgument, checkList, type Rule } from "../../problem/arguments.js";

/** What a cell without chemistry reads, as in PhreeqcRM. */
export const INACTIVE = 1e30;
/** A cell with no more saturation than this does not react. */
export const DRY_SATURATION = 1e-6;

export const INTEGER: Rule = { holds: Number.isInteger, words: "a whole number" };

type Property = "porosity" | "saturation" | "representativeVolume" | "density";

export class Grid {
  /** The chemistry cell of each grid cell, or −1. */
  mapping: Int32Array;
  /** The first grid cell of each chemistry cell, whose properties it takes. */
  sources: Int32Array;
  /** By grid cell. Volumes are in L, and densities in kg/L. */
  readonly given: Readonly<Record<Property, Float64Array>>;
  private volumes?: Float64Array;
  private wetCells?: Uint8Array;
  private isOneToOne = true;

  constructor(readonly size: number) {
    this.mapping = Int32Array.from({ length: size }, (_, cell) => cell);
    this.sources = this.mapping;
    const filled = (value: number): Float64Array => new Float64Array(size).fill(value);
    this.given = { porosity: filled(0.1), saturation: filled(1), representativeVolume: filled(1), density: filled(1) };
  }

  /** The number of chemistry cells. */
  get count(): number {
    return this.sources.length;
  }

  map(mapping: ArrayLike<number>): void {
    checkList("mapping", mapping, this.size, INTEGER);
    const firsts = new Map<number, number>();
    for (let cell = this.size - 1; cell >= 0; cell--) if (mapping[cell] >= 0) firsts.set(mapping[cell], cell);
    const sources = Int32Array.from({ length: Math.max(1, firsts.size) }, (_, number) => firsts.get(number) ?? -1);
    if (sources.includes(-1))
      throw badArgument(`mapping lacks chemistry cell ${sources.indexOf(-1)}. Number them from 0, without a gap.`);
    this.sources = sources;
    this.mapping = Int32Array.from(mapping, (number) => Math.max(-1, number));
    this.isOneToOne = this.mapping.every((number, cell) => number === cell);
    this.volumes = this.wetCells = undefined;
  }

  /** Checks the values that chemistry cells take. Hosts leave anything in the others. */
  check(name: string, values: ArrayLike<number>, rule: Rule): void {
    checkList(name, values, this.size);
    for (const cell of this.sources) {
      if (typeof values[cell] !== "number" || !rule.holds(values[cell]))
        throw badArgument(`${name}[${cell}] is ${values[cell]}, and must be ${rule.words}.`);
    }
  }

  set(property: Property, values: ArrayLike<number>): void {
    this.given[property].set(values);
    this.volumes = this.wetCells = undefined;
  }

  /** A property by chemistry cell. */
  of(property: Property): Float64Array {
    return this.gather(this.given[property]);
  }

  /** Litres of solution in each chemistry cell: porosity × saturation × representative volume. */
  get volume(): Float64Array {
    const { porosity, saturation, representativeVolume } = this.given;
    if (!this.volumes) {
      const { sources } = this;
      this.volumes = new Float64Array(sources.length);
      for (let cell = 0; cell < sources.length; cell++) {
        const at = sources[cell];
        this.volumes[cell] = porosity[at] * Math.max(0, saturation[at]) * representativeVolume[at];
      }
    }
    return this.volumes;
  }

  /** 1 for each chemistry cell that reacts. */
  get wet(): Uint8Array {
    if (!this.wetCells) {
      const { volume, sources, given } = this;
      this.wetCells = new Uint8Array(sources.length);
      for (let cell = 0; cell < sources.length; cell++)
        this.wetCells[cell] = volume[cell] > 0 && given.saturation[sources[cell]] > DRY_SATURATION ? 1 : 0;
    }
    return this.wetCells;
  }

  /** Rows of one value for each grid cell, as rows of one for each chemistry cell. */
  gather(
    values: ArrayLike<number>,
    out: Float64Array = new Float64Array((values.length / this.size) * this.count),
  ): Float64Array {
    const { sources, size, count } = this;
    if (this.isOneToOne) out.set(values);
    else {
      for (let row = 0; row * count < out.length; row++)
        for (let cell = 0; cell < count; cell++) out[row * count + cell] = values[row * size + sources[cell]];
    }
    return out;
  }

  /** The reverse of `gather`. */
  spread(
    values: Float64Array,
    out: Float64Array = new Float64Array((values.length / this.count) * this.size),
  ): Float64Array {
    const { mapping, size, count } = this;
    if (this.isOneToOne) out.set(values);
    else {
      for (let row = 0; row * count < values.length; row++)
        for (let cell = 0; cell < size; cell++)
          out[row * size + cell] = mapping[cell] < 0 ? INACTIVE : values[row * count + mapping[cell]];
    }
    return out;
  }

  /** Names a chemistry cell in a message. */
  subject(cell: number): string {
    return this.sources[cell] === cell ? `cell ${cell}` : `grid cell ${this.sources[cell]} (chemistry cell ${cell})`;
  }
}
