// A spec's raw data, read afresh. Nothing in this folder imports code from the product: only its types.
import type { LogK, ReactionSpec, SystemSpec } from "../../../src/index.js";

export const R = 8.314462618;
export const WATER_MOLAR_MASS = 0.01801534;

export interface Substance {
  name: string;
  kind: "solute" | "water" | "electron" | "sorbed" | "mineral" | "gas";
  charge: number;
  /** Its place in `Thermo.substances`. */
  index: number;
  /** The species without a reaction that it is made of, by their places. */
  parts: [root: number, coefficient: number][];
  logK: LogK;
}

export function atTemperature(value: LogK | readonly number[], kelvin: number): number {
  if (typeof value === "number") return value;
  const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = (value as { series: number[] }).series ?? value;
  return a + b * kelvin + c / kelvin + d * Math.log(kelvin) + e / kelvin ** 2 + f * kelvin ** 2;
}

/** Takes systems whose names are unique and whose reactions are written in the species that have none. */
export class Thermo {
  readonly substances: Substance[] = [];
  private readonly byName = new Map<string, Substance>();
  private constants = { kelvin: Number.NaN, lnK: [0] };

  constructor(readonly spec: SystemSpec) {
    for (const { name, charge } of spec.aqueous.species) {
      this.add(name, name === "H2O" ? "water" : name === "e-" ? "electron" : "solute", charge);
    }
    for (const site of (spec.surfaces ?? []).flatMap((surface) => surface.sites)) {
      for (const { name, charge } of site.species) this.add(name, "sorbed", charge);
    }
    for (const { name } of spec.minerals ?? []) this.add(name, "mineral");
    for (const { name } of spec.gases ?? []) this.add(name, "gas");
    for (const reaction of spec.reactions ?? []) this.define(reaction);
  }

  get(name: string): Substance {
    const substance = this.byName.get(name);
    if (!substance) throw new Error(`The verifier knows no ${name}.`);
    return substance;
  }

  has(name: string): boolean {
    return this.byName.has(name);
  }

  ofKind(kind: Substance["kind"]): Substance[] {
    return this.substances.filter((substance) => substance.kind === kind);
  }

  lnK(kelvin: number): number[] {
    if (kelvin !== this.constants.kelvin) {
      this.constants = { kelvin, lnK: this.substances.map(({ logK }) => Math.LN10 * atTemperature(logK, kelvin)) };
    }
    return this.constants.lnK;
  }

  private add(name: string, kind: Substance["kind"], charge = 0): void {
    if (this.has(name)) throw new Error(`The verifier cannot tell two ${name} apart.`);
    const index = this.substances.length;
    this.substances.push({ name, kind, charge, index, parts: [[index, 1]], logK: 0 });
    this.byName.set(name, this.substances[index]);
  }

  private define({ name, logK = 0, stoichiometry }: ReactionSpec): void {
    const terms = stoichiometry.filter((term) => term.coefficient !== 0);
    Object.assign(this.get(name), {
      logK,
      parts: terms.map((term) => [this.get(term.species).index, term.coefficient]),
    });
  }
}
