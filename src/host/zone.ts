// The nodes of one chemical system. Each has a local index in their block, and a global index among all of a host's
// nodes.
import type { NodeBlock } from "../chemistry/block.js";
import type { Model } from "../chemistry/model.js";

type Values = Float64Array | Int32Array;

export class ZoneBlock {
  constructor(
    readonly model: Model,
    readonly block: NodeBlock,
    /** The global index of each of the system's components. */
    readonly components: readonly number[],
    /** The global index of each of the block's nodes, ascending. It is left out if the block holds every node. */
    readonly nodes?: Int32Array,
  ) {}

  /** The local index of a node, or −1 if it is in another zone. */
  indexOf(node: number): number {
    const { nodes } = this;
    if (!nodes) return node;
    let [low, high] = [0, nodes.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (nodes[middle] < node) low = middle + 1;
      else high = middle;
    }
    return nodes[low] === node ? low : -1;
  }

  /** Writes one value for each of the block's nodes to their global indices. */
  toGlobal(local: Values, global: Values): void {
    const { nodes } = this;
    if (!nodes) global.set(local);
    else for (let i = 0; i < nodes.length; i++) global[nodes[i]] = local[i];
  }

  toLocal(local: Values, global: Values): void {
    const { nodes } = this;
    if (!nodes) local.set(global);
    else for (let i = 0; i < nodes.length; i++) local[i] = global[nodes[i]];
  }

  /** Copies arrays that are laid out by component, in either direction. There are `count` nodes in all zones. */
  byComponent(direction: "toGlobal" | "toLocal", local: Float64Array, global: Float64Array, count: number): void {
    for (const [c, place] of this.components.entries()) {
      this[direction](componentValues(local, c, this.block.count), componentValues(global, place, count));
    }
  }

  /** Writes the block's derivatives into the global ones, which have `n` components and start as the identity. */
  derivativesToGlobal(local: Float64Array, global: Float64Array, n: number): void {
    const { components, nodes, block } = this;
    for (let k = 0, at = 0; k < block.count; k++) {
      const node = nodes ? nodes[k] : k;
      for (const i of components) for (const j of components) global[(node * n + i) * n + j] = local[at++];
    }
  }
}

/** One component's part of an array laid out `[component * count + node]`. */
export function componentValues(values: Float64Array, component: number, count: number): Float64Array {
  return values.subarray(component * count, (component + 1) * count);
}
