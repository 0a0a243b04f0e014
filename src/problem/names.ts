import { InputError, type Location, suggest } from "./errors.js";

/** Finds things by name, whatever the case; an exact match wins, so that Co is not CO. */
export class NameIndex<T extends { readonly name: string }> {
  private readonly exact = new Map<string, T>();
  private readonly folded = new Map<string, T[]>();

  /** `what` completes the sentence `"x" is not …`, as in "a mineral in phreeqc.dat". Of equal names, the first wins. */
  constructor(
    items: Iterable<T>,
    private readonly what: string,
    private readonly code: string = "UNKNOWN_NAME",
  ) {
    for (const item of items) {
      if (this.exact.has(item.name)) continue;
      this.exact.set(item.name, item);
      const key = item.name.toLowerCase();
      this.folded.set(key, [...(this.folded.get(key) ?? []), item]);
    }
  }

  /** The item of that name, or undefined. Throws if only case tells two candidates apart. */
  find(name: string, at?: Location): T | undefined {
    const exact = this.exact.get(name);
    if (exact) return exact;
    const matches = this.folded.get(name.toLowerCase()) ?? [];
    if (matches.length > 1) {
      const names = matches.map((match) => `"${match.name}"`).join(" or ");
      throw new InputError("AMBIGUOUS_NAME", `"${name}" could be ${names}. Spell it with its capitals.`, at);
    }
    return matches[0];
  }

  /** The item of that name, or an error that offers the nearest one. */
  get(name: string, at?: Location): T {
    const item = this.find(name, at);
    if (item) return item;
    throw new InputError(this.code, `"${name}" is not ${this.what}. ${suggest(name, this.exact.keys())}`, at);
  }
}
