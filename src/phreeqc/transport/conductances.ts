// The conductance of a face for each species, through free water and Donnan layers (Appelo and Wersin 2007).
import { inSeries } from "../../coupling/nernst-planck.js";
import type { Speciation } from "../chemistry/speciation.js";
import type { PoreWater, Solutes } from "./pore-water.js";

/** The Donnan layers of a cell, taken together. */
export interface Layer {
  /** kg. */
  readonly water: number;
  /** Each species' mean molality in them, over its molality in the free water. */
  readonly ratios: readonly number[];
}

export interface Pore extends PoreWater {
  readonly layer?: Layer;
}

/** The part of a cell between its centre and a face. */
export interface HalfCell {
  readonly pore: Pore;
  /** Its conductance for a diffusion coefficient of 1 m²/s, if all its water were free. */
  readonly factor: number;
}

export function withLayer(free: PoreWater, speciation: Speciation, { names, charges }: Solutes): Pore {
  if (!speciation.drawn.system.surfaces.some(({ diffuseLayer }) => diffuseLayer)) return free;
  const layers = speciation.surfaces().flatMap(({ layer }) => layer ?? []);
  const water = layers.reduce((sum, layer) => sum + layer.water, 0);
  if (!water) return free;
  const ratios = names.map((name, k) =>
    layers.reduce((sum, layer) => sum + (layer.water / water) * layer.ratio({ name, charge: charges[k] }), 0),
  );
  return { ...free, layer: { water, ratios }, capacities: ratios.map((ratio) => free.capacity + water * ratio) };
}

/** kg, free and in the layers. */
export function allWater({ capacity, layer }: Pore): number {
  return capacity + (layer?.water ?? 0);
}

/** Those of a half cell alone, as beside a well-mixed reservoir. */
export function conductancesOf({ pore, factor }: HalfCell): Float64Array {
  const { coefficients, capacities } = pore;
  const water = allWater(pore);
  return coefficients.map((coefficient, k) => factor * coefficient * (capacities ? capacities[k] / water : 1));
}

/** Those of two half cells in series. */
export function conductancesBetween(charges: readonly number[], from: HalfCell, to: HalfCell): Float64Array {
  const beyond = conductancesOf(to);
  const conductances = conductancesOf(from).map((own, k) => inSeries(own, beyond[k]));
  if (!from.pore.layer === !to.pore.layer) return conductances;
  const [clay, filter] = from.pore.layer ? [from, to] : [to, from];
  const { ratios } = clay.pore.layer as Layer;
  const free = clay.pore.capacity / allWater(clay.pore);
  // Where a layer ends, as at a filter, the molality of an ion jumps. As in PHREEQC, the free water then conducts in
  // series, and the layer by the mean of the two sides.
  return conductances.map((plain, k) => {
    if (!charges[k] || !ratios[k] || !plain) return plain;
    const [own, other] = [clay, filter].map(({ factor, pore }) => factor * pore.coefficients[k]);
    return free * inSeries(own, other) + ((1 - free) * (other + own * ratios[k])) / 4;
  });
}
