// A surface's diffuse layer, with its defaults filled in and its solutes found.
import { InputError } from "../problem/errors.js";
import { DIFFUSE_LAYER, type DiffuseLayerSpec } from "../problem/input/diffuse-layer.js";
import { NameIndex } from "../problem/names.js";
import type { SurfaceSpec, SystemSpec } from "../problem/system-spec.js";

export interface DiffuseLayer extends Readonly<Required<Omit<DiffuseLayerSpec, "at" | "enrichments">>> {
  /** 0 where the thickness is fixed. */
  readonly debyeLengths: number;
  /** Whether it is the Donnan layer of CD-MUSIC by PHREEQC's conventions, whose potential is found otherwise. */
  readonly mirrored: boolean;
  /** By the name of the solute. A solute that is not listed has the factor 1. */
  readonly enrichments: ReadonlyMap<string, number>;
}

function conflict({ name, model }: SurfaceSpec, layer: DiffuseLayerSpec): string | undefined {
  if (model === "cexch" || model === "none" || model === "cc")
    return `The ${model} surface "${name}" has no diffuse layer. Make its model dl, tl or cdmusic, or remove the layer.`;
  if (layer.debyeLengths === undefined)
    return layer.waterLimit === undefined ? undefined : "waterlimit needs debyelengths. Add that, or remove it.";
  if (layer.thickness !== undefined) return "Give the layer either a thickness or debyelengths, not both.";
  return layer.model === "donnan" ? undefined : "Only a Donnan layer takes debyelengths. Give this one a thickness.";
}

export function resolveDiffuseLayer(
  surface: SurfaceSpec,
  solutes: readonly { readonly name: string }[],
  conventions: SystemSpec["conventions"],
): DiffuseLayer | undefined {
  const layer = surface.diffuseLayer;
  if (!layer) return undefined;
  const detail = conflict(surface, layer);
  if (detail) throw new InputError("BAD_DIFFUSE_LAYER", detail, layer.at ?? surface.at);
  const { model, debyeLengths = 0, counterIonsOnly = false, enrichments = [] } = layer;
  const mirrored = surface.model === "cdmusic" && model === "donnan" && conventions === "phreeqc";
  if (mirrored && counterIonsOnly) {
    const refusal = `A Donnan layer of counter-ions alone is not supported on the CD-MUSIC surface "${surface.name}". Let it hold all ions.`;
    throw new InputError("UNSUPPORTED", refusal, layer.at ?? surface.at);
  }
  const names = new NameIndex(solutes, "a solute");
  return {
    model,
    thickness: DIFFUSE_LAYER.value(layer, "thickness"),
    debyeLengths,
    mirrored,
    waterLimit: DIFFUSE_LAYER.value(layer, "waterLimit"),
    counterIonsOnly,
    enrichments: new Map(enrichments.map(({ species, factor, at }) => [names.get(species, at).name, factor])),
  };
}
