// Runs many cells' calculations side by side. Each is a generator that yields a node whenever it needs an equilibrium, and
// the nodes that are waiting go through the kernel as one block.
import { Mode } from "../../../assembly/layout.js";
import type { StateLayout } from "../../compile/state-layout.js";
import { Engine } from "../../runtime/engine.js";
import { Pool, usefulThreads } from "../../runtime/pool.js";
import { solveFailure } from "../../state/failure.js";
import { allocateState } from "./state-pool.js";
import { type Failure, isFailure } from "./waters.js";

interface NodeSystem {
  readonly layout: StateLayout;
}

/** If the system has kinetic reactions, they run for one unit of its clock. */
export interface Request {
  readonly system: NodeSystem;
  readonly state: Float64Array;
  readonly subject: () => string;
}

export interface Answer {
  readonly engine: Engine;
  readonly state: Float64Array;
  readonly iterations: number;
}

/** A node that has no equilibrium is thrown into the generator as a `SolveError`. */
export type Solving<T> = Generator<Request, T, Answer>;

interface Block {
  readonly engine: Engine;
  readonly threads: number;
}

/** A larger block needs its plan compiled again, so the first has room for most columns. */
const LEAST_CAPACITY = 120;
/** Workers serve one block. A step with kinetics needs two, and a column may have several kinds of cell. */
const MAX_POOLS = 4;

export class Scheduler {
  private readonly blocks = new WeakMap<NodeSystem, Block>();
  private readonly pools = new Map<Block, Pool>();

  constructor(private readonly threads: number) {}

  async run<T>(tasks: readonly Solving<T>[]): Promise<(T | Failure)[]> {
    const results: (T | Failure)[] = [];
    let waiting = new Map<NodeSystem, { task: number; request: Request }[]>();
    const resume = (task: number, answer?: Answer | Failure): void => {
      try {
        const next = isFailure(answer) ? tasks[task].throw(answer) : tasks[task].next(answer as Answer);
        if (next.done) results[task] = next.value;
        else {
          const entry = { task, request: next.value };
          waiting.get(next.value.system)?.push(entry) ?? waiting.set(next.value.system, [entry]);
        }
      } catch (error) {
        if (!isFailure(error)) throw error;
        results[task] = error;
      }
    };
    for (const task of tasks.keys()) resume(task);
    while (waiting.size) {
      const round = waiting;
      waiting = new Map();
      for (const [system, entries] of round) {
        const block = this.blockFor(system, entries.length);
        const { engine } = block;
        for (let node = 0; node < entries.length; node++) engine.writeNode(node, entries[node].request.state);
        if (usefulThreads(block.threads, entries.length) === 1) engine.solve(engine.plans[0], 0, entries.length, 1);
        else await (await this.poolFor(block)).solve(0, entries.length, 1, -1, 0);
        const answers = entries.map(({ request }, node) =>
          engine.status[node]
            ? solveFailure(engine, engine.plans[0], node, request.subject())
            : {
                engine,
                state: engine.readNode(node, allocateState(request.state.length)),
                iterations: engine.iterations[node],
              },
        );
        for (let node = 0; node < entries.length; node++) resume(entries[node].task, answers[node]);
      }
    }
    return results;
  }

  async close(): Promise<void> {
    const pools = [...this.pools.values()];
    this.pools.clear();
    await Promise.all(pools.map((pool) => pool.close()));
  }

  private blockFor(system: NodeSystem, count: number): Block {
    const known = this.blocks.get(system);
    if (known && known.engine.count >= count) return known;
    const capacity = Math.max(LEAST_CAPACITY, count, 2 * (known?.engine.count ?? 0));
    const threads = usefulThreads(this.threads, capacity);
    const plans = Array.from({ length: threads }, () => ({ mode: Mode.Batch }));
    const block = { engine: new Engine(system.layout, plans, capacity, threads > 1), threads };
    this.blocks.set(system, block);
    return block;
  }

  private async poolFor(block: Block): Promise<Pool> {
    if (!this.pools.has(block) && this.pools.size === MAX_POOLS) await this.close();
    const pool = this.pools.get(block) ?? new Pool(block.engine, block.engine.plans);
    this.pools.set(block, pool);
    return pool;
  }
}
