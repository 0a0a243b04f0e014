// Donnan layers and explicit diffuse layers for the surfaces of a generated system.
import type { DiffuseLayerSpec, SystemSpec } from "../../../src/index.js";
import type { Random } from "./random.js";

export const takesLayer = ({ model }: { model: string }) => model === "dl" || model === "tl";

/** The batches from seed 30,000,000 have Donnan layers, and those from 31,000,000 explicit ones. */
export function layerModelOf(batch: number): DiffuseLayerSpec["model"] | undefined {
  return (["donnan", "explicit"] as const)[Math.floor(batch / 1000) - 30];
}

export function withRandomLayers(random: Random, system: SystemSpec, model: DiffuseLayerSpec["model"]): SystemSpec {
  const ions = system.aqueous.species.filter(({ name }) => name !== "H2O" && name !== "e-");
  const extent =
    model === "donnan" && random.chance(0.4)
      ? { debyeLengths: random.between(0.5, 3), waterLimit: random.between(0.1, 0.95) }
      : { thickness: random.decades(model === "donnan" ? 1e-11 : 1e-9, 1e-8) };
  const diffuseLayer = {
    model,
    ...extent,
    counterIonsOnly: random.chance(0.3),
    enrichments: random
      .some(ions, random.pick([0, 0, 3]))
      .map(({ name }) => ({ species: name, factor: random.between(0.5, 3) })),
  };
  return { ...system, surfaces: system.surfaces.map((one) => (takesLayer(one) ? { ...one, diffuseLayer } : one)) };
}
