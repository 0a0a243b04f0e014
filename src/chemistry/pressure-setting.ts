// Whether a problem's nodes have a pressure, and that of each of its waters.
import type { NodeSettings } from "../compile/fields.js";
import { WATER } from "../problem/input/water.js";
import type { Problem, WaterSpec } from "../problem/problem.js";
import { NEGLIGIBLE_PRESSURE } from "../results/pressure.js";
import { isSteam } from "../state/boiling.js";
import type { ResolvedSystem } from "../system/types.js";

type Gases = readonly { name: string; pressure: number }[];

function gasesOf({ constraints }: WaterSpec): Gases {
  return constraints.flatMap(({ kind, phase = "", value = 0 }) =>
    kind === "eqgas" ? { name: phase, pressure: value } : [],
  );
}

/** Steam does not count: above 100 °C, constants are given at the vapour pressure of water. */
function dryPressure(system: ResolvedSystem, gases: Gases): number {
  const steam = system.gases.filter((gas) => isSteam(system, gas)).map(({ name }) => name.toLowerCase());
  return gases.reduce((sum, { name, pressure }) => sum + (steam.includes(name.toLowerCase()) ? 0 : pressure), 0);
}

/** Pressure acts where a problem states one or holds a gas at a high one, if its solutes have molar volumes. */
export function pressureSetting(problem: Problem, system: ResolvedSystem): NodeSettings["pressure"] {
  const { waters, paths = [], gasSets = [] } = problem;
  const stated =
    waters.some(({ pressure }) => pressure !== undefined) ||
    paths.some(({ actions }) => actions.some(({ type }) => type === "compress"));
  if (!system.aqueous.solutes.some(({ volume }) => volume)) return stated ? "kept" : undefined;
  const ofGases = [
    ...gasSets.map(({ pressure, gases }) => pressure ?? dryPressure(system, gases)),
    ...waters.map((water) => dryPressure(system, gasesOf(water))),
  ];
  return stated || ofGases.some((atm) => atm > NEGLIGIBLE_PRESSURE) ? "acting" : undefined;
}

/** atm. A water that states none takes the first that is stated. It is under at least the gases that constrain it. */
export function pressureOf(water: WaterSpec, { waters }: Problem): number {
  const stating = [water, ...waters].find(({ pressure }) => pressure !== undefined) ?? water;
  return Math.max(
    WATER.value(stating, "pressure"),
    gasesOf(water).reduce((sum, { pressure }) => sum + pressure, 0),
  );
}
