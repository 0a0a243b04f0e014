// The problem of each seed. docs/reliability.md describes them.
import { BATCH_SIZE, Batch, WATERS } from "./batch.js";
import { randomNode, solveNodes } from "./nodes.js";
import type { Result } from "./outcomes.js";
import { pathProblem } from "./paths.js";
import type { Task } from "./tasks.js";

const PATHS = 200;

export interface Trial extends Result {
  seed: number;
  /** The kind of system, and of problem. */
  family: string;
  task: Task;
}

export function kindOf(seed: number): "water" | "path" | "node" {
  const place = seed % BATCH_SIZE;
  return place < 2 * WATERS ? "water" : place < 2 * WATERS + PATHS ? "path" : "node";
}

/** Solves and verifies `count` problems from the seed `from`, a batch at a time. */
export async function* trials(from: number, count: number): AsyncGenerator<Trial> {
  for (let number = Math.floor(from / BATCH_SIZE); number * BATCH_SIZE < from + count; number++) {
    const batch = await Batch.create(number);
    const all = Array.from({ length: BATCH_SIZE }, (_, place) => number * BATCH_SIZE + place);
    const seeds = all.filter((seed) => seed >= from && seed < from + count);
    const ofKind = (kind: string) => seeds.filter((seed) => kindOf(seed) === kind);
    const nodes = ofKind("node").map((seed) => randomNode(batch, seed));
    const results = [
      ...ofKind("water").map((seed) => batch.waterResults[seed % BATCH_SIZE]),
      ...(await Promise.all(ofKind("path").map((seed) => pathProblem(batch, seed)))),
      ...(await solveNodes(batch, nodes)).map((result, k) => ({ ...result, task: nodes[k] })),
    ];
    for (const [k, seed] of seeds.entries()) yield { seed, family: `${batch.family} ${kindOf(seed)}`, ...results[k] };
  }
}
