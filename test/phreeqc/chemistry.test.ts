// Expected values are PHREEQC's, from the same text and the built-in database, unless a closed form is given.
import { describe, expect, it } from "vitest";
import { punched } from "./running.js";

/** Compares the last calculation with the value of each BASIC expression, within a share of it. */
async function expectLast(text, expected, share = 0.003) {
  const columns = Object.fromEntries(Object.keys(expected).map((expression, k) => [`v${k}`, expression]));
  const row = (await punched(columns, text)).at(-1);
  for (const [k, [expression, value]] of Object.entries(expected).entries())
    expect(Math.abs(row[`v${k}`] / value - 1), `${expression} is ${row[`v${k}`]}, not ${value}`).toBeLessThan(share);
}

describe("equilibrium phases", () => {
  it.each([
    [
      "a base is added until the pH is reached",
      `PHASES; Fix_H; H+ = H+; log_k 0
      SOLUTION; Na 10; Cl 10; C 2
      EQUILIBRIUM_PHASES; Fix_H -9 NaOH 10`,
      { '-LA("H+")': 9.0, 'TOT("Na")': 0.010462, '10 - EQUI("Fix_H")': 0.00046233 },
    ],
    [
      "an alternative formula runs out before the target",
      `SOLUTION; pH 6; C 5; Ca 0.1
      EQUILIBRIUM_PHASES; Calcite 0 Ca(OH)2 5e-4`,
      { '-LA("H+")': 6.3547, 'TOT("Ca")': 0.0006 },
    ],
    [
      "an alternative formula is taken away if the target lies the other way",
      `PHASES; Fix_H; H+ = H+; log_k 0
      SOLUTION; Na 100; Cl 100
      EQUILIBRIUM_PHASES; Fix_H -10 HCl 1`,
      { '-LA("H+")': 10.0, '0.1 - TOT("Cl")': 0.0001322 },
    ],
    [
      "lime is added until calcite is saturated",
      `SOLUTION; pH 6; C 5; Ca 0.1
      EQUILIBRIUM_PHASES; Calcite 0 Ca(OH)2 1`,
      { '-LA("H+")': 7.2145, 'TOT("Ca")': 0.0015358, 'TOT("C")': 0.005 },
    ],
    [
      "dissolve_only keeps a phase from growing",
      `SOLUTION; pH 8; Ca 10; C 10
      EQUILIBRIUM_PHASES; Calcite 0 0.01 dissolve_only`,
      { 'EQUI("Calcite")': 0.01, 'SI("Calcite")': 1.7664 },
    ],
    [
      "dissolve_only lets a phase dissolve in acid",
      `SOLUTION; pH 8; Ca 10; C 10
      EQUILIBRIUM_PHASES; Calcite 0 0.01 dissolve_only
      REACTION; HCl; 0.01`,
      { 'EQUI("Calcite")': 0.0067589, '-LA("H+")': 6.2899 },
    ],
    [
      "precipitate_only holds one phase back while another grows",
      `SOLUTION; pH 8; Ca 10; C 10; S(6) 1
      EQUILIBRIUM_PHASES; Gypsum 0 0.01 precipitate_only; Calcite 0 0.001 precipitate_only`,
      { 'EQUI("Gypsum")': 0.01, 'EQUI("Calcite")': 0.00362 },
    ],
  ])("%s", (_, text, expected) => expectLast(text, expected));
});

