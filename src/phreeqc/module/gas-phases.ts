// The gas phases of the cells, as PhreeqcRM's rows: one for each gas that the initial instance has named.
import type { GasPhase } from "../model/entities.js";
import type { PhreeqcCells } from "./phreeqc-cells.js";

/** What a cell reads that has no gas phase, or not that gas. A host writes it to take a gas away. */
const NONE = -1;

const NO_GASES: GasPhase = { fixed: "pressure", pressure: 1, volume: 1, gases: [] };

const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

export type GasQuantity = "moles" | "partialPressure" | "fugacityCoefficient";

function partialPressures({ gases, pressure }: GasPhase): number[] {
  const total = gases.reduce((sum, { moles }) => sum + moles, 0);
  return gases.map(({ moles }) => (total > 0 ? (pressure * moles) / total : 0));
}

/** Those of the cell's latest calculation, unless its gas has been set since. */
function fugacityCoefficients({ state, instances }: PhreeqcCells, cell: number, gas: GasPhase): number[] {
  const names = gas.gases.map(({ name }) => name);
  const latest = state.calculation(cell);
  const reacted = names.map((name) => latest?.gas(name));
  if (reacted.every((one, g) => one?.moles === gas.gases[g].moles))
    return reacted.map((one) => one?.fugacityCoefficient ?? 1);
  const pressures = partialPressures(gas);
  const { lnFugacities } = instances.workers.context.chemistry.gases.at(
    names,
    state.solutions.temperature[cell],
    pressures,
  );
  return pressures.map((atm, g) => (atm > 0 ? Math.exp(lnFugacities[g]) / atm : 1));
}

export function gasRows(cells: PhreeqcCells, quantity: GasQuantity): Float64Array {
  const { gases: names } = cells.inventory;
  const { count } = cells.state.solutions;
  const rows = new Float64Array(names.length * count).fill(NONE);
  for (let cell = 0; cell < count; cell++) {
    const { gas } = cells.state.cell(cell);
    if (!gas) continue;
    const values =
      quantity === "moles"
        ? gas.gases.map(({ moles }) => moles)
        : quantity === "partialPressure"
          ? partialPressures(gas)
          : fugacityCoefficients(cells, cell, gas);
    for (const [g, name] of names.entries())
      rows[g * count + cell] = values[gas.gases.findIndex((one) => sameName(one.name, name))] ?? NONE;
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
