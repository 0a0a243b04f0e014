// Hands concentrations to the utility instance, where a host can run any input on them, such as the mixture in a well.
import { estimatedStart } from "../raw/solution.js";
import { keepCell } from "../run/store.js";
import type { ReactionModule } from "./reaction-module.js";
import { Solutions } from "./solutions.js";
import { toMoles } from "./units.js";

/** The pH and the pe of a SOLUTION that states neither. */
const NEUTRAL = { pe: 4, start: estimatedStart(7, 4) };

/** Makes solutions 1, 2, … of a litre each, or for kg/kg of a kilogram. */
export function concentrationsToUtility(
  module: ReactionModule,
  concentrations: ArrayLike<number>,
  celsius: ArrayLike<number>,
  atm: ArrayLike<number>,
): void {
  const { store, chemistry } = module.phreeqc.instances.utility.context;
  const [components, moles] = [module.foundComponents(), Float64Array.from(concentrations)];
  const ones = new Float64Array(celsius.length).fill(1);
  const solutions = new Solutions(chemistry.elements, ones.length);
  toMoles(moles, components, module.settings.units.solution, ones);
  solutions.setMoles(components, moles, ones, (k) => `solution ${k + 1}`);
  solutions.temperature.set(celsius);
  solutions.pressure.set(atm);
  for (const k of ones.keys()) keepCell(store, k + 1, { solution: solutions.take(k, NEUTRAL) }, "");
}
