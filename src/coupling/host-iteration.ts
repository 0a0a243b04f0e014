// The pieces of SIA and DSA, for a host that runs the iteration and solves the linear systems itself.
import { checkEquation, checkTimeStep } from "./equation.js";
import { DEFAULT_TOLERANCE, SMALL_SHARE } from "./iteration.js";
import { StepStart } from "./reaction-operator.js";
import { SparsityPattern } from "./sparsity-pattern.js";
import type { BlockMatrix, ReactionOperator, StepEquation } from "./step-types.js";

/**
 * The largest relative change of a total. A total that is far smaller than the largest of its component is measured
 * against a share of that largest.
 */
function relativeChange(before: Float64Array, after: Float64Array, count: number): number {
  let change = 0;
  for (let first = 0; first < before.length; first += count) {
    let largest = 0;
    for (let k = first; k < first + count; k++) largest = Math.max(largest, Math.abs(before[k]), Math.abs(after[k]));
    for (let k = first; k < first + count && largest > 0; k++) {
      change = Math.max(change, Math.abs(after[k] - before[k]) / (Math.abs(before[k]) + SMALL_SHARE * largest));
    }
  }
  return change;
}

/** One time step, which starts from the state that the nodes have when it is constructed. */
export class HostIteration {
  /** SIA's reaction term, (m − u)/Δt, in mol/kgw/s, laid out as `mobile`. It starts at 0. */
  readonly reaction: Float64Array;
  /** DSA's unknowns: the totals before chemistry, laid out as `mobile`. They start at the old level. */
  readonly unknowns: Float64Array;
  private readonly base: Float64Array;
  private readonly start: StepStart;
  private pattern?: SparsityPattern;

  constructor(
    private readonly chemistry: ReactionOperator,
    readonly dt: number,
  ) {
    checkTimeStep(dt);
    this.base = chemistry.mobile.slice();
    this.unknowns = this.base.slice();
    this.reaction = new Float64Array(this.base.length);
    this.start = new StepStart(chemistry);
  }

  /** Returns the nodes to the start of the step, bit for bit. */
  undo(): void {
    this.start.undo();
  }

  private async react(derivatives?: Float64Array): Promise<void> {
    try {
      if (await this.start.react(this.unknowns, { dt: this.dt, theta: 1, derivatives })) throw this.chemistry.failure();
    } catch (error) {
      this.undo();
      throw error;
    }
  }

  /**
   * One iteration of SIA, once the host has solved transport into `mobile` with the present `reaction` as a source.
   * Mass is conserved after any call, so the step may end there.
   */
  async updateReaction(tolerance = DEFAULT_TOLERANCE): Promise<{ converged: boolean; change: number }> {
    const { reaction, unknowns, dt } = this;
    const { mobile, count } = this.chemistry;
    const transported = mobile.slice();
    for (let k = 0; k < mobile.length; k++) unknowns[k] = transported[k] - dt * reaction[k];
    await this.react();
    for (let k = 0; k < mobile.length; k++) reaction[k] = (mobile[k] - unknowns[k]) / dt;
    const change = relativeChange(transported, mobile, count);
    return { converged: change <= tolerance, change };
  }

  /**
   * Reacts `unknowns` into `mobile`, and gives the residual there, F (u − uᵏ)/Δt + A m − f in mol/s, laid out
   * as `mobile`, and its derivatives by the unknowns, one block for each entry of F or A.
   */
  async linearize(equation: Omit<StepEquation, "dt">): Promise<{ residual: Float64Array; jacobian: BlockMatrix }> {
    const { mobile, count } = this.chemistry;
    const size = mobile.length / count;
    const step = { ...equation, dt: this.dt };
    checkEquation(step, count, size);
    if (!this.pattern?.fits(step)) this.pattern = new SparsityPattern(step, 0);
    const { rowStart, columns } = this.pattern;
    const derivatives = new Float64Array(count * size * size);
    await this.react(derivatives);

    const [storage, operator] = [new Float64Array(columns.length), new Float64Array(columns.length)];
    const dry = new Set(this.pattern.assemble(step, storage, operator));
    const { theta = 1, source } = equation;
    const residual = mobile.map((_, k) => (source && !dry.has(k % count) ? -source[k] : 0));
    const values = new Float64Array(columns.length * size * size);
    for (let row = 0; row < count; row++) {
      for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        for (let i = 0; i < size; i++) {
          const k = i * count + columns[entry];
          const carried = theta * mobile[k] + (1 - theta) * this.base[k];
          residual[i * count + row] += storage[entry] * (this.unknowns[k] - this.base[k]) + operator[entry] * carried;
          const [to, from] = [(entry * size + i) * size, (columns[entry] * size + i) * size];
          for (let j = 0; j < size; j++) values[to + j] = theta * operator[entry] * derivatives[from + j];
          values[to + i] += storage[entry];
        }
      }
    }
    return { residual, jacobian: { size, rowStart: rowStart.slice(), columns: Int32Array.from(columns), values } };
  }
}
