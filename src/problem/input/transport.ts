// A column, its zones, its flow and the waters that enter it.
import { choice, flag, identifier, integer, quantities, quantity } from "../attribute.js";
import { KINETIC_TOLERANCES } from "../constants.js";
import { Declaration, many, one } from "../declaration.js";
import type { Located } from "../errors.js";
import { between, counting, finite, nonNegative, numberThat, positive } from "../shape.js";
import { COMPOSITION, type Composition, idRange, porosityRange } from "./common.js";

/** Water that does not flow, with the solids that only it touches. */
export interface ImmobileSpec extends Partial<Composition>, Located {
  /** m³ of immobile water per m³ of medium, beside the zone's own porosity. */
  porosity: number;
  /** α in φ ∂c/∂t = α (c of the mobile water − c), in 1/s. */
  exchange: number;
}

export const IMMOBILE = new Declaration<ImmobileSpec>("immobile", {
  porosity: quantity("fraction", porosityRange, "The immobile porosity, beside the zone's own.").required().swept(),
  exchange: quantity("firstOrderRate", nonNegative, "The coefficient of exchange with the mobile water.")
    .required()
    .swept(),
  ...COMPOSITION,
  water: integer(idRange, "The id of the water; by default, the zone's."),
});

export interface ZoneSpec extends Composition, Located {
  from?: number;
  to?: number;
  porosity?: number;
  dispersivity?: number;
  immobile?: ImmobileSpec;
}

export const ZONE = new Declaration<ZoneSpec>("zone", {
  ...COMPOSITION,
  from: quantity("length", nonNegative, "The distance from the inlet at which the zone starts.").default(0).swept(),
  to: quantity("length", positive, "The distance at which it ends; by default, the outlet.").swept(),
  porosity: quantity("fraction", porosityRange, "The zone's porosity; by default, the column's.").swept(),
  dispersivity: quantity("length", nonNegative, "The zone's dispersivity; by default, the column's.").swept(),
  immobile: one(IMMOBILE).optional(),
});

export interface InflowSpec extends Located {
  water: number;
  from?: number;
  type?: "flux" | "fixed";
}

export const INFLOW = new Declaration<InflowSpec>("inflow", {
  water: integer(idRange, "The id of the water that enters.").required(),
  from: quantity("time", nonNegative, "The time from which it enters, until the next inflow.").default(0).swept(),
  type: choice(["flux", "fixed"], "Whether the flux or the concentration at the inlet is given.").default("flux"),
});

/** The water that enters at the far end while the flow is reversed. */
export interface BackflowSpec extends Located {
  water: number;
  from?: number;
}

export const BACKFLOW = new Declaration<BackflowSpec>("backflow", {
  water: integer(idRange, "The id of the water that enters at the far end while the flow is reversed.").required(),
  from: quantity("time", nonNegative, "The time from which it holds, until the next backflow.").default(0),
});

/** The flow from a time on. It is 0 at rest, and negative toward x = 0. */
export interface FlowSpec extends Located {
  from?: number;
  /** The pore velocity at the column's `porosity`; give this or `darcy`. */
  velocity?: number;
  darcy?: number;
}

export const FLOW = new Declaration<FlowSpec>("flow", {
  from: quantity("time", nonNegative, "The time from which this flow holds, until the next.").default(0).swept(),
  velocity: quantity("velocity", finite, "The pore velocity, negative toward x = 0; give this or darcy.").swept(),
  darcy: quantity("velocity", finite, "The Darcy flux, negative toward x = 0; give this or velocity.").swept(),
});

/** Each solute diffuses with `factor` × porosity^`exponent` times its own coefficient in free water. */
export interface SpeciesDiffusionSpec extends Located {
  /** m²/s at 25 °C, for a solute that has no coefficient (default 10⁻⁹). */
  default?: number;
  /** Both are 1 by default. */
  exponent?: number;
  factor?: number;
}

export const SPECIES_DIFFUSION = new Declaration<SpeciesDiffusionSpec>("speciesdiffusion", {
  default: quantity("diffusivity", positive, "The coefficient in free water of a solute that has none.").default(1e-9),
  exponent: quantity("number", nonNegative, "The power of the porosity that multiplies each coefficient.")
    .default(1)
    .swept(),
  factor: quantity("number", positive, "A further factor on each coefficient, such as the inverse of a tortuosity.")
    .default(1)
    .swept(),
});

export interface TransportSpec extends Located {
  length: number;
  cells: number;
  /** The width of each cell, from x = 0. They add up to `length`. */
  widths?: readonly number[];
  /** Each cell's width over that of the cell before it. Without this or `widths`, the cells are equal. */
  stretch?: number;
  porosity: number;
  /** The pore velocity at `porosity`; give this or `darcy`, unless one of `flows` starts at time 0. */
  velocity?: number;
  darcy?: number;
  dispersivity?: number;
  diffusion?: number;
  /** In place of `diffusion`: each solute diffuses by its own coefficient, with no net current. */
  speciesDiffusion?: SpeciesDiffusionSpec;
  time: number;
  /** The unit of the results' time column (default `s`). */
  timeUnit?: string;
  /** A fixed time step. */
  dt?: number;
  /** Below its default of 1e-4, it tightens the steps in proportion, for the sake of the kinetic reactions. */
  kineticTolerance?: number;
  /** Times of profiles besides the last. */
  profiles?: readonly number[];
  /** Mineral volumes change the porosity. */
  porosityFeedback?: boolean;
  zones: readonly ZoneSpec[];
  inflows: readonly InflowSpec[];
  flows?: readonly FlowSpec[];
  backflows?: readonly BackflowSpec[];
}

const forward = numberThat("0 or more, since water enters at x = 0", (value) => value >= 0);

export const TRANSPORT = new Declaration<TransportSpec>("transport", {
  length: quantity("length", positive, "The column's length.").required().swept(),
  cells: integer(counting, "The number of cells.").required().swept(),
  widths: quantities("length", positive, "The width of each cell, parted by commas; by default they are equal."),
  stretch: quantity("number", positive, "Each cell's width over that of the cell before it.").swept(),
  porosity: quantity("fraction", porosityRange, "The column's porosity.").required().swept(),
  velocity: quantity("velocity", forward, "The pore velocity at that porosity; give this or darcy.").swept(),
  darcy: quantity("velocity", forward, "The Darcy flux; give this or velocity.").swept(),
  dispersivity: quantity("length", nonNegative, "The longitudinal dispersivity.").default(0).swept(),
  diffusion: quantity("diffusivity", nonNegative, "The diffusion coefficient in the pore water.").default(0).swept(),
  time: quantity("time", positive, "How long the column runs.").required().swept(),
  timeUnit: identifier("The unit of the results' time column; by default, that of time."),
  dt: quantity("time", positive, "A fixed time step; without it, steps are chosen for accuracy.").swept(),
  kineticTolerance: quantity(
    "number",
    between(...KINETIC_TOLERANCES),
    "The tolerance of kinetics; below 1e-4 it tightens the time steps in proportion.",
  ),
  profiles: quantities("time", nonNegative, "The times of profiles besides the last, parted by commas."),
  porosityFeedback: flag("Whether mineral volumes change the porosity."),
  speciesDiffusion: one(SPECIES_DIFFUSION).optional(),
  zones: many(ZONE, 1),
  inflows: many(INFLOW),
  flows: many(FLOW).optional(),
  backflows: many(BACKFLOW).optional(),
});
