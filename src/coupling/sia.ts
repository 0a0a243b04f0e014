// Sequential iteration: eq. 6.12 and 6.13 together are u ← u + (S + A)⁻¹ × the residual. Anderson mixing speeds it up.
import type { Address } from "../runtime/transport-kernel.js";
import type { Iterate, Method } from "./iteration.js";
import type { Room } from "./mesh-system.js";

/** Earlier trials that are mixed into the next. */
const DEPTH = 8;

export class Sia implements Method {
  static readonly room: Room = { vectors: 2 * DEPTH + 2, blocks: 0 };
  readonly maxIterations = 500;
  private readonly history: Address;
  private readonly small: Address;
  private trials = 0;

  constructor(private readonly iterate: Iterate) {
    this.history = iterate.mesh.vector(Sia.room.vectors);
    this.small = iterate.mesh.memory.reals(2 * DEPTH * (DEPTH + 1)).byteOffset;
  }

  begin(): void {
    this.trials = 0;
  }

  advance(): boolean {
    const { mesh, u, change, weights, lastGood } = this.iterate;
    mesh.copy(lastGood, u);
    mesh.kernel.andersonUpdate(u, change, weights.byteOffset, this.trials++, DEPTH, this.history, this.small);
    return true;
  }
}
