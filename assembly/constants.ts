// Physical constants (CODATA 2018), for the kernel and for TypeScript.

export const ZERO_CELSIUS = 273.15;
/** K. */
export const STANDARD_TEMPERATURE = 298.15;
/** J/mol/K. */
export const GAS_CONSTANT = 8.314462618;
/** C/mol. */
export const FARADAY = 96485.33212;
export const AVOGADRO = 6.02214076e23;
/** F/m. */
export const VACUUM_PERMITTIVITY = 8.8541878128e-12;
/** Pa. */
export const ATMOSPHERE = 101325.0;
/** kg/mol. */
export const WATER_MOLAR_MASS = 0.01801534;
/** The temperatures, in °C, that a node may have. */
export const COLDEST = -25.0;
export const HOTTEST = 350.0;
/** mol/kgw. A larger total is no amount, but a mark such as the 1e30 that flow codes write in an inactive cell. */
export const LARGEST_TOTAL = 1e15;
