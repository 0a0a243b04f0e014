// Minerals and solid solutions: those present are saturated, and none is supersaturated.
import type { SolidSolutionSpec } from "../../../src/index.js";
import { demand, LN_TOLERANCE, type Solution } from "./solution.js";

/** ln(xλ) of both end members of a Guggenheim binary, where x₂/x₁ = e^u. */
function binaryActivities(u: number, a0: number, a1: number): [number, number] {
  const [x1, x2] = [1 / (1 + Math.exp(u)), 1 / (1 + Math.exp(-u))];
  return [Math.log(x1) + x2 ** 2 * (a0 - a1 * (3 - 4 * x2)), Math.log(x2) + x1 ** 2 * (a0 + a1 * (4 * x2 - 1))];
}

/** The compositions u at which a binary is locally most saturated, with ln Ω of each. */
function mostSaturated(lnOmega: number[], a0: number, a1: number): { u: number; lnOmega: number }[] {
  const ideal = lnOmega[1] - lnOmega[0];
  if (!(Math.abs(ideal) < 600)) return [{ u: ideal, lnOmega: Math.max(...lnOmega) }];
  const excess = (u: number) => binaryActivities(u, a0, a1).reduce((first, second) => second - first) - ideal;
  const step = (Math.abs(a0) + 2 * Math.abs(a1) + 1) / 20;
  const found = [];
  for (let k = -20; k < 20; k++) {
    let [low, high] = [ideal + k * step, ideal + (k + 1) * step];
    if (excess(low) > 0 || excess(high) <= 0) continue;
    while (high - low > 1e-9)
      [low, high] = excess((low + high) / 2) > 0 ? [low, (low + high) / 2] : [(low + high) / 2, high];
    found.push({ u: low, lnOmega: lnOmega[0] - binaryActivities(low, a0, a1)[0] });
  }
  return found;
}

function checkSolidSolution(solution: Solution, { name, members: names, a0 = 0, a1 = 0 }: SolidSolutionSpec): void {
  const { molality, kelvin } = solution.reading;
  const members = names.map((member) => solution.thermo.get(member));
  const amounts = members.map((member) => molality[member.index]);
  const total = amounts.reduce((sum, amount) => sum + amount);
  const lnOmega = members.map((member) => solution.massAction(member));
  const tolerance = Math.max(...members.map((member) => solution.tolerance(member)));
  const [b0, b1] = [a0, a1].map((a) => (a * 298.15) / kelvin);
  const ideal = [{ u: 0, lnOmega: Math.log(lnOmega.reduce((sum, ln) => sum + Math.exp(ln), 0)) }];
  const candidates = a0 || a1 ? mostSaturated(lnOmega, b0, b1) : ideal;
  demand(
    candidates.every((one) => one.lnOmega <= tolerance),
    () => `supersaturated: ${name} at ${JSON.stringify(candidates)}`,
  );
  if (total === 0) return;
  const u = Math.log(amounts[1] / amounts[0]);
  const saturated = candidates.filter((one) => one.lnOmega >= -tolerance);
  if (saturated.length === 2 && saturated[0].u < u && u < saturated[1].u) return;
  const lnActivity = a0 || a1 ? binaryActivities(u, b0, b1) : amounts.map((amount) => Math.log(amount / total));
  for (const [k, member] of members.entries()) solution.expect(member, lnActivity[k], lnOmega[k], 10 * LN_TOLERANCE);
}

export function checkSolids(solution: Solution): void {
  const { minerals = [], solidSolutions = [] } = solution.thermo.spec;
  for (const one of solidSolutions) checkSolidSolution(solution, one);
  for (const { name } of minerals) {
    if (solidSolutions.some((one) => one.members.includes(name))) continue;
    const mineral = solution.thermo.get(name);
    const [lnOmega, tolerance] = [solution.massAction(mineral), solution.tolerance(mineral)];
    const amount = solution.reading.molality[mineral.index];
    demand(lnOmega <= tolerance, () => `supersaturated: ${name} has ln Ω = ${lnOmega}`);
    demand(
      amount === 0 || solution.highestMassAction(mineral) >= -tolerance,
      () => `undersaturated: ${amount} mol/kgw of ${name} at ln Ω = ${lnOmega}`,
    );
  }
}
