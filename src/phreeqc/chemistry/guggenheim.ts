// The two Guggenheim parameters of a binary solid solution, from each way of giving its nonideality (Glynn, 1991).
// With x the mole fraction of the second member, ln λ₁ = x² (a0 − a1 (3 − 4x)) and ln λ₂ = (1 − x)² (a0 + a1 (4x − 1)).
// Both are linear in a0 and a1, so every way comes down to one or two linear equations.

import { GAS_CONSTANT, STANDARD_TEMPERATURE } from "../../problem/constants.js";
import { InputError } from "../../problem/errors.js";
import { evaluateSeries, lnKSeries } from "../../system/series.js";
import type { Database } from "../../thermo/database.js";
import type { MixingRule, SolidSolutionDefinition } from "../model/definitions.js";
import type { SolidSolution } from "../model/entities.js";
import { findPhase } from "./recipe.js";

/** The coefficients of a0 and a1. */
type Linear = readonly [number, number];
type Equation = readonly [Linear, number];

interface Conditions {
  readonly kelvin: number;
  /** ln K of the two members. */
  readonly lnK: readonly number[];
}

export const lnFirst = (x: number): Linear => [x * x, -x * x * (3 - 4 * x)];
export const lnSecond = (x: number): Linear => [(1 - x) ** 2, (1 - x) ** 2 * (4 * x - 1)];
const less = (a: Linear, b: Linear): Linear => [a[0] - b[0], a[1] - b[1]];
const isFraction = (x: number): boolean => x >= 0 && x <= 1;

/** The Gibbs energy of mixing has no curvature. */
const spinodal = (x: number): Equation => [[2, 12 * x - 6], 1 / (x * (1 - x))];

function exactly(a0: number, a1: number): Equation[] {
  return [
    [[1, 0], a0],
    [[0, 1], a1],
  ];
}

function perRT(kilojoules: number, { kelvin }: Conditions): number {
  return (1000 * kilojoules) / (GAS_CONSTANT * kelvin);
}

const EQUATIONS: Record<MixingRule, (values: readonly number[], conditions: Conditions) => Equation[]> = {
  gugg_nondimensional: ([a0, a1 = 0]) => exactly(a0, a1),
  gugg_kj: ([g0, g1 = 0], at) => exactly(perRT(g0, at), perRT(g1, at)),
  thompson: ([w2, w1], at) => exactly(perRT((w2 + w1) / 2, at), perRT((w2 - w1) / 2, at)),
  margules: ([alpha2, alpha3]) => exactly(alpha2 + 0.75 * alpha3, alpha3 / 4),
  // The first coefficient is that of the second member, as PHREEQC takes it.
  activity_coefficients: ([second, first, x1, x2]) => [
    ...(isFraction(x1) ? [[lnSecond(x1), Math.log(second)] as const] : []),
    ...(x2 > 0 && x2 <= 1 ? [[lnFirst(x2), Math.log(first)] as const] : []),
  ],
  distribution_coefficients: ([d1, d2, x1, x2], { lnK }) =>
    [[d1, x1], ...(Math.abs(x1 - x2) > 1e-6 ? [[d2, x2]] : [])]
      .filter(([, x]) => x >= 0)
      .map(([d, x]): Equation => [less(lnFirst(x), lnSecond(x)), Math.log(d) - lnK[0] + lnK[1]]),
  miscibility_gap: ([x1, x2]) => [
    [less(lnSecond(x2), lnSecond(x1)), Math.log(x1 / x2)],
    [less(lnFirst(x2), lnFirst(x1)), Math.log((1 - x1) / (1 - x2))],
  ],
  spinodal_gap: ([x1, x2]) => [spinodal(x1), spinodal(x2)],
  critical_point: ([x, critical], { kelvin }) => {
    const [curvature, ideal] = spinodal(x);
    return [
      [curvature, (ideal * critical) / kelvin],
      [[0, 12], (ideal * ideal * (2 * x - 1) * critical) / kelvin],
    ];
  },
  // There K₁λ₁ = K₂λ₂, so each is the total solubility product.
  alyotropic_point: ([x, logProduct], { lnK }) => [
    [lnFirst(x), logProduct * Math.LN10 - lnK[0]],
    [lnSecond(x), logProduct * Math.LN10 - lnK[1]],
  ],
};

/** One equation gives a regular solution. */
function solve([[[p, q], r], [[s, t], u] = [[0, 1], 0]]: Equation[]): Linear {
  return [(r * t - q * u) / (p * t - q * s), (p * u - r * s) / (p * t - q * s)];
}

export function defineSolidSolution(database: Database, definition: SolidSolutionDefinition): SolidSolution {
  const { name, mixing, kelvin, at } = definition;
  const entries = definition.members.map((member) => findPhase(database, member));
  const members = definition.members.map((member, k) => ({ ...member, name: entries[k].name }));
  if (!mixing) return { name, members, a0: 0, a1: 0 };
  const lnK = entries.map((entry) => evaluateSeries(lnKSeries({ series: database.ownLogK(entry) }), kelvin));
  const equations = members.length === 2 ? EQUATIONS[mixing.rule](mixing.values, { kelvin, lnK }) : [];
  const [a0, a1] = (equations.length ? solve(equations) : [Number.NaN, 0]).map(
    (a) => (a * kelvin) / STANDARD_TEMPERATURE,
  );
  if (Number.isFinite(a0 + a1)) return { name, members, a0, a1 };
  const cause =
    members.length === 2 ? "Its values give no Guggenheim parameters. Check them." : "Give it just two end members.";
  throw new InputError("BAD_SOLID_SOLUTION", `-${mixing.rule} of ${name} cannot be used. ${cause}`, at);
}
