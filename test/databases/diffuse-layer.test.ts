// Expected values are PHREEQC 3.8's, for the same database and a millimole of sites on 100 m².
import { expect, test } from "vitest";
import { batch } from "./batch.js";

const PROTONATION = "Sor + H+ = SorH+; log_k 7\n";
const PITZER = "PITZER\n-B0; Na+ Cl- 0.0765; K+ Cl- 0.048\n-B1; Na+ Cl- 0.2664; K+ Cl- 0.212\n";
const LLNL = `LLNL_AQUEOUS_MODEL_PARAMETERS
-temperatures 0 100; -dh_a 0.49 0.6; -dh_b 0.325 0.342; -bdot 0.037 0.046; -co2_coefs 0 0 0 0 0
SOLUTION_SPECIES
Na+ = Na+; -llnl_gamma 4; Cl- = Cl-; -llnl_gamma 3; H+ = H+; -llnl_gamma 9; H2O = OH- + H+; log_k -14; -llnl_gamma 3.5
`;

test("under Pitzer's model a diffuse layer starts at the ionic strength of its water, and leaves the pH as it was", async () => {
  const row = await batch({ extra: PROTONATION + PITZER, totals: { "Na+": 1, "Cl-": 1 }, pH: 6, sites: "dl" });
  expect(row.pH).toBeCloseTo(6, 6);
  expect(row["conc:SorH+"] / 2.8915e-4).toBeCloseTo(1, 3);
});

test("in a 7 molal brine a diffuse layer is loaded at an ionic strength of 7", async () => {
  const row = await batch({ extra: PROTONATION + PITZER, totals: { "Na+": 7, "Cl-": 7 }, pH: 6, sites: "dl" });
  expect(row.pH).toBeCloseTo(6, 6);
  expect(row["conc:SorH+"] / 4.8024e-4).toBeCloseTo(1, 3);
});

test("with an LLNL table a diffuse layer keeps the permittivity of 25 °C, as in PHREEQC", async () => {
  const row = await batch({
    extra: PROTONATION + LLNL,
    totals: { "Na+": 0.1, "Cl-": 0.1 },
    pH: 6,
    temp: 90,
    sites: "dl",
  });
  expect(row["conc:SorH+"] / 1.5431e-4).toBeCloseTo(1, 3);
});
