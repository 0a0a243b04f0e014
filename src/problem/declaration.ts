// One element of the input, declared member by member. Its check, its XML and its sweep parameters follow from this.
import type { Attribute, Traits } from "./attribute.js";
import { type Check, listOf, optional, record, variant } from "./shape.js";

/** A declaration whose type is of no concern. */
export interface AnyDeclaration {
  readonly tag: string;
  readonly check: Check;
  /** In the order in which XML is written. */
  readonly members: Readonly<Record<string, Member>>;
  readonly attributes: readonly DeclaredAttribute[];
}

export interface DeclaredAttribute extends Traits {
  /** The property. */
  readonly key: string;
  /** The XML attribute. */
  readonly xml: string;
}

/** Elements within another one. */
export interface Nested {
  readonly of: AnyDeclaration;
  readonly single: boolean;
  readonly byHand: boolean;
}

export interface Member {
  readonly check: Check;
  readonly traits?: Traits;
  readonly nested?: Nested;
}

/** A member that is one element or a list of them, and whose property has the type `Value`. */
export class Children<in out Value> {
  constructor(
    readonly nested: Nested,
    readonly check: Check,
  ) {}

  optional(): Children<Value | undefined> {
    return new Children(this.nested, optional(this.check));
  }

  /** Leaves their reading to code in `formats/xml`, because they have an irregular form. */
  byHand(): Children<Value> {
    return new Children({ ...this.nested, byHand: true }, this.check);
  }
}

export function many<T>(of: Declaration<T>, least = 0): Children<readonly T[]> {
  return new Children({ of, single: false, byHand: false }, listOf(of.check, least));
}

export function one<T>(of: Declaration<T>): Children<T> {
  return new Children({ of, single: true, byHand: false }, of.check);
}

export interface Irregular {
  readonly check: Check;
  readonly irregular: true;
}

/** A member that is neither an attribute nor a plain child. Its XML, if it has any, is up to code in `formats/xml`. */
export function irregular(check: Check): Irregular {
  return { check, irregular: true };
}

/** The compiler demands one member for each property of T, of that property's type, and no other. */
export type Members<T> = { [K in Exclude<keyof T, "at">]: Attribute<T[K]> | Children<T[K]> | Irregular };

export class Declaration<T> implements AnyDeclaration {
  readonly members: Readonly<Record<string, Member>>;
  readonly attributes: readonly DeclaredAttribute[];
  readonly check: Check;

  constructor(
    readonly tag: string,
    members: Members<T>,
  ) {
    this.members = members;
    const entries = Object.entries(this.members);
    this.attributes = entries.flatMap(([key, { traits }]) =>
      traits ? { ...traits, key, xml: (traits.spelling ?? key).toLowerCase() } : [],
    );
    this.check = record<Record<string, unknown>>(Object.fromEntries(entries.map(([key, { check }]) => [key, check])));
  }

  attribute(key: keyof T & string): DeclaredAttribute {
    const found = this.attributes.find((attribute) => attribute.key === key);
    if (!found) throw new Error(`<${this.tag}> has no attribute for "${key}".`);
    return found;
  }

  /** `spec[key]`, or else the declared default. */
  value<Key extends keyof T & string>(spec: Pick<T, Key>, key: Key): NonNullable<T[Key]> {
    const value = spec[key] ?? this.members[key].traits?.default;
    if (value === undefined) throw new Error(`"${key}" of <${this.tag}> has no default.`);
    return value as NonNullable<T[Key]>;
  }
}

/** The check of an object whose property `key` says which of `cases` it is. */
export function variants(key: string, cases: Readonly<Record<string, AnyDeclaration>>): Check {
  return variant(key, Object.fromEntries(Object.entries(cases).map(([word, { check }]) => [word, check])));
}
