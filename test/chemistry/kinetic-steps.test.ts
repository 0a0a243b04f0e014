// What error-controlled steps of kinetics cost, and what their tolerance does.
import { describe, expect, test } from "vitest";
import { Cheproo } from "../../src/index.js";
import { apart, create, ideal, perKg, reaction, water } from "./systems.js";

const link = (name, stoichiometry, law) => reaction(name, 0, stoichiometry, { rateLaw: { type: "monod", ...law } });
const load = (xml: string) => Cheproo.load("problem.xml", { files: { "problem.xml": xml } });
const order = (species, value = 1) => [{ species, value }];

describe("a second-order reaction", async () => {
  const system = ideal(
    { A: 0, B: 0 },
    { reactions: [link("pair", { A: -1, B: 1 }, { k: 1, nonmonod: order("A", 2) })] },
  );
  const waters = [water(1, { A: 1e-3 })];
  const chemistry = await create(system, waters);
  const errorOf = (total: number) => apart(total, 1e-3 / (1 + 1e-3 * 5e4));

  test.each([1e-3, 1e-5, 1e-7])(
    "ends within three times a tolerance of %f, in a state, a path and nodes",
    async (tolerance) => {
      const total = chemistry.water(1).react(5e4, { tolerance }).get("total:A");
      expect(errorOf(total)).toBeLessThan(3 * tolerance);

      const paths = [{ name: "p", water: 1, actions: [{ type: "kinetics", time: 5e4, tolerance }] }];
      const { paths: table } = await (await create(system, waters, { paths })).run({ all: true });
      expect(table.rows.at(-1)[table.columns.indexOf("total:A")]).toBe(total);

      const nodes = await chemistry.createNodes({ count: 3, water: 1, kineticTolerance: tolerance });
      await nodes.react(5e4);
      expect(errorOf(nodes.get("total:A")[2])).toBeLessThan(3 * tolerance);
      await nodes.close();
    },
  );

  test.each(["sia", "dsa"])(
    "is followed more closely in a column under %s with a tighter tolerance",
    async (solver) => {
      const errorWith = async (kineticTolerance?: number) => {
        const still = { length: 1, cells: 2, porosity: 0.3, velocity: 0, zones: [{ water: 1 }], inflows: [] };
        const transport = { ...still, time: 5e4, kineticTolerance };
        const { profiles } = await (await create(system, waters, { transport, solver })).run({ all: true });
        return errorOf(profiles.rows.at(-1)[profiles.columns.indexOf("total:A")]);
      };
      expect(await errorWith(1e-6)).toBeLessThan((await errorWith()) / 3);
    },
  );

  test("leaves the same bits and hints in a node that had settled, whatever was solved before that node", async () => {
    const lastOf = async (totals: number[]) => {
      const nodes = await chemistry.createNodes({ count: totals.length, water: 1 });
      nodes.mobile.set(totals, nodes.components.indexOf("A") * totals.length);
      await nodes.react(5e4);
      return Object.entries(nodes.save().fields).map(([name, values]) => [name, values.at(-1)]);
    };
    const alone = await lastOf([1e-10]);
    for (const busy of [1e-6, 1e-5, 1e-3]) expect(await lastOf([...Array(8).fill(busy), 1e-10])).toEqual(alone);
  });

  test("has the default tolerance again after a call with another", () => {
    const before = chemistry.water(1).react(5e4).get("total:A");
    chemistry.water(1).react(5e4, { tolerance: 1e-7 });
    expect(chemistry.water(1).react(5e4).get("total:A")).toBe(before);
  });

  test("refuses a tolerance that is out of range, or beside fixed steps", async () => {
    expect(() => chemistry.water(1).react(1, { tolerance: 0.5 })).toThrow(
      /tolerance is 0.5, and must be from 1e-8 to 0.01/,
    );
    expect(() => chemistry.water(1).react(1, { tolerance: 1e-4, theta: 1 })).toThrow(/Fixed steps have no tolerance/);
    await expect(chemistry.createNodes({ count: 1, water: 1, kineticTolerance: 0 })).rejects.toThrow(
      /kineticTolerance/,
    );
    const paths = [{ name: "p", water: 1, actions: [{ type: "kinetics", time: 1, dt: 0.1, tolerance: 1e-4 }] }];
    await expect(create(system, waters, { paths })).rejects.toThrow(/Fixed steps have no tolerance/);
  });
});

