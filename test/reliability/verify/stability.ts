// Whether a solution is thermodynamically stable: its Gibbs energy must curve upward along every neutral change.
import { activitiesOf } from "./activity.js";
import type { Reading } from "./solution.js";
import type { Thermo } from "./thermo.js";

/** A curvature below this share of an ideal solution's is as good as none. */
const FLAT = 0.02;
/** Solutes below this, in mol/kgw, behave ideally and cannot make the solution unstable. */
const TRACE = 1e-6;

function isPositiveDefinite(matrix: number[][]): boolean {
  for (const [k, pivot] of matrix.entries()) {
    if (!(pivot[k] > 0)) return false;
    for (const row of matrix.slice(k + 1)) {
      const factor = row[k] / pivot[k];
      for (let j = k; j < row.length; j++) row[j] -= factor * pivot[j];
    }
  }
  return true;
}

/** Whether Pitzer's model has reached a spinodal, past which it describes no real solution. */
export function isUnstable(thermo: Thermo, { molality, kelvin }: Reading): boolean {
  if (!thermo.spec.aqueous.pitzer) return false;
  const solutes = thermo.ofKind("solute").filter(({ index }) => molality[index] > TRACE);
  const lnGamma = (index: number, change: number) =>
    activitiesOf(thermo, molality.with(index, molality[index] + change), kelvin).lnGamma;
  const slopes = solutes.map(({ index }) => {
    const step = Math.min(1e-3, molality[index] / 2);
    const [above, below] = [lnGamma(index, step), lnGamma(index, -step)];
    return solutes.map((other) => (above[other.index] - below[other.index]) / (2 * step));
  });
  // Scaled so that an ideal solution has the identity. A stiff term in the charge rules out changes that are not neutral.
  const curvature = solutes.map((a, i) =>
    solutes.map((b, j) => {
      const excess = (slopes[i][j] + slopes[j][i]) / 2 + 1e6 * a.charge * b.charge;
      return (i === j ? 1 - FLAT : 0) + excess * Math.sqrt(molality[a.index] * molality[b.index]);
    }),
  );
  return !isPositiveDefinite(curvature);
}
