import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Cheproo } from "../../src/cheproo.js";
import { openBuiltIn } from "../../src/formats/phreeqc/open.js";
import { checkBalance } from "../../src/thermo/species.js";

const NEUTRAL = { species: "H+", kind: "ph", value: 7 };
const problem = (name, constraints, temperature = 25) => ({
  system: { database: { name } },
  waters: [{ id: 1, temperature, constraints: [NEUTRAL, ...constraints] }],
});
const water = async (...parts) => (await Cheproo.create(problem(...parts))).water(1);
const sodiumChloride = (value) => ["Na+", "Cl-"].map((species) => ({ species, value }));

test.each(["dilute", "brine"])("every reaction of %s balances, and every constant names its source", async (name) => {
  const { solutes, phases, exchange, surface } = await openBuiltIn(name);
  const entries = [solutes, phases, exchange, surface].flatMap((map) => [...map.values()]);
  for (const entry of entries) expect(() => checkBalance({ solutes, phases }, entry)).not.toThrow();
  const lines = readFileSync(`databases/${name}.dat`, "utf8").split("\n");
  expect(lines.filter((line) => /^ .*(log_k|\d\.\d)/.test(line) && !/# (P|W|Z|HMW)\b/.test(line))).toEqual([]);
});

// Mean activity coefficients at 25 °C, from J. Phys. Chem. Ref. Data: Hamer and Wu (1972) for the alkali chlorides,
// Goldberg and Nuttall (1978) for CaCl2 and MgCl2, Goldberg (1981) for Na2SO4.
test.each([
  [{ "Na+": 1, "Cl-": 1 }, 0.1, 0.779],
  [{ "Na+": 1, "Cl-": 1 }, 6, 0.986],
  [{ "K+": 1, "Cl-": 1 }, 0.1, 0.768],
  [{ "K+": 1, "Cl-": 1 }, 4.5, 0.584],
  [{ "Ca+2": 1, "Cl-": 2 }, 0.1, 0.5171],
  [{ "Ca+2": 1, "Cl-": 2 }, 2, 0.7842],
  [{ "Mg+2": 1, "Cl-": 2 }, 0.1, 0.5347],
  [{ "Mg+2": 1, "Cl-": 2 }, 2, 1.0655],
  [{ "Na+": 2, "SO4-2": 1 }, 0.1, 0.4457],
  [{ "Na+": 2, "SO4-2": 1 }, 1.75, 0.1623],
])("brine gives the measured γ± of %j at %d molal within 3 per cent", async (ions, molality, measured) => {
  const counts = Object.entries(ions);
  const state = await water(
    "brine",
    counts.map(([species, n]) => ({ species, value: n * molality })),
  );
  const product = counts.reduce((all, [ion, n]) => all * (state.get(`activity:${ion}`) / (n * molality)) ** n, 1);
  const mean = product ** (1 / counts.reduce((all, [, n]) => all + n, 0));
  expect(Math.abs(mean / measured - 1)).toBeLessThan(0.03);
});

// Marshall and Slusher's measurements at 25 °C, as compiled in PHREEQC's test suite.
test.each([
  ["dilute", 0, 0.0151],
  ["dilute", 0.1921, 0.0266],
  ["brine", 0, 0.0151],
  ["brine", 2.87, 0.056],
])("%s dissolves the measured gypsum in %d molal NaCl within 5 per cent", async (name, salt, measured) => {
  const saturated = [
    { species: "Ca+2", kind: "eqmin", phase: "Gypsum" },
    { species: "SO4-2", kind: "chgbal" },
  ];
  const state = await water(name, [...sodiumChloride(salt), ...saturated]);
  expect(Math.abs(state.get("total:Ca+2") / measured - 1)).toBeLessThan(0.05);
});

test("a result outside a database's range carries a warning, and one inside does not", async () => {
  const warnings = async (...parts) => (await (await Cheproo.create(problem(...parts))).run()).warnings.join();
  expect(await warnings("dilute", sodiumChloride(3))).toMatch(/ionic strength.*"dilute"/);
  expect(await warnings("brine", sodiumChloride(3), 60)).toMatch(/60 °C.*"brine"/);
  expect(await warnings("brine", sodiumChloride(3))).toBe("");
});

test("a brine under air stays mildly acid, because its nitrogen does not react", async () => {
  const air = { "N2(g)": 0.78, "O2(g)": 0.21, "CO2(g)": 4e-4 };
  const gases = Object.entries(air).map(([name, pressure]) => ({ name, pressure }));
  const base = problem("dilute", sodiumChloride(0.5));
  const chemistry = await Cheproo.create({
    ...base,
    system: { ...base.system, gases: gases.map(({ name }) => ({ name })) },
    gasSets: [{ id: 1, gases }],
  });
  const aired = chemistry.water(1).with({ gases: 1 }).equilibrate();
  expect(aired.get("pH")).toBeCloseTo(5.5, 0);
  expect(aired.get("conc:N2")).toBeGreaterThan(1e-4);
});
