// Mass balance, in the species that have no reaction.
import { demand, type Reading } from "./solution.js";
import { type Substance, type Thermo, WATER_MOLAR_MASS } from "./thermo.js";

/** A balance may be off by this share of the sum of its terms' magnitudes. */
export const BALANCE_TOLERANCE = 1e-7;

const ROUNDING = 4 * Number.EPSILON;

/** The solver takes a total below 1e-100 mol/kgw for absent. */
const NOTHING = 1e-99;

export class Inventory {
  readonly totals: Float64Array;
  readonly magnitudes: Float64Array;

  constructor(readonly thermo: Thermo) {
    this.totals = new Float64Array(thermo.substances.length);
    this.magnitudes = new Float64Array(thermo.substances.length);
  }

  /** What a state holds, or those of its substances that `counts` picks. */
  static of(thermo: Thermo, { molality, water, layers = [] }: Reading, counts = (_: Substance) => true): Inventory {
    const inventory = new Inventory(thermo);
    for (const substance of thermo.substances.filter(counts)) {
      inventory.add(substance, water * (substance.kind === "water" ? 1 / WATER_MOLAR_MASS : molality[substance.index]));
    }
    for (const { moles, error } of layers) {
      for (const [index, amount] of moles) {
        const substance = thermo.substances[index];
        if (!counts({ ...substance, kind: "sorbed" })) continue;
        inventory.add(substance, amount);
        for (const [root, coefficient] of substance.parts)
          inventory.magnitudes[root] += (Math.abs(coefficient * amount) * error) / BALANCE_TOLERANCE;
      }
    }
    return inventory;
  }

  add({ parts }: Substance, moles: number): this {
    for (const [root, coefficient] of parts) {
      this.totals[root] += coefficient * moles;
      this.magnitudes[root] += Math.abs(coefficient * moles);
    }
    return this;
  }

  /** A new inventory: this one, and `factor` times another. */
  plus(other: Inventory, factor = 1): Inventory {
    const sum = new Inventory(this.thermo);
    for (let root = 0; root < this.totals.length; root++) {
      sum.totals[root] = this.totals[root] + factor * other.totals[root];
      sum.magnitudes[root] = this.magnitudes[root] + Math.abs(factor) * other.magnitudes[root];
    }
    return sum;
  }

  times(factor: number): Inventory {
    return new Inventory(this.thermo).plus(this, factor);
  }

  /** These totals, after a state that held them as `found`. Its amounts were doubles, so their last bits are lost. */
  storedAs(found: Inventory): Inventory {
    const known = this.times(1);
    for (const [k, magnitude] of found.magnitudes.entries())
      known.magnitudes[k] += (magnitude * ROUNDING) / BALANCE_TOLERANCE;
    return known;
  }

  /** Adds as much of `source` as brings the total of `root` to that of `found`: what a reservoir or a burette gave. */
  supplied(source: Inventory, root: number, found: Inventory): Inventory {
    const known = this.plus(source, (found.totals[root] - this.totals[root]) / source.totals[root]);
    const uncertainty = (this.magnitudes[root] + found.magnitudes[root]) / Math.abs(source.totals[root]);
    for (const [k, magnitude] of source.magnitudes.entries()) known.magnitudes[k] += magnitude * uncertainty;
    return known;
  }

  /** Whether a total is negative although nothing holds its species with a negative coefficient. */
  isOverdrawn(): boolean {
    const signed = new Set(
      this.thermo.substances.flatMap(({ parts }) => parts.filter(([, n]) => n < 0).map(([root]) => root)),
    );
    return this.totals.some((total, root) => !signed.has(root) && total < -BALANCE_TOLERANCE * this.magnitudes[root]);
  }
}

/** The root that a species stands for: the first of its parts to be neither water nor proton, else the proton. */
export function ownRoot(thermo: Thermo, { parts }: Substance): [root: number, coefficient: number] {
  const rank = ([root]: number[]) => ["e-", "H+", "H2O"].indexOf(thermo.substances[root].name);
  return parts.reduce((best, part) => (rank(part) < rank(best) ? part : best));
}

/**
 * `components` are the solver's primary species. Its totals are in those, so the proton balance can be no better than
 * that of a primary species that holds protons. A node's water is fixed, and has no balance.
 */
export function checkBalance(
  expected: Inventory,
  found: Inventory,
  components: readonly string[],
  fixedWater = false,
): void {
  const { thermo } = expected;
  const scale = expected.plus(found).magnitudes;
  const slack = new Inventory(thermo);
  for (const component of components.map((name) => thermo.get(name))) {
    const [root, coefficient] = ownRoot(thermo, component);
    if (component.parts.length > 1) slack.add(component, scale[root] / coefficient);
  }
  for (const { name, kind, index } of thermo.substances) {
    if (fixedWater && kind === "water") continue;
    demand(
      Math.abs(expected.totals[index] - found.totals[index]) <=
        NOTHING + BALANCE_TOLERANCE * Math.max(scale[index], slack.magnitudes[index]),
      () => `mass balance: ${name} is ${found.totals[index]}, not ${expected.totals[index]}`,
    );
  }
}
