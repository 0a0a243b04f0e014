import { expect, test } from "vitest";
import { apart, bisect, create, ideal, perKg, reaction, water } from "./systems.js";

const R = 8.314462618;
const T = 298.15;

const gassy = (critical?) =>
  ideal({ G: 0 }, { gases: [{ name: "G(g)", critical }], reactions: [reaction("G(g)", -2, { G: 1 })] });

test("a rigid space takes its share of a gas by Henry's law", async () => {
  const chemistry = await create(gassy(), [water(1, { G: 0.05 })], {
    gasSets: [{ id: 1, volume: perKg(2e-3, "m3"), gases: [] }],
  });
  const perAtmosphere = (101325 * 2e-3) / (R * T);
  const state = chemistry.water(1).with({ gases: 1 }).equilibrate();
  expect(apart(state.get("pressure:G(g)"), 0.05 / (0.01 + perAtmosphere))).toBeLessThan(1e-11);
});

test("a bubble appears at its pressure, and vanishes again", async () => {
  const chemistry = await create(gassy(), [water(1, { G: 0.015 })], { gasSets: [{ id: 1, pressure: 2, gases: [] }] });
  const quiet = chemistry.water(1).with({ gases: 1 }).equilibrate();
  const fizzing = quiet.add({ G: 0.015 });
  expect(quiet.get("moles:G(g)")).toBe(0);
  expect(fizzing.get("moles:G(g)")).toBeCloseTo(0.03 - 0.02, 12);
  expect(fizzing.add({ G: -0.015 }).get("moles:G(g)")).toBe(0);
});

test("a real gas has the density and fugacity of Peng and Robinson's cubic", async () => {
  const [Tc, Pc, omega, P] = [304.2, 72.86, 0.225, 40];
  const alpha = (1 + (0.37464 + 1.54226 * omega - 0.26992 * omega ** 2) * (1 - Math.sqrt(T / Tc))) ** 2;
  const [A, B] = [0.457235 * alpha * (P / Pc) * (Tc / T) ** 2, 0.077796 * (P / Pc) * (Tc / T)];
  const Z = bisect((z) => z ** 3 - (1 - B) * z ** 2 + (A - 3 * B * B - 2 * B) * z - (A * B - B * B - B ** 3), 0.6, 1);
  const ratio = (Z + (1 + Math.SQRT2) * B) / (Z + (1 - Math.SQRT2) * B);
  const phi = Math.exp(Z - 1 - Math.log(Z - B) - (A / (2 * Math.SQRT2 * B)) * Math.log(ratio));
  const gases = [{ name: "G(g)", pressure: P }];
  const gasSets = [
    { id: 1, gases },
    { id: 2, volume: perKg(1e-3, "m3"), gases },
    { id: 3, pressure: P, gases: [] },
  ];
  const start = (
    await create(gassy({ temperature: Tc, pressure: Pc, acentric: omega }), [water(1, { G: 1 })], { gasSets })
  ).water(1);
  for (const id of [1, 3])
    expect(apart(start.with({ gases: id }).equilibrate().get("pressure:G(g)"), phi * P)).toBeLessThan(1e-9);
  expect(apart(start.with({ gases: 2 }).get("moles:G(g)"), (P * 101.325) / (Z * R * T))).toBeLessThan(1e-9);
});

/** Peng and Robinson's pure fluid at T, by its density in mol/L: the pressure and the fugacity, in atm. */
function fluid({ temperature, pressure, acentric }) {
  const rt = (R * T) / 101.325;
  const alpha = (1 + (0.37464 + 1.54226 * acentric - 0.26992 * acentric ** 2) * (1 - Math.sqrt(T / temperature))) ** 2;
  const b = (0.077796 * rt * temperature) / T / pressure;
  const a = (0.457235 * alpha * ((rt * temperature) / T) ** 2) / pressure;
  const p = (c) => (rt * c) / (1 - b * c) - (a * c * c) / (1 + 2 * b * c - (b * c) ** 2);
  const spread = (c) => Math.log((1 + (1 + Math.SQRT2) * b * c) / (1 + (1 - Math.SQRT2) * b * c));
  const f = (c) =>
    ((rt * c) / (1 - b * c)) * Math.exp(p(c) / (rt * c) - 1 - (a * spread(c)) / (2 * Math.SQRT2 * b * rt));
  return { p, f };
}

