// The mineral whose amount sets the sites and the area of a surface.
import { identifier, quantity } from "../attribute.js";
import { Declaration, many } from "../declaration.js";
import type { Located } from "../errors.js";
import { positive } from "../shape.js";

export interface CarriedSiteSpec extends Located {
  /** A site of the surface, or the uncharged species as which it comes and goes with the mineral, such as `NaX`. */
  name: string;
  /** Moles of sites, or equivalents of an exchanger, on a mole of the mineral. */
  perMole: number;
}

const CARRIED_SITE = new Declaration<CarriedSiteSpec>("site", {
  name: identifier("A site, or the uncharged species as which it comes and goes with the mineral.").required(),
  perMole: quantity("number", positive, "The moles of sites, or equivalents, on a mole of the mineral.")
    .spelt("permole")
    .required(),
});

export interface CarrierSpec extends Located {
  /** A pure mineral, at equilibrium or kinetic. */
  mineral: string;
  /** m² of the surface on a mole of the mineral. */
  area?: number;
  sites: readonly CarriedSiteSpec[];
}

export const CARRIER = new Declaration<CarrierSpec>("carrier", {
  mineral: identifier("The mineral whose amount the sites follow.").required(),
  area: quantity("molarArea", positive, "The surface's area on a mole of the mineral."),
  sites: many(CARRIED_SITE, 1),
});
