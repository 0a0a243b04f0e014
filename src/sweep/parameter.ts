// One value of a problem that a sweep can override, and the kinds of them.
import type { Location } from "../problem/errors.js";
import type { Content, Problem } from "../problem/problem.js";
import { type ContentUnit, type Dimension, parseContent, parseQuantity } from "../problem/units.js";

/** The keys that lead from a problem to one of its values. */
export type Place = readonly (string | number)[];

export interface Parameter {
  /** Every spelling; the first is the one that results use. */
  readonly names: readonly string[];
  /** What it decides, where another parameter decides the same; a table may hold only one of them. */
  readonly sets?: string;
  /** The problem's own value, in `unit`, if it gives one. */
  readonly value?: number;
  /** What a bare number means. */
  readonly unit: string;
  /** A copy of `problem` with this value set to `text`, a number with or without a unit. */
  apply(problem: Problem, text: string, at?: Location): Problem;
}

/** A copy of `root` with `value` at `place`. What does not lie on the way there is shared. */
export function withValue<T>(root: T, [key, ...rest]: Place, value: unknown): T {
  const copy = (Array.isArray(root) ? [...root] : { ...root }) as Record<string | number, unknown>;
  copy[key] = rest.length ? withValue(copy[key], rest, value) : value;
  return copy as T;
}

const BARE_UNITS: Partial<Record<Dimension, string>> = {
  length: "m",
  time: "s",
  velocity: "m/s",
  diffusivity: "m2/s",
  temperature: "°C",
  pressure: "atm",
  moles: "mol",
  molality: "mol/kgw",
  alkalinity: "eq/kgw",
  energy: "kJ/mol",
  capacitance: "F/m2",
  areaRate: "mol/m2/s",
  waterRate: "mol/kgw/s",
};

/** Names and places the parameters of one part of a problem, such as a water. */
export class Part {
  constructor(
    private readonly prefixes: readonly string[],
    readonly place: Place,
  ) {}

  /** A part within this one, known by any of `names`; those that are undefined are passed over. */
  within(names: readonly (string | number | undefined)[], ...keys: Place): Part {
    const known = names.filter((name) => name !== undefined && name !== "");
    const prefixes = this.prefixes.flatMap((prefix) => known.map((name) => (prefix ? `${prefix}:${name}` : `${name}`)));
    return new Part(prefixes, [...this.place, ...keys]);
  }

  /** This part, when it is a number. */
  number(value: number | undefined, dimension: Dimension = "number"): Parameter {
    return {
      names: this.prefixes,
      value,
      unit: BARE_UNITS[dimension] ?? "",
      apply: (problem, text, at) => withValue(problem, this.place, parseQuantity(text, dimension, at)),
    };
  }

  /** The number `owner[key]`, named by its key unless `name` is given. */
  field<Key extends string>(
    owner: { readonly [K in NoInfer<Key>]?: number },
    key: Key,
    dimension: Dimension = "number",
    name: string = key,
  ): Parameter {
    return this.within([name], key).number(owner[key], dimension);
  }

  /** This part, when it is so much per kg of water or per m³. A bare number keeps the basis of the problem's own. */
  content(own: Content<ContentUnit> | undefined, kinds: readonly ContentUnit[]): Parameter {
    const unit = own ? `${own.unit}/${own.per}` : `${kinds[0]}/m3`;
    return {
      names: this.prefixes,
      value: own?.value,
      unit,
      apply: (problem, text, at) => withValue(problem, this.place, parseContent(text, kinds, unit, at)),
    };
  }
}
