import { expect, onTestFinished, test } from "vitest";
import { SERIES } from "../../bench/published/brine-properties.js";
import { Cheproo } from "../../src/cheproo.js";
import { fromXml } from "../host/helpers.js";

const waterOf = (totals, temperature = 25, id = 1) => ({
  id,
  temperature,
  constraints: [
    { species: "H+", kind: "ph", value: 7 },
    ...Object.entries(totals).map(([species, value]) => ({ species, value })),
  ],
});
const create = (name, ...waters) => Cheproo.create({ system: { database: { name } }, waters });

const written = (sodium, chloride) => `<cheproo><chemicalsystem><phases><phase type="aqueous" model="davies">
  <species name="h2o"/>
  <species name="na+"><property name="charge" value="1"/>${sodium}</species>
  <species name="cl-"><property name="charge" value="-1"/>${chloride}</species>
  </phase></phases></chemicalsystem><waters><water id="1">
  <species name="na+" ctot="1e-9"/><species name="cl-" ctot="1e-9"/></water></waters></cheproo>`;

test.each([
  ["dilute", "conductance", "Seawater", 0.01],
  ["brine", "conductance", "NaCl", 0.01],
  ["dilute", "solution_density", "Seawater", 3e-4],
  ["brine", "solution_density", "Dead Sea brines", 2e-3],
  ["dilute", "solution_viscosity", "Concentrated seawater", 0.02],
])("with %s, the %s of %s is the measured one", async (database, column, name, tolerance) => {
  const { points } = SERIES.find((series) => series.name === name && series.column === column);
  const chemistry = await create(database, ...points.map(({ totals, celsius }, k) => waterOf(totals, celsius, k + 1)));
  for (const [k, { value }] of points.entries())
    expect(Math.abs(chemistry.water(k + 1).get(column) / value - 1)).toBeLessThan(tolerance);
});

test("pure water has its published conductance, density and viscosity", async () => {
  const water = (await create("dilute", waterOf({}))).water(1);
  expect(water.get("conductance")).toBeCloseTo(0.055, 3);
  expect(water.get("solution_density")).toBeCloseTo(997.047, 1);
  expect(water.get("solution_volume")).toBeCloseTo(1.00296, 4);
  expect(water.get("solution_viscosity")).toBeCloseTo(890.02e-6, 7);
});

test("ions that are written out conduct by Nernst and Einstein's law at infinite dilution", async () => {
  const xml = written('<diffusivity coefficient="1.334e-5 cm2/s"/>', '<diffusivity coefficient="2.032e-9"/>');
  const water = (await fromXml(xml)).water(1);
  // 126.4 S cm²/mol is the limiting conductance of NaCl.
  expect(water.get("conductance") / 1e-6).toBeCloseTo(126.4, 0);
});

test("a property is refused where no solute has its parameters, and warns where a major ion has none", async () => {
  const water = (await fromXml(written('<diffusivity coefficient="1.33e-9"/>', ""))).water(1);
  expect(() => water.get("solution_density")).toThrow(/No solute has a molar volume/);
  expect(water.warnings().join()).not.toMatch(/conductance/);
  water.get("conductance");
  expect(water.warnings().join()).toMatch(/conductance is too low.* 50 % of the charge/);
});

test("each of many nodes has the conductance of its own water, and a volume that follows its mass", async () => {
  const totals = (m) => ({
    "Na+": m,
    "Ca+2": m / 10,
    "Mg+2": m / 10,
    "Cl-": m,
    "SO4-2": m / 5,
    "HCO3-": 1e-3,
    "Fe+2": 1e-6,
  });
  const chemistry = await create("dilute", waterOf(totals(0.01)), waterOf(totals(0.5), 25, 2));
  // Enough to be read in more than one part.
  const count = 30000;
  const nodes = await chemistry.createNodes({ count, water: Array.from({ length: count }, (_, n) => (n % 7 ? 1 : 2)) });
  onTestFinished(() => nodes.close());
  const [conductance, mass] = nodes.get(["conductance", "water_mass"]);
  const expected = [2, 1].map((id) => chemistry.water(id).get("conductance"));
  expect(conductance.findIndex((value, n) => !(Math.abs(value / expected[n % 7 ? 1 : 0] - 1) < 1e-6))).toBe(-1);
  expect(nodes.take(0).get("solution_volume") / mass[0]).toBeCloseTo(chemistry.water(2).get("solution_volume"), 6);
});