describe("sites", () => {
  it.each([
    [
      "a surface grows with the phase that carries it",
      `SOLUTION; pH 2.5; Na 1; Cl 7; Fe(3) 1; Zn 0.01
      EQUILIBRIUM_PHASES; Goethite 0 0
      SURFACE; Hfo_wOH Goethite equilibrium_phase 0.2 5.3e4; Hfo_sOH Goethite equilibrium_phase 0.005
      REACTION; NaOH; 0.0063`,
      { '-LA("H+")': 10.585, 'TOT("Zn")': 1.6205e-8, 'MOL("Hfo_wOH")': 0.00013679 },
    ],
    [
      "an exchanger shrinks with its kinetic reactant",
      `SOLUTION; Ca 1; Na 1; Cl 3
      RATES; Clay; 10 SAVE 1e-3 * M * TIME
      KINETICS; Clay; -formula SiO2 0.01; -m 0.01; -steps 1000
      EXCHANGE; -equilibrate 1; X Clay kinetic 0.1`,
      { 'MOL("NaX") + 2 * MOL("CaX2")': 0.00036788, 'TOT("Ca")': 0.0013119 },
    ],
    [
      "a surface follows a carrier that is defined anew",
      `SOLUTION; Na 1; Cl 1; Zn 0.01
      EQUILIBRIUM_PHASES; Goethite 0 0.001
      SURFACE; Hfo_wOH Goethite equilibrium_phase 0.2 5.3e4; Hfo_sOH Goethite equilibrium_phase 0.005
      END
      USE solution 1; USE surface 1; EQUILIBRIUM_PHASES; Goethite 0 0.003`,
      { '-LA("H+")': 6.5796, 'MOL("Hfo_wOH")': 0.00045986, 'TOT("Zn")': 1.4375e-6 },
    ],
    [
      "an exchanger may have a charge of 2",
      `EXCHANGE_MASTER_SPECIES; Y Y-2
      EXCHANGE_SPECIES; Y-2 = Y-2; log_k 0; Y-2 + Ca+2 = CaY; log_k 0.8; Y-2 + 2Na+ = Na2Y; log_k 0
      SOLUTION; Na 100; Ca 1; Cl 102
      EXCHANGE; Na2Y 0.002`,
      { 'MOL("CaY")': 0.00038756, 'MOL("Na2Y")': 0.0016124, 'TOT("Ca")': 0.00061244 },
    ],
    [
      "a -mole_balance may hold an element that its equation lacks",
      `SOLUTION_SPECIES; Ca+2 + Cl- = CaCl+; log_k 2; -no_check; -mole_balance CaClBr
      SOLUTION; Ca 5; Cl 10; Br 4`,
      { 'MOL("CaCl+")': 0.0017336, 'MOL("Br-")': 0.0022664 },
    ],
  ])("%s", (_, text, expected) => expectLast(text, expected));
});

describe("initial solutions", () => {
  it.each([
    [
      "each element follows its own redox couple",
      `SOLUTION; redox N(5)/N(-3); N(5) 1; N(-3) 0.1; Fe 0.01; Cu 0.001 S(6)/S(-2); Mn 0.01 O(0)/O(-2); O(0) 0.2; S(6) 1; S(-2) 1e-9`,
      { 'TOT("Fe(2)")': 1.5569e-7, 'TOT("Cu(2)")': 1.9556e-11, 'TOT("Mn(3)")': 1.2789e-17 },
    ],
    [
      "two valence states share one concentration",
      `SOLUTION; pe 7; N(5) N(3) 1; Na 1`,
      { 'TOT("N(5)")': 0.00021207, 'TOT("N(3)")': 0.00078793, 'TOT("N")': 0.001 },
    ],
    [
      "the charge balance beside a phase constraint finds the root near its estimate",
      `SOLUTION; pH 13 charge; Ca 10; C 1 Calcite`,
      { '-LA("H+")': 12.193, 'TOT("C")': 7.3415e-6 },
    ],
    [
      "each concentration has its own unit and weight",
      `SOLUTION; units mg/L; density 1.02; Na 10 g/L; Cl 430 mmol/L; N(5) 10 as NO3; K 5 gfw 20; Alkalinity 100 as CaCO3`,
      { 'TOT("Na")': 0.43732, 'TOT("N")': 0.00016214, 'TOT("K")': 0.00025135, ALK: 0.0020089 },
    ],
  ])("%s", (_, text, expected) => expectLast(text, expected));
});

