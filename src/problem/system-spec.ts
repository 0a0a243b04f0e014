// A chemical system as plain data. XML, PHREEQC-format databases and RETRASO files all end here.
import type { Located } from "./errors.js";
import type { RedoxSpec } from "./redox-spec.js";

/** Coefficients of 1, T, 1/T, ln T, 1/T² and T², with T in kelvin. Missing ones are 0. */
export type TemperatureSeries = readonly number[];

/** log₁₀ K of dissociation: a constant, values at temperatures in °C (fitted), or a series. */
export type LogK =
  number | { points: readonly { temperature: number; value: number }[] } | { series: TemperatureSeries };

/** How one species' activity coefficient follows the ionic strength I. */
export type GammaLaw =
  /** γ = 1. */
  | { law: "unit" }
  /** log γ = −A z² (√I / (1 + √I) − 0.3 I). */
  | { law: "davies" }
  /** log γ = −A z² √I / (1 + B size √I) + b I; size in Å. `"bdot"` takes b from the temperature. */
  | { law: "debye-huckel"; size: number; b: number | "bdot" }
  /** Drummond's polynomial for dissolved CO2, with the LLNL table's coefficients. */
  | { law: "drummond" };

export interface SoluteSpec extends Located {
  /** `h2o` is the solvent and `e-` the electron, whatever their case. */
  name: string;
  charge?: number;
  /** Ion size in Å, for `dhext` and `bdot`. */
  ionSize?: number;
  /** b of the `bdot` model. */
  bdot?: number;
  /** Replaces the law that the phase's model would give this species. Unused by `pitzer`. */
  gamma?: GammaLaw;
  /** g/mol. */
  molarMass?: number;
  /** Equivalents per mole. By default, the protons that it takes up on titration to pH 4.5. */
  alkalinity?: number;
}

export interface PitzerParameter extends Located {
  /** `cphi` is Cφ as tabulated, not yet divided by 2√|z₁z₂|. */
  kind: "beta0" | "beta1" | "beta2" | "cphi" | "theta" | "lambda" | "psi" | "zeta" | "mu" | "eta";
  /** Two or three solutes, in any order. */
  species: readonly string[];
  value: number | TemperatureSeries;
  /** α of a `beta1` or `beta2` term, where it is not the usual one. */
  alpha?: number;
}

export interface PitzerSpec {
  /** Those that name a species outside the system are left out, but K-Cl always serves the MacInnes scale. */
  parameters: readonly PitzerParameter[];
  macInnes?: boolean;
  /** The Aφ with which the parameters were fitted: at 25 °C, from where it follows water's, or at every temperature. */
  aphi?: number | TemperatureSeries;
  /** False leaves out the electrostatic terms ᴱθ between ions of like sign and unequal charge. */
  unsymmetricMixing?: boolean;
  /** False leaves a database's exchange species without the activity coefficients of their ions. */
  exchangeGammas?: boolean;
}

/** The LLNL_AQUEOUS_MODEL_PARAMETERS of a database: A, B and Ḃ by temperature in °C. */
export interface LlnlTable {
  temperatures: readonly number[];
  a: readonly number[];
  b: readonly number[];
  bdot: readonly number[];
  co2: readonly number[];
}

export interface AqueousSpec extends Located {
  name?: string;
  model: "ideal" | "davies" | "dhext" | "bdot" | "pitzer";
  species: readonly SoluteSpec[];
  pitzer?: PitzerSpec;
  llnl?: LlnlTable;
}

export interface MineralSpec extends Located {
  name: string;
  /** cm³/mol. */
  molarVolume?: number;
  /** g/mol. */
  molarMass?: number;
  /** Never forms or dissolves: only its saturation index is reported, and a water may be constrained by it. */
  inert?: boolean;
}

export interface SolidSolutionSpec extends Located {
  name: string;
  /** Names from `minerals`; they form only within this phase. */
  members: readonly string[];
  /** Dimensionless Guggenheim parameters at 25 °C, for two members. */
  a0?: number;
  a1?: number;
}

export interface GasSpec extends Located {
  name: string;
  /** g/mol. */
  molarMass?: number;
  /** For Peng-Robinson: K, atm and the acentric factor. Without it the gas is ideal. */
  critical?: { temperature: number; pressure: number; acentric: number };
}

export interface SorbedSpec extends Located {
  name: string;
  /** The species in whose terms the site's reactions are written; by default, the one with no reaction. */
  primary?: boolean;
  /** Electric charge of a surface complex. */
  charge?: number;
  /** The part of `charge` that sits on plane β of a triple layer. */
  chargeBeta?: number;
  /** Equivalents of exchanger that one mole holds. 0 marks a bare exchanger (`X-`), which has no amount. */
  exchangeCharge?: number;
  /** For an exchange species; z is its `exchangeCharge`. */
  gamma?: GammaLaw;
}

