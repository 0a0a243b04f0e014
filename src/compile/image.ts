// The bytes of a plan, written for the address where they will stand. `assembly/layout.ts` describes them.
import { LANES, ROW_BYTES, SLOT_BYTES, SLOT_REAL } from "../../assembly/layout.js";
import { CombineStep, CombineTerm, EliminateProduct, EliminateStep, Program } from "../../assembly/program-layout.js";

/** The address of a row. */
export type Row = number;

/** A linear combination of rows. */
export type Form = ReadonlyMap<Row, number>;

/** The sum of the terms; a row's coefficients are added, and zeros left out. */
export function form(...terms: Iterable<readonly [Row, number]>[]): Map<Row, number> {
  const sum = new Map<Row, number>();
  for (const part of terms) for (const [row, coefficient] of part) addTerm(sum, row, coefficient);
  return sum;
}

export function addTerm(sum: Map<Row, number>, row: Row, coefficient: number): void {
  const total = (sum.get(row) ?? 0) + coefficient;
  if (total) sum.set(row, total);
  else sum.delete(row);
}

export function scaled(terms: Form, factor: number): Form {
  return form([...terms].map(([row, coefficient]) => [row, coefficient * factor]));
}

export function rowAt(first: Row, index: number): Row {
  return first + index * ROW_BYTES;
}

/** A step of `combine`. */
export type Combination = readonly [target: Row, terms: Form];

/** A step of `eliminate`: target = finish(start − Σ left × right). */
export interface Elimination {
  target: Row;
  start: Row;
  finish: number;
  products: readonly (readonly [Row, Row])[];
}

/** The values of a record by slot; one left out is 0. */
export type Slots = { readonly [slot: number]: number | boolean };

function combinationBytes(steps: readonly Combination[]): number {
  return steps.reduce<number>(
    (bytes, [, terms]) => bytes + CombineStep.Bytes + CombineTerm.Bytes * terms.size,
    Program.Bytes,
  );
}

export function writeCombinations(view: DataView, offset: number, steps: readonly Combination[]): void {
  view.setUint32(offset + Program.Length, combinationBytes(steps), true);
  let at = offset + Program.Bytes;
  for (const [target, terms] of steps) {
    view.setUint32(at + CombineStep.Target, target, true);
    view.setUint32(at + CombineStep.TermCount, terms.size, true);
    at += CombineStep.Bytes;
    for (const [source, coefficient] of terms) {
      view.setFloat64(at + CombineTerm.Coefficient, coefficient, true);
      view.setUint32(at + CombineTerm.Source, source, true);
      at += CombineTerm.Bytes;
    }
  }
}

function eliminationBytes(steps: readonly Elimination[]): number {
  const products = steps.reduce((count, step) => count + step.products.length, 0);
  return Program.Bytes + EliminateStep.Bytes * steps.length + EliminateProduct.Bytes * products;
}

function writeEliminations(view: DataView, offset: number, steps: readonly Elimination[]): void {
  view.setUint32(offset + Program.Length, eliminationBytes(steps), true);
  let at = offset + Program.Bytes;
  for (const { target, start, finish, products } of steps) {
    view.setUint32(at + EliminateStep.Target, target, true);
    view.setUint32(at + EliminateStep.Start, start, true);
    view.setUint32(at + EliminateStep.Finish, finish, true);
    view.setUint32(at + EliminateStep.ProductCount, products.length, true);
    at += EliminateStep.Bytes;
    for (const [left, right] of products) {
      view.setUint32(at + EliminateProduct.Left, left, true);
      view.setUint32(at + EliminateProduct.Right, right, true);
      at += EliminateProduct.Bytes;
    }
  }
}

export function writeSlots(view: DataView, offset: number, slots: Slots): void {
  for (const slot in slots) {
    const value = Number(slots[slot]);
    view.setUint32(offset + Number(slot) * SLOT_BYTES, value, true);
    view.setFloat64(offset + Number(slot) * SLOT_BYTES + SLOT_REAL, value, true);
  }
}

export class Image {
  private view = new DataView(new ArrayBuffer(1 << 15));
  private length = 0;

  constructor(readonly base: number) {}

  get bytes(): Uint8Array {
    return new Uint8Array(this.view.buffer, 0, this.length);
  }

  /** The address of `bytes` of zeros. */
  reserve(bytes: number, alignment = 16): number {
    const offset = Math.ceil(this.length / alignment) * alignment;
    const kept = this.bytes;
    this.length = offset + bytes;
    if (this.length > this.view.byteLength) {
      this.view = new DataView(new ArrayBuffer(2 * this.length));
      new Uint8Array(this.view.buffer).set(kept);
    }
    return this.base + offset;
  }

  rows(count = 1): Row {
    return this.reserve(count * ROW_BYTES, ROW_BYTES);
  }

  constantRow(value: number): Row {
    const row = this.rows();
    for (let lane = 0; lane < LANES; lane++) this.view.setFloat64(row - this.base + 8 * lane, value, true);
    return row;
  }

  /** An array of f64. */
  numbers(count: number): number {
    return this.reserve(8 * count);
  }

  record(width: number, slots: Slots): number {
    const address = this.reserve(width * SLOT_BYTES);
    writeSlots(this.view, address - this.base, slots);
    return address;
  }

  list(width: number, records: readonly Slots[]): number {
    const address = this.record(1 + width * records.length, [records.length]);
    for (const [k, slots] of records.entries()) {
      writeSlots(this.view, address - this.base + (1 + k * width) * SLOT_BYTES, slots);
    }
    return address;
  }

  combinations(steps: readonly Combination[]): number {
    const address = this.reserve(combinationBytes(steps));
    writeCombinations(this.view, address - this.base, steps);
    return address;
  }

  eliminations(steps: readonly Elimination[]): number {
    const address = this.reserve(eliminationBytes(steps));
    writeEliminations(this.view, address - this.base, steps);
    return address;
  }
}
