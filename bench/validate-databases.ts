// Prints the tables of docs/validation.md that set the built-in databases beside published data.
// Usage: tsx bench/validate-databases.ts FOLDER, the folder that holds the data sets named below.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { Cheproo } from "../src/cheproo.js";
import { openBuiltIn } from "../src/formats/phreeqc/open.js";
import { WATER_MOLAR_MASS } from "../src/problem/constants.js";
import type { ConstraintSpec } from "../src/problem/problem.js";

type Numbers = Record<string, number>;

const folder = process.argv[2];
if (!folder) throw new Error("Give the folder of published data.");

const DATABASES = ["brine", "dilute"];
const NEUTRAL: ConstraintSpec = { species: "H+", kind: "ph", value: 7 };

function read(file: string): Numbers[] {
  const text = readFileSync(join(folder, file), "utf8").trim();
  return Papa.parse<Numbers>(text, { header: true, dynamicTyping: true }).data;
}

function print(title: string, header: string[], rows: (string | number)[][]): void {
  const lines = [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`\n${title}\n\n${lines.join("\n")}`);
}

const worst = (errors: number[]): number => errors.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a), 0);
const signed = (x: number, digits: number): string => `${x < 0 ? "−" : "+"}${Math.abs(x).toFixed(digits)}`;
const percent = (fraction: number, digits = 1): string => `${signed(100 * fraction, digits)} %`;
const totals = (amounts: Numbers): ConstraintSpec[] =>
  Object.entries(amounts).map(([species, value]) => ({ species, value }));

async function water(name: string, constraints: ConstraintSpec[], temperature = 25) {
  const chemistry = await Cheproo.create({
    system: { database: { name } },
    waters: [{ id: 1, temperature, constraints }],
  });
  return chemistry.water(1);
}

const SALTS: [salt: string, ions: Numbers, strength: number][] = [
  ["NaCl", { "Na+": 1, "Cl-": 1 }, 1],
  ["KCl", { "K+": 1, "Cl-": 1 }, 1],
  ["CaCl2", { "Ca+2": 1, "Cl-": 2 }, 3],
  ["MgCl2", { "Mg+2": 1, "Cl-": 2 }, 3],
  ["Na2SO4", { "Na+": 2, "SO4-2": 1 }, 3],
];

/** The relative error of γ± and the error of φ, both on total molalities. */
async function saltErrors(database: string, ions: Numbers, point: Numbers) {
  const m = point.molality_mol_per_kgw;
  const counts = Object.entries(ions);
  const state = await water(database, [NEUTRAL, ...counts.map(([species, n]) => ({ species, value: n * m }))]);
  const sum = counts.reduce((all, [, n]) => all + n, 0);
  const product = counts.reduce((all, [ion, n]) => all * (state.get(`activity:${ion}`) / (n * m)) ** n, 1);
  const osmotic = -Math.log(state.get("water_activity")) / (sum * m * WATER_MOLAR_MASS);
  return {
    m,
    gamma: product ** (1 / sum) / point.mean_activity_coefficient - 1,
    phi: osmotic - point.osmotic_coefficient,
  };
}

async function activityCoefficients(): Promise<void> {
  const rows = [];
  for (const [salt, ions, strength] of SALTS) {
    const points = read(`activity_coefficients_25C/${salt}.csv`);
    const [brine, dilute] = await Promise.all(
      DATABASES.map((database) => Promise.all(points.map((point) => saltErrors(database, ions, point)))),
    );
    const inRange = dilute.filter(({ m }) => m * strength <= 1);
    const gamma = (errors: typeof brine) => percent(worst(errors.map((error) => error.gamma)));
    const phi = signed(worst(brine.map((error) => error.phi)), 3);
    rows.push([salt, `${brine[0].m} to ${brine.at(-1)?.m}`, gamma(brine), phi, gamma(inRange), gamma(dilute)]);
  }
  const header = ["Salt", "mol/kgw", "`brine`: γ±", "`brine`: φ", "`dilute`, in range: γ±", "`dilute`, all: γ±"];
  print("Activity coefficients: the largest errors", header, rows);
}

async function gypsumError(database: string, point: Numbers): Promise<number> {
  const salt = point.NaCl_mol_per_kgw;
  const constraints: ConstraintSpec[] = [
    NEUTRAL,
    ...totals({ "Na+": salt, "Cl-": salt }),
    { species: "Ca+2", kind: "eqmin", phase: "Gypsum" },
    { species: "SO4-2", kind: "chgbal" },
  ];
  return (await water(database, constraints, point.temperature_C)).get("total:Ca+2") / point.CaSO4_mol_per_kgw - 1;
}

