// Porosity feedback: the volume that minerals gain is taken from the pores, and the volume that they lose is added.
import type { NodeBlock } from "../chemistry/block.js";
import { hasMolarVolumes } from "../state/minerals.js";
import type { HostFields } from "./host-fields.js";
import type { NodeStore } from "./node-store.js";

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
export function markOpenSpace(store: NodeStore, hostFields: HostFields): void {
  if (store.zones.every(({ block }) => hasMolarVolumes(block.system)))
    hostFields.openSpace = store.collect((block) => openSpace(block));
}

/** The open space that was last marked. None was if a molar volume is unknown, and the error then names the mineral. */
export function markedOpenSpace(store: NodeStore, hostFields: HostFields): Float64Array {
  return hostFields.openSpace ?? store.collect((block) => openSpace(block));
}

/** The porosity that the present minerals leave of the open space. */
export function porosityFromMinerals(store: NodeStore, hostFields: HostFields): Float64Array {
  const space = markedOpenSpace(store, hostFields);
  return store.collect((block) => mineralVolume(block)).map((volume, node) => boundedPorosity(space[node] - volume));
}

/** Remembers the present porosity, unless one is already remembered, as that from which the permeability counts. */
export function keepInitialPorosity(store: NodeStore, hostFields: HostFields): void {
  hostFields.initialPorosity ??= store.read("porosity");
}
