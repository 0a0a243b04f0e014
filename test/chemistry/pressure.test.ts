import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Cheproo } from "../../src/index.js";
import { apart, create, perKg, reaction, water } from "./systems.js";

const dilute = (minerals, gases = []) => ({
  database: { name: "dilute" },
  minerals: minerals.map((name) => ({ name })),
  gases: gases.map((name) => ({ name })),
});
/** The dimer by which phreeqc.dat fits the solubility of CO2 at high pressures. */
const DIMER =
  "SOLUTION_SPECIES; 2 CO2 = (CO2)2; -analytic 27.623 -0.03834 -5361; -gamma 0 0.066; -Vm 14.27 2.49 0.866 -1.494 -3.15";
const PURE = { "H+": { kind: "ph", value: 7 }, "Ca+2": 0, "HCO3-": 0 };
const calcite = { mineralSets: [{ id: 1, minerals: [{ name: "Calcite", amount: perKg(1, "mol") }] }] };

/** A solid of 30 cm³/mol dissolves into a neutral solute of 10 cm³/mol. */
function shrinking(solute = { millero: [10] }) {
  const aqueous = { model: "ideal", species: [{ name: "H2O" }, { name: "A", ...solute }] };
  const system = { aqueous, minerals: [{ name: "S", molarVolume: 30 }], reactions: [reaction("S", -3, { A: 1 })] };
  const waters = [{ ...water(1, { A: 0.01 }), pressure: 1 }];
  return Cheproo.create({
    system,
    waters,
    paths: [{ name: "down", water: 1, actions: [{ type: "compress", to: 801, steps: 2 }] }],
  });
}
const solubility = (atm) => 1e-3 * Math.exp((20e-6 * 101325 * (atm - 1)) / (8.314462618 * 298.15));

test("a solubility follows exp(−ΔV ΔP/RT) in a state, along a path and by node", async () => {
  const chemistry = await shrinking();
  expect(apart(chemistry.water(1).compress(1000).get("total:A"), solubility(1000))).toBeLessThan(1e-9);
  const { columns, rows } = (await chemistry.run()).paths;
  expect(rows.slice(-2).map((row) => row[columns.indexOf("total_pressure")])).toEqual([401, 801]);

  const nodes = await chemistry.createNodes({ count: 3, water: 1, pressure: [1, 100, 600] });
  for (const [k, atm] of [1, 100, 600].entries()) expect(apart(nodes.mobile[k], solubility(atm))).toBeLessThan(1e-8);
  nodes.set({ pressure: 300 });
  await nodes.react(0);
  expect([...nodes.get("total_pressure")]).toEqual([300, 300, 300]);
  expect(apart(nodes.mobile[2], solubility(300))).toBeLessThan(1e-8);
  expect(() => nodes.set({ pressure: 2e7 })).toThrow(/5000 atm/);
});

test("without molar volumes of solutes, pressure moves nothing and says so", async () => {
  const state = (await shrinking({})).water(1).compress(1000);
  expect(apart(state.get("total:A"), 1e-3)).toBeLessThan(1e-9);
  expect(state.warnings().join()).toMatch(/pressure reaches 1000 atm.*no pressure term.*molar volumes/);
});

test("a problem that states no pressure refuses one, with the remedy", async () => {
  const chemistry = await create(dilute(["Calcite"]), [water(1, PURE)]);
  expect(chemistry.water(1).get("total_pressure")).toBe(1);
  expect(() => chemistry.water(1).compress(100)).toThrow(/Give one of its waters a pressure/);
  await expect(chemistry.createNodes({ count: 1, water: 1, pressure: 100 })).rejects.toThrow(/states no pressure/);
});

test("calcite under 500 atm of CO2 at 75 °C holds the carbon that PHREEQC gives, without a warning", async () => {
  const gasSets = [{ id: 1, gases: [{ name: "CO2(g)", pressure: 500 }] }];
  const system = { ...dilute(["Calcite"], ["CO2(g)"]), database: { file: "dimer.dat" } };
  const files = { "dimer.dat": `${readFileSync("databases/dilute.dat", "utf8").replace(/^END\s*$/m, "")}\n${DIMER}` };
  const chemistry = await Cheproo.create({ system, waters: [water(1, PURE, 75)], ...calcite, gasSets }, { files });
  const state = chemistry.water(1).with({ minerals: 1, gases: 1 }).equilibrate();
  expect(state.get("total:HCO3-")).toBeCloseTo(1.6, 2);
  expect(state.get("total_pressure")).toBe(500);
  expect(state.warnings().join()).not.toContain("pressure");
});

test("a water that states no pressure takes the first that is stated, and mixtures take the mean", async () => {
  const waters = [water(1, PURE), { ...water(2, PURE), pressure: 200 }, { ...water(3, PURE), pressure: 100 }];
  const chemistry = await create(dilute([]), waters);
  expect(chemistry.water(1).get("total_pressure")).toBe(200);
  expect(
    chemistry
      .water(1)
      .mix([{ water: chemistry.water(3), fraction: 0.5 }])
      .get("total_pressure"),
  ).toBeCloseTo(150, 9);
});

test("a pressure beyond the fit of the molar volumes brings a warning", async () => {
  const chemistry = await create(dilute([]), [{ ...water(1, PURE), pressure: 2000 }]);
  expect(chemistry.water(1).warnings().join()).toMatch(/2000 atm.*only to 1000 atm/);
});

test.each([
  'pressure="300">',
  '><species name="CO2(g)" pressure="300"/>',
  'volume="1 L"><species name="CO2(g)" pressure="300"/>',
])(
  "a water keeps its own pressure, and loads its sites there, until it reacts with the gas of <set %s",
  async (set) => {
    const text = `<cheproo><chemicalsystem><database name="dilute"/><gas name="CO2(g)"/><surface name="X" model="cexch"/></chemicalsystem>
      <water id="1" temp="50" pressure="20"><species name="H+" icon="ph" ctot="8"/><species name="Mg+2" ctot="0.01"/>
      <species name="K+" ctot="0.01"/><species name="HCO3-" ctot="0.03"/></water>
      <set type="surface"><surface name="X"><site txoh="0.1 mol/kgw"/></surface></set><set type="gas" ${set}</set></cheproo>`;
    const chemistry = await Cheproo.load("p.xml", { files: { "p.xml": text } });
    const columns = ["pH", "conc:Mg+2", "conc:MgX2", "total_pressure"];
    const alone = chemistry.water(1).with({ surfaces: 1 });
    expect(chemistry.water(1).with({ surfaces: 1, gases: 1 }).get(columns)).toEqual(alone.get(columns));
    const nodes = await chemistry.createNodes({ count: 1, water: 1, surfaces: 1, gases: 1 });
    const magnesium = nodes.moles()[nodes.components.indexOf("Mg+2")];
    expect(magnesium / 1000).toBeCloseTo(0.01 + alone.get("conc:MgX2"), 9);
    await nodes.close();
  },
);

test("a vapour past its dew point in a rigid space is warned of, and neither a thinner one nor one with its liquid", async () => {
  const gasSets = [{ id: 1, volume: perKg(1e-3, "m3"), gases: [] }];
  const waters = [{ ...water(1, { "H+": { kind: "chgbal" } }, 5), pressure: 1 }];
  const start = (await Cheproo.create({ system: dilute([], ["CO2(g)"]), waters, gasSets })).water(1).with({ gases: 1 });
  const warned = [3, 6, 12, 23].map((moles) =>
    start.add({ "CO2(g)": moles }).warnings().join().includes("stays a vapour"),
  );
  expect(warned).toEqual([false, true, false, false]);
});
