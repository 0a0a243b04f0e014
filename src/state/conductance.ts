// The specific conductance of a solution, from the diffusion coefficients of its ions. A database uses one of two laws:
// the exponential one of Appelo (2017), Cem. Concr. Res. 101, 102, or Debye and Onsager's as PHREEQC 3.8 extends it.
import { VACUUM_PERMITTIVITY } from "../../assembly/constants.js";
import { AVOGADRO, FARADAY, GAS_CONSTANT, STANDARD_TEMPERATURE, ZERO_CELSIUS } from "../problem/constants.js";
import { type Dissolved, type Electrolyte, meanIon, power, specificVolume } from "./electrolyte.js";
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

const NO_CONDUCTION: Conduction = { conductance: 0, diffusivity: 0 };

/** The places of an ion's parameters of conductance. */
const [A, A2, VISCOSITY_EXPONENT, A3] = [0, 1, 2, 3];

/** 0 if it is not given. */
function parameter(ion: Dissolved | undefined, place: number): number {
  const parameters = ion?.diffusivity?.conductance;
  return parameters && place < parameters.length ? parameters[place] : 0;
}

/** What is left of an ion's mobility at this ionic strength. Parameters of 0 stand for the paper's general values. */
function exponentialFactor(ion: Dissolved, { water, ionicStrength, hasViscosity }: Electrolyte, drag: number): number {
  const exponent = parameter(ion, VISCOSITY_EXPONENT);
  const root = Math.sqrt(ionicStrength);
  const damping = 1 + power(ionicStrength, parameter(ion, A3) || (exponent && hasViscosity ? 0 : 0.75));
  const ka = (water.debyeB * (parameter(ion, A2) || 4.73) * root) / damping;
  const slope = (parameter(ion, A) || 1.6) * water.debyeA * Math.abs(ion.charge);
  return power(drag, exponent) * Math.exp((-slope * root) / (1 + ka));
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

  constructor(private readonly electrolyte: Electrolyte) {
    const { celsius, ionicStrength, water, solutes } = electrolyte;
    const { valence: z1, tracer: d1 } = meanIon(solutes, 1);
    const { valence: z2, tracer: d2 } = meanIon(solutes, -1);
    const mobility1 = z1 * d1;
    const mobility2 = z2 * d2;
    const q = (z1 * z2 * (mobility1 + mobility2)) / ((z1 + z2) * (z2 * mobility1 + z1 * mobility2));
    const kappa = 1e10 * water.debyeB * Math.sqrt(ionicStrength);
    const coupling = (FARADAY ** 2 * kappa) / (6 * Math.PI * AVOGADRO);
    const thermal = VACUUM_PERMITTIVITY * water.permittivity * GAS_CONSTANT * (celsius + ZERO_CELSIUS);
    this.relaxation = (z1 * z2 * coupling * q) / (2 * thermal * (1 + Math.sqrt(q)));
    this.electrophoresis = coupling / water.viscosity;
    this.shares = [z1, z2].map((valence) => valence / (3 * valence - 2));
    this.cationValence = z1;
    this.volume = specificVolume(electrolyte);
  }

  /** κa. The ion's size grows with its apparent volume, and an anion's depends on the cations' charge. */
  private screening(ion: Dissolved): number {
    const { water, ionicStrength } = this.electrolyte;
    const shift = ion.charge < -0.5 ? -0.126 * ion.charge * (this.cationValence - 1) : 0;
    const size = (parameter(ion, A) || 3.5) - shift;
    const exponent = parameter(ion, A2) + shift;
    if (parameter(ion, A3) < 0) return water.debyeB * size * power(ionicStrength, exponent);
    const swelling = 1 + ion.volume - ion.diluteVolume;
    const growth = ion.isProton
      ? power(1 + ionicStrength, exponent)
      : swelling > 0
        ? Math.max(1, power(swelling, exponent))
        : 1;
    return water.debyeB * size * growth * Math.sqrt(ionicStrength);
  }

  conduction(ion: Dissolved, drag: number): Conduction {
    const { tracer } = ion;
    const valence = Math.abs(ion.charge);
    const limiting = NERNST_EINSTEIN * valence * tracer;
    const shield = 1 + this.screening(ion);
    const atmosphere = (limiting - (this.electrophoresis * valence) / shield) * (1 - this.relaxation / shield ** 2);
    const equivalent = (atmosphere * power(drag, parameter(ion, VISCOSITY_EXPONENT))) / this.volume ** 2;
    const equivalents = ion.molality * valence ** 2 * this.shares[ion.charge > 0 ? 0 : 1];
    return { conductance: MICROSIEMENS * equivalents * equivalent, diffusivity: (tracer * equivalent) / limiting };
  }
}

/** In the order of the solutes. One without a diffusion coefficient conducts nothing. */
export function conductionOf(electrolyte: Electrolyte, viscosity: Viscosity): Conduction[] {
  const { solutes } = electrolyte;
  const drag = viscosity.water / viscosity.solution;
  const proton = solutes.find(({ isProton }) => isProton);
  const onsager = parameter(proton, A3) > ONSAGER_FLAG && new DebyeOnsager(electrolyte);
  return solutes.map((solute) => {
    const free = solute.tracer;
    if (!free) return NO_CONDUCTION;
    if (!solute.charge) return { conductance: 0, diffusivity: free };
    // A small a3 is an exponent of the exponential law, which such an ion keeps.
    const a3 = parameter(solute, A3);
    if (onsager && !(a3 && a3 > -5.01 && a3 < 4.99)) return onsager.conduction(solute, drag);
    const diffusivity = free * exponentialFactor(solute, electrolyte, drag);
    return {
      conductance: MICROSIEMENS * NERNST_EINSTEIN * solute.molality * solute.charge ** 2 * diffusivity,
      diffusivity,
    };
  });
}
