// The diffuse layers of a solved node, in PHREEQC's terms.
import { readLayer } from "../../compile/models/layers.js";
import type { StateLayout } from "../../compile/state-layout.js";
import { WATER_DENSITY } from "../../problem/constants.js";
import type { Species, Surface } from "../../system/types.js";
import type { LayerState } from "../model/calculation.js";
import { addAmounts } from "./amounts.js";

/** m. Layers that follow the Debye length line one cylindrical pore, whose core is the free water. */
function thicknessInPore(layout: StateLayout, state: Float64Array): number {
  const free = state[layout.water];
  let [area, water] = [0, free];
  for (const [surface, fields] of layout.surfaces) {
    area += state[fields.area];
    water += readLayer(layout, state, surface)?.water ?? 0;
  }
  return area > 0 ? ((2 * water) / (WATER_DENSITY * area)) * (1 - Math.sqrt(free / water)) : 0;
}

export function layerOf(layout: StateLayout, state: Float64Array, surface: Surface): LayerState | undefined {
  const layer = readLayer(layout, state, surface);
  if (!layer || !surface.diffuseLayer) return undefined;
  const { debyeLengths, thickness } = surface.diffuseLayer;
  return { ...layer, thickness: debyeLengths ? thicknessInPore(layout, state) : thickness };
}

/** The moles of each entry of the basis in a surface's layer. Its water counts only if it came from the free water. */
export function heldInLayer(
  layout: StateLayout,
  state: Float64Array,
  surface: Surface,
  molality: (solute: Species) => number,
): number[] {
  const layer = readLayer(layout, state, surface);
  if (!layer) return [];
  const moles = layout.system.basis.map(() => 0);
  for (const solute of layout.system.aqueous.solutes)
    addAmounts(moles, solute.composition, layer.water * layer.ratio(solute) * molality(solute));
  if (surface.diffuseLayer?.debyeLengths) moles[layout.solvent] += layer.water / layout.settings.waterMolarMass;
  return moles;
}
