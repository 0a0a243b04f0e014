// The nodes of one chemical system, and their places among all of a host's nodes.
import type { NodeBlock } from "../chemistry/block.js";
import type { Model } from "../chemistry/model.js";

type Values = Float64Array | Int32Array;

export class ZoneBlock {
  constructor(
    readonly model: Model,
    readonly block: NodeBlock,
    /** The place of each of the system's components among those of the mesh. */
    readonly components: readonly number[],
    /** The place of each of the block's nodes in the mesh, ascending. Left out, the block is the whole mesh. */
    readonly nodes?: Int32Array,
  ) {}

  /** The block's own index of a node of the mesh, or −1. */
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

  /** Writes one value for each of the block's nodes to their places in `mesh`. */
  toMesh(own: Values, mesh: Values): void {
    const { nodes } = this;
    if (!nodes) mesh.set(own);
    else for (let i = 0; i < nodes.length; i++) mesh[nodes[i]] = own[i];
  }

  fromMesh(own: Values, mesh: Values): void {
    const { nodes } = this;
    if (!nodes) own.set(mesh);
    else for (let i = 0; i < nodes.length; i++) own[i] = mesh[nodes[i]];
  }

  /** `toMesh` or `fromMesh` for arrays laid out by component, in a mesh of `count` nodes. */
  byComponent(way: "toMesh" | "fromMesh", own: Float64Array, mesh: Float64Array, count: number): void {
    for (const [c, place] of this.components.entries()) {
      this[way](row(own, c, this.block.count), row(mesh, place, count));
    }
  }

  /** Writes the block's derivatives into those of a mesh of `n` components, which start as the identity. */
  derivativesToMesh(own: Float64Array, mesh: Float64Array, n: number): void {
    const { components, nodes, block } = this;
    for (let k = 0, at = 0; k < block.count; k++) {
      const node = nodes ? nodes[k] : k;
      for (const i of components) for (const j of components) mesh[(node * n + i) * n + j] = own[at++];
    }
  }
}

/** One component's part of an array laid out `[component * count + node]`. */
export function row(values: Float64Array, component: number, count: number): Float64Array {
  return values.subarray(component * count, (component + 1) * count);
}
