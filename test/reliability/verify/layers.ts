// What the diffuse layers must hold, from the free water and the charge of the sorbed species alone. The balances then
// test it. Potentials are found by bisection, and the explicit layer's profile by Simpson's rule.
import type { DiffuseLayerSpec, SurfaceSpec } from "../../../src/index.js";
import { type Reading, Solution } from "./solution.js";
import type { Surroundings } from "./state.js";
import { R, type Thermo, WATER_MOLAR_MASS } from "./thermo.js";

const FARADAY = 96485.33212;
const INTERVALS = 200;

/** Both this quadrature and the solver's are good to this share. */
export const PROFILE_TOLERANCE = 1e-4;

/** The root of a function that rises from −60 to 60. */
function bisect(excess: (x: number) => number): number {
  let [low, high] = [-60, 60];
  for (let step = 0; step < 62; step++) {
    const middle = (low + high) / 2;
    if (excess(middle) > 0) high = middle;
    else low = middle;
  }
  return (low + high) / 2;
}

/** εRT, in C²/(m mol) × 1000 L/m³. */
const dielectric = ({ activities, reading }: Solution) =>
  1000 * activities.solvent.permittivity * 8.8541878128e-12 * R * reading.kelvin;

/** kg/m². The radius of the pore is found from its free core. */
function waterInPore(solution: Solution, { debyeLengths, waterLimit = 0.8 }: DiffuseLayerSpec, area: number): number {
  const free = solution.reading.water;
  const depth =
    (debyeLengths * Math.sqrt(dielectric(solution) / (2 * solution.activities.strength))) / (1000 * FARADAY);
  const ratio = Math.exp(
    bisect((ln) => {
      const radius = (2 * free * (1 + Math.exp(ln))) / (1000 * area);
      return -radius * Math.expm1(-0.5 * Math.log1p(Math.exp(ln))) - depth;
    }),
  );
  return (free * Math.min(ratio, waterLimit / (1 - waterLimit))) / area;
}

/** The excess of each charge in kg/m², at a reduced potential u = −Fψ/RT. */
function excesses(solution: Solution, classes: Map<number, number>, u: number): Map<number, number> {
  const sums = new Map([...classes.keys()].map((z) => [z, 0]));
  for (let k = 1; k <= INTERVALS; k++) {
    const t = k / INTERVALS;
    const phi = u * t ** 4;
    let [neutral, linear] = [0, 0];
    for (const [z, m] of classes) {
      const x = z * phi;
      neutral += m * (Math.abs(x) < 1e-4 ? (x * x) / 2 : Math.expm1(x) - x);
      linear += m * x;
    }
    const field = linear >= 0 ? neutral + linear : (neutral * (neutral - linear)) / (neutral - 2 * linear);
    const weight = ((k === INTERVALS ? 1 : k % 2 ? 4 : 2) * 4 * t ** 3 * Math.abs(u)) / (3 * INTERVALS);
    for (const [z, sum] of sums) sums.set(z, sum + (u && (weight * Math.expm1(z * phi)) / Math.sqrt(field)));
  }
  return new Map([...sums].map(([z, sum]) => [z, (sum * Math.sqrt(dielectric(solution) / 2)) / FARADAY]));
}

/** The kg of water's worth of each solute in a m² of the layer, and the reduced potential that makes it balance `charge`. */
export function solveLayer(solution: Solution, layer: DiffuseLayerSpec, water: number, charge: number) {
  const { thermo, reading } = solution;
  const solutes = thermo.ofKind("solute");
  const enrichment = (name: string) => layer.enrichments?.findLast(({ species }) => species === name)?.factor ?? 1;
  const [classes, enriched] = [new Map<number, number>(), new Map<number, number>()];
  for (const { name, charge: z, index } of solutes) {
    classes.set(z, (classes.get(z) ?? 0) + reading.molality[index]);
    enriched.set(z, (enriched.get(z) ?? 0) + reading.molality[index] * enrichment(name));
  }
  const uptake = (u: number): ((z: number) => number) => {
    if (layer.model === "explicit") {
      const excess = excesses(solution, classes, u);
      return (z) => water + (layer.counterIonsOnly ? Math.max(0, excess.get(z)) : excess.get(z));
    }
    return (z) => (layer.counterIonsOnly && z * charge > 0 ? 0 : water * Math.exp(z * u));
  };
  const potential = bisect((u) => {
    const of = uptake(u);
    return [...enriched].reduce((sum, [z, m]) => sum + z * m * of(z), charge);
  });
  const of = uptake(potential);
  return { potential, uptakes: solutes.map((one) => [one.index, enrichment(one.name) * of(one.charge)] as const) };
}

/** eq/m². */
export function chargeDensity({ thermo, reading }: Solution, { sites }: SurfaceSpec, area: number): number {
  const species = sites.flatMap((site) => site.species);
  return (
    (species.reduce((sum, one) => sum + (one.charge ?? 0) * reading.molality[thermo.get(one.name).index], 0) *
      reading.water) /
    area
  );
}

/** The reading, with what its layers hold. */
export function withLayers(thermo: Thermo, reading: Reading, { surfaces, size }: Surroundings): Reading {
  const layered = (surfaces?.surfaces ?? []).flatMap(({ name, area }) => {
    const surface = thermo.spec.surfaces.find((one) => one.name === name);
    return surface.diffuseLayer && size > 0 ? [{ surface, area: size * area.value }] : [];
  });
  if (!layered.length) return reading;
  const solution = new Solution(thermo, reading);
  const allAreas = layered.reduce((sum, { area }) => sum + area, 0);
  const layers = layered.map(({ surface, area }) => {
    const layer = surface.diffuseLayer;
    const water = layer.debyeLengths ? waterInPore(solution, layer, allAreas) : 1000 * layer.thickness;
    const { potential, uptakes } = solveLayer(solution, layer, water, chargeDensity(solution, surface, area));
    const moles = uptakes.map(([index, uptake]) => [index, area * uptake * reading.molality[index]] as const);
    if (layer.debyeLengths) moles.push([thermo.get("H2O").index, (area * water) / WATER_MOLAR_MASS]);
    return { surface: surface.name, potential, moles, error: layer.model === "explicit" ? PROFILE_TOLERANCE : 0 };
  });
  return { ...reading, layers };
}
