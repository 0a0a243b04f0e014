// Time and memory per node. `npm run bench -- speed threads scale` runs only the parts named.
import Benchmark from "benchmark";
import type { Cheproo } from "cheproo";
import { allocatedBy, retained, within } from "./heap.js";
import { createNodes, DAY, flush, load } from "./workload-nodes.js";
import { WORKLOADS } from "./workloads.js";

const [SMALL, MEDIUM, LARGE] = [4001, 40_001, 1_000_000];

/** The median of the seconds that `work` takes. */
function seconds(work: () => Promise<void>): Promise<number> {
  return new Promise((resolve, reject) => {
    const benchmark = new Benchmark({
      defer: true,
      minSamples: 3,
      maxTime: 2,
      fn: (deferred: Benchmark.Deferred) => work().then(() => deferred.resolve(), reject),
      onComplete: () => {
        const sample = benchmark.stats.sample.toSorted((a, b) => a - b);
        resolve(sample[sample.length >> 1]);
      },
    });
    benchmark.run();
  });
}

/** µs per node-step of `react`: a flush of so many steps, less the same flush without chemistry. */
async function microseconds(chemistry: Cheproo, count: number, steps: number, threads = 1): Promise<number> {
  const nodes = await createNodes(chemistry, count, threads);
  const [start, inflow] = [nodes.save(), chemistry.water(1).mobile];
  const run = (reacting: boolean): Promise<number> =>
    seconds(async () => {
      nodes.restore(start);
      for (let step = 0; step < steps; step++) {
        flush(nodes, inflow);
        if (reacting) await nodes.react(DAY);
      }
    });
  const time = (await run(true)) - (await run(false));
  await nodes.close();
  return (1e6 * time) / steps / count;
}

/** Bytes that `count` nodes hold after a step, and bytes that their next `react` allocates. */
async function bytes(chemistry: Cheproo, count: number): Promise<{ held: number; allocated: number }> {
  const inflow = chemistry.water(1).mobile;
  const before = retained();
  const nodes = await createNodes(chemistry, count);
  flush(nodes, inflow);
  await nodes.react(DAY);
  const held = retained() - before;
  flush(nodes, inflow);
  const allocated = await allocatedBy(() => nodes.react(DAY));
  await nodes.close();
  return { held, allocated };
}

const PARTS: Record<string, () => Promise<void>> = {
  async speed() {
    const table: Record<string, object> = {};
    for (const [name, workload] of Object.entries(WORKLOADS)) {
      const chemistry = await load(workload);
      const [some, more] = [await bytes(chemistry, MEDIUM), await bytes(chemistry, 2 * MEDIUM)];
      table[name] = {
        components: chemistry.system.components.length,
        species: chemistry.system.species.length,
        "µs per node-step": Number((await microseconds(chemistry, SMALL, 50)).toPrecision(3)),
        "bytes per node": Math.round((more.held - some.held) / MEDIUM),
      };
    }
    console.table(table);
  },

  async threads() {
    const chemistry = await load(WORKLOADS.carbonate);
    const [one, two] = [await microseconds(chemistry, MEDIUM, 10), await microseconds(chemistry, MEDIUM, 10, 2)];
    console.log(`carbonate, ${MEDIUM} nodes: two threads are ${(one / two).toFixed(2)} times as fast as one`);
  },

  async scale() {
    const chemistry = await load(WORKLOADS.wad);
    const { held, allocated } = await bytes(chemistry, LARGE);
    within(`wad, ${LARGE} nodes, held per node`, held / LARGE, 600);
    within(`wad, ${LARGE} nodes, allocated by one react in all`, allocated, LARGE / 10);
    const ratio = (await microseconds(chemistry, LARGE, 5)) / (await microseconds(chemistry, SMALL, 5));
    console.log(`wad: a node-step among ${LARGE} takes ${ratio.toFixed(2)} times as long as among ${SMALL}`);
  },
};

const asked = process.argv.slice(2);
const unknown = asked.find((part) => !Object.hasOwn(PARTS, part));
if (unknown) throw new Error(`There is no part "${unknown}". Choose from ${Object.keys(PARTS).join(", ")}.`);
for (const part of asked.length ? asked : Object.keys(PARTS)) await PARTS[part]();
