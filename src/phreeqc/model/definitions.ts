// Solutions and reactants as an input defines them, before anything is calculated.
import type { Located } from "../../problem/errors.js";
import type { DiffuseLayerSpec } from "../../problem/input/diffuse-layer.js";

/** A unit of concentration, such as mg/L or meq/kgw. Parts per million are mg per kg of solution. */
export interface ConcentrationUnit {
  /** 1e-3 for milli, and so on. */
  readonly prefix: number;
  readonly amount: "mol" | "g" | "eq";
  readonly per: "L" | "kgs" | "kgw";
}

/** What replaces a value of a solution, which is then only a first estimate. */
export type Adjustment =
  { readonly to: "charge" } | { readonly to: "phase"; readonly phase: string; readonly saturationIndex: number };

/** The two valence states that give a pe, such as O(0) and O(-2), or `"pe"` for the solution's own. */
export type RedoxSource = "pe" | readonly [string, string];

export interface Concentration extends Located {
  /** An element, a valence state without a plus sign such as `S(6)`, or `Alkalinity`. */
  readonly name: string;
  /** Further valence states that the value includes. */
  readonly others?: readonly string[];
  readonly value: number;
  /** Where it differs from the solution's. */
  readonly unit?: ConcentrationUnit;
  /** The formula whose weight turns a mass into moles. */
  readonly as?: string;
  /** g/mol. */
  readonly weight?: number;
  readonly redox?: RedoxSource;
  readonly adjustment?: Adjustment;
}

/** A SOLUTION block, or a row of SOLUTION_SPREAD. */
export interface SolutionDefinition extends Located {
  /** °C. */
  readonly temperature: number;
  /** atm. */
  readonly pressure: number;
  readonly pH: number;
  readonly pHAdjustment?: Adjustment;
  readonly pe: number;
  readonly peAdjustment?: Adjustment;
  readonly redox: RedoxSource;
  readonly unit: ConcentrationUnit;
  /** kg/L. */
  readonly density: number;
  /** Whether `density` is only a first estimate of that which the species give. */
  readonly calculatesDensity?: boolean;
  /** kg of water per kg of solution, from an earlier pass of that calculation. */
  readonly waterFraction?: number;
  /** kg. */
  readonly water: number;
  readonly concentrations: readonly Concentration[];
}

/** Sites whose number follows the moles of an equilibrium phase or of a kinetic reactant. */
export interface SiteCarrier {
  readonly kind: "phase" | "kinetic";
  readonly name: string;
  /** Moles of the sites' formula for each mole of the carrier. */
  readonly proportion: number;
}

export interface SiteDefinition extends Located {
  /** Such as `X`, `CaX2`, `Hfo_w` or `Hfo_wOH`. */
  readonly formula: string;
  /** Moles of the formula, or for a surface with `siteDensities` sites per nm². Unused if there is a carrier. */
  readonly amount: number;
  readonly carrier?: SiteCarrier;
}

export interface ExchangeDefinition extends Located {
  readonly sites: readonly SiteDefinition[];
  /** The number of the solution that the sites start in equilibrium with. */
  readonly equilibrate?: number;
  /** Under a Pitzer database, whether exchange species take the activity coefficients of their ions. */
  readonly pitzerGammas: boolean;
}

/** What the sites of one name, such as `Hfo`, share. */
export interface SurfaceExtent extends Located {
  readonly name: string;
  /** m²/g, or m² for each mole of the carrier of its sites. */
  readonly specificArea: number;
  readonly grams: number;
  /** F/m². */
  readonly capacitances: readonly number[];
}

export interface DiffuseLayerDefinition extends Required<Omit<DiffuseLayerSpec, "at" | "enrichments">> {
  /** 0 where the thickness is fixed. */
  readonly debyeLengths: number;
  /** Relative to that of the free water. It only slows diffusion. */
  readonly viscosity: number | "calculated";
}

export interface SurfaceDefinition extends Located {
  readonly layer?: DiffuseLayerDefinition;
  readonly model: "none" | "dl" | "cc" | "cdmusic";
  readonly sites: readonly SiteDefinition[];
  readonly extents: readonly SurfaceExtent[];
  readonly siteDensities: boolean;
  readonly equilibrate?: number;
}

export interface GasDefinition extends Located {
  readonly fixed: "pressure" | "volume";
  /** atm, of a bubble. */
  readonly pressure: number;
  /** L and °C. With the partial pressures in atm, they give the first moles. */
  readonly volume: number;
  readonly temperature: number;
  readonly gases: readonly ({ readonly name: string; readonly pressure: number } & Located)[];
  readonly equilibrate?: number;
}

/** The ways of giving the nonideality of a binary solid solution, under the names of their options. */
export type MixingRule =
  | "gugg_nondimensional"
  | "gugg_kj"
  | "activity_coefficients"
  | "distribution_coefficients"
  | "miscibility_gap"
  | "spinodal_gap"
  | "critical_point"
  | "alyotropic_point"
  | "thompson"
  | "margules";

export interface SolidSolutionDefinition extends Located {
  readonly name: string;
  readonly members: readonly ({ readonly name: string; readonly moles: number } & Located)[];
  /** Left out for an ideal one. The values are in the order of the input. */
  readonly mixing?: { readonly rule: MixingRule; readonly values: readonly number[] };
  /** K, at which the values hold. */
  readonly kelvin: number;
}
