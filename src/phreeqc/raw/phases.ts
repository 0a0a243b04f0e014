// The _RAW and _MODIFY blocks of equilibrium phases, gas phases and solid solutions.
import { GAS_CONSTANT, STANDARD_TEMPERATURE } from "../../problem/constants.js";
import { totalMoles } from "../basic/readings.js";
import { miscibilityGap } from "../chemistry/miscibility.js";
import { findPhase } from "../chemistry/recipe.js";
import { inputSyntax } from "../input/words.js";
import type { Dose, EquilibriumPhase, GasPhase, SolidSolution } from "../model/entities.js";
import { type Format, type Part, type Reading, required, unreadable, withParts } from "./fields.js";

const PHASES_LAYOUT = {
  new_def: 0,
  component: {
    add_formula: "word",
    si: "number",
    moles: "amount",
    force_equality: "flag",
    dissolve_only: "flag",
    precipitate_only: "flag",
    si_org: "number",
    delta: 0,
    initial_moles: "number",
    "name totals": "unused",
  },
  eltList: "table",
  assemblage_totals: "unused",
} as const;

function readPhase(
  given: Part<(typeof PHASES_LAYOUT)["component"]>,
  old: EquilibriumPhase | undefined,
  { database, elements, warn, at: heading }: Reading,
): EquilibriumPhase {
  const { si, si_org, at = heading } = given;
  const { name, options } = findPhase(database, given);
  const real = options.critical.temperature && options.critical.pressure;
  const saturationIndex = (real ? si_org : si) ?? old?.saturationIndex ?? 0;
  if (real && si_org === undefined && si !== undefined && si !== saturationIndex)
    warn(`As in PHREEQC, -si does not change the pressure of ${name}, which has critical constants. Use -si_org.`, at);
  const dissolves = given.dissolve_only ?? (old?.direction === "dissolve" && !given.precipitate_only);
  const precipitates = given.precipitate_only ?? (old?.direction === "precipitate" && !dissolves);
  if (dissolves && precipitates) throw inputSyntax(`${name} cannot both only dissolve and only precipitate.`, at);
  if (given.add_formula) elements.ofDoses([{ name: given.add_formula, moles: 1, at }]);
  return {
    ...old,
    name: old?.name ?? name,
    at,
    saturationIndex,
    moles: given.moles ?? old?.moles ?? 10,
    alternative: given.add_formula ?? old?.alternative,
    direction: dissolves ? "dissolve" : precipitates ? "precipitate" : undefined,
    forceEquality: given.force_equality ?? old?.forceEquality,
  };
}

export const PHASES: Format<readonly EquilibriumPhase[], typeof PHASES_LAYOUT> = {
  layout: PHASES_LAYOUT,
  write: (phases, { elements }) => ({
    component: phases.map(({ name, saturationIndex, moles, alternative, direction, forceEquality = false }) => ({
      name,
      add_formula: alternative,
      si: saturationIndex,
      moles,
      force_equality: forceEquality,
      dissolve_only: direction === "dissolve",
      precipitate_only: direction === "precipitate",
      si_org: saturationIndex,
      initial_moles: moles,
    })),
    eltList: elements.totals(
      elements.ofDoses(phases.map(({ name, alternative = name }) => ({ name: alternative, moles: 1 }))),
    ),
  }),
  read: (given, old, reading) => withParts(old, given.component, (part, before) => readPhase(part, before, reading)),
};

const MEMBER = { moles: "amount", initial_moles: "number" } as const;

const writeMembers = (members: readonly Dose[]): Part<typeof MEMBER>[] =>
  members.map(({ name, moles }) => ({ name, moles, initial_moles: moles }));

function readMembers(
  given: readonly Part<typeof MEMBER>[] | undefined,
  old: readonly Dose[] | undefined,
  { database }: Reading,
): Dose[] {
  return withParts(old, given, (part, before) => ({
    name: findPhase(database, part).name,
    moles: part.moles ?? before?.moles ?? 0,
    at: part.at,
  }));
}

