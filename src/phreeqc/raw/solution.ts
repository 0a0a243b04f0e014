// SOLUTION_RAW and SOLUTION_MODIFY. The totals decide the solution; its pH and the like are only estimates.
import { InputError, suggest } from "../../problem/errors.js";
import { elementsOf } from "../../thermo/formula.js";
import { masterLabel } from "../../thermo/masters.js";
import { quote } from "../../thermo/source.js";
import { addAmounts, ELECTRONS, PROTONS, WATER } from "../chemistry/amounts.js";
import { speciationOf } from "../chemistry/speciation.js";
import { checkCelsius } from "../input/solution.js";
import { inputSyntax } from "../input/words.js";
import type { Solution, WarmStart } from "../model/entities.js";
import { type Fields, type Format, type Reading, required, type Terms } from "./fields.js";
import { amountsOf, checkTotal, settleElectrons } from "./totals.js";

const LAYOUT = {
  "temp temperature": "number",
  pressure: "amount",
  total_h: "amount",
  total_o: "amount",
  "cb charge_balance": "number",
  density: "number",
  viscosity: "number",
  viscos_0: "number",
  totals: "table",
  pH: "number",
  pe: "number",
  "mu ionic_strength": "number",
  "ah2o activity_water": "number",
  "mass_water mass_h2o": "amount",
  soln_vol: "number",
  "total_alkalinity total_alk": "number",
  "activities gammas isotopes potential": "unused",
  "species_map log_gamma_map log_molalities_map": "unused",
  isotope: {
    "isotope_number elt_name total ratio ratio_uncertainty_defined ratio_uncertainty x_ratio_uncertainty coef":
      "unused",
  },
} as const;

type Given = Fields<typeof LAYOUT>;

/** Of the hydrogen: what 13 figures, as in selected output of high precision, leave uncertain in H less twice O. */
const ROUNDING = 1e-12;

/** A mass of water that is further than this fraction from what the oxygen gives is no use as a first estimate. */
const NEAR = 0.2;

const ESTIMATED = ["ln_activity:H+", "ln_activity:e-"];

/** The least that the solver can start from. */
export function estimatedStart(pH: number, pe: number): WarmStart {
  return { names: ESTIMATED, values: [-pH * Math.LN10, -pe * Math.LN10] };
}

/** What was said of the solutions that come from these blocks, which have no species until they react. */
const stated = new WeakMap<Solution, Given>();

