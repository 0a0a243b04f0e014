// The expected values are those of PHREEQC 3.8 on the built-in database `dilute`.
import { describe, expect, test } from "vitest";
import { punched, results } from "./running.js";

const BRINE = `
SIT
-epsilon
Na+ Cl- 0.03 -20 0.01 1e-4 1e-7
Ca+2 Cl- 0.14
Na+ SO4-2 -0.12
CO2 CO2 -0.05
-epsilon1
Na+ Cl- 0.004
-epsilon2
Na+ SO4-2 0.14
SOLUTION 1; units mol/kgw; temp 60; pH 5; Na 3; Ca 0.2; Cl 3 charge; S(6) 0.1; C(4) 0.3
`;

const GOETHITE = `
SURFACE_MASTER_SPECIES; Goe_uni Goe_uniOH-0.5; Goe_tri Goe_triO-0.5
SURFACE_SPECIES
Goe_uniOH-0.5 = Goe_uniOH-0.5
Goe_triO-0.5 = Goe_triO-0.5
Goe_uniOH-0.5 + H+ = Goe_uniOH2+0.5; log_k 9; -cd_music 1 0 0
Goe_triO-0.5 + H+ = Goe_triOH+0.5; log_k 9; -cd_music 1 0 0
Goe_uniOH2+0.5 + Cl- = Goe_uniOH2Cl-0.5; log_k -0.5; -cd_music 0 0 -1
Goe_uniOH-0.5 + Ca+2 = Goe_uniOHCa+1.5; log_k 3; -cd_music 0 0 0 0.2 2
2Goe_uniOH-0.5 + 2H+ + SO4-2 = (Goe_uniO)2SO2- + 2H2O; log_k 18; -cd_music 1 -1 0
SOLUTION 1; pH 6; Na 5; Ca 2; Cl 5 charge; S(6) 1
END
USE solution 1
SURFACE 1; Goe_uniOH1.5 1e-3 100 2; Goe_triOH0.5 8e-4; -capacitances 0.9 0.75; -cd_music
`;

async function expectLast(text: string, expected: Record<string, number>, tolerance: number) {
  const expressions = Object.keys(expected);
  const rows = await punched(Object.fromEntries(expressions.map((one, k) => [`c${k}`, one])), text);
  for (const [k, one] of expressions.entries())
    expect(Math.abs(rows.at(-1)[`c${k}`] / expected[one] - 1), one).toBeLessThan(tolerance);
}

test("SIT gives PHREEQC's activities, with every kind of coefficient", () =>
  expectLast(
    BRINE,
    {
      'LG("Na+")': -0.086295,
      'LG("Ca+2")': -0.629887,
      'LG("SO4-2")': -1.201354,
      'LG("CO2")': -0.025989,
      'ACT("H2O")': 0.874985,
      OSMOTIC: 1.11363,
    },
    2e-4,
  ));

describe("CD-MUSIC", () => {
  test.each([
    ["Grahame's diffuse layer", "", [0.0486829, 0.0468875, 0.0327771, 8.96694e-3, -3.45252e-6, -2.255434]],
    ["a Donnan layer", "-donnan", [0.0489885, 0.0473962, 0.0341766, 8.4817e-3, -3.63363e-6, -2.243736]],
    [
      "a water that does not change",
      "-equilibrate 1",
      [0.160291, 0.040492, 0.0288274, -0.0990708, -2.33331e-6, -0.682081],
    ],
  ])("gives PHREEQC's planes and bidentate complex with %s", (_, option, values) => {
    const planes = ["psi", "psi1", "psi2", "sigma1", "charge2"].map((name) => `EDL("${name}", "Goe")`);
    const expected = [...planes, 'LA("(Goe_uniO)2SO2-")'].map((expression, k) => [expression, values[k]]);
    return expectLast(GOETHITE + option, Object.fromEntries(expected), 5e-4);
  });

  test("warns of a distribution that does not add up to the ions' charge", async () => {
    const { warnings } = await results(GOETHITE.replace("0 0 -1", "0 0 0"));
    expect(JSON.stringify(warnings)).toMatch(/Goe_uniOH2Cl-0.5 bring a charge of -1/);
  });

  test("refuses a distribution on a master species", async () => {
    const { failures } = await results(GOETHITE.replace("= Goe_triO-0.5", "= Goe_triO-0.5; -cd_music -0.5 0 0"));
    expect(failures[0].message).toMatch(/must be 0 0 0/);
  });
});
