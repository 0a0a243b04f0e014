// A speciated solution as the models of density, viscosity and conductance see it, and its volume.
import type { Diffusivity, JonesDole } from "../problem/input/solute-transport.js";

export interface Dissolved {
  readonly name: string;
  readonly charge: number;
  /** mol/kgw. */
  readonly molality: number;
  /** The apparent molar volume in this solution, in cm³/mol; 0 where it is not known. */
  readonly volume: number;
  /** The same at infinite dilution, from which the ion swells. */
  readonly diluteVolume: number;
  readonly diffusivity?: Diffusivity;
  readonly viscosity?: JonesDole;
}

export interface Electrolyte {
  readonly celsius: number;
  /** mol/kgw. */
  readonly ionicStrength: number;
  /** Pure water at this temperature and pressure: kg/m³, the relative permittivity, and A and B as for activities. */
  readonly water: Readonly<Record<"density" | "permittivity" | "debyeA" | "debyeB", number>>;
  readonly solutes: readonly Dissolved[];
  /** cm³/mol of chloride, which is the viscosity's reference whether or not it is present. */
  readonly chlorideVolume: number;
  /** Whether any solute of the database has Jones-Dole parameters. If none has, the viscosity is pure water's. */
  readonly hasViscosity: boolean;
}

export function sumOver(solutes: readonly Dissolved[], perMole: (solute: Dissolved) => number): number {
  let sum = 0;
  for (const solute of solutes) sum += solute.molality * perMole(solute);
  return sum;
}

/** What the volume of a solution depends on. */
interface Bulk {
  readonly water: Pick<Electrolyte["water"], "density">;
  readonly solutes: readonly Pick<Dissolved, "molality" | "volume">[];
}

/** Litres of solution per kg of water: the volume of the pure water, and the apparent volumes of the solutes. */
export function specificVolume({ water, solutes }: Bulk): number {
  let apparent = 0;
  for (const { molality, volume } of solutes) apparent += molality * volume;
  return 1000 / water.density + apparent / 1000;
}

/** All the cations or all the anions, taken as the one ion of a salt. */
export interface MeanIon {
  /** eq/kgw. */
  readonly equivalents: number;
  /** The mean of |z| by moles. */
  readonly valence: number;
  /** The mean of a property by equivalents. */
  mean(property: (ion: Dissolved) => number): number;
}

/** The mean cation and anion of the ions that have a diffusion coefficient. Their means are NaN if there are none. */
export function meanIons(solutes: readonly Dissolved[]): MeanIon[] {
  return [1, -1].map((sign) => {
    const ions = solutes.filter(({ charge, diffusivity }) => sign * charge > 0 && diffusivity?.coefficient);
    const equivalents = sumOver(ions, ({ charge }) => sign * charge);
    return {
      equivalents,
      valence: equivalents / sumOver(ions, () => 1),
      mean: (property) => sumOver(ions, (ion) => sign * ion.charge * property(ion)) / equivalents,
    };
  });
}
