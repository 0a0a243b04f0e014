// The public types of a chemical system. Each stands in `input`, beside its declaration.
export type { AqueousSpec, GammaLaw, LlnlTable, PitzerParameter, PitzerSpec, SoluteSpec } from "./input/aqueous.js";
export type { CarriedSiteSpec, CarrierSpec } from "./input/carrier.js";
export type { DiffuseLayerSpec, EnrichmentSpec } from "./input/diffuse-layer.js";
export type { GasSpec, MineralSpec, SiteSpec, SolidSolutionSpec, SorbedSpec, SurfaceSpec } from "./input/phases.js";
export type {
  ExpressionSpec,
  LasagaSpec,
  MonodSpec,
  RateFactor,
  RateLawSpec,
  RateParameter,
} from "./input/rate-law.js";
export type { LogK, ReactionSpec, TemperatureSeries } from "./input/reaction.js";
export type { SitParameter } from "./input/sit.js";
export type { Diffusivity, JonesDole } from "./input/solute-transport.js";
export type { DatabaseSystemSpec, SystemSpec } from "./input/system.js";
