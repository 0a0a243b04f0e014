import { expect, test } from "vitest";
import { Cheproo } from "../../src/index.js";
import { water } from "./systems.js";

const stoichiometry = ["A+", "B-"].map((species) => ({ species, coefficient: 1 }));
const species = [
  { name: "A+", charge: 1 },
  { name: "B-", charge: -1 },
];
const salt = (mineral) =>
  Cheproo.create({
    system: {
      aqueous: { model: "ideal", species },
      minerals: [{ name: "AB", ...mineral }],
      reactions: [{ name: "AB", logK: -8, stoichiometry }],
    },
    waters: [water(1, { "A+": 5e-3, "B-": 5e-3 }), water(2, { "A+": 5e-4, "B-": 5e-4 })],
  });

test("a salt precipitates down to its target, and not from a water below it, in single states and in nodes", async () => {
  const chemistry = await salt({ saturationIndex: 2 });
  const nodes = await chemistry.createNodes({ count: 2, water: [1, 2] });
  for (const [k, molality] of [1e-3, 5e-4].entries()) {
    const state = chemistry.water(k + 1).equilibrate();
    for (const get of [(column) => state.get(column), (column) => nodes.get(column)[k]]) {
      expect(get("total:A+") / molality).toBeCloseTo(1, 6);
      expect(get("si:AB")).toBeCloseTo(8 + 2 * Math.log10(molality), 6);
    }
  }
  await nodes.close();
});

test("a mineral of a database dissolves only up to a negative target", async () => {
  const text = `<cheproo><chemicalsystem><database name="dilute"/><mineral name="Gypsum" si="-0.5"/></chemicalsystem>
    <water id="1" temp="40"><species name="H+" icon="ph" ctot="7"/></water></cheproo>`;
  const state = (await Cheproo.load("p.xml", { files: { "p.xml": text } })).water(1).add({ Gypsum: 1 });
  expect(state.get("si:Gypsum")).toBeCloseTo(-0.5, 7);
});

test("a target on a mineral that is not at equilibrium is refused", async () => {
  await expect(salt({ saturationIndex: 1, inert: true })).rejects.toThrow("cannot be held at a saturation index");
});
