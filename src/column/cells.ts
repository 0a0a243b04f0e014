// The cells of a column, and the nodes that hold their mobile and their immobile water.
import type { Composition, ImmobileSpec, TransportSpec, ZoneSpec } from "../problem/problem.js";

/** The last zone that holds a point; a gap left by round-off goes to the nearest. */
function zoneAt({ zones, length }: TransportSpec, x: number): ZoneSpec {
  const distance = ({ from = 0, to = length }: ZoneSpec): number => Math.max(0, from - x, x - to);
  return zones.reduce((best, zone) => (distance(zone) <= distance(best) ? zone : best));
}

/** Each cell's width over the mean width. */
function relativeWidths({ cells, widths, stretch = 1 }: TransportSpec): number[] {
  const sizes = widths ?? Array.from({ length: cells }, (_, cell) => stretch ** cell);
  const mean = sizes.reduce((sum, size) => sum + size, 0) / cells;
  return sizes.map((size) => size / mean);
}

/** A number that changes with any of `values`, and with their order. */
function checksum(values: readonly number[]): number {
  return values.reduce((sum, value, k) => sum + value * Math.cos(k), 0);
}

/** A body of water with its solids. Its porosity and its solids count per m³ of the cell's whole medium. */
export interface ColumnNode {
  readonly cell: number;
  readonly contents: Composition;
  readonly porosity: number;
  /** It is set if the water is immobile. */
  readonly immobile?: ImmobileSpec;
}

export class ColumnCells {
  /** The mean width of the cells, in m. */
  readonly dx: number;
  /** Each cell's width over `dx`. */
  readonly widths: number[];
  /** m. */
  readonly centres: number[] = [];
  /** The zone of each cell. */
  readonly zones: ZoneSpec[];
  /** A cell's immobile water follows its mobile water, which keeps the band of the matrices narrow. */
  readonly nodes: ColumnNode[] = [];
  /** The node of each cell's mobile water. */
  readonly mobileNodes: number[] = [];

  constructor(spec: TransportSpec) {
    const { length, cells } = spec;
    this.dx = length / cells;
    this.widths = relativeWidths(spec);
    let face = 0;
    for (const width of this.widths) {
      this.centres.push(((face + width / 2) * length) / cells);
      face += width;
    }
    this.zones = this.centres.map((x) => zoneAt(spec, x));
    for (const [cell, zone] of this.zones.entries()) {
      const { immobile, porosity = spec.porosity } = zone;
      this.mobileNodes.push(this.nodes.push({ cell, contents: zone, porosity }) - 1);
      if (!immobile) continue;
      const contents = { ...immobile, water: immobile.water ?? zone.water };
      this.nodes.push({ cell, contents, porosity: immobile.porosity, immobile });
    }
  }

  get equal(): boolean {
    return this.widths.every((width) => Math.abs(width - 1) < 1e-9);
  }

  get hasImmobile(): boolean {
    return this.nodes.length > this.widths.length;
  }

  /** Names a node in a message. */
  name(node: number): string {
    const { cell, immobile } = this.nodes[node];
    return `${immobile ? "the immobile water of " : ""}cell ${cell + 1}`;
  }

  /** What a restart file must share beyond the length and the number of cells. It is empty for a plain column. */
  fingerprint(): Record<string, number> {
    const immobile = (value: (spec: ImmobileSpec) => number): number =>
      checksum(this.nodes.map((node) => (node.immobile ? value(node.immobile) : 0)));
    return {
      ...(!this.equal && { "checksum of cell widths": checksum(this.widths.map(Math.log)) }),
      ...(this.hasImmobile && {
        "checksum of immobile porosities": immobile(({ porosity }) => porosity),
        "checksum of exchange coefficients": immobile(({ exchange }) => Math.log10(exchange || 1e-300)),
      }),
    };
  }
}
