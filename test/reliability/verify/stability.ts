// Whether an equilibrium is thermodynamically stable: its Gibbs energy must curve upward along every reaction.
import { activitiesOf } from "./activity.js";
import { Mixture } from "./gases.js";
import { type Reading, Solution } from "./solution.js";
import type { Surroundings } from "./state.js";
import { type Substance, type Thermo, WATER_MOLAR_MASS } from "./thermo.js";

/** A curvature below this share of an ideal solution's is as good as none. */
const FLAT = 0.02;
/** Solutes below this, in mol/kgw, are so stiff that no change may touch them. */
const TRACE = 1e-6;
/** Two states of a gas count as having one fugacity within this, in ln f. */
const SAME_FUGACITY = 1e-3;

const dot = (a: number[], b: number[]) => a.reduce((sum, value, k) => sum + value * b[k], 0);
const minus = (a: number[], b: number[], factor: number) => a.map((value, k) => value - factor * b[k]);

function isPositiveDefinite(matrix: number[][]): boolean {
  for (const [k, pivot] of matrix.entries()) {
    if (!(pivot[k] > 0)) return false;
    for (let i = k + 1; i < matrix.length; i++) matrix[i] = minus(matrix[i], pivot, matrix[i][k] / pivot[k]);
  }
  return true;
}

/** How a mole of a substance's reaction changes each molality, the water that it gives off included. */
function changeBy(thermo: Thermo, molality: number[], { parts, index, kind }: Substance): number[] {
  const change = molality.map((_, k) => (k === index && kind === "solute" ? -1 : 0));
  for (const [root, coefficient] of parts) change[root] += coefficient;
  const water = change[thermo.get("H2O").index] * WATER_MOLAR_MASS;
  return change.map((moles, k) => (thermo.substances[k].kind === "solute" ? moles - molality[k] * water : 0));
}

/** The reactions that can run, combined so as to leave the traces alone, and orthonormal in the ideal curvature. */
function directions(thermo: Thermo, reading: Reading): number[][] {
  const { molality } = reading;
  const solution = new Solution(thermo, reading);
  const runs = (one: Substance) =>
    one.kind === "solute" || molality[one.index] > 0 || (one.kind === "mineral" && solution.massAction(one) > -1e-3);
  let changes = thermo.substances.filter(runs).map((one) => changeBy(thermo, molality, one));
  for (const { index } of thermo.ofKind("solute").filter((one) => molality[one.index] <= TRACE)) {
    const pivot = changes.find((change) => Math.abs(change[index]) > 1e-4);
    if (pivot)
      changes = changes
        .filter((change) => change !== pivot)
        .map((change) => minus(change, pivot, change[index] / pivot[index]));
  }
  const basis: number[][] = [];
  for (const change of changes) {
    const scaled = change.map((value, k) => (molality[k] > TRACE ? value / Math.sqrt(molality[k]) : 0));
    const rest = basis.reduce((left, unit) => minus(left, unit, dot(left, unit)), scaled);
    if (dot(rest, rest) > 1e-8) basis.push(rest.map((value) => value / Math.sqrt(dot(rest, rest))));
  }
  return basis.map((unit) => unit.map((value, k) => value * Math.sqrt(molality[k])));
}

/** Whether Pitzer's model has reached a spinodal, past which its branch of solutions does not go on. */
export function isUnstable(thermo: Thermo, reading: Reading): boolean {
  if (!thermo.spec.aqueous.pitzer) return false;
  const basis = directions(thermo, reading);
  const lnGamma = (along: number[], step: number) =>
    activitiesOf(thermo, minus(reading.molality, along, -step), reading.kelvin, false).lnGamma;
  const slopes = basis.map((along) =>
    minus(lnGamma(along, 5e-4), lnGamma(along, -5e-4), 1).map((value) => value / 1e-3),
  );
  return !isPositiveDefinite(
    basis.map((along, i) => slopes.map((slope, j) => (i === j ? 1 - FLAT : 0) + dot(along, slope))),
  );
}

const sum = (values: number[]) => values.reduce((total, value) => total + value);

/** ln(f/n) of each gas, for these moles in a volume in m³. */
function lnFugacitiesPerMole(thermo: Thermo, kelvin: number, moles: number[], volume: number): number[] {
  const total = sum(moles);
  const fractions = moles.map((amount) => amount / total);
  return new Mixture(thermo.spec.gases, fractions, kelvin)
    .lnFugacities(volume / total)
    .map((ln) => ln - Math.log(total));
}

/** Whether the gases are at or inside their spinodal. */
function isGasUnstable(thermo: Thermo, kelvin: number, moles: number[], volume: number): boolean {
  const step = 1e-5 * sum(moles);
  const after = (changed: number, more: number) =>
    lnFugacitiesPerMole(thermo, kelvin, moles.with(changed, moles[changed] + more), volume);
  return !isPositiveDefinite(
    moles.map((own, i) =>
      minus(after(i, step), after(i, -step), 1).map(
        (change, j) => (i === j ? 1 - FLAT : 0) + (Math.sqrt(own * moles[j]) * change) / (2 * step),
      ),
    ),
  );
}

/**
 * Whether the fluid in a rigid space has the fugacity of a spinodal, its own or a thinner one's. The model takes the least
 * dense root, so the vapour's branch ends there from below, and the liquid's from above.
 */
export function isCondensing(thermo: Thermo, reading: Reading, surroundings?: Surroundings): boolean {
  const volume = surroundings?.gases?.volume && surroundings.size * surroundings.gases.volume.value;
  if (!volume) return false;
  const { kelvin } = reading;
  const moles = thermo.ofKind("gas").map(({ index }) => reading.molality[index] * reading.water);
  const own = lnFugacitiesPerMole(thermo, kelvin, moles, volume);
  let thinner = moles;
  for (let space = volume; space < 20 * volume; space *= 1.01) {
    // Its make-up is changed until every gas's fugacity falls short of the fluid's by the same factor.
    let factor = 1;
    for (let k = 0; k < 5; k++) {
      const needed = lnFugacitiesPerMole(thermo, kelvin, thinner, space).map(
        (ln, g) => moles[g] * Math.exp(own[g] - ln),
      );
      factor = sum(needed) / sum(moles);
      thinner = needed.map((amount) => amount / factor);
    }
    if (Math.log(factor) < SAME_FUGACITY && isGasUnstable(thermo, kelvin, thinner, space)) return true;
  }
  return false;
}
