// The transport operator of a column: cell-centred finite volumes with central differences. Its unit of volume is a cell
// of the mean width, and amounts are per m³ of that.

import { inSeries } from "../coupling/nernst-planck.js";
import type { SparseMatrix } from "../coupling/step-types.js";
import { WATER_DENSITY } from "../problem/constants.js";
import { type FlowPeriod, flowPeriods } from "../problem/flow-schedule.js";
import { SPECIES_DIFFUSION } from "../problem/input/transport.js";
import type { InflowSpec, TransportSpec } from "../problem/problem.js";
import { ColumnCells } from "./cells.js";

/** Above this cell Péclet number central differences oscillate. */
const MAX_PECLET = 2;
/** Round-off in the units must not bring a warning at exactly that number. */
const PECLET_MARGIN = 1 + 1e-9;

/** Each mobile node is joined to those of the cells beside it, and to its own immobile node. */
function operatorPattern({ nodes, mobileNodes }: ColumnCells): { rowStart: Int32Array; columns: Int32Array } {
  const [rowStart, columns] = [[0], [] as number[]];
  for (const [node, { cell, immobile }] of nodes.entries()) {
    const partner = nodes[node + 1]?.immobile && node + 1;
    const row = immobile ? [node - 1, node] : [mobileNodes[cell - 1], node, partner, mobileNodes[cell + 1]];
    rowStart.push(columns.push(...row.filter((column) => column !== undefined)));
  }
  return { rowStart: Int32Array.from(rowStart), columns: Int32Array.from(columns) };
}

export class ColumnGrid {
  readonly cells: ColumnCells;
  readonly periods: FlowPeriod[];
  /** These have a value for each node. A volume is the width of the node's cell over the mean width. */
  readonly initialPorosity: Float64Array;
  readonly volumes: Float64Array;
  /** In kg of water per m³ and second. */
  readonly operator: SparseMatrix & { values: Float64Array };
  /** The flow through each face, in the operator's unit, whichever way it goes. */
  flow = 0;
  /** The nodes at which water enters and leaves. While the flow rests, x = 0 counts as the inlet. */
  inlet = 0;
  outlet = 0;
  /**
   * The dispersive conductance between the inlet and the first cell. It is 0 unless the inlet has a fixed
   * concentration.
   */
  inletConductance = 0;
  /** The shortest time in which a cell's mobile water is replaced, by flow or dispersion. */
  residenceTime = Number.POSITIVE_INFINITY;

  /** With diffusion by species, `free` has the least and the largest of the solutes' coefficients in free water. */
  constructor(
    readonly spec: TransportSpec,
    private readonly free = { least: spec.diffusion ?? 0, most: spec.diffusion ?? 0 },
  ) {
    const cells = new ColumnCells(spec);
    this.cells = cells;
    this.periods = flowPeriods(spec);
    this.initialPorosity = Float64Array.from(cells.nodes, ({ porosity }) => porosity);
    this.volumes = Float64Array.from(cells.nodes, ({ cell }) => cells.widths[cell]);
    const pattern = operatorPattern(cells);
    this.operator = { ...pattern, values: new Float64Array(pattern.columns.length) };
  }

  /** A Darcy flux in the operator's unit. */
  flowOf(darcy: number): number {
    return (WATER_DENSITY * darcy) / this.cells.dx;
  }

  /** The conductance across a cell, in the operator's unit, for a coefficient of 1 m²/s. */
  diffusiveConductance(cell: number, porosity: Float64Array): number {
    const { speciesDiffusion: spec } = this.spec;
    const { dx, widths, mobileNodes } = this.cells;
    const pores = porosity[mobileNodes[cell]];
    const inPores = spec
      ? SPECIES_DIFFUSION.value(spec, "factor") * pores ** SPECIES_DIFFUSION.value(spec, "exponent")
      : 1;
    return (WATER_DENSITY * pores * inPores) / dx ** 2 / widths[cell];
  }

  /** What the fastest solute adds to the conductance between the centres of two cells, or across one. */
  private fastestExcess(cell: number, other: number, porosity: Float64Array): number {
    const { least, most } = this.free;
    if (most === least) return 0;
    const [own, next] = [cell, other].map((one) => this.diffusiveConductance(one, porosity));
    return 2 * (most - least) * inSeries(own, next);
  }

  /** The dispersive conductance across a cell, ρφD/Δx, in the operator's unit. It is that of the slowest solute. */
  private conductance(cell: number, porosity: Float64Array, flow: number): number {
    const { dispersivity = 0 } = this.spec;
    const { dx, zones, widths } = this.cells;
    const mechanical = ((zones[cell].dispersivity ?? dispersivity) * Math.abs(flow)) / dx;
    return mechanical / widths[cell] + this.free.least * this.diffusiveConductance(cell, porosity);
  }

  /** The conductance between a cell and the next, whose halves are in series. */
  private faceConductance(cell: number, porosity: Float64Array, flow: number): number {
    return 2 / (1 / this.conductance(cell, porosity, flow) + 1 / this.conductance(cell + 1, porosity, flow));
  }

