// Calculations of cheproo's that start from PHREEQC's answer.

import { Model } from "../../src/chemistry/model.js";
import { NodalChemistry } from "../../src/chemistry/nodal-chemistry.js";
import type { Cheproo, WaterSpec } from "../../src/index.js";
import { solidFields } from "../../src/state/minerals.js";
import { waterSpec } from "./cheproo-input.js";
import type { Row } from "./selected-output.js";
import type { System } from "./systems.js";

/** A model for each system, whose list of waters grows, so that its solver is compiled once. */
const workbenches = new WeakMap<Cheproo, { waters: WaterSpec[]; model: Model }>();

/** cheproo's speciation of a water with the pH, pe, temperature and totals of PHREEQC's row. */
export function respeciate(chemistry: Cheproo, system: System, theirs: Row): NodalChemistry {
  const value = (heading: string): number => theirs.get(heading) ?? Number.NaN;
  const totals = new Map(system.components.map((one) => [one, value(one.label)]));
  const waters: WaterSpec[] = [];
  const workbench = workbenches.get(chemistry) ?? {
    waters,
    model: new Model({ ...chemistry.problem, waters }, chemistry.system),
  };
  workbenches.set(chemistry, workbench);
  const id = workbench.waters.length;
  workbench.waters.push(
    waterSpec(system, id, { temperature: value("temp"), pH: value("pH"), pe: value("pe"), totals }),
  );
  return workbench.model.water(id);
}

/** `state` solved again with the same totals, from the activities and the solids of PHREEQC's row. */
export function resolveFrom(chemistry: Cheproo, system: System, state: NodalChemistry, theirs: Row): NodalChemistry {
  const { layout } = state.solver;
  const { variables, solvent, lnStrength, mobile, water } = layout;
  const guess = respeciate(chemistry, system, theirs).state;
  const fields = state.state.with(lnStrength, guess[lnStrength]);
  fields.set(guess.subarray(variables, variables + solvent + 1), variables);
  for (const name of [...system.minerals, ...(system.solidSolution?.members ?? [])]) {
    const mineral = chemistry.system.find(name, ["mineral"]);
    const moles = theirs.get(`moles_${name}`) ?? theirs.get(`s_${name}`) ?? 0;
    const dissolved = state.get(`moles:${name}`) - moles;
    for (const [k, [field]] of solidFields(layout, mineral).entries()) fields[field] = k ? 0 : moles;
    for (let c = 0; c <= solvent; c++) fields[mobile + c] += (mineral.composition[c] * dissolved) / fields[water];
  }
  return new NodalChemistry(state.solver, fields).equilibrate();
}
