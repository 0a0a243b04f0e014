import { beforeAll, describe, expect, it } from "vitest";
import { faultsOf, results } from "./running.js";

const CELL = `
NAMED_EXPRESSIONS; Mine; log_k 2; delta_h 10 kJ
MEAN_GAMMAS; CaCl2 Ca+2 1 Cl- 2
CALCULATE_VALUES; Twice; -start; 10 SAVE 2 * TOT("Na"); -end
RATES; Salt; -start; 10 SAVE PARM(1) * M / M0 * TIME; -end
SOLUTION 3 well water; temp 15; pH 7.5; Na 10; Cl 12; Ca 2; C(4) 3; Sr 0.01; S(6) 1
EXCHANGE 3; X 0.01; -equilibrate 3
SURFACE 3; Hfo_w 1e-3 600 1; Hfo_s 1e-5; -equilibrate 3
GAS_PHASE 3; -fixed_volume; -volume 1; CO2(g) 0.5; H2O(g) 0.01
EQUILIBRIUM_PHASES 3; Gypsum 0 1
SOLID_SOLUTIONS 3; Carbonate; -comp1 Aragonite 0.1; -comp2 Strontianite 0.0001; -Gugg_nondim 3.43 -1.82
KINETICS 3; Salt; -formula NaCl 1; -m0 0.01; -parms 1e-5; -steps 100
REACTION 3; KCl 1; 2 mmol
`;

/** PHREEQC 3.8's values for that cell, with the built-in database. */
const VALUES = [
  ["ALK", 0.010238],
  ["CHARGE_BALANCE", -0.0028278],
  ["MU", 0.071837],
  ["PERCENT_ERROR", -3.1066],
  ["PRESSURE", 0.20643],
  ["TC", 15.0],
  ["TK", 288.15],
  ['TOT("Ca")', 0.01864],
  ['TOT("ca")', 0.01864],
  ['TOT("C(+4)")', 0.018762],
  ['TOT("water")', 1.0004],
  ['TOT("X")', 0.009996],
  ['TOT("Hfo_w")', 0.0009996],
  ['TOT("Mg")', 0.0],
  ['TOT("H")', 111.02],
  ['TOTMOLE("Na")', 0.011495],
  ['TOTMOLE("water")', 55.528],
  ["OSMOTIC", 0.0],
  ["APHI", 0.0],
  ["DH_A", 0.50172],
  ["DH_B", 0.32692],
  ["EPS_R", 82.052],
  ["DEBYE_LENGTH", 1.1407e-9],
  ['ACT("Ca+2")', 0.0067882],
  ['ACT("H2O")', 0.9987],
  ['ACT("Mg+2")', 1e-99],
  ['LA("HCO3-")', -2.0829],
  ['LA("Mg+2")', -99.99],
  ['MOL("CaSO4")', 0.0030042],
  ['MOL("CaX2")', 0.0046536],
  ['MOL("X-")', 3.2303],
  ['LM("CO2")', -2.0689],
  ['LM("NaX")', -3.4465],
  ['GAMMA("SO4-2")', 0.41985],
  ['GAMMA("Mg+2")', 0.0],
  ['LG("CaX2")', -0.36217],
  ['LA("CaX2")', -0.39318],
  ['LA("Hfo_wOH")', -1.7694],
  ['MEANG("CaCl2")', 0.64874],
  ['EQ_FRAC("CaX2", n, x$)', 0.93109],
  ['SUM_SPECIES("*HCO3*", "C")', 0.011093],
  ['SUM_SPECIES("Ca*")', 0.023303],
  ['SURF("Ca", "Hfo")', 9.933e-6],
  ['SURF("S(6)", "Hfo")', 4.6261e-6],
  ['EDL("psi", "Hfo")', 0.013899],
  ['EDL("sigma", "Hfo")', 0.0089685],
  ['EDL("charge")', 5.5766e-5],
  ['EDL("water", "Hfo")', 0.0],
  ['SI("calcite")', 0.099065],
  ['SI("Dolomite")', -99.99],
  ['SI("Nothing")', -99.0],
  ['SR("Halite")', 2.9036e-6],
  ['SR("Dolomite")', 0.0],
  ['EQUI("Gypsum")', 0.98683],
  ['EQUI_DELTA("Gypsum")', -0.01317],
  ['GAS("CO2(g)")', 0.0080211],
  ["GAS_P", 0.20643],
  ["GAS_VM", 114.39],
  ['PR_P("CO2(g)")', 0.18941],
  ['PR_PHI("CO2(g)")', 0.99874],
  ['SUM_GAS("*O2", "O")', 0.016042],
  ['S_S("Strontianite")', 1.8314e-5],
  ['SUM_S_S("Carbonate", "Ca")', 0.096399],
  ['LIST_S_S("Carbonate", n, a$, a)', 0.096417],
  ['MISC1("Carbonate")', 0.0039961],
  ['MISC2("Carbonate")', 0.86603],
  ['SYS("Ca")', 1.1065],
  ['SYS("S(6)")', 1.001],
  ['SYS("C")', 0.12411],
  ['SYS("aq")', 0.076282],
  ['SYS("ex")', 0.0053179],
  ['SYS("surf")', 0.00101],
  ['SYS("equi")', 0.98683],
  ['SYS("phases")', 0.099065],
  ['SYS("elements")', 0.079847],
  ['KIN("Salt")', 0.0090484],
  ['KIN_DELTA("Salt")', -0.00095163],
  ["KIN_TIME", 100.0],
  ["CELL_NO", 3.0],
  ["RXN", 0.002],
  ["SIM_NO", 1.0],
  ["SIM_TIME", 100.0],
  ["STEP_NO", 1.0],
  ["TOTAL_TIME", 100.0],
  ["DIST", 0.0],
  ['CALC_VALUE("twice")', 0.022981],
  ['GFW("CaSO4:2H2O")', 172.18],
  ['LK_PHASE("Calcite")', -8.3781],
  ['LK_SPECIES("HCO3-")', 10.428],
  ['LK_NAMED("Mine")', 1.9392],
  ['DELTA_H_PHASE("Calcite")', -9.8706],
  ['DELTA_H_SPECIES("HCO3-")', -17.83],
  ['PHASE_VM("Calcite")', 36.9],
  ['DH_A0("Ca+2")', 5.0],
  ['DH_BDOT("Ca+2")', 0.165],
];

