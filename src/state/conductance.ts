// The specific conductance of a solution, from the diffusion coefficients of its ions. A database uses one of two laws:
// the exponential one of Appelo (2017), Cem. Concr. Res. 101, 102, or Debye and Onsager's as PHREEQC 3.8 extends it.
import { VACUUM_PERMITTIVITY } from "../../assembly/constants.js";
import { AVOGADRO, FARADAY, GAS_CONSTANT, STANDARD_TEMPERATURE, ZERO_CELSIUS } from "../problem/constants.js";
import { relativeFluidity, tracerDiffusivity } from "./diffusivity.js";
import { type Dissolved, type Electrolyte, meanIons, specificVolume } from "./electrolyte.js";
import type { Viscosity } from "./viscosity.js";

/** Nernst and Einstein's F²/RT, from m²/s to S m²/mol. The diffusion coefficients' temperature terms assume 25 °C here. */
const NERNST_EINSTEIN = FARADAY ** 2 / (GAS_CONSTANT * STANDARD_TEMPERATURE);
/** From S m²/mol times mol/L to µS/cm. */
const MICROSIEMENS = 1e7;
/** A database asks for Debye and Onsager's law by giving H⁺ an a3 above this. */
const ONSAGER_FLAG = 24;

export interface Conduction {
  /** The solute's part in the specific conductance, in µS/cm. */
  readonly conductance: number;
  /** m²/s: its diffusion coefficient, slowed as its conductance is. */
  readonly diffusivity: number;
}

const isProton = ({ name }: Dissolved): boolean => name.toLowerCase() === "h+";

/** What is left of an ion's mobility at this ionic strength. Parameters of 0 stand for the paper's general values. */
function exponentialFactor(ion: Dissolved, { water, ionicStrength, hasViscosity }: Electrolyte, drag: number): number {
  const [a, a2, exponent = 0, a3] = ion.diffusivity?.conductance ?? [];
  const root = Math.sqrt(ionicStrength);
  const power = a3 || (exponent && hasViscosity ? 0 : 0.75);
  const ka = (water.debyeB * (a2 || 4.73) * root) / (1 + ionicStrength ** power);
  return drag ** exponent * Math.exp((-(a || 1.6) * water.debyeA * Math.abs(ion.charge) * root) / (1 + ka));
}

/** The relaxation and the electrophoresis of the ions' atmospheres, for the salt of the mean cation and anion. */
class DebyeOnsager {
  /** L/kgw. */
  private readonly volume: number;
  private readonly cationValence: number;
  /** For cations and for anions: their equivalents over their Σ m z², with z taken as 1 or 2. */
  private readonly shares: number[];
  /** The relative loss by relaxation, and S m²/eq lost by electrophoresis for each charge, of a point ion. */
  private readonly relaxation: number;
  private readonly electrophoresis: number;

  constructor(
    private readonly electrolyte: Electrolyte,
    waterViscosity: number,
    tracer: (ion: Dissolved) => number,
  ) {
    const { celsius, ionicStrength, water, solutes } = electrolyte;
    const ions = meanIons(solutes);
    const [z1, z2] = ions.map(({ valence }) => valence);
    const [mobility1, mobility2] = ions.map(({ valence, mean }) => valence * mean(tracer));
    const q = (z1 * z2 * (mobility1 + mobility2)) / ((z1 + z2) * (z2 * mobility1 + z1 * mobility2));
    const kappa = 1e10 * water.debyeB * Math.sqrt(ionicStrength);
    const coupling = (FARADAY ** 2 * kappa) / (6 * Math.PI * AVOGADRO);
    const thermal = VACUUM_PERMITTIVITY * water.permittivity * GAS_CONSTANT * (celsius + ZERO_CELSIUS);
    this.relaxation = (z1 * z2 * coupling * q) / (2 * thermal * (1 + Math.sqrt(q)));
    this.electrophoresis = coupling / waterViscosity;
    this.shares = [z1, z2].map((valence) => valence / (3 * valence - 2));
    this.cationValence = z1;
    this.volume = specificVolume(electrolyte);
  }

  /** κa. The ion's size grows with its apparent volume, and an anion's depends on the cations' charge. */
  private screening(ion: Dissolved): number {
    const { water, ionicStrength } = this.electrolyte;
    const [a, a2 = 0, , a3 = 0] = ion.diffusivity?.conductance ?? [];
    const shift = ion.charge < -0.5 ? -0.126 * ion.charge * (this.cationValence - 1) : 0;
    const [size, power] = [(a || 3.5) - shift, a2 + shift];
    if (a3 < 0) return water.debyeB * size * ionicStrength ** power;
    const swelling = 1 + ion.volume - ion.diluteVolume;
    const growth = isProton(ion) ? (1 + ionicStrength) ** power : swelling > 0 ? Math.max(1, swelling ** power) : 1;
    return water.debyeB * size * growth * Math.sqrt(ionicStrength);
  }

  conduction(ion: Dissolved, tracer: number, drag: number): Conduction {
    const valence = Math.abs(ion.charge);
    const limiting = NERNST_EINSTEIN * valence * tracer;
    const shield = 1 + this.screening(ion);
    const atmosphere = (limiting - (this.electrophoresis * valence) / shield) * (1 - this.relaxation / shield ** 2);
    const equivalent = (atmosphere * drag ** (ion.diffusivity?.conductance?.[2] ?? 0)) / this.volume ** 2;
    const equivalents = ion.molality * valence ** 2 * this.shares[ion.charge > 0 ? 0 : 1];
    return { conductance: MICROSIEMENS * equivalents * equivalent, diffusivity: (tracer * equivalent) / limiting };
  }
}

/** In the order of the solutes. One without a diffusion coefficient conducts nothing. */
export function conductionOf(electrolyte: Electrolyte, viscosity: Viscosity): Conduction[] {
  const { celsius, water, solutes } = electrolyte;
  const fluidity = relativeFluidity(celsius, water.density);
  const drag = viscosity.water / viscosity.solution;
  const tracer = ({ diffusivity }: Dissolved): number => tracerDiffusivity(diffusivity, celsius, fluidity);
  const a3 = (ion?: Dissolved): number => ion?.diffusivity?.conductance?.[3] ?? 0;
  const onsager = a3(solutes.find(isProton)) > ONSAGER_FLAG && new DebyeOnsager(electrolyte, viscosity.water, tracer);
  return solutes.map((solute) => {
    const free = tracer(solute);
    if (!solute.charge || !free) return { conductance: 0, diffusivity: free };
    // A small a3 is an exponent of the exponential law, which such an ion keeps.
    const keepsExponential = a3(solute) && a3(solute) > -5.01 && a3(solute) < 4.99;
    if (onsager && !keepsExponential) return onsager.conduction(solute, free, drag);
    const diffusivity = free * exponentialFactor(solute, electrolyte, drag);
    return {
      conductance: MICROSIEMENS * NERNST_EINSTEIN * solute.molality * solute.charge ** 2 * diffusivity,
      diffusivity,
    };
  });
}
