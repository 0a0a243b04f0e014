export const ZERO_CELSIUS = 273.15;
/** kg/mol. */
export const WATER_MOLAR_MASS = 0.01801534;
/** kg of water in a m³ of pore space, unless a host gives a density. */
export const WATER_DENSITY = 1000;
