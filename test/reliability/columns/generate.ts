// The column of each seed. docs/reliability.md describes them.
import type { Problem, SystemSpec, TransportSpec } from "../../../src/index.js";
import { Random } from "../generate/random.js";
import { FAMILIES, RESIDENT } from "./chemistry.js";

export type Column = Problem & { system: SystemSpec; transport: TransportSpec };

/** The families take turns. */
export function familyOf(seed: number): string {
  const names = Object.keys(FAMILIES);
  return names[seed % names.length];
}

export async function generateColumn(seed: number): Promise<Column> {
  const random = new Random(5, seed);
  const family = familyOf(seed);
  const [cells, length, cellTime] = [random.integer(5, 10), random.decades(0.1, 100), random.decades(100, 1e8)];
  const width = length / cells;
  const time = cells * cellTime * random.between(0.7, 3);
  const type = random.pick(["flux", "flux", "fixed"] as const);
  const later = random.chance(0.5) ? [{ water: 3, type, from: time * random.between(0.3, 0.7) }] : [];
  const { system, ...chemistry } = await FAMILIES[family](random, cellTime);
  const transport: TransportSpec = {
    length,
    cells,
    time,
    porosity: random.between(0.1, 0.4),
    velocity: width / cellTime,
    dispersivity: width * random.decades(0.5, 2),
    diffusion: random.chance(0.3) ? (random.decades(0.01, 1) * width ** 2) / cellTime : 0,
    profiles: [0.1, 0.25, 0.5, 0.75].map((share) => share * time),
    porosityFeedback: family === "clogging",
    zones: [
      { water: RESIDENT, ...(chemistry.mineralSets && { minerals: 1 }), ...(chemistry.surfaceSets && { surfaces: 1 }) },
    ],
    inflows: [{ water: 2, type }, ...later],
  };
  const form = { type: random.pick(["classic", "retraso"]), components: random.pick(["gj", "sv"]) };
  return { ...chemistry, system: { ...system, ...form }, transport };
}
