// Pitzer's model from its excess Gibbs energy, differentiated term by term.
import type { PitzerParameter } from "../../../src/index.js";
import { atTemperature, type Substance, type Thermo, WATER_MOLAR_MASS } from "./thermo.js";

/** G/RT gains weight(I) × the product of the molalities, times Z = Σ|z|m if `timesZ`. */
interface Term {
  solutes: Substance[];
  weight: (strength: number) => number;
  timesZ?: boolean;
}

const g = (x: number) => (x < 1e-3 ? 1 - (2 * x) / 3 + x ** 2 / 4 : (2 * (1 - (1 + x) * Math.exp(-x))) / x ** 2);

const STEP = 0.2;
const NODES = Array.from({ length: 130 }, (_, k) => Math.exp(3 - STEP * k)).map((y) => [y ** 3, Math.exp(-y) / y]);

/** J(x) = x⁻¹ ∫ (1 + q + q²/2 − e^q) y² dy with q = −(x/y) e^−y, by the trapezoidal rule in ln y. */
function mixingIntegral(x: number): number {
  let sum = 0;
  for (const [cube, decay] of NODES) {
    const q = -x * decay;
    sum += cube * (q > -1e-2 ? (-(q ** 3) / 6) * (1 + q / 4 + q ** 2 / 20) : q + (q * q) / 2 - Math.expm1(q));
  }
  return (sum * STEP) / x;
}

function termOf({ kind, species, value, alpha }: PitzerParameter, thermo: Thermo, kelvin: number): Term {
  const solutes = species.map((name) => thermo.get(name));
  const size = atTemperature(value, kelvin);
  const product = Math.abs(solutes[0].charge * solutes[1].charge);
  if (kind === "cphi") return { solutes, weight: () => size / (2 * Math.sqrt(product)), timesZ: true };
  if (kind === "psi" || kind === "zeta" || solutes[0] === solutes[1]) return { solutes, weight: () => size };
  const decay = kind === "beta1" ? (alpha ?? (product === 4 ? 1.4 : 2)) : kind === "beta2" ? (alpha ?? 12) : 0;
  return { solutes, weight: (strength) => 2 * size * g(decay * Math.sqrt(strength)) };
}

function mixingTerms(solutes: Substance[], aphi: number): Term[] {
  const known = new Map<number, number>();
  const j = (x: number) => known.get(x) ?? (known.set(x, mixingIntegral(x)).get(x) as number);
  const pairs = solutes.flatMap((a) =>
    solutes.filter((b) => a.charge * b.charge > 0 && a.charge < b.charge).map((b) => [a, b]),
  );
  return pairs.map(([a, b]) => ({
    solutes: [a, b],
    weight(strength) {
      const x = 6 * aphi * Math.sqrt(strength);
      const difference = j(x * a.charge * b.charge) - (j(x * a.charge ** 2) + j(x * b.charge ** 2)) / 2;
      return (a.charge * b.charge * difference) / (2 * strength);
    },
  }));
}

function differentiate(terms: Term[], solutes: Substance[], molality: readonly number[]) {
  const sum = (of: (solute: Substance) => number) => solutes.reduce((total, s) => total + of(s) * molality[s.index], 0);
  const strength = sum(({ charge }) => charge ** 2 / 2);
  const z = sum(({ charge }) => Math.abs(charge));
  const lnGamma = molality.map(() => 0);
  let [energy, byStrength, byZ] = [0, 0, 0];
  for (const { solutes: members, weight, timesZ } of terms) {
    const product = (skipped: number) => members.reduce((p, s, k) => (k === skipped ? p : p * molality[s.index]), 1);
    const [whole, size] = [product(-1), weight(strength) * (timesZ ? z : 1)];
    for (let k = 0; k < members.length; k++) lnGamma[members[k].index] += size * product(k);
    energy += size * whole;
    if (timesZ) byZ += weight(strength) * whole;
    else byStrength += (whole * (weight(strength * 1.0001) - weight(strength * 0.9999))) / (0.0002 * strength);
  }
  for (const { index, charge } of solutes) lnGamma[index] += (byStrength * charge ** 2) / 2 + byZ * Math.abs(charge);
  return {
    lnGamma,
    strength,
    waterActivity: Math.exp(-WATER_MOLAR_MASS * (sum(({ index }) => 1 + lnGamma[index]) - energy)),
  };
}

/** The MacInnes scale needs K+ and Cl- in the system. */
export function pitzerActivities(
  thermo: Thermo,
  molality: readonly number[],
  kelvin: number,
  aphi: number,
  scaled: boolean,
) {
  const { parameters = [], macInnes } = thermo.spec.aqueous.pitzer ?? {};
  const solutes = thermo.ofKind("solute");
  const terms: Term[] = [
    { solutes: [], weight: (strength) => (-4 * aphi * strength * Math.log1p(1.2 * Math.sqrt(strength))) / 1.2 },
    ...parameters.map((parameter) => termOf(parameter, thermo, kelvin)),
  ];
  const { lnGamma, strength, waterActivity } = differentiate(
    [...terms, ...mixingTerms(solutes, aphi)],
    solutes,
    molality,
  );
  if (!macInnes || !scaled) return { lnGamma, waterActivity };
  const salt = [thermo.get("K+"), thermo.get("Cl-")];
  const alone = thermo.substances.map((substance) => (salt.includes(substance) ? strength : 0));
  const own = terms.filter((term) => term.solutes.every((solute) => salt.includes(solute)));
  const shift = lnGamma[salt[1].index] - differentiate(own, salt, alone).lnGamma[salt[1].index];
  for (const { index, charge } of solutes) lnGamma[index] += charge * shift;
  return { lnGamma, waterActivity };
}
