// What chemistry does to flow: the manual's section 6.2.
import type { NodeBlock } from "./block.js";

/** Precipitation leaves this much pore space, so that a clogged node keeps some water and can open again. */
export const MIN_POROSITY = 1e-4;

/** m³ of minerals per m³ of medium, at each node or at `count` of them from `first`. */
export function mineralVolume(block: NodeBlock, first?: number, count?: number): Float64Array {
  return block.observe(["mineral_volume"], first, count)[0];
}

/** The share of each node that pores and minerals compete for: its porosity plus its mineral volume, now. */
export function openSpace(block: NodeBlock, first = 0, count?: number): Float64Array {
  return mineralVolume(block, first, count).map((volume, k) => volume + block.porosity[first + k]);
}

/** The porosity that the minerals leave of `space`, an earlier `openSpace`: eq. 6.27, with precipitation lowering it. */
export function porosityFromMinerals(block: NodeBlock, space: Float64Array): Float64Array {
  return mineralVolume(block).map((volume, node) => Math.min(1, Math.max(MIN_POROSITY, space[node] - volume)));
}
