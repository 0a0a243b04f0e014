// The variables of one program. Each has a slot that compiled code holds directly, and each run starts them afresh.

import { checkLimit } from "../../problem/limits.js";
import { quote } from "../../thermo/source.js";
import type { Value, Variable } from "./ast.js";
import { BasicFault } from "./tokens.js";

/** An array that is used without DIM has subscripts from 0 to this. */
export const DEFAULT_BOUND = 10;

export class Scalar {
  value: Value;

  constructor(readonly empty: Value) {
    this.value = empty;
  }
}

export class BasicArray {
  /** Empty until it is dimensioned. */
  private sizes: readonly number[] = [];
  values: Value[] = [];

  constructor(
    private readonly name: string,
    private readonly empty: Value,
    private readonly owner: Variables,
  ) {}

  dimension(bounds: readonly number[]): void {
    if (this.sizes.length) throw new BasicFault(`${quote(this.name)} already has a size. ERASE it before this DIM.`);
    const sizes = bounds.map((bound) => Math.round(bound) + 1);
    if (!sizes.every((size) => size >= 1)) throw new BasicFault(`${quote(this.name)} needs a size of 0 or more.`);
    const count = sizes.reduce((product, size) => product * size);
    this.owner.allocate(count);
    this.sizes = sizes;
    this.values = new Array<Value>(count).fill(this.empty);
  }

  /** Makes it a list of these values, from element 1. */
  fill(values: readonly Value[]): void {
    this.erase();
    this.dimension([values.length]);
    this.values = [this.empty, ...values];
  }

  erase(): void {
    if (!this.sizes.length) return;
    this.owner.allocate(-this.values.length);
    this.sizes = [];
    this.values = [];
  }

  /** Where an element is in `values`. */
  offset(subscripts: readonly number[]): number {
    if (!this.sizes.length) this.dimension(subscripts.map(() => DEFAULT_BOUND));
    const { sizes } = this;
    let offset = 0;
    let fits = subscripts.length === sizes.length;
    for (let k = 0; k < sizes.length; k++) {
      const index = Math.round(subscripts[k]);
      fits &&= index >= 0 && index < sizes[k];
      offset = offset * sizes[k] + index;
    }
    if (fits) return offset;
    const bounds = sizes.map((size) => `0 to ${size - 1}`).join(", ");
    const element = `${this.name}(${subscripts.map(Math.round).join(", ")})`;
    throw new BasicFault(`${element} is outside the array, whose subscripts are ${bounds}. Check its DIM.`);
  }
}

export class Variables {
  private readonly scalars = new Map<string, Scalar>();
  private readonly arrays = new Map<string, BasicArray>();
  private readonly slots: Scalar[] = [];
  private elements = 0;

  scalar({ name, type }: Variable): Scalar {
    let scalar = this.scalars.get(name);
    if (!scalar) {
      scalar = new Scalar(type === "number" ? 0 : "");
      this.scalars.set(name, scalar);
      this.slots.push(scalar);
    }
    return scalar;
  }

  array({ name, type }: Variable): BasicArray {
    const array = this.arrays.get(name) ?? new BasicArray(name, type === "number" ? 0 : "", this);
    this.arrays.set(name, array);
    return array;
  }

  /** Counts elements of arrays against their limit. */
  allocate(count: number): void {
    checkLimit("basicElements", this.elements + count);
    this.elements += count;
  }

  clear(): void {
    for (const slot of this.slots) slot.value = slot.empty;
    if (this.elements) for (const array of this.arrays.values()) array.erase();
  }
}
