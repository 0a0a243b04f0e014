// A diffuse layer that holds solutes, beyond the outermost plane of any surface model whose countercharge is a sum of
// exponentials. The layer's solutes carry that countercharge. Its own unknowns are slow ones, so the
// problem is still convex while they are frozen.
import type { DiffuseLayer } from "../../system/diffuse-layer.js";
import type { Species, Surface } from "../../system/types.js";
import type { FieldLayout } from "../field-layout.js";
import { DONNAN } from "./donnan.js";
import { EXPLICIT_LAYER } from "./explicit-layer.js";
import { fieldRow, type LayerModel, potentialField, unknownField } from "./layer-parts.js";
import { MIRRORED_DONNAN } from "./mirrored-donnan.js";
import type { SurfaceExponential, SurfaceModel } from "./surface-model.js";

export const LAYER_MODELS: Readonly<Record<DiffuseLayer["model"], LayerModel>> = {
  donnan: DONNAN,
  explicit: EXPLICIT_LAYER,
};

const modelOf = ({ model, mirrored }: DiffuseLayer): LayerModel => (mirrored ? MIRRORED_DONNAN : LAYER_MODELS[model]);

export function withLayer(base: SurfaceModel, layer: DiffuseLayer): SurfaceModel {
  const model = modelOf(layer);
  return {
    ...base,
    fields: (surface, system) => [
      ...(base.fields?.(surface, system) ?? []),
      unknownField(potentialField(surface)),
      ...model.fields(surface, layer, system.aqueous.solutes),
    ],
    exponentials(part, solutes) {
      const outermost = part.potentials[part.potentials.length - 1];
      const potential = fieldRow(part.draft, potentialField(part.surface));
      const countercharge = (): SurfaceExponential[] => base.exponentials?.(part, solutes) ?? [];
      return model.exponentials({ ...part, layer, outermost, potential, countercharge }, solutes);
    },
  };
}

/** The diffuse layer of one surface in a solved node. */
export interface LayerReading {
  /** kg. */
  readonly water: number;
  /** A solute's mean molality in the layer over its molality in the free water. */
  ratio(solute: Pick<Species, "name" | "charge">): number;
}

export function readLayer(layout: FieldLayout, state: Float64Array, surface: Surface): LayerReading | undefined {
  const { diffuseLayer: layer } = surface;
  const fields = layout.surfaces.get(surface);
  if (!layer || !fields) return undefined;
  const model = modelOf(layer);
  const field = (name: string): number => state[layout.indexOf(name)];
  return {
    water: state[fields.area] * model.water(surface, layer, field),
    ratio: ({ name, charge }) => (layer.enrichments.get(name) ?? 1) * model.ratio(surface, layer, field, charge),
  };
}
