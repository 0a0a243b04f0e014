// SIT with constant coefficients. The activity of water comes from integrating Gibbs-Duhem along a dilution.
import { atTemperature, type Thermo, WATER_MOLAR_MASS } from "./thermo.js";

const INTERVALS = 200;

export function sitActivities(thermo: Thermo, molality: readonly number[], kelvin: number, aphi: number) {
  const solutes = thermo.ofKind("solute");
  const sum = (weight: (solute: (typeof solutes)[number]) => number) =>
    solutes.reduce((total, solute) => total + weight(solute) * molality[solute.index], 0);
  const strength = sum(({ charge }) => charge ** 2 / 2);
  const debye = (root: number) => (-3 * aphi * root) / (1 + 1.5 * root);
  const shortRange = thermo.substances.map(() => 0);
  for (const { first, second, value, series } of thermo.spec.aqueous.sit ?? []) {
    const [i, k] = [thermo.get(first).index, thermo.get(second).index];
    const epsilon = Math.LN10 * atTemperature(value ?? series, kelvin);
    shortRange[i] += epsilon * molality[k];
    shortRange[k] += epsilon * molality[i];
  }
  // ∫ 2 I dD = 2 I D − ∫ 4 D √I d√I, by Simpson's rule.
  const step = Math.sqrt(strength) / INTERVALS;
  let longRange = 2 * strength * debye(Math.sqrt(strength));
  for (let k = 1; k <= INTERVALS; k++)
    longRange -= ((k === INTERVALS ? 1 : k % 2 ? 4 : 2) * step * 4 * debye(k * step) * k * step) / 3;
  return {
    lnGamma: thermo.substances.map(({ kind, charge }, i) =>
      kind === "solute" ? charge ** 2 * debye(Math.sqrt(strength)) + shortRange[i] : 0,
    ),
    waterActivity: Math.exp(-WATER_MOLAR_MASS * (sum(({ index }) => 1 + shortRange[index] / 2) + longRange)),
  };
}
