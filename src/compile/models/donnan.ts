// The Donnan layer (Appelo and Wersin, 2007): water of one potential ψ, where a solute has e^(−zFψ/RT) times its molality
// in the free water.
import { Plan } from "../../../assembly/layout.js";
import { DebyeThickness, Layer, SignedFactor } from "../../../assembly/models/layer-records.js";
import { WATER_DENSITY } from "../../problem/constants.js";
import type { Surface } from "../../system/types.js";
import { type Form, form, type Row } from "../image.js";
import type { Exponential } from "../species.js";
import {
  addDependent,
  fieldRow,
  inLayer,
  type LayerDraft,
  type LayerModel,
  potentialField,
  Signed,
  unknownField,
} from "./layer-parts.js";
import type { SurfaceExponential } from "./surface-model.js";

/** ln kg/m², of a layer a nanometre thick. */
const FIRST_GUESS = Math.log(1e-6);

const waterField = ({ name }: Surface): string => `ln_layer_water:${name}`;

/** Makes the ln of the layer's water per m² follow the Debye length, and returns the kernel's record of that. */
function addDebyeThickness({ draft, surface, layer }: LayerDraft, row: Row): number {
  const { image, layout } = draft;
  const [value, byStrength, byWater] = [image.rows(), image.rows(), image.rows()];
  addDependent(draft, { row, name: `the water in the layer of ${surface.name}`, cold: FIRST_GUESS }, value, [
    [byStrength, draft.field(layout.lnStrength)],
    [byWater, draft.lnWater],
  ]);
  const areas = [...layout.surfaces].flatMap(([{ diffuseLayer }, { area }]) =>
    diffuseLayer?.debyeLengths ? [[draft.field(area)]] : [],
  );
  return image.record(DebyeThickness.Width, {
    [DebyeThickness.Areas]: image.list(1, areas),
    [DebyeThickness.DebyeLengths]: layer.debyeLengths,
    [DebyeThickness.LargestRatio]: layer.waterLimit / (1 - layer.waterLimit),
    [DebyeThickness.Value]: value,
    [DebyeThickness.ByStrength]: byStrength,
    [DebyeThickness.ByWater]: byWater,
  });
}

function contents(part: LayerDraft, solutes: readonly Exponential[]): SurfaceExponential[] {
  const { draft, surface, layer, potential: balance } = part;
  const lnArea = part.logarithm(part.fields.area);
  const varying = layer.debyeLengths ? fieldRow(draft, waterField(surface)) : undefined;
  const lnWater: Form = varying ? form([[varying, 1]]) : draft.series([Math.log(WATER_DENSITY * layer.thickness)]);
  // Without co-ions the Boltzmann factor falls to 0 with the surface's charge, so the unknown is ±ln(1 + that factor).
  const signed = layer.counterIonsOnly ? new Signed(draft, balance) : undefined;
  if (varying || signed) {
    part.addRecord(Plan.Layers, Layer.Width, {
      [Layer.Factors]: draft.image.list(SignedFactor.Width, signed ? [signed.record] : []),
      [Layer.Thickness]: varying ? addDebyeThickness(part, varying) : 0,
    });
  }
  const held = draft.system.aqueous.solutes.map((species, i) => {
    const { charge } = species;
    const uptake = signed && charge ? signed.part(charge, lnWater) : { logarithm: form(lnWater, [[balance, charge]]) };
    return inLayer(part, { lnArea, balance }, [species, solutes[i]], uptake);
  });
  if (!varying) return held;
  const counts = form([[draft.lnWater, 1 / draft.layout.settings.waterMolarMass]]);
  return [...held, { logarithm: form(lnArea, lnWater), counts, part: "sorbed" }];
}

/** The surface model still gives the plane its potential. The layer's makes its solutes carry the same countercharge. */
function exponentials(part: LayerDraft, solutes: readonly Exponential[]): SurfaceExponential[] {
  const { draft, surface, outermost, potential } = part;
  const countercharge = part.countercharge().map((term) => {
    const counts = form(term.counts, [[potential, -(term.counts.get(outermost) ?? 0)]]);
    return { ...term, counts };
  });
  const held = contents(part, solutes);
  draft.equations.slow.push({ row: potential, name: `the charge of the layer of ${surface.name}`, limit: 2 });
  return [...countercharge, ...held];
}

/** A layer of fixed thickness has water of its own. One that follows the Debye length trades it with the free water. */
export const DONNAN: LayerModel = {
  fields: (surface, { debyeLengths }) => (debyeLengths ? [unknownField(waterField(surface), FIRST_GUESS)] : []),
  exponentials,
  water: (surface, { debyeLengths, thickness }, field) =>
    debyeLengths ? Math.exp(field(waterField(surface))) : WATER_DENSITY * thickness,
  ratio(surface, { counterIonsOnly }, field, charge) {
    const unknown = field(potentialField(surface));
    if (!counterIonsOnly || !charge) return Math.exp(charge * unknown);
    return charge * unknown > 0 ? Math.abs(Signed.value(unknown)) ** Math.abs(charge) : 0;
  },
};
