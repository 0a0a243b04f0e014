import { expect, test } from "vitest";
import { apart, carbonate, create, minerals, reaction, solutes, water } from "./systems.js";

const WATER = 0.01801534;
const salt = {
  aqueous: { model: "ideal", species: solutes({ H2O: 0, S: 0, T: 0 }) },
  minerals: [{ name: "decahydrate" }],
  reactions: [reaction("decahydrate", 1, { S: 1, H2O: 10 })],
};

test("a hydrate's water dilutes its node until the host moves it away", async () => {
  const chemistry = await create(salt, [water(1, { T: 0.1 })], { mineralSets: [minerals({ decahydrate: 1 })] });
  const nodes = await chemistry.createNodes({ count: 1, water: 1, minerals: 1, porosity: 0.5 });
  expect(nodes.components.at(-1)).toBe("H2O");
  const mobile = (name) => nodes.mobile[nodes.components.indexOf(name)];
  expect([mobile("T"), mobile("S"), mobile("H2O")]).toEqual([0.1, 1, 10]);
  expect(apart(nodes.get("total:T")[0], 0.1 / (1 + 10 * WATER))).toBeLessThan(1e-9);
  expect(apart(nodes.get("water_mass")[0], 500 * (1 + 10 * WATER))).toBeLessThan(1e-9);
  nodes.mobile.set(chemistry.water(1).mobile);
  await nodes.react(0);
  expect(apart(nodes.get("total:T")[0], 0.1)).toBeLessThan(1e-9);
  await nodes.close();
});

test("without a hydrate, water is not among the components, in any basis", async () => {
  const chemistry = await create(carbonate(), [water(1, { "H+": 0, CO2: 1e-3 })]);
  const nodes = await chemistry.createNodes({ count: 1, water: 1 });
  expect(nodes.components).not.toContain("H2O");
  expect(chemistry.water(1).mobile).toHaveLength(nodes.components.length);
  await nodes.close();
});

test("nodes of different porosity equal the same nodes made one by one", async () => {
  const mineralSets = [{ id: 1, minerals: [{ name: "Calcite", amount: { value: 0.1, unit: "mol", per: "m3" } }] }];
  const chemistry = await create(carbonate("davies"), [water(1, { "H+": 0, CO2: 1e-4 })], { mineralSets });
  const porosity = Array.from({ length: 19 }, (_, k) => 0.05 * (k + 1));
  const together = await chemistry.createNodes({ count: 19, water: 1, minerals: 1, porosity });
  for (const [k, value] of porosity.entries()) {
    const alone = await chemistry.createNodes({ count: 1, water: 1, minerals: 1, porosity: value });
    expect(together.get("pH")[k]).toBeCloseTo(alone.get("pH")[0], 8);
    await alone.close();
  }
  await together.close();
});
