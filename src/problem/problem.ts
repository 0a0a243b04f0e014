// The public types of a problem. Each stands in `input`, beside its declaration.
export type { Composition } from "./input/common.js";
export type { ActionSpec, Addition, PathSpec, SiteAddition } from "./input/path.js";
export type { OutputSpec, Problem, Solver } from "./input/problem.js";
export type { GasSetSpec, MineralSetSpec, SiteContent, SurfaceContent, SurfaceSetSpec } from "./input/sets.js";
export type {
  BackflowSpec,
  FlowSpec,
  ImmobileSpec,
  InflowSpec,
  SpeciesDiffusionSpec,
  TransportSpec,
  ZoneSpec,
} from "./input/transport.js";
export type { ConstraintKind, ConstraintSpec, WaterSpec } from "./input/water.js";
export type { Content } from "./units.js";
