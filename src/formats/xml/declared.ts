// The XML of a declared element: its vocabulary, its reader and its writer. The files beside this one add only what is
// irregular, so an attribute or a child that is added to a declaration needs nothing more.
import type { Kind } from "../../problem/attribute.js";
import type { AnyDeclaration, Declaration, DeclaredAttribute } from "../../problem/declaration.js";
import type { Location } from "../../problem/errors.js";
import { type Content, parseContent } from "../../problem/units.js";
import type { Reading } from "../reading.js";
import {
  choice,
  deferred,
  type Field,
  flag,
  integer,
  list,
  quantity,
  type Rule,
  readAttribute,
  readQuantity,
  required,
  text,
} from "./grammar.js";
import { type Attributes, element, type Markup } from "./markup.js";

/** An element that was held against a rule from `ruleOf`. */
export interface Decoded {
  at: Location;
  children: object;
}

const fieldOf = (node: Decoded, name: string): unknown => Reflect.get(node, name);
const childrenOf = (node: Decoded, tag: string): Decoded[] => Reflect.get(node.children, tag) ?? [];

function field(kind: Kind): Field<unknown> {
  switch (kind.form) {
    case "quantity":
      return kind.word ? text : quantity(kind.dimension);
    case "list":
      return list(kind.dimension);
    case "choice":
      return choice(kind.words, kind.aliases);
    default:
      return { text, integer, flag, content: deferred }[kind.form];
  }
}

const isNeeded = ({ required, fill }: DeclaredAttribute): boolean => Boolean(required && !fill);
const dimensionOf = ({ kind }: DeclaredAttribute): unknown => "dimension" in kind && kind.dimension;

function described({ doc, fill, default: value }: DeclaredAttribute): string {
  return fill || value === undefined ? doc : `${doc} The default is ${value}.`;
}

/** The field of an attribute that `uses` declare, of `count` elements that share a tag. */
function sharedField(uses: readonly DeclaredAttribute[], count: number): Field<unknown> {
  const [{ kind, byHand }] = uses;
  const words = uses.flatMap(({ kind }) => (kind.form === "choice" ? kind.words : []));
  const plain = field(kind.form === "choice" ? { ...kind, words: [...new Set(words)] } : kind);
  const any = byHand || new Set(uses.map(dimensionOf)).size > 1 ? deferred : plain;
  return uses.length === count && uses.every(isNeeded) ? required(any) : any;
}

/**
 * What the tag of `declarations` may hold; where several share a tag, what any of them may. `fields` and `children` add
 * irregular parts, or replace declared ones.
 */
export function ruleOf<
  F extends Rule["fields"] = Record<never, never>,
  C extends Record<string, Rule> = Record<never, never>,
>(
  declarations: readonly AnyDeclaration[],
  fields: F = {} as F,
  children: C = {} as C,
  { groups, single = [] }: Pick<Rule, "groups" | "single"> = {},
): Rule<F, C> {
  const attributes = declarations.flatMap((declaration) => declaration.attributes);
  const declared = [...new Set(attributes.map(({ xml }) => xml))].map((name) => {
    const uses = attributes.filter(({ xml }) => xml === name);
    const doc = [...new Set(uses.map(described))].join(" ");
    return [name, { ...(fields[name] ?? sharedField(uses, declarations.length)), doc }];
  });
  const nested = declarations.flatMap(({ members }) => Object.values(members).flatMap(({ nested }) => nested ?? []));
  const inner = nested.map(({ of: { tag } }) => {
    const sharers = nested.flatMap(({ of }) => (of.tag === tag ? of : []));
    return [tag, children[tag] ?? ruleOf(sharers)];
  });
  const own = Object.fromEntries(declared);
  return {
    fields: { ...own, ...fields, ...own },
    children: { ...Object.fromEntries(inner), ...children },
    groups,
    single: [...single, ...nested.flatMap(({ of, single }) => (single ? of.tag : []))],
  };
}

