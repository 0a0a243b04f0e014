// The sequential iterative approach (SIA). Transport followed by chemistry is the fixed-point iteration u ← u + (S +
// A)⁻¹ r, where r is the residual. Anderson acceleration speeds it up.
import type { Address } from "../runtime/transport-kernel.js";
import type { Iterate, IterationScheme } from "./iteration.js";
import type { MemoryNeed } from "./transport-system.js";

/** Anderson acceleration combines this many earlier iterates. */
const DEPTH = 8;

export class Sia implements IterationScheme {
  static readonly memoryNeed: MemoryNeed = { vectors: 2 * DEPTH + 2, blocks: 0 };
  readonly maxIterations = 500;
  readonly changeTolerance = 1e-2;
  private readonly history: Address;
  private readonly leastSquaresWork: Address;
  private iterations = 0;

  constructor(private readonly iterate: Iterate) {
    this.history = iterate.transport.vector(Sia.memoryNeed.vectors);
    this.leastSquaresWork = iterate.transport.memory.reals(2 * DEPTH * (DEPTH + 1)).byteOffset;
  }

  begin(): void {
    this.iterations = 0;
  }

  advance(): boolean {
    const { transport, u, change, weights, lastGood } = this.iterate;
    transport.copy(lastGood, u);
    transport.kernel.andersonUpdate(
      u,
      change,
      weights.byteOffset,
      this.iterations++,
      DEPTH,
      this.history,
      this.leastSquaresWork,
    );
    return true;
  }
}
