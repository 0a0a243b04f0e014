// Concentrations in the host's units, and the moles that they stand for.
import { InputError } from "../../problem/errors.js";
import type { Component } from "./cells.js";
import type { ReactantUnits, SolutionUnits } from "./settings.js";

/** What a mole of a component counts as: mg, mol or kg. */
function perMole({ name, weight }: Component, units: SolutionUnits): number {
  if (units === "mol/L") return 1;
  if (weight > 0) return units === "mg/L" ? weight * 1000 : weight / 1000;
  const remedy = "Use mol/L, or give it one.";
  throw new InputError("NO_MOLAR_MASS", `"${name}" has no molar mass, so its mass is unknown. ${remedy}`);
}

/** Converts rows of concentrations to moles, in place. `solution` holds each cell's litres, or for kg/kg its kilograms. */
export function toMoles(
  values: Float64Array,
  components: readonly Component[],
  units: SolutionUnits,
  solution: Float64Array,
): void {
  const count = solution.length;
  for (const [c, component] of components.entries()) {
    const factor = 1 / perMole(component, units);
    for (let cell = 0, at = c * count; cell < count; cell++, at++) values[at] *= factor * solution[cell];
  }
}

/** The reverse of `toMoles`. */
export function toConcentrations(
  values: Float64Array,
  components: readonly Component[],
  units: SolutionUnits,
  solution: Float64Array,
): void {
  const count = solution.length;
  for (const [c, component] of components.entries()) {
    const factor = perMole(component, units);
    for (let cell = 0, at = c * count; cell < count; cell++, at++) values[at] *= factor / solution[cell];
  }
}

/** What concentrations are per: the litres of each solution, or for kg/kg its kilograms. */
export function extentOf(units: SolutionUnits, volume: Float64Array, density: () => Float64Array): Float64Array {
  if (units !== "kg/kg") return volume;
  const densities = density();
  return volume.map((litres, cell) => litres * densities[cell]);
}

/** The litres of cell, of water or of rock in a representative volume. */
export function reactantExtent(units: ReactantUnits, porosity: number, representativeVolume: number): number {
  return representativeVolume * (units === "cell" ? 1 : units === "water" ? porosity : Math.max(0, 1 - porosity));
}
