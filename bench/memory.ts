// After a warm-up, 100,000 steps must grow neither WebAssembly memory nor the heap.
import { retained, within } from "./heap.js";
import { createNodes, flush, load } from "./workload-nodes.js";
import { WORKLOADS } from "./workloads.js";

const STEPS = 100_000;
const COUNT = 16;

const chemistry = await load(WORKLOADS.wad);
const waters = [chemistry.water(1).mobile, chemistry.water(2).mobile];
const nodes = await createNodes(chemistry, COUNT);
const storage = nodes.get("storage");
const places = Array.from({ length: COUNT }, (_, node) => node);
const operator = { rowStart: [...places, COUNT], columns: places, values: places.map(() => 3) };
const sources = waters.map((water) => nodes.mobile.map((_, at) => 3 * water[Math.floor(at / COUNT)]));

/** The two waters take turns, so that the nodes never come to rest. */
async function run(steps: number): Promise<void> {
  for (let step = 0; step < steps; step++) {
    const turn = Math.floor(step / 100) % 2;
    flush(nodes, waters[turn]);
    await nodes.react(1);
    nodes.get("pH");
    if (step % 10) continue;
    await nodes.step({ storage, operator, source: sources[turn], dt: 1 });
    nodes.restore(nodes.save());
  }
}

await run(STEPS / 4);
const before = retained();
await run(STEPS);
// Anything kept at each step would take at least 8 bytes; the compiler's own caches move by less than this.
within(`growth over ${STEPS} steps`, retained() - before, 2 * STEPS);
await nodes.close();
