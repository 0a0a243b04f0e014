// The pressures at which the models hold: above that at which water boils, and below that at which log K moves.
import type { StateLayout } from "../compile/state-layout.js";
import { atm, boilingPressure, boilingWords, hasSteam, isSteam, VAPOUR_TOLERANCE } from "../state/boiling.js";
import { vapourPressure } from "../state/liquid.js";
import type { Sample } from "./warnings.js";

/** atm. At 25 °C, this much changes log K by 0.01 in a reaction whose volume changes by 60 cm³/mol, as calcite's does. */
const HIGHEST_PRESSURE = 10;

/** The values that a field of the layout has in the states of a sample. */
export type Fields = (field: number) => ArrayLike<number>;

/** The largest sum of the columns in any state. A value that does not exist counts as 0. */
function largestSum(columns: readonly ArrayLike<number>[]): number {
  let largest = 0;
  for (let k = 0; k < (columns[0]?.length ?? 0); k++) {
    let sum = 0;
    for (const column of columns) sum += column[k] || 0;
    largest = Math.max(largest, sum);
  }
  return largest;
}

/** Steam does not count: above 100 °C, constants are given at the vapour pressure of water. */
function highPressureWarnings(layout: StateLayout, sample: Sample, fields: Fields): string[] {
  const { system, gasPressure, reservoirPressures } = layout;
  const isDry = (g: number): boolean => !isSteam(system, system.gases[g]);
  const held = [...reservoirPressures.filter((_, g) => isDry(g)), ...(layout.gas.spaces ? [gasPressure] : [])];
  const imposed = largestSum(held.map(fields));
  const columns = system.gases.flatMap(({ name }, g) => (isDry(g) ? [`pressure:${name}`] : []));
  const reached = imposed > HIGHEST_PRESSURE ? imposed : largestSum(sample(columns));
  if (!(reached > HIGHEST_PRESSURE * (1 + 1e-6))) return [];
  const subject = reached === imposed ? "The gas pressure" : "The fugacity of the gases";
  const doubt = `above some ${HIGHEST_PRESSURE} atm, gases come out too soluble, and most minerals not soluble enough`;
  return [`${subject} reaches ${atm(reached)}, but log K has no pressure term: ${doubt}.`];
}

/** Past its boiling point, water boils down to a brine; or, in a system without steam, it wrongly stays as it is. */
function boilingWarnings(layout: StateLayout, sample: Sample, fields: Fields): string[] {
  if (!layout.gas.spaces && !layout.gas.reservoirs) return [];
  const [celsius, activities] = sample(["temp", "water_activity"]);
  const views: ArrayLike<number>[] = [];
  for (let k = 0; k < celsius.length; k++) {
    const pressure = boilingPressure(layout, (field) => {
      views[field] ??= fields(field);
      return views[field][k];
    });
    const ratio = pressure > 0 ? vapourPressure(celsius[k]) / pressure : 0;
    // Salt may keep a water from boiling where pure water would.
    if (!(ratio > 1 + VAPOUR_TOLERANCE && ratio * (activities[k] || 1) > 1 - 2 * VAPOUR_TOLERANCE)) continue;
    const cause = boilingWords(celsius[k], pressure);
    return hasSteam(layout.system)
      ? [`The water boils: ${cause}. The result is the brine that is left.`]
      : [`The water would boil: ${cause}. It stays liquid only because the system has no H2O(g).`];
  }
  return [];
}

export function pressureWarnings(layout: StateLayout, sample: Sample, fields: Fields): string[] {
  return [...highPressureWarnings(layout, sample, fields), ...boilingWarnings(layout, sample, fields)];
}
