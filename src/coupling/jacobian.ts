// The Jacobian of DSA in the kernel's memory, with its block LU factors.
import type { Address } from "../runtime/transport-kernel.js";
import type { LinearSystem } from "./bicgstab.js";
import { Elimination } from "./elimination.js";
import type { EliminableMinerals } from "./step-types.js";
import type { MemoryNeed, TransportSystem } from "./transport-system.js";

export class Jacobian implements LinearSystem {
  /** The chemistry writes ∂m/∂u of each node here. */
  readonly derivatives: Float64Array;
  private readonly elimination: Elimination;
  private readonly byColumns: Address;
  private readonly blocks: Address;
  private readonly work: Address;
  private readonly reduced: Address;
  private readonly carried: Address;
  /** The size of the blocks that were factored. */
  private order = 0;

  static memoryNeed(count: number, entries: number): MemoryNeed {
    return { vectors: 2, blocks: entries + 2 * count + 2 + Elimination.BLOCKS };
  }

  constructor(
    private readonly transport: TransportSystem,
    minerals?: EliminableMinerals,
  ) {
    const { memory, count, size, stride, pattern } = transport;
    this.elimination = new Elimination(transport, minerals);
    this.derivatives = memory.reals(count * size * size);
    this.byColumns = memory.reals(count * size * stride).byteOffset;
    this.blocks = memory.reals(pattern.columns.length * size * stride).byteOffset;
    this.work = memory.reals(size * stride).byteOffset;
    this.reduced = transport.vector();
    this.carried = transport.vector();
  }

  /** Assembles and factors from `derivatives`. Returns false if it is singular. */
  factor(): boolean {
    const { kernel, storage, operator, lumped } = this.transport;
    this.order = this.elimination.update();
    kernel.takeDerivatives(this.byColumns, this.derivatives.byteOffset);
    kernel.assemble(
      this.blocks,
      this.order,
      storage.byteOffset,
      operator.byteOffset,
      lumped,
      this.byColumns,
      this.work,
    );
    return kernel.blockFactor(this.blocks, this.order, this.work) < 0;
  }

  multiply(out: Address, x: Address): void {
    this.transport.kernel.applyDerivatives(this.carried, this.byColumns, x);
    this.transport.multiply(out, x, this.carried);
  }

  precondition(x: Address): void {
    const { kernel, storage, operator } = this.transport;
    if (!this.elimination.active) {
      kernel.blockSolve(this.blocks, this.order, this.work, x);
      return;
    }
    kernel.reduce(this.reduced, x);
    kernel.blockSolve(this.blocks, this.order, this.work, this.reduced);
    kernel.expand(x, this.reduced, storage.byteOffset, operator.byteOffset, this.byColumns, this.carried, this.work);
  }
}
