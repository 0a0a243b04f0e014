// What chemistry does to flow: the manual's section 6.2.
import { WATER_MOLAR_MASS } from "../problem/constants.js";
import { InputError } from "../problem/errors.js";
import type { ResolvedSystem, Species } from "../system/types.js";
import type { NodeBlock } from "./block.js";

/** Precipitation leaves this much pore space, so that a clogged node keeps some water and can open again. */
export const MIN_POROSITY = 1e-4;

/** Nodes observed at a time, so that a sum over many species takes little memory. */
const CHUNK = 4096;

/** Σ weight × column at `count` nodes from `first`. A value that does not exist counts as 0. */
function weightedSum(
  block: NodeBlock,
  columns: readonly string[],
  weights: readonly number[],
  first = 0,
  count = block.count,
): Float64Array {
  const sum = new Float64Array(count);
  for (let done = 0; done < count && columns.length; done += CHUNK) {
    for (const [k, values] of block.observe(columns, first + done, Math.min(CHUNK, count - done)).entries()) {
      for (let i = 0; i < values.length; i++) sum[done + i] += weights[k] * (values[i] || 0);
    }
  }
  return sum;
}

function reactiveMinerals(system: ResolvedSystem): Species[] {
  const members = system.phases.flatMap((phase) => phase.members);
  return [...new Set([...members, ...system.kinetics.flatMap(({ mineral }) => mineral ?? [])])];
}

/** Whether every mineral that can form or dissolve has the molar volume that `mineralVolume` needs. */
export function hasMolarVolumes(system: ResolvedSystem): boolean {
  return reactiveMinerals(system).every((mineral) => mineral.molarVolume >= 0);
}

/** m³ of minerals per m³ of medium, at each node or at `count` of them from `first`. */
export function mineralVolume(block: NodeBlock, first?: number, count?: number): Float64Array {
  const minerals = reactiveMinerals(block.system);
  const unknown = minerals.find((mineral) => !(mineral.molarVolume >= 0));
  if (unknown) {
    const detail = `Porosity cannot follow the minerals: "${unknown.name}" has no molar volume. Give it a molvol.`;
    throw new InputError("NO_MOLAR_VOLUME", detail, unknown.at);
  }
  const columns = minerals.map(({ name }) => `volfrac:${name}`);
  return weightedSum(block, columns, new Array(columns.length).fill(1), first, count);
}

/** The share of each node that pores and minerals compete for: its porosity plus its mineral volume, now. */
export function openSpace(block: NodeBlock, first = 0, count?: number): Float64Array {
  return mineralVolume(block, first, count).map((volume, k) => volume + block.porosity[first + k]);
}

/** The porosity that the minerals leave of `space`, an earlier `openSpace`: eq. 6.27, with precipitation lowering it. */
export function porosityFromMinerals(block: NodeBlock, space: Float64Array): Float64Array {
  return mineralVolume(block).map((volume, node) => Math.min(1, Math.max(MIN_POROSITY, space[node] - volume)));
}

/** Kozeny-Carman: k/k₀ = (φ/φ₀)³ ((1 − φ₀)/(1 − φ))². */
export function permeabilityRatio(porosity: number, initial: number): number {
  return porosity === initial ? 1 : (porosity / initial) ** 3 * ((1 - initial) / (1 - porosity)) ** 2;
}

/** kg/mol: the solute's own, else the sum of its components'. */
function molarMassOf(solute: Species, system: ResolvedSystem): number {
  if (!Number.isNaN(solute.molarMass)) return solute.molarMass;
  return solute.composition.reduce((sum, coefficient, j) => {
    if (!coefficient) return sum;
    if (j === system.components.length) return sum + coefficient * WATER_MOLAR_MASS;
    const { kind, name, molarMass, at } = system.find(system.components[j], ["solute", "electron"]);
    if (kind === "electron") return sum;
    if (!Number.isNaN(molarMass)) return sum + coefficient * molarMass;
    const detail = `The mass of the solutes is unknown: "${name}" has no molar mass. Give it the property molweight.`;
    throw new InputError("NO_MOLAR_MASS", detail, at);
  }, 0);
}

/** kg of solutes per kg of liquid at each node (eq. 6.28). */
export function saltFraction(block: NodeBlock): Float64Array {
  const { solutes } = block.system.aqueous;
  const columns = solutes.map(({ name }) => `conc:${name}`);
  const masses = solutes.map((solute) => molarMassOf(solute, block.system));
  return weightedSum(block, columns, masses).map((mass) => mass / (1 + mass));
}
