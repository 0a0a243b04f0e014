// The registry of a node's fields. The layout, the blank state, mixing, snapshots, the kernel's slots, a host's options
// and their checks all follow from it. Names are stored in restart files, so a name never changes its meaning.
import { ABSENT, Plan } from "../../assembly/layout.js";
import { ATMOSPHERES, CELSIUS, FRACTION, type Rule, SHARE } from "../problem/arguments.js";
import { COLDEST, WATER_DENSITY, WATER_MOLAR_MASS } from "../problem/constants.js";
import type { ResolvedSystem } from "../system/types.js";
import { mixtureModel } from "./models/mixtures.js";

/** How a field behaves when a node is scaled, or when several nodes are mixed. */
export type FieldKind =
  /** It is proportional to the size of the node, and adds up in a mixture. */
  | "extensive"
  /** It is an amount per kg of water. */
  | "molal"
  /** A mixture takes the value of the first part in which it is not 0. */
  | "intensive"
  /** A mixture takes the mean of its parts, weighted by their masses of water. */
  | "waterWeighted"
  /** It is an area over an amount to the power ⅔, and grows as the cube root of the node. */
  | "areaFactor"
  /** It is part of the warm start, which speeds the next solve and does not decide its answer. */
  | "guess";

/**
 * The runs of fields in a node, in the order of memory. The kernel only reads the first two, and writes back the rest.
 * A multistep scheme combines the `amounts` linearly. Newton's method keeps its unknowns in the last two.
 */
export const SECTIONS = [
  "conditions",
  "kineticParameters",
  "amounts",
  "water",
  "kineticGuesses",
  "unknowns",
  "activityUnknowns",
] as const;

export type Section = (typeof SECTIONS)[number];

/** Which kinds of gas a node may meet. A kind that no node meets costs nothing. */
export interface GasUse {
  readonly reservoirs: boolean;
  /** A bubble or a rigid space. */
  readonly spaces: boolean;
}

export const NO_GAS: GasUse = { reservoirs: false, spaces: false };

/** Where a front end's nodes differ from the usual ones. */
export interface NodeSettings {
  /** Whether each node sets the saturation at which its phases are held. */
  readonly targets: boolean;
  /** Whether exchange species have activity coefficients. */
  readonly exchangeGammas: boolean;
  /** kg/mol. It decides what is left of a water from which nearly all its moles are taken. */
  readonly waterMolarMass: number;
  /** The lowest temperature, in °C. */
  readonly coldest: number;
  /** Whether nodes have a pressure, and whether it acts on their equilibria, which takes molar volumes. */
  readonly pressure?: "kept" | "acting";
}

export const USUAL_SETTINGS: NodeSettings = {
  targets: false,
  exchangeGammas: true,
  waterMolarMass: WATER_MOLAR_MASS,
  coldest: COLDEST,
};

/** What decides which fields a node has. */
export interface FieldScope {
  readonly system: ResolvedSystem;
  readonly gas: GasUse;
  readonly settings: NodeSettings;
}

/** One number in every node. A model declares its own fields in this form. */
export interface FieldDeclaration {
  /** The name in restart files and error messages. */
  readonly name: string;
  /** It is empty for a pure number. */
  readonly unit: string;
  readonly section: Section;
  readonly kind: FieldKind;
  /** The value in a blank node. The default is 0. */
  readonly initial?: number | ((system: ResolvedSystem) => number);
  /** The slot of the plan in which the kernel finds the field's row. */
  readonly slot?: Plan;
  /** A host may give the field in `createNodes` and `set`, with the values that this rule allows. */
  readonly hostRange?: Rule;
  /** The result column that shows the field. With `standard`, every table has that column. */
  readonly column?: { readonly name: string; readonly label: string; readonly standard?: boolean };
  /** Restart files of earlier releases lack the field, and resume with its initial value. */
  readonly optionalInRestart?: boolean;
}

interface ScalarField extends FieldDeclaration {
  /** Whether nodes have the field. By default they do. */
  readonly when?: (scope: FieldScope) => boolean;
}

/** One field for each of several things, named `name:thing`. */
interface FieldFamily extends Pick<FieldDeclaration, "name" | "unit" | "section" | "kind"> {
  readonly of: (scope: FieldScope) => readonly { readonly name: string }[];
}

