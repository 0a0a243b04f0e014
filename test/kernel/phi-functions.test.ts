import { expect, test } from "vitest";
import { DEFECT_RESPONSE, GAMMA, PHI, PHI_ERROR } from "../../src/compile/phi-functions.js";

function rational(coefficients: readonly number[], z: number): number {
  const w = 1 / (1 - GAMMA * z);
  return GAMMA * w * coefficients.reduceRight((sum, coefficient) => sum * (1 - w) + coefficient, 0);
}

const DECAYS = Array.from({ length: 601 }, (_, k) => -(10 ** (k / 100 - 1.5)));

test("φ₁ is within its bound of (exp z − 1)/z for every decay, and that bound is small", () => {
  for (const z of DECAYS) {
    expect(Math.abs(rational(PHI, z) - Math.expm1(z) / z)).toBeLessThan(rational(PHI_ERROR, z));
    expect(-z * rational(PHI_ERROR, z)).toBeLessThan(3e-4);
  }
});

test("a decaying amount stays positive", () => {
  for (const z of DECAYS) expect(1 + z * rational(PHI, z)).toBeGreaterThan(0);
});

test.each([0.5, 1, 2, 3, 5, 10])(
  "for a growth of %f e-folds the bound is at least half the error, or far above any tolerance",
  (z) => {
    const error = Math.abs(rational(PHI, z) - Math.expm1(z) / z);
    expect(Math.abs(rational(PHI_ERROR, z))).toBeGreaterThan(Math.min(error / 2, 1e-2));
  },
);

test("the response to a defect is the integral of exp(uz) u² from 0 to 1", () => {
  expect(rational(DEFECT_RESPONSE, 0)).toBeCloseTo(1 / 3, 12);
  for (const z of [-0.5, -2, -10, -1e3])
    expect(rational(DEFECT_RESPONSE, z)).toBeCloseTo((Math.exp(z) * (z * z - 2 * z + 2) - 2) / z ** 3, 4);
});
