// Prints the table of docs/validation.md that sets calculated densities, conductances and viscosities beside measured ones.
// Usage: tsx bench/validate-properties.ts
import { Cheproo } from "../src/cheproo.js";
import { type Measurement, SERIES } from "./published/brine-properties.js";

const TITLES = { solution_density: "Density", conductance: "Conductance", solution_viscosity: "Viscosity" };

function strength({ totals }: Measurement): number {
  return Object.entries(totals).reduce((sum, [ion, m]) => sum + 0.5 * m * (ion.endsWith("2") ? 4 : 1), 0);
}

async function error(name: string, column: string, { totals, celsius, value }: Measurement): Promise<number> {
  const constraints = Object.entries(totals).map(([species, value]) => ({ species, value }));
  const chemistry = await Cheproo.create({
    system: { database: { name } },
    waters: [{ id: 1, temperature: celsius, constraints: [{ species: "H+", kind: "ph", value: 7 }, ...constraints] }],
  });
  return chemistry.water(1).get(column) / value - 1;
}

async function largestError(database: string, column: string, points: readonly Measurement[]): Promise<string> {
  if (!points.length) return "";
  const errors = await Promise.all(points.map((point) => error(database, column, point)));
  const worst = 100 * errors.reduce((a, b) => (Math.abs(b) > Math.abs(a) || Number.isNaN(b) ? b : a));
  return `${worst < 0 ? "−" : "+"}${Math.abs(worst).toFixed(column === "solution_density" ? 2 : 1)} %`;
}

console.log(
  "| Quantity | Solution | Points | °C | Highest I, mol/kgw | `brine` | `dilute`, in range | `dilute`, all |",
);
console.log(`|${" --- |".repeat(8)}`);
for (const { name, column, points } of SERIES) {
  const temperatures = points.map(({ celsius }) => celsius);
  const cells = [
    TITLES[column],
    name,
    points.length,
    [...new Set([Math.min(...temperatures), Math.max(...temperatures)])].join(" to "),
    Math.max(...points.map(strength)).toFixed(1),
    await largestError("brine", column, points),
    await largestError(
      "dilute",
      column,
      points.filter((point) => strength(point) <= 1),
    ),
    await largestError("dilute", column, points),
  ];
  console.log(`| ${cells.join(" | ")} |`);
}
