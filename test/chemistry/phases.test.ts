import { expect, test } from "vitest";
import { apart, bisect, create, ideal, minerals, perKg, reaction, solutes, water } from "./systems.js";

const R = 8.314462618;
const T = 298.15;
const FARADAY = 96485.33212;

const salts = (rest = {}) =>
  ideal(
    { A: 0, B: 0, Y: 0 },
    {
      minerals: [{ name: "AY" }, { name: "BY" }],
      reactions: [reaction("AY", -6, { A: 1, Y: 1 }), reaction("BY", -7, { B: 1, Y: 1 })],
      ...rest,
    },
  );

test("a mineral dissolves to saturation, or wholly if there is too little", async () => {
  const chemistry = await create(salts(), [water(1, {})], {
    mineralSets: [minerals({ AY: 1 }), minerals({ AY: 1e-4 }, 2)],
  });
  const [plenty, scarce] = [1, 2].map((id) => chemistry.water(1).with({ minerals: id }).equilibrate());
  expect(apart(plenty.get("total:A"), 1e-3)).toBeLessThan(1e-12);
  expect(apart(plenty.get("moles:AY"), 1 - 1e-3)).toBeLessThan(1e-14);
  expect(scarce.get(["moles:AY", "total:A", "moles:BY", "total:B"])).toEqual([0, 1e-4, 0, 0]);
});

test("a huge amount of a very insoluble mineral leaves its solubility sharp", async () => {
  const system = ideal(
    { A: 0, Y: 0 },
    { minerals: [{ name: "AY" }], reactions: [reaction("AY", -60, { A: 1, Y: 1 })] },
  );
  const chemistry = await create(system, [water(1, {})], { mineralSets: [minerals({ AY: 1e6 })] });
  expect(apart(chemistry.water(1).with({ minerals: 1 }).equilibrate().get("total:Y"), 1e-30)).toBeLessThan(1e-9);
});

test("of two polymorphs only the less soluble stays", async () => {
  const reactions = [reaction("loose", -6, { A: 1, Y: 1 }), reaction("tight", -6.0001, { A: 1, Y: 1 })];
  const system = ideal({ A: 0, Y: 0 }, { minerals: [{ name: "loose" }, { name: "tight" }], reactions });
  const chemistry = await create(system, [water(1, {})], { mineralSets: [minerals({ loose: 2 })] });
  const state = chemistry.water(1).with({ minerals: 1 }).equilibrate();
  expect(state.get("moles:loose")).toBe(0);
  expect(state.get("moles:tight")).toBeCloseTo(2 - 10 ** -3.00005, 12);
});

test("each member of an ideal solid solution is saturated to its mole fraction", async () => {
  const chemistry = await create(salts({ solidSolutions: [{ name: "mix", members: ["AY", "BY"] }] }), [water(1, {})]);
  const [a, b, siA, siB] = chemistry
    .water(1)
    .add({ A: 0.03, B: 0.01, Y: 0.04 })
    .get(["moles:AY", "moles:BY", "si:AY", "si:BY"]);
  expect(10 ** siA).toBeCloseTo(a / (a + b), 11);
  expect(10 ** siB).toBeCloseTo(b / (a + b), 11);
});

test("inside a miscibility gap the water is that of the common tangent, whatever the bulk", async () => {
  const a0 = 3;
  const edge = bisect((x) => Math.log(x / (1 - x)) + a0 * (1 - 2 * x), 1e-6, 0.2);
  const chemistry = await create(salts({ solidSolutions: [{ name: "mix", members: ["AY", "BY"], a0 }] }), [
    water(1, {}),
  ]);
  for (const share of [0.1, 0.5, 0.9]) {
    const state = chemistry.water(1).add({ A: share, B: 1 - share, Y: 1 });
    for (const si of state.get(["si:AY", "si:BY"]))
      expect(10 ** si).toBeCloseTo(edge * Math.exp(a0 * (1 - edge) ** 2), 10);
  }
});

const exchanger = {
  ...ideal({ "Na+": 1, "Ca+2": 2, "Cl-": -1 }),
  surfaces: [
    {
      name: "clay",
      model: "cexch",
      sites: [
        {
          species: [
            { name: "NaX", exchangeCharge: 1, primary: true },
            { name: "CaX2", exchangeCharge: 2 },
          ],
        },
      ],
    },
  ],
  reactions: [reaction("CaX2", -0.8, { NaX: 2, "Ca+2": 1, "Na+": -2 })],
};
const clay = { surfaceSets: [{ id: 1, surfaces: [{ name: "clay", sites: [{ amount: perKg(0.1) }] }] }] };

test("an exchanger starts with Gaines-Thomas fractions, and leaves its water alone", async () => {
  const alone = (await create(exchanger, [water(1, { "Na+": 0.05, "Ca+2": 0.002, "Cl-": 0.054 })], clay)).water(1);
  const state = alone.with({ surfaces: 1 });
  const k = (10 ** 0.8 * 0.002) / 0.05 ** 2;
  expect(state.get("conc:NaX")).toBeCloseTo((0.1 * (Math.sqrt(1 + 4 * k) - 1)) / (2 * k), 12);
  expect(state.mobile).toEqual(alone.mobile);
  expect(apart(state.equilibrate().get("total:Ca+2"), 0.002)).toBeLessThan(1e-11);
});

test("an exchanger in a water without cations has no solution, and says so", async () => {
  const chemistry = await create(exchanger, [water(1, { "Cl-": 0.01 })], clay);
  expect(() => chemistry.water(1).with({ surfaces: 1 })).toThrow(/NO_SOLUTION/);
});

// The permittivity of water at 25 °C is 78.38 (Bradley and Pitzer, 1979).
const gouy = (psi) => Math.sqrt(8000 * R * T * 78.38 * 8.8541878e-12 * 0.01) * Math.sinh((FARADAY * psi) / (2 * R * T));

test.each([
  ["cc", (sigma) => sigma / 1.2],
  ["dl", (sigma) => bisect((psi) => gouy(psi) - sigma, 0, 1)],
  ["tl", (sigma) => sigma / 1.2 + sigma / 0.2 + bisect((psi) => gouy(psi) - sigma, 0, 1)],
])("the potential of a %s surface holds its protons back as its charge law says", async (model, potential) => {
  const site = {
    species: [
      { name: "SOH", primary: true },
      { name: "SOH2+", charge: 1 },
    ],
  };
  const system = {
    aqueous: { model: "ideal", species: solutes({ "H+": 1, "Na+": 1, "Cl-": -1 }) },
    surfaces: [{ name: "oxide", model, innerCapacitance: 1.2, outerCapacitance: 0.2, sites: [site] }],
    reactions: [reaction("SOH2+", -7, { SOH: 1, "H+": 1 })],
  };
  const surfaceSets = [
    { id: 1, surfaces: [{ name: "oxide", area: perKg(100, "m2"), sites: [{ amount: perKg(4e-4) }] }] },
  ];
  const chemistry = await create(system, [water(1, { "H+": 1e-4, "Na+": 0.0099, "Cl-": 0.01 })], { surfaceSets });
  const boltzmann = (held) => Math.exp((-FARADAY * potential((FARADAY * held) / 100)) / (R * T));
  const expected = bisect((held) => held - (4e-4 - held) * 1e7 * 1e-4 * boltzmann(held), 0, 4e-4);
  expect(apart(chemistry.water(1).with({ surfaces: 1 }).get("conc:SOH2+"), expected)).toBeLessThan(5e-5);
});
