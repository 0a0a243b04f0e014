// Quantities of a calculation that BASIC's functions, selected output and the listing all report.
import { WATER_MOLAR_MASS, ZERO_CELSIUS } from "../../problem/constants.js";
import type { Calculation, SpeciesState } from "../model/calculation.js";
import type { Cell, GasPhase } from "../model/entities.js";
import type { Position } from "../model/position.js";
import type { Component } from "./catalogue.js";

interface Amount {
  readonly name: string;
  readonly moles: number;
}

/** mol. A smaller bubble is reported as none. */
const LEAST_BUBBLE = 1e-12;

export function sum<T>(items: Iterable<T>, of: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += of(item);
  return total;
}

export function totalMoles(amounts: Iterable<Amount>): number {
  return sum(amounts, ({ moles }) => moles);
}

/** In any letter case. */
export function named<T extends { readonly name: string }>(
  items: readonly T[] | undefined,
  name: string,
): T | undefined {
  return (
    items?.find((item) => item.name === name) ?? items?.find((item) => item.name.toLowerCase() === name.toLowerCase())
  );
}

export function molesOf(amounts: readonly Amount[] | undefined, name: string): number {
  return named(amounts, name)?.moles ?? 0;
}

export function endMembers({ solidSolutions }: Cell): Amount[] {
  return solidSolutions?.flatMap(({ members }) => members) ?? [];
}

export function kelvinOf(calculation: Calculation): number {
  return calculation.temperature + ZERO_CELSIUS;
}

/** The cell from which changes are counted. */
export function origin(calculation: Calculation, position: Position): Cell {
  return position.since ?? calculation.before;
}

export function phaseChange(calculation: Calculation, position: Position, name: string): number {
  return molesOf(calculation.after.phases, name) - molesOf(origin(calculation, position).phases, name);
}

export function kineticChange(calculation: Calculation, position: Position, name: string): number {
  const [now, then] = [calculation.after, origin(calculation, position)].map(({ kinetics }) => kinetics?.reactants);
  return molesOf(now, name) - molesOf(then, name);
}

/** The gas phase, unless it is a bubble that has not formed. */
export function presentGas({ after: { gas } }: Calculation): GasPhase | undefined {
  return gas && (gas.fixed === "volume" || totalMoles(gas.gases) >= LEAST_BUBBLE) ? gas : undefined;
}

/** atm. */
export function pressureOf(calculation: Calculation): number {
  return calculation.after.gas?.pressure ?? calculation.after.solution.pressure;
}

/** How many sites a sorbed species takes. */
export function sitesIn({ elements, site }: SpeciesState): number {
  return elements.get(site ?? "") ?? 0;
}

export function siteTotal(calculation: Calculation, site: string): number {
  return sum(calculation.sorbedSpecies(), (species) => (species.site === site ? species.moles * sitesIn(species) : 0));
}

/** A bare exchanger such as X- has no amount, and PHREEQC reports its activity as its moles. */
export function molalityOf(calculation: Calculation, species: SpeciesState): number {
  const isBare = species.kind === "exchange" && species.elements.size === 1;
  return isBare ? 10 ** species.logActivity / calculation.water : species.molality;
}

/** A sorbed species' share of its sites. */
export function equivalentFraction(calculation: Calculation, species: SpeciesState): number {
  const total = siteTotal(calculation, species.site ?? "");
  return total > 0 ? (species.moles * sitesIn(species)) / total : 0;
}

/** For an exchange species, it is that of its equivalent fraction. */
export function logGamma(calculation: Calculation, species: SpeciesState): number {
  if (species.kind === "solute") return species.logGamma;
  const scale = species.kind === "exchange" ? equivalentFraction(calculation, species) : species.moles;
  return scale > 0 ? species.logActivity - Math.log10(scale) : 0;
}

/** Dissolved moles, or those of a site. As in PHREEQC, the valence states of water itself count nothing. */
export function componentMoles(calculation: Calculation, { name, isSite }: Component): number {
  if (isSite) return siteTotal(calculation, name);
  return name === "H(1)" || name === "O(-2)" ? 0 : calculation.dissolved(name);
}

export function percentError(calculation: Calculation): number {
  return (100 * calculation.chargeImbalance) / calculation.chargeSum;
}

export function isSolute({ kind, name }: SpeciesState): boolean {
  return kind === "solute" && name !== "H2O" && name !== "e-";
}

export function osmoticCoefficient(calculation: Calculation): number {
  return -Math.log(calculation.waterActivity) / (WATER_MOLAR_MASS * calculation.totalMolality);
}
