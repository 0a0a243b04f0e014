import { expect, test } from "vitest";
import { Cheproo } from "../../src/index.js";
import { water } from "../chemistry/systems.js";
import { closedForm, run, valuesOf, worstBalance } from "./columns.js";

const DAY = 86400;
const ion = (name, charge, coefficient) => ({ name, charge, diffusivity: { coefficient } });
const TRANSPORT = {
  ...{ length: 0.1, cells: 50, porosity: 0.25, velocity: 0, time: 2 * DAY },
  speciesDiffusion: { exponent: 0.5, factor: 0.8 },
  zones: [{ water: 2 }],
  inflows: [{ water: 1, type: "fixed" }],
};
const IN_PORES = 0.8 * Math.sqrt(0.25);

/** A salt of a fast cation and a slow anion, and a slow uncharged solute. */
const salt = (charge, transport = {}) => ({
  system: {
    aqueous: { model: "ideal", species: [ion("A+", 1, 9e-9), ion("B", -charge, 1e-9), ion("N", 0, 0.7e-9)] },
  },
  waters: [water(1, { "A+": charge * 1e-3, B: 1e-3, N: 1e-3 }), water(2, { "A+": 0, B: 0, N: 0 })],
  transport: { ...TRANSPORT, ...transport },
});

/** The largest difference from a tracer of that coefficient in free water, as a share of the inflow. */
function missOf({ profiles }, name, coefficient, { velocity = 0, dispersivity = 0 } = {}) {
  const x = valuesOf(profiles, "x_m");
  const dispersion = IN_PORES * coefficient + dispersivity * velocity;
  const expected = (k) => closedForm("fixed", x[k], TRANSPORT.time, velocity, dispersion);
  return Math.max(...valuesOf(profiles, `total:${name}`).map((total, k) => Math.abs(total / 1e-3 - expected(k))));
}

test.each([
  ["dsa", 1],
  ["sia", 2],
  ["snia", 2],
])("with %s, a 1:%i salt diffuses by its Nernst-Hartley coefficient, and stays neutral", async (solver, z) => {
  const result = await run(salt(z), { solver });
  const nernstHartley = ((1 + z) * 9e-9 * 1e-9) / (9e-9 + z * 1e-9);
  expect(missOf(result, "B", nernstHartley)).toBeLessThan(2e-3);
  expect(missOf(result, "N", 0.7e-9)).toBeLessThan(5e-3);
  const anions = valuesOf(result.profiles, "total:B");
  for (const [k, cation] of valuesOf(result.profiles, "total:A+").entries())
    expect(cation).toBeCloseTo(z * anions[k], 9);
  expect(worstBalance(result)).toBeLessThan(1e-10);
  expect(result.warnings).toEqual([]);
});

test("flow and dispersion add to each solute's own diffusion", async () => {
  const flow = { velocity: 1e-7, dispersivity: 0.003 };
  const result = await run(salt(1, flow));
  expect(missOf(result, "B", 1.8e-9, flow)).toBeLessThan(3e-3);
  expect(missOf(result, "N", 0.7e-9, flow)).toBeLessThan(3e-3);
});

test("a resumed run ends as one that never stopped, and refuses other coefficients", async () => {
  const checkpoints = [];
  const whole = await run(salt(1, { cells: 10 }), {
    checkpointEvery: 30,
    onCheckpoint: (one) => checkpoints.push(one),
  });
  const resumed = await run(salt(1, { cells: 10 }), { restart: checkpoints[1] });
  expect(resumed.profiles).toEqual(whole.profiles);
  expect(resumed.balance).toEqual(whole.balance);
  await expect(run(salt(1, { cells: 10, speciesDiffusion: {} }), { restart: checkpoints[1] })).rejects.toThrow(
    "exponent",
  );
});

test("one coefficient for all solutes is refused beside it", async () => {
  await expect(run(salt(1, { diffusion: 1e-9 }))).rejects.toThrow("Take diffusion out");
});

test("a host reads each solute's coefficient by node, as the viscosity of water scales it", async () => {
  const nodes = await (await Cheproo.create(salt(1))).createNodes({ count: 2, water: 1, temperature: [25, 5] });
  const [warm, cold] = nodes.get("diffusivity:B");
  expect(warm / 1e-9).toBeCloseTo(1, 12);
  expect(cold / 1e-9).toBeCloseTo(0.89 / 1.5182, 2);
  await nodes.close();
});
