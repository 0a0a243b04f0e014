import { expect, test } from "vitest";
import { Cheproo } from "../../src/index.js";

async function exchangedIron(iron) {
  const constraints = [
    { species: "H+", kind: "ph", value: 5 },
    { species: "e-", kind: "pe", value: 1 },
    { species: iron, value: 1e-3 },
    { species: "Na+", value: 0.1 },
    { species: "Cl-", value: 0.102 },
  ];
  const chemistry = await Cheproo.create({
    system: { database: { name: "dilute" }, surfaces: [{ name: "X", model: "cexch" }] },
    waters: [{ id: 1, constraints }],
    surfaceSets: [
      { id: 1, surfaces: [{ name: "X", sites: [{ name: "X", amount: { value: 0.01, unit: "mol", per: "kgw" } }] }] },
    ],
  });
  const nodes = await chemistry.createNodes({ count: 1, water: 1, surfaces: 1, porosity: 1 });
  const [amount] = nodes.get("conc:FeX2");
  await nodes.close();
  return amount;
}

test("exchanged iron has the activity coefficient of Fe+2, whichever state names the total", async () => {
  expect((await exchangedIron("Fe+3")) / (await exchangedIron("Fe+2"))).toBeCloseTo(1, 8);
});
