import { expect, test } from "vitest";
import { Phreeqc } from "../../src/phreeqc/index.js";
import { punched } from "./running.js";

const COLUMNS = {
  rho: "RHO",
  volume: "SOLN_VOL",
  sc: "SC",
  viscos: "VISCOS",
  water: "VISCOS_0",
  diffusion: 'DIFF_C("Na+")',
  transport: 'T_SC("Na+")',
  share: 'F_VISC("Na+")',
  sodium: 'TOT("Na")',
};
const SEAWATER = "SOLUTION 1; Na 485; K 10.6; Mg 55.1; Ca 10.7; Cl 566; Alkalinity 2.4; S(6) 29.3; pH 8.2; water 2";
const OLDER_PARAMETERS = `SOLUTION_SPECIES
H+ = H+; -gamma 9 0; -dw 9.31e-9 1000 0.46 1e-10
Na+ = Na+; -gamma 4 0.075; -dw 1.33e-9 122 1.52 3.7 0 0 1; -viscosity 0 -0.08 0.01 0 0.007 1.06 0 0.08 0.012
Cl- = Cl-; -gamma 3.5 0.015; -dw 2.03e-9
SOLUTION 6; Na 1000; Cl 1000; temp 40`;

// PHREEQC 3.8 with databases/dilute.dat. Its Faraday and gas constants make its conductance 0.014 % higher.
test.each([
  ["seawater", SEAWATER, [1.023259, 2.025588, 52917.22, 0.9566767, 0.8900239, 1.33e-9, 0.2466996, 0.5985996, 0.485]],
  [
    "a hot brine without chloride",
    "SOLUTION 2; Na 2000; S(6) 1000; temp 80",
    [1.082848, 1.054666, 196404.1, 0.542907, 0.354048, 3.214969e-9, 0.3382171, 0.8438773, 2],
  ],
  [
    "a cold solution of strontium",
    "SOLUTION 3; Na 20; Sr 100; Br 220; temp 5",
    [1.02323, 1.00349, 13699.32, 1.552534, 1.518181, 7.939353e-10, 0.01651176, 0.06840465, 0.02],
  ],
  [
    "a brine in mol/L whose density is calculated",
    "SOLUTION 4; units mol/L; Na 4; Cl 4; density 1 calculate",
    [1.148285, 1.093478, 228170.9, 1.41897, 0.8900239, 1.33e-9, 0.3529823, 0.9999999, 4.37391],
  ],
  [
    "a solution under the law of 2017",
    OLDER_PARAMETERS,
    [1.050199, 1.00785, 105701.6, 0.722143, 0.6527272, 1.607377e-9, 0.3855205, 0.9999995, 1],
  ],
])("the properties of %s are PHREEQC's", async (_, input, expected) => {
  const [row] = await punched(COLUMNS, input);
  for (const [k, key] of Object.keys(COLUMNS).entries())
    expect(Math.abs(row[key] / expected[k] - 1), key).toBeLessThan(key === "sc" ? 3e-4 : 5e-5);
});

test("a calculated density gives back the moles per litre, from any first estimate and in every row of a spread", async () => {
  const spread = "SOLUTION_SPREAD\n-units mol/L\n-density 1 calculate\nNa\tCl\tdensity\n3\t3\t\n3\t3\t1.9";
  const rows = await punched({ molarity: 'TOTMOLE("Na") / SOLN_VOL' }, spread);
  expect(rows.map(({ molarity }) => molarity)).toEqual([expect.closeTo(3, 6), expect.closeTo(3, 6)]);
});

test("the listing and a dump give the properties", async () => {
  let listing = "";
  const onListing = (piece) => (listing += piece);
  const { files } = await (await Phreeqc.load("dilute")).run(`${SEAWATER}\nDUMP; -file a.dmp; -solution 1`, {
    onListing,
  });
  expect(listing).toMatch(
    /Specific Conductance \(µS\/cm, {2}25°C\) {2}= 529\d\d\n +Density \(g\/cm³\) {2}= {3}1\.02326\n/,
  );
  expect(listing).toMatch(/Volume \(L\) {2}= {3}2\.02559\n +Viscosity \(mPa s\) {2}= {3}0\.95668\n/);
  expect(JSON.stringify([...files])).toMatch(/-density +1\.0232[56].*-viscosity +0\.95667.*-soln_vol +2\.02558/);
});
