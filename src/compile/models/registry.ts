// The activity and surface models, by the names that a problem gives them. Nothing else in `compile` names one.
import type { AqueousPhase, ResolvedSystem, Surface } from "../../system/types.js";
import type { ActivityModel } from "./activity-model.js";
import { CD_MUSIC } from "./cd-music.js";
import { CONSTANT_CAPACITANCE, DIFFUSE_LAYER, TRIPLE_LAYER } from "./double-layer.js";
import { IDEAL, ionAssociation } from "./ion-association.js";
import { withLayer } from "./layers.js";
import { PITZER } from "./pitzer.js";
import { SIT } from "./sit.js";
import type { SurfaceModel } from "./surface-model.js";

export const ACTIVITY_MODELS: Readonly<Record<AqueousPhase["model"], ActivityModel>> = {
  ideal: IDEAL,
  davies: ionAssociation({ usualStrength: 0.7 }),
  dhext: ionAssociation({ usualStrength: 1 }),
  bdot: ionAssociation({ usualStrength: 2 }),
  pitzer: PITZER,
  sit: SIT,
};

export const SURFACE_MODELS: Readonly<Record<Surface["model"], SurfaceModel>> = {
  cexch: { planes: 0, capacitances: 0, hasGamma: true },
  none: { planes: 0, capacitances: 0 },
  cc: CONSTANT_CAPACITANCE,
  dl: DIFFUSE_LAYER,
  tl: TRIPLE_LAYER,
  cdmusic: CD_MUSIC,
};

export const activityModel = ({ aqueous }: ResolvedSystem): ActivityModel => ACTIVITY_MODELS[aqueous.model];
export const surfaceModel = ({ model, diffuseLayer }: Surface): SurfaceModel =>
  diffuseLayer ? withLayer(SURFACE_MODELS[model], diffuseLayer) : SURFACE_MODELS[model];
