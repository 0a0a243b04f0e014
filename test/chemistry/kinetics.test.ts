import { expect, test } from "vitest";
import { apart, bisect, create, ideal, perKg, reaction, water } from "./systems.js";

const monod = (law, stoichiometry = { A: -1, B: 1 }) =>
  ideal(
    { A: 0, B: 0, C: 0 },
    { reactions: [reaction("decay", 0, stoichiometry, { rateLaw: { type: "monod", ...law } })] },
  );
const firstOrder = (k, rest = {}) => monod({ k, nonmonod: [{ species: "A", value: 1 }], ...rest });
const start = async (system, totals, temperature = 25) =>
  (await create(system, [water(1, totals, temperature)])).water(1);

test("a first-order reaction decays exponentially into a product that was absent", async () => {
  const state = (await start(firstOrder(1e-3), { A: 1e-3 })).react(3000);
  expect(apart(state.get("total:A"), 1e-3 * Math.exp(-3))).toBeLessThan(1e-3);
  expect(state.get("total:A") + state.get("total:B")).toBeCloseTo(1e-3, 16);
  expect(apart(state.get("rate:decay"), 1e-3 * state.get("total:A"))).toBeLessThan(1e-12);
});

test("a reaction far slower than the solver's tolerance is not lost", async () => {
  const state = (await start(firstOrder(1e-13), { A: 1, B: 1e-12 })).react(10);
  expect(apart(state.get("total:B"), 2e-12)).toBeLessThan(1e-6);
});

test.each([1, 0.5, 0])("the θ scheme with θ = %f has its amplification factor", async (theta) => {
  const state = (await start(firstOrder(1e-3), { A: 1e-3 })).react(2000, { dt: 500, theta });
  expect(apart(state.get("total:A"), 1e-3 * ((1 - 0.5 * (1 - theta)) / (1 + 0.5 * theta)) ** 4)).toBeLessThan(1e-6);
});

test("the rate follows Arrhenius from 25 °C", async () => {
  const state = await start(firstOrder(1e-3, { activationEnergy: 60 }), { A: 1 }, 60);
  expect(
    apart(state.get("rate:decay"), 1e-3 * Math.exp((-60000 / 8.314462618) * (1 / 333.15 - 1 / 298.15))),
  ).toBeLessThan(1e-12);
});

test("an inhibited Monod reaction follows its integrated law", async () => {
  const system = monod({
    k: 2e-8,
    monod: [{ species: "A", value: 1e-4 }],
    inhibitors: [{ species: "C", value: 1e-3 }],
  });
  const state = (await start(system, { A: 1e-3, C: 1e-3 })).react(1.1e5);
  const left = bisect((a) => 1e-4 * Math.log(1e-3 / a) + 1e-3 - a - 1e-8 * 1.1e5, 1e-12, 1e-3);
  expect(apart(state.get("total:A"), left)).toBeLessThan(1e-3);
});

test.each([
  ["a stiff Monod term", { k: 1, monod: [{ species: "A", value: 1e-9 }] }],
  ["a law that does not name it", { k: 1e-6 }],
])("a reactant runs out, and no further, under %s", async (_, law) => {
  const state = (await start(monod(law), { A: 1e-3 })).react(1e6);
  expect(state.get("total:A")).toBeGreaterThanOrEqual(0);
  expect(state.get("total:A")).toBeLessThan(1e-13);
  expect(state.get("total:B")).toBeCloseTo(1e-3, 12);
});

async function withGrains(law, logK, totals, moles, area) {
  const rateLaw = { type: "lasaga", ...law };
  const system = ideal(
    { A: 0, H: 0 },
    { minerals: [{ name: "M", molarVolume: 30 }], reactions: [reaction("M", logK, { A: 1 }, { rateLaw })] },
  );
  const mineralSets = [{ id: 1, minerals: [{ name: "M", amount: perKg(moles), area: perKg(area, "m2") }] }];
  return (await create(system, [water(1, totals)], { mineralSets })).water(1).with({ minerals: 1 });
}

test("grains far from saturation shrink as the cube of time, and run out exactly", async () => {
  const terms = [{ k: 1e-7 }, { k: 2e-5, catalysts: [{ species: "H", value: 0.5 }] }];
  const grains = await withGrains({ terms }, 12, { H: 1e-4 }, 1e-3, 1);
  const lifetime = (3 * 1e-3) / 3e-7;
  expect(apart(grains.react(lifetime / 2).get("moles:M"), 1e-3 / 8)).toBeLessThan(1e-3);
  expect(apart(grains.react(lifetime / 2).get("area:M"), 1000 / 4)).toBeLessThan(1e-3);
  const gone = grains.react(2 * lifetime);
  expect(gone.get(["moles:M", "rate:M"])).toEqual([0, 0]);
  expect(gone.get("total:A")).toBeCloseTo(1e-3, 16);
});

test("the approach to saturation follows θ and η", async () => {
  const grains = await withGrains({ terms: [{ k: 1e-6, theta: 2 }] }, -3, {}, 1e6, 1);
  expect(apart(grains.react(1000).get("total:A"), 1e-3 * Math.tanh(1))).toBeLessThan(1e-3);
  const second = await withGrains({ terms: [{ k: 1e-6, eta: 2 }] }, -3, { A: 3e-3 }, 1e6, 1);
  expect(apart(second.react(1000).get("total:A"), 1e-3 * (1 + 2 / 3))).toBeLessThan(1e-3);
});

