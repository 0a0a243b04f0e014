import { expect, test } from "vitest";
import { InputError } from "../../src/index.js";
import {
  apart,
  bisect,
  CALCITE,
  carbonate,
  create,
  HENRY,
  ideal,
  K1,
  K2,
  KW,
  reaction,
  solutes,
  water,
} from "./systems.js";

const speciate = async (constraints, system = carbonate(), temperature = 25) =>
  (await create(system, [water(1, constraints, temperature)])).water(1);

const PH = (value) => ({ kind: "ph", value });
const BALANCE = { kind: "chgbal" };

test("at a fixed pH, carbon divides by the ionisation fractions", async () => {
  const h = 10 ** -9.2;
  const state = await speciate({ "H+": PH(9.2), "HCO3-": 0.003 });
  const bicarbonate = 0.003 / (h / K1 + 1 + K2 / h);
  expect(apart(state.get("conc:HCO3-"), bicarbonate)).toBeLessThan(1e-12);
  expect(apart(state.get("conc:CO3-2"), (bicarbonate * K2) / h)).toBeLessThan(1e-12);
  expect(apart(state.get("alkalinity"), bicarbonate * (1 + (2 * K2) / h) + KW / h - h)).toBeLessThan(1e-12);
});

test("calcite under soil air has the pH that closes the charge balance", async () => {
  const state = await speciate({
    "H+": BALANCE,
    "Ca+2": { kind: "eqmin", phase: "Calcite" },
    "HCO3-": { kind: "eqgas", phase: "CO2(g)", value: 0.01 },
  });
  const charge = (pH) => {
    const h = 10 ** -pH;
    const bicarbonate = (0.01 * HENRY * K1) / h;
    const carbonateIon = (bicarbonate * K2) / h;
    return h + (2 * CALCITE) / carbonateIon - bicarbonate - 2 * carbonateIon - KW / h;
  };
  expect(state.get("pH")).toBeCloseTo(bisect(charge, 4, 11), 10);
  expect(state.get("pressure:CO2(g)")).toBeCloseTo(0.01, 12);
});

test.each([
  ["conc", { "HCO3-": { kind: "conc", value: 0.002 } }, "conc:HCO3-", 0.002],
  ["act", { "HCO3-": { kind: "act", value: 0.002 } }, "activity:HCO3-", 0.002],
  ["alk", { "HCO3-": { kind: "alk", value: 0.002 } }, "alkalinity", 0.002],
  ["act of a species that is not primary", { "CO3-2": { kind: "act", value: 1e-5 } }, "activity:CO3-2", 1e-5],
])("the constraint %s holds, with no guess", async (_, constraint, column, value) => {
  const system = { ...carbonate("davies"), primary: ["HCO3-"] };
  const state = await speciate({ "H+": PH(8), "Na+": 0.1, "Cl-": BALANCE, ...constraint }, system);
  expect(apart(state.get(column), value)).toBeLessThan(1e-11);
  expect(state.get("charge_balance")).toBeCloseTo(0, 9);
});

test("a mineral can fix the pH through a gas that fixes the carbonate", async () => {
  const state = await speciate({
    "H+": { kind: "eqmin", phase: "Calcite" },
    "CO3-2": { kind: "eqgas", phase: "CO2(g)", value: 0.01 },
    "Ca+2": 0.002,
  });
  expect(state.get("pH")).toBeCloseTo(-0.5 * Math.log10((0.002 * 0.01 * HENRY * K1 * K2) / CALCITE), 10);
});

test("a component that is left out is exactly absent, and its mineral has no saturation index", async () => {
  const state = await speciate({ "H+": BALANCE, "Na+": 0.01, "Cl-": 0.01 });
  expect(state.get(["total:HCO3-", "conc:CO2", "pressure:CO2(g)", "si:Calcite", "pe"])).toEqual([
    0,
    0,
    0,
    Number.NaN,
    Number.NaN,
  ]);
  expect(state.get("pH")).toBeCloseTo(7, 9);
});

