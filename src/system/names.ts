import type { Location } from "../problem/errors.js";
import { NameIndex } from "../problem/names.js";

/** One spelling for each charge: `Ca++` becomes `Ca+2`, and `Cu+1` becomes `Cu+`. */
export function canonicalName(name: string): string {
  const sign = name.at(-1);
  if (sign !== "+" && sign !== "-") return name.replace(/([+-])1$/, "$1");
  let stem = name.length;
  while (name[stem - 1] === sign) stem--;
  return name.length - stem > 1 ? `${name.slice(0, stem)}${sign}${name.length - stem}` : name;
}

/** Whether `name` spells the species whose lower-case name is `wanted`. */
export function spells(name: string, wanted: string): boolean {
  return canonicalName(name).toLowerCase() === wanted;
}

/** Finds species by name, however their charge is spelled. */
export class SpeciesIndex<T extends { readonly name: string }> {
  private readonly written: NameIndex<T>;
  private canonical?: NameIndex<{ name: string; item: T }>;

  constructor(
    private readonly items: readonly T[],
    what: string,
    code = "UNKNOWN_SPECIES",
  ) {
    this.written = new NameIndex(items, what, code);
  }

  find(name: string, at?: Location): T | undefined {
    const item = this.written.find(name, at);
    if (item) return item;
    this.canonical ??= new NameIndex(
      this.items.map((item) => ({ name: canonicalName(item.name), item })),
      "a species",
    );
    return this.canonical.find(canonicalName(name), at)?.item;
  }

  get(name: string, at?: Location): T {
    return this.find(name, at) ?? this.written.get(name, at);
  }
}
