// The charge and the atoms that a chemical formula states.

const CHARGE = /(?:[+-](?:\d+(?:\.\d+)?|\.\d+)|\+{1,9}|-{1,9})$/;

/** A name's formula and charge: `Ca+2` and `Ca++` are both Ca with charge 2. */
export function splitCharge(name: string): { formula: string; charge: number } {
  const suffix = CHARGE.exec(name)?.[0];
  if (!suffix) return { formula: name, charge: 0 };
  const charge = /\d/.test(suffix) ? Number(suffix) : suffix.length * (suffix[0] === "+" ? 1 : -1);
  return { formula: name.slice(0, -suffix.length), charge };
}

/** One spelling for each species: `Cu+1` is `Cu+`, and `SO4--` is `SO4-2`. */
export function canonical(name: string): string {
  const { formula, charge } = splitCharge(name);
  if (!charge) return formula;
  return `${formula}${charge > 0 ? "+" : "-"}${Math.abs(charge) === 1 ? "" : Math.abs(charge)}`;
}

/** Adds `factor` times `terms` to `sum`; what cancels is dropped. */
export function accumulate<K>(sum: Map<K, number>, terms: Iterable<readonly [K, number]>, factor: number): void {
  for (const [key, coefficient] of terms) {
    const total = (sum.get(key) ?? 0) + factor * coefficient;
    if (Math.abs(total) < 1e-10) sum.delete(key);
    else sum.set(key, total);
  }
}

const PART = /((?:[A-Z]|\[[^\]]*\])[a-z_]*(?:\([+-]?[\d.]+\))?|[()])(\d+(?:\.\d*)?|\.\d+)?/y;

function elementsOfGroup(formula: string): Map<string, number> | undefined {
  const open = [new Map<string, number>()];
  PART.lastIndex = 0;
  while (PART.lastIndex < formula.length) {
    const match = PART.exec(formula);
    if (!match || (match[1] === ")" && open.length === 1)) return undefined;
    if (match[1] === "(") {
      open.push(new Map());
      continue;
    }
    const group = match[1] === ")" ? (open.pop() ?? []) : [[match[1].replace("(+", "("), 1] as const];
    accumulate(open[open.length - 1], group, Number(match[2] ?? 1));
  }
  return open.length === 1 ? open[0] : undefined;
}

/** The atoms in a species or a formula such as `CaSO4:2H2O`; undefined if it is no formula. */
export function elementsOf(name: string): Map<string, number> | undefined {
  return statesOf(name.replace(/\([+-]?[\d.]+\)/g, ""));
}

/** Likewise, but an element that is written with a valence, as in `AgS(-2)9`, keeps it. */
export function statesOf(name: string): Map<string, number> | undefined {
  const elements = new Map<string, number>();
  if (name === "e-") return elements;
  const bare = splitCharge(name).formula.replace(/\((?:aq|AQ|Aq|[gsl])\)/g, "");
  for (const part of bare.split(":")) {
    const count = /^[\d.]*/.exec(part)?.[0] ?? "";
    const group = elementsOfGroup(part.slice(count.length));
    if (!group || Number.isNaN(Number(count))) return undefined;
    accumulate(elements, group, count ? Number(count) : 1);
  }
  return elements;
}

/** g/mol, from the elements' weights; undefined if one is unknown. */
export function molarMassOf(name: string, weights: ReadonlyMap<string, number>): number | undefined {
  let mass = 0;
  for (const [element, count] of elementsOf(name) ?? []) mass += count * (weights.get(element) ?? Number.NaN);
  return mass > 0 ? mass : undefined;
}
