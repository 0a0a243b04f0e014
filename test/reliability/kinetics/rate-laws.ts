// The rate laws as docs/models.md states them, sharing no code with the kernel. Rates are in mol/kgw/s.
import type { LasagaSpec, MonodSpec, RateLawSpec } from "../../../src/problem/system-spec.js";
import type { Amounts } from "./problems.js";

const GAS_CONSTANT = 8.314462618;
const SEED_RADIUS = 1e-8;
const RUNNING_OUT = 1e-12;

export function arrhenius({ activationEnergy = 0 }: RateLawSpec, celsius: number): number {
  return Math.exp(((1000 * activationEnergy) / GAS_CONSTANT) * (1 / 298.15 - 1 / (273.15 + celsius)));
}

/** m²/kgw of a mineral that began as `first` mol/kgw with `firstArea`. The molar volume is in m³/mol. */
export function area(amount: number, first: number, firstArea: number, molarVolume: number): number {
  if (first > 0) return firstArea * (amount / first) ** (2 / 3);
  return Math.max(firstArea, Math.cbrt((9 * firstArea) / SEED_RADIUS ** 2) * (molarVolume * amount) ** (2 / 3));
}

/** For a unit of area. The only catalyst is H+. */
export function lasagaRate({ terms }: LasagaSpec, saturationIndex: number, pH: number): number {
  let sum = 0;
  for (const { k, theta = 1, eta = 1, catalysts } of terms) {
    const distance = 1 - 10 ** (theta * saturationIndex);
    sum += k * (catalysts ? 10 ** (-pH * catalysts[0].value) : 1) * Math.sign(distance) * Math.abs(distance) ** eta;
  }
  return sum;
}

/** A reactant that a step has taken a little below zero turns the reaction back. */
export function monodRate(law: MonodSpec, releases: Amounts, total: (name: string) => number): number {
  let rate = law.k;
  let overdrawn = false;
  for (const { species, value } of law.inhibitors ?? []) rate *= value / (value + Math.max(0, total(species)));
  for (const species in releases) {
    const u = total(species);
    const order = law.nonmonod?.find((factor) => factor.species === species)?.value;
    const half = law.monod?.find((factor) => factor.species === species)?.value ?? RUNNING_OUT;
    if (order) rate *= Math.abs(u) ** order;
    else if (releases[species] < 0) rate *= Math.abs(u) / (half + Math.abs(u));
    if (u < 0 && releases[species] < 0) overdrawn = true;
  }
  return overdrawn ? -rate : rate;
}
