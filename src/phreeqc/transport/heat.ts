// Conduction of heat in a column, beyond what the mixing of its waters carries.
import { type Face, relax } from "../../coupling/nernst-planck.js";
import { InputError } from "../../problem/errors.js";
import { checkLimit } from "../../problem/limits.js";
import { relativeFluidity } from "../../state/diffusivity.js";
import { numbersIn } from "../input/words.js";
import type { Column } from "./column.js";
import { dispersionCorrection, stagnantFractions } from "./dispersion.js";
import type { Link } from "./multicomponent.js";

/** K. As in PHREEQC, heat is not conducted in a column whose temperatures all start this near to that of solution 0. */
const UNIFORM = 1;
/** So that no explicit step moves more than a third of the difference across a face. */
const STEPS_PER_EXCHANGE = 3;
/** More explicit steps than this are taken only for stability. */
const ACCURATE_STEPS = 50;

export class Conduction {
  /** For each face from the inlet on, the fraction of its difference in temperature that one step of mixing moves. */
  private readonly fractions: readonly number[];
  /** m²/s, with the retardation. */
  private readonly diffusivity: number;
  /** Of the mobile cells, when the latest implicit step began. */
  private fluidities?: readonly number[];

  /** Whether the column conducts any heat. */
  static isNeeded(column: Column): boolean {
    const { cells, heatDiffusion = 0, diffusion, multicomponent, timeStep } = column.settings;
    const differs = (n: number): boolean =>
      Math.abs(column.solution(n).temperature - column.solution(0).temperature) > UNIFORM;
    const conducts = timeStep > 0 && heatDiffusion > (multicomponent ? 0 : diffusion);
    return conducts && cells > 1 && [...column.mobile, cells + 1, ...column.stagnant].some(differs);
  }

  /** `steps` is the number of times that it acts in a shift. */
  constructor(
    private readonly column: Column,
    private readonly steps: number,
    warn: (detail: string) => void,
  ) {
    const { settings } = column;
    const { cells, lengths, boundaries, heatDiffusion = 0, diffusion, multicomponent, implicit, at } = settings;
    this.diffusivity = (heatDiffusion - (multicomponent ? 0 : diffusion)) / settings.heatRetardation;
    const correction = 1 + (dispersionCorrection(settings) - 1) / steps;
    const spread = (correction * this.diffusivity * settings.timeStep) / steps;
    const end = (side: number, length: number): number =>
      boundaries[side] === "constant" ? (2 * spread) / length ** 2 : 0;
    const inner = lengths.slice(1).map((length, i) => spread / ((length + lengths[i]) / 2) ** 2);
    this.fractions = [end(0, lengths[0]), ...inner, end(1, lengths[cells - 1])];
    if (!implicit) checkLimit("timeSteps", Math.ceil(this.largest(this.fractions) * steps * settings.shifts), at);

    if (lengths.some((length) => length !== lengths[0]))
      warn("As in PHREEQC, conduction between cells of unequal length does not conserve heat exactly.");
    if (steps > 1 && !multicomponent)
      warn(
        `Heat is conducted once for each time step. PHREEQC conducts it at each of the ${steps} steps of mixing, and so differs.`,
      );
    if (implicit && settings.direction)
      warn("Heat that the water carries is retarded. With -implicit, PHREEQC does not retard it, and so differs.");
    if (!column.stagnant.length || (implicit && settings.stagnantLayers === 1)) return;
    if (settings.stagnantLayers === 1 && settings.stagnantExchange?.factor && diffusion) {
      warn(
        "Stagnant cells gain the heat that mobile cells conduct to them. In PHREEQC they do not, and so it differs.",
      );
    } else if (heatDiffusion > diffusion) {
      const cause =
        "Heat is conducted to stagnant cells by the exchange factor, scaled from the diffusion coefficient.";
      const remedy = "Give -stagnant one layer with an exchange factor, and a -diffusion_coefficient above 0.";
      throw new InputError("INPUT_SYNTAX", `${cause} ${remedy}`, at);
    }
  }

