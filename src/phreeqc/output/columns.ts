// The columns that SELECTED_OUTPUT asks for: their headings, values and formats.

import { InputError } from "../../problem/errors.js";
import { quote } from "../../thermo/source.js";
import type { Value } from "../basic/ast.js";
import type { Catalogue } from "../basic/catalogue.js";
import type { Context } from "../basic/context.js";
import { exponential, fixed, general } from "../basic/printf.js";
import * as read from "../basic/readings.js";
import type { Calculation } from "../model/calculation.js";
import type { List, SwitchedColumn } from "./read-selection.js";

export interface Column {
  readonly heading: string;
  /** What IPhreeqc's tables add to the heading, in brackets. */
  readonly unit?: string;
  readonly value: (context: Context) => Value;
  /** Writes a number, where `-high_precision` does not take over. */
  readonly format: (value: number) => string;
  /** Whether its format holds under `-high_precision` too. */
  readonly isLabel?: boolean;
}

/** Where a column does not apply. */
export const NOT_APPLICABLE = -99;
/** The logarithm of what is absent. */
export const NO_LOG = -999.999;

const scientific = (value: number): string => exponential(value, 0, 4);
const label = (value: Column["value"], format: Column["format"] = String): Omit<Column, "heading"> => ({
  value,
  format,
  isLabel: true,
});
const measure = (
  of: (calculation: Calculation) => number,
  format: Column["format"] = general,
): Omit<Column, "heading"> => ({
  value: ({ calculation }) => of(calculation),
  format,
});

function time({ position: { state, time = 0, initialTime = 0, untimed, step = 0 } }: Context): number {
  if (state === "react") return time;
  if (state !== "transp" && state !== "advect") return NOT_APPLICABLE;
  return untimed ? step : initialTime + time;
}

const SWITCHED: Record<SwitchedColumn, Omit<Column, "heading">> = {
  sim: label(({ position, host }) => (position.state === "transp" && position.transportNumber) || host.simulation),
  state: label(({ position }) => position.state),
  soln: label(({ position }) => position.solution),
  dist_x: label(
    ({ position }) => (position.state === "advect" ? position.solution : (position.distance ?? NOT_APPLICABLE)),
    general,
  ),
  time: label(time, general),
  step: label(({ position }) => position.step ?? NOT_APPLICABLE),
  pH: measure(({ pH }) => pH),
  pe: measure(({ pe }) => pe),
  reaction: {
    value: ({ position }) => position.reaction?.moles ?? NOT_APPLICABLE,
    format: (moles) => (moles === NOT_APPLICABLE ? String(moles) : scientific(moles)),
  },
  temp: measure(
    ({ temperature }) => temperature,
    (celsius) => fixed(celsius, 0, 3),
  ),
  Alk: measure(({ alkalinity }) => alkalinity),
  mu: measure(({ ionicStrength }) => ionicStrength),
  mass_H2O: measure(({ water }) => water),
  charge: measure(({ chargeImbalance }) => chargeImbalance),
  pct_err: measure(read.percentError),
};

const UNITS: { readonly [heading in SwitchedColumn]?: string } = { temp: "C", Alk: "eq/kgw", charge: "eq" };

export function switchedColumn(heading: SwitchedColumn): Column {
  return { heading, unit: UNITS[heading], ...SWITCHED[heading] };
}

function column(heading: string, value: Column["value"], format: Column["format"] = scientific): Column {
  return { heading, value, format };
}

/** As in PHREEQC, H and O stand here for dissolved hydrogen and oxygen, without the water. */
function total({ calculation, host }: Context, name: string): number {
  if (name === "Alkalinity") return calculation.alkalinity;
  const component = host.catalogue.component(name === "H" || name === "O" ? `${name}(0)` : name);
  return component ? read.componentMoles(calculation, component) / calculation.water : 0;
}

function molality(calculation: Calculation, name: string): number {
  const species = calculation.species(name);
  return species ? read.molalityOf(calculation, species) : 0;
}

function calculatedValue(context: Context, name: string): number {
  const value = context.host.calculate(name, context);
  if (value !== undefined) return value;
  throw new InputError(
    "UNKNOWN_NAME",
    `${quote(name)} is not in CALCULATE_VALUES. Define it, or take it off the list.`,
  );
}

const LISTED: Record<List, (name: string) => Column[]> = {
  totals: (name) => [{ ...column(name, (c) => total(c, name)), unit: "mol/kgw" }],
  molalities: (name) => [{ ...column(`m_${name}`, (c) => molality(c.calculation, name)), unit: "mol/kgw" }],
  activities: (name) => [column(`la_${name}`, (c) => c.calculation.species(name)?.logActivity ?? NO_LOG)],
  phases: (name) => [
    column(name, (c) => read.molesOf(c.calculation.after.phases, name)),
    column(`d_${name}`, (c) => read.phaseChange(c.calculation, c.position, name)),
  ],
  indices: (name) => [
    column(
      `si_${name}`,
      (c) => c.calculation.phase(name)?.saturationIndex ?? NO_LOG,
      (index) => fixed(index, 0, 4),
    ),
  ],
  gases: (name) => [column(`g_${name}`, (c) => read.molesOf(c.calculation.after.gas?.gases, name))],
  kinetics: (name) => [
    column(`k_${name}`, (c) => read.molesOf(c.calculation.after.kinetics?.reactants, name)),
    column(`dk_${name}`, (c) => read.kineticChange(c.calculation, c.position, name)),
  ],
  endMembers: (name) => [column(`s_${name}`, (c) => read.molesOf(read.endMembers(c.calculation.after), name))],
  values: (name) => [column(`V_${name}`, (c) => calculatedValue(c, name))],
};

const GAS_PHASE = [
  column("pressure", (c) => c.calculation.after.gas?.pressure ?? 0),
  column("total mol", (c) => read.totalMoles(read.presentGas(c.calculation)?.gases ?? [])),
  column("volume", (c) => read.presentGas(c.calculation)?.volume ?? 0),
];

export function listedColumns(list: List, names: readonly string[]): Column[] {
  return [...(list === "gases" && names.length ? GAS_PHASE : []), ...names.flatMap(LISTED[list])];
}

/** What a name of the list should be, if the database has no such thing. */
export function lacking(list: List, name: string, catalogue: Catalogue): string | undefined {
  if (list === "totals") return name === "Alkalinity" || catalogue.component(name) ? undefined : "an element";
  if (list === "molalities" || list === "activities") return catalogue.species(name) ? undefined : "a species";
  if (list === "phases" || list === "indices" || list === "gases") return catalogue.phase(name) ? undefined : "a phase";
  return undefined;
}
