// The gas phases of the cells, as PhreeqcRM's rows: one for each gas that the initial instance has named.
import type { GasPhase } from "../model/entities.js";
import type { PhreeqcCells } from "./phreeqc-cells.js";

/** What a cell reads that has no gas phase, or not that gas. A host writes it to take a gas away. */
const NONE = -1;

const NO_GASES: GasPhase = { fixed: "pressure", pressure: 1, volume: 1, gases: [] };

const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

export type GasQuantity = "moles" | "partialPressure" | "fugacityCoefficient";

export function gasRows({ inventory, state }: PhreeqcCells, quantity: GasQuantity): Float64Array {
  const { gases: names } = inventory;
  const { count } = state.solutions;
  const rows = new Float64Array(names.length * count).fill(NONE);
  for (let cell = 0; cell < count; cell++) {
    const { gas } = state.cell(cell);
    const calculation = gas && quantity === "fugacityCoefficient" ? state.calculation(cell) : undefined;
    const total = gas?.gases.reduce((sum, { moles }) => sum + moles, 0) ?? 0;
    for (const [g, name] of names.entries()) {
      const moles = gas?.gases.find((one) => sameName(one.name, name))?.moles;
      if (!gas || moles === undefined) continue;
      const at = g * count + cell;
      if (quantity === "moles") rows[at] = moles;
      else if (quantity === "partialPressure") rows[at] = total > 0 ? (gas.pressure * moles) / total : 0;
      else rows[at] = calculation?.gas(name)?.fugacityCoefficient ?? 1;
    }
  }
  return rows;
}

/** L. */
export function gasVolumes({ state }: PhreeqcCells): Float64Array {
  return state.solutions.water.map((_, cell) => state.cell(cell).gas?.volume ?? NONE);
}

/** A cell that had no gas phase gets a bubble at 1 atm, and one that is left with no gas has none. */
export function setGasMoles(cells: PhreeqcCells, rows: Float64Array): void {
  const { gases: names } = cells.inventory;
  const { count } = cells.state.solutions;
  cells.changeGases((cell, gas = NO_GASES) => {
    const others = gas.gases.filter((one) => !names.some((name) => sameName(name, one.name)));
    const given = names.map((name, g) => ({ name, moles: rows[g * count + cell] })).filter(({ moles }) => moles >= 0);
    return others.length || given.length ? { ...gas, gases: [...others, ...given] } : undefined;
  });
}

/** Fixes the volume of each gas phase that gets one. */
export function setGasVolumes(cells: PhreeqcCells, litres: Float64Array): void {
  cells.changeGases((cell, gas) =>
    litres[cell] < 0 ? gas : { ...(gas ?? NO_GASES), fixed: "volume", volume: litres[cell] },
  );
}
