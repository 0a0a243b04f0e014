// The dissolved species of a column's cells, in one order, with their diffusion coefficients.
import type { DiffusingCell } from "../../coupling/nernst-planck.js";
import type { Diffusivity } from "../../problem/input/solute-transport.js";
import { relativeFluidity, tracerDiffusivity } from "../../state/diffusivity.js";
import type { DrawnSystem } from "../chemistry/drawn-system.js";
import type { Speciation } from "../chemistry/speciation.js";
import type { Amounts } from "../model/entities.js";
import type { TransportSettings } from "./settings.js";

/** Its concentrations are molalities, and its capacity is its kg of water. */
export interface PoreWater extends DiffusingCell {
  /** m²/s in free water. */
  readonly coefficients: Float64Array;
}

export class Solutes {
  readonly names: string[] = [];
  readonly charges: number[] = [];
  /** What a mole of each holds. */
  readonly amounts: Amounts[] = [];
  /** Whether the viscosity of the solution, and not only that of water, slows any of them. */
  followViscosity = false;
  private readonly diffusivities: Diffusivity[] = [];
  /** The place here of each solute of a system. */
  private readonly places = new WeakMap<DrawnSystem, number[]>();
  private latest = { celsius: Number.NaN, pressure: Number.NaN, coefficients: new Float64Array() };

  constructor(
    private readonly settings: TransportSettings,
    private readonly defaultCoefficient: number,
  ) {}

  /** Each of them has every species of all of them. */
  poreWaters(speciations: readonly Speciation[]): PoreWater[] {
    for (const { drawn } of speciations) this.placesOf(drawn);
    return speciations.map((speciation) => this.poreWaterOf(speciation));
  }

  private poreWaterOf(speciation: Speciation): PoreWater {
    const { drawn, water } = speciation;
    const places = this.placesOf(drawn);
    const least = 10 ** this.settings.leastLogMolality;
    const { solutes } = drawn.system.aqueous;
    const molalities = speciation.allMolalities();
    const concentrations = this.charges.map(() => 0);
    const lnGammas = concentrations.slice();
    for (let s = 0; s < solutes.length; s++) {
      if (!(molalities[s] > least)) continue;
      concentrations[places[s]] = molalities[s];
      lnGammas[places[s]] = Math.LN10 * speciation.logOf(solutes[s]) - Math.log(molalities[s]);
    }
    return { concentrations, lnGammas, capacity: water, coefficients: this.coefficientsIn(speciation) };
  }

  private coefficientsIn(speciation: Speciation): Float64Array {
    const { temperature: celsius, pressure } = speciation;
    const { latest } = this;
    if (
      latest.celsius !== celsius ||
      latest.pressure !== pressure ||
      latest.coefficients.length !== this.names.length
    ) {
      const fluidity = relativeFluidity(celsius, 1000 * speciation.solvent.density);
      const coefficients = Float64Array.from(this.diffusivities, (one) => tracerDiffusivity(one, celsius, fluidity));
      this.latest = { celsius, pressure, coefficients };
    }
    if (!this.followViscosity) return this.latest.coefficients;
    const { water, solution } = speciation.properties.viscosity;
    return this.latest.coefficients.map(
      (inWater, k) => inWater * (water / solution) ** (this.diffusivities[k].viscosityExponent ?? 0),
    );
  }

  private placesOf(drawn: DrawnSystem): number[] {
    let places = this.places.get(drawn);
    if (places) return places;
    places = drawn.system.aqueous.solutes.map(({ name, charge, composition }) => {
      if (this.names.includes(name)) return this.names.indexOf(name);
      const given = drawn.database.solutes.get(name)?.options.diffusivity;
      this.diffusivities.push(
        given?.coefficient ? given : { coefficient: this.defaultCoefficient, temperatureTerm: 0 },
      );
      this.followViscosity ||= Boolean(given?.viscosityExponent);
      this.charges.push(charge);
      this.amounts.push(drawn.toAmounts(composition, 0, composition.length));
      return this.names.push(name) - 1;
    });
    this.places.set(drawn, places);
    return places;
  }
}
