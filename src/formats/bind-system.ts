// The chemical system of a problem, with the components that its waters name.
import { ChemicalSystem } from "../chemistry/chemical-system.js";
import type { Problem, WaterSpec } from "../problem/problem.js";
import { withCarrierFirst, withStatesApart } from "../system/analysis.js";
import type { NamedSpecies } from "../system/resolve.js";
import type { Files } from "./files.js";
import { resolveSystem } from "./resolve-system.js";

export interface BoundSystem {
  readonly system: ChemicalSystem;
  /** Where redox states are held apart, the system in which one water is speciated. */
  readonly alone?: (water: WaterSpec) => ChemicalSystem;
}

export async function bindSystem(problem: Problem, files: Files): Promise<BoundSystem> {
  const spec = await resolveSystem(problem, files);
  const namedIn = ({ constraints }: WaterSpec): NamedSpecies[] =>
    constraints.map(({ species, at }) => ({ name: species, at }));
  const system = new ChemicalSystem(spec, withCarrierFirst(spec, problem.waters.flatMap(namedIn)));
  const alone = (water: WaterSpec): ChemicalSystem =>
    new ChemicalSystem(withStatesApart(spec, namedIn(water)), namedIn(water));
  return { system, alone: spec.redox?.decoupled && alone };
}
