// A block as the step solvers see it, and a time level of it that can be gone back to.

import type { NodeBlock, SolveOptions } from "../chemistry/block.js";
import { hasFailed } from "../state/failure.js";
import type { EliminableMinerals, Reactor } from "./step-types.js";

function eliminableMinerals(block: NodeBlock): EliminableMinerals | undefined {
  const { type, phases, componentMethod } = block.system;
  if (type !== "retraso" || !phases.length) return undefined;
  return {
    method: componentMethod,
    compositions: phases.map(({ members }) =>
      members.length === 1 ? members[0].composition.slice(0, block.components.length) : undefined,
    ),
    amounts: () => block.phaseAmounts(),
  };
}

export function reactorOf(block: NodeBlock, subject = (node: number): string => `node ${node}`): Reactor {
  return {
    count: block.count,
    mobile: block.mobile,
    amounts: [block.amounts],
    state: [block.state],
    minerals: eliminableMinerals(block),
    components: block.components,
    subject,
    react: (options) => block.react(options),
    failure() {
      const node = block.status.findIndex(hasFailed);
      return block.failure(node, subject(node));
    },
  };
}

/** Copies of some live arrays. */
export class Copies {
  private readonly copies: Float64Array[];

  constructor(private readonly live: readonly Float64Array[]) {
    this.copies = live.map((array) => array.slice());
  }

  save(): void {
    for (let k = 0; k < this.live.length; k++) this.copies[k].set(this.live[k]);
  }

  restore(): void {
    for (let k = 0; k < this.live.length; k++) this.live[k].set(this.copies[k]);
  }
}

/** The level that a step starts from. */
export class StartLevel {
  private readonly state: Copies;
  private readonly amounts: Copies;

  constructor(private readonly reactor: Reactor) {
    this.state = new Copies([reactor.mobile, ...reactor.state]);
    this.amounts = new Copies(reactor.amounts);
  }

  save(): void {
    this.state.save();
    this.amounts.save();
  }

  /** Gives back every bit. */
  undo(): void {
    this.state.restore();
  }

  /** Reacts the totals `u` with this level's solids, from the last trial's warm start. Returns how many nodes failed. */
  react(u: Float64Array, options: SolveOptions): Promise<number> {
    this.amounts.restore();
    this.reactor.mobile.set(u);
    return this.reactor.react(options);
  }
}
