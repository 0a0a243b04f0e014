// Waters that have a solution by construction, and some that have none.
import type { ConstraintSpec, WaterSpec } from "../../../src/index.js";
import { ownRoot } from "../verify/inventory.js";
import type { Solution } from "../verify/solution.js";
import type { Substance, Thermo } from "../verify/thermo.js";
import type { Random } from "./random.js";

/** Formulas and rounded solubilities in mol/kgw. */
const SALTS: [Record<string, number>, number][] = [
  [{ "Na+": 1, "Cl-": 1 }, 6.1],
  [{ "K+": 1, "Cl-": 1 }, 4.8],
  [{ "Mg+2": 1, "Cl-": 2 }, 5.8],
  [{ "Ca+2": 1, "Cl-": 2 }, 6],
  [{ "Na+": 2, "SO4-2": 1 }, 2],
  [{ "Mg+2": 1, "SO4-2": 1 }, 3],
  [{ "Na+": 1, "HCO3-": 1 }, 1.2],
];

export const masters = (thermo: Thermo): Substance[] =>
  thermo.ofKind("solute").filter(({ name, parts, index }) => parts[0][0] === index && name !== "H+");

function randomTotals(random: Random, thermo: Thermo): Record<string, number> {
  const [absent, trace] = [random.pick([0, 0.2, 0.6]), random.pick([0, 0.3, 1])];
  const all = masters(thermo);
  const most = (charge: number) => Math.min(1, 6 / all.length / Math.max(1, charge ** 2));
  const amount = (charge: number) => random.decades(random.chance(trace) ? 1e-20 : 1e-6, most(charge));
  const totals = Object.fromEntries(all.map(({ name, charge }) => [name, random.chance(absent) ? 0 : amount(charge)]));
  const brine = thermo.spec.aqueous.pitzer !== undefined;
  const salts = brine ? random.some(SALTS, random.integer(0, 4)) : SALTS.slice(0, Number(random.chance(0.15)));
  for (const [formula, solubility] of salts) {
    const molality = (solubility * random.upToEnds(0, 1)) / salts.length;
    for (const [ion, count] of Object.entries(formula)) totals[ion] += count * molality;
  }
  return totals;
}

/** Totals at a fixed pH and pe, which reach as far as unit activity of H+ or OH-, and 0.1 of O2 or H2. */
export function randomWater(random: Random, thermo: Thermo, id: number): WaterSpec {
  const temperature = random.chance(0.3) ? 25 : random.upToEnds(0, 100);
  const logK = (name: string) => thermo.lnK(temperature + 273.15)[thermo.get(name).index] / Math.LN10;
  const pH = random.upToEnds(0, Math.min(14, logK("OH-")));
  const constraints: ConstraintSpec[] = [{ species: "H+", kind: "ph", value: pH }];
  if (thermo.has("e-")) {
    constraints.push({
      species: "e-",
      kind: "pe",
      value: random.upToEnds((1 - logK("H2")) / 2, (logK("O2") - 1) / 4) - pH,
    });
  }
  for (const [species, value] of Object.entries(randomTotals(random, thermo))) {
    if (value > 0 || random.chance(0.5)) constraints.push({ species, kind: "tot", value });
  }
  return { id, temperature, constraints };
}

/** Σ weight · molality over the solutes. */
function sum(solution: Solution, weight: (solute: Substance) => number): number {
  return solution.thermo
    .ofKind("solute")
    .reduce((total, one) => total + weight(one) * solution.reading.molality[one.index], 0);
}

const share = ({ parts }: Substance, root: Substance) => parts.find((part) => part[0] === root.index)?.[1] ?? 0;

/** Constraints on `own` that the solved water meets, or that it would meet with less of `own`. */
function alternatives(solution: Solution, own: Substance): Omit<ConstraintSpec, "species">[] {
  const { thermo } = solution;
  const found: Omit<ConstraintSpec, "species">[] = [
    { kind: "act", value: Math.exp(solution.lnActivity[own.index]) },
    { kind: "conc", value: solution.reading.molality[own.index] },
  ];
  const minerals = thermo
    .ofKind("mineral")
    .filter((mineral) => share(mineral, own) > 0 && solution.massAction(mineral) > 0);
  found.push(...minerals.slice(0, 3).map(({ name }) => ({ kind: "eqmin" as const, phase: name })));
  for (const gas of thermo.ofKind("gas").filter((gas) => ownRoot(thermo, gas)[0] === own.index)) {
    const value = 0.9 * Math.exp(solution.massAction(gas));
    if (value < 1) found.push({ kind: "eqgas", phase: gas.name, value });
  }
  const alkalinity = ({ index }: Substance) => thermo.spec.aqueous.species[index].alkalinity ?? 0;
  const carried = sum(solution, (solute) => (share(solute, own) ? alkalinity(solute) : 0));
  if (/^H?CO3-/.test(own.name) && carried > 0.5 * sum(solution, (solute) => Math.abs(alkalinity(solute)))) {
    found.push({ kind: "alk", value: sum(solution, alkalinity) });
  }
  return found.filter(({ value = 1 }) => Math.abs(value) > 1e-250);
}

/** Balances charge on Na+ or Cl-. One time in four it takes the ion of the wrong sign, which cannot do it. */
function chargeBalance(
  random: Random,
  solution: Solution,
): { constraint: ConstraintSpec; solvable: boolean } | undefined {
  const { thermo } = solution;
  const species = random.pick(["Na+", "Cl-"]);
  const ion = thermo.get(species);
  const rest = sum(solution, (solute) => solute.charge - ion.charge * share(solute, ion));
  const gross = sum(solution, (solute) => (share(solute, ion) ? 0 : Math.abs(solute.charge)));
  const solvable = rest * ion.charge < 0;
  // In a dilute water, a clear excess of one sign stays one whatever the ion does to the activity coefficients.
  if (Math.abs(rest) < 0.5 * gross || solution.activities.strength > 0.1 || (!solvable && random.chance(0.67)))
    return undefined;
  return { constraint: { species, kind: "chgbal" }, solvable };
}

/** A solved water, stated in other terms. */
export function restate(
  random: Random,
  water: WaterSpec,
  solution: Solution,
  id: number,
): { water: WaterSpec; solvable: boolean } {
  const { thermo } = solution;
  const replace = (...changed: ConstraintSpec[]): WaterSpec => {
    const kept = water.constraints.filter((old) => !changed.some(({ species }) => species === old.species));
    return { ...water, id, constraints: [...changed, ...kept] };
  };
  const balance = random.chance(0.3) ? chargeBalance(random, solution) : undefined;
  if (balance) return { water: replace(balance.constraint), solvable: balance.solvable };
  const present = masters(thermo).filter(({ index }) => solution.reading.molality[index] > 1e-200);
  if (present.length && random.chance(0.6)) {
    const own = random.pick(present);
    return { water: replace({ species: own.name, ...random.pick(alternatives(solution, own)) }), solvable: true };
  }
  const totals = ["H+", "e-"]
    .filter((name) => thermo.has(name))
    .map((species) => {
      return { species, value: sum(solution, (solute) => share(solute, thermo.get(species))) };
    });
  const balanced = random.chance(0.4) && solution.activities.strength < 1;
  return {
    water: balanced ? replace({ species: "H+", kind: "chgbal" }, ...totals.slice(1)) : replace(...totals),
    solvable: true,
  };
}