const elementOf = (label: string): string => label.replace(/\(.*/, "");

/** The valence states and the other values that follow from the species. */
function speciated(solution: Solution): Given {
  const speciation = speciationOf(solution);
  if (!speciation) return stated.get(solution) ?? {};
  const states = speciation.masters().filter((name) => name.includes("(") && name !== "H(1)" && name !== "O(-2)");
  return {
    totals: new Map(states.map((state) => [state, speciation.dissolved(state)])),
    pH: speciation.pH,
    mu: speciation.sums.ionicStrength,
    ah2o: speciation.waterActivity,
    total_alkalinity: solution.water * speciation.sums.alkalinity,
  };
}

/** Only a dump needs them. When one is read back, they are calculated afresh. */
function properties(solution: Solution): Given {
  const found = speciationOf(solution)?.properties;
  if (!found) return { density: stated.get(solution)?.density ?? 1 };
  const { density, volume, viscosity } = found;
  return {
    density,
    viscosity: 1000 * viscosity.solution,
    viscos_0: 1000 * viscosity.water,
    soln_vol: volume * solution.water,
  };
}

function write(solution: Solution, { elements, database }: Terms): Given {
  const { temperature: temp, pressure, water, solutes, pe } = solution;
  const { totals: states = [], pH = 7, mu = 1e-7, ah2o = 1, total_alkalinity = 0 } = speciated(solution);
  const all = elements.totals(addAmounts([water / database.waterMolarMass], solutes));
  const listed = new Set(["H", "O", ...Array.from(states, ([label]) => elementOf(label))]);
  const rows = [...[...all].filter(([name]) => !listed.has(name)), ...states];
  const totals = new Map(rows.filter(([, moles]) => moles > 0).sort(([a], [b]) => (a < b ? -1 : 1)));
  const balances = { total_h: all.get("H"), total_o: all.get("O"), cb: elements.charge(solutes) };
  return { temp, pressure, ...balances, totals, pH, pe, mu, ah2o, mass_water: water, total_alkalinity };
}

/** An element takes the place of its valence states. */
function withTotals(before: Given["totals"], given: Given["totals"], reading: Reading): Map<string, number> {
  const { database, at } = reading;
  const totals = new Map(before);
  for (const [name, moles] of given ?? []) {
    const label = name.includes("(") ? masterLabel(name) : name;
    const element = elementOf(label);
    if (!database.masterRows.has(label) || ["Alkalinity", "E"].includes(label)) {
      const hint = suggest(name, database.masterRows.keys());
      throw new InputError("UNKNOWN_ELEMENT", `${quote(name)} is not an element in ${database.name}. ${hint}`, at);
    }
    checkTotal(name, moles, reading);
    if (label === element) {
      for (const other of totals.keys()) if (elementOf(other) === element) totals.delete(other);
    } else if (totals.get(element)) {
      const cause = `${label} cannot be set, since only the total of ${element} is known until the solution reacts.`;
      throw inputSyntax(`${cause} Give that total.`, at);
    }
    totals.set(label, moles);
  }
  return totals;
}

/** Moles by element. Dissolved hydrogen and oxygen are already in the totals of H and O. */
function byElement({ totals = new Map(), total_h = 0, total_o = 0 }: Given): Map<string, number> {
  const sums = new Map<string, number>();
  for (const [label, moles] of totals) sums.set(elementOf(label), (sums.get(elementOf(label)) ?? 0) + moles);
  return sums.set("H", total_h).set("O", total_o);
}

/** The electrons that the valence states hold beyond the elements' master species. */
function electronsOf(totals: ReadonlyMap<string, number>, { elements, database }: Terms): number {
  let electrons = 0;
  for (const [label, moles] of totals) {
    const { species, element } = database.masterRows.get(label) ?? {};
    if (!species || !element || !moles) continue;
    electrons += (moles * elements.ofSpecies(species)[ELECTRONS]) / (elementsOf(species)?.get(element) ?? 1);
  }
  return electrons;
}

function read(given: Given, old: Solution | undefined, reading: Reading): Solution {
  const { elements, database, at } = reading;
  const before = old ? write(old, reading) : {};
  const totals = withTotals(before.totals, given.totals, reading);
  const after = { ...before, ...given, totals };
  const hydrogen = required(after.total_h, "total_h", at);
  required(after.total_o, "total_o", at);
  const temperature = checkCelsius(required(after.temp, "temp", at), reading);
  const charge = required(after.cb, "cb", at) - (before.cb ?? 0);

  // Only the changes are added, so that what is left alone is not rounded.
  const [from, to] = [byElement(before), byElement(after)];
  const changes = Array.from(to, ([name, moles]) => [name, moles - (from.get(name) ?? 0)] as const);
  let solutes = addAmounts(amountsOf(changes, charge, reading), old?.solutes ?? []);
  for (const [name, moles] of changes) if (moles && !to.get(name)) solutes[elements.indexOf(name)] = 0;
  if (charge || changes.some(([, moles]) => moles)) {
    solutes = settleElectrons(solutes, electronsOf(totals, reading), ROUNDING * hydrogen);
    solutes[PROTONS] += (after.cb ?? 0) - elements.charge(solutes);
  }

  const [held, estimate = 0] = [old?.water ?? 0, after.mass_water];
  const bound = held + solutes[WATER] * database.waterMolarMass;
  if (!(bound > 0))
    throw inputSyntax("These totals leave no water. -total_o must include the oxygen of the water.", at);
  const water = Math.abs(estimate / bound - 1) < NEAR ? estimate : bound;
  solutes[WATER] += (held - water) / database.waterMolarMass;
  const pressure = after.pressure ?? 1;
  const { pH = 7, pe = 4 } = after;
  const start = old?.start ?? estimatedStart(pH, pe);
  const solution = { ...old, temperature, pressure, water, solutes, pe, start };
  stated.set(solution, after);
  return solution;
}

export const SOLUTION: Format<Solution, typeof LAYOUT> = {
  layout: LAYOUT,
  write: (solution, terms) => ({ ...write(solution, terms), ...properties(solution) }),
  read,
};
