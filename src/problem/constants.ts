export {
  ATMOSPHERE,
  AVOGADRO,
  COLDEST,
  FARADAY,
  GAS_CONSTANT,
  HOTTEST,
  LARGEST_TOTAL,
  STANDARD_TEMPERATURE,
  WATER_MOLAR_MASS,
  ZERO_CELSIUS,
} from "../../assembly/constants.js";

/** kg of water in a m³ of pore space, unless a host gives a density. */
export const WATER_DENSITY = 1000;

/** The least and the greatest pressure that a water or a node may be given, in atm. */
export const PRESSURES = [0.001, 5000] as const;

/** The relative error that a step of kinetics may have by default, and the least and the most that may be asked for. */
export const KINETIC_TOLERANCE = 1e-4;
export const KINETIC_TOLERANCES = [1e-8, 0.01] as const;
