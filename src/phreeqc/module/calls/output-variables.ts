// The results that the Basic Model Interface offers by name, such as `solution_ph`. They are one more selected output.
import { badArgument } from "../../../problem/arguments.js";
import { suggest } from "../../../problem/errors.js";
import { PhreeqcCells } from "../phreeqc-cells.js";
import type { ReactionModule } from "../reaction-module.js";

/** The number that PhreeqcRM gives that selected output. */
const USER_NUMBER = 333;

type Variable = readonly [name: string, units: string, expression: string];

/** `chosen` has the names that the host lists. Without it, a group has all that the initial instance defines. */
type Group = (cells: PhreeqcCells, chosen?: readonly string[]) => Variable[];

/** One variable of each form for each name. A form is the start of the variable's name, its units and a BASIC function. */
function each(all: (cells: PhreeqcCells) => readonly string[], ...forms: Variable[]): Group {
  return (cells, chosen = all(cells)) =>
    chosen.flatMap((name) =>
      forms.map(([start, units, call]): Variable => [`${start}_${name}`, units, `${call}("${name}")`]),
    );
}

function sorbed(kind: "exchange" | "surface"): Group {
  return (cells, chosen) => {
    const species = cells.inventory.sorbed(kind).sort((a, b) => (a.name < b.name ? -1 : 1));
    const sites = [...new Set(species.map(({ site }) => site))].sort();
    const molalities = (start: string, names: readonly string[]): Variable[] =>
      each(() => names, [`${start}_species_log_molality`, "log mol kgw-1", "LM"])(cells);
    return [
      ...each(() => sites, [`${kind}_total_molality`, "mol kgw-1", "TOT"])(cells),
      ...(chosen
        ? molalities(kind, chosen)
        : species.flatMap(({ name, site }) => molalities(`${kind}_${site}`, [name]))),
    ];
  };
}

const solutes = ({ inventory }: PhreeqcCells): string[] => inventory.solutes.map(({ name }) => name);

const GROUPS: Readonly<Record<string, Group>> = {
  SolutionProperties: () => [
    ["solution_ph", "-", '-LA("H+")'],
    ["solution_pe", "-", '-LA("e-")'],
    ["solution_alkalinity", "eq kgw-1", "ALK"],
    ["solution_ionic_strength", "mol kgw-1", "MU"],
    ["solution_water_mass", "kg", 'TOT("water")'],
    ["solution_charge_balance", "eq kgw-1", 'CHARGE_BALANCE / TOT("water")'],
    ["solution_percent_error", "-", "PERCENT_ERROR"],
    ["solution_specific_conductance", "uS cm-1", "SC"],
  ],
  SolutionTotalMolalities: each(
    ({ inventory }) => inventory.valenceStates,
    ["solution_total_molality", "mol kgw-1", "TOT"],
  ),
  ExchangeMolalities: sorbed("exchange"),
  SurfaceMolalities: sorbed("surface"),
  EquilibriumPhases: each(
    ({ inventory }) => inventory.phases,
    ["equilibrium_phases_moles", "mol", "EQUI"],
    ["equilibrium_phases_delta_moles", "mol", "EQUI_DELTA"],
  ),
  Gases: (cells, chosen = cells.inventory.gases) => [
    ...(chosen.length ? [["gas_phase_volume", "L", 'SYS("gas") * GAS_VM'] as const] : []),
    ...each(
      () => chosen,
      ["gas_phase_moles", "mol", "GAS"],
      ["gas_phase_pressure", "atm", "PR_P"],
      ["gas_phase_phi", "atm-1", "PR_PHI"],
    )(cells),
  ],
  KineticReactants: each(
    ({ inventory }) => inventory.kinetics,
    ["kinetic_reaction_moles", "mol", "KIN"],
    ["kinetic_reaction_delta_moles", "mol", "KIN_DELTA"],
  ),
  SolidSolutions: (cells, chosen) =>
    chosen
      ? each(() => chosen, ["solid_solution_moles", "mol", "S_S"])(cells)
      : cells.inventory.endMembers.flatMap(({ name, solidSolution }) =>
          each(() => [name], [`solid_solution_${solidSolution}_moles`, "mol", "S_S"])(cells),
        ),
  CalculateValues: each(
    ({ instances }) =>
      instances.workers.context.output
        .valueNames()
        .map((name) => name.toLowerCase())
        .sort(),
    ["calculate_value", "unknown", "CALC_VALUE"],
  ),
  SolutionActivities: each(solutes, ["solution_species_log_activity", "log -", "LA"]),
  SolutionMolalities: each(solutes, ["solution_species_log_molality", "log mol kgw-1", "LM"]),
  SaturationIndices: each(({ inventory }) => inventory.possiblePhases, ["solution_saturation_index", "unitless", "SI"]),
};

const ALL = "AddOutputVars";
const OFF_AT_FIRST = ["SolutionActivities", "SolutionMolalities", "SaturationIndices"];

export class OutputVariables {
  /** By their names in lower case. */
  readonly units = new Map<string, { readonly name: string; readonly units: string }>();
  private readonly choices = new Map<string, boolean | string[]>(
    [ALL, ...Object.keys(GROUPS)].map((group) => [group, !OFF_AT_FIRST.includes(group)]),
  );

  /** `definition` is true, false or a list of names. It acts at the next FindComponents. */
  choose(option: string, definition: string): void {
    const groups = [...this.choices.keys()];
    const group = groups.find((name) => name.toLowerCase() === option.toLowerCase());
    if (!group) throw badArgument(`"${option}" is not a group of output variables. ${suggest(option, groups)}`);
    const word = definition.trim().toLowerCase();
    this.choices.set(group, word === "true" || (word !== "false" && [...new Set(definition.match(/[^\s,]+/g))].sort()));
  }

  /** Those of an XML problem are the columns of its `<output>`. */
  async define(module: ReactionModule): Promise<void> {
    const { cells } = module;
    this.units.clear();
    if (!this.choices.get(ALL)) return;
    if (!(cells instanceof PhreeqcCells)) {
      for (const name of module.selectedColumns(1).headings)
        this.units.set(name.toLowerCase(), { name, units: "unknown" });
      return;
    }
    const variables = Object.entries(GROUPS).flatMap(([group, list]) => {
      const choice = this.choices.get(group);
      return choice ? list(cells, choice === true ? undefined : choice) : [];
    });
    if (!variables.length) return;
    const headings = variables.map(([name]) => name).join(" ");
    const program = variables.map(([, , expression], k) => `${k + 1} PUNCH ${expression}\n`).join("");
    await module.runInput(
      `SELECTED_OUTPUT ${USER_NUMBER}\nUSER_PUNCH ${USER_NUMBER}\n-headings ${headings}\n${program}END\n`,
      "output variables",
      ["workers"],
    );
    for (const [name, units] of variables) this.units.set(name.toLowerCase(), { name, units });
  }

  values(module: ReactionModule, name: string): Float64Array {
    const { grid, cells } = module;
    const { headings, values } = module.selectedColumns(cells instanceof PhreeqcCells ? USER_NUMBER : 1);
    const column = headings.indexOf(name);
    return grid.spread(values.subarray(column * grid.count, (column + 1) * grid.count));
  }
}