/** The fields of which a node has one. `layout.temperature` is the index of the first, and so on. */
export const SCALAR_FIELDS = {
  /** °C. At first, that of each node's water. */
  temperature: {
    name: "temperature",
    unit: "°C",
    section: "conditions",
    kind: "waterWeighted",
    initial: (system: ResolvedSystem): number => system.temperature,
    slot: Plan.Temperature,
    hostRange: CELSIUS,
    column: { name: "temp", label: "Temperature", standard: true },
  },
  /** atm. At first, that of each node's water. Nodes have it if their problem states a pressure. */
  pressure: {
    name: "pressure",
    unit: "atm",
    section: "conditions",
    kind: "waterWeighted",
    initial: 1,
    hostRange: ATMOSPHERES,
    optionalInRestart: true,
    when: ({ settings }: FieldScope): boolean => Boolean(settings.pressure),
  },
  /** The volume of medium. */
  volume: { name: "volume", unit: "m³", section: "conditions", kind: "extensive", initial: 1 / WATER_DENSITY },
  /** m³ of pores per m³ of medium. At first 1. */
  porosity: {
    name: "porosity",
    unit: "m³/m³",
    section: "conditions",
    kind: "intensive",
    initial: 1,
    hostRange: SHARE,
    column: { name: "porosity", label: "Porosity", standard: true },
  },
  /** The volume of a rigid space for gas. */
  gasVolume: {
    name: "gas_volume",
    unit: "m³",
    section: "conditions",
    kind: "extensive",
    slot: Plan.GasVolume,
    when: ({ gas }: FieldScope): boolean => gas.spaces,
  },
  /** The pressure at which a bubble forms. */
  gasPressure: {
    name: "gas_pressure",
    unit: "atm",
    section: "conditions",
    kind: "intensive",
    slot: Plan.GasPressure,
    when: ({ gas }: FieldScope): boolean => gas.spaces,
  },
  waterProduced: {
    name: "water_produced",
    unit: "kg",
    section: "amounts",
    kind: "extensive",
    slot: Plan.WaterProduced,
    column: { name: "water_produced", label: "Water made by reactions" },
  },
  /** The mass of water. It is the first field after the amounts. */
  water: { name: "water", unit: "kg", section: "water", kind: "extensive", initial: 1, slot: Plan.Water },
  /** What the gas in a rigid space exerts. It is the pressure that acts there, and the kernel finds it. */
  spacePressure: {
    name: "space_pressure",
    unit: "atm",
    section: "water",
    kind: "guess",
    initial: 1,
    optionalInRestart: true,
    when: ({ gas, settings }: FieldScope): boolean => gas.spaces && settings.pressure === "acting",
  },
  /** The length of the next step of kinetics. */
  stepHint: {
    name: "kinetic_step",
    unit: "s",
    section: "kineticGuesses",
    kind: "guess",
    when: ({ system }: FieldScope): boolean => system.kinetics.length > 0,
  },
  lnStrength: {
    name: "ln_ionic_strength",
    unit: "",
    section: "activityUnknowns",
    kind: "guess",
    slot: Plan.LnStrength,
  },
  /** ln of the kg of water that there is for each kg of `water`. It is 0 unless water is carried. */
  lnWater: { name: "ln_water_ratio", unit: "", section: "activityUnknowns", kind: "guess" },
} as const satisfies Record<string, ScalarField>;

const reservoirGases: FieldFamily["of"] = ({ system, gas }) => (gas.reservoirs ? system.gases : []);
const closedGases: FieldFamily["of"] = ({ system, gas }) => (gas.spaces ? system.gases : []);
const reactions: FieldFamily["of"] = ({ system }) => system.kinetics;

/** The fields of which a node has one for each gas or kinetic reaction. `layout.gases` lists the indices of one family. */
export const FIELD_FAMILIES = {
  reservoirPressures: {
    name: "reservoir_pressure",
    unit: "atm",
    section: "conditions",
    kind: "intensive",
    of: reservoirGases,
  },
  /** The ln Ω at which each phase is held. A phase whose target is out of reach never forms. */
  lnTargets: {
    name: "ln_target",
    unit: "",
    section: "conditions",
    kind: "intensive",
    of: ({ system, settings }: FieldScope): ResolvedSystem["phases"] => (settings.targets ? system.phases : []),
  },
  /** The amount that a kinetic mineral had at first. */
  initial: { name: "initial_moles", unit: "mol", section: "kineticParameters", kind: "extensive", of: reactions },
  /** The reactive area never falls below this. */
  areaFloors: { name: "least_area", unit: "m²", section: "kineticParameters", kind: "extensive", of: reactions },
  areaFactors: {
    name: "area_factor",
    unit: "m²/mol^⅔",
    section: "kineticParameters",
    kind: "areaFactor",
    of: reactions,
  },
  rateParameters: {
    name: "rate_parameter",
    unit: "",
    section: "kineticParameters",
    kind: "intensive",
    of: ({ system }: FieldScope): readonly { readonly name: string }[] => system.rateParameters ?? [],
  },
  gases: { name: "gas_moles", unit: "mol", section: "amounts", kind: "extensive", of: closedGases },
  /** What each reservoir has gained. */
  reservoirs: { name: "reservoir_moles", unit: "mol", section: "amounts", kind: "extensive", of: reservoirGases },
  /** The extent of each kinetic reaction. */
  consumed: { name: "consumed_moles", unit: "mol", section: "amounts", kind: "extensive", of: reactions },
  lastRates: { name: "last_rate", unit: "mol/kgw/s", section: "kineticGuesses", kind: "guess", of: reactions },
} as const satisfies Record<string, FieldFamily>;

