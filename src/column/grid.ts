// The transport operator of a column: cell-centred finite volumes with central differences, per m³ of medium.

import type { SparseMatrix } from "../coupling/step-types.js";
import { WATER_DENSITY } from "../problem/constants.js";
import type { InflowSpec, TransportSpec, ZoneSpec } from "../problem/problem.js";

/** Above this cell Péclet number central differences oscillate. */
const MAX_PECLET = 2;
/** Round-off in the units must not bring a warning at exactly that number. */
const PECLET_MARGIN = 1 + 1e-9;

/** The last zone that holds a point; a gap left by round-off goes to the nearest. */
function zoneAt({ zones, length }: TransportSpec, x: number): ZoneSpec {
  const distance = ({ from = 0, to = length }: ZoneSpec): number => Math.max(0, from - x, x - to);
  return zones.reduce((best, zone) => (distance(zone) <= distance(best) ? zone : best));
}

export class ColumnGrid {
  /** The width and the centres of the cells, in m. */
  readonly dx: number;
  readonly centres: number[];
  /** The zone of each cell. */
  readonly zones: ZoneSpec[];
  readonly initialPorosity: Float64Array;
  /** The operator is tridiagonal, in kg of water per m³ and second. */
  readonly operator: SparseMatrix & { values: Float64Array };
  /** The flow through each face, in the operator's unit. */
  readonly flow: number;
  /**
   * The dispersive conductance between the inlet and the first cell. It is 0 unless the inlet has a fixed
   * concentration.
   */
  inletConductance = 0;
  /** The shortest time in which a cell's water is replaced, by flow or dispersion. */
  residenceTime = Number.POSITIVE_INFINITY;

  constructor(readonly spec: TransportSpec) {
    const { length, cells, porosity, velocity = 0, darcy = velocity * porosity } = spec;
    this.dx = length / cells;
    this.centres = Array.from({ length: cells }, (_, cell) => ((cell + 0.5) * length) / cells);
    this.zones = this.centres.map((x) => zoneAt(spec, x));
    this.initialPorosity = Float64Array.from(this.zones, (zone) => zone.porosity ?? porosity);
    this.flow = (WATER_DENSITY * darcy) / this.dx;
    const columns = this.centres.flatMap((_, cell) => [cell - 1, cell, cell + 1]).slice(1, -1);
    const rowStart = Int32Array.from({ length: cells + 1 }, (_, cell) =>
      Math.min(Math.max(0, 3 * cell - 1), columns.length),
    );
    this.operator = { rowStart, columns: Int32Array.from(columns), values: new Float64Array(columns.length) };
  }

  /** The dispersive conductance of a cell, ρφD/Δx², in the operator's unit. */
  private conductance(cell: number, porosity: Float64Array): number {
    const { dispersivity = 0, diffusion = 0 } = this.spec;
    const mechanical = ((this.zones[cell].dispersivity ?? dispersivity) * this.flow) / this.dx;
    return mechanical + (WATER_DENSITY * porosity[cell] * diffusion) / this.dx ** 2;
  }

  /** The conductance between a cell and the next, which is the harmonic mean of theirs. */
  private faceConductance(cell: number, porosity: Float64Array): number {
    return 2 / (1 / this.conductance(cell, porosity) + 1 / this.conductance(cell + 1, porosity));
  }

  /** The largest cell Péclet number at the start. */
  private peclet(): number {
    let most = 0;
    for (let cell = 0; this.flow && cell + 1 < this.centres.length; cell++) {
      most = Math.max(most, this.flow / this.faceConductance(cell, this.initialPorosity));
    }
    return most;
  }

  /** Writes the operator for these porosities and this kind of inlet. */
  assemble(porosity: Float64Array, inlet: InflowSpec["type"]): void {
    const { flow } = this;
    const values = this.operator.values.fill(0);
    this.inletConductance = inlet === "fixed" ? 2 * this.conductance(0, porosity) : 0;
    values[0] = this.inletConductance;
    values[values.length - 1] += flow;
    for (let cell = 0; cell + 1 < porosity.length; cell++) {
      const conductance = Math.max(this.faceConductance(cell, porosity), flow / MAX_PECLET);
      const [forward, back] = [conductance + flow / 2, conductance - flow / 2];
      values[3 * cell] += forward;
      values[3 * cell + 1] -= back;
      values[3 * cell + 2] -= forward;
      values[3 * cell + 3] += back;
    }
    const times = porosity.map((share, cell) => (WATER_DENSITY * share) / values[3 * cell]);
    this.residenceTime = times.reduce((least, time) => Math.min(least, time));
  }

  warnings(): string[] {
    const { cells, zones } = this.spec;
    const warnings = zones
      .filter((zone) => zone.from !== undefined || zone.to !== undefined)
      .filter((zone) => !this.zones.includes(zone))
      .map(({ from = 0, to = this.spec.length }) => {
        return `The zone from ${from} to ${to} m has no effect: no cell centre lies in it alone. Use more cells.`;
      });
    const peclet = this.peclet();
    if (peclet <= MAX_PECLET * PECLET_MARGIN) return warnings;
    const spread = `fronts spread as if the dispersivity were at least ${Number((this.dx / MAX_PECLET).toPrecision(3))} m`;
    if (peclet === Number.POSITIVE_INFINITY) {
      return [...warnings, `Where the column has no dispersion, ${spread}, half a cell. More cells sharpen them.`];
    }
    const needed = Math.ceil((cells * peclet) / MAX_PECLET / PECLET_MARGIN);
    const cause = `The cell Péclet number reaches ${Number(peclet.toPrecision(3))}. Above ${MAX_PECLET}`;
    return [...warnings, `${cause}, ${spread}, half a cell. ${needed} cells would avoid that.`];
  }
}
