// Reads a state through its result columns, and checks that it is at equilibrium.
import type { ConstraintSpec, GasSetSpec, SurfaceSetSpec } from "../../../src/index.js";
import { checkGases } from "./gases.js";
import { BALANCE_TOLERANCE, Inventory, ownRoot } from "./inventory.js";
import { checkSolids } from "./solids.js";
import { demand, type Reading, Solution } from "./solution.js";
import { checkSurface } from "./surfaces.js";
import type { Thermo } from "./thermo.js";

/** What a water is in touch with. The sets hold amounts per kg of water, and `size` is the kg that they were made for. */
export interface Surroundings {
  surfaces?: SurfaceSetSpec;
  gases?: GasSetSpec;
  size: number;
}

export const isReservoir = (set?: GasSetSpec) => set !== undefined && !set.volume && !set.pressure;

/** The `conc:` column of each substance that has an amount. */
export function amountColumns(thermo: Thermo): (string | undefined)[] {
  const sorbed = (thermo.spec.surfaces ?? []).flatMap((surface) => surface.sites.flatMap((site) => site.species));
  const none = [
    "H2O",
    "e-",
    ...sorbed.filter((species) => species.exchangeCharge === 0).map((species) => species.name),
  ];
  return thermo.substances.map(({ name }) => (none.includes(name) ? undefined : `conc:${name}`));
}

/** A gas outside a closed space has no amount, whatever its column says. */
export function read(
  thermo: Thermo,
  amount: (index: number) => number,
  celsius: number,
  water: number,
  gases?: GasSetSpec,
): Reading {
  const closed = gases !== undefined && !isReservoir(gases);
  const molality = thermo.substances.map(({ kind, name }, index) => {
    const value = kind === "gas" && !closed ? 0 : amount(index);
    demand(value >= 0 && value < Infinity, () => `negative amount: ${name} is ${value}`);
    return value;
  });
  demand(water > 0, () => `negative amount: ${water} kg of water`);
  return { kelvin: celsius + 273.15, water, molality };
}

/** Without `surroundings`, the water is alone and may be supersaturated. */
export function checkEquilibrium(thermo: Thermo, reading: Reading, surroundings?: Surroundings): Solution {
  const solution = new Solution(thermo, reading);
  for (const substance of thermo.substances) {
    if (substance.kind === "solute")
      solution.expect(substance, solution.lnActivity[substance.index], solution.massAction(substance));
  }
  if (!surroundings) return solution;
  const { surfaces, gases, size } = surroundings;
  checkSolids(solution);
  for (const { name, area } of surfaces?.surfaces ?? []) {
    checkSurface(
      solution,
      thermo.spec.surfaces.find((surface) => surface.name === name),
      size * (area?.value ?? 0),
    );
  }
  if (gases) checkGases(solution, gases, size * (gases.volume?.value ?? 0));
  return solution;
}

/** `expected`, and what the reservoirs of `gases` must have given to reach `found`. */
export function withReservoirs(expected: Inventory, found: Inventory, gases?: GasSetSpec): Inventory {
  const { thermo } = expected;
  const open = isReservoir(gases) ? gases.gases.map(({ name }) => thermo.get(name)) : [];
  return open.reduce(
    (sum, gas) => sum.supplied(new Inventory(thermo).add(gas, 1), ownRoot(thermo, gas)[0], found),
    expected,
  );
}

function checkSum(solution: Solution, what: string, expected: number, weight: (index: number) => number): void {
  const terms = solution.thermo.ofKind("solute").map(({ index }) => weight(index) * solution.reading.molality[index]);
  const found = terms.reduce((sum, term) => sum + term);
  const magnitude = terms.reduce((sum, term) => sum + Math.abs(term), 0);
  demand(
    Math.abs(found - expected) <= BALANCE_TOLERANCE * magnitude,
    () => `constraint: ${what} is ${found}, not ${expected}`,
  );
}

/** A `tot` must be on a species that has no reaction, or on one that stands for such a species without a change of sign. */
export function checkConstraint(solution: Solution, { species, kind = "tot", value = 0, phase }: ConstraintSpec): void {
  const { thermo, lnActivity, reading } = solution;
  const own = thermo.get(species);
  const [root] = ownRoot(thermo, own);
  const share = (index: number) => thermo.substances[index].parts.find((part) => part[0] === root)?.[1] ?? 0;
  if (kind === "tot") checkSum(solution, `total ${species}`, value, share);
  else if (kind === "chgbal") checkSum(solution, "charge", 0, (index) => thermo.substances[index].charge);
  else if (kind === "alk")
    checkSum(solution, "alkalinity", value, (index) => thermo.spec.aqueous.species[index].alkalinity);
  else if (kind === "conc") solution.expect(own, Math.log(reading.molality[own.index]), Math.log(value));
  else if (kind === "act") solution.expect(own, lnActivity[own.index], Math.log(value));
  else if (kind === "eqmin") solution.expect(thermo.get(phase), solution.massAction(thermo.get(phase)), 0);
  else if (kind === "eqgas") checkGases(solution, { id: 0, gases: [{ name: phase, pressure: value }] }, 0);
  else solution.expect(own, lnActivity[own.index], -Math.LN10 * value, 1e-5);
}