describe("mixtures", () => {
  it.each([
    [
      "temperatures and solutes mix by mass of water",
      `SOLUTION 1; temp 10; Na 10; Cl 10; -water 2
      SOLUTION 2; temp 80; pH 6; Ca 5; C 10; -water 0.5
      MIX; 1 0.3; 2 3`,
      { TC: 60.0, 'TOT("water")': 2.1, 'TOT("Ca")': 0.0035714, '-LA("H+")': 5.9564 },
    ],
    [
      "oxygen from one water oxidises the iron of another",
      `SOLUTION 1; O(0) 0.5
      SOLUTION 2; pH 6; Fe(2) 0.1; C 2
      MIX; 1 0.5; 2 0.5`,
      { 'TOT("Fe(3)")': 5e-5, 'TOT("O(0)")': 0.000225, '-LA("H+")': 5.8951 },
    ],
  ])("%s", (_, text, expected) => expectLast(text, expected));
});

describe("gas phases", () => {
  it.each([
    [
      "a fixed volume is filled at its own temperature",
      `SOLUTION; temp 60; Na 1; Cl 1
      GAS_PHASE; -fixed_volume; -volume 0.5; -temperature 10; CO2(g) 0.8; H2O(g) 0`,
      { GAS_P: 0.6928, 'GAS("CO2(g)")': 0.0091033, 'GAS("H2O(g)")': 0.0036132 },
    ],
    [
      "a bubble forms at a fixed pressure",
      `SOLUTION; Na 1; Cl 1
      GAS_PHASE; -pressure 1.5; CO2(g) 0; CH4(g) 0
      REACTION; CH2O; 0.1`,
      { 'GAS("CO2(g)")': 0.030407, 'GAS("CH4(g)")': 0.04855, '-LA("H+")': 4.0305 },
    ],
    [
      "a gas equilibrated with a solution takes more of it when warmed",
      `SOLUTION; pH 5; C 10
      GAS_PHASE; -fixed_volume; -equilibrate 1; CO2(g)
      REACTION_TEMPERATURE; 60`,
      { 'GAS("CO2(g)")': 0.014544, 'TOT("C")': 0.0069486 },
    ],
    [
      "REACTION_PRESSURE replaces a fixed pressure",
      `SOLUTION; Na 1; Cl 1
      GAS_PHASE; -pressure 1; CO2(g) 0.5; Ntg(g) 0.5
      REACTION_PRESSURE; 3`,
      { GAS_P: 3.0, 'GAS("CO2(g)")': 0.0037295, 'TOT("C")': 0.016759 },
    ],
    [
      "REACTION_PRESSURE leaves a fixed volume alone",
      `SOLUTION; Na 1; Cl 1
      GAS_PHASE; -fixed_volume; CO2(g) 0.5; Ntg(g) 0.5
      REACTION_PRESSURE; 3`,
      { GAS_P: 0.76545, 'TOT("C")': 0.0093178 },
    ],
  ])("%s", (_, text, expected) => expectLast(text, expected));
});

it("sites that a new amount of their carrier would change unevenly are refused", async () => {
  const run = punched(
    { Na: 'TOT("Na")' },
    `SOLUTION; Na 1; Cl 1
    SURFACE; Hfo_wOH Goethite equilibrium_phase 0.2 5.3e4; Hfo_sOH Gibbsite equilibrium_phase 0.005
    EQUILIBRIUM_PHASES; Goethite 0 0.001; Gibbsite 0 0.001\nEND
    USE solution 1; USE surface 1; EQUILIBRIUM_PHASES; Goethite 0 0.003; Gibbsite 0 0.001`,
  );
  await expect(run).rejects.toThrow(/UNSUPPORTED at a.pqi:5.*Hfo_w/);
});

