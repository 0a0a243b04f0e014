// A column by the plainest method: short explicit steps of transport, each followed by one implicit step of chemistry.
// It shares no code with src/coupling or src/column.
import type { Cheproo, Nodes, TransportSpec } from "../../../src/index.js";

/** An explicit step shrinks with the pores, so the run ends once a cell has only this share of its porosity left. */
const CLOGGED = 0.05;

export interface Reference {
  /** The start, each profile and the end, which is early if a cell has clogged. */
  times: number[];
  /** By time, quantity and cell. */
  values: number[][][];
}

/** Moves the dissolved totals on by at most `limit` seconds, and returns by how many. */
function transport(
  nodes: Nodes,
  spec: TransportSpec,
  inflow: ArrayLike<number>,
  courant: number,
  limit: number,
): number {
  const { cells, dispersivity, diffusion } = spec;
  const [width, darcy] = [spec.length / cells, spec.velocity * spec.porosity];
  const porosity = [...nodes.get("porosity")];
  const own = porosity.map((share) => (dispersivity * darcy + share * diffusion) / width);
  const inlet = spec.inflows[0].type === "fixed" ? 2 * own[0] : 0;
  const faces = [inlet, ...own.slice(1).map((next, i) => 2 / (1 / own[i] + 1 / next)), 0];
  const renewal = porosity.map((share, i) => (share * width) / (darcy + faces[i] + faces[i + 1]));
  const dt = Math.min(limit, courant * Math.min(...renewal));
  for (let c = 0; c < inflow.length; c++) {
    const total = nodes.mobile.subarray(c * cells, (c + 1) * cells);
    let entering = darcy * inflow[c] + inlet * (inflow[c] - total[0]);
    for (let i = 0; i < cells; i++) {
      const next = total[Math.min(i + 1, cells - 1)];
      const leaving = (darcy * (total[i] + next)) / 2 + faces[i + 1] * (total[i] - next);
      total[i] += (dt * (entering - leaving)) / (porosity[i] * width);
      entering = leaving;
    }
  }
  return dt;
}

/** A column's totals are per kg of pore water as given, where the nodes' also count the water that gypsum gives off. */
function observe(nodes: Nodes, quantities: string[]): number[][] {
  const [actual, given, ...values] = nodes.get(["water_mass", "storage", ...quantities]);
  return values.map((cells, q) =>
    Array.from(cells, (value, i) => (quantities[q].startsWith("total:") ? (value * actual[i]) / given[i] : value)),
  );
}

/** No step renews more than the share `courant` of a cell's water. */
export async function referenceRun(
  chemistry: Cheproo,
  spec: TransportSpec,
  quantities: string[],
  courant: number,
  stopsIfClogged: boolean,
): Promise<Reference> {
  const nodes = await chemistry.createNodes({ count: spec.cells, porosity: spec.porosity, ...spec.zones[0] });
  const reference: Reference = { times: [], values: [] };
  const isClogged = () => stopsIfClogged && Math.min(...nodes.get("porosity")) < CLOGGED * spec.porosity;
  const recorded = [0, ...spec.profiles, spec.time];
  const stops = [...recorded, ...spec.inflows.flatMap(({ from }) => from ?? [])].filter((stop) => stop <= spec.time);
  let time = 0;
  try {
    for (const stop of stops.sort((a, b) => a - b)) {
      const inflow = chemistry.water(spec.inflows.findLast(({ from = 0 }) => from <= time).water).mobile;
      while (time < stop && !isClogged()) {
        const dt = transport(nodes, spec, inflow, courant, stop - time);
        await nodes.react(dt, { theta: 1 });
        if (spec.porosityFeedback) {
          nodes.updatePorosity();
          await nodes.react(0);
        }
        time = dt === stop - time ? stop : time + dt;
      }
      if (!recorded.includes(stop) && !isClogged()) continue;
      reference.times.push(time);
      reference.values.push(observe(nodes, quantities));
      if (isClogged()) break;
    }
  } finally {
    await nodes.close();
  }
  return reference;
}
