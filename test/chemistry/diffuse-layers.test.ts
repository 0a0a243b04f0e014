// A clay of fixed charge in NaCl, for which both layers have closed forms.
import { expect, test } from "vitest";
import { Cheproo, type Problem } from "../../src/index.js";
import { perKg } from "../invariants/aquifer.js";
import { solutionOf } from "../invariants/models.js";
import { solutes } from "../system/fixtures.js";
import { water } from "./systems.js";

const [SALT, SITES, AREA, THICKNESS] = [0.01, 0.02, 4e4, 5e-9];
/** kg of water in the layer for each kg of free water, and the Debye length in m at 25 °C. */
const LAYER = 1000 * AREA * THICKNESS;
const DEBYE = 3.04e-10 / Math.sqrt(SALT);

const clay = (diffuseLayer: object, model = "dl") =>
  ({
    system: {
      aqueous: { model: "ideal", species: solutes({ "Na+": 1, "Cl-": -1 }) },
      surfaces: [{ name: "clay", model, diffuseLayer, sites: [{ species: [{ name: "Su-", charge: -1 }] }] }],
    },
    waters: [{ id: 1, constraints: solutionOf({ "Na+": SALT, "Cl-": SALT }) }],
    surfaceSets: [
      { id: 1, surfaces: [{ name: "clay", area: perKg(AREA, "m2"), sites: [{ amount: perKg(SITES, "mol") }] }] },
    ],
  }) as Problem;

/** mol/kgw of Na⁺ and Cl⁻ in the layer of a node. */
async function held(problem: Problem) {
  const nodes = await (await Cheproo.create(problem)).createNodes({ count: 1, water: 1, surfaces: 1 });
  const [[water], moles] = [nodes.get("water_mass"), nodes.moles("sorbed")];
  return ["Na+", "Cl-"].map((name) => moles[nodes.components.indexOf(name)] / water);
}

test("a Donnan layer is neutral with its surface, and has the ion product of the free water", async () => {
  const [sodium, chloride] = await held(clay({ model: "donnan", thickness: THICKNESS }));
  expect(sodium - chloride).toBeCloseTo(SITES, 10);
  expect((sodium * chloride) / (LAYER * SALT) ** 2).toBeCloseTo(1, 7);
});

test("a Donnan layer of counter-ions holds no co-ion", async () => {
  const [sodium, chloride] = await held(clay({ model: "donnan", thickness: THICKNESS, counterIonsOnly: true }));
  expect(sodium).toBeCloseTo(SITES, 10);
  expect(chloride).toBeCloseTo(0, 12);
});

test("an explicit layer excludes the co-ion from 2 (1 − e^(Fψ/2RT)) Debye lengths, as in Gouy and Chapman's theory", async () => {
  const [sodium, chloride] = await held(clay({ model: "explicit", thickness: THICKNESS }));
  const half = Math.asinh(SITES / (4000 * AREA * DEBYE * SALT));
  const excluded = (LAYER - chloride / SALT) / (1000 * AREA);
  expect(sodium - chloride).toBeCloseTo(SITES, 10);
  expect(excluded / (2 * DEBYE * (1 - Math.exp(-half)))).toBeCloseTo(1, 2);
});

test.each([
  [{ model: "donnan" }, "none", "has no diffuse layer"],
  [{ model: "donnan", thickness: 1e-9, debyeLengths: 1 }, "dl", "not both"],
  [{ model: "explicit", debyeLengths: 1 }, "dl", "Only a Donnan layer"],
  [{ model: "donnan", enrichments: [{ species: "K+", factor: 2 }] }, "dl", "K+"],
])("the layer %j of a %s surface is refused", async (layer, model, words) => {
  await expect(Cheproo.create(clay(layer, model))).rejects.toThrow(words);
});

test("XML gives a surface from a database its layer", async () => {
  const xml = `<cheproo>
    <chemicalsystem><database name="dilute"/>
      <surface name="Hfo" model="dl"><diffuselayer model="donnan" thickness="2 nm" counterionsonly="yes"/></surface>
    </chemicalsystem>
    <water><species name="H+" icon="ph" ctot="7"/><species name="Na+" ctot="0.01"/></water>
  </cheproo>`;
  const chemistry = await Cheproo.load("a.xml", { files: { "a.xml": xml } });
  expect(chemistry.system.surfaces[0].diffuseLayer).toMatchObject({ thickness: 2e-9, counterIonsOnly: true });
});

test.each([{ HCl: 0.3 }, { HCl: 1 }, { NaCl: 0.5, HCl: 0.01 }, { NaCl: 3, HCl: 0.01 }])(
  "an explicit layer of many Debye lengths takes a step from fresh water to %o, and leaves the water neutral",
  async (reagent) => {
    const surface = { name: "Hfo", area: perKg(10, "m2"), sites: [{ name: "Hfo_w", amount: perKg(2e-5, "mol") }] };
    const chemistry = await Cheproo.create({
      system: {
        database: { name: "dilute" },
        surfaces: [{ name: "Hfo", model: "dl", diffuseLayer: { model: "explicit" } }],
      },
      waters: [water(1, { "H+": { kind: "chgbal" }, "Na+": 1e-3, "Cl-": 1e-3 })],
      surfaceSets: [{ id: 1, surfaces: [surface] }],
    });
    const state = chemistry.water(1).with({ surfaces: 1 }).add(reagent);
    expect(state.get("charge_balance")).toBeCloseTo(0, 8);
    expect(state.get("conc:Hfo_wOH2+")).toBeGreaterThan(1.8e-5);
  },
);
