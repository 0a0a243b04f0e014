// Writes numbered entities as the _RAW blocks that PHREEQC reads back.
import { GAS_CONSTANT, STANDARD_TEMPERATURE, WATER_MOLAR_MASS } from "../../problem/constants.js";
import { general } from "../basic/printf.js";
import { totalMoles } from "../basic/readings.js";
import { addAmounts } from "../chemistry/amounts.js";
import { type Elements, surfaceOf } from "../chemistry/elements.js";
import { miscibilityGap } from "../chemistry/miscibility.js";
import { speciationOf } from "../chemistry/speciation.js";
import { KEYWORD_OF_KIND, KINDS, type Kind } from "../input/kinds.js";
import { type Range, within } from "../input/words.js";
import type { Amounts, CarriedSites, Dose, Solution, Steps } from "../model/entities.js";
import type { Entities, Store } from "../run/store.js";

type Scalar = string | number | boolean;
/** An option with its value, and the lines under it. */
type Line = readonly [name: string, value?: Scalar, under?: readonly Line[]];

const FIGURES = 15;
/** So that reading a dump back starts no reaction by itself. */
const ENDING = ["mix", "reaction", "reaction_temperature", "reaction_pressure"]
  .map((name) => `USE ${name} none\n`)
  .join("");
const SURFACE_TYPES = { none: 1, dl: 2, cc: 4 };

const text = (value: Scalar): string => (typeof value === "string" ? value : general(Number(value), 0, FIGURES));
const options = (values: Record<string, Scalar | undefined>): Line[] =>
  Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : [[`-${name}`, value] as const]));
const table = (name: string, rows: Iterable<readonly [string, number]>): Line => [`-${name}`, "", [...rows]];
const doses = (name: string, list: readonly Dose[]): Line =>
  table(
    name,
    list.map((dose) => [dose.name, dose.moles]),
  );
const values = (name: string, list: readonly number[]): Line => [`-${name}`, "", list.map((value) => [text(value)])];

function write(lines: readonly Line[], indent: string): string {
  return lines
    .map(
      ([name, value = "", under = []]) =>
        `${`${indent}${name.padEnd(25)} ${text(value)}`.trimEnd()}\n${write(under, `${indent}  `)}`,
    )
    .join("");
}

/** PHREEQC takes the totals as they are, and the pH and the like only as first estimates. */
function solutionLines(solution: Solution, elements: Elements): Line[] {
  const { temperature, pressure, water, solutes, pe } = solution;
  const speciation = speciationOf(solution);
  const totals = elements.totals(addAmounts([water / WATER_MOLAR_MASS], solutes));
  const states =
    speciation?.masters().filter((name) => name.includes("(") && name !== "H(1)" && name !== "O(-2)") ?? [];
  const whole = [...totals].filter(
    ([name]) => name !== "H" && name !== "O" && !states.some((state) => state.startsWith(`${name}(`)),
  );
  const rows = [...whole, ...states.map((state) => [state, speciation?.dissolved(state) ?? 0] as const)];
  return [
    ...options({ temp: temperature, pressure, total_h: totals.get("H"), total_o: totals.get("O") }),
    ...options({ cb: elements.charge(solutes), density: 1 }),
    table(
      "totals",
      rows.filter(([, moles]) => moles > 0).sort(([a], [b]) => (a < b ? -1 : 1)),
    ),
    ...options({
      pH: speciation?.pH ?? 7,
      pe,
      mu: speciation?.sum(({ charge }) => 0.5 * charge * charge) ?? 1e-7,
      ah2o: speciation?.waterActivity ?? 1,
      mass_water: water,
      total_alkalinity: water * (speciation?.sum(({ alkalinity }) => alkalinity) ?? 0),
    }),
    table("activities", []),
    table("gammas", []),
  ];
}

/** PHREEQC uses only the sum of what the sites hold, so the first is given all of it. */
function siteLines(
  { held, carried }: { readonly held: Amounts; readonly carried: readonly CarriedSites[] },
  elements: Elements,
  own: (site: string) => Record<string, Scalar>,
): Line[] {
  const totals = [...elements.totals(held)];
  const isSite = ([name]: [string, number]): boolean => elements.all[elements.indexOf(name)].kind !== "solute";
  return totals.filter(isSite).map(([site, moles], index): Line => {
    const tied = carried.find(({ formula }) => elements.totals(elements.ofFormula(formula)).has(site));
    const carrier = tied && { [tied.carrier.kind === "phase" ? "phase_name" : "rate_name"]: tied.carrier.name };
    const settings = {
      charge_balance: index ? 0 : elements.charge(held),
      la: 0,
      formula_z: 0,
      ...carrier,
      ...own(site),
    };
    const contents = table("totals", [[site, moles], ...(index ? [] : totals.filter((total) => !isSite(total)))]);
    const lines = [...options({ ...settings, phase_proportion: tied?.carrier.proportion ?? 0 }), contents];
    return ["-component", tied?.formula ?? site, lines];
  });
}

function stepLines({ values: list, count }: Steps, countName: string, listName: string): Line[] {
  return [
    ...options({ equal_increments: count !== undefined, [countName]: count ?? list.length }),
    values(listName, list),
  ];
}

