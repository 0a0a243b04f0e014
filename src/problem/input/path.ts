// A reaction path and its actions.
import { choice, content, identifier, integer, quantity } from "../attribute.js";
import { KINETIC_TOLERANCES } from "../constants.js";
import { Declaration, irregular, many, variants } from "../declaration.js";
import type { Located } from "../errors.js";
import { name as anyName, between, counting, finite, listOf, nonNegative, positive } from "../shape.js";
import type { Content } from "../units.js";
import { COMPOSITION, type Composition, celsius, idRange, porosityRange, pressureRange } from "./common.js";
import type { SiteContent } from "./sets.js";

/** Moles of any species of the system; negative removes. */
export interface Addition extends Located {
  name: string;
  moles: number;
}

export const ADDITION = new Declaration<Addition>("species", {
  name: identifier("A species, a mineral, a gas or a neutral formula.").required(),
  moles: quantity("moles", finite, "The amount added; a negative one is removed.").required(),
});

const TITRANT = new Declaration<Addition>("species", {
  name: identifier("A species, a mineral, a gas or a neutral formula.").required(),
  moles: quantity("moles", finite, "Its proportion in the reagent.").filledWith(1),
});

/** Empty sites, and the area that comes with them. */
export interface SiteAddition extends SiteContent {
  surface?: string;
  area?: Content<"m2">;
}

export const SITE_ADDITIONS = many(
  new Declaration<SiteAddition>("site", {
    name: identifier("The site."),
    surface: identifier("The surface that has the site."),
    amount: content(["mol"], "mol/m3", finite, "The moles or equivalents of empty sites added.")
      .spelt("txoh")
      .required(),
    area: content(["m2"], "m2/m3", finite, "The area that comes with them."),
  }),
).optional();

export type ActionSpec = Located & { steps?: number } & (
    | { type: "equilibrate" }
    | {
        type: "add";
        species?: readonly Addition[];
        sites?: readonly SiteAddition[];
      }
    /** Adds the reagent, in the proportions given, until the pH is reached. */
    | { type: "titrate"; pH: number; species: readonly Addition[] }
    | { type: "evaporate"; factor: number; system?: "open" | "closed" }
    | { type: "heat"; to: number }
    /** Raises or lowers the pressure, to so many atm. */
    | { type: "compress"; to: number }
    /** Each water ends at its `fraction` of a kilogram; the state before the action makes up the rest. */
    | { type: "mix"; waters: readonly ({ water: number; fraction?: number } & Located)[] }
    | { type: "kinetics"; time: number; dt?: number; theta?: number; tolerance?: number }
  );

type Action<Type> = Extract<ActionSpec, { type: Type }>;

export const MIXED_WATER = new Declaration<Action<"mix">["waters"][number]>("water", {
  water: integer(idRange, "The id of the water that is mixed in.").spelt("id").required(),
  fraction: quantity("fraction", between(0, 1), "Its share of a kilogram at the end.").default(1),
});

/** In XML the tag gives the type. */
const ANY_ACTION = {
  type: irregular(anyName),
  steps: integer(counting, "The number of steps, each a row of results.").default(1),
};

export const ACTIONS: { [Type in ActionSpec["type"]]: Declaration<Action<Type>> } = {
  equilibrate: new Declaration("equilibrate", ANY_ACTION),
  add: new Declaration<Action<"add">>("add", {
    species: many(ADDITION).optional(),
    sites: SITE_ADDITIONS,
    ...ANY_ACTION,
  }),
  titrate: new Declaration<Action<"titrate">>("titrate", {
    pH: quantity("number", between(-5, 20), "The pH to reach.").required().swept(),
    species: many(TITRANT, 1),
    ...ANY_ACTION,
  }),
  evaporate: new Declaration<Action<"evaporate">>("evaporate", {
    factor: quantity("number", positive, "The factor by which the water is concentrated.").required().swept(),
    system: choice(["open", "closed"], "Whether the minerals are taken away before each step, or kept."),
    ...ANY_ACTION,
  }),
  heat: new Declaration<Action<"heat">>("heat", {
    to: quantity("temperature", celsius, "The temperature to reach.").required().swept(),
    ...ANY_ACTION,
  }),
  compress: new Declaration<Action<"compress">>("compress", {
    to: quantity("pressure", pressureRange, "The pressure to reach.").required().swept(),
    ...ANY_ACTION,
  }),
  mix: new Declaration<Action<"mix">>("mix", { waters: many(MIXED_WATER, 1), ...ANY_ACTION }),
  kinetics: new Declaration<Action<"kinetics">>("kinetics", {
    time: quantity("time", nonNegative, "The time for which the kinetic reactions run.").required().swept(),
    dt: quantity("time", positive, "A fixed time step; without it, steps are chosen for accuracy."),
    theta: quantity("number", between(0, 1), "The weight of the rate at the end of a fixed step."),
    tolerance: quantity(
      "number",
      between(...KINETIC_TOLERANCES),
      "The relative error that a step may have, if it is not fixed.",
    ),
    ...ANY_ACTION,
  }),
};

export function stepsOf(action: ActionSpec): number {
  return ACTIONS.equilibrate.value(action, "steps");
}

export interface PathSpec extends Composition, Located {
  name: string;
  porosity?: number;
  actions: readonly ActionSpec[];
}

export const PATH = new Declaration<PathSpec>("path", {
  name: identifier("The path's name in the results; by default, its place in the file.").filledWith(String),
  ...COMPOSITION,
  porosity: quantity("fraction", porosityRange, "The porosity, for amounts that are given per m³ of medium.")
    .default(1)
    .swept(),
  actions: irregular(listOf(variants("type", ACTIONS))),
});
