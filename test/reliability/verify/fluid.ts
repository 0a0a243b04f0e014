// The phase stability of the fluid in a rigid space, by the verifier's own Peng-Robinson equation.
import { Mixture } from "./gases.js";
import type { Reading } from "./solution.js";
import { FLAT, isPositiveDefinite } from "./stability.js";
import type { Surroundings } from "./state.js";
import type { Thermo } from "./thermo.js";

/** Two states of a gas count as having one fugacity within this, in ln f. */
const SAME_FUGACITY = 1e-3;
/** A second phase must lower the Helmholtz energy by this, in RT per mole. */
const LEAST_GAIN = 1e-6;

export interface Fluid {
  kelvin: number;
  /** mol/m³ of each gas. */
  densities: number[];
}

const sum = (values: number[]) => values.reduce((total, value) => total + value);

/** Nothing, unless the gases are in a rigid space. */
export function fluidOf(thermo: Thermo, reading: Reading, surroundings?: Surroundings): Fluid | undefined {
  const volume = surroundings?.gases?.volume && surroundings.size * surroundings.gases.volume.value;
  if (!volume) return undefined;
  const densities = thermo.ofKind("gas").map(({ index }) => (reading.molality[index] * reading.water) / volume);
  return { kelvin: reading.kelvin, densities };
}

function mixtureOf(thermo: Thermo, { kelvin, densities }: Fluid): Mixture {
  const total = sum(densities);
  return new Mixture(
    thermo.spec.gases,
    densities.map((density) => density / total),
    kelvin,
  );
}

/** ln of each gas's fugacity over its density. */
function lnFugacityRatios(thermo: Thermo, fluid: Fluid): number[] {
  const total = sum(fluid.densities);
  return mixtureOf(thermo, fluid)
    .lnFugacities(1 / total)
    .map((ln) => ln - Math.log(total));
}

/** Whether the fluid is at or inside its spinodal. */
function isLocallyUnstable(thermo: Thermo, { kelvin, densities }: Fluid): boolean {
  const step = 1e-5 * sum(densities);
  const after = (changed: number, more: number) =>
    lnFugacityRatios(thermo, { kelvin, densities: densities.with(changed, densities[changed] + more) });
  return !isPositiveDefinite(
    densities.map((own, i) => {
      const [up, down] = [after(i, step), after(i, -step)];
      return densities.map(
        (other, j) => (i === j ? 1 - FLAT : 0) + (Math.sqrt(own * other) * (up[j] - down[j])) / (2 * step),
      );
    }),
  );
}

/**
 * Whether the fluid has the fugacity of a spinodal, its own or a thinner one's. The solver takes the least dense root, so
 * the vapour's branch ends there from below, and the liquid's from above.
 */
export function hasSpinodalFugacity(thermo: Thermo, fluid: Fluid): boolean {
  const { kelvin, densities } = fluid;
  const own = lnFugacityRatios(thermo, fluid);
  let thinner = densities;
  for (let total = sum(densities); total > sum(densities) / 20; total /= 1.01) {
    // Its make-up is changed until every gas's fugacity falls short of the fluid's by the same factor.
    let factor = sum(thinner) / total;
    for (let k = 0; k < 5; k++) {
      const trial = thinner.map((density) => density / factor);
      thinner = lnFugacityRatios(thermo, { kelvin, densities: trial }).map(
        (ln, g) => densities[g] * Math.exp(own[g] - ln),
      );
      factor = sum(thinner) / total;
    }
    const trial = { kelvin, densities: thinner.map((density) => density / factor) };
    if (Math.log(factor) < SAME_FUGACITY && isLocallyUnstable(thermo, trial)) return true;
  }
  return false;
}

/**
 * Whether the fluid is shown to be no stable single phase: it is inside its spinodal, or a phase of its own make-up and
 * another density lies below the tangent plane of its Helmholtz energy.
 */
export function splitsInTwo(thermo: Thermo, fluid: Fluid): boolean {
  const mixture = mixtureOf(thermo, fluid);
  const own = 1 / sum(fluid.densities);
  if (!(own > mixture.covolume && mixture.covolume > 0)) return false;
  if (isLocallyUnstable(thermo, fluid)) return true;
  const gibbs = (volume: number) => own * sum(mixture.lnFugacities(volume).map((ln, g) => fluid.densities[g] * ln));
  for (let volume = 1.01 * mixture.covolume; volume < 1e4 * mixture.covolume; volume *= 1.005) {
    const work = volume * (mixture.reducedPressure(volume) - mixture.reducedPressure(own));
    if (gibbs(volume) - gibbs(own) - work < -LEAST_GAIN) return true;
  }
  return false;
}
