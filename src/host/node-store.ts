// Presents the blocks of one or more chemical systems as one list of nodes. With one system, the arrays are the block's
// own, and nothing is copied.

import { Status } from "../../assembly/layout.js";
import type { NodeBlock, SolveOptions } from "../chemistry/block.js";
import type { ScalarKey } from "../compile/fields.js";
import type { SolveError } from "../problem/errors.js";
import { hasFailed } from "../state/failure.js";
import type { ZoneBlock } from "./zone.js";

export class NodeStore {
  /** The block that holds every node, if there is only one. */
  readonly soleBlock?: NodeBlock;
  readonly mobile: Float64Array;
  readonly status: Int32Array;
  readonly iterations: Int32Array;
  /** Whether each component's total may be negative, as that of H⁺ may. */
  readonly signed: readonly boolean[];
  /** 0 for each node that the host has made inactive, and 1 for the others. It is left out while all are active. */
  active?: Float64Array;
  private scratch?: Float64Array;

  constructor(
    readonly zones: readonly ZoneBlock[],
    readonly components: readonly string[],
    readonly count: number,
  ) {
    this.soleBlock = zones[0].nodes ? undefined : zones[0].block;
    this.mobile = this.soleBlock?.mobile ?? new Float64Array(components.length * count);
    this.status = this.soleBlock?.status ?? new Int32Array(count);
    this.iterations = this.soleBlock?.iterations ?? new Int32Array(count);
    this.signed = Object.freeze(
      components.map((_, c) => zones.some((zone) => zone.block.signed[zone.components.indexOf(c)])),
    );
    this.copyFromBlocks();
  }

  /** Copies `mobile` and the statuses to the blocks, before they are read or solved. */
  copyToBlocks(): void {
    this.copy("toLocal");
  }

  /** Copies them back, after the blocks have changed. */
  copyFromBlocks(): void {
    this.copy("toGlobal");
  }

  private copy(direction: "toGlobal" | "toLocal"): void {
    if (this.soleBlock) return;
    for (const zone of this.zones) {
      zone.byComponent(direction, zone.block.mobile, this.mobile, this.count);
      zone[direction](zone.block.status, this.status);
      zone[direction](zone.block.iterations, this.iterations);
    }
  }

  /** Copies one node's totals to its block or back, and returns where the node is. */
  copyNode(direction: "toLocal" | "toGlobal", node: number): { zone: ZoneBlock; index: number } {
    const { zone, index } = this.locate(node);
    const { mobile, count } = zone.block;
    for (const [c, place] of zone.components.entries()) {
      const [own, shared] = [c * count + index, place * this.count + node];
      if (direction === "toLocal") mobile[own] = this.mobile[shared];
      else this.mobile[shared] = mobile[own];
    }
    return { zone, index };
  }

  inactiveNodes(): number[] {
    const { active = [] } = this;
    const inactive: number[] = [];
    for (let node = 0; node < active.length; node++) if (!active[node]) inactive.push(node);
    return inactive;
  }

  /** Makes solves pass over some nodes, as they do over dry ones. The function that it returns ends that, and marks them. */
  skip(nodes: readonly number[], status: Status): () => void {
    if (!nodes.length) return () => {};
    const water = this.read("water");
    const skipping = water.slice();
    for (const node of nodes) skipping[node] = 0;
    this.write("water", skipping);
    return () => {
      this.write("water", water);
      for (const node of nodes) this.status[node] = status;
    };
  }

  /** Solves every active node, and returns how many failed. */
  async react(options: SolveOptions): Promise<number> {
    const endSkip = this.skip(this.inactiveNodes(), Status.Inactive);
    try {
      return await (this.soleBlock ? this.soleBlock.react(options) : this.reactZones(options));
    } finally {
      endSkip();
    }
  }

  private async reactZones(options: SolveOptions): Promise<number> {
    const n = this.components.length;
    const { derivatives } = options;
    if (derivatives) fillIdentity(derivatives, n);
    let failed = 0;
    this.copyToBlocks();
    for (const zone of this.zones) {
      const own = derivatives && this.derivativesFor(zone);
      failed += await zone.block.react({ ...options, derivatives: own });
      if (own) zone.derivativesToGlobal(own, derivatives, n);
    }
    this.copyFromBlocks();
    return failed;
  }

  private derivativesFor({ block, components }: ZoneBlock): Float64Array {
    const length = block.count * components.length ** 2;
    if (!this.scratch || this.scratch.length < length) this.scratch = new Float64Array(length);
    return this.scratch.subarray(0, length);
  }

  /** The zone of a node, and the node's index in that zone's block. */
  locate(node: number): { zone: ZoneBlock; index: number } {
    const zone = this.zones.find((candidate) => candidate.indexOf(node) >= 0) as ZoneBlock;
    return { zone, index: zone.indexOf(node) };
  }

  failedNodes(): number[] {
    const failed: number[] = [];
    for (let node = 0; node < this.count; node++) if (hasFailed(this.status[node])) failed.push(node);
    return failed;
  }

  failure(node: number): SolveError {
    const { zone, index } = this.locate(node);
    zone.block.status[index] = this.status[node];
    return zone.block.failure(index, `node ${node}`);
  }

  /** Reads one value for each node from each block, into a new array. */
  collect(read: (block: NodeBlock, zone: ZoneBlock) => Float64Array): Float64Array {
    const values = new Float64Array(this.count);
    for (const zone of this.zones) zone.toGlobal(read(zone.block, zone), values);
    return values;
  }

  /** Does the same for arrays laid out by component. A component that a node's system lacks is 0. */
  collectByComponent(read: (block: NodeBlock) => Float64Array): Float64Array {
    const values = new Float64Array(this.mobile.length);
    for (const zone of this.zones) zone.byComponent("toGlobal", read(zone.block), values, this.count);
    return values;
  }

  read(key: ScalarKey): Float64Array {
    return this.collect((block) => block.field(key));
  }

  write(key: ScalarKey, values: Float64Array): void {
    for (const zone of this.zones) zone.toLocal(zone.block.field(key), values);
  }
}

function fillIdentity(matrices: Float64Array, n: number): void {
  matrices.fill(0);
  for (let start = 0; start < matrices.length; start += n * n) {
    for (let i = 0; i < n; i++) matrices[start + i * (n + 1)] = 1;
  }
}
