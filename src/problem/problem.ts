// A problem as plain data. Numbers are SI, except °C, atm and mol/kgw.
import type { Located } from "./errors.js";
import type { DatabaseSystemSpec, SystemSpec } from "./system-spec.js";

export type Solver = "snia" | "sia" | "dsa";

export type ConstraintKind = "tot" | "conc" | "act" | "eqmin" | "eqgas" | "chgbal" | "ph" | "pe" | "alk";

/** What fixes one component of a water. */
export interface ConstraintSpec extends Located {
  species: string;
  /** Default `tot`. */
  kind?: ConstraintKind;
  /** mol/kgw, an activity, atm, pH, pe or eq/kgw, by `kind`. Unused by `eqmin` and `chgbal`. */
  value?: number;
  /** The mineral of `eqmin` or the gas of `eqgas`. */
  phase?: string;
  /** A first estimate of the species' molality. */
  guess?: number;
}

export interface WaterSpec extends Located {
  id: number;
  name?: string;
  temperature?: number;
  constraints: readonly ConstraintSpec[];
}

/** So much per kg of water, or per m³ of medium, which holds 1000 × porosity kg of water. */
export interface Content<Unit extends string> {
  value: number;
  unit: Unit;
  per: "kgw" | "m3";
}

interface SetBase extends Located {
  id: number;
  name?: string;
}

export interface MineralSetSpec extends SetBase {
  minerals: readonly ({ name: string; amount: Content<"mol" | "m3" | "g">; area?: Content<"m2"> } & Located)[];
}

/** Sites are matched by `name`, else in order. Equivalents count as moles. */
export interface SiteContent extends Located {
  name?: string;
  amount: Content<"mol">;
}

export interface SurfaceContent extends Located {
  name: string;
  area?: Content<"m2">;
  /** F/m², in place of the system's. */
  innerCapacitance?: number;
  outerCapacitance?: number;
  sites: readonly SiteContent[];
}

export interface SurfaceSetSpec extends SetBase {
  surfaces: readonly SurfaceContent[];
}

/** With `volume`, a rigid space; with `pressure`, a bubble; with neither, an endless reservoir. */
export interface GasSetSpec extends SetBase {
  volume?: Content<"m3">;
  pressure?: number;
  gases: readonly ({ name: string; pressure: number } & Located)[];
}

/** The ids of a water and of the sets that it meets. */
export interface Composition {
  water: number;
  minerals?: number;
  surfaces?: number;
  gases?: number;
}

/** Moles of any species of the system; negative removes. */
export interface Addition extends Located {
  name: string;
  moles: number;
}

/** Empty sites, and the area that comes with them. */
export interface SiteAddition extends SiteContent {
  surface?: string;
  area?: Content<"m2">;
}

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
    /** Each water ends at its `fraction` of a kilogram; the state before the action makes up the rest. */
    | { type: "mix"; waters: readonly ({ water: number; fraction?: number } & Located)[] }
    | { type: "kinetics"; time: number; dt?: number; theta?: number }
  );

export interface PathSpec extends Composition, Located {
  name: string;
  porosity?: number;
  actions: readonly ActionSpec[];
}

export interface ZoneSpec extends Composition, Located {
  from?: number;
  to?: number;
  porosity?: number;
  dispersivity?: number;
}

export interface InflowSpec extends Located {
  water: number;
  from?: number;
  type?: "flux" | "fixed";
}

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

/** A result column such as `total:Ca+2`. `unit` is a concentration unit other than mol/kgw. */
export interface OutputSpec extends Located {
  column: string;
  unit?: string;
}

export interface Problem extends Located {
  name?: string;
  /** Default `dsa`. */
  solver?: Solver;
  system: SystemSpec | DatabaseSystemSpec;
  waters: readonly WaterSpec[];
  mineralSets?: readonly MineralSetSpec[];
  surfaceSets?: readonly SurfaceSetSpec[];
  gasSets?: readonly GasSetSpec[];
  paths?: readonly PathSpec[];
  transport?: TransportSpec;
  /** The species columns of the results; all of them if left out. */
  output?: readonly OutputSpec[];
  /** Remarks of the reader on input that it took in its own way. They join the results' warnings. */
  warnings?: readonly string[];
}
