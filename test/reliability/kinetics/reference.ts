// The reference: the extents of the kinetic reactions are integrated here, and the product only brings each water to
// equilibrium, in a system that has no kinetics. The problems of a system advance together, a node each.
import { Cheproo } from "../../../src/index.js";
import {
  type Amounts,
  type Family,
  kineticReactions,
  mineralsOf,
  NODE_WATER,
  nodesOf,
  problemOf,
  type Start,
} from "./problems.js";
import { area, arrhenius, lasagaRate, monodRate } from "./rate-laws.js";
import { type Equations, type Pausing, rosenbrock } from "./rosenbrock.js";

/** The relative tolerance of a step's error, and the most steps to take. */
export interface Resolution {
  tolerance: number;
  steps: number;
}

/** mol/kgw. */
const ABSOLUTE_TOLERANCE = 1e-13;

/** Dissolved totals and minerals in mol/kgw, and pH, by name. */
export interface Sample {
  time: number;
  values: Amounts;
}

class Jar implements Equations {
  readonly history: Sample[] = [];
  private readonly reactions;
  private readonly indexColumns: string[];
  private readonly first: number[];
  /** Whether each mineral is there, or may start to grow. */
  private active: boolean[];
  private lastRates: number[] = [];

  /** `read` gives a total, an equilibrium mineral, `pH` or `si:` at the point last evaluated. */
  constructor(
    private readonly family: Family,
    private readonly start: Start,
    private readonly molarVolumes: number[],
    private readonly read: (name: string) => number,
    private readonly tolerance: number,
  ) {
    this.reactions = kineticReactions(family);
    this.indexColumns = this.reactions.map(({ name }) => `si:${name}`);
    this.first = this.reactions.map(({ name, isMineral }) => (isMineral ? start.amounts[name] : Infinity));
    this.active = this.first.map((amount) => amount > 0);
  }

  private saturationIndex(r: number): number {
    const index = this.read(this.indexColumns[r]);
    return Number.isNaN(index) ? -Infinity : index;
  }

  /** How far the water is above the threshold at which an absent mineral starts to grow, in log Ω. */
  private excess(r: number): number {
    const { law } = this.reactions[r];
    if (law?.type !== "lasaga" || (this.first[r] > 0 && law.areaDependent !== false)) return -Infinity;
    return this.saturationIndex(r) - Math.log10(law.threshold ?? 1);
  }

  *rates(extents: number[]): Pausing<number[]> {
    yield extents;
    const { temperature, areas } = this.start;
    this.lastRates = this.reactions.map(({ name, law, releases }, r) => {
      if (!law || !this.active[r]) return 0;
      if (law.type === "monod") return arrhenius(law, temperature) * monodRate(law, releases, this.read);
      const left = Math.max(0, this.first[r] - extents[r]);
      const surface = law.areaDependent === false ? 1 : area(left, this.first[r], areas[name], this.molarVolumes[r]);
      return arrhenius(law, temperature) * surface * lasagaRate(law, this.saturationIndex(r), this.read("pH"));
    });
    return this.lastRates;
  }

  increments(extents: number[]): number[] {
    const rounding = 1e-18 + 1e-14 * Math.max(...extents.map(Math.abs));
    return this.reactions.map(({ releases, isMineral }, r) => {
      const changed = this.family.solutes.filter((name) => (isMineral ? releases[name] : releases[name] < 0));
      const room = Math.min(1e-4, this.first[r] - extents[r] || 1, ...changed.map((name) => Math.abs(this.read(name))));
      const size = 1e-5 * room + rounding;
      return !this.active[r] ? 0 : this.lastRates[r] < 0 && room > 10 * size ? -size : size;
    });
  }

