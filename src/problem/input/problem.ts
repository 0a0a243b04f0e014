// A whole problem. Numbers are SI, except °C, atm and mol/kgw.
import { choice, identifier, title } from "../attribute.js";
import { Declaration, irregular, many, one } from "../declaration.js";
import type { Located } from "../errors.js";
import { text as anyText, optionalList } from "../shape.js";
import { PATH, type PathSpec } from "./path.js";
import {
  GAS_SET,
  type GasSetSpec,
  MINERAL_SET,
  type MineralSetSpec,
  SURFACE_SET,
  type SurfaceSetSpec,
} from "./sets.js";
import { type DatabaseSystemSpec, type SystemSpec, systemShape } from "./system.js";
import { TRANSPORT, type TransportSpec } from "./transport.js";
import { WATER, type WaterSpec } from "./water.js";

export type Solver = "snia" | "sia" | "dsa";

/** A result column such as `total:Ca+2`. `unit` is a concentration unit other than mol/kgw. */
export interface OutputSpec extends Located {
  column: string;
  unit?: string;
}

export const OUTPUT_COLUMN = new Declaration<OutputSpec>("column", {
  column: identifier("A result column, such as si:Calcite.").spelt("name").required(),
  unit: identifier("The unit of a total or a concentration, if it is not mol/kgw."),
});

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

export const PROBLEM = new Declaration<Problem>("cheproo", {
  name: title("A title."),
  solver: choice(["snia", "sia", "dsa"], "How transport and chemistry are coupled.").default("dsa").spelt("typesolver"),
  system: irregular(systemShape),
  waters: many(WATER).byHand(),
  mineralSets: many(MINERAL_SET).optional().byHand(),
  surfaceSets: many(SURFACE_SET).optional().byHand(),
  gasSets: many(GAS_SET).optional().byHand(),
  paths: many(PATH).optional().byHand(),
  transport: one(TRANSPORT).optional().byHand(),
  output: irregular(optionalList(OUTPUT_COLUMN.check)),
  warnings: irregular(optionalList(anyText)),
});
