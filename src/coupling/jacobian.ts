// The Jacobian of DSA in the kernel's memory, with its block LU factors.
import type { Address } from "../runtime/transport-kernel.js";
import { Elimination } from "./elimination.js";
import type { LinearSystem } from "./krylov.js";
import type { MeshSystem, Room } from "./mesh-system.js";
import type { EliminableMinerals } from "./step-types.js";

export class Jacobian implements LinearSystem {
  /** For the chemistry to fill. */
  readonly derivatives: Float64Array;
  private readonly elimination: Elimination;
  private readonly byColumns: Address;
  private readonly blocks: Address;
  private readonly work: Address;
  private readonly reduced: Address;
  private readonly carried: Address;
  /** The size of the blocks that were factored. */
  private order = 0;

  static room(count: number, entries: number): Room {
    return { vectors: 2, blocks: entries + 2 * count + 2 + Elimination.BLOCKS };
  }

  constructor(
    private readonly mesh: MeshSystem,
    minerals?: EliminableMinerals,
  ) {
    const { memory, count, size, stride, pattern } = mesh;
    this.elimination = new Elimination(mesh, minerals);
    this.derivatives = memory.reals(count * size * size);
    this.byColumns = memory.reals(count * size * stride).byteOffset;
    this.blocks = memory.reals(pattern.columns.length * size * stride).byteOffset;
    this.work = memory.reals(size * stride).byteOffset;
    this.reduced = mesh.vector();
    this.carried = mesh.vector();
  }

  /** Assembles and factors from `derivatives`. Returns false if it is singular. */
  factor(): boolean {
    const { kernel, storage, operator } = this.mesh;
    this.order = this.elimination.update();
    kernel.takeDerivatives(this.byColumns, this.derivatives.byteOffset);
    kernel.assemble(this.blocks, this.order, storage.byteOffset, operator.byteOffset, this.byColumns, this.work);
    return kernel.blockFactor(this.blocks, this.order, this.work) < 0;
  }

  multiply(out: Address, x: Address): void {
    this.mesh.kernel.applyDerivatives(this.carried, this.byColumns, x);
    this.mesh.multiply(out, x, this.carried);
  }

  precondition(x: Address): void {
    const { kernel, storage, operator } = this.mesh;
    if (!this.elimination.active) {
      kernel.blockSolve(this.blocks, this.order, this.work, x);
      return;
    }
    kernel.reduce(this.reduced, x);
    kernel.blockSolve(this.blocks, this.order, this.work, this.reduced);
    kernel.expand(x, this.reduced, storage.byteOffset, operator.byteOffset, this.byColumns, this.carried, this.work);
  }
}
