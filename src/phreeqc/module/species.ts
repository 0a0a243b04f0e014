// The dissolved species of the cells, for a host that transports those and not the components.
import type { SpeciesFacts } from "../chemistry/drawn-system.js";
import type { Component } from "./cells.js";

/** The moles of a component in a mole of a species, with water as H and O. */
export function contentOf({ elements, charge }: SpeciesFacts, component: string): number {
  return component === "Charge" ? charge : (elements.get(component) ?? 0);
}

/** Rows of the components' moles, from rows of the species' mol/L and the litres of each cell. */
export function molesOfSpecies(
  species: readonly SpeciesFacts[],
  components: readonly Component[],
  concentrations: Float64Array,
  litres: Float64Array,
): Float64Array {
  const count = litres.length;
  const moles = new Float64Array(components.length * count);
  const withWater = components[0].name === "H2O";
  for (const [s, one] of species.entries()) {
    for (const [c, { name }] of components.entries()) {
      const content = withWater && one.name === "H2O" ? Number(name === "H2O") : contentOf(one, name);
      if (content)
        for (let cell = 0; cell < count; cell++)
          moles[c * count + cell] += content * concentrations[s * count + cell] * litres[cell];
    }
  }
  return moles;
}
