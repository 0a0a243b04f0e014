// A workload as cheproo's nodes, and the two ways in which its waters move.
import { readFileSync } from "node:fs";
import { Cheproo, type Nodes } from "cheproo";
import { type KineticMineral, SPECIES, type Total, type Water, type Workload } from "./workloads.js";

/** The length of a step, in seconds. */
export const DAY = 86400;

const each = <T>(values: Partial<Record<string, T>> | undefined, tag: (name: string, value: T) => string): string =>
  Object.entries(values ?? {})
    .map(([name, value]) => tag(name, value as T))
    .join("");

const water = (id: number, { pH, pe, totals }: Water): string => `<water id="${id}">
  <species name="H+" icon="ph" ctot="${pH}"/><species name="Cl-" icon="chgbal"/>
  ${pe === undefined ? "" : `<species name="e-" icon="pe" ctot="${pe}"/>`}
  ${each(totals, (name, total) => `<species name="${SPECIES[name as Total]}" ctot="${total}"/>`)}
</water>`;

const rateLaw = ({ neutral, acid, order }: KineticMineral): string => `<reactionratelaw type="lasaga" ea="0">
  <term type="catalyst" attr1="${neutral}"/>
  ${acid ? `<term type="catalyst" attr1="${acid}"><species name="H+" attr1="${order}"/></term>` : ""}
</reactionratelaw>`;

function surfaces({ exchanger, oxide }: Workload): { system: string; set: string } | undefined {
  if (exchanger) {
    const set = `<surface name="X"><site txoh="${exchanger} eq/kgw"/></surface>`;
    return { system: '<surface name="X" model="cexch"/>', set };
  }
  if (!oxide) return undefined;
  const set = `<surface name="Hfo" area="${oxide.area} m2/kgw">
    <site name="Hfo_s" txoh="${oxide.strong} mol/kgw"/><site name="Hfo_w" txoh="${oxide.weak} mol/kgw"/>
  </surface>`;
  return { system: '<surface name="Hfo" model="dl"/>', set };
}

/** Water 1 is the inflow, and water 2 the resident. */
export function load(workload: Workload): Promise<Cheproo> {
  const { database, inflow, resident, minerals, kinetic } = workload;
  const sorbent = surfaces(workload);
  const xml = `<cheproo>
    <chemicalsystem>
      <database file="workload.dat"/>
      ${each(minerals, (name) => `<mineral name="${name}"/>`)}
      ${each(kinetic, (name, mineral) => `<mineral name="${name}">${rateLaw(mineral)}</mineral>`)}
      ${sorbent?.system ?? ""}
    </chemicalsystem>
    <waters>${water(1, inflow)}${water(2, resident)}</waters>
    <sets>
      <set id="1" type="mineral">
        ${each(minerals, (name, moles) => `<species name="${name}" conc="${moles} mol/kgw"/>`)}
        ${each(kinetic, (name, { moles, area }) => `<species name="${name}" conc="${moles} mol/kgw" area="${area} m2/kgw"/>`)}
      </set>
      ${sorbent ? `<set id="1" type="surface">${sorbent.set}</set>` : ""}
    </sets>
  </cheproo>`;
  return Cheproo.load("workload.xml", {
    files: { "workload.xml": xml, "workload.dat": readFileSync(database, "utf8") },
  });
}

export function createNodes(chemistry: Cheproo, count: number, threads = 1): Promise<Nodes> {
  const surfaces = chemistry.problem.surfaceSets?.length ? 1 : undefined;
  return chemistry.createNodes({ count, water: 2, minerals: 1, surfaces, porosity: 0.3, threads });
}

/** The share of a node's water that a gentle step replaces. It runs from 0.002 at the first node to 0.1 at the last. */
export function flushedShare(node: number, count: number): number {
  return 0.002 + (0.098 * node) / (count - 1);
}

/** A gentle step, which moves each node's totals toward `inflow`, by `pace` times its share. */
export function flush({ mobile, count }: Nodes, inflow: Float64Array, pace = 1): void {
  for (let c = 0; c < inflow.length; c++) {
    for (let node = 0, at = c * count; node < count; node++, at++) {
      mobile[at] += pace * flushedShare(node, count) * (inflow[c] - mobile[at]);
    }
  }
}

/** A sharp step. The nodes are columns of so many `cells`; each cell takes the water before it, and the first `inflow`. */
export function shift({ mobile, count }: Nodes, inflow: Float64Array, cells: number): void {
  for (let c = 0; c < inflow.length; c++) {
    for (let first = c * count; first < (c + 1) * count; first += cells) {
      mobile.copyWithin(first + 1, first, first + cells - 1);
      mobile[first] = inflow[c];
    }
  }
}
