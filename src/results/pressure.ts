// The pressures at which the models hold: above that at which water boils, and within the reach of the molar volumes.
import type { StateLayout } from "../compile/state-layout.js";
import { ATMOSPHERE, GAS_CONSTANT } from "../problem/constants.js";
import {
  atm,
  boilingPressure,
  boilingWords,
  dewPressure,
  hasSteam,
  isSteam,
  VAPOUR_TOLERANCE,
} from "../state/boiling.js";
import { vapourPressure } from "../state/liquid.js";
import type { Sample } from "./warnings.js";

/** atm. At 25 °C, this much changes log K by 0.01 in a reaction whose volume changes by 60 cm³/mol, as calcite's does. */
export const NEGLIGIBLE_PRESSURE = 10;
/** atm. The molar volumes and the density of water were fitted up to here. */
const HIGHEST_FITTED = 1000;

/** A vapour is said to be supersaturated from this multiple of `dewPressure`, which is no more exact than that. */
const SUPERSATURATED = 1.04;
/** Peng and Robinson's P v / R T at the critical point. */
const CRITICAL_COMPRESSIBILITY = 0.3074;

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
function ignoredPressureWarnings(layout: StateLayout, sample: Sample, fields: Fields): string[] {
  const { system, gasPressure, reservoirPressures } = layout;
  const isDry = (g: number): boolean => !isSteam(system, system.gases[g]);
  const held = [...reservoirPressures.filter((_, g) => isDry(g)), ...(layout.gas.spaces ? [gasPressure] : [])];
  const stated = layout.pressure < 0 ? 0 : largestSum([fields(layout.pressure)]);
  const imposed = Math.max(stated, largestSum(held.map(fields)));
  const columns = system.gases.flatMap(({ name }, g) => (isDry(g) ? [`pressure:${name}`] : []));
  const reached = imposed > NEGLIGIBLE_PRESSURE ? imposed : largestSum(sample(columns));
  if (!(reached > NEGLIGIBLE_PRESSURE * (1 + 1e-6))) return [];
  const subject =
    reached === stated ? "The pressure" : reached === imposed ? "The gas pressure" : "The fugacity of the gases";
  const doubt = `above some ${NEGLIGIBLE_PRESSURE} atm, gases come out too soluble, and most minerals not soluble enough`;
  const remedy = system.aqueous.solutes.some(({ volume }) => volume)
    ? "Give a water a pressure, so that pressure acts."
    : "Use a database that gives its solutes molar volumes.";
  return [`${subject} reaches ${atm(reached)}, but log K has no pressure term: ${doubt}. ${remedy}`];
}

function volumeWarnings({ system }: StateLayout, sample: Sample): string[] {
  const reached = largestSum(sample(["total_pressure"]));
  const { solutes, proton } = system.aqueous;
  const lacking = [
    ...solutes.filter((solute) => solute !== proton && !solute.volume && system.components.includes(solute.name)),
    ...system.minerals.filter(({ molarVolume }) => !molarVolume),
  ].map(({ name }) => name);
  const reaches = `The pressure reaches ${atm(reached)}`;
  return [
    ...(reached > HIGHEST_FITTED * (1 + 1e-6)
      ? [`${reaches}, but molar volumes hold only to ${atm(HIGHEST_FITTED)}.`]
      : []),
    ...(reached > NEGLIGIBLE_PRESSURE && lacking.length
      ? [
          `${reaches}, but the molar volumes of ${lacking.join(", ")} are unknown and taken as 0, which misplaces their equilibria.`,
        ]
      : []),
  ];
}

/** A rigid space keeps a vapour past its dew point. Beyond the critical density, the fluid is a liquid. */
function supersaturationWarnings({ system, gasVolume, gases }: StateLayout, sample: Sample, fields: Fields): string[] {
  if (!gases.length) return [];
  const [celsius, pressures] = sample(["temp", "total_pressure"]);
  const [volumes, ...moles] = [gasVolume, ...gases].map(fields);
  return system.gases.flatMap((gas, g) => {
    const { critical } = gas;
    if (!critical || isSteam(system, gas)) return [];
    const densest = (ATMOSPHERE * critical.pressure) / (CRITICAL_COMPRESSIBILITY * GAS_CONSTANT * critical.temperature);
    for (let k = 0; k < volumes.length; k++) {
      const all = moles.reduce((sum, own) => sum + own[k], 0);
      const [partial, dew] = [(pressures[k] * moles[g][k]) / all, dewPressure(critical, celsius[k])];
      if (!(all < densest * volumes[k] && partial > SUPERSATURATED * dew)) continue;
      const cause = `${gas.name} stays a vapour at ${atm(partial)} in its rigid space, though it condenses at about ${atm(dew)}.`;
      return [`${cause} With the liquid, less of it would dissolve. A bubble or a reservoir takes the stable state.`];
    }
    return [];
  });
}

/** At a few atm of a closed gas, they change the fugacity of steam by a percent. */
function pairWarnings({ system, gas }: StateLayout, sample: Sample): string[] {
  if (!gas.spaces || !system.gases.some(({ pairs }) => pairs?.some(Boolean))) return [];
  if (!(largestSum(sample(system.gases.map(({ name }) => `pressure:${name}`))) > 2)) return [];
  return ["The gases' binary parameters are not used, because pressure does not act in this problem."];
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
  const own =
    layout.settings.pressure === "acting"
      ? [...volumeWarnings(layout, sample), ...supersaturationWarnings(layout, sample, fields)]
      : [...ignoredPressureWarnings(layout, sample, fields), ...pairWarnings(layout, sample)];
  return [...own, ...boilingWarnings(layout, sample, fields)];
}
