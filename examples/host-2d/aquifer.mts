// A finite-volume code for flow and conservative transport in 2D, made reactive by one call a step.
import type { Cheproo, Nodes, Solver, StepReport } from "cheproo";

const DENSITY = 1000; // kg/m³
const DISPERSIVITY = 0.02; // m
const GRADIENT = 0.05; // of the head, from left to right

/** Hydraulic conductivity in m/s at the start: lenses a few decimetres across, twenty times apart. */
function conductivityAt(x: number, y: number): number {
  return 1e-5 * Math.exp(0.9 * Math.sin(7 * x + 3 * Math.sin(9 * y)) + 0.6 * Math.sin(17 * y + 2 * Math.sin(5 * x)));
}

/** A square of side × side cells, each `dx` wide and 1 m thick. Water 1 enters on the left and leaves on the right. */
export class Aquifer {
  /** Moles of each component that have come in, less those that have left. */
  readonly gained: Float64Array;
  /** kg/s through the aquifer. */
  discharge = 0;
  private readonly head: Float64Array;

  private constructor(
    readonly nodes: Nodes,
    readonly side: number,
    readonly dx: number,
    private readonly inflow: ArrayLike<number>,
  ) {
    this.gained = new Float64Array(inflow.length);
    this.head = Float64Array.from({ length: nodes.count }, (_, i) => GRADIENT * dx * (side - 0.5 - (i % side)));
  }

  static async create(chemistry: Cheproo, side: number, dx: number): Promise<Aquifer> {
    const nodes = await chemistry.createNodes({ count: side * side, water: 2, minerals: 1, porosity: 0.05 });
    return new Aquifer(nodes, side, dx, chemistry.water(1).mobile);
  }

  /** Each cell's faces: the neighbour (−1 on the boundary), kg/s per metre of head, and the head beyond a boundary. */
  private faces(): { to: number; conductance: number; head?: number }[][] {
    const { side, dx } = this;
    const ratio = this.nodes.get("permeability_ratio");
    const k = ratio.map(
      (r, i) => DENSITY * r * conductivityAt(((i % side) + 0.5) * dx, (Math.floor(i / side) + 0.5) * dx),
    );
    return Array.from(k, (own, i) => {
      const inner = (to: number) => ({ to, conductance: 2 / (1 / own + 1 / k[to]) });
      return [
        i % side > 0 ? inner(i - 1) : { to: -1, conductance: 2 * own, head: GRADIENT * dx * side },
        i % side < side - 1 ? inner(i + 1) : { to: -1, conductance: 2 * own, head: 0 },
        ...[i - side, i + side].filter((to) => to >= 0 && to < k.length).map(inner),
      ];
    });
  }

  /** Steady flow by successive over-relaxation. Returns what leaves each cell by each face, in kg/s. */
  flow(): { to: number; out: number }[][] {
    const { head, side } = this;
    const faces = this.faces();
    for (let change = 1; change > 1e-12; ) {
      change = 0;
      for (let i = 0; i < head.length; i++) {
        let [sum, weight] = [0, 0];
        for (const face of faces[i]) {
          sum += face.conductance * (face.head ?? head[face.to]);
          weight += face.conductance;
        }
        change = Math.max(change, Math.abs(sum / weight - head[i]));
        head[i] += (2 / (1 + 2 / side)) * (sum / weight - head[i]);
      }
    }
    return faces.map((own, i) =>
      own.map((f) => ({ to: f.to, out: f.conductance * (head[i] - (f.head ?? head[f.to])) })),
    );
  }

  /** One step of `dt` seconds, with upwind advection and isotropic dispersion. */
  async step(dt: number, solver: Solver, flow = this.flow()): Promise<StepReport> {
    const { nodes, inflow, dx } = this;
    const rowStart = new Int32Array(nodes.count + 1);
    const columns = new Int32Array(5 * nodes.count - 4 * this.side);
    const values = new Float64Array(columns.length);
    const source = new Float64Array(nodes.mobile.length);
    const leaving = new Float64Array(nodes.count);
    const through = flow.map((faces) => faces.reduce((sum, { out }) => sum + Math.max(0, out), 0));
    for (let i = 0; i < nodes.count; i++) {
      let entry = rowStart[i];
      columns[entry] = i;
      for (const { to, out } of flow[i]) {
        const dispersion = to < 0 ? 0 : ((DISPERSIVITY / dx) * (through[i] + through[to])) / 2;
        values[rowStart[i]] += dispersion + Math.max(0, out);
        if (to >= 0) {
          columns[++entry] = to;
          values[entry] = Math.min(0, out) - dispersion;
        } else if (out > 0) leaving[i] += out;
        else for (let c = 0; c < inflow.length; c++) source[c * nodes.count + i] -= out * inflow[c];
      }
      rowStart[i + 1] = entry + 1;
    }
    const operator = { rowStart, columns, values };
    const storage = nodes.get("storage").map((kg) => kg * dx * dx);
    const carried = new Float64Array(source.length);
    const report = await nodes.step({ storage, operator, source, dt }, { solver, carried, tolerance: 1e-4 });
    nodes.updatePorosity();

    for (let k = 0; k < carried.length; k++) {
      this.gained[Math.floor(k / nodes.count)] += dt * (source[k] - leaving[k % nodes.count] * carried[k]);
    }
    this.discharge = leaving.reduce((sum, out) => sum + out);
    return report;
  }
}
