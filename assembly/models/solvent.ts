// The Debye-Hückel constants of water at a temperature and a pressure, by each of the three conventions.
import { COLDEST, STANDARD_TEMPERATURE, ZERO_CELSIUS } from "../constants";
import { DebyeModel, DebyeRow, Plan } from "../layout";
import { count, item, real, setting, size, table } from "../plan";
import {
  BAR_PER_ATM,
  bjerrumLength,
  boilingPressure,
  density,
  fromCritical,
  inverseDebyeLength,
  quartic,
  relativePermittivity,
  saturatedDensity,
  setWater,
  waterPermittivity,
} from "../pressure/water";

/** Set by `setSolvent`: A in (kg/mol)^½, B in (kg/mol)^½/Å, ḃ in kg/mol, Pitzer's Aφ and the relative permittivity. */
export let debyeA: f64 = 0;
export let debyeB: f64 = 0;
export let bdot: f64 = 0;
export let aphi: f64 = 0;
export let permittivity: f64 = 0;

/** What PHREEQC takes for a diffuse layer at every temperature, when A and B come from an LLNL table. */
const TABLE_PERMITTIVITY: f64 = 78.5;

/** The usual pressure, in bar: one atmosphere, or above 100 °C the vapour pressure (Wagner and Pruss, 1993). */
function pressure(kelvin: f64): f64 {
  if (kelvin <= ZERO_CELSIUS + 100) return BAR_PER_ATM;
  const t = fromCritical(kelvin);
  const root = sqrt(t);
  const cube = t * t * t;
  const low = t * (-7.85951783 + 1.84408259 * root);
  const high = cube * (-11.7866497 + 22.6807411 * root - 15.9618719 * t + 1.80122502 * cube * t * root);
  return 220.64 * Math.exp(((low + high) * 647.096) / kelvin);
}

/** In g/cm³: Kell (1975) to 150 °C, and saturated water above. */
function usualDensity(kelvin: f64): f64 {
  const t = kelvin - ZERO_CELSIUS;
  if (t > 150) return saturatedDensity(kelvin);
  const rise = quartic(t, 16.945176, -7.9870401e-3, -46.170461e-6, 105.56302e-9, -280.54253e-12);
  return (999.83952 + t * rise) / (1 + 16.87985e-3 * t) / 1000;
}

/** At `atm`, or if that is 0 at the usual pressure. */
function fromWaterProperties(kelvin: f64, atm: f64): void {
  if (atm > 0) setWater(kelvin, atm);
  permittivity = atm > 0 ? waterPermittivity : relativePermittivity(kelvin, pressure(kelvin));
  const bjerrum = bjerrumLength(kelvin, permittivity);
  const kappa = inverseDebyeLength(bjerrum, atm > 0 ? density : usualDensity(kelvin));
  debyeA = (kappa * bjerrum) / (2 * Math.LN10);
  debyeB = kappa / 1e8;
  bdot = 0;
  aphi = (kappa * bjerrum) / 6;
}

/** CHEPROO's fits to Helgeson and Kirkham (1974). */
function fromPolynomials(t: f64): void {
  if (t <= 100) {
    debyeA = quartic(t, 0.49103, 5.808571429e-4, 5.527142857e-6, -4.857142857e-9, 0);
    debyeB = quartic(t, 0.3247, 1.309285714e-4, 5.502380952e-7, -1.095238095e-9, 0);
    bdot = quartic(t, 0.0174, 1.509047619e-3, -2.605904762e-5, 1.382857143e-7, 0);
  } else {
    debyeA = quartic(t, 0.644, -3.436166667e-3, 4.408833333e-5, -1.691333333e-7, 2.766666667e-10);
    debyeB = quartic(t, 0.3302, -1.65e-5, 1.991666667e-6, -7.4e-9, 1.133333333e-11);
    bdot = quartic(t, 0.109, -1.483333333e-3, 1.173333333e-5, -3.466666667e-8, 2.666666667e-11);
  }
}

function between(low: usize, high: usize, share: f64, slot: DebyeRow): f64 {
  return real(low, slot) + share * (real(high, slot) - real(low, slot));
}

/** Linear between the table's temperatures, and constant beyond them. */
function fromTable(t: f64): void {
  const rows = table(Plan.DebyeTable);
  let upper = min(1, size(rows) - 1);
  while (upper < size(rows) - 1 && real(item(rows, upper, DebyeRow.Width), DebyeRow.Temperature) < t) upper++;
  const low = item(rows, max(upper - 1, 0), DebyeRow.Width);
  const high = item(rows, upper, DebyeRow.Width);
  const span = real(high, DebyeRow.Temperature) - real(low, DebyeRow.Temperature);
  const share = span > 0 ? max(0, min(1, (t - real(low, DebyeRow.Temperature)) / span)) : 0;
  bdot = between(low, high, share, DebyeRow.Bdot);
  if (count(Plan.DebyeModel) === DebyeModel.TableOfBdot) return;
  debyeA = between(low, high, share, DebyeRow.A);
  debyeB = between(low, high, share, DebyeRow.B);
  permittivity = TABLE_PERMITTIVITY;
}

/** `atm` is 0 in a plan in which pressure does not act. Otherwise this calls `setWater`. */
export function setSolvent(celsius: f64, atm: f64): void {
  const kelvin = celsius + ZERO_CELSIUS;
  const model = count(Plan.DebyeModel);
  // Parameters fitted with an Aφ of their own keep it at 25 °C, and follow water's from there.
  let aphiScale: f64 = 1;
  if (setting(Plan.FixedAphi) > 0) {
    fromWaterProperties(STANDARD_TEMPERATURE, min(atm, 1));
    aphiScale = setting(Plan.FixedAphi) / aphi;
  }
  // The polynomials hold at the usual pressure, and change with it as water's own constants do.
  const compressed = model === DebyeModel.Polynomials && atm > 0;
  if (compressed) fromWaterProperties(kelvin, max(1, boilingPressure(kelvin)));
  const usualA = debyeA;
  const usualB = debyeB;
  // Kell's density has a pole at −59 °C, so nodes that may be that cold never use it.
  fromWaterProperties(kelvin, atm === 0 && setting(Plan.Coldest) < COLDEST ? pressure(kelvin) / BAR_PER_ATM : atm);
  aphi *= aphiScale;
  const scaleA = compressed ? debyeA / usualA : 1;
  const scaleB = compressed ? debyeB / usualB : 1;
  if (model === DebyeModel.Polynomials) fromPolynomials(celsius);
  if (model >= DebyeModel.Table) fromTable(celsius);
  debyeA *= scaleA;
  debyeB *= scaleB;
}
