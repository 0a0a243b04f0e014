// A verifier that passed everything would prove nothing. Each right answer here is spoiled in one way.
import { expect, test } from "vitest";
import { aquifer, create, react, water } from "../invariants/aquifer.js";
import { checkBalance, Inventory } from "./verify/inventory.js";
import { amountColumns, checkEquilibrium, read } from "./verify/state.js";
import { Thermo } from "./verify/thermo.js";

const thermo = new Thermo(aquifer);
const totals = { "Na+": 0.01, "Sr+2": 1e-4, "Ba+2": 1e-4, "Zn+2": 1e-6, "Cl-": 0.01 };
const chemistry = await create([water(7, totals)]);
const state = react(chemistry);
const [surfaces, gases] = [chemistry.problem.surfaceSets[0], chemistry.problem.gasSets[0]];

function reading(changes: Record<string, (amount: number) => number> = {}) {
  const amounts = amountColumns(thermo).map((column) => (column ? state.get(column) : 0));
  for (const [name, change] of Object.entries(changes))
    amounts[thermo.get(name).index] = change(amounts[thermo.get(name).index]);
  return read(thermo, (index) => amounts[index], 25, state.get("water_mass"), gases);
}

function verify(changes = {}, system = thermo) {
  const found = reading(changes);
  checkEquilibrium(system, found, { surfaces, gases, size: 1 });
  checkBalance(Inventory.of(thermo, reading()), Inventory.of(thermo, found), chemistry.system.components);
}

const slightly = (amount: number) => amount * 1.001;

test("the unspoiled answer passes", () => expect(verify).not.toThrow());

test.each([
  ["a trace complex", { "ZnCl+": slightly }, /mass action: ZnCl\+/],
  ["an exchange species", { BaX2: slightly }, /mass action: BaX2/],
  ["a surface complex", { "Hfo_sOZn+": slightly }, /mass action: Hfo/],
  ["a gas", { "CO2(g)": slightly }, /mass action: CO2\(g\)/],
  ["an end member", { Celestite: slightly }, /mass action/],
  ["the amount of a mineral", { Calcite: slightly }, /mass balance/],
  ["a mineral that should have dissolved", { Brucite: () => 1e-20 }, /undersaturated/],
  ["a negative amount", { Brucite: () => -1e-20 }, /negative amount/],
])("an error in %s is caught", (_, changes, words) => expect(() => verify(changes)).toThrow(words));

test("a supersaturated mineral that was left out is caught", () => {
  const reactions = aquifer.reactions.map((one) => (one.name === "Anhydrite" ? { ...one, logK: -9 } : one));
  expect(() => verify({}, new Thermo({ ...aquifer, reactions }))).toThrow(/supersaturated: Anhydrite/);
});
