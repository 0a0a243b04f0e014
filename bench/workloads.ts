// The benchmarks' problems, and the flush that drives them.
import { fileURLToPath } from "node:url";
import { Cheproo, type Nodes } from "cheproo";

const species = (totals: Record<string, number>): string =>
  Object.entries(totals)
    .map(([name, total]) => `<species name="${name}" ctot="${total}"/>`)
    .join("");

const water = (id: number, pH: number, totals: Record<string, number>): string =>
  `<water id="${id}"><species name="H+" icon="ph" ctot="${pH}"/><species name="Cl-" icon="chgbal"/>${species(totals)}</water>`;

/** `minerals` are in mol/kgw. */
function problem(
  database: string,
  minerals: Record<string, number>,
  waters: string[],
  surface = "",
  sites = "",
): Promise<Cheproo> {
  const entries = Object.entries(minerals);
  const xml = `<cheproo>
    <chemicalsystem>
      <database name="${database}"/>${entries.map(([name]) => `<mineral name="${name}"/>`).join("")}${surface}
    </chemicalsystem>
    <waters>${waters.join("")}</waters>
    <sets>
      <set id="1" type="mineral">${entries.map(([name, conc]) => `<species name="${name}" conc="${conc} mol/kgw"/>`).join("")}</set>
      ${sites && `<set id="1" type="surface">${sites}</set>`}
    </sets>
  </cheproo>`;
  return Cheproo.load("workload.xml", { files: { "workload.xml": xml } });
}

const RIVER = { "Na+": 8e-4, "K+": 6e-5, "Mg+2": 2e-4, "Ca+2": 6e-4, "SO4-2": 1.5e-4, "HCO3-": 1.5e-3 };
const SEA = { "Na+": 0.48, "K+": 0.01, "Mg+2": 0.054, "Ca+2": 0.0105, "SO4-2": 0.029, "HCO3-": 2.1e-3 };

/** In each, water 1 flushes water 2. */
export const WORKLOADS: Record<string, () => Promise<Cheproo>> = {
  wad: () => Cheproo.load(fileURLToPath(new URL("../examples/wad/cheproo.xml", import.meta.url))),
  carbonate: () =>
    problem(
      "dilute",
      { Calcite: 0.2, Dolomite: 0.003, Gypsum: 0.03, Quartz: 2 },
      [water(1, 6.8, { ...RIVER, H4SiO4: 2e-5 }), water(2, 8.1, { ...SEA, H4SiO4: 6e-5 })],
      '<surface name="X" model="cexch"/>',
      '<surface name="X"><site txoh="0.04 eq/kgw"/></surface>',
    ),
  surface: () =>
    problem(
      "dilute",
      { Calcite: 0.003, Gypsum: 0 },
      [
        water(1, 3.8, { ...RIVER, "Zn+2": 2e-4, "Cu+2": 2e-5, "Pb+2": 2e-6 }),
        water(2, 7.4, { ...RIVER, "Zn+2": 2e-8, "Cu+2": 2e-9, "Pb+2": 2e-10 }),
      ],
      '<surface name="Hfo" model="dl"/>',
      `<surface name="Hfo" area="430 m2/kgw">
        <site name="Hfo_s" txoh="4e-5 mol/kgw"/><site name="Hfo_w" txoh="1.6e-3 mol/kgw"/>
      </surface>`,
    ),
  pitzer: () =>
    problem("brine", { Halite: 1.5, Gypsum: 0.02, Anhydrite: 0, Calcite: 0.02 }, [
      water(1, 8.1, SEA),
      water(2, 7.3, { ...SEA, "Na+": 4.5, "K+": 0.15, "Mg+2": 0.7, "SO4-2": 0.25 }),
    ]),
};

export function createNodes(chemistry: Cheproo, count: number, threads = 1): Promise<Nodes> {
  const surfaces = chemistry.problem.surfaceSets?.length ? 1 : undefined;
  return chemistry.createNodes({ count, water: 2, minerals: 1, surfaces, porosity: 0.3, threads });
}

/** Moves each node's totals toward `inflow`, by a share that runs from 0.002 at the first node to 0.1 at the last. */
export function flush({ mobile, count }: Nodes, inflow: Float64Array): void {
  for (let c = 0; c < inflow.length; c++) {
    for (let node = 0, at = c * count; node < count; node++, at++) {
      mobile[at] += (0.002 + (0.098 * node) / (count - 1)) * (inflow[c] - mobile[at]);
    }
  }
}
