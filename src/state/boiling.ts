// Whether a node's water boils against the gas that it meets.
import type { StateLayout } from "../compile/state-layout.js";
import { ZERO_CELSIUS } from "../problem/constants.js";
import type { ResolvedSystem, Species } from "../system/types.js";
import { vapourPressure } from "./liquid.js";

/** A database's own vapour pressure differs from `vapourPressure` by about this share. */
export const VAPOUR_TOLERANCE = 0.02;

export const atm = (pressure: number): string => `${Number(pressure.toPrecision(3))} atm`;

export function isSteam({ components }: ResolvedSystem, { composition }: Species): boolean {
  return components.every((_, c) => !composition[c]);
}

/** The atm at which a gas condenses, to a few percent (Edmister, 1958). It is infinite above the critical temperature. */
export function dewPressure(
  { temperature, pressure, acentric }: NonNullable<Species["critical"]>,
  celsius: number,
): number {
  const inverse = temperature / (celsius + ZERO_CELSIUS);
  return inverse > 1 ? pressure * 10 ** ((7 / 3) * (1 + acentric) * (1 - inverse)) : Number.POSITIVE_INFINITY;
}

export function boilingWords(celsius: number, pressure: number): string {
  const temperature = `${Number(celsius.toPrecision(4))} °C`;
  return `at ${temperature} the vapour pressure of pure water is ${atm(vapourPressure(celsius))}, and the gas is held at ${atm(pressure)}`;
}

/** The pressure in atm against which water boils: a bubble's, or else that of a reservoir's steam, or else 0. */
export function boilingPressure(
  { system, gas, gasPressure, reservoirPressures }: StateLayout,
  field: (index: number) => number,
): number {
  const steam = reservoirPressures.find((_, g) => isSteam(system, system.gases[g]));
  return (gas.spaces && field(gasPressure)) || (steam === undefined ? 0 : field(steam));
}

export const hasSteam = (system: ResolvedSystem): boolean => system.gases.some((gas) => isSteam(system, gas));

/** Says why a bubble or a reservoir would take all of a node's water as steam, if it would. */
export function boilingCause(layout: StateLayout, state: Float64Array): string | undefined {
  const [pressure, celsius] = [boilingPressure(layout, (field) => state[field]), state[layout.temperature]];
  const boils = hasSteam(layout.system) && pressure > 0 && pressure < vapourPressure(celsius) * (1 + VAPOUR_TOLERANCE);
  return boils ? boilingWords(celsius, pressure) : undefined;
}