const WRITERS: { readonly [kind in Kind]: (entity: Entities[kind], elements: Elements) => Line[] } = {
  solution: solutionLines,
  phases: (phases, elements) => [
    ...options({ new_def: false }),
    ...phases.map(({ name, saturationIndex: si, moles, alternative, direction, forceEquality = false }): Line => {
      const directions = { dissolve_only: direction === "dissolve", precipitate_only: direction === "precipitate" };
      const state = {
        si,
        moles,
        force_equality: forceEquality,
        ...directions,
        si_org: si,
        delta: 0,
        initial_moles: moles,
      };
      return ["-component", name, options({ add_formula: alternative, ...state })];
    }),
    table(
      "eltList",
      elements.totals(
        elements.ofDoses(phases.map(({ name, alternative = name }) => ({ name: alternative, moles: 1 }))),
      ),
    ),
  ],
  exchange: (exchange, elements) => [
    ...options({ exchange_gammas: exchange.pitzerGammas }),
    ...siteLines(exchange, elements, () => ({})),
    ...options({ new_def: false }),
  ],
  surface: (surface, elements) => [
    ...options({ type: SURFACE_TYPES[surface.model], dl_type: 0, only_counter_ions: false, thickness: 1e-8 }),
    ...options({ debye_lengths: 0, DDL_viscosity: 1, DDL_limit: 0.8, correct_D: false }),
    ...siteLines(surface, elements, (site) => ({
      moles: 0,
      Dw: 0,
      charge_name: surfaceOf(site),
      master_element: site,
    })),
    ...surface.parts.map(({ name, area, specificArea, capacitances: [inner = 1, outer = 5] }, index): Line => {
      const extent = { specific_area: specificArea, grams: specificArea ? area / specificArea : 0 };
      const layer = { charge_balance: index ? 0 : elements.charge(surface.held), mass_water: 0, la_psi: 0 };
      return ["-charge_component", name, options({ ...extent, ...layer, capacitance0: inner, capacitance1: outer })];
    }),
    ...options({ new_def: false, tidied: true, sites_units: 0, transport: false }),
  ],
  gas: ({ fixed, pressure, volume, gases }) => [
    ...options({ type: fixed === "volume", total_p: pressure, volume }),
    ...gases.map(({ name, moles }): Line => ["-component", name, options({ moles, p_read: 0, initial_moles: moles })]),
    ...options({ new_def: false, total_moles: totalMoles(gases) }),
  ],
  solidSolutions: (solidSolutions) => [
    ...solidSolutions.map(({ name, members, a0, a1 }): Line => {
      const parts = members.map(
        ({ name, moles }): Line => ["-component", name, options({ moles, initial_moles: moles })],
      );
      const [xb1, xb2] = miscibilityGap(a0, a1) ?? [0, 0];
      const kilojoules = (GAS_CONSTANT * STANDARD_TEMPERATURE) / 1000;
      const mixing = { tk: STANDARD_TEMPERATURE, ag0: a0 * kilojoules, ag1: a1 * kilojoules, a0, a1, xb1, xb2 };
      return ["-solid_solution", name, [...parts, ...options({ ...mixing, miscibility: xb2 > 0, spinodal: xb2 > 0 })]];
    }),
    ...options({ new_def: false }),
  ],
  kinetics: ({ reactants, steps, stiff }) => [
    ...options({ step_divide: 1, rk: 3, bad_step_max: 500, use_cvode: stiff, cvode_steps: 100, cvode_order: 5 }),
    ...reactants.map(({ name, tolerance, moles, initialMoles, formula, parameters }): Line => {
      const amounts = options({ tol: tolerance, m: moles, m0: initialMoles, moles: 0 });
      return ["-component", name, [...amounts, doses("namecoef", formula), values("d_params", parameters)]];
    }),
    ...stepLines(steps, "count", "steps"),
  ],
  mix: ({ fractions }) => Array.from(fractions, ([number, fraction]) => [String(number), fraction]),
  reaction: ({ formula, steps }) => [
    doses("reactant_list", formula),
    ...stepLines(steps, "count_steps", "steps"),
    ["-units", "Mol"],
  ],
  temperature: (steps) => stepLines(steps, "count_temps", "temps"),
  pressure: (steps) => stepLines(steps, "count", "pressures"),
};

function blocksOf<K extends Kind>(kind: K, ranges: readonly Range[], store: Store, elements: Elements): string[] {
  const chosen = store.all(kind).filter(({ number }) => number >= 0 && (!ranges.length || within(ranges, number)));
  return chosen.map(({ number, description, entity }) => {
    const heading = `${`${KEYWORD_OF_KIND[kind].toUpperCase()}_RAW`.padEnd(28)} ${number} ${description}`.trimEnd();
    return `${heading}\n${write(WRITERS[kind](entity, elements), "  ")}`;
  });
}

/** A kind without ranges is written whole. */
export function dump(chosen: ReadonlyMap<Kind, readonly Range[]>, store: Store, elements: Elements): string {
  const blocks = KINDS.flatMap((kind) => {
    const ranges = chosen.get(kind);
    return ranges ? blocksOf(kind, ranges, store, elements) : [];
  });
  return blocks.join("") + ENDING;
}
