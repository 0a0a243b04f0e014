// The terms in which the XML vocabulary is declared, and the walk that holds a tree against it.
import { InputError, type Location, nearest, suggest } from "../../problem/errors.js";
import { type Dimension, parseQuantity, splitQuantity } from "../../problem/units.js";
import type { Reading } from "../reading.js";
import type { XmlElement } from "./tree.js";

/** How one attribute is read. A blank attribute counts as left out. */
export interface Field<T> {
  read(text: string, at: Location): T;
  /** What the schema allows: a kind of value, or the words to choose from. */
  form: "text" | "integer" | "quantity" | readonly string[];
  /** Only a required attribute has one: it stands in for a faulty value, so that reading goes on. */
  standIn?: T;
  /** What it means, in a sentence. */
  doc?: string;
}

type Fields = Record<string, Field<unknown>>;
type Rules = Record<string, Rule>;

/** What one tag may hold. */
export interface Rule<F extends Fields = Fields, C = Record<string, unknown>> {
  fields: F;
  children: C;
  /** Optional wrappers, such as `<waters>` around `<water>`. */
  groups?: Record<string, string>;
  /** Children that may stand only once. */
  single?: readonly string[];
}

/** An element that was held against the rule R: its attributes as values, its children by tag and in order. */
export type Read<R extends Rule> = { [K in keyof R["fields"]]: ReturnType<R["fields"][K]["read"]> } & {
  at: Location;
  children: { [K in keyof R["children"]]: R["children"][K] extends Rule ? Read<R["children"][K]>[] : never };
  inOrder: {
    [K in keyof R["children"]]: R["children"][K] extends Rule ? Read<R["children"][K]> & { tag: K } : never;
  }[keyof R["children"]][];
};

export function tag<F extends Fields, C extends Rules = Record<never, never>>(
  fields: F,
  children: C = {} as C,
  options: Pick<Rule, "groups" | "single"> = {},
): Rule<F, C> {
  return { fields, children, ...options };
}

export function required<T>(field: Field<T | undefined>): Field<T> {
  const words = typeof field.form === "string" ? undefined : field.form;
  const standIn = words ? field.read(words[0], { file: "" }) : field.form === "text" ? "" : Number.NaN;
  return { ...field, standIn } as Field<T>;
}

export const text: Field<string | undefined> = { form: "text", read: (value) => value };

/** A number whose dimension depends on other attributes. It stays text, to be parsed where those are known. */
export const deferred: Field<string | undefined> = { form: "quantity", read: (value) => value };

export function quantity(dimension: Dimension): Field<number | undefined> {
  return { form: "quantity", read: (value, at) => parseQuantity(value, dimension, at) };
}

export const number = quantity("number");

export const integer: Field<number | undefined> = {
  form: "integer",
  read(value, at) {
    const whole = parseQuantity(value, "number", at);
    if (Number.isInteger(whole)) return whole;
    throw new InputError("BAD_NUMBER", `"${value}" is not a whole number.`, at);
  },
};

/** Numbers parted by commas or semicolons; by spaces too, if they have no dimension. */
export function list(dimension: Dimension): Field<number[] | undefined> {
  return {
    form: "text",
    read(value, at) {
      const items = value.split(dimension === "number" ? /[\s,;]+/ : /[,;]/).filter((item) => item.trim());
      if (new Set(items.map((item) => !splitQuantity(item, at).unit)).size > 1) {
        throw new InputError("BAD_UNIT", 'Only some of these have a unit. Give each its own: "10 yr, 25 yr".', at);
      }
      return items.map((item) => parseQuantity(item, dimension, at));
    },
  };
}

/** For a message that lists the valid names itself. */
function hint(name: string, valid: readonly string[]): string {
  return nearest(name, valid) === undefined ? "" : suggest(name, valid);
}

/** One of `words`, whatever the case, or one of their other spellings. */
export function choice<const T extends string>(
  words: readonly T[],
  spellings: Record<string, NoInfer<T>> = {},
): Field<T | undefined> {
  const meanings = new Map([...words.map((word) => [word, word] as [string, T]), ...Object.entries(spellings)]);
  return {
    form: [...meanings.keys()],
    read(value, at) {
      const meaning = meanings.get(value.toLowerCase());
      if (meaning) return meaning;
      const detail = `"${value.slice(0, 60)}" is not one of ${words.join(", ")}. ${hint(value, words)}`.trim();
      throw new InputError("BAD_VALUE", detail, at);
    },
  };
}

const yesOrNo = choice(["yes", "no"], { not: "no", n: "no", false: "no", y: "yes", true: "yes" });
export const flag: Field<boolean | undefined> = {
  form: yesOrNo.form,
  read: (value, at) => yesOrNo.read(value, at) === "yes",
};

