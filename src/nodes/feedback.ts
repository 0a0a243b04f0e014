// What chemistry does to flow: the manual's section 6.2.
import { WATER_MOLAR_MASS, ZERO_CELSIUS } from "../problem/constants.js";
import { InputError } from "../problem/errors.js";
import type { ResolvedSystem, Species } from "../system/types.js";
import type { Block } from "./block-types.js";

/** Precipitation leaves this much pore space, so that a clogged node keeps some water and can open again. */
export const MIN_POROSITY = 1e-4;

/** Nodes observed at a time, so that a sum over many species takes little memory. */
const CHUNK = 4096;

/** Σ weight × column at `count` nodes from `first`. A value that does not exist counts as 0. */
function weightedSum(
  block: Block,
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
export function mineralVolume(block: Block, first?: number, count?: number): Float64Array {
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
export function openSpace(block: Block, first = 0, count?: number): Float64Array {
  return mineralVolume(block, first, count).map((volume, k) => volume + block.porosity[first + k]);
}

/** The porosity that the minerals leave of `space`, an earlier `openSpace`: eq. 6.27, with precipitation lowering it. */
export function porosityFromMinerals(block: Block, space: Float64Array): Float64Array {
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
export function saltFraction(block: Block): Float64Array {
  const { solutes } = block.system.aqueous;
  const columns = solutes.map(({ name }) => `conc:${name}`);
  const masses = solutes.map((solute) => molarMassOf(solute, block.system));
  return weightedSum(block, columns, masses).map((mass) => mass / (1 + mass));
}

/** Where `liquidDensity` and `liquidViscosity` hold: °C, and kg of salt per kg of liquid. */
export const LIQUID_RANGE = { temperature: [0, 250], saltFraction: 0.28 } as const;

/**
 * kg/m³ of a solution taken as NaCl of the same mass fraction, at `t` °C and 0.1 MPa:
 * Batzle and Wang (1992), Geophysics 57, 1396, eq. 27.
 */
export function liquidDensity(salt: number, t: number): number {
  const p = 0.1;
  const compression = p * (489 - 2 * t + 0.016 * t ** 2 - 1.3e-5 * t ** 3 - 0.333 * p - 0.002 * t * p);
  const water = 1 + 1e-6 * (-80 * t - 3.3 * t ** 2 + 0.00175 * t ** 3 + compression);
  const correction = 300 * p - 2400 * p * salt + t * (80 + 3 * t - 3300 * salt - 13 * p + 47 * p * salt);
  return 1000 * (water + salt * (0.668 + 0.44 * salt + 1e-6 * correction));
}

/** kg/mol. */
const NACL_MOLAR_MASS = 0.058443;

/**
 * Pa s of the same solution: Vogel's equation for water, times the salt factor of Phillips and others (1981),
 * A Technical Databook for Geothermal Energy Utilization, as given in the documentation of GEOS.
 */
export function liquidViscosity(salt: number, t: number): number {
  const m = salt / (1 - salt) / NACL_MOLAR_MASS;
  const water = 2.414e-5 * 10 ** (247.8 / (t + ZERO_CELSIUS - 140));
  return water * (1 + 0.0816 * m + 0.0122 * m ** 2 + 0.000128 * m ** 3 + 0.000629 * t * (1 - Math.exp(-0.7 * m)));
}