/** The fields that follow the basis and the phases of a system. Each list is one run in memory. */
export function systemFields({ basis, components, phases }: ResolvedSystem): {
  mobile: FieldDeclaration[];
  held: FieldDeclaration[];
  solids: FieldDeclaration[][][];
  variables: FieldDeclaration[];
} {
  const solvent = components.length;
  const moles = (name: string): FieldDeclaration => ({ name, unit: "mol", section: "amounts", kind: "extensive" });
  return {
    mobile: basis
      .slice(0, solvent + 1)
      .map((name) => ({ name: `mobile:${name}`, unit: "mol/kgw", section: "amounts", kind: "molal" })),
    held: basis.map((name, b) => moles(`${b > solvent ? "sites" : "sorbed"}:${name}`)),
    solids: phases.map((phase) =>
      mixtureModel(phase).branches.map(({ field }) => phase.members.map(({ name }) => moles(`${field}:${name}`))),
    ),
    variables: basis.map((name, b) => ({
      name: `${b > solvent ? "ln_site_activity" : "ln_activity"}:${name}`,
      unit: "",
      section: "unknowns",
      kind: "guess",
      initial: b === solvent ? 0 : ABSENT,
    })),
  };
}

/**
 * The conditions that only decide how much water a m³ of medium holds. The kernel does not see them: a host's nodes keep
 * each in an array of its own, from the time that it is first given.
 */
export const LIQUID_FIELDS = {
  /** m³ of liquid per m³ of pores; 0 is dry. At first 1. */
  saturation: {
    name: "saturation",
    unit: "m³/m³",
    initial: 1,
    // A flow solver's round-off may leave a saturated node a little above 1.
    hostRange: { holds: (x: number): boolean => x >= 0 && x <= 1 + 1e-6, words: FRACTION.words },
  },
  /** kg of liquid per m³ of liquid. At first 1000. */
  density: {
    name: "density",
    unit: "kg/m³",
    initial: WATER_DENSITY,
    hostRange: { holds: (x: number): boolean => x >= 100 && x <= 5000, words: "in kg/m³, from 100 to 5000" },
  },
  /** kg of water per kg of liquid. At first 1. */
  waterFraction: { name: "water_fraction", unit: "kg/kg", initial: 1, hostRange: SHARE },
} as const satisfies Record<string, Required<Pick<FieldDeclaration, "name" | "unit" | "initial" | "hostRange">>>;

export type ScalarKey = keyof typeof SCALAR_FIELDS;
export type FamilyKey = keyof typeof FIELD_FAMILIES;
export type LiquidKey = keyof typeof LIQUID_FIELDS;

type Conditions = typeof SCALAR_FIELDS & typeof LIQUID_FIELDS;

/** An optional `Value` for each condition that a host may give. */
export type HostConditions<Value> = {
  -readonly [Key in keyof Conditions as Conditions[Key] extends { hostRange: Rule } ? Key : never]?: Value;
};

export type ConditionKey = keyof HostConditions<unknown>;

export const SCALARS = Object.entries(SCALAR_FIELDS) as [ScalarKey, ScalarField][];
export const FAMILIES = Object.entries(FIELD_FAMILIES) as [FamilyKey, FieldFamily][];
export const LIQUID_KEYS = Object.keys(LIQUID_FIELDS) as LiquidKey[];

/** The conditions that a host may give, each with its range. */
export const HOST_RANGES: ReadonlyMap<ConditionKey, Rule> = new Map(
  [...SCALARS, ...Object.entries(LIQUID_FIELDS)].flatMap(([key, { hostRange }]) =>
    hostRange ? [[key as ConditionKey, hostRange]] : [],
  ),
);

export const isLiquidKey = (key: string): key is LiquidKey => Object.hasOwn(LIQUID_FIELDS, key);

export function initialValue({ initial = 0 }: FieldDeclaration, system: ResolvedSystem): number {
  return typeof initial === "number" ? initial : initial(system);
}
