// A column's mass balance, in moles per m² of its cross-section.

import type { Nodes } from "../host/nodes.js";
import type { Table } from "../problem/results.js";
import type { SavedField } from "../state/snapshot.js";
import type { EulerEquivalent } from "./bdf2-history.js";
import type { ColumnGrid } from "./grid.js";

const LEDGER = ["initial", "initial-size", "in", "out", "last-in", "last-out"] as const;

export class ColumnBalance {
  /** Each entry has a value for each component. `last-in` and `last-out` are what entered and left in the last step. */
  private readonly ledger: Record<(typeof LEDGER)[number], Float64Array>;

  constructor(
    private readonly nodes: Nodes,
    private readonly grid: ColumnGrid,
  ) {
    const create = (): Float64Array => new Float64Array(nodes.components.length);
    const { sums, sizes } = this.held();
    this.ledger = {
      initial: sums,
      "initial-size": sizes,
      in: create(),
      out: create(),
      "last-in": create(),
      "last-out": create(),
    };
  }

  /** The sum over the column of each component, and of the magnitudes of its terms, which may cancel. */
  private total(parts: readonly Float64Array[]): { sums: Float64Array; sizes: Float64Array } {
    const { count, components } = this.nodes;
    const [sums, sizes] = [0, 1].map(() => new Float64Array(components.length));
    const { volumes, cells } = this.grid;
    for (const part of parts) {
      for (let k = 0; k < sums.length * count; k++) {
        const width = cells.dx * volumes[k % count];
        sums[Math.floor(k / count)] += part[k] * width;
        sizes[Math.floor(k / count)] += Math.abs(part[k]) * width;
      }
    }
    return { sums, sizes };
  }

  private held(): { sums: Float64Array; sizes: Float64Array } {
    return this.total((["mobile", "sorbed", "phases"] as const).map((part) => this.nodes.moles(part)));
  }

  /**
   * Adds what entered and left in a step, at whichever end, by the same scheme as the cells' contents.
   * `bySpecies` is what diffusion by species brings in beyond the operator.
   */
  add({ lead, dt }: EulerEquivalent, inflow: ArrayLike<number>, carried: Float64Array, bySpecies?: Float64Array): void {
    const { ledger } = this;
    const { count } = this.nodes;
    const { flow, inlet, outlet, inletConductance } = this.grid;
    const { dx } = this.grid.cells;
    const [lastIn, lastOut] = [ledger["last-in"], ledger["last-out"]];
    for (let c = 0; c < lastIn.length; c++) {
      const entering = flow * inflow[c] + inletConductance * (inflow[c] - carried[c * count + inlet]);
      lastIn[c] = lead * lastIn[c] + dt * dx * (entering + (bySpecies?.[c] ?? 0));
      lastOut[c] = lead * lastOut[c] + dt * dx * flow * carried[c * count + outlet];
      ledger.in[c] += lastIn[c];
      ledger.out[c] += lastOut[c];
    }
  }

  table(): Table {
    const { ledger, nodes } = this;
    const [final, reacted] = [this.held(), this.total([nodes.moles("reacted")])];
    const rows = nodes.components.map((name, c) => {
      const terms = [ledger.initial[c], ledger.in[c], ledger.out[c], reacted.sums[c], final.sums[c]];
      const size = Math.max(...terms.map(Math.abs), ledger["initial-size"][c], reacted.sizes[c], final.sizes[c]);
      const gap = terms[0] + terms[1] - terms[2] + terms[3] - terms[4];
      return [name, ...terms, size ? Math.abs(gap) / size : 0];
    });
    return { columns: ["component", "initial", "in", "out", "reacted", "final", "relative_error"], rows };
  }

  fields(): SavedField[] {
    return LEDGER.flatMap((entry) =>
      this.nodes.components.map((name, c) => ({
        name: `balance/${entry}/${name}`,
        values: this.ledger[entry].subarray(c, c + 1),
        required: true,
      })),
    );
  }
}
