import type { ResolvedSystem, Series, Site, SorbedSpecies, Species } from "../../system/types.js";
import type { Draft } from "../draft.js";
import type { FieldDeclaration } from "../fields.js";
import type { Amount, Gamma } from "../species.js";
import type { GammaClasses } from "./gamma-classes.js";

/**
 * An activity model of the solution. A new one supplies, in this order:
 *
 * 1. the range beyond which a result carries a warning, and the remedy in a failure's message;
 * 2. the fields that it adds to a node;
 * 3. the γ of solutes and of exchange species, and the activity of water;
 * 4. its unknowns, its equations, and the rows that its file in `assembly/models` fills.
 *
 * `ionAssociation` supplies all this where γ follows the ionic strength, and `ionInteraction` where it follows every
 * molality. A model is registered in `registry.ts`.
 */
export interface ActivityModel {
  /** mol/kgw up to which the model is usually trusted, where a system states no range of its own. */
  readonly usualStrength: number;
  /** The activity of water down to which the model is trusted. */
  readonly minWaterActivity: number;
  /** For a solution too concentrated for the model, the end of the sentence "Let more minerals form, or …". */
  readonly remedy: string;

  /** Each goes to the end of its section, and `layout.indexOf(name)` finds it. Restart files store the names. */
  fields(system: ResolvedSystem): FieldDeclaration[];

  /** Nothing stands for γ = 1. */
  soluteGamma(draft: Draft, classes: GammaClasses, solute: Species): Gamma | undefined;
  /** The γ of an exchange species in PHREEQC's convention, where it follows those of the ions that it holds. */
  exchangeGamma(draft: Draft, classes: GammaClasses, site: Site, species: SorbedSpecies): Gamma | undefined;
  /** d in a_w = 1 − d Σ m. It is 0 if water's activity is 1, or has an equation of the model's own. */
  waterDepression(system: ResolvedSystem): number;
  /** The Aφ that the parameters were fitted with, if it is not water's own. */
  aphi?(system: ResolvedSystem): number | Series | undefined;

  /** Adds unknowns, residual entries, Jacobian terms and the kernel's records. `amounts` start with the solutes'. */
  addEquations?(draft: Draft, amounts: readonly Amount[]): void;
}
