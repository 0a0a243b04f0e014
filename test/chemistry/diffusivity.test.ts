import { expect, it } from "vitest";
import { relativeFluidity, tracerDiffusivity } from "../../src/state/diffusivity.js";
import { waterViscosity } from "../../src/state/liquid.js";

// Huber and others (2009), table 6: K, kg/m³ and µPa s.
it.each([
  [298.15, 998, 889.7351],
  [298.15, 1200, 1437.649467],
  [373.15, 1000, 307.883622],
  [433.15, 1000, 217.685358],
])("water at %d K and %d kg/m³ has the published viscosity", (kelvin, density, expected) => {
  expect(1e6 * waterViscosity(kelvin - 273.15, density)).toBeCloseTo(expected, 4);
});

// DIFF_C of PHREEQC, with phreeqc.dat.
it.each([
  [5, 0.79394e-9],
  [45, 1.9557e-9],
  [90, 3.6019e-9],
])("the sodium ion at %d °C diffuses as in PHREEQC", (celsius, expected) => {
  const found = tracerDiffusivity({ coefficient: 1.33e-9, temperatureTerm: 75 }, celsius, relativeFluidity(celsius));
  expect(found / expected).toBeCloseTo(1, 2);
});
