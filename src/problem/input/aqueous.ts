// The aqueous phase: its solutes, and the parameters of its activity model.
import { choice, flag, identifier, quantities, quantity, title } from "../attribute.js";
import { Declaration, irregular, many, one, variants } from "../declaration.js";
import type { Located } from "../errors.js";
import {
  boolean as anyBoolean,
  name as anyName,
  between,
  either,
  finite,
  listOf,
  nonNegative,
  oneOf,
  optional,
  positive,
  record,
} from "../shape.js";
import { series, type TemperatureSeries } from "./reaction.js";
import { EPSILON, type SitParameter } from "./sit.js";
import { DIFFUSIVITY, type Diffusivity, JONES_DOLE, type JonesDole } from "./solute-transport.js";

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

function plainLaw(law: string): Declaration<{ law: string }> {
  return new Declaration<{ law: string }>("gamma", { law: choice([law], "The activity law.").required() });
}

export const GAMMA_LAWS = {
  unit: plainLaw("unit"),
  davies: plainLaw("davies"),
  "debye-huckel": new Declaration<Extract<GammaLaw, { law: "debye-huckel" }>>("gamma", {
    law: choice(["debye-huckel"], "The activity law.").required(),
    size: quantity("ionSize", nonNegative, "The ion size of the Debye-Hückel law.").filledWith(0),
    b: quantity("number", finite, "The coefficient of the ionic strength, or bdot for the temperature's.")
      .or("bdot")
      .filledWith(0),
  }),
  drummond: plainLaw("drummond"),
} satisfies Record<GammaLaw["law"], unknown>;

export const gamma = irregular(optional(variants("law", GAMMA_LAWS)));
export const chargeRange = between(-100, 100);
export const molarMass = quantity("molarMass", nonNegative, "The molar mass.").spelt("molweight");

export interface SoluteSpec extends Located {
  /** `h2o` is the solvent and `e-` the electron, whatever their case. */
  name: string;
  charge?: number;
  /** Ion size in Å, for `dhext` and `bdot`. */
  ionSize?: number;
  /** b of the `bdot` model. */
  bdot?: number;
  /** Replaces the law that the phase's model would give this species. Unused by `pitzer` and `sit`. */
  gamma?: GammaLaw;
  /** g/mol. */
  molarMass?: number;
  /** Equivalents per mole. By default, the protons that it takes up on titration to pH 4.5. */
  alkalinity?: number;
  /** The molar volume: up to ten parameters, as in PHREEQC's `-Vm`. */
  vm?: readonly number[];
  /** Without `vm`: up to six parameters, as in PHREEQC's `-Millero`. */
  millero?: readonly number[];
  diffusivity?: Diffusivity;
  viscosity?: JonesDole;
}

export const SOLUTE = new Declaration<SoluteSpec>("species", {
  name: identifier("The species' name.").required(),
  charge: quantity("number", chargeRange, "The electric charge."),
  ionSize: quantity("ionSize", nonNegative, "The ion size, for dhext and bdot."),
  bdot: quantity("number", finite, "The coefficient b of the bdot model."),
  molarMass,
  alkalinity: quantity("number", finite, "The equivalents of alkalinity in a mole."),
  vm: quantities("number", finite, "The parameters of the molar volume, as in PHREEQC's -Vm.", 1),
  millero: quantities("number", finite, "The parameters of the molar volume, as in PHREEQC's -Millero.", 1),
  gamma,
  diffusivity: one(DIFFUSIVITY).optional(),
  viscosity: one(JONES_DOLE).optional(),
});

export interface PitzerParameter extends Located {
  /** `cphi` is Cφ as tabulated, not yet divided by 2√|z₁z₂|. */
  kind: "beta0" | "beta1" | "beta2" | "cphi" | "theta" | "lambda" | "psi" | "zeta" | "mu" | "eta";
  /** Two or three solutes, in any order. */
  species: readonly string[];
  value: number | TemperatureSeries;
  /** α of a `beta1` or `beta2` term, where it is not the usual one. */
  alpha?: number;
}

const pitzerParameter = record<PitzerParameter>({
  kind: oneOf("beta0", "beta1", "beta2", "cphi", "theta", "lambda", "psi", "zeta", "mu", "eta"),
  species: listOf(anyName, 2, 3),
  value: either((value) => (Array.isArray(value) ? series : finite)),
  alpha: optional(positive),
});

export interface PitzerSpec {
  /** Those that name a species outside the system are left out, but K-Cl always serves the MacInnes scale. */
  parameters: readonly PitzerParameter[];
  macInnes?: boolean;
  /** The Aφ with which the parameters were fitted: at 25 °C, from where it follows water's, or at every temperature. */
  aphi?: number | TemperatureSeries;
  /** False leaves out the electrostatic terms ᴱθ between ions of like sign and unequal charge. */
  unsymmetricMixing?: boolean;
}

export const PITZER = new Declaration<PitzerSpec>("pitzerdatabase", {
  parameters: irregular(listOf(pitzerParameter)),
  macInnes: irregular(optional(anyBoolean)),
  aphi: irregular(optional(either((value) => (Array.isArray(value) ? series : positive)))),
  unsymmetricMixing: flag("Whether the terms of unsymmetric mixing are included.").spelt("etheta"),
});

/** The LLNL_AQUEOUS_MODEL_PARAMETERS of a database: A, B and Ḃ by temperature in °C. */
export interface LlnlTable {
  temperatures: readonly number[];
  a: readonly number[];
  b: readonly number[];
  bdot: readonly number[];
  co2: readonly number[];
  /** Whether A and B follow the properties of water, and so its pressure, in place of the table's. */
  followsWater?: boolean;
}

export const LLNL = new Declaration<LlnlTable>("llnl", {
  temperatures: quantities("number", finite, "The table's temperatures in °C.", 1).spelt("temps").filledWith([]),
  a: quantities("number", finite, "Debye and Hückel's A at each temperature.", 1).filledWith([]),
  b: quantities("number", finite, "Debye and Hückel's B at each temperature.", 1).filledWith([]),
  bdot: quantities("number", finite, "B-dot at each temperature.", 1).filledWith([]),
  co2: quantities("number", finite, "Drummond's coefficients for CO₂.").filledWith([]),
  followsWater: flag("Whether A and B follow the properties of water in place of the table's.").spelt("water"),
});

export interface AqueousSpec extends Located {
  name?: string;
  model: "ideal" | "davies" | "dhext" | "bdot" | "pitzer" | "sit";
  species: readonly SoluteSpec[];
  pitzer?: PitzerSpec;
  /** The interaction coefficients of the `sit` model. A pair that has none has ε = 0. */
  sit?: readonly SitParameter[];
  llnl?: LlnlTable;
}

export const AQUEOUS = new Declaration<AqueousSpec>("phase", {
  name: title("A title; for a solid solution, its name."),
  model: choice(["ideal", "davies", "dhext", "bdot", "pitzer", "sit"], "The activity model.", {
    ...{ "d-h-ext": "dhext", dh: "dhext", davis: "dhext" },
    ...{ tj: "bdot", "truesdell-jones": "bdot", pz: "pitzer" },
  } as const).filledWith("ideal"),
  species: many(SOLUTE, 1).byHand(),
  pitzer: one(PITZER).optional().byHand(),
  sit: many(EPSILON).optional().byHand(),
  llnl: one(LLNL).optional().byHand(),
});
