// The resolved form of a chemical system: every species written in one basis. Immutable and shared.
import type { Location } from "../problem/errors.js";
import type { Expression } from "../problem/expression.js";
import type { Diffusivity, JonesDole } from "../problem/input/solute-transport.js";
import type { ElementSpec, RedoxStateSpec } from "../problem/redox-spec.js";
import type { GammaLaw, GasSpec, LlnlTable, SurfaceSpec, SystemSpec } from "../problem/system-spec.js";
import type { DiffuseLayer } from "./diffuse-layer.js";
import type { TemperatureRange } from "./temperature-range.js";

/** Six coefficients of 1, T, 1/T, ln T, 1/T² and T², with T in kelvin. */
export type Series = readonly number[];

/** ln a = Σ (exponents ?? composition)[j] · ln a[j] − lnK(T), over the system's basis. For a mineral or gas, a is Ω or the fugacity. */
export interface MassAction {
  /** One coefficient per entry of `ChemicalSystem.basis`. Exact zeros are exact. */
  readonly composition: readonly number[];
  /** Set where mass action does not follow what a mole holds, as in a Freundlich isotherm. */
  readonly exponents?: readonly number[];
  readonly lnK: Series;
}

export interface Species extends MassAction {
  readonly name: string;
  readonly kind: "solute" | "water" | "electron" | "sorbed" | "mineral" | "gas";
  readonly charge: number;
  /** Solutes and exchange species; `unit` for the rest. */
  readonly gamma: GammaLaw;
  /** Equivalents per mole of a solute. */
  readonly alkalinity: number;
  /** kg/mol, NaN if unknown. */
  readonly molarMass: number;
  /** m³/mol of a mineral, NaN if unknown. A gas has one only if it stands for a condensed phase. */
  readonly molarVolume: number;
  /** How a solute's molar volume follows temperature, pressure and ionic strength. */
  readonly volume?: { readonly law: "appelo" | "millero"; readonly parameters: readonly number[] };
  readonly diffusivity?: Diffusivity;
  readonly viscosity?: JonesDole;
  readonly critical?: GasSpec["critical"];
  /** A gas's binary parameter with each of the system's gases. */
  readonly pairs?: readonly number[];
  readonly at?: Location;
}

export interface SorbedSpecies extends Species {
  /** Charge on plane 0 and on plane β. Only a triple layer has the second; both are 0 without electrostatics. */
  readonly planeCharges: readonly [number, number];
}

/**
 * A site is a basis entry of its own, and `composition[index]` is how many sites, or equivalents, a species holds.
 * An exchanger's entry is the bare site X⁻, which has no amount. Mass action leaves out the potentials: they enter
 * through each species' own `planeCharges`.
 */
export interface Site {
  readonly name: string;
  readonly index: number;
  readonly species: readonly SorbedSpecies[];
}

export interface CarriedSite {
  readonly site: Site;
  /** Moles of sites, or equivalents, on a mole of the mineral. */
  readonly perMole: number;
  /** What comes and goes with a mole of sites, by component and then water. The mineral's formula includes it. */
  readonly ions: readonly number[];
}

export interface Surface {
  readonly name: string;
  readonly model: SurfaceSpec["model"];
  /** Whether a species' activity is its share of the sites (exchange, and PHREEQC's surfaces) or its molality. */
  readonly activity: "fraction" | "molality";
  /** F/m², NaN if the system leaves it to the sets. */
  readonly innerCapacitance: number;
  readonly outerCapacitance: number;
  /** It is left out if the solutes that balance the charge are not counted. */
  readonly diffuseLayer?: DiffuseLayer;
  /** The mineral whose amount sets its sites and its area, which is in m²/mol. */
  readonly carrier?: { readonly mineral: Species; readonly area: number; readonly sites: readonly CarriedSite[] };
  readonly sites: readonly Site[];
}

/** A solid at equilibrium: one member if pure. `a0` and `a1` are 0 unless it is a non-ideal binary. */
export interface Phase {
  readonly name: string;
  readonly members: readonly Species[];
  readonly a0: number;
  readonly a1: number;
  /** The saturation index at which a pure mineral is held, if that is not 0. */
  readonly saturationIndex?: number;
  /** The one way in which a pure mineral may react. */
  readonly only?: "dissolve" | "precipitate";
}

interface RateLawBase {
  /** J/mol. */
  readonly activationEnergy: number;
  /** 1/K; 0 where the constants are pre-exponential factors. */
  readonly inverseReferenceTemperature: number;
}

export interface LasagaLaw extends RateLawBase {
  readonly type: "lasaga";
  readonly threshold: number;
  readonly areaDependent: boolean;
  readonly terms: readonly {
    readonly k: number;
    readonly theta: number;
    readonly eta: number;
    readonly catalysts: readonly { readonly species: Species; readonly exponent: number }[];
  }[];
}

export interface MonodLaw extends RateLawBase {
  readonly type: "monod";
  readonly k: number;
  readonly minimumRate: number;
  readonly saturationExponent: number;
  /** Each acts on the dissolved total of one component, by its place in the basis. */
  readonly factors: readonly {
    readonly kind: "monod" | "nonmonod" | "inhibitor";
    readonly component: number;
    readonly value: number;
  }[];
}