  /** The parts of the flow between a cell and the next that carry the totals of each, by linear interpolation. */
  private faceFlows(cell: number, flow: number): [own: number, next: number] {
    const { widths } = this.cells;
    const span = widths[cell] + widths[cell + 1];
    return [flow * (widths[cell + 1] / span), flow * (widths[cell] / span)];
  }

  /** The least conductance between a cell and the next at which the totals do not oscillate. */
  private leastConductance(cell: number, flow: number): number {
    const [own, next] = this.faceFlows(cell, flow);
    return Math.max(-own, next);
  }

  /** The largest cell Péclet number of any period, at the initial porosities, and the width in m of its cell. */
  peclet(): { peclet: number; width: number } {
    const { dx, widths } = this.cells;
    let most = { peclet: 0, width: dx };
    const fluxes = this.periods.map(({ darcy }) => darcy).sort((a, b) => a - b);
    for (const flow of new Set([fluxes[0], fluxes[fluxes.length - 1]].map((darcy) => this.flowOf(darcy)))) {
      for (let cell = 0; flow && cell + 1 < widths.length; cell++) {
        const conductance = this.faceConductance(cell, this.initialPorosity, flow);
        const peclet = (MAX_PECLET * this.leastConductance(cell, flow)) / conductance;
        const width = dx * widths[flow > 0 ? cell : cell + 1];
        if (peclet > most.peclet || (peclet === most.peclet && width > most.width)) most = { peclet, width };
      }
    }
    return most;
  }

  private add(row: number, column: number, value: number): void {
    const { rowStart, columns, values } = this.operator;
    let place = rowStart[row];
    while (columns[place] !== column) place++;
    values[place] += value;
  }

  /** Adds a flux from node `a` to node `b` of `forward` times the totals of `a`, less `back` times those of `b`. */
  private connect(a: number, b: number, forward: number, back: number): void {
    this.add(a, a, forward);
    this.add(a, b, -back);
    this.add(b, a, -forward);
    this.add(b, b, back);
  }

  /** Writes the operator for these porosities, this Darcy flux and this kind of inlet. */
  assemble(porosity: Float64Array, darcy: number, type: InflowSpec["type"]): void {
    const { mobileNodes, nodes } = this.cells;
    const [flow, last] = [this.flowOf(darcy), mobileNodes.length - 1];
    this.flow = Math.abs(flow);
    [this.inlet, this.outlet] = flow < 0 ? [mobileNodes[last], 0] : [0, mobileNodes[last]];
    const first = flow < 0 ? last : 0;
    const acrossFirst = this.conductance(first, porosity, flow) + this.fastestExcess(first, first, porosity);
    this.inletConductance = type === "fixed" ? 2 * acrossFirst : 0;
    this.operator.values.fill(0);
    this.add(this.inlet, this.inlet, this.inletConductance);
    this.add(this.outlet, this.outlet, this.flow);
    for (let cell = 0; cell < last; cell++) {
      const slowest = Math.max(this.faceConductance(cell, porosity, flow), this.leastConductance(cell, flow));
      const conductance = slowest + this.fastestExcess(cell, cell + 1, porosity);
      const [own, next] = this.faceFlows(cell, flow);
      this.connect(mobileNodes[cell], mobileNodes[cell + 1], conductance + own, conductance - next);
    }
    const { rowStart, values } = this.operator;
    this.residenceTime = mobileNodes.reduce((least, node) => {
      const leaving = values[rowStart[node] + Math.sign(node)];
      return Math.min(least, (WATER_DENSITY * porosity[node] * this.volumes[node]) / leaving);
    }, Number.POSITIVE_INFINITY);
    for (let node = 1; node < nodes.length; node++) {
      const exchange = WATER_DENSITY * (nodes[node].immobile?.exchange ?? 0) * this.volumes[node];
      if (exchange) this.connect(node - 1, node, exchange, exchange);
    }
  }

  warnings(): string[] {
    const { cells, zones } = this.spec;
    const warnings = zones
      .filter((zone) => zone.from !== undefined || zone.to !== undefined)
      .filter((zone) => !this.cells.zones.includes(zone))
      .map(({ from = 0, to = this.spec.length }) => {
        return `The zone from ${from} to ${to} m has no effect: no cell centre lies in it alone. Use more cells.`;
      });
    const { peclet, width } = this.peclet();
    if (peclet <= MAX_PECLET * PECLET_MARGIN) return warnings;
    const rounded = (value: number): number => Number(value.toPrecision(3));
    const { equal } = this.cells;
    const place = equal ? "" : "in the coarsest cells ";
    const spread = `fronts spread ${place}as if the dispersivity were at least ${rounded(width / MAX_PECLET)} m`;
    if (peclet === Number.POSITIVE_INFINITY) {
      return [...warnings, `Where the column has no dispersion, ${spread}, half a cell. More cells sharpen them.`];
    }
    const remedy = equal
      ? `${Math.ceil((cells * peclet) / MAX_PECLET / PECLET_MARGIN)} cells`
      : `Cells no wider than ${rounded((width * MAX_PECLET) / peclet)} m`;
    const cause = `The cell Péclet number reaches ${rounded(peclet)}. Above ${MAX_PECLET}`;
    return [...warnings, `${cause}, ${spread}, half a cell. ${remedy} would avoid that.`];
  }
}
