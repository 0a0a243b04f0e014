import { expect, test } from "vitest";
import { Cheproo } from "../../src/index.js";
import { water } from "./systems.js";

const create = (species, system = {}) =>
  Cheproo.create({
    system: { database: { name: "dilute" }, ...system },
    waters: [
      { ...water(1, { "H+": { kind: "ph", value: 6 }, "Ca+2": 1e-3, "Cl-": 2e-3, ...species }), temperature: 15 },
    ],
  });
const poised = await create({ "e-": { kind: "pe", value: 6 }, "Fe+2": 1e-4, "SO4-2": 1e-4 });

test("an element's total is shared among its valence states as in PHREEQC 3.8, on dilute.dat", () => {
  const [all, ferrous, ferric, spelt] = poised.water(1).get(["total:Fe", "total:Fe(2)", "total:Fe(3)", "total:fe(+3)"]);
  expect(all / 1e-4).toBeCloseTo(1, 8);
  expect(ferrous / 9.6334e-5).toBeCloseTo(1, 3);
  expect(ferric / 3.6658e-6).toBeCloseTo(1, 3);
  expect(spelt).toBe(ferric);
});

test("Eh is the pe times 2.303 RT/F, and does not exist without electrons", async () => {
  expect(poised.water(1).get("Eh")).toBeCloseTo(6 * 0.057175, 4);
  expect((await create({})).water(1).get("Eh")).toBeNaN();
});

test("nodes have the same columns", async () => {
  const nodes = await poised.createNodes({ count: 2, water: 1 });
  for (const column of ["total:S", "total:Fe(3)", "Eh"])
    expect(nodes.get(column)[1] / poised.water(1).get(column)).toBeCloseTo(1, 5);
  await nodes.close();
});

test("totals count atoms, and a mass is that of the element", async () => {
  const state = (await create({ O2: 2e-4, "SO4-2": 1e-3 })).water(1);
  expect(state.get("total:O(0)") / 4e-4).toBeCloseTo(1, 8);
  expect(state.get("total:S(6) (mg/kgw)")).toBeCloseTo(32.06, 1);
});

test("a state that the system cannot form has a total of 0, and an element that it lacks is refused", async () => {
  const state = (await create({ "Fe+2": 1e-4 })).water(1);
  expect(state.get("total:Fe(3)")).toBe(0);
  expect(() => state.get("total:Mn")).toThrow("UNKNOWN_SPECIES");
});

test("a complex that the problem defines counts toward its elements", async () => {
  const stoichiometry = ["Ca+2", "F-"].map((species) => ({ species, coefficient: 1 }));
  const state = (await create({ "F-": 5e-4 }, { reactions: [{ name: "Pair+", logK: -6, stoichiometry }] })).water(1);
  expect(state.get("conc:Pair+")).toBeGreaterThan(4e-4);
  expect(state.get("total:Ca") / 1e-3).toBeCloseTo(1, 8);
});
