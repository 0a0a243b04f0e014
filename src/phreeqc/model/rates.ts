// The programs in RATES, traced to expressions that the kernel can run.
import type { Expression } from "../../problem/expression.js";

/** What a traced program reads, in the units of `Calculation`. A logarithm of what is absent is far beyond any real one. */
export type RateReading =
  /** TIME. */
  | { readonly kind: "span" }
  /** The seconds since the reaction step began, kg of water, and the rest as named. */
  | { readonly kind: "elapsed" | "water" | "ionicStrength" | "alkalinity" }
  /** The moles left of a reactant, or a value that holds through a cell's step, by its place. */
  | { readonly kind: "moles" | "constant"; readonly index: number }
  /** mol/kgw of an element or a valence state, of a site, and of a species. */
  | { readonly kind: "dissolved" | "sites" | "molality"; readonly name: string }
  | { readonly kind: "logActivity" | "saturationIndex"; readonly name: string }
  /** The moles of an equilibrium phase, of an end member of a solid solution, and of a gas of the gas phase. */
  | { readonly kind: "phaseMoles" | "memberMoles" | "gasMoles"; readonly name: string };

export interface TracedRates {
  /** What each reactant's program saves. It is NaN where the program would fail. */
  readonly saved: readonly Expression<RateReading>[];
  /** The number of constants. */
  readonly constantCount: number;
  /** Whether some of those, such as a log K, change within a step where pressure acts. */
  readonly followsPressure: boolean;
  /** Whether they GET only what they have just PUT themselves, so that the order of cells does not matter. */
  readonly selfContained: boolean;
}
