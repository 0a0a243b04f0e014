// Molar volumes for the check of states under pressure. The slopes by pressure are differences, where the kernel's are exact.
import type { SoluteSpec } from "../../../src/index.js";

const R = 82.05737; // cm³ atm/mol/K
const polynomial = (x: number, ...terms: number[]) => terms.reduce((sum, c, k) => sum + c * x ** k, 0);

export const boiling = (kelvin: number) => Math.exp(11.6702 - 3816.44 / (kelvin - 46.13));

/** g/cm³. */
function density(kelvin: number, atm: number): number {
  const [theta, t, p] = [1 - kelvin / 647.096, kelvin - 273.15, atm - boiling(kelvin)];
  const saturated = [1.99274064, 1.09965342, -0.510839303, -1.75493479, -45.5170352, -6.7469445e5].reduce(
    (sum, b, k) => sum + 322 * b * theta ** ([1, 2, 5, 16, 43, 110][k] / 3),
    322,
  );
  const compression =
    p * polynomial(t, 5.188e-2, -4.1885519e-4, 6.6780748e-6, -3.6648699e-8, 8.3501912e-11) +
    p ** 2 * polynomial(t, -6.0251348e-6, 3.6696407e-7, -9.2056269e-9, 6.7024182e-11, -1.5947241e-13) +
    p ** 3 * polynomial(t, -2.2983596e-9, -4.0133819e-10, 1.2619821e-11, -9.8952363e-14, 2.3363281e-16) +
    Math.abs(p) ** 3.5 * polynomial(t, 7.0517647e-11, 6.8566831e-12, -2.282975e-13, 1.8113313e-15, -4.2475324e-18);
  return (saturated + compression) / 1000;
}

function permittivity(kelvin: number, atm: number): number {
  const b = -8032.5 + 4.2142e6 / kelvin + 2.1417 * kelvin;
  const ofPressure = (-2.0525 + 3115.9 / (kelvin - 182.89)) * Math.log((b + 1.01325 * atm) / (b + 1000));
  return 342.79 * Math.exp(polynomial(kelvin, 0, -5.0866e-3, 9.469e-7)) + ofPressure;
}

/** Water and its solutes at one temperature, pressure and ionic strength. */
export function volumesAt(kelvin: number, atm: number, strength: number) {
  const slope = (f: (p: number) => number) => (f(atm + 0.01) - f(atm - 0.01)) / 0.02;
  const b = (p: number) =>
    Math.sqrt((8 * Math.PI * 6.02214076 * 16.71008 * density(kelvin, p)) / (permittivity(kelvin, p) * kelvin));
  /** For natural logarithms. */
  const a = (p: number) => (b(p) * 1.671008e5) / (2 * permittivity(kelvin, p) * kelvin);
  const q = slope((p) => -1 / permittivity(kelvin, p)) / 1.01325;
  const limitingSlope = (-4 / 3) * R * kelvin * slope(a);
  const root = Math.sqrt(strength);
  const volume = ({ name, charge = 0, vm }: SoluteSpec): number => {
    if (name === "H2O") return 18.01534 / density(kelvin, atm);
    if (!vm?.[0]) return 0;
    const [a1, a2 = 0, a3 = 0, a4 = 0, omega = 0, size = 0, i1 = 0, i2 = 0, i3 = 0, power = 1] = vm;
    const [psi, theta] = [2600 + 1.01325 * atm, kelvin - 228];
    const dilute = 41.84004 * (a1 / 10 + (100 * a2) / psi + a3 / theta + (1e4 * a4) / psi / theta - 1e5 * omega * q);
    const longRange = (0.5 * charge ** 2 * limitingSlope * root) / (1 + size * b(atm) * root);
    return dilute + (charge ? longRange + (i1 + i2 / theta + i3 * theta) * strength ** power : 0);
  };
  return { volume, debyeA: a(atm), debyeB: b(atm), work: (atm - 1) / (R * kelvin) };
}
