import { describe, expect, it } from "vitest";
import { punched, results } from "./running.js";

const TABLES = `
RATE_PARAMETERS_PK
Albite -10.16 65 0.317 -12.56 65 -15.6 66.5 -0.471
Calcite -0.3 14.4 1 -5.81 23.5 -3.48 35.4 1 33
Pyrite -7.52 56.9 -0.5 0.5 -4.55 56.9 0.5 -30 0 0 35
Short -10 65 0.3
RATE_PARAMETERS_SVD
Albite 3350 2500 1680 1200 3100 14.6 0.5 0.4 0.4 0.4 0.5 16.8 0.15 4 0.15 200 3 900 16.05 0.6 14.7 0.5 5 15.4 0.3 0.1 12 0.5 5 3 900
RATE_PARAMETERS_HERMANSKA
Albite -10.32 0.7 58 0.3 -11.19 0.21 60 -13.58 1.5e-5 50 -0.3
SOLUTION 1; temp 60; pH 5; Na 2; Cl 2; Ca 1; C 3; Al 0.01; Si 0.3; Fe(3) 0.001; O(0) 0.2
`;

describe("tables of rate parameters", () => {
  // From PHREEQC 3.8 with phreeqc_rates.dat, whose aqueous model differs a little from the built-in one.
  it.each([
    ['RATE_PK("albite")', 3.35411e-11],
    ['RATE_PK("Calcite")', 2.70079e-4],
    ['RATE_PK("Pyrite")', 3.1431e-6],
    ['RATE_SVD("Albite")', 3.98013e-13],
    ['RATE_HERMANSKA("Albite")', 1.06805e-10],
  ])("%s is PHREEQC's rate", async (call, expected) => {
    const [{ rate }] = await punched({ rate: call }, TABLES);
    expect(rate / expected).toBeCloseTo(1, 1);
  });

  it("give Heřmanská's rate as the sum of three Arrhenius terms", async () => {
    const [{ rate }] = await punched({ rate: 'RATE_HERMANSKA("Albite")' }, TABLES);
    const term = (factor, energy) => factor * Math.exp(-energy / (8.314e-3 * 333.15));
    expect(rate / (term(0.7, 58) * 10 ** -1.5 + term(0.21, 60) + term(1.5e-5, 50) * 10 ** 1.5)).toBeCloseTo(1, 9);
  });

  it.each([
    ["Quartz", "is not in RATE_PARAMETERS_PK"],
    ["Short", "must be 8 numbers"],
  ])("have no rate for %s", async (mineral, message) => {
    const { failures } = await results(`${TABLES}SELECTED_OUTPUT; USER_PUNCH; 10 PUNCH RATE_PK("${mineral}")`);
    expect(failures[0].message).toContain(message);
  });
});