it.each([
  ["Gugg_nondimensional 1.5 0.3", 0.0025837, 0.00056749],
  ["Gugg_kJ 4 -1", 0.0026183, 0.0005287],
  ["activity_coefficients 3 5 0.1 0.8", 0.0026953, 0.00056123],
  ["distribution_coefficients 2 30 0.1 0.9", 0.0026739, 0.00052346],
  ["miscibility_gap 0.0048 0.8579", 0.0030526, 0.00037742],
  ["spinodal_gap 0.2746 0.6483", 0.0029545, 0.00041796],
  ["critical_point 0.6761 400", 0.0027577, 0.00052366],
  ["alyotropic_point 0.3 -8.45", 0.0028203, 0.00051386],
  ["Thompson 5 3", 0.0026054, 0.00056226],
  ["Margules 1.2 0.8", 0.0027206, 0.00051123],
])("a solid solution mixes by -%s", (rule, calcium, strontium) =>
  expectLast(
    `SOLUTION; temp 40; pH 8; Ca 4; Sr 1; C 8
      SOLID_SOLUTIONS; Carbonate; -comp1 Aragonite 0.005; -comp2 Strontianite 0.02; -tempk 310; -${rule}`,
    { 'TOT("Ca")': calcium, 'TOT("Sr")': strontium },
  ),
);

describe.each(["", "-cvode"])("kinetics %s", (option) => {
  const salt = (program, settings) =>
    `SOLUTION; Na 1; Cl 1\nRATES; Salt; ${program}\nKINETICS; Salt; -formula KBr; ${settings}; ${option}`;

  it("a rate that is cut to 0 past saturation ends there, over one long step", () =>
    expectLast(
      salt(
        '10 IF TOT("K") < 0.002 THEN rate = 1e-6 * (1 - TOT("K") / 0.002) ELSE rate = 0; 20 SAVE rate * TIME',
        "-steps 1e9",
      ),
      {
        'TOT("K")': 0.002,
      },
    ));

  it("a steady rate that stops at once does not overshoot", () =>
    expectLast(salt('10 IF TOT("K") < 0.002 THEN rate = 1e-6 ELSE rate = 0; 20 SAVE rate * TIME', "-steps 1e6"), {
      'TOT("K")': 0.002,
    }));

  // With u = x^0.2 and dx/dt = k (1 − u), k t = −5 (ln(1 − u) + u + u²/2 + u³/3 + u⁴/4). Here u ends at 0.25.
  it("a rate with a fractional power of an absent product gets under way", () => {
    const seconds = -5e6 * (Math.log(0.75) + [1, 2, 3, 4].reduce((sum, n) => sum + 0.25 ** n / n, 0));
    const text = salt('10 SAVE 1e-6 * (1 - TOT("K") ^ 0.2) * TIME', `-steps ${seconds}`);
    return expectLast(text, { 'TOT("K")': 0.25 ** 5 });
  });

  it("a reactant runs out", () =>
    expectLast(salt("10 SAVE 1e-5 * TIME", "-m 0.003; -steps 1000"), { 'TOT("K")': 0.003 }, 1e-6));

  it("a rate follows the clock", () =>
    expectLast(
      salt("10 SAVE 1e-6 * (1 + SIN(TOTAL_TIME / 100)) * TIME", "-steps 1000"),
      { 'TOT("K")': 1e-3 + 1e-4 * (1 - Math.cos(10)) },
      1e-4,
    ));

  it("a reaction that speeds itself up follows the logistic curve", () =>
    expectLast(salt("10 SAVE (M0 - M + 1e-5) * M * TIME", "-m 0.00999; -steps 700"), {
      'TOT("K")': 0.01 / (1 + 999 * Math.exp(-7)) - 1e-5,
    }));
});

it("under -cvode a rate program's TIME is one second", () =>
  expectLast(
    "SOLUTION\nRATES; Salt; 10 SAVE 0.01 * M\nKINETICS; Salt; -formula KBr; -m 0.001; -steps 200; -cvode",
    { 'KIN("Salt")': 0.001 * Math.exp(-2) },
    1e-3,
  ));
