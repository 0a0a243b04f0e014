// A saved state resumes only under the pressure setting and the diffuse layer that it was saved with.
import { expect, test } from "vitest";
import { Cheproo } from "../../src/index.js";

const constraints = [
  { species: "H+", kind: "ph", value: 7 },
  { species: "Na+", value: 0.01 },
  { species: "Cl-", value: 0.01 },
];

async function nodesOf({ pressure, thickness }) {
  const surfaces = thickness ? [{ name: "Hfo", model: "dl", diffuseLayer: { model: "donnan", thickness } }] : [];
  const system = { database: { name: "dilute" }, surfaces };
  const chemistry = await Cheproo.create({ system, waters: [{ id: 1, pressure, constraints }] });
  return chemistry.createNodes({ count: 1, water: 1, porosity: 0.3 });
}

test.each([
  [{ pressure: 500 }, {}, '"pressure"'],
  [{ thickness: 1e-8 }, { thickness: 1e-7 }, "was 10 and is now 100"],
])("a state saved with %o does not resume with %o", async (saved, other, cause) => {
  const [first, same, changed] = await Promise.all([saved, saved, other].map(nodesOf));
  const snapshot = first.save();
  expect(() => same.restore(snapshot)).not.toThrow();
  expect(() => changed.restore(snapshot)).toThrow(cause);
  await Promise.all([first, same, changed].map((nodes) => nodes.close()));
});
