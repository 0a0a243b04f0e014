// A species, a phase or a named expression of a database.
import type { Diffusivity, JonesDole } from "../problem/input/solute-transport.js";
import type { Statement } from "./source.js";

export type EntryKind = "solute" | "phase" | "exchange" | "surface" | "expression";

export interface Options {
  /** log₁₀ K of the reaction as written, as a series in 1, T, 1/T, ln T, 1/T² and T². */
  logK: number[];
  /** Named expressions that add to log K. */
  addends: { name: string; coefficient: number; at: Statement }[];
  /** Without `b`, a species keeps the one that it has by default. */
  gamma?: { law: "wateq"; size: number; b?: number } | { law: "llnl"; size: number } | { law: "co2" | "davies" };
  isAnalytic: boolean;
  hasConstant: boolean;
  /** Where PHREEQC would read the options otherwise. */
  cautions: string[];
  unchecked: boolean;
  /** The formula to count in mole balances, where it is not the species' name. */
  moleBalance?: string;
  /** cm³/mol. */
  molarVolume?: number;
  /** The parameters of a solute's molar volume, as they are written. */
  vm?: number[];
  millero?: number[];
  diffusivity?: Diffusivity;
  /** What multiplies a solute's molality in a diffuse layer. */
  enrichment?: number;
  /** What the reaction brings to the three planes of CD-MUSIC. */
  chargeDistribution?: number[];
  viscosity?: JonesDole;
  critical: { temperature?: number; pressure?: number; acentric?: number };
}

/** One mole of `formula` dissociates into `terms`; log K of that is `scale` times that of the equation as written. */
export interface Dissociation {
  formula: string;
  terms: ReadonlyMap<string, number>;
  scale: number;
}

/** A reader may put off parsing `reaction` and `options` until they are asked for, so either may throw an input error. */
export interface DatabaseEntry {
  readonly kind: EntryKind;
  readonly name: string;
  /** The line of its equation, or of the name of an expression. */
  readonly equation: Statement;
  readonly reaction: Dissociation;
  readonly options: Options;
  /** Whether it is a master species defined as itself, as in `Na+ = Na+`. */
  readonly isIdentity: boolean;
  /** Whether an option such as `viscosity` is written under it. This parses no values. */
  hasOption(name: string): boolean;
}
