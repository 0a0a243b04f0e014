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