test("a stiff mineral reaches equilibrium, and then one long step costs a few iterations", async () => {
  const settled = (await withGrains({ terms: [{ k: 1 }] }, -3, {}, 1, 100)).react(1e9);
  expect(settled.get("si:M")).toBeCloseTo(0, 8);
  expect(settled.react(1e9).get("iterations")).toBeLessThan(30);
});

test("a mineral grows from nothing only past its threshold, with the area of its seeds", async () => {
  const law = { terms: [{ k: 1e-9 }], threshold: 5 };
  expect((await withGrains(law, -3, { A: 4e-3 }, 0, 1e-3)).react(1e9).get("moles:M")).toBe(0);
  const grown = (await withGrains(law, -3, { A: 6e-3 }, 0, 1e-3)).react(1e9);
  expect(grown.get("moles:M")).toBeCloseTo(5e-3, 9);
  expect(apart(grown.get("area:M"), Math.cbrt(9 / 1e-16) * (30e-6 * 5) ** (2 / 3))).toBeLessThan(1e-6);
});

// Acid H speeds the mineral and is used up by it, so the first rate would dissolve it many times over.
async function acidAttack(moles, paths = []) {
  const rateLaw = { type: "lasaga", terms: [{ k: 50, catalysts: [{ species: "H", value: 1 }] }] };
  const system = ideal(
    { A: 0, H: 0 },
    { minerals: [{ name: "M" }], reactions: [reaction("M", 0, { A: 1, H: -1 }, { rateLaw })] },
  );
  const mineralSets = [{ id: 1, minerals: [{ name: "M", amount: perKg(moles), area: perKg(0.01, "m2") }] }];
  return create(system, [water(1, { H: 0.02 })], { mineralSets, paths });
}

test.each([0.011, 0.012, 0.016, 0.02])("%f mol of a mineral stops at saturation in one long call", async (moles) => {
  const chemistry = await acidAttack(moles);
  const grains = chemistry.water(1).with({ minerals: 1 });
  // K = A/H = 1, so half of the acid is used.
  for (const seconds of [3600, 86400, 1e9]) {
    const nodes = await chemistry.createNodes({ count: 1, water: 1, minerals: 1 });
    await nodes.react(seconds);
    expect(apart(nodes.get("total:A")[0], 0.01)).toBeLessThan(1e-4);
    expect(apart(grains.react(seconds).get("moles:M"), moles - 0.01)).toBeLessThan(1e-4);
  }
});

test.each([1, 24])("a path of a day in %i rows ends at saturation", async (steps) => {
  const actions = [{ type: "kinetics", time: 86400, steps }];
  const { paths } = await (await acidAttack(0.012, [{ name: "day", water: 1, minerals: 1, actions }])).run({
    all: true,
  });
  expect(paths.rows.length).toBeGreaterThanOrEqual(steps);
  expect(apart(paths.rows.at(-1)[paths.columns.indexOf("moles:M")], 0.002)).toBeLessThan(1e-4);
});

test("a θ step whose explicit part would use a mineral up stops at saturation", async () => {
  const grains = (await acidAttack(0.012)).water(1).with({ minerals: 1 });
  expect(grains.react(3, { theta: 0.5 }).get("si:M")).toBeLessThanOrEqual(0);
});

test.each([1e4, 1e9, 1e15])("two Monod reactions share a reactant that runs out, in one call of %d s", async (time) => {
  const uses = (product, half) =>
    reaction(
      `to ${product}`,
      0,
      { A: -1, [product]: 1 },
      {
        rateLaw: { type: "monod", k: 1e-5, monod: [{ species: "A", value: half }] },
      },
    );
  const system = ideal({ A: 0, B: 0, C: 0 }, { reactions: [uses("B", 1e-6), uses("C", 1e-4)] });
  // dB/dA = −(K₂ + A)/(K₁ + K₂ + 2A), integrated from 1 mmol to nothing.
  const made = 1e-3 / 2 + ((1e-4 - 1e-6) / 4) * Math.log(1 + 2e-3 / 1.01e-4);
  expect(apart((await start(system, { A: 1e-3 })).react(time).get("total:B"), made)).toBeLessThan(1e-3);
});

test("the last trace of a fast reactant costs a slow reaction no accuracy", async () => {
  const decay = (from, k) =>
    reaction(
      `decay of ${from}`,
      0,
      { [from]: -1, C: 1 },
      { rateLaw: { type: "monod", k, nonmonod: [{ species: from, value: 1 }] } },
    );
  const system = ideal({ A: 0, B: 0, C: 0 }, { reactions: [decay("A", 100), decay("B", 1)] });
  let state = await start(system, { A: 1e-3, B: 1e-3 });
  for (let k = 0; k < 20; k++) state = state.react(0.25);
  expect(apart(state.get("total:B"), 1e-3 * Math.exp(-5))).toBeLessThan(1e-3);
});

test.each([1e2, 1e6, 1e12])("a seed of biomass takes all its substrate in one call of %d s", async (seconds) => {
  const growth = monod({ k: 1, monod: [{ species: "A", value: 1e-5 }], nonmonod: [{ species: "B", value: 1 }] });
  const state = (await start(growth, { A: 1e-3, B: 1e-9 })).react(seconds);
  expect(apart(state.get("total:B"), 1e-3 + 1e-9)).toBeLessThan(1e-6);
});
