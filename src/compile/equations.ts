// A system's equations in one form, from which the tables of the fast path and of the fallbacks are both made.
// Unknowns and equations are both named by the row of the unknown. A row that is no unknown is a constant, and drops out.
import type { Form, Row } from "./image.js";

/** A vector over the unknowns or the equations. With a `carrier`, the fallbacks can rewrite it in another basis. */
export interface Vector {
  readonly terms: Form;
  readonly carrier?: number;
}

export interface UnknownSpec {
  readonly row: Row;
  /** Names its equation in the report of a failure. */
  readonly name: string;
  readonly logarithmic?: boolean;
  readonly limit?: number;
  readonly linear?: boolean;
  readonly cold?: number;
}

/** The residuals gain factor × source × equations. */
export interface Entry {
  readonly source: Row;
  readonly factor: number;
  readonly equations: Vector;
  readonly part: Part;
  readonly constant?: boolean;
}

/** The Jacobian gains factor × source × equations × unknownsᵀ. */
export interface Term {
  readonly source: Row;
  readonly factor: number;
  readonly equations: Vector;
  readonly unknowns: Vector;
  readonly part: Part;
}

/** Where an amount is: `phase` covers minerals and gases; `other` is no amount of a component. */
export type Part = "dissolved" | "sorbed" | "phase" | "total" | "other";

export interface Carrier {
  /** How its logarithm follows the unknowns. */
  readonly terms: Form;
  readonly stiffness?: Row;
  /** Where `terms` are what it counts for in the balances and mass action differs, the vector of that. */
  massAction?: Vector;
}

export function unit(row: Row): Vector {
  return { terms: new Map([[row, 1]]) };
}

export class Equations {
  readonly convex: UnknownSpec[] = [];
  readonly phases: UnknownSpec[] = [];
  readonly slow: UnknownSpec[] = [];
  readonly entries: Entry[] = [];
  readonly terms: Term[] = [];
  readonly carriers: Carrier[] = [];

  get unknowns(): UnknownSpec[] {
    return [...this.convex, ...this.phases, ...this.slow];
  }

  /** Each unknown's place, by its row. */
  places(): Map<Row, number> {
    return new Map(this.unknowns.map(({ row }, place) => [row, place]));
  }

  carry(terms: Form, stiffness?: Row): Vector & { carrier: number } {
    return { terms, carrier: this.carriers.push({ terms, stiffness }) - 1 };
  }

  entry(source: Row, factor: number, equations: Vector, part: Part, constant = false): void {
    this.entries.push({ source, factor, equations, part, constant });
  }

  term(source: Row, factor: number, equations: Vector, unknowns: Vector, part: Part): void {
    this.terms.push({ source, factor, equations, unknowns, part });
  }
}

/** A vector's coefficients by the places of the unknowns. */
export function placed({ terms }: { terms: Form }, places: ReadonlyMap<Row, number>): [place: number, value: number][] {
  const found: [number, number][] = [];
  for (const [row, value] of terms) {
    const place = places.get(row);
    if (place !== undefined) found.push([place, value]);
  }
  return found;
}