test("a stiff chain of first-order reactions follows Bateman's solution in a few iterations", async () => {
  const reactions = [
    link("slow", { A: -1, B: 1 }, { k: 1e-3, nonmonod: order("A") }),
    link("fast", { B: -1, C: 1 }, { k: 1e3, nonmonod: order("B") }),
  ];
  const chemistry = await create(ideal({ A: 0, B: 0, C: 0 }, { reactions }), [water(1, { A: 1e-3, B: 1e-3 })]);
  const state = chemistry.water(1).react(1000);
  expect(apart(state.get("total:A"), 1e-3 / Math.E)).toBeLessThan(1e-4);
  expect(apart(state.get("total:B"), 1e-9 / Math.E)).toBeLessThan(1e-3);
  expect(state.get("iterations")).toBeLessThan(60);
});

test.each([1, 3, 8])("biomass grows by %i e-folds on a plentiful substrate", async (folds) => {
  const reactions = [link("growth", { A: -1, Z: 1 }, { k: 1e-3, nonmonod: order("Z") })];
  const chemistry = await create(ideal({ A: 0, Z: 0 }, { reactions }), [water(1, { A: 0.1, Z: 1e-9 })]);
  expect(
    apart(
      chemistry
        .water(1)
        .react(1e3 * folds)
        .get("total:Z"),
      1e-9 * Math.exp(folds),
    ),
  ).toBeLessThan(2e-3);
});

test.each([1e2, 1e6, 1e12])(
  "two seeds that breed each other take all their substrate in one call of %d s",
  async (seconds) => {
    const breed = (made, by) =>
      link(`make${made}`, { A: -1, [made]: 1 }, { k: 1e3, nonmonod: [...order("A"), ...order(by)] });
    const system = ideal({ A: 0, B: 0, C: 0 }, { reactions: [breed("B", "C"), breed("C", "B")] });
    const state = (await create(system, [water(1, { A: 1e-3, B: 1e-10, C: 0 })])).water(1).react(seconds);
    // B² − C² stays as it was.
    for (const total of state.get(["total:B", "total:C"])) expect(apart(total, 5e-4)).toBeLessThan(1e-4);
  },
);

test("an oscillator leaves its unstable steady state in one long call", async () => {
  // The Brusselator with a = 1 and b = 3, in µmol/kgw. Its steady state has B = 1 and C = 3.
  const reactions = [
    link("feed", { A: -1, B: 1 }, { k: 1e-6 }),
    link("breed", { C: -1, B: 1 }, { k: 1e12, nonmonod: [...order("B", 2), ...order("C")] }),
    link("revert", { B: -1, C: 1 }, { k: 3, nonmonod: order("B") }),
    link("drain", { B: -1, D: 1 }, { k: 1, nonmonod: order("B") }),
  ];
  const system = ideal({ A: 0, B: 0, C: 0, D: 0 }, { reactions });
  const start = (await create(system, [water(1, { A: 1e-3, B: 1.01e-6, C: 3e-6, D: 0 })])).water(1);
  // By the midpoint rule in 40,000 steps.
  expect(apart(start.react(40).get("total:B"), 3.729e-7)).toBeLessThan(3e-3);
});

test("a water with no biomass takes no short steps, however fast biomass would grow", async () => {
  const reactions = [
    link("growth", { A: -1, Z: 1 }, { k: 1, nonmonod: order("Z") }),
    link("decay", { A: -1, B: 1 }, { k: 1e-6, nonmonod: order("A") }),
  ];
  const chemistry = await create(ideal({ A: 0, B: 0, Z: 0 }, { reactions }), [water(1, { A: 1e-3, B: 0, Z: 0 })]);
  const state = chemistry.water(1).react(1e6);
  expect(apart(state.get("total:A"), 1e-3 / Math.E)).toBeLessThan(1e-4);
  expect(state.get("iterations")).toBeLessThan(60);
});

