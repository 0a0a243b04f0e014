// Changes to one node's fields that need no solver: scaling, mixing, and adding or taking away.
import type { StateLayout } from "../compile/state-layout.js";
import { WATER_MOLAR_MASS } from "../problem/constants.js";
import { SolveError } from "../problem/errors.js";
import type { Species } from "../system/types.js";
import { solidFields } from "./minerals.js";
import { setKinetic } from "./sets.js";

/** A shortfall within this share of what was there is round-off. */
const ROUNDOFF = 1e-12;

export interface Share {
  readonly state: Float64Array;
  readonly fraction: number;
}

/** Adds up the parts. Each field mixes as its kind says, but for the volume, which is set to conserve the pore volume. */
export function blend(layout: StateLayout, parts: readonly Share[]): Float64Array {
  const masses = parts.map(({ state, fraction }) => fraction * state[layout.water]);
  const water = masses.reduce((sum, mass) => sum + mass, 0);
  const largest = parts[masses.indexOf(Math.max(...masses))].state;
  const sum = (term: (part: Share, mass: number) => number): number =>
    parts.reduce((total, part, k) => total + term(part, masses[k]), 0);
  const mixed = Float64Array.from(layout.kinds, (kind, f) => {
    if (kind === "guess") return largest[f];
    if (kind === "extensive") return sum(({ state, fraction }) => fraction * state[f]);
    if (kind === "areaFactor") return Math.cbrt(sum(({ state, fraction }) => fraction * state[f] ** 3));
    if (kind === "molal") return sum(({ state }, mass) => (mass / water) * state[f]);
    const first = parts[0].state[f];
    if (kind === "waterWeighted") return first + sum(({ state }, mass) => (mass / water) * (state[f] - first));
    return parts.find(({ state }) => state[f])?.state[f] ?? 0;
  });
  mixed[layout.volume] = sum(
    ({ state, fraction }) => fraction * state[layout.volume] * (state[layout.porosity] / mixed[layout.porosity]),
  );
  return mixed;
}

/** Changes the mass of liquid water, keeping the moles of everything else. */
export function setWater(layout: StateLayout, state: Float64Array, kilograms: number): void {
  if (!(kilograms > 0)) throw new SolveError("DRIED_OUT", "There is no water left. Remove less of it.");
  const ratio = state[layout.water] / kilograms;
  for (let c = 0; c <= layout.solvent; c++) state[layout.mobile + c] *= ratio;
  state[layout.water] = kilograms;
}

/** A host's node carries the water from hydrates as a mobile total. This adds that water to the state's mass of water. */
export function absorbCarriedWater(layout: StateLayout, state: Float64Array): void {
  const extra = Math.expm1(state[layout.lnWater]);
  if (!extra) return;
  state[layout.mobile + layout.solvent] -= extra / WATER_MOLAR_MASS;
  state[layout.lnWater] = 0;
  setWater(layout, state, state[layout.water] * (1 + extra));
}

function addComposition(layout: StateLayout, state: Float64Array, { composition }: Species, moles: number): void {
  for (const [b, coefficient] of composition.entries()) {
    if (b <= layout.solvent) state[layout.mobile + b] += (coefficient * moles) / state[layout.water];
    else state[layout.held + b] += coefficient * moles;
  }
}

function negativeAmount(name: string, shortfall: number): SolveError {
  const cause = `More "${name}" is removed than there is, by ${Number(shortfall.toPrecision(4))} mol.`;
  return new SolveError("NEGATIVE_AMOUNT", `${cause} Remove less.`);
}

/** A mineral goes in as a solid; a gas, like any other species, as its components. */
export function addSpecies(layout: StateLayout, state: Float64Array, species: Species, moles: number): void {
  const r = layout.system.kinetics.findIndex(({ mineral }) => mineral === species);
  const [solid] = species.kind === "mineral" ? solidFields(layout, species) : [];
  if (species.kind === "water") setWater(layout, state, state[layout.water] + moles * WATER_MOLAR_MASS);
  else if (r >= 0) {
    const present = state[layout.initial[r]] - state[layout.consumed[r]];
    if (present + moles < -ROUNDOFF * present) throw negativeAmount(species.name, -present - moles);
    if (present > 0) state[layout.initial[r]] += Math.max(moles, -present);
    else setKinetic(layout, state, r, moles);
  } else {
    const asSolid = solid ? Math.max(moles, -state[solid[0]]) : 0;
    if (solid) state[solid[0]] += asSolid;
    addComposition(layout, state, species, moles - asSolid);
  }
}

/** The moles of an entry of the basis, in the water, on surfaces, and in gases and minerals that can supply it. */
function totalMoles(layout: StateLayout, state: Float64Array, b: number): number {
  const { phases, gases } = layout.system;
  let moles = state[layout.held + b] + (b < layout.solvent ? state[layout.mobile + b] * state[layout.water] : 0);
  for (const [p, { members, only }] of phases.entries()) {
    for (const branch of only === "precipitate" ? [] : layout.solids[p])
      for (const [k, field] of branch.entries()) moles += members[k].composition[b] * state[field];
  }
  for (const [g, field] of layout.gases.entries()) moles += gases[g].composition[b] * state[field];
  const unlimited = layout.reservoirPressures.some((field, g) => state[field] > 0 && gases[g].composition[b] > 0);
  return unlimited ? Number.POSITIVE_INFINITY : moles;
}

/** Refuses to remove more than there was. Where all of a component is removed, it sets the round-off that is left to 0. */
export function settleRemovals(layout: StateLayout, before: Float64Array, after: Float64Array): void {
  for (const [b, name] of layout.system.basis.entries()) {
    if (b === layout.solvent || layout.signed[b]) continue;
    const [was, left] = [totalMoles(layout, before, b), totalMoles(layout, after, b)];
    if (left >= was || left > ROUNDOFF * was) continue;
    if (left < -ROUNDOFF * was) throw negativeAmount(name, -left);
    if (b > layout.solvent) after[layout.held + b] = 0;
    else if (after[layout.held + b] === 0 && Math.abs(after[layout.mobile + b] * after[layout.water]) <= ROUNDOFF * was)
      after[layout.mobile + b] = 0;
  }
}
