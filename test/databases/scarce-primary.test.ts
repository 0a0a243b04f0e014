import { expect, test } from "vitest";
import { BASE, batch } from "./batch.js";

const CARBON = `SOLUTION_MASTER_SPECIES
C CO3-2 2 C 12; C(4) CO3-2 2 C; C(-3) C2H6 0 C
SOLUTION_SPECIES
CO3-2 = CO3-2
CO3-2 + H+ = HCO3-; log_k 10
2 CO3-2 + 18 H+ + 14 e- = C2H6 + 6 H2O; log_k 68
`;

test.each([
  [11, 9.3],
  [12, 8.5],
  [7, 13.5],
])("carbon that is given as ethane is all carbonate at pH %f and pe %f", async (pH, pe) => {
  const given = { text: BASE + CARBON, pH, pe };
  const row = await batch({ ...given, totals: { C2H6: 4e-8 } });
  const carbonate = await batch({ ...given, totals: { "CO3-2": 8e-8 } });
  expect(2 * row["total:C2H6"]).toBeCloseTo(8e-8, 12);
  expect(row.ionic_strength / carbonate.ionic_strength).toBeCloseTo(1, 6);
  expect(row.pH).toBeCloseTo(pH, 6);
});
