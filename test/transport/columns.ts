// Columns whose answers are known, and a way to run them.
import { Cheproo } from "../../src/cheproo.js";
import { runColumn } from "../../src/column/column.js";

export const COLUMN = { length: 2, cells: 100, porosity: 0.25, velocity: 1, dispersivity: 0.04, time: 0.6 };

/** Solute A flows into a clean column. */
export function tracer(transport = {}, system = {}) {
  return {
    system: { aqueous: { model: "ideal", species: [{ name: "A" }] }, ...system },
    waters: [1e-6, 0].map((value, k) => ({ id: k + 1, constraints: [{ species: "A", value }] })),
    transport: { ...COLUMN, zones: [{ water: 2 }], inflows: [{ water: 1 }], ...transport },
  };
}

/** Water that is short of B dissolves the salt AB, and C takes its place as CB, which is less soluble. */
export function salts(system = {}, transport = {}) {
  const salt = (name, logK) => ({
    name,
    logK,
    stoichiometry: [...name].map((species) => ({ species, coefficient: 1 })),
  });
  const water = (id, totals) => ({
    id,
    constraints: Object.entries(totals).map(([species, value]) => ({ species, value })),
  });
  return {
    system: {
      aqueous: { model: "ideal", species: [{ name: "A" }, { name: "B" }, { name: "C" }] },
      minerals: [
        { name: "AB", molarVolume: 400 },
        { name: "CB", molarVolume: 100 },
      ],
      reactions: [salt("AB", -2), salt("CB", -3)],
      ...system,
    },
    waters: [water(1, { A: 0, B: 0, C: 0.1 }), water(2, { A: 0.1, B: 0.1, C: 0 })],
    mineralSets: [{ id: 1, minerals: [{ name: "AB", amount: { value: 0.2, unit: "mol", per: "kgw" } }] }],
    transport: {
      ...COLUMN,
      cells: 40,
      time: 2,
      zones: [{ water: 2, minerals: 1 }],
      inflows: [{ water: 1 }],
      ...transport,
    },
  };
}

export async function run(problem, options = {}) {
  return runColumn((await Cheproo.create(problem)).model, { all: true, ...options });
}

export function valuesOf({ columns, rows }, name) {
  if (!columns.includes(name)) throw new Error(`There is no column ${name}.`);
  return rows.map((row) => row[columns.indexOf(name)]);
}

export function worstBalance({ balance }) {
  return Math.max(...valuesOf(balance, "relative_error"));
}

/** exp(shift) × erfc(x), by Simpson's rule. */
function erfc(x, shift = 0) {
  const [parts, width] = [4000, Math.max(0, -x) + 7];
  let sum = 0;
  for (let k = 0; k <= parts; k++) {
    sum += (k % parts ? 2 + 2 * (k % 2) : 1) * Math.exp(shift - (x + (k * width) / parts) ** 2);
  }
  return ((2 / Math.sqrt(Math.PI)) * sum * width) / parts / 3;
}

/** c/c₀ in a half-infinite column, for a fixed concentration (Ogata and Banks) or a fixed flux at its inlet. */
export function closedForm(type, x, t, v = COLUMN.velocity, d = COLUMN.dispersivity * v) {
  const spread = 2 * Math.sqrt(d * t);
  const [front, image] = [erfc((x - v * t) / spread), erfc((x + v * t) / spread, (v * x) / d)];
  if (type === "fixed") return (front + image) / 2;
  const pulse = Math.sqrt((v * v * t) / (Math.PI * d)) * Math.exp(-(((x - v * t) / spread) ** 2));
  return front / 2 + pulse - ((1 + (v * x) / d + (v * v * t) / d) * image) / 2;
}

/** The largest difference between the profile of A, as a share of the inflow, and `expected(x)`. */
export function errorOf({ profiles }, expected) {
  const x = valuesOf(profiles, "x_m");
  return Math.max(...valuesOf(profiles, "total:A").map((total, k) => Math.abs(total / 1e-6 - expected(x[k]))));
}
