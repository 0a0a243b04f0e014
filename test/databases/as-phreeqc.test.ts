// The expected values are those of PHREEQC 3.8, on the same database and problem.
import { expect, test } from "vitest";
import { batch } from "./batch.js";

const salt = { "Na+": 0.01, "Cl-": 0.01 };
const cd = { "Cd+2": 1e-4, "Cl-": 2e-4 };
const FREUNDLICH = "SURFACE_SPECIES\nSor + 0.722 Cd+2 = SorCd+2; log_k 2; -no_check; -mole_balance SorCd+2";
const POLY = "SOLUTION_SPECIES\nHS- = S4-2 + H+; log_k -9.8; -no_check; -mass_balance S(-2)4";
const KCL =
  "PITZER\n-B0; K+ Cl- 0.048; Mg+2 Cl- 0.35; Na+ Cl- 0.077; Mg+2 SO4-2 0.22\n-B1; K+ Cl- 0.21; Mg+2 Cl- 1.65; Mg+2 SO4-2 3.3\n-THETA; Cl- SO4-2 0.03\n-PSI; Mg+2 Cl- SO4-2 -0.008\n";
const brine = { "Na+": 1, "Mg+2": 1, "Cl-": 3 };
const pair = (o) => `SOLUTION_SPECIES\nNa+ + Cl- = NaCl\n${o}`;