/** Runs `read` on an attribute's value. A fault is kept, and names the attribute. */
export function readAttribute<T>(name: string, reading: Reading, read: () => T): T | undefined {
  return reading.attempt(() => {
    try {
      return read();
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.code, `${name}: ${error.detail}`, error.at) : error;
    }
  });
}

function offer(name: string, valid: string[], none: string): string {
  return valid.length ? `${hint(name, valid)} Allowed here: ${valid.join(", ")}.`.trim() : none;
}

function readFields(element: XmlElement, fields: Fields, reading: Reading): Record<string, unknown> {
  const { tag, attributes, at } = element;
  const values: Record<string, unknown> = { tag, at };
  let unknown = false;
  for (const [name, value] of attributes) {
    if (Object.hasOwn(fields, name)) {
      if (value) values[name] = readAttribute(name, reading, () => fields[name].read(value, at));
    } else if (!reading.full && !/^(xmlns$|xmlns:|xsi:)/.test(name)) {
      const remedy = offer(name, Object.keys(fields), "It takes none.");
      reading.add("UNKNOWN_ATTRIBUTE", `<${tag}> has no attribute "${name}". ${remedy}`, at);
      unknown = true;
    }
  }
  for (const name in fields) {
    if (fields[name].standIn === undefined || values[name] !== undefined) continue;
    // A misspelt attribute is one fault, not two.
    if (!attributes.get(name) && !unknown) reading.add("MISSING_ATTRIBUTE", `<${tag}> needs ${name}="…".`, at);
    values[name] = fields[name].standIn;
  }
  return values;
}

/** The children that `rule` allows, with their wrappers taken off. */
function members(element: XmlElement, rule: Rule, reading: Reading): XmlElement[] {
  const groups = rule.groups ?? {};
  if (element.text) {
    const detail = `<${element.tag}> holds the text "${element.text.slice(0, 40)}". Values go in attributes, and remarks in <!-- -->.`;
    reading.add("STRAY_TEXT", detail, element.at);
  }
  return element.children.flatMap((child) => {
    if (Object.hasOwn(rule.children, child.tag)) return child;
    if (Object.hasOwn(groups, child.tag)) {
      readFields(child, {}, reading);
      return members(child, { fields: {}, children: { [groups[child.tag]]: undefined } }, reading);
    }
    if (reading.full) return [];
    const remedy = offer(child.tag, [...Object.keys(rule.children), ...Object.keys(groups)], "It holds no tags.");
    reading.add("UNKNOWN_TAG", `<${child.tag}> does not belong in <${element.tag}>. ${remedy}`, child.at);
    return [];
  });
}

/** Reads `element` by `rule`, and keeps every fault in `reading`. */
export function decode<R extends Rule>(element: XmlElement, rule: R, reading: Reading): Read<R> {
  const values = readFields(element, rule.fields, reading);
  const children: Record<string, unknown[]> = {};
  for (const name in rule.children) children[name] = [];
  const inOrder = members(element, rule, reading).map((child) => {
    if (children[child.tag].length && rule.single?.includes(child.tag)) {
      reading.add("REPEATED_TAG", `<${element.tag}> holds one <${child.tag}> at most. Remove the others.`, child.at);
    }
    const read = decode(child, (rule.children as Rules)[child.tag], reading);
    children[child.tag].push(read);
    return read;
  });
  return Object.assign(values, { children, inOrder }) as unknown as Read<R>;
}

/** Like `decode`, for the outermost element of a file, which must be `<name>`. */
export function decodeRoot<R extends Rule>(root: XmlElement, name: string, rule: R, reading: Reading): Read<R> {
  if (root.tag === name) return decode(root, rule, reading);
  const detail = `This file starts with <${root.tag}>, where <${name}> is expected. Check that it is the one meant.`;
  throw new InputError("WRONG_FILE", detail, root.at);
}

/** Parses a `deferred` attribute. Undefined if it is left out or faulty. */
export function readQuantity(
  name: string,
  value: string | undefined,
  dimension: Dimension,
  at: Location,
  reading: Reading,
): number | undefined {
  return value ? readAttribute(name, reading, () => parseQuantity(value, dimension, at)) : undefined;
}

/** Refuses those of `parts`, attributes or lists of children, that are there but do not belong `where`. */
export function refuse(parts: Record<string, unknown>, where: string, at: Location, reading: Reading): void {
  for (const [name, part] of Object.entries(parts)) {
    if (!Array.isArray(part)) {
      if (part !== undefined) reading.add("UNKNOWN_ATTRIBUTE", `"${name}" does not belong ${where}.`, at);
    } else if (part.length) reading.add("UNKNOWN_TAG", `<${name}> does not belong ${where}.`, part[0].at);
  }
}
