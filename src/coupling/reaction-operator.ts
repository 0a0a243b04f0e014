// Presents a block of nodes to the step solvers, and keeps the state to which a step can return.

import type { NodeBlock, SolveOptions } from "../chemistry/block.js";
import { hasFailed } from "../state/failure.js";
import { RateGuess } from "./rate-guess.js";
import type { EliminableMinerals, ReactionOperator } from "./step-types.js";

function eliminableMinerals(block: NodeBlock): EliminableMinerals | undefined {
  const { type, phases, surfaces, componentMethod } = block.system;
  if (type !== "retraso" || !phases.length) return undefined;
  return {
    method: componentMethod,
    compositions: phases.map(({ members, only }) =>
      members.length === 1 && !only && !surfaces.some(({ carrier }) => carrier?.mineral === members[0])
        ? members[0].composition.slice(0, block.components.length)
        : undefined,
    ),
    amounts: () => block.phaseAmounts(),
  };
}

export function reactionOperatorOf(
  block: NodeBlock,
  subject = (node: number): string => `node ${node}`,
): ReactionOperator {
  return {
    count: block.count,
    mobile: block.mobile,
    amounts: [block.amounts],
    state: [block.state],
    minerals: eliminableMinerals(block),
    rateGuess: RateGuess.of(block),
    components: block.components,
    subject,
    react: (options) => block.react(options),
    failure() {
      const node = block.status.findIndex(hasFailed);
      return block.failure(node, subject(node));
    },
  };
}

/** A backup of some live arrays. */
class Backup {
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

/** The state that a step starts from. */
export class StepStart {
  private readonly state: Backup;
  private readonly amounts: Backup;

  constructor(private readonly chemistry: ReactionOperator) {
    this.state = new Backup([chemistry.mobile, ...chemistry.state]);
    this.amounts = new Backup(chemistry.amounts);
  }

  save(): void {
    this.state.save();
    this.amounts.save();
  }

  /** Returns the nodes to that state, bit for bit. */
  undo(): void {
    this.state.restore();
  }

  /**
   * Reacts the totals `u` with the solids of that state, from the last iterate's warm start. Returns how many nodes
   * failed.
   */
  react(u: Float64Array, options: SolveOptions): Promise<number> {
    this.amounts.restore();
    this.chemistry.mobile.set(u);
    if (options.dt && options.theta === 1) this.chemistry.rateGuess?.update(options.dt);
    return this.chemistry.react(options);
  }
}
