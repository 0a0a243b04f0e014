// Whether an equilibrium is thermodynamically stable: its Gibbs energy must curve upward along every reaction.
import { activitiesOf } from "./activity.js";
import { type Reading, Solution } from "./solution.js";
import { type Substance, type Thermo, WATER_MOLAR_MASS } from "./thermo.js";

/** A curvature below this share of an ideal solution's is as good as none. */
export const FLAT = 0.02;
/** Solutes below this, in mol/kgw, are so stiff that no change may touch them. */
const TRACE = 1e-6;

const dot = (a: number[], b: number[]) => a.reduce((sum, value, k) => sum + value * b[k], 0);
const minus = (a: number[], b: number[], factor: number) => a.map((value, k) => value - factor * b[k]);

export function isPositiveDefinite(matrix: number[][]): boolean {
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
