// EDL and EDL_SPECIES: the electrical state of a surface, and what its diffuse layer holds.
import { FARADAY } from "../../problem/constants.js";
import type { Calculation, SurfaceState } from "../model/calculation.js";
import { type BuiltinTable, builtin } from "./builtin.js";
import { sum } from "./readings.js";
import { BasicFault } from "./tokens.js";

/** The moles of each solute in a surface's diffuse layer, without its water. */
export function layerSpecies(
  calculation: Calculation,
  { layer }: SurfaceState,
): { name: string; elements: ReadonlyMap<string, number>; moles: number }[] {
  if (!layer) return [];
  return calculation
    .allSpecies()
    .filter(({ kind, name }) => kind === "solute" && name !== "H2O" && name !== "e-")
    .map((one) => ({ name: one.name, elements: one.elements, moles: layer.water * layer.ratio(one) * one.molality }));
}

export function inLayer(calculation: Calculation, surface: SurfaceState, element: string): number {
  return sum(layerSpecies(calculation, surface), ({ elements, moles }) => moles * (elements.get(element) ?? 0));
}

function doubleLayer(calculation: Calculation, quantity: string, name?: string): number {
  const surface = calculation.surfaces().find((surface) => name === undefined || surface.name === name);
  if (!surface) return 0;
  const isCharged = calculation.after.surface?.model !== "none" && surface.area > 0;
  const [, property = quantity, plane] = /^(psi|charge|sigma)([12])$/i.exec(quantity) ?? [];
  const { potential = 0, charge = 0 } = (plane ? surface.planes?.[Number(plane)] : surface) ?? {};
  switch (property.toLowerCase()) {
    case "psi":
      return potential;
    case "charge":
      return charge;
    case "sigma":
      return isCharged ? (charge * FARADAY) / surface.area : 0;
    case "water":
      return surface.layer?.water ?? 0;
    case "viscos_ddl":
      if (surface.layer)
        throw new BasicFault('EDL("viscos_ddl") is not supported. Use VISCOS times the layer\'s factor.');
      return 0;
    default:
      return inLayer(calculation, surface, quantity);
  }
}

export const DOUBLE_LAYER_FUNCTIONS: BuiltinTable = {
  edl: builtin("number", ["string"], ["string"], (c, quantity, name) => doubleLayer(c.calculation, quantity, name)),
  edl_species: builtin(
    "number",
    ["string", "numberOut", "stringsOut", "numbersOut", "numberOut", "numberOut"],
    [],
    ({ calculation, host }, name, setCount, setNames, setMoles, setArea, setThickness) => {
      const surface = calculation.surfaces().find((one) => one.name === name && one.layer);
      const water = { name: "H2O", moles: (surface?.layer?.water ?? 0) / host.catalogue.database.waterMolarMass };
      const items = surface ? [water, ...layerSpecies(calculation, surface)].sort((a, b) => b.moles - a.moles) : [];
      setCount(items.length);
      setNames(items.map((item) => item.name));
      setMoles(items.map(({ moles }) => moles));
      setArea(surface?.area ?? 0);
      setThickness(surface?.layer?.thickness ?? 0);
      return sum(items, ({ moles }) => moles);
    },
  ),
};
