// The fields that the surface and activity models of a system add to its nodes.
import type { ResolvedSystem, Surface } from "../system/types.js";
import type { FieldDeclaration } from "./fields.js";

const PLANES = { cexch: 0, none: 0, cc: 1, dl: 1, tl: 3 } as const;
const CAPACITORS = { cexch: 0, none: 0, cc: 1, dl: 0, tl: 2 } as const;

export interface SurfaceFields<Field = number> {
  readonly area: Field;
  readonly capacitances: readonly Field[];
  /** −Fψ/RT of each plane, from the inside. */
  readonly potentials: readonly Field[];
}

/** A surface without electrostatics has no fields of its own. */
export function surfaceFields({ name, model }: Surface): SurfaceFields<FieldDeclaration> | undefined {
  if (!PLANES[model]) return undefined;
  return {
    area: { name: `surface_area:${name}`, unit: "m²", section: "conditions", kind: "extensive" },
    capacitances: ["inner", "outer"].slice(0, CAPACITORS[model]).map((which) => ({
      name: `${which}_capacitance:${name}`,
      unit: "F/m²",
      section: "conditions",
      kind: "intensive",
    })),
    potentials: Array.from({ length: PLANES[model] }, (_, k) => ({
      name: `potential_${k}:${name}`,
      unit: "",
      section: "unknowns",
      kind: "guess",
    })),
  };
}

/** Pitzer's model makes each solute's ln γ an unknown. */
export function lnGammaFields({ aqueous }: ResolvedSystem): FieldDeclaration[] {
  return (aqueous.pitzer ? aqueous.solutes : []).map(({ name }) => ({
    name: `ln_gamma:${name}`,
    unit: "",
    section: "activityUnknowns",
    kind: "guess",
  }));
}

/** Each field goes to the end of its section. `layout.indexOf(name)` finds it there. */
export function modelFields(system: ResolvedSystem): FieldDeclaration[] {
  const surfaces = system.surfaces.flatMap((surface) => surfaceFields(surface) ?? []);
  return [
    ...surfaces.flatMap(({ area, capacitances, potentials }) => [area, ...capacitances, ...potentials]),
    ...lnGammaFields(system),
  ];
}