const LITRE = { gasSets: [{ id: 1, volume: perKg(1e-3, "m3"), gases: [] }] };
const AMOUNTS = Array.from({ length: 100 }, (_, k) => 0.25 * (k + 1));

test.each([297, 298.1])(
  "a gas just above its critical point, %d K, is solved at every density",
  async (temperature) => {
    const critical = { temperature, pressure: 72.86, acentric: 0.225 };
    const empty = (await create(gassy(critical), [water(1, {})], LITRE)).water(1).with({ gases: 1 });
    const { f } = fluid(critical);
    for (const total of AMOUNTS) {
      const density = bisect((c) => c + 0.01 * f(c) - total, 1e-9, total);
      expect(apart(empty.add({ G: total }).get("moles:G(g)"), density)).toBeLessThan(1e-8);
    }
  },
);

test("a rigid space holds a vapour, then vapour and liquid at the fugacity of Maxwell's rule, then a liquid", async () => {
  const critical = { temperature: 320, pressure: 72.86, acentric: 0.225 };
  const chemistry = await create(gassy(critical), [water(1, {})], LITRE);
  const { p, f } = fluid(critical);
  const spinodal = bisect((c) => p(c + 1e-6) - p(c - 1e-6), 1, 9);
  const liquidAt = (vapour) => bisect((c) => f(c) - f(vapour), 15, 30);
  const dew = bisect((c) => p(c) - p(liquidAt(c)), 0.5 * spinodal, spinodal);
  const totals = [...AMOUNTS, liquidAt(dew) + 0.01 * f(dew) + 0.3];
  const nodes = await chemistry.createNodes({ count: totals.length, water: 1, gases: 1 });
  nodes.mobile.set(totals);
  await nodes.react(0);
  const densities = nodes.get("conc:G(g)");
  const states = totals.map((total, node) => {
    const boils = total > spinodal + 0.01 * f(spinodal) && total < liquidAt(dew) + 0.01 * f(dew);
    if (boils) expect(apart(nodes.mobile[node], 0.01 * f(dew))).toBeLessThan(2e-3);
    else expect(apart(densities[node] + 0.01 * f(densities[node]), total)).toBeLessThan(1e-6);
    return boils ? "both" : densities[node] > spinodal;
  });
  expect(new Set(states).size).toBe(3);
});

test.each([
  ["just below its critical temperature", 299, 9.3],
  ["far below it", 375, 5],
  ["far below it, and mostly liquid", 375, 17],
])("vapour and liquid share a rigid space %s, at the fugacity of Maxwell's rule", async (_, temperature, density) => {
  const critical = { temperature, pressure: 72.86, acentric: 0.225 };
  const { p, f } = fluid(critical);
  const falling = Array.from({ length: 2500 }, (_, k) => k / 100 + 0.01).filter(
    (c) => p(c + 0.01) < p(c) && p(c + 0.01) > -1e3,
  );
  const liquidAt = (vapour) => bisect((c) => f(c) - f(vapour), falling.at(-1), falling.at(-1) * 1.35);
  const dew = bisect((c) => p(c) - p(liquidAt(c)), falling[0] * (temperature < 300 ? 0.93 : 0.2), falling[0]);
  const start = (await create(gassy(critical), [water(1, {})], LITRE)).water(1).with({ gases: 1 });
  const state = start.add({ G: density + 0.01 * f(dew) });
  expect(apart(state.get("pressure:G(g)"), f(dew))).toBeLessThan(2e-3);
  expect(state.add({ G: 0.01 }).get("iterations")).toBeLessThan(500);
});
