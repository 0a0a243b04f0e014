// Time, steps and mass balance of whole columns, by solver. Usage: tsx bench/column.ts [PROBLEM.xml …]
import { Cheproo, parseRestart, type Table } from "cheproo";

const REPEATS = 3;
const examples = ["wad", "phenol"].map((name) => new URL(`../examples/${name}/cheproo.xml`, import.meta.url));

console.log("problem                         solver   steps   seconds  µs a cell-step  times DSA  balance");
for (const file of process.argv.length > 2 ? process.argv.slice(2) : examples) {
  const chemistry = await Cheproo.load(file);
  const cells = chemistry.problem.transport?.cells;
  if (!cells) throw new Error(`${file} has no <transport>.`);
  let reference = 0;
  for (const solver of ["dsa", "sia", "snia"] as const) {
    // The first run warms the compiler up, and its last checkpoint counts the steps.
    let checkpoint = "";
    const { balance, failures } = await chemistry.run({ solver, onCheckpoint: (text) => (checkpoint = text) });
    if (failures.length) throw failures[0];
    const [steps] = parseRestart(checkpoint).fields.steps;
    let seconds = Number.POSITIVE_INFINITY;
    for (let repeat = 0; repeat < REPEATS; repeat++) {
      const start = performance.now();
      await chemistry.run({ solver });
      seconds = Math.min(seconds, (performance.now() - start) / 1000);
    }
    reference ||= seconds;
    const closure = Math.max(...(balance as Table).rows.map((row) => row.at(-1) as number));
    const figures = [
      String(steps).padStart(7),
      seconds.toFixed(3).padStart(9),
      ((1e6 * seconds) / steps / cells).toFixed(2).padStart(15),
      (seconds / reference).toFixed(1).padStart(10),
      closure.toExponential(0).padStart(8),
    ];
    console.log((chemistry.problem.name ?? String(file)).slice(0, 30).padEnd(31), solver.padEnd(6), ...figures);
  }
}
