// The minerals, surfaces and gases that a water may meet.
import { content, identifier, quantity } from "../attribute.js";
import { Declaration, many } from "../declaration.js";
import type { Located } from "../errors.js";
import { nonNegative, positive } from "../shape.js";
import type { Content } from "../units.js";
import { IDENTIFIED } from "./common.js";

interface SetBase extends Located {
  id: number;
  name?: string;
}

export interface MineralSetSpec extends SetBase {
  minerals: readonly ({ name: string; amount: Content<"mol" | "m3" | "g">; area?: Content<"m2"> } & Located)[];
}

export const MINERAL_CONTENT = new Declaration<MineralSetSpec["minerals"][number]>("species", {
  name: identifier("A mineral of the system.").required(),
  amount: content(["mol", "m3", "g"], "mol/kgw", nonNegative, "The moles, volume or mass of the mineral.")
    .spelt("conc")
    .required()
    .byHand(),
  area: content(["m2"], "m2/m3", nonNegative, "The reactive area, for a rate law that depends on it.").swept().byHand(),
});

export const MINERAL_SET = new Declaration<MineralSetSpec>("set", {
  ...IDENTIFIED,
  minerals: many(MINERAL_CONTENT).byHand(),
});

/** Sites are matched by `name`, else in order. Equivalents count as moles. */
export interface SiteContent extends Located {
  name?: string;
  amount: Content<"mol">;
}

export const SITE_CONTENT = new Declaration<SiteContent>("site", {
  name: identifier("The site; without names, sites are matched in order."),
  amount: content(["mol"], "mol/m3", nonNegative, "The moles or equivalents of sites.").spelt("txoh").required(),
});

export interface SurfaceContent extends Located {
  name: string;
  area?: Content<"m2">;
  /** F/m², in place of the system's. */
  innerCapacitance?: number;
  outerCapacitance?: number;
  sites: readonly SiteContent[];
}

export const SURFACE_CONTENT = new Declaration<SurfaceContent>("surface", {
  name: identifier("A surface of the system.").required(),
  area: content(["m2"], "m2/m3", nonNegative, "The surface's area.").swept({ onlyIfGiven: true }),
  innerCapacitance: quantity("capacitance", positive, "The inner capacitance, in place of the system's.").spelt(
    "capint",
  ),
  outerCapacitance: quantity("capacitance", positive, "The outer capacitance, in place of the system's.").spelt(
    "capext",
  ),
  sites: many(SITE_CONTENT),
});

export interface SurfaceSetSpec extends SetBase {
  surfaces: readonly SurfaceContent[];
}

export const SURFACE_SET = new Declaration<SurfaceSetSpec>("set", {
  ...IDENTIFIED,
  surfaces: many(SURFACE_CONTENT).byHand(),
});

/** With `volume`, a rigid space; with `pressure`, a bubble; with neither, an endless reservoir. */
export interface GasSetSpec extends SetBase {
  volume?: Content<"m3">;
  pressure?: number;
  gases: readonly ({ name: string; pressure: number } & Located)[];
}

export const GAS_CONTENT = new Declaration<GasSetSpec["gases"][number]>("species", {
  name: identifier("A gas of the system.").required(),
  pressure: quantity("pressure", nonNegative, "The gas's partial pressure.").filledWith(0),
});

export const GAS_SET = new Declaration<GasSetSpec>("set", {
  ...IDENTIFIED,
  volume: content(["m3"], "m3/kgw", positive, "The volume of a rigid space for the gases.").swept({
    onlyIfGiven: true,
  }),
  pressure: quantity("pressure", positive, "The total pressure of a bubble.").swept({ onlyIfGiven: true }),
  gases: many(GAS_CONTENT).byHand(),
});
