// The Donnan layer of PHREEQC's CD-MUSIC. Its potential is minus that at which the layer would balance a surface of the
// opposite potential, whose charge is Gouy and Chapman's. In a symmetric electrolyte that is the usual Donnan layer. In
// any other, the layer and the planes still balance, but their charge is not Gouy and Chapman's.
import type { Surface } from "../../system/types.js";
import { form } from "../image.js";
import { DONNAN } from "./donnan.js";
import { gouyChapman } from "./double-layer.js";
import { fieldRow, type LayerModel, unknownField } from "./layer-parts.js";
import type { SurfaceExponential } from "./surface-model.js";

const potentialField = ({ name }: Surface): string => `donnan_potential:${name}`;

export const MIRRORED_DONNAN: LayerModel = {
  ...DONNAN,
  shift: 1,
  fields: (surface, ...rest) => [...DONNAN.fields(surface, ...rest), unknownField(potentialField(surface))],
  contents(part, solutes) {
    const { draft, surface, potentials, balance } = part;
    const row = fieldRow(draft, potentialField(surface));
    draft.equations.slow.push({ row, name: `the Donnan potential of ${surface.name}`, limit: 2 });
    const held = DONNAN.contents({ ...part, balance: row }, solutes).flatMap((term): SurfaceExponential[] => {
      const charge = term.counts.get(row);
      if (!charge) return [term];
      const mirror = { logarithm: form(term.logarithm, [[row, -2 * charge]]), counts: form([[row, -charge]]) };
      return [
        { ...term, counts: form(term.counts, mirror.counts, [[balance, charge]]) },
        { ...term, ...mirror, part: "other", ownMoleBalance: true },
      ];
    });
    const opposite = gouyChapman(part, draft.field(draft.layout.lnStrength)).map((half) => ({
      ...half,
      counts: form([[row, -(half.counts.get(potentials[potentials.length - 1]) ?? 0)]]),
      ownMoleBalance: true,
    }));
    return [...held, ...opposite];
  },
  ratio: (surface, _, field, charge) => Math.exp(charge * field(potentialField(surface))),
};
