// The diffuse layer in SURFACE_RAW and SURFACE_MODIFY. Its contents are kept with those of the sites, as one sum.
import { WATER_DENSITY } from "../../problem/constants.js";
import { WATER } from "../chemistry/amounts.js";
import { DEFAULT_LAYER } from "../input/sites.js";
import { inputSyntax } from "../input/words.js";
import type { DiffuseLayerDefinition } from "../model/definitions.js";
import type { Surface } from "../model/entities.js";
import { type Fields, type Part, type Reading, unreadable } from "./fields.js";

export const LAYER_LAYOUT = {
  dl_type: "number",
  only_counter_ions: "flag",
  thickness: "amount",
  debye_lengths: "amount",
  DDL_viscosity: "amount",
  DDL_limit: "amount",
  correct_D: "flag",
} as const;

export const LAYER_CONTENTS = { mass_water: "amount", diffuse_layer_totals: "table" } as const;

/** By `-dl_type`. */
const MODELS = [undefined, "explicit", "donnan"] as const;

export function writeLayer(layer?: DiffuseLayerDefinition): Fields<typeof LAYER_LAYOUT> {
  const { counterIonsOnly, thickness, debyeLengths, viscosity, waterLimit } = layer ?? DEFAULT_LAYER;
  return {
    dl_type: MODELS.indexOf(layer?.model),
    only_counter_ions: counterIonsOnly,
    thickness,
    debye_lengths: debyeLengths,
    DDL_viscosity: viscosity === "calculated" ? 0 : viscosity,
    DDL_limit: waterLimit,
    correct_D: false,
  };
}

export function readLayer(
  given: Fields<typeof LAYER_LAYOUT>,
  old: DiffuseLayerDefinition | undefined,
  { at }: Reading,
): DiffuseLayerDefinition | undefined {
  const { dl_type: type = MODELS.indexOf(old?.model) } = given;
  if (!(type in MODELS))
    throw inputSyntax(`-dl_type is ${type}. Give 0 for no layer, 1 for an explicit one or 2 for a Donnan layer.`, at);
  const model = MODELS[type];
  if (!model) return undefined;
  if (given.correct_D) unreadable("a corrected Donnan layer (-correct_D)", "Run this input in PHREEQC.", at);
  const before = old ?? DEFAULT_LAYER;
  return {
    model,
    counterIonsOnly: given.only_counter_ions ?? before.counterIonsOnly,
    thickness: given.thickness ?? before.thickness,
    debyeLengths: given.debye_lengths ?? before.debyeLengths,
    viscosity: (given.DDL_viscosity ?? before.viscosity) || "calculated",
    waterLimit: given.DDL_limit ?? before.waterLimit,
  };
}

/**
 * The surface without the water of a layer that follows the Debye length, and what stands for the layer's water in a
 * block. PHREEQC counts that water among the layer's totals, whether or not it came from the solution.
 */
export function splitLayerWater(surface: Surface, molarMass: number): [Surface, Fields<typeof LAYER_CONTENTS>[]] {
  const { layer, parts, held } = surface;
  if (!layer) return [surface, parts.map(() => ({ mass_water: 0 }))];
  const area = parts.reduce((sum, part) => sum + part.area, 0);
  const pooled = layer.debyeLengths && area ? Math.max(0, held[WATER] ?? 0) : 0;
  const contents = parts.map((part) => {
    const moles = layer.debyeLengths
      ? pooled && (pooled * part.area) / area
      : (WATER_DENSITY * layer.thickness * part.area) / molarMass;
    const totals = new Map(Object.entries({ H: 2 * moles, O: moles }));
    return { mass_water: moles * molarMass, diffuse_layer_totals: totals };
  });
  return [{ ...surface, held: held.map((moles, k) => (k === WATER ? moles - pooled : moles)) }, contents];
}

/** The sum of the layers' totals, less the water of a layer of fixed thickness, which takes no part in reactions. */
export function layerTotals(
  parts: readonly Part<typeof LAYER_CONTENTS>[],
  { debyeLengths }: DiffuseLayerDefinition,
  molarMass: number,
): Map<string, number> {
  const sum = new Map<string, number>();
  for (const { mass_water: water = 0, diffuse_layer_totals: totals = new Map<string, number>() } of parts) {
    const own = debyeLengths ? 0 : water / molarMass;
    const inWater: Record<string, number | undefined> = { H: 2 * own, O: own };
    for (const [name, moles] of totals) sum.set(name, (sum.get(name) ?? 0) + moles - (inWater[name] ?? 0));
  }
  return sum;
}
