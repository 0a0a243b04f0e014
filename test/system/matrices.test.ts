import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ChemicalSystem } from "../../src/chemistry/chemical-system.js";
import { nullSpace } from "../../src/runtime/components.js";
import { limestone, named } from "./fixtures.js";

const dot = (a: number[], b: number[]) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const largestProduct = (a: number[][], b: number[][]) =>
  Math.max(0, ...a.flatMap((x) => b.map((y) => Math.abs(dot(x, y)))));

describe.each(["gj", "sv"] as const)("by %s", (method) => {
  const system = new ChemicalSystem(limestone({ components: method }), named("H+", "HCO3-"));
  const s = system.stoichiometricMatrix();
  const column = (name: string) => system.species.indexOf(system.find(name));

  test("a matrix of rank r with dependent rows has n − r independent null vectors", () => {
    const integers = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 64, maxLength: 64 });
    const shape = fc.tuple(fc.nat(4), fc.integer({ min: 1, max: 4 }), fc.nat(7));
    fc.assert(
      fc.property(shape, integers, ([rank, nullity, shift], random) => {
        const n = rank + nullity;
        const independent = Array.from({ length: rank }, (_, i) =>
          Array.from({ length: n }, (_, j) =>
            (j + shift) % n < rank ? Number((j + shift) % n === i) : random[8 * i + j] / 3,
          ),
        );
        const mixed = [0, 1, 2].map((k) =>
          Array.from({ length: n }, (_, j) =>
            independent.reduce((sum, row, i) => sum + random[32 + 8 * k + i] * row[j], 0),
          ),
        );
        const basis = nullSpace([...mixed, ...independent], n, method);
        expect(basis).toHaveLength(nullity);
        expect(largestProduct(basis, independent)).toBeLessThan(1e-12);
        expect(nullSpace([...independent, ...basis], n, method)).toEqual([]);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test("classic components are Ns − Ne sums that no equilibrium reaction changes", () => {
    const u = system.componentMatrix();
    expect(s).toHaveLength(9);
    expect(u).toHaveLength(system.species.length - 9);
    expect(largestProduct(u, s)).toBeLessThan(1e-13);
  });

  test("retraso components are one fewer for each mineral present, and hold none of it", () => {
    for (const minerals of [[], ["Calcite"], ["Calcite", "Dolomite"]]) {
      const u = system.componentMatrix({ type: "retraso", minerals });
      expect(u).toHaveLength(system.species.length - 9 - minerals.length);
      expect(largestProduct(u, s)).toBeLessThan(1e-11);
      for (const name of minerals) expect(u.map((row) => row[column(name)])).toEqual(u.map(() => 0));
    }
  });
});

test("Gauss-Jordan components are the totals of the primary species", () => {
  const system = new ChemicalSystem(limestone(), named("HCO3-"));
  const carbon = system.componentMatrix({ method: "gj" })[0];
  const holders = Object.fromEntries(system.species.map(({ name }, j) => [name, carbon[j]]).filter(([, n]) => n));
  expect(holders).toEqual({ "CO3-2": 1, "HCO3-": 1, CO2: 1, "CaHCO3+": 1, Calcite: 1, Dolomite: 2, "CO2(g)": 1 });
});

test("components by singular values are orthonormal", () => {
  const u = new ChemicalSystem(limestone()).componentMatrix({ method: "sv" });
  for (const a of u) for (const b of u) expect(dot(a, b)).toBeCloseTo(Number(a === b), 13);
});
