// A speciated solution as the models of density, viscosity and conductance see it, and its volume.
import type { Diffusivity } from "../problem/input/solute-transport.js";

/** A solute's parameters of viscosity, with B and D at the solution's temperature. */
export type JonesDoleTerms = Readonly<Record<"b" | "d" | "d3" | "volumeFactor", number>>;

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
  /** m²/s in pure water at this temperature; 0 without parameters. */
  readonly tracer: number;
  readonly viscosity?: JonesDoleTerms;
  readonly isChloride: boolean;
  readonly isProton: boolean;
}

export interface Electrolyte {
  readonly celsius: number;
  /** mol/kgw. */
  readonly ionicStrength: number;
  /** Pure water at this temperature and pressure: kg/m³, the relative permittivity, A and B as for activities, Pa s. */
  readonly water: Readonly<Record<"density" | "permittivity" | "debyeA" | "debyeB" | "viscosity", number>>;
  readonly solutes: readonly Dissolved[];
  /** cm³/mol of chloride, which is the viscosity's reference whether or not it is present. */
  readonly chlorideVolume: number;
  /** Whether any solute of the database has Jones-Dole parameters. If none has, the viscosity is pure water's. */
  readonly hasViscosity: boolean;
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
  /** m²/s: the arithmetic and the harmonic mean of the tracer diffusion coefficients, by equivalents. */
  readonly tracer: number;
  readonly harmonicTracer: number;
}

/** Of the ions of one sign that have a diffusion coefficient, and at least `least` mol/kgw. Without any, the means are NaN. */
export function meanIon(solutes: readonly Dissolved[], sign: 1 | -1, least: number = 0): MeanIon {
  const sums = { moles: 0, equivalents: 0, tracer: 0, drag: 0 };
  for (const { charge, molality, tracer } of solutes) {
    if (!(sign * charge > 0 && tracer && molality >= least)) continue;
    const equivalents = sign * charge * molality;
    sums.moles += molality;
    sums.equivalents += equivalents;
    sums.tracer += equivalents * tracer;
    sums.drag += equivalents / tracer;
  }
  const { moles, equivalents, tracer, drag } = sums;
  return {
    equivalents,
    valence: equivalents / moles,
    tracer: tracer / equivalents,
    harmonicTracer: equivalents / drag,
  };
}

/** For a base that is not negative. JavaScript's own `**` takes twice as long, and the listing takes several for each ion. */
export function power(base: number, exponent: number): number {
  return exponent === 0 ? 1 : exponent === 1 ? base : Math.exp(exponent * Math.log(base));
}
