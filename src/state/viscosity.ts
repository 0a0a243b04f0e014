// The viscosity of a solution, by the extended Jones-Dole equation of Appelo and Parkhurst (PHREEQC 3.8):
//   η = η₀ (1 + f Σ (B m + D m n)) + A √c
import { ZERO_CELSIUS } from "../problem/constants.js";
import type { JonesDole } from "../problem/input/solute-transport.js";
import { type Dissolved, type Electrolyte, type JonesDoleTerms, meanIon, power } from "./electrolyte.js";

/** °C. The parameters were fitted up to here, and a hotter solution has the viscosity of pure water. */
export const HOTTEST_JONES_DOLE = 200;
/** mol/kgw. A solute below this takes no part. */
const TRACE = 1e-9;
/** A D term more negative than this lies outside its fit, and is left out. */
const LEAST_D_TERM = -1e-5;
/** Falkenhagen and Dole's constant, for A in Pa s (kgw/eq)^½ from T in K and diffusion coefficients in m²/s. */
const FALKENHAGEN = 4.3787e-17;

export interface Viscosity {
  /** Pa s. */
  readonly solution: number;
  readonly water: number;
  /** Each solute's B and D terms, in the order of the solutes. */
  readonly terms: readonly number[];
}

export function jonesDoleAt(parameters: JonesDole, celsius: number): JonesDoleTerms {
  const { b0 = 0, b1 = 0, b2 = 0, d1 = 0, d2 = 0, d3 = 0, volumeFactor = 0 } = parameters;
  return { b: b0 + b1 * Math.exp(-b2 * celsius), d: d1 && d1 * Math.exp(-d2 * celsius), d3, volumeFactor };
}

/** B m + D m n. In n, the d3-th powers of the ionic strength and of the solute's own part in it are averaged. */
function soluteTerm({ charge, molality, viscosity }: Dissolved, ionicStrength: number): number {
  if (!viscosity || molality < TRACE) return 0;
  const { b, d, d3 } = viscosity;
  const own = charge ? (molality * (charge * charge + Math.abs(charge))) / 2 : ionicStrength;
  const weight = d3 >= 1 ? 1 + ionicStrength / (3 * d3) : d3 > 0.4 ? 1 - 0.8 / d3 : 0;
  const dTerm = d && (d * molality * (weight * power(ionicStrength, d3) + power(own, d3))) / (weight + 1);
  return b * molality + (dTerm < LEAST_D_TERM ? 0 : dTerm);
}

/** A √c in Pa s, the drag of the ions' atmospheres: Falkenhagen and Dole's law for the salt of the mean ions. */
function electrostaticTerm({ celsius, water, solutes }: Electrolyte): number {
  const { equivalents: cations, valence: z1, harmonicTracer: d1 } = meanIon(solutes, 1, TRACE);
  const { equivalents: anions, valence: z2, harmonicTracer: d2 } = meanIon(solutes, -1, TRACE);
  if (!(cations > 0 && anions > 0)) return 0;
  const asymmetry = (d1 - d2) / (Math.sqrt(z1 * d1 + z2 * d2) + Math.sqrt((z1 + z2) * (d1 + d2)));
  const psi = (z2 * d1 + z1 * d2) / 4 - z1 * z2 * asymmetry ** 2;
  const screening = Math.sqrt((water.permittivity * (z1 + z2)) / Math.max(z1, z2));
  const a = (FALKENHAGEN * (celsius + ZERO_CELSIUS) ** 1.5 * psi) / (screening * d1 * d2);
  return a * Math.sqrt((cations + anions) / 2);
}

/** f, which is 1 in a chloride solution and falls as the anions and neutral solutes grow larger than chloride. */
function anionFactor({ solutes, chlorideVolume, ionicStrength }: Electrolyte): number {
  let moles = 0;
  let weighted = 0;
  for (const { molality, charge, volume, viscosity, tracer, isChloride } of solutes) {
    const weight = isChloride ? 1 : (viscosity?.volumeFactor ?? 0);
    if (!weight || molality < TRACE || charge > 0 || (charge && !tracer)) continue;
    moles += molality;
    weighted += molality * weight * volume;
  }
  const volume = moles && weighted / moles;
  if (!chlorideVolume || Math.abs(volume - chlorideVolume) <= 1e-12 * Math.abs(volume)) return 1;
  // In very hot water the volume of chloride passes through zero, and is no measure.
  return 2 - (chlorideVolume >= 1 ? volume / chlorideVolume : volume * ionicStrength);
}

export function viscosityOf(electrolyte: Electrolyte): Viscosity {
  const { celsius, solutes, hasViscosity } = electrolyte;
  const water = electrolyte.water.viscosity;
  if (!hasViscosity || celsius > HOTTEST_JONES_DOLE) return { solution: water, water, terms: solutes.map(() => 0) };
  const terms = solutes.map((solute) => soluteTerm(solute, electrolyte.ionicStrength));
  const relative = 1 + anionFactor(electrolyte) * terms.reduce((sum, term) => sum + term, 0);
  const solution = water * relative + electrostaticTerm(electrolyte);
  return { solution: solution < 0 ? water : solution, water, terms };
}
