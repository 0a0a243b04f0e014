// A column, its zones and its inflows.
import { choice, flag, identifier, integer, quantities, quantity } from "../attribute.js";
import { Declaration, many } from "../declaration.js";
import type { Located } from "../errors.js";
import { counting, nonNegative, numberThat, positive } from "../shape.js";
import { COMPOSITION, type Composition, idRange, porosityRange } from "./common.js";

export interface ZoneSpec extends Composition, Located {
  from?: number;
  to?: number;
  porosity?: number;
  dispersivity?: number;
}

export const ZONE = new Declaration<ZoneSpec>("zone", {
  ...COMPOSITION,
  from: quantity("length", nonNegative, "The distance from the inlet at which the zone starts.").default(0).swept(),
  to: quantity("length", positive, "The distance at which it ends; by default, the outlet.").swept(),
  porosity: quantity("fraction", porosityRange, "The zone's porosity; by default, the column's.").swept(),
  dispersivity: quantity("length", nonNegative, "The zone's dispersivity; by default, the column's.").swept(),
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

export interface TransportSpec extends Located {
  length: number;
  cells: number;
  porosity: number;
  /** The pore velocity at `porosity`; give this or `darcy`. */
  velocity?: number;
  darcy?: number;
  dispersivity?: number;
  diffusion?: number;
  time: number;
  /** The unit of the results' time column (default `s`). */
  timeUnit?: string;
  /** A fixed time step. */
  dt?: number;
  /** Times of profiles besides the last. */
  profiles?: readonly number[];
  /** Mineral volumes change the porosity. */
  porosityFeedback?: boolean;
  zones: readonly ZoneSpec[];
  inflows: readonly InflowSpec[];
}

const forward = numberThat("0 or more, since water enters at x = 0", (value) => value >= 0);

export const TRANSPORT = new Declaration<TransportSpec>("transport", {
  length: quantity("length", positive, "The column's length.").required().swept(),
  cells: integer(counting, "The number of equal cells.").required().swept(),
  porosity: quantity("fraction", porosityRange, "The column's porosity.").required().swept(),
  velocity: quantity("velocity", forward, "The pore velocity at that porosity; give this or darcy.").swept(),
  darcy: quantity("velocity", forward, "The Darcy flux; give this or velocity.").swept(),
  dispersivity: quantity("length", nonNegative, "The longitudinal dispersivity.").default(0).swept(),
  diffusion: quantity("diffusivity", nonNegative, "The diffusion coefficient in the pore water.").default(0).swept(),
  time: quantity("time", positive, "How long the column runs.").required().swept(),
  timeUnit: identifier("The unit of the results' time column; by default, that of time."),
  dt: quantity("time", positive, "A fixed time step; without it, steps are chosen for accuracy.").swept(),
  profiles: quantities("time", nonNegative, "The times of profiles besides the last, parted by commas."),
  porosityFeedback: flag("Whether mineral volumes change the porosity."),
  zones: many(ZONE, 1),
  inflows: many(INFLOW),
});