/** What an expression may read. Amounts and areas are per kg of the water that a node had at the start of its step. */
export type RateInput =
  /** °C; that water in kg; and the kg that there are now for each of those. */
  | { readonly kind: "temperature" | "water" | "waterRatio" }
  /** Of the reaction's own mineral. */
  | { readonly kind: "initialAmount" | "area" }
  /** The length of the integrator's step, and the time since the node's step began. They need a `tolerance`. */
  | { readonly kind: "stepSize" | "elapsed" }
  /** The dissolved total of a component, as a molality. */
  | { readonly kind: "total"; readonly component: number }
  | { readonly kind: "lnActivity"; readonly of: MassAction }
  /** A weighted sum of the molalities of dissolved and sorbed species. */
  | { readonly kind: "molality"; readonly weights: readonly (readonly [Species, number])[] }
  /** A kinetic mineral, a mineral at equilibrium, or a gas in a bubble or a rigid space. */
  | { readonly kind: "amount"; readonly mineral: Species }
  /** One of the system's `rateParameters`. */
  | { readonly kind: "parameter"; readonly index: number };

export interface ExpressionLaw extends RateLawBase {
  readonly type: "expression";
  /** mol/kgw/s. */
  readonly rate: Expression<RateInput>;
  /** Whether it reads the area or the amount of its own mineral. */
  readonly areaDependent: boolean;
  /**
   * mol, on the error of a step. Where every reaction states one, the laws are followed just as they are, by extrapolation.
   * Otherwise a law also slows to a stop when a reactant that it does not read runs out.
   */
  readonly tolerance?: number;
}

export type RateLaw = LasagaLaw | MonodLaw | ExpressionLaw;

/** A kinetic reaction. `composition` is what one mole of it releases, net of its own solute; with `lnK` it gives Ω. */
export interface KineticReaction extends MassAction {
  readonly name: string;
  /** The mineral that it consumes, if any. */
  readonly mineral?: Species;
  readonly law: RateLaw;
}

/** A Pitzer coefficient between solutes, by their places in `AqueousPhase.solutes`. */
export interface PitzerTerm {
  readonly kind: "beta0" | "beta1" | "beta2" | "cphi" | "theta" | "lambda" | "psi" | "zeta" | "mu" | "eta";
  readonly solutes: readonly number[];
  readonly value: Series;
  /** Set for `beta1` and `beta2`, else 0. */
  readonly alpha: number;
}

export interface PitzerModel {
  readonly terms: readonly PitzerTerm[];
  /** Set for the MacInnes scale: chloride's place among the solutes, and the coefficients of KCl. */
  readonly macInnes?: {
    readonly chloride: number;
    readonly beta0: Series;
    readonly beta1: Series;
    readonly cphi: Series;
  };
  readonly aphi?: number | Series;
  readonly unsymmetricMixing: boolean;
}

export interface AqueousPhase {
  readonly model: SystemSpec["aqueous"]["model"];
  /**
   * Dissolved species, without the solvent and the electron. For the MacInnes scale in a system without chloride, the
   * index `solutes.length` stands for a chloride ion at zero molality.
   */
  readonly solutes: readonly Species[];
  readonly water?: Species;
  readonly electron?: Species;
  readonly proton?: Species;
  readonly pitzer?: PitzerModel;
  readonly llnl?: LlnlTable;
}

export interface RedoxState extends RedoxStateSpec {
  /** Missing where the system cannot form the state. */
  readonly species?: Species;
  /** States of one element are at equilibrium if they have the same group; −1 without a `species`. */
  readonly group: number;
  /** Water itself, or its proton. */
  readonly solvent: boolean;
  /** Whether a kinetic reaction turns it into a state of another group, or back. */
  readonly kinetic: boolean;
  /** Whether the system holds it apart by name. */
  readonly decoupled?: boolean;
}

export interface Redox {
  readonly states: readonly RedoxState[];
  /** Whether electrons pass. */
  readonly electrons: boolean;
  readonly peWaters: readonly number[];
  /** Whether the system states that its couples are at equilibrium, whatever the waters name. */
  readonly stated?: boolean;
  /** In sentences: which couples react, which are held apart, and why. */
  readonly summary: readonly string[];
}

/** What the kernel's tables are made from. `ChemicalSystem` implements it. */
export interface ResolvedSystem {
  readonly name: string;
  readonly type: "classic" | "retraso";
  readonly componentMethod: "gj" | "sv";
  readonly conventions: "cheproo" | "phreeqc";
  readonly temperature: number;
  readonly range?: SystemSpec["range"];
  /** The temperatures that its constants were given for. */
  readonly temperatureRanges: readonly TemperatureRange[];
  /** Its redox couples, if it was drawn from a database that has any. */
  readonly redox?: Redox;
  /** Its elements and their valence states, if it was drawn from a database. */
  readonly elements?: readonly ElementSpec[];
  /** The primary species other than water: what a host transports. */
  readonly components: readonly string[];
  /** `components`, then water (always, even in a system without it), then the sites. */
  readonly basis: readonly string[];
  /** Whether a mineral gives off water as it dissolves, as gypsum does. A host's nodes then carry water too. */
  readonly hydrated: boolean;
  readonly aqueous: AqueousPhase;
  readonly surfaces: readonly Surface[];
  /** Every mineral: at equilibrium, kinetic or inert. */
  readonly minerals: readonly Species[];
  /** Pure minerals and solid solutions at equilibrium. */
  readonly phases: readonly Phase[];
  readonly gases: readonly Species[];
  readonly kinetics: readonly KineticReaction[];
  /** Numbers that each node holds for its rate laws. */
  readonly rateParameters?: readonly { readonly name: string }[];
  /** Solvent, electron, solutes, sorbed species, minerals and gases, in that order. */
  readonly species: readonly Species[];
  /** A species by name, among the kinds given; throws a located error that offers the nearest name. */
  find(name: string, kinds?: readonly Species["kind"][], at?: Location): Species;
}
