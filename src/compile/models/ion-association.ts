// Activity models in which each species has a law γ(I): Davies's, the extended Debye-Hückel law, or b-dot.
import type { ExchangeSpecies } from "../../system/sites.js";
import type { Site } from "../../system/types.js";
import type { Draft } from "../draft.js";
import { form } from "../image.js";
import type { Gamma } from "../species.js";
import type { ActivityModel } from "./activity-model.js";
import type { GammaClasses } from "./gamma-classes.js";

/** a_w = 1 − this × Σ m: Garrels and Christ (1965), as each convention rounds it. */
const WATER_DEPRESSION = { cheproo: 0.018, phreeqc: 0.017 };
/** Below this, a water activity that is linear in the solutes is over 3 % short of Raoult's law. */
const MIN_WATER_ACTIVITY = 0.8;

/** An exchange species of one ion has that ion's γ, by its own law, to the power of the ions that it holds: ½ in Ca0.5X. */
function exchangeGamma(_: Draft, classes: GammaClasses, site: Site, species: ExchangeSpecies): Gamma | undefined {
  const { ions = [], composition, exponents = composition } = species;
  if (ions.length !== 1 || ions[0][1] < 0) return classes.of(species.gamma, exponents[site.index]);
  const [[ion, power]] = ions;
  const gamma = classes.of(species.gamma, ion.charge);
  return gamma && { ...gamma, lnGamma: form([...gamma.lnGamma].map(([row]) => [row, power])), slopeFactor: power };
}

export function ionAssociation({ usualStrength }: Pick<ActivityModel, "usualStrength">): ActivityModel {
  return {
    usualStrength,
    minWaterActivity: MIN_WATER_ACTIVITY,
    remedy: "use a model for brines",
    fields: () => [],
    soluteGamma: (_, classes, { gamma, charge }) => classes.of(gamma, charge),
    exchangeGamma,
    waterDepression: ({ aqueous, conventions }) => (aqueous.water ? WATER_DEPRESSION[conventions] : 0),
  };
}

/** Water has unit activity, and so has the γ of every species that states no law of its own. */
export const IDEAL: ActivityModel = {
  ...ionAssociation({ usualStrength: Number.POSITIVE_INFINITY }),
  waterDepression: () => 0,
};
