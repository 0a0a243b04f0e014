// The potentials of a CD-MUSIC surface whose reference species are neutral, from the charges on its three planes.
import type { SurfaceSpec } from "../../../src/index.js";
import { BALANCE_TOLERANCE } from "./inventory.js";
import type { Solution } from "./solution.js";
import { R } from "./thermo.js";

const FARADAY = 96485.33212;

/** Fψ/RT at which Grahame's diffuse layer balances `sigma` C/m², by bisection. */
function grahame({ thermo, reading, activities }: Solution, sigma: number): number {
  const ions = thermo.ofKind("solute").map(({ charge, index }) => [charge, reading.molality[index]]);
  const net = ions.reduce((sum, [z, m]) => sum + z * m, 0);
  ions.push([-Math.sign(net), Math.abs(net)]);
  const wanted = sigma ** 2 / (2000 * R * reading.kelvin * activities.solvent.permittivity * 8.8541878128e-12);
  let [low, high] = [0, 80 * Math.sign(sigma)];
  for (let k = 0; k < 60; k++) {
    const psi = (low + high) / 2;
    if (ions.reduce((sum, [z, m]) => sum + m * (Math.expm1(-z * psi) + z * psi), 0) < wanted) low = psi;
    else high = psi;
  }
  return low;
}

/** Fψ/RT on each plane, and how far it moves if the charge is off by the tolerance of a balance. */
export function musicPotentials(surface: SurfaceSpec, solution: Solution, area: number) {
  const { thermo, reading } = solution;
  const sigma = [0, 0, 0];
  let error = 0;
  for (const { name, chargeDistribution = [] } of surface.sites.flatMap((site) => site.species)) {
    const density = (FARADAY * reading.molality[thermo.get(name).index] * reading.water) / area;
    for (const [plane, charge] of chargeDistribution.entries()) {
      sigma[plane] += charge * density;
      error += BALANCE_TOLERANCE * Math.abs(charge) * density;
    }
  }
  const potentials = (inner: number) => {
    const outer = grahame(solution, inner + sigma[1] + sigma[2]);
    const middle = outer + (FARADAY * (inner + sigma[1])) / (R * reading.kelvin * surface.outerCapacitance);
    return [middle + (FARADAY * inner) / (R * reading.kelvin * surface.innerCapacitance), middle, outer];
  };
  const psi = potentials(sigma[0]);
  return { psi, slack: potentials(sigma[0] + error)[0] - psi[0] };
}
