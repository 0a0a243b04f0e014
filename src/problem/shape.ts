// Checks of plain data against a declared shape: kinds, ranges, missing and unknown properties.
import { type Faults, type Location, suggest } from "./errors.js";
import { LIMITS } from "./limits.js";

/** Where a value lies: in which property of which parent, and at which place in a file, if it was read from one. */
export interface PropertyPlace {
  key: string | number;
  parent?: PropertyPlace;
  at?: Location;
  faults: Faults;
  /** A value of the same form that has passed the same check. The properties and items that both share are not checked again. */
  sound?: unknown;
}

export type Check = (value: unknown, place: PropertyPlace) => void;

type Keys<T> = Exclude<T extends unknown ? keyof T : never, "at">;

function path({ key, parent }: PropertyPlace): string {
  if (!parent) return String(key);
  return typeof key === "number" ? `${path(parent)}[${key}]` : `${path(parent)}.${key}`;
}

/** A place in a file says where; an object made in code needs its whole path. */
function label(place: PropertyPlace): string {
  if (!place.at) return path(place);
  return typeof place.key === "number" && place.parent ? `Each of the ${place.parent.key}` : `The ${place.key}`;
}

export function fault(place: PropertyPlace, code: string, detail: string): void {
  if (place.faults.errors.length < LIMITS.faults) place.faults.add(code, detail, place.at);
}

function expect(holds: boolean, wanted: string, value: unknown, place: PropertyPlace): boolean {
  if (holds) return true;
  if (value === undefined) fault(place, "MISSING_VALUE", `${label(place)} is missing. It must be ${wanted}.`);
  else {
    const shown =
      typeof value === "string" ? `"${value.slice(0, 40)}"` : Object(value) === value ? typeof value : String(value);
    fault(place, "BAD_VALUE", `${label(place)} must be ${wanted}, not ${shown}.`);
  }
  return false;
}

export function numberThat(wanted: string, holds: (value: number) => boolean): Check {
  return (value, place) => void expect(Number.isFinite(value) && holds(value as number), wanted, value, place);
}

export const finite = numberThat("a finite number", () => true);
export const positive = numberThat("above 0", (value) => value > 0);
export const nonNegative = numberThat("0 or more", (value) => value >= 0);
export const counting = numberThat("a whole number of 1 or more", (value) => Number.isInteger(value) && value >= 1);
export const text: Check = (value, place) => void expect(typeof value === "string", "a string", value, place);
export const name: Check = (value, place) =>
  void expect(typeof value === "string" && value !== "", "a name", value, place);
export const boolean: Check = (value, place) => void expect(typeof value === "boolean", "true or false", value, place);

export function between(low: number, high: number, unit = ""): Check {
  return numberThat(`from ${low} to ${high}${unit}`, (value) => value >= low && value <= high);
}

export function oneOf(...words: string[]): Check {
  return (value, place) => void expect(words.includes(value as string), `one of ${words.join(", ")}`, value, place);
}

export function optional(check: Check): Check {
  return (value, place) => (value === undefined ? undefined : check(value, place));
}

function checkPart(check: Check, part: unknown, key: string | number, parent: PropertyPlace): void {
  const sound = (parent.sound as Record<string | number, unknown> | undefined)?.[key];
  if (sound === undefined || sound !== part) check(part, { key, parent, at: parent.at, faults: parent.faults, sound });
}

export function listOf(check: Check, least = 0, most = Number.POSITIVE_INFINITY): Check {
  return (value, place) => {
    if (!expect(Array.isArray(value), "a list", value, place)) return;
    const items = value as unknown[];
    if (items.length < least || items.length > most) {
      const wanted = items.length < least ? `at least ${least}` : `at most ${most}`;
      fault(place, "BAD_VALUE", `${label(place)} must number ${wanted}, not ${items.length}.`);
    }
    for (let key = 0; key < items.length; key++) checkPart(check, items[key], key, place);
  };
}

export function optionalList(check: Check): Check {
  return optional(listOf(check));
}

/** An object with exactly the properties of T. */
export function record<T>(checks: Record<Keys<T>, Check>): Check {
  const keys = Object.keys(checks) as (Keys<T> & string)[];
  return (value, outer) => {
    if (outer.faults.errors.length >= LIMITS.faults) return;
    if (!expect(Object(value) === value && !Array.isArray(value), "an object", value, outer)) return;
    const fields = value as Record<string, unknown> & { at?: Location };
    const place = { ...outer, at: fields.at ?? outer.at };
    for (const key in fields) {
      if (key === "at" || Object.hasOwn(checks, key) || fields[key] === undefined) continue;
      fault(place, "UNKNOWN_PROPERTY", `${path(place)} has no property "${key}". ${suggest(key, keys)}`);
    }
    for (const key of keys) checkPart(checks[key], fields[key], key, place);
  };
}

/** The check that `pick` chooses for the value. */
export function either(pick: (value: Record<string, unknown>) => Check): Check {
  return (value, place) => pick(Object(value))(value, place);
}

/** An object whose property `key` says which of `cases` it is. */
export function variant(key: string, cases: Record<string, Check>): Check {
  const kinds = oneOf(...Object.keys(cases));
  return (value, place) => {
    const kind = Object(value)[key];
    if (typeof kind === "string" && Object.hasOwn(cases, kind)) cases[kind](value, place);
    else kinds(kind, { ...place, key, parent: place });
  };
}
