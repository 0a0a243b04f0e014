// The local error in a column's kinetic minerals. One may turn into another while the dissolved totals do not move.
import type { NodeBlock } from "../chemistry/block.js";
import type { Field } from "../state/snapshot.js";
import type { TimeLevels } from "./time-levels.js";

/** The least scale of a mineral, in mol/kgw. */
const TRACE = 1e-6;

export class MineralError {
  private readonly minerals: { name: string; initial: Float64Array; consumed: Float64Array }[];
  /** Moles at `[mineral * count + cell]`: after the step, at its start, and one and two levels back. NaN if not known. */
  private readonly next: Float64Array;
  private readonly present: Float64Array;
  private readonly earlier: Float64Array[];
  private readonly errors: Float64Array;

  constructor(private readonly block: NodeBlock) {
    const { engine, system, count } = block;
    const { initial, consumed } = engine.layout;
    this.minerals = system.kinetics.flatMap(({ mineral }, r) =>
      mineral ? { name: mineral.name, initial: engine.field(initial[r]), consumed: engine.field(consumed[r]) } : [],
    );
    const create = (): Float64Array => new Float64Array(this.minerals.length * count).fill(Number.NaN);
    [this.next, this.present, ...this.earlier] = [create(), create(), create(), create()];
    this.errors = new Float64Array(this.minerals.length);
  }

  /** Starts afresh, with the time levels. */
  forget(): void {
    for (const level of this.earlier) level.fill(0);
  }

  /** Notes the amounts that a step starts from. */
  begin(): void {
    this.read(this.present);
  }

  /** The largest mean error of a mineral in the step just tried, as a share of the most that a cell has or started with. */
  estimate(levels: TimeLevels, step: number): number {
    const { count, water } = this.block;
    levels.localError(step, this.present, this.read(this.next), this.errors, this.earlier);
    let worst = 0;
    for (const [m, { initial }] of this.minerals.entries()) {
      let scale = 0;
      for (let cell = 0; cell < count; cell++)
        scale = Math.max(scale, initial[cell], this.next[m * count + cell], TRACE * water[cell]);
      worst = Math.max(worst, this.errors[m] / scale || 0);
    }
    return worst;
  }

  /** Moves on by an accepted step. */
  push(): void {
    this.earlier.reverse()[0].set(this.present);
  }

  /** A restart file may lack these; its first two steps are then judged by the dissolved totals alone. */
  fields(): Field[] {
    const { count } = this.block;
    return this.earlier.flatMap((level, k) =>
      this.minerals.map(({ name }, m) => ({
        name: `minerals-${k + 1}/${name}`,
        values: level.subarray(m * count, (m + 1) * count),
        required: false,
      })),
    );
  }

  private read(moles: Float64Array): Float64Array {
    const { count } = this.block;
    for (const [m, { initial, consumed }] of this.minerals.entries()) {
      for (let cell = 0; cell < count; cell++) moles[m * count + cell] = initial[cell] - consumed[cell];
    }
    return moles;
  }
}
