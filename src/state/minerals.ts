// Where a node keeps its minerals and gases.
import type { StateLayout } from "../compile/state-layout.js";
import type { Species } from "../system/types.js";

/** The fields that add up to a mineral's or a gas's moles, each with its sign. */
export function solidFields(layout: StateLayout, species: Species): [field: number, sign: number][] {
  const { phases, gases, kinetics } = layout.system;
  const fields = phases.flatMap(({ members }, p) => layout.solids[p].map((branch) => branch[members.indexOf(species)]));
  fields.push(layout.gases[gases.indexOf(species)], layout.reservoirs[gases.indexOf(species)]);
  const r = kinetics.findIndex(({ mineral }) => mineral === species);
  const signed = fields.filter((field) => field !== undefined).map((field): [number, number] => [field, 1]);
  return r < 0 ? signed : [...signed, [layout.initial[r], 1], [layout.consumed[r], -1]];
}
