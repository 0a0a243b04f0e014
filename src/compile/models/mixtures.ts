// The models of a solid at equilibrium: a pure mineral, an ideal solution, and Guggenheim's binary solution.
import { PhaseKind, Phase as PhaseSlot } from "../../../assembly/layout.js";
import type { Phase } from "../../system/types.js";
import type { Slots } from "../image.js";

/**
 * A mixture's equations are the same for every model. A new one supplies its branches and its parameters here, and in
 * `assembly/models/mixtures.ts` the function that gives its composition and saturation from its members' ln Ω.
 */
export interface MixtureModel {
  /** Each branch is a phase to the solvers, and has a field `field:member` for each member. A gap needs two. */
  readonly branches: readonly { readonly kind: PhaseKind; readonly field: string }[];
  /** What the kernel finds in the record of each branch. */
  parameters?(phase: Phase): Slots;
}

export const MIXTURE_MODELS = {
  pure: { branches: [{ kind: PhaseKind.Pure, field: "moles" }] },
  ideal: { branches: [{ kind: PhaseKind.Ideal, field: "moles" }] },
  guggenheim: {
    branches: [
      { kind: PhaseKind.FirstBranch, field: "moles" },
      { kind: PhaseKind.SecondBranch, field: "unmixed_moles" },
    ],
    parameters: ({ a0, a1 }: Phase): Slots => ({ [PhaseSlot.A0]: a0, [PhaseSlot.A1]: a1 }),
  },
} as const satisfies Record<string, MixtureModel>;

export function mixtureModel({ members, a0, a1 }: Phase): MixtureModel {
  if (members.length === 1) return MIXTURE_MODELS.pure;
  return a0 || a1 ? MIXTURE_MODELS.guggenheim : MIXTURE_MODELS.ideal;
}
