// The minerals, solid solutions, gases and surfaces of a chemical system.
import { choice, flag, identifier, quantities, quantity, title } from "../attribute.js";
import { Declaration, irregular, type Members, many, one } from "../declaration.js";
import type { Located } from "../errors.js";
import {
  boolean as anyBoolean,
  name as anyName,
  between,
  finite,
  listOf,
  nonNegative,
  optional,
  positive,
} from "../shape.js";
import { chargeRange, type GammaLaw, gamma, molarMass } from "./aqueous.js";
import { CARRIER, type CarrierSpec } from "./carrier.js";
import { DIFFUSE_LAYER, type DiffuseLayerSpec } from "./diffuse-layer.js";

export interface MineralSpec extends Located {
  name: string;
  /** cm³/mol. */
  molarVolume?: number;
  /** g/mol. */
  molarMass?: number;
  /** Never forms or dissolves: only its saturation index is reported, and a water may be constrained by it. */
  inert?: boolean;
  /** The saturation index at which a pure mineral at equilibrium forms and dissolves (default 0). */
  saturationIndex?: number;
  /** A pure mineral at equilibrium may be kept from growing, or from dissolving. */
  only?: "dissolve" | "precipitate";
}

export const MINERAL_MEMBERS: Members<MineralSpec> = {
  name: identifier("The species' name.").required(),
  molarVolume: quantity("molarVolume", nonNegative, "The molar volume.").spelt("molvol"),
  molarMass,
  inert: flag("Whether the mineral never forms, and only has a saturation index."),
  saturationIndex: quantity("number", between(-100, 100), "The saturation index at which the mineral is held.").spelt(
    "si",
  ),
  only: choice(["dissolve", "precipitate"], "The one way in which a mineral at equilibrium may react."),
};

export const MINERAL = new Declaration<MineralSpec>("species", MINERAL_MEMBERS);

export interface SolidSolutionSpec extends Located {
  name: string;
  /** Names from `minerals`; they form only within this phase. */
  members: readonly string[];
  /** Dimensionless Guggenheim parameters at 25 °C, for two members. */
  a0?: number;
  a1?: number;
}

export const SOLID_SOLUTION = new Declaration<SolidSolutionSpec>("solidsolution", {
  name: identifier("A title; for a solid solution, its name.").required(),
  members: irregular(listOf(anyName, 1)),
  a0: quantity("number", finite, "Guggenheim's first dimensionless parameter, for two members.").swept(),
  a1: quantity("number", finite, "Guggenheim's second dimensionless parameter, for two members.").swept(),
});

export interface GasPairSpec extends Located {
  /** The other gas. */
  gas: string;
  /** Their attraction is 1 − k times the geometric mean of their own. */
  k: number;
  /** Whether the system may lack the other gas. A database's pairs are so, so that a program may drop any of its gases. */
  optional?: boolean;
}

export const GAS_PAIR = new Declaration<GasPairSpec>("binary", {
  gas: identifier("The other gas of the pair.").required(),
  k: quantity("number", between(-10, 10), "The binary parameter of Peng and Robinson's equation.").required(),
  optional: flag("Whether the system may lack the other gas."),
});

export interface GasSpec extends Located {
  name: string;
  /** g/mol. */
  molarMass?: number;
  /** cm³/mol, only for a condensed phase that is treated as a gas. Pressure acts on a true gas through its fugacity. */
  molarVolume?: number;
  /** For Peng-Robinson: K, atm and the acentric factor. Without it the gas is ideal. */
  critical?: { temperature: number; pressure: number; acentric: number };
  /** Its binary parameters with other gases. They count in problems in which pressure acts. */
  pairs?: readonly GasPairSpec[];
}

export const CRITICAL_POINT = new Declaration<NonNullable<GasSpec["critical"]>>("species", {
  temperature: quantity("number", between(1, 10_000, " K"), "The critical temperature in K.")
    .spelt("tcrit")
    .required(),
  pressure: quantity("pressure", between(0.1, 10_000, " atm"), "The critical pressure.")
    .spelt("pcrit")
    .required(),
  acentric: quantity("number", between(-1, 2), "The acentric factor.").filledWith(0),
});

export const GAS = new Declaration<GasSpec>("species", {
  name: identifier("The species' name.").required(),
  molarMass,
  molarVolume: MINERAL_MEMBERS.molarVolume,
  critical: irregular(optional(CRITICAL_POINT.check)),
  pairs: many(GAS_PAIR).optional(),
});

export interface SorbedSpec extends Located {
  name: string;
  /** The species in whose terms the site's reactions are written; by default, the one with no reaction. */
  primary?: boolean;
  /** Electric charge of a surface complex. */
  charge?: number;
  /** The part of `charge` that sits on plane β of a triple layer. */
  chargeBeta?: number;
  /** In CD-MUSIC, the charges that its reaction brings to planes 0, 1 and 2. By default, all goes to plane 0. */
  chargeDistribution?: readonly number[];
  /** Equivalents of exchanger that one mole holds. 0 marks a bare exchanger (`X-`), which has no amount. */
  exchangeCharge?: number;
  /** For an exchange species; z is its `exchangeCharge`. */
  gamma?: GammaLaw;
}

export const SORBED = new Declaration<SorbedSpec>("species", {
  name: identifier("The species' name.").required(),
  primary: irregular(optional(anyBoolean)),
  charge: quantity("number", chargeRange, "The electric charge."),
  chargeBeta: quantity("number", chargeRange, "The charge on plane β of a triple layer."),
  chargeDistribution: quantities(
    "number",
    chargeRange,
    "The charges that its reaction brings to the three planes of CD-MUSIC.",
    1,
  ).spelt("cd"),
  exchangeCharge: quantity("number", chargeRange, "The equivalents of exchanger that a mole holds.").spelt(
    "chargecexch",
  ),
  gamma,
});

export interface SiteSpec extends Located {
  name?: string;
  species: readonly SorbedSpec[];
}

export const SITE = new Declaration<SiteSpec>("site", {
  name: title("The site's name."),
  species: many(SORBED, 1).byHand(),
});

export interface SurfaceSpec extends Located {
  name: string;
  model: "cexch" | "none" | "cc" | "dl" | "tl" | "cdmusic";
  /** F/m². */
  innerCapacitance?: number;
  outerCapacitance?: number;
  /** For `dl` and `tl`: the solutes that balance the surface's charge are counted, and stay with the surface. */
  diffuseLayer?: DiffuseLayerSpec;
  /** The mineral whose amount sets the sites and the area, in place of a set. */
  carrier?: CarrierSpec;
  sites: readonly SiteSpec[];
}

export const SURFACE_MEMBERS: Members<Omit<SurfaceSpec, "sites">> = {
  name: identifier("The surface's name.").required(),
  model: choice(["cexch", "none", "cc", "dl", "tl", "cdmusic"], "Cation exchange, or the electrostatic model.", {
    ex: "cexch",
  }).required(),
  innerCapacitance: quantity("capacitance", positive, "The inner capacitance.").spelt("incap"),
  outerCapacitance: quantity("capacitance", positive, "The outer capacitance.").spelt("outcap"),
  diffuseLayer: one(DIFFUSE_LAYER).optional(),
  carrier: one(CARRIER).optional(),
};

export const SURFACE = new Declaration<SurfaceSpec>("surface", { ...SURFACE_MEMBERS, sites: many(SITE, 1).byHand() });
