// Usage: npx tsx main.mts [dsa|sia]. Prints the discharge day by day, then a map of the calcite that is left.
import { Cheproo } from "cheproo";
import { Aquifer } from "./aquifer.mjs";

const SIDE = 32;
const STEPS_A_DAY = 8;
const solver = process.argv[2] === "sia" ? "sia" : "dsa";

const chemistry = await Cheproo.load(new URL("cheproo.xml", import.meta.url));
const aquifer = await Aquifer.create(chemistry, SIDE, 1 / SIDE);
for (let day = 1; day <= 30; day++) {
  for (let step = 0; step < STEPS_A_DAY; step++) await aquifer.step(86400 / STEPS_A_DAY, solver);
  if (day % 5 === 0) console.log(`day ${day}: ${(86400 * aquifer.discharge).toFixed(1)} kg of water a day`);
}

const calcite = aquifer.nodes.get("volfrac:Calcite");
for (let row = 0; row < SIDE; row++) {
  const cells = calcite.subarray(row * SIDE, (row + 1) * SIDE);
  console.log(Array.from(cells, (left) => " .:#"[Math.min(3, Math.ceil((3 * left) / 0.02))].repeat(2)).join(""));
}
await aquifer.nodes.close();
