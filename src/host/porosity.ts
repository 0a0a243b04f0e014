// Porosity feedback: the volume that minerals gain is taken from the pores, and the volume that they lose is added.
import type { NodeBlock } from "../chemistry/block.js";
import { hasMolarVolumes } from "../state/minerals.js";
import type { Extras } from "./extras.js";
import type { Mesh } from "./mesh.js";

/** Precipitation leaves this much pore space, so that a clogged node keeps some water and can open again. */
export const MIN_POROSITY = 1e-4;

export function boundedPorosity(porosity: number): number {
  return Math.min(1, Math.max(MIN_POROSITY, porosity));
}

/** The m³ of minerals in each m³ of medium. It throws if a mineral has no molar volume. */
function mineralVolume(block: NodeBlock, first?: number, count?: number): Float64Array {
  return block.observe(["mineral_volume"], first, count)[0];
}

/** The porosity plus the mineral volume, which reactions leave constant, at all nodes or at `count` from `first`. */
export function openSpace(block: NodeBlock, first = 0, count?: number): Float64Array {
  return mineralVolume(block, first, count).map((volume, k) => volume + block.porosity[first + k]);
}

/** Takes the present porosity and minerals as those from which `porosityFromMinerals` counts. */
export function markOpenSpace(mesh: Mesh, extras: Extras): void {
  if (mesh.zones.every(({ block }) => hasMolarVolumes(block.system)))
    extras.openSpace = mesh.collect((block) => openSpace(block));
}

/** The open space that was last marked. None was if a molar volume is unknown, and the error then names the mineral. */
export function markedOpenSpace(mesh: Mesh, extras: Extras): Float64Array {
  return extras.openSpace ?? mesh.collect((block) => openSpace(block));
}

/** The porosity that the present minerals leave of the open space. */
export function porosityFromMinerals(mesh: Mesh, extras: Extras): Float64Array {
  const space = markedOpenSpace(mesh, extras);
  return mesh.collect((block) => mineralVolume(block)).map((volume, node) => boundedPorosity(space[node] - volume));
}

/** Remembers the present porosity, unless one is already remembered, as that from which the permeability counts. */
export function keepInitialPorosity(mesh: Mesh, extras: Extras): void {
  extras.initialPorosity ??= mesh.read("porosity");
}
