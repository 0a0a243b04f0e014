// Solves a problem with cheproo, and gives its states under the headings of PHREEQC's selected output.
import type { Cheproo, NodalChemistry } from "../../src/index.js";
import { AT_THE_START, takeStep } from "../../src/paths/steps.js";
import { atomsOf } from "./catalog.js";
import { idOf } from "./cheproo-input.js";
import type { PeerProblem, Reaction } from "./problems.js";
import { orAbsent, type Row } from "./selected-output.js";
import type { System } from "./systems.js";

type Column = [heading: string, column: string, convert?: (value: number) => number];

const logarithm = (activity: number): number => orAbsent(Math.log10(activity));

/** The problem's water, and the state that its reaction leads to. */
export function solve(chemistry: Cheproo, { seed }: PeerProblem): NodalChemistry[] {
  const water = chemistry.water(idOf(seed));
  const path = chemistry.problem.paths?.find(({ name }) => name === String(seed));
  if (!path) return [water];
  const { minerals, surfaces, gases, actions } = path;
  const start = { state: water.with({ minerals, surfaces, gases, porosity: 1 }), progress: AT_THE_START };
  return [water, takeStep(chemistry.model, actions[0], 1, start, start).state];
}

function waterColumns({ electrons, components, solutes, indices }: System): Column[] {
  return [
    ["pH", "pH"],
    ...(electrons ? [["pe", "pe"] satisfies Column] : []),
    ["temp", "temp"],
    ["Alk", "alkalinity"],
    ["mu", "ionic_strength"],
    ["mass_H2O", "water_mass"],
    ["la_H2O", "activity:H2O", logarithm],
    ...components.map((one): Column => [`${one.label}`, `total:${one.species}`, (x) => x * atomsOf(one)]),
    ...solutes.map((name): Column => [`m_${name}`, `conc:${name}`]),
    ...solutes.map((name): Column => [`la_${name}`, `activity:${name}`, logarithm]),
    ...indices.map((name): Column => [`si_${name}`, `si:${name}`, orAbsent]),
  ];
}

function reactantColumns({ minerals, solidSolution, gases, sorbed }: System, { gas }: Reaction): Column[] {
  return [
    ...minerals.map((name): Column => [`moles_${name}`, `moles:${name}`]),
    ...(solidSolution?.members ?? []).map((name): Column => [`s_${name}`, `moles:${name}`]),
    ...(gas && gas.kind !== "reservoir" ? gases : []).map((name): Column => [`g_${name}`, `moles:${name}`]),
    ...sorbed.map((name): Column => [`m_${name}`, `conc:${name}`]),
  ];
}

/** A state of a water alone, or of the water with the reactants of `reaction`. */
export function rowOf(system: System, state: NodalChemistry, reaction?: Reaction): Row {
  const columns = [...waterColumns(system), ...(reaction ? reactantColumns(system, reaction) : [])];
  const values = state.get(columns.map(([, column]) => column));
  const row = new Map(columns.map(([heading, , convert], k) => [heading, convert ? convert(values[k]) : values[k]]));
  // Where the terms of the alkalinity mostly cancel, 1 % of it asks too much of them. They are compared in any case.
  const { solutes } = state.solver.layout.system.aqueous;
  const terms = solutes.reduce(
    (sum, { name, alkalinity }) => sum + Math.abs(alkalinity) * (row.get(`m_${name}`) ?? 0),
    0,
  );
  if (Math.abs(row.get("Alk") ?? 0) < 0.5 * terms) row.delete("Alk");
  return row;
}

/** Sentences on the species that one code forms in the system and the other does not. */
export function unmatchedSpecies({ system: { species } }: Cheproo, system: System): string[] {
  const ours = species.filter(({ kind }) => kind === "solute" || kind === "sorbed").map(({ name }) => name);
  const theirs = [...system.solutes, ...system.sorbed];
  const bareExchanger = `${system.exchanger}-`;
  const lacking = theirs.filter((name) => !ours.includes(name));
  const surplus = ours.filter((name) => !theirs.includes(name) && name !== bareExchanger);
  return [
    ...(lacking.length ? [`Only PHREEQC forms ${lacking.join(", ")}.`] : []),
    ...(surplus.length ? [`Only cheproo forms ${surplus.join(", ")}.`] : []),
  ];
}
