// Where a node keeps its minerals and gases, and what the volume of its minerals does to its pores.
import type { StateLayout } from "../compile/state-layout.js";
import { InputError } from "../problem/errors.js";
import type { ResolvedSystem, Species } from "../system/types.js";

/** The fields that add up to a mineral's or a gas's moles, each with its sign. */
export function solidFields(layout: StateLayout, species: Species): [field: number, sign: number][] {
  const { phases, gases, kinetics } = layout.system;
  const fields = phases.flatMap(({ members }, p) => layout.solids[p].map((branch) => branch[members.indexOf(species)]));
  fields.push(layout.gases[gases.indexOf(species)], layout.reservoirs[gases.indexOf(species)]);
  const r = kinetics.findIndex(({ mineral }) => mineral === species);
  const signed = fields.filter((field) => field !== undefined).map((field): [number, number] => [field, 1]);
  return r < 0 ? signed : [...signed, [layout.initial[r], 1], [layout.consumed[r], -1]];
}

export function solidMoles(layout: StateLayout, state: Float64Array, species: Species): number {
  return solidFields(layout, species).reduce((sum, [field, sign]) => sum + sign * state[field], 0);
}

function reactiveMinerals(system: ResolvedSystem): Species[] {
  const members = system.phases.flatMap((phase) => phase.members);
  return [...new Set([...members, ...system.kinetics.flatMap(({ mineral }) => mineral ?? [])])];
}

/** Whether every mineral that can form or dissolve has a molar volume. */
export function hasMolarVolumes(system: ResolvedSystem): boolean {
  return reactiveMinerals(system).every((mineral) => mineral.molarVolume >= 0);
}

/** The minerals that can form or dissolve. It throws if one of them has no molar volume. */
export function mineralsWithVolumes(system: ResolvedSystem): Species[] {
  const minerals = reactiveMinerals(system);
  const unknown = minerals.find((mineral) => !(mineral.molarVolume >= 0));
  if (!unknown) return minerals;
  const detail = `Porosity cannot follow the minerals: "${unknown.name}" has no molar volume. Give it a molvol.`;
  throw new InputError("NO_MOLAR_VOLUME", detail, unknown.at);
}

/** Kozeny-Carman: k/k₀ = (φ/φ₀)³ ((1 − φ₀)/(1 − φ))². */
export function permeabilityRatio(porosity: number, initial: number): number {
  return porosity === initial ? 1 : (porosity / initial) ** 3 * ((1 - initial) / (1 - porosity)) ** 2;
}
