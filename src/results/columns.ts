// The registry of result columns. `get`, the tables, the plots' labels and the checks of `<output>` all follow from it.
import { ReactionRow } from "../../assembly/kinetics/records.js";
import { type LiquidKey, SCALARS, type ScalarKey } from "../compile/fields.js";
import { FARADAY, GAS_CONSTANT, WATER_DENSITY, ZERO_CELSIUS } from "../problem/constants.js";
import type { Location } from "../problem/errors.js";
import { relativeFluidity, tracerDiffusivity } from "../state/diffusivity.js";
import { liquidDensity, liquidRangeWarning, liquidViscosity } from "../state/liquid.js";
import { permeabilityRatio } from "../state/minerals.js";
import type { ResolvedSystem } from "../system/types.js";
import type { Quantities } from "./quantities.js";
import { derived, NOTHING, ofFields, type Quantity } from "./quantity.js";
import {
  conductanceCoverage,
  conductanceWarning,
  ofSolution,
  viscosityWarning,
  volumeCoverage,
  volumeWarning,
} from "./solution-properties.js";
import type { Sample } from "./warnings.js";

/** The species and reactions that one table shows, by name, as the problem spells them. */
export interface TableContents {
  readonly kind: "waters" | "paths" | "nodes";
  readonly components: readonly string[];
  readonly water: readonly string[];
  readonly solutes: readonly string[];
  readonly sorbed: readonly string[];
  readonly minerals: readonly string[];
  readonly gases: readonly string[];
  /** The minerals and gases whose amounts can change. */
  readonly reactive: readonly string[];
  /** Those of the reactive minerals that have a molar volume. */
  readonly withVolume: readonly string[];
  readonly reactions: readonly string[];
  /** The kinetic reactions whose rate depends on a mineral's area. */
  readonly withArea: readonly string[];
}

/** What a host's nodes know beyond their fields. Each function returns a new array of one value a node. */
export interface HostNodes {
  field(key: ScalarKey): Float64Array;
  liquid(key: LiquidKey): Float64Array;
  initialPorosity(): Float64Array;
}

export interface ResultColumn {
  /** A name that ends in a colon is followed by a species or a reaction, as in `si:Calcite`. */
  readonly name: string;
  readonly label: string;
  /** It is empty for a pure number. */
  readonly unit: string;
  /** Every table has this column, whatever `<output>` asks for. */
  readonly standard?: boolean;
  /** The species for which a table has this column when there is no `<output>`. */
  readonly shownFor?: (table: TableContents) => readonly string[];
  /** Whether a dry or failed node has a value too, as it has for its conditions and its solids. */
  readonly withoutSolution?: boolean | ((system: ResolvedSystem, name: string) => boolean);
  /** How the column is computed. `name` is what follows the colon. */
  readonly quantity: (q: Quantities, name: string, at?: Location) => Quantity;
  /** It replaces `quantity` on a host's nodes, where the host has said more than the fields hold. */
  readonly onHost?: (nodes: HostNodes) => Float64Array;
  /** Warns where the column's correlation does not hold. It is asked only once the column has been read. */
  readonly rangeWarning?: (sample: Sample, subject: (index: number) => string) => string | undefined;
}

/** The column of a scalar field, if the registry of fields gives it one. */
function fieldColumn(wanted: ScalarKey): ResultColumn[] {
  return SCALARS.flatMap(([key, { unit, column }]): ResultColumn[] =>
    key === wanted && column ? [{ ...column, unit, withoutSolution: true, quantity: (q) => q.field(key) }] : [],
  );
}

function ofLiquid(q: Quantities, law: (salt: number, celsius: number) => number): Quantity {
  return derived(q.saltFraction(), (salt, node) => law(salt, node.field(q.layout.temperature)));
}

const outsideLiquidRange: ResultColumn["rangeWarning"] = (sample, subject) => {
  const [salt, celsius] = sample(["salt_fraction", "temp"]);
  return liquidRangeWarning(salt, celsius, subject);
};