async function gypsum(): Promise<void> {
  const all = read("gypsum_solubility_nacl/gypsum_in_nacl.csv");
  const largest = async (database: string, points: Numbers[]) =>
    points.length ? percent(worst(await Promise.all(points.map((point) => gypsumError(database, point))))) : "";
  const rows = [];
  for (const celsius of new Set(all.map((point) => point.temperature_C))) {
    const points = all.filter((point) => point.temperature_C === celsius);
    const weak = points.filter((point) => point.NaCl_mol_per_kgw + 4 * point.CaSO4_mol_per_kgw <= 1);
    const errors = [await largest("brine", points), await largest("dilute", weak), await largest("dilute", points)];
    rows.push([
      celsius,
      points.length,
      Math.max(...points.map((point) => point.NaCl_mol_per_kgw)).toFixed(1),
      ...errors,
    ]);
  }
  const header = ["°C", "Points", "Most NaCl, mol/kgw", "`brine`", "`dilute`, in range", "`dilute`, all"];
  print("Gypsum solubility: the largest errors", header, rows);
}

const SEAWATER = {
  ...{ "Na+": 0.4683822413, "K+": 0.01020760493, "Mg+2": 0.0531495577, "Ca+2": 0.01028743949 },
  ...{ "Cl-": 0.54588226, "SO4-2": 0.02823129677, "HCO3-": 0.002022, "H+": -1.881389846e-4 },
};
const SOLIDS = ["Dolomite", "Gypsum", "Magnesite", "Anhydrite", "Halite", "Glauberite"];

async function evaporation(): Promise<void> {
  const phases = [...(await openBuiltIn("brine")).phases.keys()].filter((name) => name !== "CO2(g)");
  const chemistry = await Cheproo.create({
    system: { database: { name: "brine" }, minerals: phases.map((name) => ({ name })), gases: [{ name: "CO2(g)" }] },
    waters: [{ id: 1, constraints: totals(SEAWATER) }],
    gasSets: [{ id: 1, gases: [{ name: "CO2(g)", pressure: 10 ** -3.5 / 1.01325 }] }],
  });
  const start = chemistry.water(1).with({ gases: 1 }).equilibrate();
  const after = (moles: number) => start.add({ H2O: -moles });
  const states = read("seawater_evaporation_hmw/eq6_path.csv").map((eq6) => ({
    eq6,
    ours: after(eq6.water_removed_mol),
  }));

  const relative = (column: string, theirs: string, factor = 1) =>
    percent(worst(states.map(({ eq6, ours }) => (factor * ours.get(column)) / eq6[theirs] - 1)), 2);
  const elements = { Na: "Na+", K: "K+", Mg: "Mg+2", Ca: "Ca+2", Cl: "Cl-", SO4: "SO4-2", C: "HCO3-" };
  const pmH = worst(states.map(({ eq6, ours }) => -Math.log10(ours.get("conc:H+")) - eq6.pmH));
  print(
    "Seawater: the largest differences from EQ6",
    ["Quantity", "Difference"],
    [
      ["water left", relative("water_mass", "water_left_g", 1000)],
      ["water activity", relative("water_activity", "water_activity")],
      ["ionic strength", relative("ionic_strength", "ionic_strength_molal")],
      ["−log molality of H+", signed(pmH, 4)],
      ...Object.entries(elements).map(([name, ion]) => [
        `dissolved ${name}`,
        relative(`total:${ion}`, `${name}_molal`),
      ]),
    ],
  );

  const end = states[states.length - 1];
  const rows = SOLIDS.map((solid) => {
    const column = `${solid.toLowerCase()}_mol`;
    const first = states.findIndex(({ ours }) => ours.get(`moles:${solid}`) > 0);
    let [low, high] = [first - 1, first].map((i) => states[i]?.eq6.water_removed_mol ?? 0);
    while (high - low > 1e-4) {
      const middle = (low + high) / 2;
      if (after(middle).get(`moles:${solid}`) > 0) high = middle;
      else low = middle;
    }
    const theirs = states.find(({ eq6 }) => eq6[column] > 0)?.eq6.water_removed_mol ?? Number.NaN;
    const amounts = [end.eq6[column], end.ours.get(`moles:${solid}`)].map((moles) =>
      Number((1000 * moles).toPrecision(4)),
    );
    return [solid, theirs.toFixed(2), high.toFixed(2), ...amounts];
  });
  const others = phases.filter(
    (name) => !SOLIDS.includes(name) && states.some(({ ours }) => ours.get(`moles:${name}`) > 0),
  );
  print(
    "Seawater: solids",
    ["Solid", "Appears at, mol removed: EQ6", "cheproo", "At the end, mmol: EQ6", "cheproo"],
    rows,
  );
  console.log(`\nOther solids that form: ${others.join(", ") || "none"}`);
}

await activityCoefficients();
await gypsum();
await evaporation();
