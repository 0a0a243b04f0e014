import { expect, test } from "vitest";
import { apart, carbonate, create, ideal, minerals, perKg, reaction, solutes, water } from "./systems.js";

const WATER = 0.01801534;
const saline = [
  water(1, { "H+": { kind: "chgbal" }, "Na+": 0.01, "Cl-": 0.011 }, 10),
  water(2, { "H+": { kind: "chgbal" }, "Na+": 0.5, "Cl-": 0.5 }, 50),
];

const column = ({ columns, rows }, name) => rows.map((row) => row[columns.indexOf(name)]);
const trace = async (system, waters, actions, rest = {}) =>
  (
    await create(system, waters, {
      ...rest,
      paths: [{ name: "p", water: 1, minerals: rest.mineralSets && 1, actions }],
    })
  ).run();

/** A salt and its dihydrate, which coexist where the activity of water is 0.9. */
const hydrates = {
  aqueous: { model: "davies", species: solutes({ H2O: 0, S: 0, T: 0 }) },
  minerals: [{ name: "wet" }, { name: "dry" }],
  reactions: [reaction("wet", -2 + 2 * Math.log10(0.9), { S: 1, H2O: 2 }), reaction("dry", -2, { S: 1 })],
};

test("a strong acid takes its equivalent of base, and the water that they make is counted", async () => {
  const { paths } = await trace(carbonate(), saline, [
    {
      type: "titrate",
      pH: 7,
      steps: 4,
      species: [
        { name: "Na+", moles: 1 },
        { name: "OH-", moles: 1 },
      ],
    },
  ]);
  const start = column(paths, "pH")[0];
  for (const [k, pH] of column(paths, "pH").entries()) expect(pH).toBeCloseTo(start + ((7 - start) * k) / 4, 7);
  expect(column(paths, "added_mol")[4]).toBeCloseTo(1e-3, 12);
  expect(column(paths, "water_mass")[4]).toBeCloseTo(1 + 1e-3 * WATER, 8);
});

test("a base cannot lower the pH", async () => {
  const state = (await create(carbonate(), saline)).water(2);
  expect(() => state.titrate(3, { "Na+": 1, "OH-": 1 })).toThrow(/PH_NOT_REACHED.*stronger acid/);
});

test("any number of waters mix by mass, temperature too", async () => {
  const chemistry = await create(carbonate(), [...saline, water(3, { "Na+": 0.1, "Cl-": 0.1 }, 90)]);
  const mixed = chemistry.water(1).mix([2, 3].map((id) => ({ water: chemistry.water(id), fraction: 0.25 })));
  expect(mixed.get("moles:Na+")).toBeCloseTo(0.005 + 0.125 + 0.025, 13);
  expect(mixed.get("temp")).toBeCloseTo(5 + 12.5 + 22.5, 12);
});

test("evaporation holds the activity of water through an invariant point", async () => {
  const { paths, failures } = await trace(
    hydrates,
    [water(1, { T: 1 })],
    [{ type: "evaporate", factor: 30, steps: 60 }],
    { mineralSets: [minerals({ wet: 2 })] },
  );
  const [wet, dry, activity, mass] = ["moles:wet", "moles:dry", "water_activity", "water_mass"].map((name) =>
    column(paths, name),
  );
  const both = wet.flatMap((moles, k) => (moles > 0 && dry[k] > 0 ? [k] : []));
  expect(failures).toEqual([]);
  expect(both.length).toBeGreaterThan(3);
  for (const k of both) {
    expect(activity[k]).toBeCloseTo(0.9, 9);
    expect(apart(mass[k], 1 / (0.1 / 0.018 - 0.01))).toBeLessThan(1e-8);
  }
  expect(wet.at(-1)).toBe(0);
});

test("an open system loses its minerals, and a closed one keeps them", async () => {
  const start = (await create(hydrates, [water(1, {})], { mineralSets: [minerals({ wet: 2 })] }))
    .water(1)
    .with({ minerals: 1 })
    .equilibrate();
  const held = (state) => state.get("moles:wet") + state.get("moles:S");
  expect(held(start.evaporate(2))).toBeCloseTo(2, 12);
  expect(held(start.evaporate(2, "open"))).toBeCloseTo(start.get("moles:S"), 12);
});

test("a salt that would bind all the water ends the path, which keeps its rows", async () => {
  const { paths, failures } = await trace(
    hydrates,
    [water(1, {})],
    [{ type: "add", steps: 4, species: [{ name: "dry", moles: 40 }] }],
  );
  expect(column(paths, "step")).toEqual([0, 1, 2]);
  expect(failures.map(({ code }) => code)).toEqual(["DRIED_OUT"]);
  expect(failures[0].message).toMatch(/Path "p" stops at step 3 \(add\)/);
});

test("all of a component can be removed, but no more", async () => {
  const state = (await create(carbonate(), saline)).water(2);
  expect(state.add({ "Na+": -0.5, "Cl-": -0.5 }).get(["total:Na+", "conc:Cl-"])).toEqual([0, 0]);
  expect(() => state.add({ "Na+": -0.6 })).toThrow(/More "Na\+" is removed than there is, by 0.1 mol/);
  expect(() => state.add({ H2O: -60 })).toThrow(/no water left/);
});

test("added sites take their Langmuir share from the water", async () => {
  const surfaces = [{ name: "s", model: "none", sites: [{ species: [{ name: "S", primary: true }, { name: "SA" }] }] }];
  const system = ideal({ A: 0 }, { surfaces, reactions: [reaction("SA", -3, { S: 1, A: 1 })] });
  const state = (await create(system, [water(1, { A: 2e-3 })])).water(1).add({}, [{ amount: perKg(2e-3) }]);
  expect(state.get("total:A")).toBeCloseTo(1e-3, 13);
});

test("a result outside the model's range carries a warning", async () => {
  const { warnings } = await trace(carbonate("davies"), saline, [{ type: "evaporate", factor: 200 }]);
  expect(warnings).toEqual([
    ...["Water 1: 10", "Water 2: 50", "step 1: 10"].map((where) => expect.stringContaining(`${where} °C is outside`)),
    expect.stringMatching(
      /Path "p", step 1: The ionic strength reaches 2\.\d+ mol\/kgw, beyond the range of the davies model/,
    ),
  ]);
});

test("a column can be asked for in another unit", async () => {
  const system = { aqueous: { model: "ideal", species: [{ name: "A", molarMass: 40 }] } };
  const { waters } = await (
    await create(system, [water(1, { A: 2e-3 })], { output: [{ column: "total:A", unit: "mg/kgw" }] })
  ).run();
  expect(column(waters, "total:A (mg/kgw)")[0]).toBeCloseTo(80, 10);
});

test.each([
  [{ solvr: "sia" }, /no option "solvr". Did you mean "solver"/],
  [{ solver: "SIA2" }, /solver is "SIA2", and must be one of/],
  [{ threads: 1.5 }, /threads is 1.5/],
  [{ checkpointEvery: 0 }, /checkpointEvery is 0/],
  [{ signal: new AbortController() }, /must be an AbortSignal/],
  [{ onProgress: true }, /onProgress must be a function/],
])("run refuses %o", async (options, message) => {
  await expect((await create(carbonate(), saline)).run(options)).rejects.toThrow(message);
});