/** The value of a field. A quantity that was left as text is parsed here; if it is faulty, a stand-in lets reading go on. */
function fieldValue(attribute: DeclaredAttribute, node: Decoded, reading: Reading): unknown {
  const { kind, xml } = attribute;
  const given = fieldOf(node, xml);
  if (kind.form === "content") {
    const parse = (): Content<string> => parseContent(given as string, kind.units, kind.bare, node.at);
    const standIn = isNeeded(attribute) ? { value: 0, unit: kind.units[0], per: "m3" } : undefined;
    return (given ? readAttribute(xml, reading, parse) : undefined) ?? standIn;
  }
  if (kind.form !== "quantity") return given;
  if (typeof given === "string" && given.toLowerCase() === kind.word) return kind.word;
  const value = typeof given === "string" ? readQuantity(xml, given, kind.dimension, node.at, reading) : given;
  return value ?? (isNeeded(attribute) ? Number.NaN : undefined);
}

/** The regular members of `node`, without its location. The caller adds those that are `byHand` or `irregular`. */
export function readMembers<T>(declaration: Declaration<T>, node: Decoded, reading: Reading, index = 0): T {
  const spec: Record<string, unknown> = {};
  for (const attribute of declaration.attributes) {
    if (!attribute.byHand) spec[attribute.key] = fieldValue(attribute, node, reading) ?? attribute.fill?.(index + 1);
  }
  for (const [key, { nested }] of Object.entries(declaration.members)) {
    if (!nested || nested.byHand) continue;
    const of = nested.of as Declaration<unknown>;
    const all = childrenOf(node, of.tag).map((child, k) => readDeclared(of, child, reading, k));
    spec[key] = nested.single ? all[0] : all;
  }
  return spec as T;
}

/** Like `readMembers`, with the location. `index` counts from 0 among the elements of its kind. */
export function readDeclared<T>(declaration: Declaration<T>, node: Decoded, reading: Reading, index = 0): T {
  return { ...readMembers(declaration, node, reading, index), at: node.at };
}

/** The regular parts of `node` that only `others` declare, for `refuse`. They share their tag with `own`. */
export function foreign(
  own: AnyDeclaration,
  others: readonly AnyDeclaration[],
  node: Decoded,
): Record<string, unknown> {
  const parts = ({ attributes, members }: AnyDeclaration): { name: string; part: unknown; byHand?: boolean }[] => [
    ...attributes.map(({ xml, byHand }) => ({ name: xml, part: fieldOf(node, xml), byHand })),
    ...Object.values(members).flatMap(({ nested }) =>
      nested ? { name: nested.of.tag, part: childrenOf(node, nested.of.tag), byHand: nested.byHand } : [],
    ),
  ];
  const known = new Set(parts(own).map(({ name }) => name));
  const strangers = others.flatMap(parts).filter(({ name, byHand }) => !byHand && !known.has(name));
  return Object.fromEntries(strangers.map(({ name, part }) => [name, part]));
}

function written(kind: Kind, value: unknown): Attributes[string] {
  if (value === undefined) return undefined;
  if (kind.form === "list") return (value as number[]).join(kind.dimension === "number" ? " " : ", ");
  if (kind.form !== "content") return value as Attributes[string];
  const held = value as Content<string>;
  return `${held.value} ${held.unit}/${held.per}`;
}

/** For any member, the attributes or the children that are written in its place. */
export type Replacements<T> = { [Key in keyof T]?: Attributes | Markup };

/** The element for `spec`, member by member, and then the children `more`. */
export function writeDeclared<T>(
  declaration: Declaration<T>,
  spec: T,
  replacements: Replacements<T> = {},
  ...more: Markup[]
): Markup {
  const attributes: Attributes = {};
  const children: Markup[] = [];
  for (const [key, { traits, nested }] of Object.entries(declaration.members)) {
    const value = spec[key as keyof T];
    if (key in replacements) {
      const replacement = replacements[key as keyof T];
      if (Array.isArray(replacement)) children.push(replacement);
      else Object.assign(attributes, replacement);
    } else if (traits) attributes[declaration.attribute(key as keyof T & string).xml] = written(traits.kind, value);
    else if (nested && value !== undefined) {
      children.push([value].flat().map((child) => writeDeclared(nested.of as Declaration<unknown>, child)));
    }
  }
  return element(declaration.tag, attributes, children, more);
}
