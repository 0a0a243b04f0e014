// Checks of plain data against a declared shape: kinds, ranges, missing and unknown properties.
import { type Faults, type Location, suggest } from "./errors.js";
import { LIMITS } from "./limits.js";

/** Where a value lies: in which property of which parent, and at which place in a file, if it was read from one. */
export interface Site {
  key: string | number;
  parent?: Site;
  at?: Location;
  faults: Faults;
}

export type Check = (value: unknown, site: Site) => void;

type Keys<T> = Exclude<T extends unknown ? keyof T : never, "at">;

function path({ key, parent }: Site): string {
  if (!parent) return String(key);
  return typeof key === "number" ? `${path(parent)}[${key}]` : `${path(parent)}.${key}`;
}

/** A place in a file says where; an object made in code needs its whole path. */
function label(site: Site): string {
  if (!site.at) return path(site);
  return typeof site.key === "number" && site.parent ? `Each of the ${site.parent.key}` : `The ${site.key}`;
}

export function fault(site: Site, code: string, detail: string): void {
  if (site.faults.errors.length < LIMITS.faults) site.faults.add(code, detail, site.at);
}

function expect(holds: boolean, wanted: string, value: unknown, site: Site): boolean {
  if (holds) return true;
  if (value === undefined) fault(site, "MISSING_VALUE", `${label(site)} is missing. It must be ${wanted}.`);
  else {
    const shown =
      typeof value === "string" ? `"${value.slice(0, 40)}"` : Object(value) === value ? typeof value : String(value);
    fault(site, "BAD_VALUE", `${label(site)} must be ${wanted}, not ${shown}.`);
  }
  return false;
}

export function numberThat(wanted: string, holds: (value: number) => boolean): Check {
  return (value, site) => void expect(Number.isFinite(value) && holds(value as number), wanted, value, site);
}

export const finite = numberThat("a finite number", () => true);
export const positive = numberThat("above 0", (value) => value > 0);
export const nonNegative = numberThat("0 or more", (value) => value >= 0);
export const counting = numberThat("a whole number of 1 or more", (value) => Number.isInteger(value) && value >= 1);
export const text: Check = (value, site) => void expect(typeof value === "string", "a string", value, site);
export const name: Check = (value, site) =>
  void expect(typeof value === "string" && value !== "", "a name", value, site);
export const boolean: Check = (value, site) => void expect(typeof value === "boolean", "true or false", value, site);

export function between(low: number, high: number, unit = ""): Check {
  return numberThat(`from ${low} to ${high}${unit}`, (value) => value >= low && value <= high);
}

export function oneOf(...words: string[]): Check {
  return (value, site) => void expect(words.includes(value as string), `one of ${words.join(", ")}`, value, site);
}

export function optional(check: Check): Check {
  return (value, site) => (value === undefined ? undefined : check(value, site));
}

export function listOf(check: Check, least = 0, most = Number.POSITIVE_INFINITY): Check {
  return (value, site) => {
    if (!expect(Array.isArray(value), "a list", value, site)) return;
    const items = value as unknown[];
    if (items.length < least || items.length > most) {
      const wanted = items.length < least ? `at least ${least}` : `at most ${most}`;
      fault(site, "BAD_VALUE", `${label(site)} must number ${wanted}, not ${items.length}.`);
    }
    for (let key = 0; key < items.length; key++) check(items[key], { ...site, key, parent: site });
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
    const site = { ...outer, at: fields.at ?? outer.at };
    for (const key in fields) {
      if (key === "at" || Object.hasOwn(checks, key) || fields[key] === undefined) continue;
      fault(site, "UNKNOWN_PROPERTY", `${path(site)} has no property "${key}". ${suggest(key, keys)}`);
    }
    for (const key of keys) checks[key](fields[key], { key, parent: site, at: site.at, faults: site.faults });
  };
}

/** The check that `pick` chooses for the value. */
export function either(pick: (value: Record<string, unknown>) => Check): Check {
  return (value, site) => pick(Object(value))(value, site);
}

/** An object whose property `key` says which of `cases` it is. */
export function variant(key: string, cases: Record<string, Check>): Check {
  const kinds = oneOf(...Object.keys(cases));
  return (value, site) => {
    const kind = Object(value)[key];
    if (typeof kind === "string" && Object.hasOwn(cases, kind)) cases[kind](value, site);
    else kinds(kind, { ...site, key, parent: site });
  };
}
