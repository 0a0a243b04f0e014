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

/** `brine` with the two terms that it takes from elsewhere set back, so that it is EQ6's model exactly. */
const HMW = readFileSync("databases/brine.dat", "utf8").replace(/\S+ +# Z; HMW has (\S+)/g, "$1");

/** The seawater after it has lost some moles of water, with every salt of the database free to form. */
async function evaporator(database: { name: string } | { file: string }, salts: string[]) {
  const problem = {
    system: { database, minerals: salts.map((name) => ({ name })), gases: [{ name: "CO2(g)" }] },
    waters: [{ id: 1, constraints: totals(SEAWATER) }],
    gasSets: [{ id: 1, gases: [{ name: "CO2(g)", pressure: 10 ** -3.5 / 1.01325 }] }],
  };
  const chemistry = await Cheproo.create(problem, { files: { "hmw.dat": HMW } });
  const start = chemistry.water(1).with({ gases: 1 }).equilibrate();
  return (moles: number) => start.add({ H2O: -moles });
}

type Evaporator = Awaited<ReturnType<typeof evaporator>>;

/** The moles of water removed when a solid first forms. */
function onset(after: Evaporator, solid: string, removed: number[]): number {
  const holds = (moles: number) => after(moles).get(`moles:${solid}`) > 0;
  const first = removed.findIndex(holds);
  let [low, high] = [removed[first - 1] ?? 0, removed[first]];
  while (high - low > 1e-4) {
    const middle = (low + high) / 2;
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}

async function evaporation(): Promise<void> {
  const salts = [...(await openBuiltIn("brine")).phases.keys()].filter((name) => name !== "CO2(g)");
  const models = [await evaporator({ name: "brine" }, salts), await evaporator({ file: "hmw.dat" }, salts)];
  const eq6 = read("seawater_evaporation_hmw/eq6_path.csv");
  const removed = eq6.map((state) => state.water_removed_mol);
  const paths = models.map((after) => removed.map(after));

  const relative = (column: string, theirs: string, factor = 1) =>
    paths.map((path) => percent(worst(path.map((ours, i) => (factor * ours.get(column)) / eq6[i][theirs] - 1)), 2));
  const pmH = paths.map((path) =>
    signed(worst(path.map((ours, i) => -Math.log10(ours.get("conc:H+")) - eq6[i].pmH)), 3),
  );
  const ions = { Na: "Na+", K: "K+", Mg: "Mg+2", Ca: "Ca+2", Cl: "Cl-", SO4: "SO4-2", C: "HCO3-" };
  print(
    "Seawater: the largest differences from EQ6",
    ["Quantity", "`brine`", "HMW"],
    [
      ["water left", ...relative("water_mass", "water_left_g", 1000)],
      ["water activity", ...relative("water_activity", "water_activity")],
      ["ionic strength", ...relative("ionic_strength", "ionic_strength_molal")],
      ["−log molality of H+", ...pmH],
      ...Object.entries(ions).map(([name, ion]) => [`dissolved ${name}`, ...relative(`total:${ion}`, `${name}_molal`)]),
    ],
  );

  const rows = SOLIDS.map((solid) => {
    const column = `${solid.toLowerCase()}_mol`;
    const onsets = [
      removed[eq6.findIndex((state) => state[column] > 0)],
      ...models.map((after) => onset(after, solid, removed)),
    ];
    const last = eq6.length - 1;
    const amounts = [eq6[last][column], ...paths.map((path) => path[last].get(`moles:${solid}`))];
    return [
      solid,
      ...onsets.map((moles) => moles.toFixed(2)),
      ...amounts.map((moles) => Number((1000 * moles).toPrecision(4))),
    ];
  });
  print(
    "Seawater: solids",
    ["Solid", "Appears, mol removed: EQ6", "`brine`", "HMW", "At the end, mmol: EQ6", "`brine`", "HMW"],
    rows,
  );
  const others = salts.filter(
    (name) => !SOLIDS.includes(name) && paths.flat().some((ours) => ours.get(`moles:${name}`) > 0),
  );
  console.log(`\nOther solids that form: ${others.join(", ") || "none"}`);
}

await activityCoefficients();
await gypsum();
await evaporation();
