// The way to a problem that has no solution, and what the furthest verified state on it shows.
import { activitiesOf } from "./verify/activity.js";
import type { Reading } from "./verify/solution.js";
import { isCondensing, isUnstable } from "./verify/stability.js";
import type { Surroundings } from "./verify/state.js";
import type { Thermo } from "./verify/thermo.js";

/** No activity model here is fitted above this ionic strength, in mol/kgw. */
const BEYOND_THE_MODEL = 20;
/** A state is as good as dry with this share of its water, or this water activity. */
const DRY = 0.01;
const HALVINGS = 25;

/** A verified state on the way to a problem. */
export interface Waypoint {
  reading: Reading;
  surroundings?: Surroundings;
  /** The share of its water that the reactions have left. */
  water: number;
}

/** Solves and verifies a share of the problem, from 0 to 1. If it cannot, it throws or gives nothing. */
export type Probe = (share: number) => Waypoint | Promise<Waypoint>;

export function isTooStrong(thermo: Thermo, { reading }: Waypoint): boolean {
  return activitiesOf(thermo, reading.molality, reading.kelvin).strength > BEYOND_THE_MODEL;
}

export class Way {
  private edge?: Waypoint;

  constructor(
    private readonly thermo: Thermo,
    private readonly probe: Probe,
    public share = 0,
    private refused = 1,
  ) {}

  /** The share of water, the water activity and the ionic strength. */
  measures(point = this.edge): number[] {
    if (!point) return [1, 1, 0];
    const { waterActivity, strength } = activitiesOf(this.thermo, point.reading.molality, point.reading.kelvin);
    return [point.water, waterActivity, strength];
  }

  isDry(): boolean {
    return Math.min(...this.measures().slice(0, 2)) < DRY;
  }

  private isTooStrong(): boolean {
    return this.edge !== undefined && isTooStrong(this.thermo, this.edge);
  }

  private isUnphysical(): boolean {
    return this.measures()[1] > 1.005 || (this.edge !== undefined && isUnstable(this.thermo, this.edge.reading));
  }

  async leavesTheModel(): Promise<boolean> {
    return this.isTooStrong() || this.isUnphysical() || (await this.turnsBack());
  }

  isCondensing(): boolean {
    return this.edge !== undefined && isCondensing(this.thermo, this.edge.reading, this.edge.surroundings);
  }

  async approach(): Promise<void> {
    for (let k = 0; k < HALVINGS && !this.isDry() && !this.isTooStrong(); k++) {
      const share = (this.share + this.refused) / 2;
      const point = await this.at(share);
      if (point) [this.edge, this.share] = [point, share];
      else this.refused = share;
    }
    this.edge ??= await this.at(this.share);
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