test.each([
  [
    "the MacInnes scale holds in a system without chloride",
    { extra: KCL, totals: { "Mg+2": 2, "SO4-2": 2 } },
    { "activity:Mg+2": 0.32801, "activity:SO4-2": 0.024604 },
  ],
  [
    "the MacInnes scale holds in a water without chloride",
    { extra: KCL, totals: { "Mg+2": 2, "SO4-2": 2, "Cl-": 0 } },
    { "activity:Mg+2": 0.32801 },
  ],
  [
    "a Freundlich species holds the whole ion of its -mole_balance",
    { extra: FREUNDLICH, pH: 6, totals: salt, sites: "none", add: cd },
    { "total:Cd+2": 0.000047212, "conc:SorCd+2": 0.000052788 },
  ],
  [
    "its Boltzmann factor follows its equation, and the surface's charge its name",
    { extra: FREUNDLICH, pH: 6, totals: salt, sites: "dl", add: cd },
    { "total:Cd+2": 0.000093542 },
  ],
  [
    "an exchange species holds the ions of its -mole_balance",
    {
      extra: "EXCHANGE_SPECIES\n0.8 Cd+2 + 2 X- = CdX2; log_k -1; -no_check; -mole_balance CdX2",
      totals: salt,
      sites: "cexch",
      add: cd,
    },
    { "total:Cd+2": 0.000028118, "conc:NaX": 0.00085624 },
  ],
  [
    "an exchange species that holds half an ion has the root of its γ",
    {
      extra: "EXCHANGE_SPECIES\n0.5 Mg+2 + X- = Mg0.5X; log_k 0.3; -gamma 5.5 0.2",
      totals: { "Na+": 0.2, "Mg+2": 0.02, "Cl-": 0.24 },
      sites: "cexch",
    },
    { "conc:Mg0.5X": 0.00064628 },
  ],
  [
    "a polysulfide counts all its sulfur",
    { extra: POLY, pH: 10, totals: { "Na+": 0.01, "HS-": 0.01 } },
    { "conc:S4-2": 0.0022407, "conc:HS-": 0.0010364 },
  ],
  [
    "a polysulfide gives off electrons as it forms",
    { extra: POLY, pH: 8, pe: -4.4, totals: { "Na+": 0.01, "SO4-2": 0.005 }, add: { "Na+": 0.0002, "OH-": 0.0002 } },
    { pH: 10.259, pe: -6.8042, "conc:S4-2": 0.0000018257 },
  ],
  [
    "a phase defined anew in other letters replaces the old",
    { extra: "PHASES\nepsomite; MgSO4:7H2O = Mg+2 + SO4-2 + 7 H2O; log_k -4", totals: salt, minerals: { Epsomite: 1 } },
    { "total:Mg+2": 0.028724 },
  ],
  [
    "a master species takes the alkalinity of its last row",
    { extra: "SOLUTION_MASTER_SPECIES\nP PO4-3 3 P 31", pH: 9, totals: { "Na+": 0.002, "PO4-3": 0.001 } },
    { alkalinity: 0.002012 },
  ],
  [
    "an element may be given another master species",
    {
      extra:
        "SOLUTION_MASTER_SPECIES\nSi SiO2 0 SiO2 28.1\nSOLUTION_SPECIES\nSiO2 = SiO2\nSiO2 + 2 H2O = H4SiO4; log_k 0.3",
      pH: 10,
      totals: { "Na+": 0.001, SiO2: 0.001 },
    },
    { "conc:H3SiO4-": 0.00040734 },
  ],
  [
    "a site may be given another master species",
    {
      extra:
        "SURFACE_MASTER_SPECIES\nSor SorOH\nSURFACE_SPECIES\nSorOH = SorOH\nSorOH + H2O = Sor + H2O + OH-; log_k -30; -no_check\nSorOH + Cd+2 = SorOCd+ + H+; log_k -3",
      totals: salt,
      sites: "none",
      add: cd,
    },
    { "total:Cd+2": 0.000091842 },
  ],
  [
    "the last named expression wins, in any letter case",
    { extra: pair("-add_logk Pair\nNAMED_EXPRESSIONS\nPair; log_k 2\nPAIR; log_k 1"), totals: salt },
    { "conc:NaCl": 0.00070575 },
  ],
  [
    "-gamma without b leaves a neutral solute its 0.1",
    { extra: pair("-gamma 0"), totals: { "Na+": 1, "Cl-": 1 } },
    { "conc:NaCl": 0.26147 },
  ],
  [
    "-offset adds to log K",
    { extra: "EXCHANGE_SPECIES\nCd+2 + 2 X- = CdX2; log_k 1; -offset -2", totals: salt, sites: "cexch", add: cd },
    { "total:Cd+2": 0.000073525 },
  ],
  ["an empty PITZER block chooses Pitzer's model", { extra: "PITZER", totals: brine }, { "activity:Mg+2": 0.014623 }],
  [
    "the last Pitzer row wins, and text may follow it",
    { extra: `${KCL}-b0; Cl- Mg+2 0.2 Smith 1990`, totals: brine },
    { "activity:Mg+2": 0.17868 },
  ],
  [
    "-use_etheta false leaves out unsymmetric mixing",
    { extra: `${KCL}-use_etheta false`, totals: brine },
    { "activity:Na+": 0.93383 },
  ],
  [
    "-APHI follows its temperature terms",
    { extra: `${KCL}-APHI; 0.39 0 0 2e-3`, temp: 60, totals: brine },
    { "activity:Mg+2": 0.38338 },
  ],
  [
    "-APHI without them is constant",
    { extra: `${KCL}-APHI; 0.39`, temp: 60, totals: brine },
    { "activity:Mg+2": 0.81345 },
  ],
  [
    "-MU and -ETA act on neutral solutes",
    {
      extra: `${KCL}-MU; H4SiO4 H4SiO4 H4SiO4 0.02; H4SiO4 H4SiO4 Na+ 0.03; H4SiO4 Na+ Cl- 0.01\n-ETA; H4SiO4 Na+ Mg+2 -0.2`,
      pH: 5,
      totals: { ...brine, H4SiO4: 1.5 },
    },
    { "activity:H4SiO4": 2.2041, "activity:Na+": 1.0678, "activity:H2O": 0.8688 },
  ],
  [
    "a phase may write (aq) and (l), and spaces within a name",
    {
      extra: "PHASES\nOpal; SiO2 + 2 H2O(l) = H4SiO4(aq); log_k -3\nKieserite; MgSO4 = Mg +2 + SO4 -2; log_k -5",
      totals: salt,
      minerals: { Opal: 1, Kieserite: 1 },
    },
    { "total:H4SiO4": 0.00099113, "total:Mg+2": 0.0063252 },
  ],
])("%s", async (_, problem, expected) => {
  const result = await batch(problem);
  for (const [column, value] of Object.entries(expected)) expect(result[column] / value, column).toBeCloseTo(1, 3);
});

test("without electrons, acid turns a polysulfide into as much sulfide, and the charge is kept", async () => {
  const water = { extra: POLY, pH: 10, totals: { "Na+": 0.01, "HS-": 0.01 } };
  const [before, after] = [await batch(water), await batch({ ...water, add: { "H+": 0.004, "Cl-": 0.004 } })];
  const moles = (result, weights) =>
    (0.01 / result["total:Na+"]) *
    Object.entries(weights).reduce((sum, [name, weight]) => sum + weight * result[`conc:${name}`], 0);
  const charges = { "H+": 1, "OH-": -1, "HS-": -1, "S4-2": -2 };
  expect(after["conc:S4-2"]).toBeLessThan(0.01 * before["conc:S4-2"]);
  expect(moles(after, { "S4-2": 4, "HS-": 1, H2S: 1 })).toBeCloseTo(0.01, 10);
  expect(moles(after, charges) - moles(before, charges)).toBeCloseTo(0.004, 10);
});
