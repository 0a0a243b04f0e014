import { expect, test } from "vitest";
import { liquidDensity, liquidViscosity } from "../../src/state/liquid.js";

// PHREEQC 3.8 with pitzer.dat: °C, mol/kgw of NaCl, kg/m³, mPa s.
test.each([
  [5, 0, 999.96, 1.5182],
  [5, 4, 1147.5, 2.2515],
  [25, 0.6, 1020.9, 0.9382],
  [25, 6, 1194.2, 1.7361],
  [60, 2, 1055.4, 0.5806],
  [95, 4, 1097.4, 0.47379],
])(
  "at %d °C and %d molal, density is within 1 %% and viscosity within 5 %% of PHREEQC's",
  (t, m, density, viscosity) => {
    const salt = (m * 0.058443) / (1 + m * 0.058443);
    expect(Math.abs(liquidDensity(salt, t) / density - 1)).toBeLessThan(0.01);
    expect(Math.abs((1000 * liquidViscosity(salt, t)) / viscosity - 1)).toBeLessThan(0.05);
  },
);

test("without salt, the viscosity is that of IAPWS for pure water", () => {
  expect(1000 * liquidViscosity(0, 5)).toBeCloseTo(1.5182, 2);
  expect(1000 * liquidViscosity(0, 25)).toBeCloseTo(0.89, 2);
});
