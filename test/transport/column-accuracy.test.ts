import { describe, expect, test } from "vitest";
import { COLUMN, closedForm, errorOf, run, salts, tracer, valuesOf, worstBalance } from "./columns.js";
import { withSmallestBlock } from "./smallest-block.js";
import { largestDifference } from "./stand-ins.js";

const SOLVERS = ["snia", "sia", "dsa"];

describe.each(["flux", "fixed"])("a tracer through a %s inlet", (type) => {
  const inflows = [{ water: 1, type }];
  const exact = (x) => closedForm(type, x, COLUMN.time);

  test("nears the closed form at second order as cells and steps are halved", async () => {
    const errors = [];
    for (const cells of [50, 100, 200])
      errors.push(errorOf(await run(tracer({ cells, dt: 0.6 / cells, inflows })), exact));
    expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(1.85);
    expect(Math.log2(errors[1] / errors[2])).toBeGreaterThan(1.85);
  });

  test.each(SOLVERS)("is within 0.3 %% of it with the steps that %s chooses", async (solver) => {
    const results = await run(tracer({ inflows }), { solver });
    expect(errorOf(results, exact)).toBeLessThan(0.003);
    expect(worstBalance(results)).toBeLessThan(1e-12);
  });
});

test("a pulse is the difference of two fronts", async () => {
  const results = await run(tracer({ cells: 200, inflows: [{ water: 2, from: 0.2 }, { water: 1 }] }));
  expect(errorOf(results, (x) => closedForm("flux", x, 0.6) - closedForm("flux", x, 0.4))).toBeLessThan(0.003);
});

test("diffusion alone follows the error function", async () => {
  const results = await run(tracer({ velocity: 0, diffusion: 0.1, inflows: [{ water: 1, type: "fixed" }] }));
  expect(errorOf(results, (x) => closedForm("fixed", x, 0.6, 0, 0.1))).toBeLessThan(0.001);
});

test.each(SOLVERS)("linear sorption slows a front by its retardation factor with %s", async (solver) => {
  const stoichiometry = ["S", "A"].map((species) => ({ species, coefficient: 1 }));
  const system = {
    surfaces: [{ name: "clay", model: "none", sites: [{ species: [{ name: "S" }, { name: "SA" }] }] }],
    reactions: [{ name: "SA", logK: -Math.log10(3), stoichiometry }],
  };
  const problem = {
    ...tracer({ time: 2.4, zones: [{ water: 2, surfaces: 1 }] }, system),
    surfaceSets: [{ id: 1, surfaces: [{ name: "clay", sites: [{ amount: { value: 1, unit: "mol", per: "kgw" } }] }] }],
  };
  const results = await run(problem, { solver });
  expect(errorOf(results, (x) => closedForm("flux", x, 2.4 / 4))).toBeLessThan(0.003);
  expect(worstBalance(results)).toBeLessThan(1e-9);
});

test.each(SOLVERS)("first-order decay reaches its steady exponential with %s", async (solver) => {
  const [k, v, d] = [3, COLUMN.velocity, COLUMN.dispersivity];
  const rateLaw = { type: "monod", k, nonmonod: [{ species: "A", value: 1 }] };
  const reactions = [{ name: "decay", stoichiometry: [{ species: "A", coefficient: -1 }], rateLaw }];
  const results = await run(tracer({ time: 5 }, { reactions }), { solver });
  const w = Math.sqrt(v * v + 4 * k * d);
  const exact = (x) => ((2 * v) / (v + w)) * Math.exp(((v - w) * x) / (2 * d));
  expect(errorOf(results, exact)).toBeLessThan(0.003);
  expect(valuesOf(results.balance, "reacted")[0]).toBeLessThan(0);
  expect(worstBalance(results)).toBeLessThan(1e-9);
});

test("water crosses zones of different porosity in the time that their pores take to fill", async () => {
  const zones = [{ water: 2 }, { water: 2, from: 0.5, to: 1, porosity: 0.5, dispersivity: 0.1 }];
  const { balance } = await run(tracer({ time: 12, zones }));
  const [entered, left] = ["in", "out"].map((name) => valuesOf(balance, name)[0]);
  expect(entered / (1000 * 0.25 * 12 * 1e-6)).toBeCloseTo(1, 10);
  expect((entered - left) / (1000 * (1.5 * 0.25 + 0.5 * 0.5) * 1e-6)).toBeCloseTo(1, 4);
});

