// A number that can be read from a node, and the ways in which such numbers combine.
import type { Form } from "../compile/image.js";

/** What a quantity can see of one node. */
export interface Reading {
  /** The value of the quantity's own form `k`. */
  form(k: number): number;
  field(index: number): number;
  readonly iterations: number;
}

/**
 * The kernel evaluates the `forms`, which are linear in its rows, and `value` finishes the calculation. A quantity
 * without forms exists in a dry node too.
 */
export interface Quantity {
  readonly forms: readonly Form[];
  value(node: Reading): number;
}

/** A quantity that the chemical system does not have. */
export const NOTHING: Quantity = { forms: [], value: () => Number.NaN };

export function ofForm(terms: Form, finish: (value: number) => number = (value) => value): Quantity {
  return { forms: [terms], value: (node) => finish(node.form(0)) };
}

export function ofFields(value: (node: Reading) => number): Quantity {
  return { forms: [], value };
}

/** A function of another quantity and of the node's fields. */
export function derived({ forms, value }: Quantity, law: (value: number, node: Reading) => number): Quantity {
  return { forms, value: (node) => law(value(node), node) };
}

export function scaledBy({ forms, value }: Quantity, factor: (node: Reading) => number): Quantity {
  return { forms, value: (node) => value(node) * factor(node) };
}