const GAS_LAYOUT = {
  type: "flag",
  "total_p pressure": "amount",
  volume: "amount",
  component: { ...MEMBER, p_read: 0, "p name phase_name phi f": "unused" },
  new_def: "flag",
  total_moles: "number",
  "v_m pr_in solution_equilibria n_solution temperature totals": "unused",
} as const;

export const GAS: Format<GasPhase, typeof GAS_LAYOUT> = {
  layout: GAS_LAYOUT,
  write: ({ fixed, pressure, volume, gases }) => ({
    type: fixed === "volume",
    total_p: pressure,
    volume,
    component: writeMembers(gases),
    new_def: false,
    total_moles: totalMoles(gases),
  }),
  read(given, old, reading) {
    const { at } = reading;
    if (given.new_def) unreadable("-new_def 1", "Use GAS_PHASE.", at);
    const fixed = required(given.type ?? (old && old.fixed === "volume"), "type", at) ? "volume" : "pressure";
    const gas = {
      pressure: required(given.total_p ?? old?.pressure, "total_p", at),
      volume: required(given.volume ?? old?.volume, "volume", at),
    };
    if (!gas[fixed]) throw inputSyntax(`The fixed ${fixed} of this gas phase is 0. Give one above 0.`, at);
    return { ...old, ...gas, fixed, gases: readMembers(given.component, old?.gases, reading) };
  },
};

const SOLID_SOLUTIONS_LAYOUT = {
  solid_solution: {
    "component components": {
      ...MEMBER,
      "name init_moles delta fraction_x log10_lambda log10_fraction_x dn dnc dnb": "unused",
    },
    tk: "amount",
    ag0: "number",
    ag1: "number",
    a0: "number",
    a1: "number",
    xb1: "number",
    xb2: "number",
    miscibility: "flag",
    spinodal: "flag",
    "ss_name total_moles input_case p ss_in totals dn": "unused",
  },
  new_def: "flag",
  SSassemblage_totals: "unused",
} as const;

const KILOJOULES = (GAS_CONSTANT * STANDARD_TEMPERATURE) / 1000;

export const SOLID_SOLUTIONS: Format<readonly SolidSolution[], typeof SOLID_SOLUTIONS_LAYOUT> = {
  layout: SOLID_SOLUTIONS_LAYOUT,
  write: (solids) => ({
    solid_solution: solids.map(({ name, members, a0, a1 }) => {
      const [xb1, xb2] = miscibilityGap(a0, a1) ?? [0, 0];
      const mixing = { tk: STANDARD_TEMPERATURE, ag0: a0 * KILOJOULES, ag1: a1 * KILOJOULES, a0, a1, xb1, xb2 };
      return { name, component: writeMembers(members), ...mixing, miscibility: xb2 > 0, spinodal: xb2 > 0 };
    }),
    new_def: false,
  }),
  read(given, old, reading) {
    if (given.new_def) unreadable("-new_def 1", "Use SOLID_SOLUTIONS.", reading.at);
    return withParts(old, given.solid_solution, (part, before) => {
      const scale = (part.tk ?? STANDARD_TEMPERATURE) / STANDARD_TEMPERATURE;
      const parameter = (a?: number, kilojoules?: number, earlier: number = 0): number =>
        a !== undefined ? a * scale : kilojoules !== undefined ? kilojoules / KILOJOULES : earlier;
      const [a0, a1] = [parameter(part.a0, part.ag0, before?.a0), parameter(part.a1, part.ag1, before?.a1)];
      const members = readMembers(part.component, before?.members, reading);
      if (a0 || a1 ? members.length !== 2 : !members.length) {
        const detail = `${part.name} has ${members.length} components. A solid solution needs some, and two if it is not ideal.`;
        throw inputSyntax(detail, part.at ?? reading.at);
      }
      return { name: before?.name ?? part.name, members, a0, a1 };
    });
  },
};
