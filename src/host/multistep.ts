// Steps of a multistep scheme, such as BDF2, which starts from a combination of the nodes' last two time levels.

import type { NodeBlock } from "../chemistry/block.js";
import { reactionOperatorOf } from "../coupling/reaction-operator.js";
import { StepSolver } from "../coupling/step-solver.js";
import type { StepControls, StepEquation, StepOutcome } from "../coupling/step-types.js";
import type { SavedField } from "../state/snapshot.js";
import type { CallGuard } from "./call-guard.js";

/** Overwrites y with y + weight × (y − earlier). */
export function extrapolate(y: Float64Array, earlier: Float64Array, weight: number): void {
  if (weight) for (let k = 0; k < y.length; k++) y[k] += weight * (y[k] - earlier[k]);
}

/** Converts totals per kg of water, at `[component * count + node]`, from one mass of water in each node to another. */
export function rescaleMolalities(totals: Float64Array, from: Float64Array, to: Float64Array): void {
  for (let k = 0; k < totals.length; k++) totals[k] *= from[k % from.length] / to[k % from.length];
}

/**
 * @internal Made by `Nodes.multistep`. A step is `begin`, then one or more attempts, then `accept`. An attempt is
 * `extrapolate` and `solve`, followed by `undo` if it fails or is rejected.
 */
export class Multistep {
  /** The dissolved totals and the mass of water that the step began with. */
  readonly startMobile: Float64Array;
  readonly startWater: Float64Array;
  private readonly solver: StepSolver;
  private readonly startState: Float64Array;
  private readonly startAmounts: Float64Array;
  /** The amounts of the level before. Their dissolved totals are per kg of the nodes' present water. */
  private readonly previousAmounts: Float64Array;

  /** `subject` names a node in the message of a failure. */
  constructor(
    private readonly block: NodeBlock,
    private readonly guard: CallGuard,
    subject: (node: number) => string,
  ) {
    this.solver = new StepSolver(reactionOperatorOf(block, subject));
    this.startState = block.state.slice();
    const inStartState = ({ byteOffset, length }: Float64Array): Float64Array =>
      new Float64Array(this.startState.buffer, byteOffset - block.state.byteOffset, length);
    this.startAmounts = inStartState(block.amounts);
    this.startMobile = inStartState(block.mobile);
    this.startWater = inStartState(block.water);
    this.previousAmounts = block.amounts.slice();
  }

  /** The dissolved totals that the transport operator acted on in the last solve. */
  get carried(): Float64Array {
    return this.solver.carried;
  }

  /** The reaction term of the last solve, in mol/kgw/s. */
  get reaction(): Float64Array {
    return this.solver.reaction;
  }

  begin(): void {
    this.startState.set(this.block.state);
  }

  /** Moves every amount, dissolved or not, on by `weight` times its change in the last accepted step. */
  extrapolate(weight: number): void {
    extrapolate(this.block.amounts, this.previousAmounts, weight);
  }

  solve(equation: StepEquation, controls: StepControls): Promise<StepOutcome> {
    return this.guard.run("step", () => this.solver.step(equation, controls));
  }

  /** Returns the nodes to their state at `begin`, bit for bit. */
  undo(): void {
    this.block.state.set(this.startState);
  }

  /** Makes the start of this step the previous level. Call it once the nodes have their final mass of water. */
  accept(): void {
    const { block, previousAmounts, startWater } = this;
    previousAmounts.set(this.startAmounts);
    if (startWater.some((kg, node) => kg !== block.water[node]))
      rescaleMolalities(previousAmounts.subarray(0, block.mobile.length), startWater, block.water);
  }

  /** Live views of the present state and of the previous amounts, under their names in a restart file. */
  fields(): SavedField[] {
    const { amounts } = this.block;
    const present = this.block.fields();
    const previous = present.flatMap(({ name, values, ...rest }) => {
      const start = (values.byteOffset - amounts.byteOffset) / Float64Array.BYTES_PER_ELEMENT;
      if (start < 0 || start >= amounts.length) return [];
      return { ...rest, name: `previous/${name}`, values: this.previousAmounts.subarray(start, start + values.length) };
    });
    return [...present, ...previous];
  }
}
