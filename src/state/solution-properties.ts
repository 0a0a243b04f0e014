// The density, volume, viscosity and conductance of one solved state. Each is worked out when it is first asked for.
import type { Diffusivity } from "../problem/input/solute-transport.js";
import type { Engine } from "../runtime/engine.js";
import type { Species } from "../system/types.js";
import { type Conduction, conductionOf } from "./conductance.js";
import { relativeFluidity, tracerDiffusivity } from "./diffusivity.js";
import { type Dissolved, type Electrolyte, specificVolume } from "./electrolyte.js";
import { molarMassOf, waterViscosity } from "./liquid.js";
import { jonesDoleAt, type Viscosity, viscosityOf } from "./viscosity.js";

/** The `-Vm` of Cl⁻ in Appelo, Parkhurst and Post (2014), against which the parameters of viscosity were fitted. */
const CHLORIDE_VOLUME = [4.465, 4.801, 4.325, -2.847, 1.748, 0, -0.331, 20.16, 0, 1];

/** What a database says beyond the solutes that a system has drawn from it. */
export interface DatabaseFacts {
  readonly hasViscosity: boolean;
  readonly chlorideVolume?: readonly number[];
  /** kg/m³, in place of that of real water. */
  readonly waterDensity?: number;
}

/** What follows from the temperature and the pressure alone. */
interface Conditions {
  readonly celsius: number;
  readonly atm: number;
  readonly water: Electrolyte["water"];
  readonly solutes: readonly Omit<Dissolved, "molality" | "volume">[];
  /** The place of chloride among the solutes, or −1. */
  readonly chloride: number;
}

/** Most states are under the conditions of the one before. */
const latestConditions = new WeakMap<Engine, Conditions>();

function conditionsOf(engine: Engine, celsius: number, atm: number, waterDensity?: number): Conditions {
  const latest = latestConditions.get(engine);
  if (latest?.celsius === celsius && latest.atm === atm) return latest;
  const { solutes } = engine.layout.system.aqueous;
  const { density: pure, permittivity, debyeA, debyeB, bornQ } = engine.solvent(celsius, atm);
  const density = waterDensity ?? 1000 * pure;
  const fluidity = relativeFluidity(celsius, density);
  // As in PHREEQC, the reference volume is that at 1 atm in all but its Born term, and only `-Vm` gives one.
  const solvation = atm === 1 ? 0 : 1e5 * (bornQ - engine.solvent(celsius, 1).bornQ);
  const dilute = engine.molarVolumes(celsius, 1, 0);
  const conditions = {
    celsius,
    atm,
    water: { density, permittivity, debyeA, debyeB, viscosity: waterViscosity(celsius, density) },
    solutes: solutes.map(({ name, charge, diffusivity, viscosity, volume }, k) => ({
      name,
      charge,
      diffusivity,
      tracer: tracerDiffusivity(diffusivity, celsius, fluidity),
      viscosity: viscosity && jonesDoleAt(viscosity, celsius),
      diluteVolume: volume?.law === "appelo" ? dilute[k] - solvation * (volume.parameters[4] ?? 0) : 0,
      isChloride: name.toLowerCase() === "cl-",
      isProton: name.toLowerCase() === "h+",
    })),
  };
  const found = { ...conditions, chloride: conditions.solutes.findIndex(({ isChloride }) => isChloride) };
  latestConditions.set(engine, found);
  return found;
}

export class SolutionProperties {
  private readonly electrolyte: Electrolyte;
  private knownViscosity?: Viscosity;
  private knownConductions?: readonly Conduction[];

  /** `molalities`, like every list here, is in the order of the system's solutes. */
  constructor(
    private readonly engine: Engine,
    celsius: number,
    atm: number,
    molalities: readonly number[],
    private readonly database?: DatabaseFacts,
  ) {
    const { solutes } = engine.layout.system.aqueous;
    const conditions = conditionsOf(engine, celsius, atm, database?.waterDensity);
    const ionicStrength = solutes.reduce((sum, { charge }, k) => sum + 0.5 * charge * charge * molalities[k], 0);
    const volumes = engine.molarVolumes(celsius, atm, ionicStrength);
    const dissolved = conditions.solutes.map((one, k) => ({
      name: one.name,
      charge: one.charge,
      diffusivity: one.diffusivity,
      tracer: one.tracer,
      viscosity: one.viscosity,
      diluteVolume: one.diluteVolume,
      isChloride: one.isChloride,
      isProton: one.isProton,
      molality: molalities[k],
      volume: volumes[k],
    }));
    const reference = database ? database.chlorideVolume : solutes.some(({ volume }) => volume) && CHLORIDE_VOLUME;
    this.electrolyte = {
      celsius,
      ionicStrength,
      water: conditions.water,
      solutes: dissolved,
      chlorideVolume:
        dissolved[conditions.chloride]?.volume ??
        (reference ? engine.ionVolume(reference, -1, celsius, atm, ionicStrength) : 0),
      hasViscosity: database?.hasViscosity ?? solutes.some(({ viscosity }) => viscosity),
    };
  }

  /** The place of a solute in the lists, or −1. */
  indexOf(name: string): number {
    return this.electrolyte.solutes.findIndex((solute) => solute.name === name);
  }

  /** kg of solution per kg of water. */
  get mass(): number {
    const { system } = this.engine.layout;
    const { solutes } = this.electrolyte;
    // A database may leave an element without a weight, and it then has none.
    const massOf = (solute: Species): number => (this.database ? solute.molarMass || 0 : molarMassOf(solute, system));
    return system.aqueous.solutes.reduce((sum, solute, k) => sum + solutes[k].molality * massOf(solute), 1);
  }

  /** Litres of solution per kg of water. */
  get volume(): number {
    return specificVolume(this.electrolyte);
  }

  /** kg/L. */
  get density(): number {
    return this.mass / this.volume;
  }

  get viscosity(): Viscosity {
    this.knownViscosity ??= viscosityOf(this.electrolyte);
    return this.knownViscosity;
  }

  get conductions(): readonly Conduction[] {
    this.knownConductions ??= conductionOf(this.electrolyte, this.viscosity);
    return this.knownConductions;
  }

  /** µS/cm, at the solution's own temperature. */
  get conductance(): number {
    return this.conductions.reduce((sum, { conductance }) => sum + conductance, 0);
  }

  /** m²/s of a tracer in this solution, which need not be one of its solutes. */
  diffusionCoefficient(tracer?: Diffusivity): number {
    const { celsius, water } = this.electrolyte;
    const inWater = tracerDiffusivity(tracer, celsius, relativeFluidity(celsius, water.density));
    return inWater * (this.viscosity.water / this.viscosity.solution) ** (tracer?.viscosityExponent ?? 0);
  }
}
