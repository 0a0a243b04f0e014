// Gases: a reservoir, a rigid space or a bubble, ideal or by Peng and Robinson.
import type { GasSetSpec, GasSpec } from "../../../src/index.js";
import { demand, type Solution } from "./solution.js";
import { R } from "./thermo.js";

/** m³ atm/mol/K. */
const GAS_CONSTANT = R / 101325;
/** Sources round the constants of the equation of state differently; this share of ln φ allows for it. */
const EOS_ROUNDING = 1e-3;

export class Mixture {
  private readonly rootA: number[];
  private readonly b: number[];
  private readonly meanRootA: number;
  private readonly meanB: number;
  private readonly rt: number;

  constructor(gases: readonly GasSpec[], fractions: number[], kelvin: number) {
    this.rt = GAS_CONSTANT * kelvin;
    this.b = gases.map(({ critical: c }) => (c ? (0.077796 * GAS_CONSTANT * c.temperature) / c.pressure : 0));
    this.rootA = gases.map(({ critical: c }) => {
      if (!c) return 0;
      const kappa = 0.37464 + 1.54226 * c.acentric - 0.26992 * c.acentric ** 2;
      const alpha = 1 + kappa * (1 - Math.sqrt(kelvin / c.temperature));
      return Math.sqrt(0.457235 / c.pressure) * GAS_CONSTANT * c.temperature * Math.abs(alpha);
    });
    this.meanRootA = fractions.reduce((sum, x, k) => sum + x * this.rootA[k], 0);
    this.meanB = fractions.reduce((sum, x, k) => sum + x * this.b[k], 0);
  }

  private attraction(volume: number): number {
    return this.meanRootA ** 2 / (volume ** 2 + 2 * volume * this.meanB - this.meanB ** 2);
  }

  /** The molar volume below which the equation has no state. */
  get covolume(): number {
    return this.meanB;
  }

  /** P/RT at a molar volume, in mol/m³. */
  reducedPressure(volume: number): number {
    return 1 / (volume - this.meanB) - this.attraction(volume) / this.rt;
  }

  /** The molar volume of the vapour. */
  volumeAt(pressure: number): number {
    let volume = this.rt / pressure;
    for (let k = 0; k < 50; k++) volume = this.meanB + this.rt / (pressure + this.attraction(volume));
    return volume;
  }

  /** ln(f/x) of each gas at a molar volume. */
  lnFugacities(volume: number): number[] {
    const { meanB: b, meanRootA, rt } = this;
    const lnRepulsion = Math.log(rt / (volume - b));
    if (b === 0) return this.b.map(() => lnRepulsion);
    const excess = b / (volume - b) - (this.attraction(volume) * volume) / rt;
    const spread = Math.log1p((2 * Math.SQRT2 * b) / (volume + (1 - Math.SQRT2) * b)) / (2 * Math.SQRT2 * b * rt);
    return this.b.map(
      (own, k) => lnRepulsion + (own / b) * excess - spread * meanRootA * (2 * this.rootA[k] - (meanRootA * own) / b),
    );
  }
}

function checkReservoir(solution: Solution, set: GasSetSpec): void {
  for (const { name, pressure } of set.gases) {
    const pure = new Mixture(
      solution.thermo.spec.gases.filter((gas) => gas.name === name),
      [1],
      solution.reading.kelvin,
    );
    const [lnFugacity] = pure.lnFugacities(pure.volumeAt(pressure));
    const gas = solution.thermo.get(name);
    solution.expect(
      gas,
      lnFugacity,
      solution.massAction(gas),
      EOS_ROUNDING * Math.abs(lnFugacity - Math.log(pressure)),
    );
  }
}

/** No bubble may be left out: the partial pressures of the first one to form must not exceed `pressure`. */
function checkNoBubble(solution: Solution, pressure: number): void {
  const gases = solution.thermo.ofKind("gas");
  const lnFugacity = gases.map((gas) => solution.massAction(gas));
  let shares = lnFugacity.map((ln) => Math.exp(ln) / pressure);
  const sum = () => shares.reduce((total, share) => total + share);
  for (let k = 0; k < 5 && sum() > 0.5; k++) {
    const total = sum();
    const mixture = new Mixture(
      solution.thermo.spec.gases,
      shares.map((share) => share / total),
      solution.reading.kelvin,
    );
    shares = mixture.lnFugacities(mixture.volumeAt(pressure)).map((ln, g) => Math.exp(lnFugacity[g] - ln));
  }
  demand(sum() < 1 + 1e-4, () => `supersaturated: a bubble, by ${sum()}`);
}

/** `volume` is that of a rigid space, in m³. */
export function checkGases(solution: Solution, set: GasSetSpec, volume: number): void {
  const { thermo, reading } = solution;
  const gases = thermo.ofKind("gas");
  const moles = gases.map((gas) => reading.molality[gas.index] * reading.water);
  const total = moles.reduce((sum, amount) => sum + amount);
  if (!set.volume && !set.pressure) checkReservoir(solution, set);
  else if (total === 0 && set.pressure) checkNoBubble(solution, set.pressure);
  else if (total === 0) for (const gas of gases) solution.expect(gas, -Infinity, solution.massAction(gas));
  else {
    const mixture = new Mixture(
      thermo.spec.gases,
      moles.map((amount) => amount / total),
      reading.kelvin,
    );
    const molarVolume = set.pressure ? mixture.volumeAt(set.pressure) : volume / total;
    const lnIdeal = Math.log((GAS_CONSTANT * reading.kelvin) / molarVolume);
    for (const [k, ln] of mixture.lnFugacities(molarVolume).entries()) {
      const slack = EOS_ROUNDING * Math.abs(ln - lnIdeal);
      solution.expect(gases[k], ln + Math.log(moles[k] / total), solution.massAction(gases[k]), slack);
    }
  }
}
