// The expected values are those of IPhreeqc 3.8, on the same input and the same database.
import { expect, test } from "vitest";
import { punched, results } from "./running.js";

const BRINE = "SOLUTION 1; -temp 75; -pressure 500; pH 7 charge; Na 1000; Cl 1000";

/** `expected` has the value of each BASIC expression in the last row. */
async function expectPunched(text, expected, tolerance = 2e-4) {
  const expressions = Object.keys(expected);
  const row = (await punched(Object.fromEntries(expressions.map((one, k) => [`v${k}`, one])), text)).at(-1);
  for (const [k, one] of expressions.entries())
    expect(Math.abs(row[`v${k}`] / expected[one] - 1), `${one} is ${row[`v${k}`]}`).toBeLessThan(tolerance);
}

test("water has PHREEQC's properties at 500 atm", () =>
  expectPunched(BRINE, { RHO_0: 0.995971, KAPPA: 4.013445e-5, DH_AV: 2.642379, QBRN: 3.229408e-5, DH_A: 0.548314 }));

test("calcite and CO2 dissolve in a brine at the solution's pressure", () =>
  expectPunched(`${BRINE}\nEQUILIBRIUM_PHASES; Calcite; CO2(g) 2.69897 100`, {
    PRESSURE: 500,
    'TOT("Ca")': 0.04201638,
    'TOT("C")': 1.187656,
    'LK_PHASE("Calcite")': -8.654102,
    'VM("CO3-2")': 4.543931,
  }));

test("REACTION_PRESSURE acts on minerals and on exchange", () =>
  expectPunched(`${BRINE}\nEQUILIBRIUM_PHASES; Calcite\nEXCHANGE; NaX 0.01\nREACTION_PRESSURE; 1000`, {
    'TOT("Ca")': 6.719321e-4,
    'LA("H+")': -8.813501,
    'MOL("CaX2")': 1.654406e-5,
  }));

test("above 100 °C the pressure is that of water's vapour, 15.35 atm at 200 °C in the steam tables", () =>
  expectPunched("SOLUTION 1; -temp 200", { PRESSURE: 15.35, RHO_0: 0.8647 }, 2e-3));

test("a bubble of liquid CO2 sets the pressure, and holds water by their binary parameter", () =>
  expectPunched(
    "SOLUTION 1; -temp 10; pH 7 charge\nREACTION; CO2; 10\nGAS_PHASE; -pressure 100; CO2(g) 0; H2O(g) 0",
    { PRESSURE: 100, 'TOT("C")': 1.68532, 'PR_PHI("H2O(g)")': 0.0542356, GAS_VM: 0.0477971 },
    1e-3,
  ));

test("the gas in a rigid space sets the pressure", () =>
  expectPunched(
    "SOLUTION 1; -temp 75; pH 7 charge\nREACTION; CO2; 10\nGAS_PHASE; -fixed_volume; CO2(g) 0; H2O(g) 0",
    { PRESSURE: 136.961, 'TOT("C")': 0.938137, 'PR_PHI("H2O(g)")': 0.305985, GAS_VM: 0.109266 },
    1e-3,
  ));

// CO2 boils at 45 bar at 10 °C, and has no liquid above 31 °C (Span and Wagner, 1996).
test.each([
  [10, 50, true],
  [10, 40, false],
  [40, 100, false],
])("at %i °C and %i atm, a warning says that CO2 condenses: %s", async (celsius, atm, condenses) => {
  const { warnings } = await results(`SOLUTION 1; -temp ${celsius}\nEQUILIBRIUM_PHASES; CO2(g) ${Math.log10(atm)}`);
  expect(warnings.some(({ message }) => message.includes("CO2(g) is near or above"))).toBe(condenses);
});

test("steam at a low pressure takes water from a brine until its vapour pressure has fallen to that", async () => {
  const [before, after] = await punched(
    { activity: 'ACT("H2O")', water: 'TOT("water")', index: 'SI("H2O(g)")' },
    `SOLUTION 1; temp 50; pH 7 charge; Na 1500; Cl 1500
    GAS_PHASE 1; -fixed_pressure; -pressure 0.1; H2O(g) 1e-20; END`,
  );
  // Pure water boils at 0.1219 atm at 50 °C (IAPWS).
  expect(after.activity).toBeCloseTo(0.1 / 0.1219, 1);
  expect(after.index).toBeCloseTo(-1, 2);
  expect(after.water).toBeLessThan(before.water / 3);
});
