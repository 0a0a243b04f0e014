// Values marked PHREEQC are those of PHREEQC 3.8 on databases/dilute.dat.
import { expect, test } from "vitest";
import { createFiles } from "../../src/formats/files.js";
import { resolveSystem } from "../../src/formats/resolve-system.js";
import { Cheproo } from "../../src/index.js";

const load = (system, rest, redox = 'redox="equilibrium"', database = "dilute") => {
  const text = `<cheproo><chemicalsystem ${redox}><database name="${database}"/>${system}</chemicalsystem>${rest}</cheproo>`;
  return Cheproo.load("p.xml", { files: { "p.xml": text } });
};
const PE = '<species name="e-" icon="pe" ctot="4"/>';
const water = (id, pH, totals, extra = "") =>
  `<water id="${id}"><species name="H+" icon="ph" ctot="${pH}"/>${extra}${Object.entries(totals)
    .map(([name, value]) => `<species name="${name}" ctot="${value}"/>`)
    .join("")}</water>`;
const STATES = { O2: 1e-4, "Fe+2": 1e-4, "Fe+3": 1e-6, "NH4+": 2e-4, "NO3-": 5e-5, "HS-": 1e-5, "SO4-2": 1e-3 };
const mixed = water(1, 7, { ...STATES, "Na+": 4e-3, "HCO3-": 2e-3 }, PE);
const chemistry = await load("", mixed);
const expectRatios = (found, expected, digits) => {
  for (const [k, value] of expected.entries()) expect(found[k] / value).toBeCloseTo(1, digits);
};

test("a water keeps the states that it names until it reacts", () => {
  const columns = ["pH", "pe", "total:Fe(2)", "total:Fe(3)", "total:N(-3)", "total:O(0)", "total:Fe+2"];
  expectRatios(chemistry.water(1).get(columns), [7, 4, 1e-4, 1e-6, 2e-4, 2e-4, 1.01e-4], 7);
});

test("all couples then merge as in PHREEQC, in a single state, in nodes, and in the system as a sweep writes it out", async () => {
  const columns = ["pH", "pe", "total:Fe(3)", "total:N(-3)", "total:N(0)"];
  const phreeqc = [6.8012, -2.8555, 1.3425e-12, 9.5748e-6, 2.4042e-4];
  expectRatios(chemistry.water(1).equilibrate().get(columns), phreeqc, 3);
  const { problem } = chemistry;
  const writtenOut = await Cheproo.create({ ...problem, system: await resolveSystem(problem, createFiles()) });
  const nodes = await writtenOut.createNodes({ count: 1, water: 1 });
  expectRatios(
    columns.map((column) => nodes.get(column)[0]),
    phreeqc,
    3,
  );
  await nodes.close();
});

test("a decoupled state keeps its total, and the states that the database derives from it still react", async () => {
  const apart = await load('<decouple state="N(5)"/>', mixed);
  const state = apart.water(1).equilibrate();
  expectRatios(state.get(["total:N(5)", "total:N"]), [5e-5, 2.5e-4], 4);
  // The oxygen takes 0.4 mmol of electrons, which only the ammonium can give in full.
  expect(state.get("total:N(0)")).toBeGreaterThan(1e-4);
  expect(state.warnings()).toEqual([]);
  expect(apart.system.redox.summary.at(-1)).toMatch(/because the system decouples NO3-/);
});

const PYRITE = `<mineral name="Pyrite"><reactionratelaw type="lasaga"><term type="catalyst" attr1="6.457e-9">
  <species name="O2" attr1="0.5"/></term></reactionratelaw></mineral><mineral name="Fe(OH)3(a)"/>`;
const OXIC = { O2: 3e-4, "HCO3-": 2e-3, "Na+": 2.8e-3, "SO4-2": 4e-4 };

test.each([
  ["another water names sulfide", water(1, 7.8, OXIC) + water(2, 7, { "HS-": 1e-6, "SO4-2": 1e-4 })],
  ["the water gives a pe too", water(1, 7.8, OXIC, PE)],
])("pyrite uses up the oxygen, at 3.75 mol for each, although %s", async (_, waters) => {
  const set = '<set id="1" type="mineral"><species name="Pyrite" conc="0.02 mol/kgw" area="5 m2/kgw"/></set>';
  const state = (await load(PYRITE, waters + set)).water(1).with({ minerals: 1 }).react(864_000);
  expectRatios([0.02 - state.get("moles:Pyrite")], [3e-4 / 3.75], 3);
});

test("air oxidises iron although no water names a carrier of electrons, and without the attribute a warning offers it", async () => {
  const system = '<mineral name="Fe(OH)3(a)"/><gas name="O2(g)"/>';
  const rest = `${water(1, 7, { "Fe+2": 1e-4, "Na+": 2e-3, "HCO3-": 2e-3 })}
    <set id="1" type="gas"><species name="O2(g)" pressure="0.21"/></set>`;
  const aerated = async (redox) => (await load(system, rest, redox)).water(1).with({ gases: 1 }).equilibrate();
  expectRatios([(await aerated()).get("moles:Fe(OH)3(a)")], [1e-4], 2);
  expect((await aerated("")).warnings().join()).toMatch(/would oxidise.*give the chemical system redox="equilibrium"/);
});

test("what cannot be stated is refused", async () => {
  const pure = water(1, 7, {});
  await expect(load('<decouple state="Fe(4)"/>', pure)).rejects.toThrow('"Fe(4)" is not a valence state');
  await expect(load('<decouple state="N(0)"/>', pure, "")).rejects.toThrow('Give the system redox="equilibrium"');
  await expect(load("", pure, undefined, "brine")).rejects.toThrow("NO_REDOX");
});
