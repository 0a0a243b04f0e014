import { expect, test } from "vitest";
import { ChemicalSystem, Cheproo } from "../../src/index.js";
import { ideal, water as spec } from "../chemistry/systems.js";

const problem = {
  system: { database: { name: "dilute" } },
  waters: [spec(2, { "H+": { kind: "ph", value: 7 }, "Ca+2": 1e-3, "Cl-": 2e-3 })],
};
const chemistry = await Cheproo.create(problem);
const { system } = chemistry;
const water = chemistry.water(2);
const nodes = await chemistry.createNodes({ count: 1, water: 2 });
const bogus = { bogus: 1 };
const amount = { value: 1, unit: "mol", per: "kgw" };
const equation = { storage: [1], operator: { rowStart: [0, 0], columns: [], values: [] } };

test.each(
  Object.entries({
    load: () => Cheproo.load("p.xml", bogus),
    create: () => Cheproo.create(problem, bogus),
    water: () => chemistry.water(2, bogus),
    run: () => chemistry.run(bogus),
    createNodes: () => chemistry.createNodes({ count: 1, water: 2, ...bogus }),
    zones: () => chemistry.createNodes({ count: 1, water: 2, zones: [{ chemistry, nodes: [0], water: 2, ...bogus }] }),
    ChemicalSystem: () => new ChemicalSystem(ideal({ "Na+": 1 }, bogus)),
    "its species": () => new ChemicalSystem({ aqueous: { model: "ideal", species: [{ name: "A", ...bogus }] } }),
    "its named species": () => new ChemicalSystem(ideal({ A: 0 }), [{ name: "A", ...bogus }]),
    componentMatrix: () => system.componentMatrix(bogus),
    "its method": () => system.componentMatrix({ method: "bogus" }),
    stoichiometricMatrix: () => system.stoichiometricMatrix(bogus),
    find: () => system.find("Ca+2", ["bogus"]),
    with: () => water.with(bogus),
    react: () => water.react(1, bogus),
    equilibrate: () => water.equilibrate(bogus),
    heat: () => water.heat(50, bogus),
    evaporate: () => water.evaporate(2, "open", bogus),
    mix: () => water.mix([{ water, fraction: 0.5, ...bogus }]),
    add: () => water.add([{ name: "Ca+2", moles: 1, ...bogus }]),
    "its sites": () => water.add({}, [{ amount: { ...amount, ...bogus } }]),
    titrate: () => water.titrate(8, { "OH-": 1 }, bogus),
    get: () => water.get("pH", bogus),
    "nodes.react": () => nodes.react(1, bogus),
    "nodes.step": () => nodes.step({ ...equation, dt: 1 }, bogus),
    "nodes.set": () => nodes.set({}, bogus),
    "nodes.updatePorosity": () => nodes.updatePorosity(bogus),
    "nodes.get": () => nodes.get("pH", bogus),
    "nodes.beginStep": () => nodes.beginStep(1, bogus),
    linearize: () => nodes.beginStep(1).linearize({ ...equation, ...bogus }),
  }),
)("%s refuses an unknown option", async (_, call) => {
  await expect(async () => call()).rejects.toThrow(/^BAD_ARGUMENT.*"bogus"/);
});

test("a method may still be passed to map", () => {
  expect([2].map(chemistry.water, chemistry)).toEqual([water]);
});

test("a name is suggested only when it is near", async () => {
  expect(() => water.with({ mineral: 1 })).toThrow('Did you mean "minerals"?');
  expect(() => water.react(1, { dT: 1 })).toThrow('Did you mean "dt"?');
  const species = [
    { name: "Ca+2", charge: 2 },
    { name: "Cl-", charge: -1 },
  ];
  const writtenOut = await Cheproo.create({
    system: { aqueous: { model: "ideal", species } },
    waters: [spec(1, { "Ca+2": 1e-3, "Cl-": 2e-3 })],
  });
  expect(() => writtenOut.water(1).get("total:Ca")).toThrow('Did you mean "Ca+2"?');
  expect(() => nodes.get("total:Pb+2")).not.toThrow("Did you mean");
  expect(() => nodes.set({ minerals: 1 })).toThrow('no option "minerals". Choose from temperature, pressure, porosity');
  const xml = '<cheproo><chemicalsystem><database name="dilute" pressure="200 bar"/></chemicalsystem></cheproo>';
  await expect(Cheproo.load("p.xml", { files: { "p.xml": xml } })).rejects.toThrow('"pressure". Allowed here:');
});

test("a list of waters names the id that is wrong", async () => {
  await expect(chemistry.createNodes({ count: 2, water: [2, -1] })).rejects.toThrow("no water with id -1.");
});
