// One value of a problem that a sweep can override, and the kinds of them.
import type { Kind } from "../problem/attribute.js";
import type { AnyDeclaration } from "../problem/declaration.js";
import type { Location } from "../problem/errors.js";
import type { Content, Problem } from "../problem/problem.js";
import { type ContentUnit, type Dimension, parseContent, parseQuantity } from "../problem/units.js";

/** The keys that lead from a problem to one of its values. */
export type Place = readonly (string | number)[];

export interface Parameter<Subject = Problem> {
  /** Every spelling; the first is the one that results use. */
  readonly names: readonly string[];
  /** What it decides, where another parameter decides the same; a table may hold only one of them. */
  readonly sets?: string;
  /** The problem's own value, in `unit`, if it gives one. */
  readonly value?: number;
  /** What a bare number means. */
  readonly unit: string;
  /** A copy of `problem` with this value set to `text`, a number with or without a unit. */
  apply(problem: Subject, text: string, at?: Location): Subject;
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

  /** A part within this one that goes by the same names. */
  at(...keys: Place): Part {
    return new Part(this.prefixes, [...this.place, ...keys]);
  }

  /** Item `index` of the `count` in the list `key`. It is named by its number, which an only item may leave out. */
  numbered(index: number, count: number, key: string): Part {
    const { prefixes, place } = this.within([index + 1], key, index);
    return new Part(count === 1 ? [...this.prefixes, ...prefixes] : prefixes, place);
  }

  /** Those attributes of this part, `spec`, that its declaration lets a sweep set; the keys in `first` lead the list. */
  declared({ attributes }: AnyDeclaration, spec: object, first: readonly string[] = []): Parameter[] {
    const rank = ({ key }: { key: string }): number => (first.includes(key) ? first.indexOf(key) : first.length);
    return attributes
      .toSorted((a, b) => rank(a) - rank(b))
      .flatMap(({ key, spelling, kind, swept }) => {
        const value = Reflect.get(spec, key);
        if (!swept || (swept.onlyIfGiven && value === undefined)) return [];
        return this.within([swept.as ?? spelling ?? key], key).as(kind, value);
      });
  }

  /** This part, when it is an attribute of that kind. */
  as(kind: Kind, value: unknown): Parameter {
    if (kind.form === "content") return this.content(value as Content<ContentUnit> | undefined, kind.units);
    return this.number(
      typeof value === "number" ? value : undefined,
      kind.form === "quantity" ? kind.dimension : "number",
    );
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

  /** This part, when it is so much per kg of water or per m³. A bare number keeps the basis of the problem's own. */
  private content(own: Content<ContentUnit> | undefined, kinds: readonly ContentUnit[]): Parameter {
    const unit = own ? `${own.unit}/${own.per}` : `${kinds[0]}/m3`;
    return {
      names: this.prefixes,
      value: own?.value,
      unit,
      apply: (problem, text, at) => withValue(problem, this.place, parseContent(text, kinds, unit, at)),
    };
  }
}
