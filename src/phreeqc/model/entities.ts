// The numbered solutions and reactants that a run keeps between calculations. None is ever changed in place.
import type { Located } from "../../problem/errors.js";
import type { SiteCarrier, SurfaceDefinition } from "./definitions.js";

/**
 * Moles of water, protons and electrons, and then of each element as its master species, in the order of the run's
 * `Elements`. They say the same as totals of H, O, charge and the elements, without the rounding of 111 moles of hydrogen.
 * Entries past the end are 0.
 */
export type Amounts = readonly number[];

/** The unknowns of an earlier calculation. They speed the next one up, and do not decide its answer. */
export interface WarmStart {
  readonly names: readonly string[];
  readonly values: ArrayLike<number>;
}

export interface Solution {
  /** °C. */
  readonly temperature: number;
  /** atm. */
  readonly pressure: number;
  /** kg. */
  readonly water: number;
  /** All that is dissolved. */
  readonly solutes: Amounts;
  /** Kept through a calculation in which no redox couple fixes it. */
  readonly pe: number;
  readonly start?: WarmStart;
}

export interface EquilibriumPhase extends Located {
  readonly name: string;
  /** For a gas, log₁₀ of its partial pressure in atm. */
  readonly saturationIndex: number;
  readonly moles: number;
  /** The formula or phase that dissolves in its place, until it is saturated. */
  readonly alternative?: string;
  readonly direction?: "dissolve" | "precipitate";
  readonly forceEquality?: boolean;
}

/** Sites that follow a carrier, and what a mole of their formula holds. */
export interface CarriedSites {
  readonly formula: string;
  readonly carrier: SiteCarrier;
}

export interface Exchange {
  /** The sites, and all that they hold. */
  readonly held: Amounts;
  readonly carried: readonly CarriedSites[];
  readonly pitzerGammas: boolean;
}

export interface SurfacePart {
  readonly name: string;
  /** m². */
  readonly area: number;
  /** m²/g, or m² for each mole of the carrier of its sites. */
  readonly specificArea: number;
  readonly capacitances: readonly number[];
}

export interface Surface {
  readonly model: SurfaceDefinition["model"];
  readonly layer?: SurfaceDefinition["layer"];
  /** The sites with all that they hold, the solutes of the layer, and its water if it follows the Debye length. */
  readonly held: Amounts;
  readonly carried: readonly CarriedSites[];
  readonly parts: readonly SurfacePart[];
}

export interface GasPhase {
  readonly fixed: "pressure" | "volume";
  /** atm and L. The one that is not fixed is that of the last calculation. */
  readonly pressure: number;
  readonly volume: number;
  readonly gases: readonly ({ readonly name: string; readonly moles: number } & Located)[];
}

export interface SolidSolution {
  readonly name: string;
  readonly members: readonly ({ readonly name: string; readonly moles: number } & Located)[];
  /** Dimensionless Guggenheim parameters at 25 °C. */
  readonly a0: number;
  readonly a1: number;
}

/** So many moles of a formula or a phase. */
export interface Dose extends Located {
  readonly name: string;
  readonly moles: number;
}

export interface KineticReactant extends Located {
  /** That of its program in RATES. */
  readonly name: string;
  /** What the solution gains from a mole of the reaction. */
  readonly formula: readonly Dose[];
  readonly moles: number;
  readonly initialMoles: number;
  readonly parameters: readonly number[];
  /** mol, on the error of a step. */
  readonly tolerance: number;
}

/** A list of values, or `count` equal steps through the one or two that are given. */
export interface Steps {
  readonly values: readonly number[];
  readonly count?: number;
}

export interface Kinetics {
  readonly reactants: readonly KineticReactant[];
  /** s. */
  readonly steps: Steps;
  /** Whether the input asks for the stiff integrator. */
  readonly stiff: boolean;
}

/** A solution with all that it touches. */
export interface Cell {
  readonly solution: Solution;
  readonly phases?: readonly EquilibriumPhase[];
  readonly exchange?: Exchange;
  readonly surface?: Surface;
  readonly gas?: GasPhase;
  readonly solidSolutions?: readonly SolidSolution[];
  readonly kinetics?: Kinetics;
}

/** A part of a mixture. The fraction may be negative, or above 1. */
export interface Portion<T> {
  readonly of: T;
  readonly fraction: number;
}
