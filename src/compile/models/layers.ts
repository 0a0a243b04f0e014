// A diffuse layer that holds solutes, beyond the outermost plane of any surface model whose countercharge is a sum of
// exponentials. The layer has one more balance: its solutes carry that countercharge. Its unknowns are slow ones, so the
// problem is still convex while they are frozen.
import type { DiffuseLayer } from "../../system/diffuse-layer.js";
import type { Species, Surface } from "../../system/types.js";
import type { FieldLayout } from "../field-layout.js";
import { form } from "../image.js";
import { DONNAN } from "./donnan.js";
import { EXPLICIT_LAYER } from "./explicit-layer.js";
import { balanceField, fieldRow, type LayerModel, unknownField } from "./layer-parts.js";
import type { SurfaceModel } from "./surface-model.js";

export const LAYER_MODELS: Readonly<Record<DiffuseLayer["model"], LayerModel>> = {
  donnan: DONNAN,
  explicit: EXPLICIT_LAYER,
};

export function withLayer(base: SurfaceModel, layer: DiffuseLayer): SurfaceModel {
  const model = LAYER_MODELS[layer.model];
  return {
    ...base,
    fields: (surface, system) => [
      ...(base.fields?.(surface, system) ?? []),
      unknownField(balanceField(surface)),
      ...model.fields(surface, layer, system.aqueous.solutes),
    ],
    exponentials(part, solutes) {
      const { draft, surface, potentials } = part;
      const balance = fieldRow(draft, balanceField(surface));
      const countercharge = (base.exponentials?.(part, solutes) ?? []).map((term) => {
        const charge = term.counts.get(potentials[potentials.length - 1]) ?? 0;
        const logarithm = form(term.logarithm, [[balance, -model.shift * charge]]);
        return { ...term, logarithm, counts: form(term.counts, [[balance, -charge]]) };
      });
      const contents = model.contents({ ...part, layer, balance }, solutes);
      const name = `the charge of the layer of ${surface.name}`;
      draft.equations.slow.push({ row: balance, name, limit: 2 / (model.shift || 1) });
      return [...countercharge, ...contents];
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
  const model = LAYER_MODELS[layer.model];
  const field = (name: string): number => state[layout.indexOf(name)];
  return {
    water: state[fields.area] * model.water(surface, layer, field),
    ratio: ({ name, charge }) => (layer.enrichments.get(name) ?? 1) * model.ratio(surface, layer, field, charge),
  };
}
