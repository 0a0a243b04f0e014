// The Donnan layer of PHREEQC's CD-MUSIC. Its potential is minus that at which the layer would balance a surface of the
// opposite potential, whose charge is Gouy and Chapman's. In a symmetric electrolyte that is the usual Donnan layer. In
// any other, the layer and the planes still balance, but their charge is not Gouy and Chapman's.
import type { Surface } from "../../system/types.js";
import { form } from "../image.js";
import { DONNAN } from "./donnan.js";
import { fieldRow, type LayerModel, unknownField } from "./layer-parts.js";
import type { SurfaceExponential } from "./surface-model.js";

/** The shift of the plane's potential at which Gouy and Chapman's charge is that of the layer's solutes. */
const shiftField = ({ name }: Surface): string => `countercharge_shift:${name}`;

export const MIRRORED_DONNAN: LayerModel = {
  ...DONNAN,
  fields: (surface, ...rest) => [...DONNAN.fields(surface, ...rest), unknownField(shiftField(surface))],
  exponentials(part, solutes) {
    const { draft, surface, outermost, potential } = part;
    const shift = fieldRow(draft, shiftField(surface));
    const halves = part.countercharge().flatMap((half): SurfaceExponential[] => {
      const charge = half.counts.get(outermost) ?? 0;
      const shifted = form([[shift, -charge]]);
      return [
        { ...half, logarithm: form(half.logarithm, shifted), counts: form(half.counts, shifted) },
        { ...half, counts: form([[potential, -charge]]), ownMoleBalance: true },
      ];
    });
    const usual = DONNAN.exponentials({ ...part, countercharge: () => [] }, solutes);
    const held = usual.flatMap((term): SurfaceExponential[] => {
      const charge = term.counts.get(potential);
      if (!charge) return [term];
      const counts = form([[potential, -charge]]);
      return [
        { ...term, counts: form(term.counts, counts, [[shift, charge]]) },
        { ...term, logarithm: form(term.logarithm, counts, counts), counts, part: "other", ownMoleBalance: true },
      ];
    });
    draft.equations.slow.push({ row: shift, name: `the countercharge of ${surface.name}`, limit: 2 });
    return [...halves, ...held];
  },
};