  conductExplicitly(): void {
    const { column, steps } = this;
    // As in PHREEQC, a face has the viscosity of the cell after it.
    const fractions = this.fractions.map((fraction, f) => fraction * this.fluidity(f + 1));
    const accurate = Math.min(this.largest(this.fractions) * steps, ACCURATE_STEPS);
    const count = 1 + Math.floor(Math.max(accurate, this.largest(fractions)));
    const temperatures = Float64Array.from({ length: fractions.length + 1 }, (_, n) => this.temperature(n));
    for (let step = 0; step < count; step++) {
      let entering = fractions[0] * (temperatures[0] - temperatures[1]);
      for (let n = 1; n < fractions.length; n++) {
        const leaving = fractions[n] * (temperatures[n] - temperatures[n + 1]);
        temperatures[n] += (entering - leaving) / count;
        entering = leaving;
      }
    }
    for (const number of column.mobile) column.heat(number, temperatures[number]);
  }

  /** `conductance` gives the kg of water that a link exchanges for a diffusion coefficient of 1 m²/s. */
  conductImplicitly(links: readonly Link[], conductance: (link: Link) => number): void {
    const { column } = this;
    const { cells } = column.settings;
    const numbers = [...numbersIn({ first: 0, last: cells + 1 }), ...links.map(({ to }) => to)];
    // As in PHREEQC, the viscosities are those from before the last step.
    const fluidities = column.mobile.map((n) => this.fluidity(n));
    const earlier = this.fluidities ?? fluidities;
    this.fluidities = fluidities;
    const viscosity = (n: number): number => 1 / earlier[Math.min(Math.max(n, 1), cells) - 1];
    const water = (n: number): number => column.solution(n).water;
    const faces: Face[] = [
      ...this.fractions.map((fraction, from) => ({
        from,
        to: from + 1,
        conductances: [(2 * fraction) / (viscosity(from) + viscosity(from + 1))],
      })),
      ...links.map((link, l) => ({
        from: link.from,
        to: cells + 2 + l,
        conductances: [(this.diffusivity * conductance(link)) / water(link.from)],
      })),
    ];
    const capacities = [
      Infinity,
      ...column.mobile.map(() => 1),
      Infinity,
      ...links.map(({ from, to }) => water(to) / water(from)),
    ];
    const after = relax(
      numbers.map((n, i) => ({ concentrations: [this.temperature(n)], capacity: capacities[i] })),
      faces,
    );
    for (const [i, number] of numbers.entries()) if (!column.isBoundary(number)) column.heat(number, after[i][0]);
  }

  /** Conducts between mobile cells and their stagnant cells, with the exchange factor scaled from solutes to heat. */
  exchange(mobiles: readonly number[], time: number): void {
    const { column } = this;
    const { cells, stagnantLayers, stagnantExchange, diffusion, heatDiffusion = 0, heatRetardation } = column.settings;
    if (stagnantLayers !== 1 || !stagnantExchange?.factor || !diffusion || heatDiffusion <= diffusion) return;
    const factor = (stagnantExchange.factor * (heatDiffusion / diffusion - 1)) / heatRetardation;
    const { intoMobile, intoImmobile } = stagnantFractions({ ...stagnantExchange, factor }, time);
    for (const mobile of mobiles.filter((number) => column.has(number + 1 + cells))) {
      const [own, other] = [this.temperature(mobile), this.temperature(mobile + 1 + cells)];
      column.heat(mobile, own + intoMobile * (other - own));
      column.heat(mobile + 1 + cells, other + intoImmobile * (own - other));
    }
  }

  /** The explicit steps that these fractions need. */
  private largest(fractions: readonly number[]): number {
    return STEPS_PER_EXCHANGE * fractions.reduce((most, fraction) => Math.max(most, fraction), 0);
  }

  private temperature(number: number): number {
    return this.column.solution(number).temperature;
  }

  /** With multicomponent diffusion, PHREEQC lets the diffusivity of heat follow the viscosity, like those of solutes. */
  private fluidity(number: number): number {
    return this.column.settings.multicomponent ? relativeFluidity(this.temperature(number)) : 1;
  }
}
