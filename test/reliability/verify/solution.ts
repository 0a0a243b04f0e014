// A state as the verifier sees it: amounts alone. Activities and saturations are worked out again from them.
import { type Activities, activitiesOf } from "./activity.js";
import type { Substance, Thermo } from "./thermo.js";

/** How far a logarithm may be off, for each activity that enters it. */
export const LN_TOLERANCE = 1e-6;
/** Doubles lose their digits below e to this power. */
export const LN_UNDERFLOW = -650;

/** A species made of one that has underflowed cannot be checked, and must itself be below e to this power. */
const LN_NEGLIGIBLE = -500;

export class WrongAnswer extends Error {}

export function demand(holds: boolean, what: () => string): void {
  if (!holds) throw new WrongAnswer(what());
}

export interface Reading {
  kelvin: number;
  /** kg. */
  water: number;
  /** mol/kgw by substance; 0 for the solvent, the electron and bare exchangers. */
  molality: number[];
  /** Each diffuse layer's −Fψ/RT, its moles by substance, and the share by which the verifier may have those wrong. */
  layers?: { surface: string; potential: number; moles: (readonly [number, number])[]; error: number }[];
}

export class Solution {
  readonly activities: Activities;
  readonly lnActivity: number[];
  private readonly lnK: number[];

  constructor(
    readonly thermo: Thermo,
    readonly reading: Reading,
  ) {
    const { molality, kelvin } = reading;
    this.lnK = thermo.lnK(kelvin);
    this.activities = activitiesOf(thermo, molality, kelvin);
    this.lnActivity = thermo.substances.map(({ kind }, i) =>
      kind === "solute"
        ? Math.log(molality[i]) + this.activities.lnGamma[i]
        : kind === "water"
          ? Math.log(this.activities.waterActivity)
          : 0,
    );
    if (!thermo.spec.aqueous.pitzer && !(this.activities.waterActivity > 0.1)) this.readWaterFromHydroxide();
    if (thermo.has("e-")) {
      const hydrogen = thermo.get("H2");
      this.lnActivity[thermo.get("e-").index] = (this.lnActivity[hydrogen.index] - this.massAction(hydrogen)) / 2;
    }
  }

  /** Near zero, 1 − 0.018 Σm is a small difference, which says little about the logarithm. */
  private readWaterFromHydroxide(): void {
    const [water, hydroxide] = [this.thermo.get("H2O").index, this.thermo.get("OH-")];
    this.lnActivity[water] = 0;
    this.lnActivity[water] = this.lnActivity[hydroxide.index] - this.massAction(hydroxide);
    const [found, expected] = [Math.exp(this.lnActivity[water]), this.activities.waterActivity];
    demand(
      Math.abs(found - expected) < LN_TOLERANCE,
      () => `mass action: the water activity is ${found}, not ${expected}`,
    );
  }

  /** ln of the activity, Ω or fugacity that the dissolved species give `substance`; a site's activity counts as 1. */
  massAction({ parts, index }: Substance): number {
    let sum = -this.lnK[index];
    for (const [root, coefficient] of parts) sum += coefficient * this.lnActivity[root];
    return sum;
  }

  /** The most that `massAction` can be, since a molality that has underflowed may stand for anything below the limit. */
  highestMassAction({ parts, index }: Substance): number {
    let sum = -this.lnK[index];
    for (const [root, coefficient] of parts) {
      const isFloored = coefficient > 0 && this.thermo.substances[root].kind === "solute";
      const floor = isFloored ? LN_UNDERFLOW + this.activities.lnGamma[root] : -Infinity;
      sum += coefficient * Math.max(floor, this.lnActivity[root]);
    }
    return sum;
  }

  /** Whether all that `substance` is made of has an activity that a double can hold. */
  isLegible({ parts }: Substance): boolean {
    return parts.every(([root]) => this.lnActivity[root] > LN_UNDERFLOW);
  }

  /** The error allowed in `massAction`. */
  tolerance({ parts, index }: Substance): number {
    const { lnGamma } = this.activities;
    let terms = 1 + Math.abs(lnGamma[index]);
    for (const [root, coefficient] of parts) terms += Math.abs(coefficient) * (1 + Math.abs(lnGamma[root]));
    return LN_TOLERANCE * terms;
  }

  /** Demands that `lnFound` be `lnExpected`, or that both be too small to tell. */
  expect(substance: Substance, lnFound: number, lnExpected: number, slack = 0): void {
    const agree = Math.abs(lnFound - lnExpected) <= this.tolerance(substance) + slack;
    demand(
      agree ||
        Math.max(lnFound, lnExpected) - Math.max(0, this.activities.lnGamma[substance.index]) <
          (this.isLegible(substance) ? LN_UNDERFLOW : LN_NEGLIGIBLE),
      () => `mass action: ${substance.name} has ln a = ${lnFound}, not ${lnExpected}`,
    );
  }
}