/** What a program punches after the cell has reacted. */
async function punchedBy(lines) {
  const program = lines.map((line, k) => `${k + 1} ${line}`).join("\n");
  const { tables, failures } = await results(`${CELL}SELECTED_OUTPUT; -reset false\nUSER_PUNCH\n${program}`);
  expect(failures).toEqual([]);
  return tables[0].rows.at(-1).filter((value) => value !== null);
}

describe("in a cell with every kind of reactant", () => {
  let row = [];
  beforeAll(async () => {
    row = await punchedBy(VALUES.map(([expression]) => `PUNCH ${expression}`));
  });

  it("each function has PHREEQC's value, within 0.05 %", () => {
    const apart = VALUES.filter(([, value], k) => !(Math.abs(row[k] - value) <= 5e-4 * Math.abs(value)));
    expect(apart).toEqual([]);
  });

  it("SYS lists where an element is, the largest amount first, and they add up to its total", async () => {
    const [total, sum, first, type, descends] = await punchedBy([
      't = SYS("Ca", n, name$, type$, moles) : descends = 1',
      "FOR i = 1 TO n : sum = sum + moles(i)",
      "IF i > 1 THEN descends = descends AND moles(i) <= moles(i - 1)",
      "NEXT i",
      "PUNCH t, sum, name$(1), type$(1), descends",
    ]);
    expect(sum).toBeCloseTo(total, 12);
    expect([first, type, descends]).toEqual(["Gypsum", "equi", 1]);
  });

  it("formulas and equations are taken apart into names and coefficients", async () => {
    const listed = (call) => [`PUNCH ${call}`, "FOR i = 1 TO n : PUNCH e$(i), c(i) : NEXT i"];
    const calls = [
      'PHASE_FORMULA$("gypsum"',
      'SPECIES_FORMULA$("CaX2"',
      'KINETICS_FORMULA$("Salt"',
      'PHASE_EQUATION$("Halite"',
    ];
    expect((await punchedBy(calls.flatMap((call) => listed(`${call}, n, e$, c)`)))).join("|")).toBe(
      [
        "CaSO4:2H2O|Ca|1|H|4|O|6|S|1",
        "ex|Ca|1|X|2|charge|0",
        "Salt|Cl|1|Na|1",
        "Halite = Cl- + Na+ |NaCl|-1|Cl-|1|Na+|1",
      ].join("|"),
    );
  });
});

it("a name that the database lacks gives PHREEQC's value, and a warning with its line", async () => {
  const { tables, warnings } = await results(
    'SOLUTION 1\nSELECTED_OUTPUT; -reset false\nUSER_PUNCH\n10 PUNCH MOL("Ca++")',
  );
  expect(tables[0].rows).toEqual([[1e-99]]);
  expect(warnings).toMatchObject([{ message: expect.stringContaining('"Ca++" is not a species'), at: { line: 4 } }]);
});

describe("a function that is not supported", () => {
  it.each([
    ["a punched value", "SELECTED_OUTPUT\nUSER_PUNCH\n10 PUNCH POT_V"],
    ["a rate", "KINETICS; A; -formula NaCl\nRATES; A; -start\n10 SAVE POT_V * TIME; -end"],
    [
      "a calculated value",
      "SELECTED_OUTPUT; -calculate_values A\nCALCULATE_VALUES; A; -start; 10 SAVE CALC_VALUE('B'); -end\nB; 10 SAVE POT_V",
    ],
    ["a listing that leaves values for others", "\nUSER_PRINT\n10 PUT(POT_V, 1)"],
  ])("is refused before anything is solved, in %s", async (_, text) => {
    expect(await faultsOf(`SOLUTION 1\n${text}`)).toMatchObject([{ code: "UNSUPPORTED", at: { line: 4 } }]);
  });

  it("does no harm in a rate that nothing uses", async () => {
    expect(await results("SOLUTION 1\nRATES; A; -start; 10 SAVE POT_V; -end")).toMatchObject({
      failures: [],
      warnings: [],
    });
  });

  it("costs a graph only the points that depend on it, and says so", async () => {
    const { graphs, warnings } = await results(`SOLUTION 1; REACTION; NaCl; 1 2 mmol
      USER_GRAPH; -headings step density celsius guess
      10 GRAPH_X STEP_NO : GRAPH_Y 2 * POT_V, TC
      20 IF POT_V > 1 THEN GRAPH_Y 1 ELSE GRAPH_Y 0`);
    expect(graphs[0].curves).toMatchObject([{ name: "celsius", x: [1, 2], y: [25, 25] }]);
    expect(warnings).toMatchObject([{ message: expect.stringContaining("POT_V is not supported"), at: { line: 3 } }]);
  });
});