test("a rate that is singular where its product vanishes does not stall there", async () => {
  const reactions = [link("rust", { A: -1, B: 1 }, { k: 1e-12, nonmonod: order("B", -0.5) })];
  const chemistry = await create(ideal({ A: 0, B: 0 }, { reactions }), [water(1, { A: 1e-3, B: 1e-22 })]);
  expect(apart(chemistry.water(1).react(1e4).get("total:B"), 1.5e-8 ** (2 / 3))).toBeLessThan(3e-3);
});

test("an absent mineral starts to grow when a steady supply saturates the water, late in the span", async () => {
  const rateLaw = { type: "lasaga", areaDependent: false, terms: [{ k: 1e-9 }] };
  const reactions = [link("supply", { A: -1, B: 1 }, { k: 1e-9 }), reaction("M", -4, { B: 1 }, { rateLaw })];
  const system = ideal({ A: 0, B: 0 }, { minerals: [{ name: "M", molarVolume: 30 }], reactions });
  const mineralSets = [{ id: 1, minerals: [{ name: "M", amount: perKg(0) }] }];
  const chemistry = await create(system, [water(1, { A: 0.1, B: 0 })], { mineralSets });
  // Saturation takes 1e5 s, which is also the time constant of the excess after that.
  const grown = 1e-4 * (0.3 - 1 + Math.exp(-0.3));
  expect(apart(chemistry.water(1).with({ minerals: 1 }).react(1.3e5).get("moles:M"), grown)).toBeLessThan(3e-3);
});

describe("calcite and quartz in carbonated water", async () => {
  const law = (k: number) => `<reactionratelaw type="lasaga"><term type="catalyst" attr1="${k}"/></reactionratelaw>`;
  const chemistry = await load(`<cheproo>
    <chemicalsystem>
      <database name="dilute"/>
      <mineral name="Calcite">${law(1e-5)}</mineral><mineral name="Quartz">${law(1e-14)}</mineral>
    </chemicalsystem>
    <water id="1">
      <species name="H+" icon="chgbal"/><species name="HCO3-" ctot="0.01"/>
      <species name="Ca+2" ctot="1e-4"/><species name="H4SiO4" ctot="1e-5"/>
    </water>
    <set id="1" type="mineral">
      <species name="Calcite" conc="1" area="1 m2/kgw"/><species name="Quartz" conc="10" area="0.1 m2/kgw"/>
    </set>
  </cheproo>`);

  /** A day, after which each node mixes with its own share of the first water, and another day. */
  async function flush(shares: number[], options = {}) {
    const nodes = await chemistry.createNodes({ count: shares.length, water: 1, minerals: 1 });
    await nodes.react(86400, options);
    for (const [c, inflow] of chemistry.water(1).mobile.entries()) {
      for (const [node, share] of shares.entries())
        nodes.mobile[c * shares.length + node] += share * (inflow - nodes.mobile[c * shares.length + node]);
    }
    await nodes.react(86400, options);
    const results = { iterations: [...nodes.iterations], pH: [...nodes.get("pH")], si: [...nodes.get("si:Calcite")] };
    await nodes.close();
    return results;
  }

  test("a settled node takes a few iterations, and one that relaxes within minutes takes under thirty", async () => {
    const { iterations, si } = await flush([0, 0.05]);
    expect(iterations[0]).toBeLessThanOrEqual(4);
    expect(iterations[1]).toBeLessThan(30);
    for (const index of si) expect(Math.abs(index)).toBeLessThan(1e-6);
  });

  test.each([{}, { theta: 1 }])(
    "a node's bits do not depend on its neighbours, with the options %j",
    async (options) => {
      const shares = [1, 0, 0.5, 1e-4, 0.9, 0.01, 0.2, 0, 0.05];
      const together = await flush(shares, options);
      for (const [node, share] of shares.entries())
        expect((await flush([share], options)).pH[0]).toBe(together.pH[node]);
    },
  );
});
