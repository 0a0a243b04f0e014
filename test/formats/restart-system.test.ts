// A saved state resumes only under the pressure setting, the diffuse layer and the constants that it was saved with.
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

const ions = [
  { name: "Na+", charge: 1 },
  { name: "Cl-", charge: -1 },
];
const WITH_CONSTANT = {
  capacitance: (innerCapacitance) => ({
    database: { name: "dilute" },
    surfaces: [{ name: "Hfo", model: "cc", innerCapacitance }],
  }),
  "SIT coefficient": (value) => ({
    aqueous: { model: "sit", species: ions, sit: [{ first: "Na+", second: "Cl-", value }] },
  }),
  "Pitzer parameter": (value) => ({
    aqueous: {
      model: "pitzer",
      species: ions,
      pitzer: { parameters: [{ kind: "beta0", species: ["Na+", "Cl-"], value }] },
    },
  }),
};

test.each(Object.keys(WITH_CONSTANT))("another %s is refused, unless the file is too old to hold it", async (name) => {
  const [first, changed] = await Promise.all(
    [0.5, 0.501].map(async (value) => {
      const waters = [{ id: 1, constraints: constraints.slice(name === "capacitance" ? 0 : 1) }];
      return (await Cheproo.create({ system: WITH_CONSTANT[name](value), waters })).createNodes({ count: 1, water: 1 });
    }),
  );
  const snapshot = first.save();
  expect(() => changed.restore(snapshot)).toThrow("constants:");
  const older = Object.entries(snapshot.fingerprint).filter(([key]) => !key.startsWith("constants:"));
  expect(() => first.restore({ ...snapshot, fingerprint: Object.fromEntries(older) })).not.toThrow();
  await Promise.all([first.close(), changed.close()]);
});
