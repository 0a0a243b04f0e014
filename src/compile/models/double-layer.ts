// The constant-capacitance, diffuse-layer and triple-layer models. A capacitor adds a term that is linear in −Fψ/RT to
// the balances of charge, and a diffuse layer two exponentials, so the problem stays convex.
import { Plan } from "../../../assembly/layout.js";
import { Capacitor } from "../../../assembly/models/records.js";
import { form, type Row } from "../image.js";
import type { Exponential } from "../species.js";
import type { SurfaceDraft, SurfaceModel } from "./surface-model.js";

/** The two halves of Gouy and Chapman's sinh, beyond the outermost plane. */
export function gouyChapman(
  { fields, potentials, lnDiffuse, logarithm }: SurfaceDraft,
  lnStrength: Row,
): Exponential[] {
  const scale = form(logarithm(fields.area), [
    [lnDiffuse, 1],
    [lnStrength, 0.5],
  ]);
  return [0.5, -0.5].map((half) => {
    const counts = form([[potentials[potentials.length - 1], half]]);
    return { logarithm: form(scale, counts), counts, part: "other" };
  });
}

/** Capacitor k lies between planes k and k + 1, or between the last plane and the solution. */
export function addCapacitors({ draft, fields, potentials, addRecord }: SurfaceDraft): void {
  const { image, equations } = draft;
  for (const [k, capacitance] of fields.capacitances.entries()) {
    const [inner, outer = draft.zero] = potentials.slice(k);
    const [stiffness, charge] = [image.rows(), image.rows()];
    const drop = equations.carry(form([[inner, 1]], [[outer, -1]]), stiffness);
    equations.entry(charge, 1, drop, "other");
    equations.term(stiffness, 1, drop, drop, "other");
    addRecord(Plan.Capacitors, Capacitor.Width, {
      [Capacitor.Area]: draft.field(fields.area),
      [Capacitor.Capacitance]: draft.field(capacitance),
      [Capacitor.Inner]: inner,
      [Capacitor.Outer]: outer,
      [Capacitor.Stiffness]: stiffness,
      [Capacitor.Charge]: charge,
    });
  }
}

export const CONSTANT_CAPACITANCE: SurfaceModel = { planes: 1, capacitances: 1, addEquations: addCapacitors };

export const DIFFUSE_LAYER: SurfaceModel = {
  planes: 1,
  capacitances: 0,
  needsStrength: true,
  exponentials: (part) => gouyChapman(part, part.draft.field(part.draft.layout.lnStrength)),
};

export const TRIPLE_LAYER: SurfaceModel = { ...DIFFUSE_LAYER, planes: 3, capacitances: 2, addEquations: addCapacitors };
