// Prints the table of docs/validation.md that sets the calculated solubility of CO2 beside the measured one.
// Usage: tsx bench/validate-pressure.ts [DATABASE_FILE]
import { Cheproo } from "../src/cheproo.js";
import { CO2_SOLUBILITY } from "./published/co2-solubility.js";

const [file] = process.argv.slice(2);
const percent = (share: number): string => `${share < 0 ? "−" : "+"}${Math.abs(100 * share).toFixed(1)} %`;

for (const [celsius, points] of Object.entries(CO2_SOLUBILITY)) {
  const constraints = [
    { species: "H+", kind: "ph", value: 7 },
    { species: "HCO3-", value: 0 },
  ] as const;
  const chemistry = await Cheproo.create({
    system: { database: file ? { file } : { name: "dilute" }, gases: [{ name: "CO2(g)" }, { name: "H2O(g)" }] },
    waters: [{ id: 1, temperature: Number(celsius), pressure: 500, constraints }],
    gasSets: [{ id: 1, pressure: 500, gases: [] }],
  });
  const saturated = chemistry.water(1).with({ gases: 1 }).add({ CO2: 3 });
  const errors = points.map(([atm, molality]) => ({
    atm,
    error: saturated.compress(atm).get("total:HCO3-") / molality - 1,
  }));
  const mean = errors.reduce((sum, { error }) => sum + Math.abs(error), 0) / errors.length;
  const worst = errors.reduce((a, b) => (Math.abs(b.error) > Math.abs(a.error) ? b : a));
  const span = `${points[0][0]} to ${points[points.length - 1][0]}`;
  console.log(
    `| ${celsius} | ${span} | ${points.length} | ${(100 * mean).toFixed(1)} % | ${percent(worst.error)} at ${worst.atm} atm |`,
  );
}
