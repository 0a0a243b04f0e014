// Activity coefficients and water activity from molalities alone.
import type { GammaLaw, SoluteSpec, SystemSpec } from "../../../src/index.js";
import { pitzerActivities } from "./pitzer.js";
import { sitActivities } from "./sit.js";
import type { Thermo } from "./thermo.js";

export interface Solvent {
  a: number;
  b: number;
  bdot: number;
  aphi: number;
  permittivity: number;
}

const polynomial = (x: number, ...coefficients: number[]) => coefficients.reduceRight((sum, c) => sum * x + c, 0);

/** From 0 to 100 °C: Bradley and Pitzer's permittivity and Kell's density, or CHEPROO's polynomials. */
export function solventAt(kelvin: number, conventions: SystemSpec["conventions"]): Solvent {
  const t = kelvin - 273.15;
  const d = -8032.5 + 4.2142e6 / kelvin + 2.1417 * kelvin;
  const permittivity =
    342.79 * Math.exp(-5.0866e-3 * kelvin + 9.469e-7 * kelvin ** 2) +
    (-2.0525 + 3115.9 / (kelvin - 182.89)) * Math.log((d + 1.01325) / (d + 1000));
  const density =
    polynomial(t, 999.83952, 16.945176, -7.9870401e-3, -46.170461e-6, 105.56302e-9, -280.54253e-12) /
    (1 + 16.87985e-3 * t);
  const length = 1.671008e-3 / (permittivity * kelvin);
  const kappa = Math.sqrt((8 * Math.PI * 6.02214076e23 * length * density) / 1e6);
  const shared = { aphi: (kappa * length) / 6, permittivity };
  if (conventions === "phreeqc") return { ...shared, a: (kappa * length) / (2 * Math.LN10), b: kappa / 1e8, bdot: 0 };
  return {
    ...shared,
    a: polynomial(t, 0.49103, 5.808571429e-4, 5.527142857e-6, -4.857142857e-9),
    b: polynomial(t, 0.3247, 1.309285714e-4, 5.502380952e-7, -1.095238095e-9),
    bdot: polynomial(t, 0.0174, 1.509047619e-3, -2.605904762e-5, 1.382857143e-7),
  };
}

export function lnGamma(law: GammaLaw | undefined, charge: number, strength: number, solvent: Solvent): number {
  const root = Math.sqrt(strength);
  const limiting = -Math.LN10 * solvent.a * charge ** 2;
  if (law?.law === "davies") return limiting * (root / (1 + root) - 0.3 * strength);
  if (law?.law !== "debye-huckel") return 0;
  return (
    (limiting * root) / (1 + solvent.b * law.size * root) +
    Math.LN10 * (law.b === "bdot" ? solvent.bdot : law.b) * strength
  );
}

function lawOf({ gamma, ionSize: size = 0, bdot = 0 }: SoluteSpec, model: string): GammaLaw | undefined {
  if (gamma || model === "ideal") return gamma;
  return model === "davies" ? { law: "davies" } : { law: "debye-huckel", size, b: model === "dhext" ? "bdot" : bdot };
}

export interface Activities {
  strength: number;
  solvent: Solvent;
  /** By substance; 0 for all but solutes. */
  lnGamma: number[];
  waterActivity: number;
}

/** `molality` is by substance, and 0 for the solvent and the electron. Unless `scaled`, MacInnes is left out. */
export function activitiesOf(thermo: Thermo, molality: readonly number[], kelvin: number, scaled = true): Activities {
  const { aqueous, conventions } = thermo.spec;
  const solvent = solventAt(kelvin, conventions);
  let [strength, sum] = [0, 0];
  for (let i = 0; i < aqueous.species.length; i++) {
    strength += (thermo.substances[i].charge ** 2 * molality[i]) / 2;
    sum += molality[i];
  }
  if (aqueous.pitzer) {
    const scale = aqueous.pitzer.aphi ? aqueous.pitzer.aphi / solventAt(298.15, conventions).aphi : 1;
    return { strength, solvent, ...pitzerActivities(thermo, molality, kelvin, solvent.aphi * scale, scaled) };
  }
  if (aqueous.model === "sit") return { strength, solvent, ...sitActivities(thermo, molality, kelvin, solvent.aphi) };
  const slope = aqueous.model === "ideal" ? 0 : conventions === "phreeqc" ? 0.017 : 0.018;
  const lnGammas = thermo.substances.map(({ kind, charge }, i) =>
    kind === "solute" ? lnGamma(lawOf(aqueous.species[i], aqueous.model), charge, strength, solvent) : 0,
  );
  return { strength, solvent, lnGamma: lnGammas, waterActivity: 1 - slope * sum };
}
