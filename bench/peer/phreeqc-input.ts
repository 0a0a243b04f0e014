// A problem as PHREEQC's input.
import { chargeOf } from "./catalog.js";
import type { Gas, PeerProblem, Reaction, Water } from "./problems.js";
import type { System } from "./systems.js";

/** KNOBS outlast a run, so every input states them all. These are PHREEQC's defaults. */
const DEFAULT_KNOBS =
  "-iterations 100; -convergence_tolerance 1e-8; -tolerance 1e-15; -step_size 100; -pe_step_size 10; -diagonal_scale false";
/** Stricter settings, which are tried in turn. */
export const TIGHT_KNOBS = [
  "-iterations 400; -convergence_tolerance 1e-12; -tolerance 1e-15; -step_size 100; -pe_step_size 10; -diagonal_scale false",
  "-iterations 800; -convergence_tolerance 1e-12; -tolerance 1e-18; -step_size 10; -pe_step_size 5; -diagonal_scale true",
];

const MOLES_OF_WATER = 1000 / 18.016;
/** More gas than any problem takes from a reservoir. */
const RESERVOIR_MOLES = 10;

function selectedOutput(system: System): string[] {
  const { components, solutes, sorbed, indices, minerals, gases, solidSolution } = system;
  const list = (option: string, names: readonly string[]): string[] =>
    names.length ? [`  -${option} ${names.join(" ")}`] : [];
  return [
    "SELECTED_OUTPUT 1; -reset false; -user_punch false",
    "  -pH; -pe; -temperature; -alkalinity; -ionic_strength; -water",
    ...list(
      "totals",
      components.map(({ label }) => label),
    ),
    ...list("molalities", [...solutes, ...sorbed]),
    ...list("activities", ["H2O", ...solutes]),
    ...list("saturation_indices", indices),
    ...list("equilibrium_phases", minerals),
    ...list("gases", gases),
    ...list("solid_solutions", solidSolution?.members ?? []),
  ];
}

function solution(number: number, { temperature, pH, pe, totals, alkalinity, balance }: Water): string[] {
  return [
    `SOLUTION ${number}; units mol/kgw; temp ${temperature}; pH ${pH}${balance === "pH" ? " charge" : ""}; pe ${pe}`,
    ...[...totals].map(
      ([one, total]) =>
        `  ${one === alkalinity ? "Alkalinity" : one.label} ${total}${one === balance ? " charge" : ""}`,
    ),
  ];
}

function action({ action }: Reaction): string[] {
  switch (action.type) {
    case "equilibrate":
      return ["MIX 1; 1 1"];
    case "add": {
      const charge = chargeOf(action.species);
      // The brackets keep PHREEQC from taking the formula for the name of a phase.
      const formula = `(${action.species.replace(/[+-][\d.]*$/, "")})`;
      const counter = charge ? ` ${charge > 0 ? "(OH)" : "(H)"} ${Math.abs(charge)}` : "";
      return ["USE solution 1", `REACTION 1; ${formula} 1${counter}; ${action.moles} moles`];
    }
    case "heat":
      return ["USE solution 1", `REACTION_TEMPERATURE 1; ${action.to}`];
    case "evaporate":
      return ["USE solution 1", `REACTION 1; H2O -1; ${MOLES_OF_WATER * (1 - 1 / action.factor)} moles`];
    case "mix":
      return [`MIX 1; 1 ${1 - action.fraction}; 2 ${action.fraction}`];
  }
}

function gasPhase({ kind, pressures, litres }: Gas, gases: readonly string[], celsius: number): string[] {
  if (kind === "reservoir") return [];
  const space = kind === "rigid" ? `-fixed_volume; -volume ${litres}` : "-fixed_pressure; -pressure 1";
  return [
    `GAS_PHASE 1; ${space}; -temperature ${celsius}`,
    ...gases.map((name) => `  ${name} ${pressures.get(name) ?? 0}`),
  ];
}

function reactants(system: System, water: Water, reaction: Reaction): string[] {
  const { minerals, gases, solidSolution, exchanger, surface } = system;
  const { solids, gas, sites, area } = reaction;
  // Mixing in cheproo dilutes the solids too.
  const share = reaction.action.type === "mix" ? 1 - reaction.action.fraction : 1;
  const moles = (amounts: ReadonlyMap<string, number>, name: string): number => share * (amounts.get(name) ?? 0);
  const lines: string[] = [];
  const reservoirs = gas?.kind === "reservoir" ? [...gas.pressures] : [];
  if (minerals.length || reservoirs.length) {
    lines.push(
      "EQUILIBRIUM_PHASES 1",
      ...minerals.map((name) => `  ${name} 0 ${moles(solids, name)}`),
      ...reservoirs.map(([name, pressure]) => `  ${name} ${Math.log10(pressure)} ${RESERVOIR_MOLES}`),
    );
  }
  if (gas) lines.push(...gasPhase(gas, gases, water.temperature));
  if (solidSolution) {
    const { members, a0, a1 } = solidSolution;
    const option = (k: number): string => (a0 === undefined ? "-comp" : `-comp${k + 1}`);
    lines.push(
      "SOLID_SOLUTIONS 1; Mixed",
      ...members.map((name, k) => `  ${option(k)} ${name} ${moles(solids, name)}`),
    );
    if (a0 !== undefined) lines.push(`  -Gugg_nondim ${a0} ${a1}`);
  }
  if (exchanger && sites.has(exchanger)) {
    lines.push(`EXCHANGE 1; -equilibrate 1; ${exchanger} ${moles(sites, exchanger)}`);
  }
  if (surface && sites.has(surface.sites[0])) {
    lines.push(
      `SURFACE 1; -equilibrate 1${surface.model === "none" ? "; -no_edl" : ""}`,
      ...surface.sites.map((site) => `  ${site} ${moles(sites, site)} ${share * area} 1`),
    );
  }
  return lines;
}

export function phreeqcInput(system: System, { water, reaction }: PeerProblem, knobs = DEFAULT_KNOBS): string {
  const lines = [...selectedOutput(system), `KNOBS; ${knobs}`, ...solution(1, water)];
  if (reaction?.action.type === "mix") lines.push(...solution(2, reaction.action.water));
  if (reaction) lines.push("END", ...action(reaction), ...reactants(system, water, reaction));
  return `${[...lines, "END"].join("\n")}\n`;
}