export interface SiteSpec extends Located {
  name?: string;
  species: readonly SorbedSpec[];
}

export interface SurfaceSpec extends Located {
  name: string;
  model: "cexch" | "none" | "cc" | "dl" | "tl";
  /** F/m². */
  innerCapacitance?: number;
  outerCapacitance?: number;
  sites: readonly SiteSpec[];
}

/** A species and its exponent, half-saturation constant or inhibition constant. */
export interface RateFactor extends Located {
  species: string;
  value: number;
}

interface RateLawBase extends Located {
  name?: string;
  /** kJ/mol. */
  activationEnergy?: number;
  /** Where the constants hold, in °C (default 25). With `"none"` the factor is exp(−Ea/RT). */
  referenceTemperature?: number | "none";
}

/** rate = area × Σ k Π aᵖ |1 − Ω^θ|^η, with the sign of 1 − Ω; k in mol/m²/s. */
export interface LasagaSpec extends RateLawBase {
  type: "lasaga";
  terms: readonly { k: number; theta?: number; eta?: number; catalysts?: readonly RateFactor[] }[];
  /** The Ω that an absent mineral needs to start growing (default 1). */
  threshold?: number;
  /** False drops the area, so that k is in mol/kgw/s. */
  areaDependent?: boolean;
}

/** rate = k Π uᵖ Π u/(K + u) Π K/(K + u) × |1 − Ω|^η with the sign of 1 − Ω, less `minimumRate`; in mol/kgw/s. */
export interface MonodSpec extends RateLawBase {
  type: "monod";
  k: number;
  monod?: readonly RateFactor[];
  nonmonod?: readonly RateFactor[];
  inhibitors?: readonly RateFactor[];
  minimumRate?: number;
  /** η; 0, the default, drops the saturation factor. */
  saturationExponent?: number;
}

export type RateLawSpec = LasagaSpec | MonodSpec;

/** One mole of the species `name` dissociates into `stoichiometry`. */
export interface ReactionSpec extends Located {
  /** A kinetic reaction may bear a name that is no species: it is then `stoichiometry` alone. */
  name: string;
  /** Where a solute and a mineral or gas share a name, which of them this reaction defines. */
  defines?: "solute" | "sorbed" | "mineral" | "gas";
  logK?: LogK;
  stoichiometry: readonly ({ species: string; coefficient: number } & Located)[];
  /** What a mole of a solute or sorbed species counts as in the balances; `stoichiometry` then gives only mass action. */
  moleBalance?: ReactionSpec["stoichiometry"];
  /** Makes the reaction kinetic. */
  rateLaw?: RateLawSpec;
  /** Skips the check that charge balances. */
  unchecked?: boolean;
}

export interface SystemSpec extends Located {
  name?: string;
  /** `retraso` eliminates equilibrium minerals from the DSA equations. Default `classic`. */
  type?: "classic" | "retraso";
  /** How component matrices are found: Gauss-Jordan (default) or singular values. */
  components?: "gj" | "sv";
  /** °C, for waters that give none (default 25). */
  temperature?: number;
  /** Whose Debye-Hückel constants, water activity and surface activities apply (default `cheproo`). */
  conventions?: "cheproo" | "phreeqc";
  aqueous: AqueousSpec;
  minerals?: readonly MineralSpec[];
  solidSolutions?: readonly SolidSolutionSpec[];
  gases?: readonly GasSpec[];
  surfaces?: readonly SurfaceSpec[];
  reactions?: readonly ReactionSpec[];
  /** Solutes to take as primary species first, ahead of those that the waters name. */
  primary?: readonly string[];
  /** Where the constants hold; a result outside carries a warning. °C and mol/kgw. */
  range?: {
    source: string;
    temperature?: readonly [number, number];
    ionicStrength?: number;
    /** Solutes whose reactions do not balance, so that a result holds only while they are scarce. */
    traceOnly?: readonly string[];
    /** Warnings about the constants themselves, which every result carries. */
    cautions?: readonly string[];
  };
  /** Set in a system drawn from a database, so that results can tell which redox reactions it leaves out. */
  redox?: RedoxSpec;
}

/** A system drawn from a database: everything that the waters' species can form, and the phases named here. */
export interface DatabaseSystemSpec
  extends Pick<SystemSpec, "name" | "type" | "components" | "temperature" | "primary" | "at"> {
  /** A built-in by `name`, or a PHREEQC-format `file`, relative to the file in `at`. */
  database: ({ name: string } | { file: string }) & Located;
  minerals?: readonly (MineralSpec & { rateLaw?: RateLawSpec })[];
  solidSolutions?: readonly SolidSolutionSpec[];
  gases?: readonly ({ name: string } & Located)[];
  surfaces?: readonly Omit<SurfaceSpec, "sites">[];
  /** Kinetic reactions among the database's species, and equilibrium ones that replace its own of the same name. */
  reactions?: readonly ReactionSpec[];
}
