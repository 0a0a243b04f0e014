// The terms in which one attribute of the input is declared: its kind, range, spelling, default and meaning.
import { boolean, type Check, listOf, name, oneOf, optional, record, text } from "./shape.js";
import type { Content, ContentUnit, Dimension } from "./units.js";

/** How a value is written as text. */
export type Kind =
  | { form: "text" | "integer" | "flag" }
  /** A number with an optional unit; or `word` in its place. */
  | { form: "quantity"; dimension: Dimension; word?: string }
  | { form: "list"; dimension: Dimension }
  | { form: "choice"; words: readonly string[]; aliases: Readonly<Record<string, string>> }
  /** So much per kg of water or per m³ of medium; `bare` is the unit of a number without one. */
  | { form: "content"; units: readonly ContentUnit[]; bare: string };

export interface Sweep {
  /** Its name in a table of cases, where its spelling would not do. */
  readonly as?: string;
  /** For an attribute whose presence changes what its element is. */
  readonly onlyIfGiven?: boolean;
}

export interface Traits {
  readonly kind: Kind;
  /** What a value that is given must satisfy. */
  readonly range: Check;
  /** One sentence, shown by editors that follow the schema, and by the playground. */
  readonly doc: string;
  /** The name in XML and in a sweep, where it is not the property's. XML ignores its case. */
  readonly spelling?: string;
  /** A typed problem must give it. So must XML, unless there is a `fill`. */
  readonly required?: boolean;
  readonly fill?: (place: number) => unknown;
  readonly default?: unknown;
  readonly swept?: Sweep;
  readonly byHand?: boolean;
}

/** An attribute whose property has the type `Value`. It is optional until it is made `required` or is `filledWith`. */
export class Attribute<in out Value> {
  constructor(readonly traits: Traits) {}

  get check(): Check {
    return this.traits.required ? this.traits.range : optional(this.traits.range);
  }

  required(): Attribute<Exclude<Value, undefined>> {
    return new Attribute({ ...this.traits, required: true });
  }

  /** Required of a typed problem. Where XML leaves it out, the reader puts `value`, or one made from the tag's place. */
  filledWith(value: Value | ((place: number) => Value)): Attribute<Exclude<Value, undefined>> {
    if (typeof value === "function")
      return new Attribute({ ...this.traits, required: true, fill: value as () => Value });
    return new Attribute({ ...this.traits, required: true, fill: () => value, default: value });
  }

  /** The value that holds where it is left out. Calculations get it from `Declaration.value`. */
  default(value: Value): Attribute<Value> {
    return new Attribute({ ...this.traits, default: value });
  }

  spelt(spelling: string): Attribute<Value> {
    return new Attribute({ ...this.traits, spelling });
  }

  /** Lets a sweep set it. */
  swept(sweep: Sweep = {}): Attribute<Value> {
    return new Attribute({ ...this.traits, swept: sweep });
  }

  /** Lets `word` stand in place of a quantity. */
  or<const Word extends string>(word: Word): Attribute<Value | Word> {
    const { kind, range } = this.traits;
    const numberOrWord: Check = (value, site) => (value === word ? undefined : range(value, site));
    return new Attribute({ ...this.traits, kind: { ...kind, word } as Kind, range: numberOrWord });
  }

  /** Leaves the reading of its text to code in `formats/xml`, because its meaning depends on other attributes. */
  byHand(): Attribute<Value> {
    return new Attribute({ ...this.traits, byHand: true });
  }
}

/** Any text. */
export function title(doc: string): Attribute<string | undefined> {
  return new Attribute({ kind: { form: "text" }, range: text, doc });
}

/** Text that is not empty. */
export function identifier(doc: string): Attribute<string | undefined> {
  return new Attribute({ kind: { form: "text" }, range: name, doc });
}

export function flag(doc: string): Attribute<boolean | undefined> {
  return new Attribute({ kind: { form: "flag" }, range: boolean, doc });
}

export function integer(range: Check, doc: string): Attribute<number | undefined> {
  return new Attribute({ kind: { form: "integer" }, range, doc });
}

/** A number in the base unit of `dimension`; text may give it in any other. */
export function quantity(dimension: Dimension, range: Check, doc: string): Attribute<number | undefined> {
  return new Attribute({ kind: { form: "quantity", dimension }, range, doc });
}

/** At least `least` quantities, each within `range`. */
export function quantities(
  dimension: Dimension,
  range: Check,
  doc: string,
  least = 0,
): Attribute<readonly number[] | undefined> {
  return new Attribute({ kind: { form: "list", dimension }, range: listOf(range, least), doc });
}

/** One of `words`. XML also takes their `aliases`, in lower case. */
export function choice<const Word extends string>(
  words: readonly Word[],
  doc: string,
  aliases: Record<string, NoInfer<Word>> = {},
): Attribute<Word | undefined> {
  return new Attribute({ kind: { form: "choice", words, aliases }, range: oneOf(...words), doc });
}

export function content<const Unit extends ContentUnit>(
  units: readonly Unit[],
  bare: string,
  value: Check,
  doc: string,
): Attribute<Content<Unit> | undefined> {
  const range = record<Content<string>>({ value, unit: oneOf(...units), per: oneOf("kgw", "m3") });
  return new Attribute({ kind: { form: "content", units, bare }, range, doc });
}