/** Tables have their columns in this order. */
export const RESULT_COLUMNS: readonly ResultColumn[] = [
  { name: "pH", label: "pH", unit: "", standard: true, quantity: (q) => q.negativeLog(q.aqueous.proton) },
  { name: "pe", label: "pe", unit: "", standard: true, quantity: (q) => q.negativeLog(q.aqueous.electron) },
  {
    name: "Eh",
    label: "Redox potential",
    unit: "V",
    quantity: (q) =>
      derived(
        q.negativeLog(q.aqueous.electron),
        (pe, node) => (pe * Math.LN10 * GAS_CONSTANT * (ZERO_CELSIUS + node.field(q.layout.temperature))) / FARADAY,
      ),
  },
  ...fieldColumn("temperature"),
  {
    name: "ionic_strength",
    label: "Ionic strength",
    unit: "mol/kgw",
    standard: true,
    quantity: (q) => q.soluteSum(({ charge }) => 0.5 * charge * charge),
  },
  {
    name: "water_activity",
    label: "Water activity",
    unit: "",
    standard: true,
    quantity: (q) => (q.aqueous.water ? q.activity(q.aqueous.water) : NOTHING),
  },
  {
    name: "water_mass",
    label: "Water mass",
    unit: "kg",
    standard: true,
    withoutSolution: true,
    quantity: (q) => ofFields((node) => q.waterMass(node)),
  },
  {
    name: "alkalinity",
    label: "Alkalinity",
    unit: "eq/kgw",
    standard: true,
    quantity: (q) => (q.aqueous.proton ? q.soluteSum(({ alkalinity }) => alkalinity) : NOTHING),
  },
  {
    name: "charge_balance",
    label: "Charge-balance error",
    unit: "%",
    standard: true,
    quantity: (q) => ({
      forms: [q.soluteForm(({ charge }) => charge), q.soluteForm(({ charge }) => Math.abs(charge))],
      value: (node) => (100 * node.form(0)) / node.form(1),
    }),
  },
  ...SCALARS.flatMap(([key]) => (key === "temperature" ? [] : fieldColumn(key))),
  { name: "total_pressure", label: "Pressure", unit: "atm", quantity: (q) => q.pressure() },
  {
    name: "iterations",
    label: "Newton iterations",
    unit: "",
    withoutSolution: true,
    quantity: () => ofFields((node) => node.iterations),
  },

  {
    name: "total:",
    label: "Dissolved total",
    unit: "mol/kgw",
    shownFor: ({ components }) => components,
    quantity: (q, name, at) => q.total(name, at),
  },
  {
    name: "conc:",
    label: "Concentration",
    unit: "mol/kgw",
    shownFor: ({ solutes, sorbed, reactive }) => [...solutes, ...sorbed, ...reactive],
    quantity: (q, name, at) => q.molality(q.find(name, undefined, at)),
  },
  {
    name: "activity:",
    label: "Activity",
    unit: "",
    shownFor: ({ water, solutes, sorbed }) => [...water, ...solutes, ...sorbed],
    quantity: (q, name, at) => q.activity(q.find(name, undefined, at)),
  },
  {
    name: "diffusivity:",
    label: "Diffusion coefficient in pure water",
    unit: "m²/s",
    quantity: (q, name, at) => {
      const { diffusivity } = q.find(name, ["solute"], at);
      const inWater = (celsius: number): number => tracerDiffusivity(diffusivity, celsius, relativeFluidity(celsius));
      return derived(q.field("temperature"), (celsius) => inWater(celsius) || Number.NaN);
    },
  },
  {
    name: "moles:",
    label: "Amount",
    unit: "mol",
    shownFor: ({ kind, reactive }) => (kind === "paths" ? reactive : []),
    withoutSolution: ({ minerals, gases }, name) =>
      [...minerals, ...gases].some((solid) => solid.name.toLowerCase() === name.toLowerCase()),
    quantity: (q, name, at) => q.moles(q.findSolidFirst(name, at)),
  },
  {
    name: "si:",
    label: "Saturation index",
    unit: "log Ω",
    shownFor: ({ minerals }) => minerals,
    quantity: (q, name, at) => q.logActivity(q.find(name, ["mineral", "gas"], at)),
  },
  {
    name: "pressure:",
    label: "Fugacity",
    unit: "atm",
    shownFor: ({ gases }) => gases,
    quantity: (q, name, at) => q.activity(q.find(name, ["gas"], at)),
  },
  {
    name: "rate:",
    label: "Rate",
    unit: "mol/kgw/s",
    shownFor: ({ reactions }) => reactions,
    quantity: (q, name, at) => q.ofReaction(name, ReactionRow.Rate, at),
  },
  {
    name: "area:",
    label: "Reactive area",
    unit: "m²/m³",
    shownFor: ({ withArea }) => withArea,
    withoutSolution: true,
    quantity: (q, name, at) => q.perVolume(q.ofReaction(name, ReactionRow.Area, at)),
  },
  {
    name: "volfrac:",
    label: "Volume fraction",
    unit: "m³/m³",
    shownFor: ({ withVolume }) => withVolume,
    withoutSolution: true,
    quantity: (q, name, at) => q.volumeFraction(q.find(name, ["mineral"], at)),
  },

  {
    name: "storage",
    label: "Water in the medium",
    unit: "kg/m³",
    withoutSolution: true,
    quantity: (q) => q.perVolume(q.field("water")),
    onHost: (nodes) => nodes.field("water"),
  },
  {
    name: "saturation",
    label: "Saturation",
    unit: "m³/m³",
    withoutSolution: true,
    quantity: (q) =>
      derived(q.perVolume(q.field("water")), (water, node) => water / (WATER_DENSITY * node.field(q.layout.porosity))),
    onHost: (nodes) => nodes.liquid("saturation"),
  },
  {
    name: "mineral_volume",
    label: "Mineral volume",
    unit: "m³/m³",
    withoutSolution: true,
    quantity: (q) => q.mineralVolume(),
  },
  {
    name: "permeability_ratio",
    label: "Permeability ratio",
    unit: "",
    withoutSolution: true,
    // Only a host's nodes change their porosity, so any other state has the permeability that it began with.
    quantity: () => ofFields(() => 1),
    onHost: (nodes) => {
      const initial = nodes.initialPorosity();
      return nodes.field("porosity").map((now, node) => permeabilityRatio(now, initial[node]));
    },
  },
  { name: "salt_fraction", label: "Mass fraction of solutes", unit: "kg/kg", quantity: (q) => q.saltFraction() },
  {
    name: "water_fraction",
    label: "Mass fraction of water",
    unit: "kg/kg",
    quantity: (q) => derived(q.saltFraction(), (salt) => 1 - salt),
  },
  {
    name: "density",
    label: "Density",
    unit: "kg/m³",
    quantity: (q) => ofLiquid(q, liquidDensity),
    rangeWarning: outsideLiquidRange,
  },
  {
    name: "viscosity",
    label: "Viscosity",
    unit: "Pa s",
    quantity: (q) => ofLiquid(q, liquidViscosity),
    rangeWarning: outsideLiquidRange,
  },

  {
    name: "solution_density",
    label: "Density from the species",
    unit: "kg/m³",
    quantity: ofSolution("-Vm", ({ density }) => 1000 * density),
    rangeWarning: volumeWarning,
  },
  {
    name: "solution_volume",
    label: "Volume of solution",
    unit: "L",
    quantity: ofSolution("-Vm", ({ volume }, q, node) => volume * q.waterMass(node)),
    rangeWarning: volumeWarning,
  },
  { name: "volume_coverage", label: "Solutes with a molar volume", unit: "%", quantity: volumeCoverage },
  {
    name: "solution_viscosity",
    label: "Viscosity from the species",
    unit: "Pa s",
    quantity: ofSolution("-viscosity", ({ viscosity }) => viscosity.solution),
    rangeWarning: viscosityWarning,
  },
  {
    name: "conductance",
    label: "Specific conductance",
    unit: "µS/cm",
    quantity: ofSolution("-dw", ({ conductance }) => conductance),
    rangeWarning: conductanceWarning,
  },
  {
    name: "conductance_coverage",
    label: "Ions with a diffusion coefficient",
    unit: "%",
    quantity: conductanceCoverage,
  },
];

const BY_NAME = new Map(RESULT_COLUMNS.map((column) => [column.name.toLowerCase(), column]));

/** The entry that computes a column such as `pH` or `si:Calcite`. Capitals do not matter. */
export function findColumn(column: string): ResultColumn | undefined {
  return BY_NAME.get(column.slice(0, column.indexOf(":") + 1 || column.length).toLowerCase());
}

/** Remembers which columns have been read, so that only their correlations are warned of. */
export class ColumnsRead {
  private readonly checks = new Set<NonNullable<ResultColumn["rangeWarning"]>>();

  note(columns: readonly string[]): void {
    for (const column of columns) {
      const check = findColumn(column)?.rangeWarning;
      if (check) this.checks.add(check);
    }
  }

  /** `subject` names the state at an index of the sample, as in "node 3". */
  warnings(sample: Sample, subject: (index: number) => string): string[] {
    return [...this.checks].flatMap((check) => check(sample, subject) ?? []);
  }
}