test("above a cell Péclet number of 2 a front stays monotone, and the warning says how many cells it needs", async () => {
  const results = await run(tracer({ dispersivity: 0.001 }));
  const profile = valuesOf(results.profiles, "total:A");
  expect(profile.every((total, k) => total > -1e-12 && (k === 0 || total < profile[k - 1] + 1e-12))).toBe(true);
  expect(results.warnings).toEqual([expect.stringMatching(/reaches 20\..* 1000 cells/)]);
  expect((await run(tracer({ dispersivity: 0.01 }))).warnings).toEqual([]);
});

describe("with mineral fronts", () => {
  const minerals = ({ profiles }) => [...valuesOf(profiles, "conc:AB"), ...valuesOf(profiles, "conc:CB")];

  test.each(["gj", "sv"])("retraso by %s gives the classic answer from fewer unknowns", async (components) => {
    const solve = (type) => withSmallestBlock(() => run(salts({ type, components }, { dt: 0.02 })));
    const [classic, retraso] = [await solve("classic"), await solve("retraso")];
    expect([classic.unknowns, retraso.unknowns]).toEqual([3, 2]);
    expect(Math.max(...valuesOf(classic.results.profiles, "conc:CB"))).toBeGreaterThan(0.1);
    expect(largestDifference(minerals(classic.results), minerals(retraso.results))).toBeLessThan(1e-9);
  });

  test.each(["snia", "sia"])("%s gives the answer of DSA, and both close their balance", async (solver) => {
    const [dsa, other] = [await run(salts()), await run(salts(), { solver })];
    const [a, b] = [dsa, other].map(({ profiles }) => valuesOf(profiles, "total:A"));
    expect(largestDifference(a, b)).toBeLessThan(0.02 * Math.max(...a));
    expect(Math.max(worstBalance(dsa), worstBalance(other))).toBeLessThan(1e-9);
  });

  test.each(SOLVERS)("porosity gains what the minerals lose, and mass still closes, with %s", async (solver) => {
    const results = await run(salts({}, { porosityFeedback: true }), { solver });
    const [porosity, ab, cb] = ["porosity", "volfrac:AB", "volfrac:CB"].map((name) => valuesOf(results.profiles, name));
    const space = 0.25 + 0.2 * 250 * 400e-6;
    expect(porosity[0]).toBeCloseTo(space, 2);
    expect(Math.max(...porosity.map((share, k) => Math.abs(share + ab[k] + cb[k] - space)))).toBeLessThan(1e-9);
    expect(worstBalance(results)).toBeLessThan(1e-9);
  });
});

// The water stays saturated with the stable form, so the rate is k σ₀ (c/c₀)^⅔ (1 − Ω), and c = c₀ (1 − t/3τ)³.
test.each(SOLVERS)("%s follows a mineral that turns into another while the water does not change", async (solver) => {
  const perKg = (value, unit) => ({ value, unit, per: "kgw" });
  const stoichiometry = [{ species: "A", coefficient: 1 }];
  const [moles, k, omega] = [0.1, 1, 0.1];
  const tau = moles / (k * (1 - omega));
  const problem = tracer(
    { cells: 2, velocity: 0, time: 3e4 * tau, profiles: [1.5 * tau], zones: [{ water: 1, minerals: 1 }] },
    {
      minerals: [{ name: "stable" }, { name: "metastable" }],
      reactions: [
        { name: "stable", logK: -6, stoichiometry },
        { name: "metastable", logK: -5, stoichiometry, rateLaw: { type: "lasaga", terms: [{ k }] } },
      ],
    },
  );
  const minerals = [{ name: "metastable", amount: perKg(moles, "mol"), area: perKg(1, "m2") }];
  const { profiles } = await run({ ...problem, mineralSets: [{ id: 1, minerals }] }, { solver });
  expect(Math.abs(valuesOf(profiles, "conc:metastable")[0] / moles - 0.5 ** 3)).toBeLessThan(0.01);
});
