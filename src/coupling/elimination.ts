// Eliminates from the DSA equations the equilibrium minerals that are present at each node. The equations are
// multiplied by a matrix E whose rows span the null space of those minerals' compositions.
import { nullSpace } from "../runtime/components.js";
import type { EliminableMinerals } from "./step-types.js";
import type { TransportSystem } from "./transport-system.js";

/**
 * Beyond this many assemblages in one Jacobian, or this many minerals, no more are eliminated. The answer is the same.
 */
const MAX_ASSEMBLAGES = 64;
const MAX_PHASES = 52;

interface ReducedBasis {
  /** The number of components that are left. */
  order: number;
  /** The matrix E and then its right inverse Q, stored as the kernel stores blocks. */
  matrices: Float64Array;
}

export class Elimination {
  static readonly BLOCKS = 2 * MAX_ASSEMBLAGES;
  /** Whether any node has a mineral eliminated. */
  active = false;
  private readonly bases: Float64Array;
  private readonly assemblages: Int32Array;
  /** The key of an assemblage is the sum of 2ᵏ over its phases k. */
  private readonly cache = new Map<number, ReducedBasis>();

  constructor(
    private readonly transport: TransportSystem,
    private readonly minerals?: EliminableMinerals,
  ) {
    this.bases = transport.memory.reals(Elimination.BLOCKS * transport.size * transport.stride);
    this.assemblages = transport.memory.integers(transport.count);
    transport.kernel.setElimination(this.bases.byteOffset, this.assemblages.byteOffset);
  }

  /** Follows the minerals now present. Returns the most unknowns that any node has left. */
  update(): number {
    const { minerals, transport } = this;
    if (!minerals) return transport.size;
    const keys = this.keys(minerals);
    const slots = new Map<number, number>();
    let order = 1;
    for (let node = 0, slot = 0; node < transport.count; node++) {
      const key = keys[node];
      if (node === 0 || key !== keys[node - 1]) {
        if (key && !slots.has(key) && slots.size < MAX_ASSEMBLAGES) {
          const { matrices } = this.basis(minerals, key);
          this.bases.set(matrices, slots.size * matrices.length);
          slots.set(key, slots.size + 1);
        }
        slot = slots.get(key) ?? 0;
        order = Math.max(order, slot ? this.basis(minerals, key).order : transport.size);
      }
      this.assemblages[node] = slot;
    }
    this.active = slots.size > 0;
    return order;
  }

  private keys(minerals: EliminableMinerals): number[] {
    const { count, storage, pattern } = this.transport;
    const amounts = minerals.amounts();
    const keys = new Array<number>(count).fill(0);
    for (let k = 0; k < Math.min(minerals.compositions.length, MAX_PHASES); k++) {
      if (!minerals.compositions[k]) continue;
      const bit = 2 ** k;
      for (let node = 0; node < count; node++) {
        if (amounts[k * count + node] > 0 && storage[pattern.diagonal[node]] > 0) keys[node] += bit;
      }
    }
    return keys;
  }

  private basis({ compositions, method }: EliminableMinerals, key: number): ReducedBasis {
    const known = this.cache.get(key);
    if (known) return known;
    const { size, stride } = this.transport;
    const present = compositions.filter((_, k) => Math.floor(key / 2 ** k) % 2) as (readonly number[])[];
    const rows = nullSpace(present, size, method);
    const matrices = new Float64Array(2 * size * stride);
    for (const [k, row] of rows.entries()) {
      for (let c = 0; c < size; c++) matrices[c * stride + k] = row[c];
      // Orthonormal rows are their own inverse; a Gauss-Jordan row has a 1 in a column that is all its own.
      if (method === "sv") matrices.set(row, (size + k) * stride);
      else
        matrices[(size + k) * stride + row.findIndex((v, c) => v === 1 && rows.every((r) => r === row || !r[c]))] = 1;
    }
    const basis = { order: rows.length, matrices };
    this.cache.set(key, basis);
    return basis;
  }
}