  errorRatio(extents: number[], error: number[]): number {
    const over = (miss: number, amount: number) => Math.abs(miss) / (this.tolerance * amount + ABSOLUTE_TOLERANCE);
    const ratios = this.reactions.map((_, r) => {
      const left = this.first[r] - extents[r];
      // A step may end only just past the point where a mineral starts to grow, or runs out.
      if (!this.active[r]) return this.excess(r) > 1e-5 ? 4 : 0;
      return Math.max(
        over(error[r], Math.abs(left) + 1e-4 * this.first[r]),
        left < 0 ? Math.min(4, over(left, 1e-4 * this.first[r])) : 0,
      );
    });
    for (const name of this.family.solutes) {
      const miss = this.reactions.reduce((sum, { releases }, r) => sum + (releases[name] ?? 0) * error[r], 0);
      ratios.push(over(miss, Math.abs(this.read(name))));
    }
    return Math.max(...ratios);
  }

  accept(extents: number[], time: number): boolean {
    const values: Amounts = { pH: this.read("pH") };
    for (const { name } of mineralsOf(this.family)) values[name] = this.read(name);
    for (const name of this.family.solutes) values[name] = this.read(name);
    const before = this.active;
    this.active = this.reactions.map(({ name, isMineral }, r) => {
      extents[r] = Math.min(extents[r], this.first[r]);
      if (isMineral) values[name] = this.first[r] - extents[r];
      return extents[r] < this.first[r] || this.excess(r) > 0;
    });
    this.history.push({ time, values });
    return this.active.some((active, r) => active !== before[r]);
  }
}

/** Each problem's states from time 0 to the end of the span, or as far as the steps reach. */
export async function referenceHistories(
  family: Family,
  starts: Start[],
  { tolerance, steps }: Resolution,
): Promise<Sample[][]> {
  const chemistry = await Cheproo.create(problemOf(family, starts, true));
  const nodes = await chemistry.createNodes(nodesOf(family, starts));
  const reactions = kineticReactions(family);
  const columns = mineralsOf(family).map(({ name, law }) => (law ? `si:${name}` : `moles:${name}`));
  if (nodes.components.includes("H+")) columns.push("pH");
  const columnOf = new Map(columns.map((column, k) => [column.replace("moles:", ""), k]));
  const offsets = new Map(nodes.components.map((name, c) => [name, c * nodes.count]));
  let table = nodes.get(columns);
  const { mobile, status } = nodes;
  const divisors = columns.map((column) => (column.startsWith("moles:") ? NODE_WATER : 1));
  const reader = (node: number) => (name: string) => {
    const offset = offsets.get(name);
    if (offset !== undefined) return status[node] ? Number.NaN : mobile[offset + node];
    const k = columnOf.get(name);
    return k === undefined ? Number.NaN : table[k][node] / divisors[k];
  };
  const volumes = reactions.map(({ name, isMineral }) => (isMineral && chemistry.system.find(name).molarVolume) || 0);
  const jars = starts.map((start, node) => new Jar(family, start, volumes, reader(node), tolerance));
  const runs = jars.map((jar) => rosenbrock(jar, reactions.length, family.seconds, steps));
  const added = jars.map(() => reactions.map(() => 0));
  const releases = reactions.map(({ releases }) =>
    Object.entries(releases).map(([name, count]) => ({ offset: offsets.get(name) as number, count })),
  );
  for (let running = true; running; ) {
    running = false;
    for (let node = 0; node < runs.length; node++) {
      const extents = runs[node].next().value;
      if (!extents) continue;
      running = true;
      // A wild trial point is not added, since taking it away again would leave its rounding behind.
      if (!extents.every((extent) => Math.abs(extent) < 1)) continue;
      for (let r = 0; r < extents.length; r++) {
        for (const { offset, count } of releases[r]) mobile[offset + node] += count * (extents[r] - added[node][r]);
        added[node][r] = extents[r];
      }
    }
    await nodes.react(0, { onFailure: "report" });
    table = nodes.get(columns);
  }
  await nodes.close();
  return jars.map(({ history }) => history);
}