// A, B and ḃ at 25 °C are those of Helgeson and Kirkham (1974), as the original program fits them.
test.each([
  ["davies", (root) => -0.50893 * 4 * (root / (1 + root) - 0.3 * root ** 2)],
  ["dhext", (root) => (-0.50893 * 4 * root) / (1 + 0.3283 * 6 * root) + 0.041 * root ** 2],
  ["bdot", (root) => (-0.50893 * 4 * root) / (1 + 0.3283 * 6 * root) + 0.165 * root ** 2],
])("the %s model gives calcium its textbook activity coefficient", async (model, logGamma) => {
  const species = [
    { name: "H2O" },
    { name: "Ca+2", charge: 2, ionSize: 6, bdot: 0.165 },
    { name: "Cl-", charge: -1, ionSize: 3 },
  ];
  const state = await speciate({ "Ca+2": 0.1, "Cl-": 0.2 }, { aqueous: { model, species } });
  expect(Math.log10(state.get("activity:Ca+2") / 0.1)).toBeCloseTo(logGamma(Math.sqrt(0.3)), 4);
  expect(state.get("water_activity")).toBeCloseTo(1 - 0.018 * 0.3, 12);
});

test("log K follows temperature from 0 to 300 °C", async () => {
  const logK = (celsius) => -4.1 + 4470 / (celsius + 273.15) + 0.0105 * (celsius + 273.15);
  const points = [0, 25, 60, 100, 150, 200, 250, 300].map((temperature) => ({ temperature, value: logK(temperature) }));
  const system = ideal(
    { H2O: 0, "H+": 1, "OH-": -1 },
    { reactions: [reaction("OH-", { points }, { H2O: 1, "H+": -1 })] },
  );
  for (const celsius of [0, 42, 175, 300]) {
    expect((await speciate({ "H+": BALANCE }, system, celsius)).get("pH")).toBeCloseTo(logK(celsius) / 2, 6);
  }
});

/** Pitzer's (1975) integral J(x), by the midpoint rule in ln y. */
function mixingIntegral(x) {
  let sum = 0;
  for (let t = -30, dt = 0.002; t < 4; t += dt) {
    const y = Math.exp(t + dt / 2);
    const q = (-x / y) * Math.exp(-y);
    const rest = q > -1e-3 ? -(q ** 3) / 6 - q ** 4 / 24 : q + (q * q) / 2 - Math.expm1(q);
    sum += rest * y ** 3 * dt;
  }
  return sum / x;
}

test.each([0.003, 0.1, 4])(
  "unsymmetrical mixing at %f molal matches the integral that defines it",
  async (molality) => {
    const pitzer = { parameters: [{ kind: "beta0", species: ["Na+", "Cl-"], value: 0 }], aphi: 0.39 };
    const system = {
      aqueous: { model: "pitzer", pitzer, species: solutes({ H2O: 0, "Na+": 1, "Mg+2": 2, "Cl-": -1 }) },
    };
    const state = await speciate({ "Na+": molality, "Cl-": molality, "Mg+2": 1e-20 }, system);
    const root = Math.sqrt(molality);
    const debye = -0.39 * (root / (1 + 1.2 * root) + (2 / 1.2) * Math.log(1 + 1.2 * root));
    const [j11, j12, j22] = [1, 2, 4].map((charges) => mixingIntegral(6 * charges * 0.39 * root));
    const theta = (2 / (4 * molality)) * (j12 - j11 / 2 - j22 / 2);
    expect(Math.log(state.get("activity:Mg+2") / 1e-20)).toBeCloseTo(4 * debye + 2 * molality * theta, 6);
  },
);

test.each([
  [
    "an ion of the wrong sign",
    { "H+": PH(7), "Ca+2": 0.01, "Na+": BALANCE },
    /no amount of "Na\+" meets the charge balance/,
  ],
  ["too little alkalinity", { "H+": PH(12), "HCO3-": { kind: "alk", value: 1e-4 } }, /meets the alkalinity/],
  [
    "a mineral of an absent component",
    { "H+": PH(7), "Ca+2": { kind: "eqmin", phase: "Calcite" } },
    /needs "HCO3-", which is absent/,
  ],
  ["a mineral without the species", { "Na+": { kind: "eqmin", phase: "Calcite" } }, /does not depend on "Na\+"/],
  ["two charge balances", { "Na+": BALANCE, "Cl-": BALANCE }, /chgbal is given twice/],
  ["a negative total", { "Na+": -0.01 }, /negative/],
  ["one component fixed twice", { "H+": PH(7), "HCO3-": 0.001, "CO3-2": 0.001 }, /already fixed/],
])("a constraint that cannot hold is bad input: %s", async (_, constraints, message) => {
  const error = await speciate(constraints).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test("a brine whose only root has water more active than when pure is refused, however it is given", async () => {
  for (const proton of [PH(14), -33]) {
    const constraints = { "H+": proton, "Ca+2": 6, "Cl-": 12 };
    await expect(speciate(constraints, { database: { name: "brine" } })).rejects.toThrow(
      /^OUT_OF_RANGE.*check the totals/,
    );
  }
});
