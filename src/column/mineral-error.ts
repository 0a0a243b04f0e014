// Estimates the local error in a column's kinetic minerals, since one may turn into another while the dissolved totals
// stay the same.
import type { Nodes } from "../host/nodes.js";
import type { KineticMineral } from "../host/readings.js";
import type { SavedField } from "../state/snapshot.js";
import type { Bdf2History } from "./bdf2-history.js";

/** The least scale of a mineral, in mol/kgw. */
const MIN_MINERAL_SCALE = 1e-6;

export class MineralError {
  private readonly minerals: KineticMineral[];
  /**
   * The moles at `[mineral * count + cell]` after the step, at its start, and one and two levels back. They are NaN if
   * unknown.
   */
  private readonly next: Float64Array;
  private readonly present: Float64Array;
  private readonly earlier: Float64Array[];
  private readonly water: Float64Array;
  private readonly errors: Float64Array;

  constructor(private readonly nodes: Nodes) {
    const { count } = nodes;
    this.minerals = nodes.kineticMinerals();
    this.water = nodes.field("water");
    const create = (): Float64Array => new Float64Array(this.minerals.length * count).fill(Number.NaN);
    [this.next, this.present, ...this.earlier] = [create(), create(), create(), create()];
    this.errors = new Float64Array(this.minerals.length);
  }

  /** Forgets the earlier levels, as the BDF2 history does. */
  forget(): void {
    for (const level of this.earlier) level.fill(0);
  }

  /** Notes the amounts that a step starts from. */
  begin(): void {
    this.read(this.present);
  }

  /** The largest mean error of a mineral in the step just tried, as a share of the most that a cell has or started with. */
  estimate(history: Bdf2History, step: number): number {
    const { count } = this.nodes;
    history.localError(step, this.present, this.read(this.next), this.errors, this.earlier);
    let worst = 0;
    for (const [m, { initial }] of this.minerals.entries()) {
      let scale = 0;
      for (let cell = 0; cell < count; cell++)
        scale = Math.max(scale, initial[cell], this.next[m * count + cell], MIN_MINERAL_SCALE * this.water[cell]);
      worst = Math.max(worst, this.errors[m] / scale || 0);
    }
    return worst;
  }

  /** Adds the start of an accepted step to the earlier levels. */
  push(): void {
    this.earlier.reverse()[0].set(this.present);
  }

  /** A restart file may lack these; its first two steps are then judged by the dissolved totals alone. */
  fields(): SavedField[] {
    const { count } = this.nodes;
    return this.earlier.flatMap((level, k) =>
      this.minerals.map(({ name }, m) => ({
        name: `minerals-${k + 1}/${name}`,
        values: level.subarray(m * count, (m + 1) * count),
        required: false,
      })),
    );
  }

  private read(moles: Float64Array): Float64Array {
    const { count } = this.nodes;
    for (const [m, { initial, consumed }] of this.minerals.entries()) {
      for (let cell = 0; cell < count; cell++) moles[m * count + cell] = initial[cell] - consumed[cell];
    }
    return moles;
  }
}
