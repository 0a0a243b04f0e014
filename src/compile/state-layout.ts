// The layout of a system's nodes: the fields of the registry, and those that the system's models add.
import { InputError } from "../problem/errors.js";
import type { ResolvedSystem, Surface } from "../system/types.js";
import { FieldLayout, type ModelFields, type SurfaceFields } from "./field-layout.js";
import { type FieldDeclaration, type GasUse, NO_GAS, USUAL_SETTINGS } from "./fields.js";
import { activityModel, surfaceModel } from "./models/registry.js";

/** A surface without electrostatics has no fields of its own. */
function surfaceFields(surface: Surface): SurfaceFields<FieldDeclaration> | undefined {
  const { name, carrier } = surface;
  const { planes, capacitances } = surfaceModel(surface);
  if (!planes) return undefined;
  // The kernel changes an area that a mineral carries, and a node may have that surface without a set.
  const section = carrier ? "amounts" : "conditions";
  const ofSystem = carrier ? [surface.innerCapacitance, surface.outerCapacitance] : [];
  if (ofSystem.slice(0, capacitances).some(Number.isNaN)) {
    const detail = `"${name}" has a carrier, so its capacitances must stand in the chemical system. Give them there.`;
    throw new InputError("MISSING_PROPERTY", detail, carrier?.mineral.at);
  }
  return {
    area: { name: `surface_area:${name}`, unit: "m²", section, kind: "extensive" },
    capacitances: ["inner", "outer"].slice(0, capacitances).map((which) => ({
      name: `${which}_capacitance:${name}`,
      unit: "F/m²",
      section: "conditions",
      kind: "intensive",
    })),
    potentials: Array.from({ length: planes }, (_, k) => ({
      name: `potential_${k}:${name}`,
      unit: "",
      section: "unknowns",
      kind: "guess",
    })),
  };
}

function modelFields(system: ResolvedSystem): ModelFields {
  const surfaces = new Map<Surface, SurfaceFields<FieldDeclaration>>();
  const others = activityModel(system).fields(system);
  for (const surface of system.surfaces) {
    const own = surfaceFields(surface);
    if (!own) continue;
    surfaces.set(surface, own);
    others.push(...(surfaceModel(surface).fields?.(surface, system) ?? []));
  }
  return { surfaces, others };
}

export class StateLayout extends FieldLayout {
  constructor(system: ResolvedSystem, gas: GasUse = NO_GAS, settings = USUAL_SETTINGS) {
    super(system, gas, modelFields(system), settings);
  }
}
