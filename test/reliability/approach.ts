// Verified states that come ever nearer to a refused problem, and what the last of them shows about the refusal.
import { activitiesOf } from "./verify/activity.js";
import { type Fluid, fluidOf, hasSpinodalFugacity, splitsInTwo } from "./verify/fluid.js";
import type { Reading } from "./verify/solution.js";
import { isUnstable } from "./verify/stability.js";
import type { Surroundings } from "./verify/state.js";
import type { Thermo } from "./verify/thermo.js";

/** A state is nearly dry with this share of its water, or this water activity. */
const NEARLY_DRY = 0.01;
const MAX_WATER_ACTIVITY = 1.005;
const HALVINGS = 25;
/** Trends are taken over this last part of the way. */
const TREND = 1e-3;

/** A verified state on the way to a problem. */
export interface Waypoint {
  reading: Reading;
  surroundings?: Surroundings;
  /** The share of its water that the reactions have left. */
  water: number;
}

/** Solves and verifies a share of the problem, from 0 to 1. If it cannot, it throws or gives nothing. */
export type Probe = (share: number) => Waypoint | Promise<Waypoint>;

/** Whether no real solution could be in this state. A high ionic strength alone does not make it so. */
export function isUnphysical(thermo: Thermo, { reading }: Waypoint): boolean {
  const { waterActivity } = activitiesOf(thermo, reading.molality, reading.kelvin);
  return waterActivity > MAX_WATER_ACTIVITY || isUnstable(thermo, reading);
}

export class Approach {
  /** The furthest state, which lies at `share`. */
  private edge?: Waypoint;
  private readonly goal: number;

  constructor(
    private readonly thermo: Thermo,
    private readonly probe: Probe,
    public share = 0,
    private refused = 1,
  ) {
    this.goal = refused;
  }

  /** Bisects between the furthest state and the nearest refusal. */
  async advance(): Promise<void> {
    for (let k = 0; k < HALVINGS; k++) {
      const share = (this.share + this.refused) / 2;
      const point = await this.at(share);
      if (point) [this.edge, this.share] = [point, share];
      else this.refused = share;
    }
    this.edge ??= await this.at(this.share);
  }

  /** Whether every state short of the problem itself exists, so that nothing is seen to end. */
  get arrives(): boolean {
    return this.refused === this.goal;
  }

  /** The share of water, the water activity and the ionic strength. */
  measures(point = this.edge): number[] {
    if (!point) return [1, 1, 0];
    const { waterActivity, strength } = activitiesOf(this.thermo, point.reading.molality, point.reading.kelvin);
    return [point.water, waterActivity, strength];
  }

  /** Whether the water or its activity is nearly gone, and falls fast enough to reach zero before the problem. */
  async driesOut(): Promise<boolean> {
    const [now, atGoal] = [this.measures(), await this.extrapolate((point) => this.measures(point))];
    return atGoal !== undefined && [0, 1].some((k) => now[k] < NEARLY_DRY && atGoal[k] <= 0);
  }

  async leavesTheModel(): Promise<boolean> {
    return this.edge !== undefined && (isUnphysical(this.thermo, this.edge) || (await this.turnsBack()));
  }

  /** Whether the fluid's branch ends at the edge, and the fluid that the problem would hold is no stable single phase. */
  async condenses(): Promise<boolean> {
    const { thermo, edge } = this;
    const fluid = (point: Waypoint): Fluid | undefined => fluidOf(thermo, point.reading, point.surroundings);
    if (!edge || !fluid(edge) || !hasSpinodalFugacity(thermo, fluid(edge))) return false;
    const atGoal = await this.extrapolate((point) => [fluid(point).kelvin, ...fluid(point).densities]);
    if (!atGoal) return false;
    const [kelvin, ...densities] = atGoal;
    return splitsInTwo(thermo, { kelvin, densities: densities.map((density) => Math.max(0, density)) });
  }

  /** What `measure` would give at the problem, along its tangent at the edge. */
  private async extrapolate(measure: (point: Waypoint) => number[]): Promise<number[] | undefined> {
    const back = TREND * this.share;
    const earlier = this.edge && back > 0 && (await this.at(this.share - back));
    if (!earlier) return undefined;
    const before = measure(earlier);
    return measure(this.edge).map((value, k) => value + ((value - before[k]) * (this.goal - this.share)) / back);
  }

  /**
   * Whether the branch of solutions turns back at the edge, so that no state continues it. The states then move as the
   * square root of what is left of the way: √10 times less for each tenth, where a branch that goes on gives 10.
   */
  private async turnsBack(): Promise<boolean> {
    const end = this.measures();
    const distances = [];
    for (const rest of [1e-3, 1e-4, 1e-5]) {
      const point = await this.at(this.share * (1 - rest));
      distances.push(point ? Math.hypot(...this.measures(point).map((value, k) => Math.log(value / end[k]))) : 0);
    }
    const isRootTen = (ratio: number) => ratio > 2.5 && ratio < 4.5;
    return distances[2] > 1e-4 && isRootTen(distances[0] / distances[1]) && isRootTen(distances[1] / distances[2]);
  }

  private async at(share: number): Promise<Waypoint | undefined> {
    try {
      return await this.probe(share);
    } catch {
      return undefined;
    }
  }
}
