// Puts generated kinetic problems to the product as nodes and as parcels, in one call and in several, and has the answers judged.
import { Cheproo, type NodalChemistry } from "../../../src/index.js";
import { Random } from "../generate/random.js";
import { type Answers, judge, TIME_TOLERANCE } from "./judge.js";
import { mineralFamily } from "./minerals.js";
import { monodFamily } from "./monod.js";
import { type Amounts, type Family, mineralsOf, NODE_WATER, nodesOf, problemOf, SEEDS_PER_SYSTEM } from "./problems.js";
import { type Resolution, referenceHistories, type Sample } from "./reference.js";

const COARSE: Resolution = { tolerance: 1e-4, steps: 600 };
/** A problem that is judged wrong is judged again by this reference, since the error may be the coarse one's. */
const FINE: Resolution = { tolerance: 1e-6, steps: 20_000 };

export interface Trial {
  seed: number;
  family: Family;
  reference: Sample[];
  /** Missing if the product failed. */
  answers?: Answers;
  faults: string[];
}

export function familyOf(seed: number): Family {
  const system = Math.floor(seed / SEEDS_PER_SYSTEM);
  return (system % 3 === 2 ? monodFamily : mineralFamily)(new Random(system, 1));
}

/** The columns to read, and what turns their values into moles per `kilograms` of first water. */
function reading(family: Family, hasProtons: boolean) {
  const minerals = mineralsOf(family).map(({ name }) => name);
  const held = [...minerals, ...Object.keys(family.sorbed ?? {})];
  const plain = [...minerals.map((name) => `si:${name}`), ...(hasProtons ? ["pH"] : [])];
  return {
    columns: [
      "water_mass",
      ...family.solutes.map((name) => `total:${name}`),
      ...held.map((name) => `moles:${name}`),
      ...plain,
    ],
    amounts([water, ...values]: number[], kilograms: number): Amounts {
      const factors = [...family.solutes.map(() => water / kilograms), ...held.map(() => 1 / kilograms)];
      return Object.fromEntries(
        [...family.solutes, ...held, ...plain].map((name, k) => [name, values[k] * (factors[k] ?? 1)]),
      );
    },
  };
}

/** The times at which the divided span is cut: some evenly at random, some by decades. */
function cuts(seed: number, seconds: number, ...others: number[]): number[] {
  const random = new Random(seed, 3);
  const shares = Array.from({ length: random.integer(1, 8) }, () =>
    random.chance(0.5) ? random.next() : random.decades(1e-9, 1),
  );
  const times = [...shares, 1 - TIME_TOLERANCE, 1, 1 + TIME_TOLERANCE].map((share) => share * seconds);
  return [...new Set([...times, ...others])].sort((a, b) => a - b);
}

async function trialsOfSystem(seeds: number[], product: typeof Cheproo, resolution: Resolution): Promise<Trial[]> {
  const family = familyOf(seeds[0]);
  const { seconds } = family;
  const starts = seeds.map(family.start);
  const histories = await referenceHistories(family, starts, resolution);
  const chemistry = await product.create(problemOf(family, starts));
  const nodes = await chemistry.createNodes(nodesOf(family, starts));
  const { columns, amounts } = reading(family, nodes.components.includes("H+"));
  const read = (state: NodalChemistry) => amounts(state.get(columns), 1);
  const failures: unknown[] = [];
  const reactNodes = async (span: number) => {
    const { failed } = await nodes.react(span, { onFailure: "report" });
    for (const id of failed) failures[id] ??= nodes.failure(id);
    const table = nodes.get(columns);
    return seeds.map((_, id) =>
      amounts(
        table.map((column) => column[id]),
        NODE_WATER,
      ),
    );
  };
  const unreacted = nodes.save();
  const inOneCall = await reactNodes(seconds);
  nodes.restore(unreacted);
  const times = cuts(Math.floor(seeds[0] / SEEDS_PER_SYSTEM), seconds);
  const inSeveral: Amounts[][] = [];
  for (const [k, time] of times.entries()) inSeveral.push(await reactNodes(time - (times[k - 1] ?? 0)));
  await nodes.close();
  return seeds.map((seed, id) => {
    const reference = histories[id];
    const reached = reference[reference.length - 1].time;
    try {
      if (failures[id]) throw failures[id];
      const parcel = chemistry.water(id).with({ minerals: id, ...(family.sorbed && { surfaces: id }) });
      // A parcel costs five times as much as a node. It serves one seed in four, and where the reference stopped early.
      const whole = seed % 8 === 0 ? read(parcel.react(seconds)) : undefined;
      let [state, now] = [parcel, 0];
      const divided =
        seed % 8 === 4 || reached < seconds
          ? cuts(seed, seconds, reached).map((time) => {
              [state, now] = [state.react(time - now), time];
              return { time, values: read(state) };
            })
          : times.map((time, k) => ({ time, values: inSeveral[k][id] }));
      const answers = { start: read(parcel.equilibrate()), whole, divided, node: inOneCall[id] };
      return { seed, family, reference, answers, faults: judge(family, answers, reference) };
    } catch (error) {
      return { seed, family, reference, faults: [String(error)] };
    }
  });
}

/** `product` may be another build's `Cheproo`. */
export async function* trials(from: number, count: number, product = Cheproo): AsyncGenerator<Trial> {
  for (let first = from; first < from + count; ) {
    const end = Math.min(from + count, (Math.floor(first / SEEDS_PER_SYSTEM) + 1) * SEEDS_PER_SYSTEM);
    const seeds = Array.from({ length: end - first }, (_, k) => first + k);
    for (const trial of await trialsOfSystem(seeds, product, COARSE)) {
      const isInDoubt =
        trial.faults.length > 0 && trial.faults.every((fault) => fault.includes("against the reference"));
      yield* isInDoubt ? await trialsOfSystem([trial.seed], product, FINE) : [trial];
    }
    first = end;
  }
}
